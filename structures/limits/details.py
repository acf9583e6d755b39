"""A rig as it stands at its limit: every check, the reactions, the wind's working and the swing."""

import math
from dataclasses import dataclass, fields, replace
from functools import lru_cache

import numpy as np

from foundation.check import Check
from foundation.units import AREA, NUMBER
from foundation.working import Step
from structures.checks import guy_checks
from structures.checks.analysis import Analysis, Setting, analysis_of
from structures.frame.model import Point, Solution
from structures.limits.bodies import parts_of, standing
from structures.limits.limits import limit_of
from structures.limits.swing import Swing, swings_of
from structures.loads import body_wind, enclosure, skins
from structures.rigs.payload import loadings
from structures.rigs.rig import Box, Guy, Rig, Roof, Sail
from wind import buildings
from wind.pressure import Wind
from wind.shapes import Zone

_ROOF_WINDS = {"left": (0, 1), "front": (1, 1), "back": (1, -1)}
"""The axis that each blows along, and toward which end."""


@dataclass(frozen=True)
class Piece:
    """A short length of a member, and the share of its capacity in use. Infinite where that is not known."""

    member: str
    start: Point
    end: Point
    utilization: float


@dataclass(frozen=True)
class Reaction:
    """The load on a foot or a base plate in calm, and the most that any wind direction puts on it."""

    foot: str
    calm: float
    down: float
    sideways: float
    lifts: bool


@dataclass(frozen=True)
class Tension:
    """The most that any wind direction puts on a guy or on cross bracing, and its share of what that may take."""

    guy: Guy
    force: float
    utilization: float


@dataclass(frozen=True)
class WindWorking:
    part: str
    clause: str
    steps: tuple[Step, ...]


@dataclass(frozen=True)
class Details:
    checks: tuple[Check, ...]
    pieces: tuple[Piece, ...] = ()
    reactions: tuple[Reaction, ...] = ()
    tensions: tuple[Tension, ...] = ()
    wind: tuple[WindWorking, ...] = ()
    swings: tuple[Swing, ...] = ()
    weight: float | None = None
    frequency: float | None = None


@lru_cache(maxsize=512)
def details_of(rig: Rig, setting: Setting) -> Details:
    governing = limit_of(rig, setting)
    if rig.body:
        return _body_details(rig, setting, governing.speed)
    if not rig.members:
        return Details((governing.cause.check,) if governing.cause else ())
    # Where the anchors have dragged, the rig is shown without its guys, and they at the tension that drags them.
    found_on = governing.rig or rig
    dragged = rig.anchored and not found_on.anchored
    analysis = analysis_of(rig.without_guys() if dragged else rig, setting)
    checks, solution = _worst_of_loadings(analysis.rig, setting, governing.speed)
    solved, wind = not solution.outcome.any(), _wind_working(analysis, governing.speed)
    tensions = _tensions(analysis, solution, governing.speed) if solved else ()
    if dragged:
        holds = [(guy, guy_checks.anchor_hold(guy, rig.slope, 1.0)) for guy in rig.guys if guy.anchor]
        tensions += tuple(Tension(guy, min(hold, guy.working_load), 1.0) for guy, hold in holds)
    return Details(
        checks=checks,
        pieces=_pieces(analysis, solution),
        reactions=_reactions(rig, solution) if solved else (),
        tensions=tensions,
        wind=wind,
        swings=swings_of(rig, setting),
        weight=float(-analysis.dead[:, 2].sum()),
        frequency=analysis.frequency,
    )


def _body_details(rig: Rig, setting: Setting, speed: float) -> Details:
    """Each check on the part that is worst for it, the guys' tensions, and the wind on every face."""
    analyses = [standing(part, setting)[0] for part in parts_of(rig)]
    found = [finding.check for analysis in analyses for finding in analysis.findings(speed) if finding.check.demand]
    worst: dict[str, Check] = {}
    for check in sorted(found, key=lambda check: -check.ratio):
        worst.setdefault(check.title, check)
    wind, workings = setting.wind, list[WindWorking]()
    for analysis in analyses:
        body, part = analysis.body, analysis.rig
        workings += [WindWorking(side.name, *body_wind.side_steps(side, wind, speed)) for side in body.sides]
        workings += [_sail_working(sail, wind, speed) for sail in part.sails]
        if body.top:
            workings.append(WindWorking("roof", *body_wind.top_steps(body.top, wind, speed)))
        if part.roof:
            workings.append(_roof_working(part.roof, wind, speed))
    tensions: dict[Guy, Tension] = {}
    for guy, force, used in (load for analysis in analyses for load in analysis.guy_loads(speed)):
        if guy not in tensions or force > tensions[guy].force:
            tensions[guy] = Tension(guy, force, used)
    return Details(
        checks=tuple(worst.values()),
        tensions=tuple(tensions.values()),
        wind=tuple(dict.fromkeys(workings)),
    )


def _worst_of_loadings(rig: Rig, setting: Setting, speed: float) -> tuple[tuple[Check, ...], Solution]:
    """Each check under the loading that is worst for it; and the full frame in calm, then every case."""
    analyses = [analysis_of(loading, setting) for loading in loadings(rig)]
    found = [finding.check for analysis in analyses for finding in analysis.findings(speed) if finding.check.demand]
    worst: dict[str, Check] = {}
    for check in sorted(found, key=lambda check: -check.ratio):
        worst.setdefault(check.title, check)
    solutions = [analysis_of(rig, setting).calm, *(each.solver.solve(each.loads(speed).forces) for each in analyses)]
    joined = {
        field.name: np.concatenate([getattr(each, field.name) for each in solutions]) for field in fields(Solution)
    }
    return tuple(worst.values()), Solution(**joined)


@lru_cache(maxsize=512)
def frequency_of(rig: Rig, setting: Setting) -> float:
    return analysis_of(rig, setting).frequency


def _pieces(analysis: Analysis, solution: Solution) -> tuple[Piece, ...]:
    rig, mesh, beams = analysis.rig, analysis.mesh, analysis.solver.beams
    used = np.max([trial.ratios.max(axis=0) for trial in analysis.frame_checks.truss(solution)], axis=0)
    elements, along = beams.station_elements, beams.station_fractions
    places = [(x, y, z) for x, y, z in (mesh.ends[elements, 0] + along[:, None] * mesh.spans[elements]).tolist()]
    return tuple(
        Piece(member.name, places[i], places[i + 1], float(used[i : i + 2].max()))
        for i in np.flatnonzero(np.diff(along) > 1e-6)
        if (member := rig.members[mesh.members[elements[i]]]).role != "link"
    )


def _reactions(rig: Rig, solution: Solution) -> tuple[Reaction, ...]:
    names = list(dict.fromkeys(foot.name for foot in rig.feet))
    summed = np.array([[foot.name == name for foot in rig.feet] for name in names], dtype=float) @ solution.reactions
    downs, sideways = summed[:, :, 2].T, np.linalg.norm(summed[:, :, :2], axis=2).max(axis=0)
    return tuple(
        Reaction(name, float(down[0]), float(down.max()), float(side), not down.all())
        for name, down, side in zip(names, downs, sideways, strict=True)
    )


def _tensions(analysis: Analysis, solution: Solution, speed: float) -> tuple[Tension, ...]:
    most, factor = solution.tensions.max(axis=0), analysis.setting.factors.stability
    tensions, on_anchors = [], analysis.on_anchors(analysis.scale(speed))
    for guy, force, wind in zip(analysis.rig.guys, most.tolist(), on_anchors.tolist(), strict=True):
        allowed = guy_checks.allowable(guy, analysis.rig.slope, factor, wind)
        tensions.append(Tension(guy, force, force / allowed if allowed else math.inf))
    return tuple(tensions)


def _wind_working(analysis: Analysis, speed: float) -> tuple[WindWorking, ...]:
    """Any sway, each panel in case A, any roof or box, and the highest piece of truss as a sample of the rest."""
    rig, wind = analysis.rig, analysis.wind_at(speed)
    parts = []
    if analysis.sways:
        sway = max(analysis.sways, key=lambda each: float(each.gust_factor(speed)))
        parts.append(WindWorking("swaying frame", sway.CLAUSE, sway.steps(speed)))
    parts += [_sail_working(s, wind, speed) for s in rig.sails if not s.encloses]
    if rig.roof and rig.enclosing_walls:
        parts += _enclosure_working(rig.roof, rig.enclosing_walls, wind, speed)
    elif rig.roof:
        parts.append(_roof_working(rig.roof, wind, speed))
    boxes = dict.fromkeys((weight.name, replace(weight.box, tied_to=None)) for weight in rig.weights if weight.box)
    parts += [_box_working(name, box, wind, speed) for name, box in boxes]
    lattices = [member for member in rig.trusses if member.section.shape != "tube"]
    member = max(lattices, key=lambda member: member.start[2] + member.end[2])
    section, height = member.section, (member.start[2] + member.end[2]) / 2
    face, solidity = max(section.depth, section.width), analysis.setting.factors.solidity_of(section)
    steps = wind.truss_steps(speed, height, math.dist(member.start, member.end), face, section.shape, solidity)
    return (*parts, WindWorking(member.name, wind.clause("truss"), steps))


def _sail_working(sail: Sail, wind: Wind, speed: float) -> WindWorking:
    size = (sail.width, sail.height, sail.top, sail.openness)
    return WindWorking(sail.name, wind.panel(*size).clause, wind.sign_steps(speed, *size))


def _box_working(name: str, box: Box, wind: Wind, speed: float) -> WindWorking:
    working = wind.pressure_working(speed, box.top, "Height of its top")
    working.given("A", box.width * box.height, AREA, "Area of its front")
    working.given("Cf", wind.box_coefficient(box.height, box.width, box.depth), NUMBER, "By its proportions")
    working.apply(wind.force_formula)
    return WindWorking(name, wind.clause("box"), working.steps)


def _enclosure_working(roof: Roof, walls: list[Sail], wind: Wind, speed: float) -> list[WindWorking]:
    """Each wall as it faces the wind with suction inside, and the roof in the pattern that lifts most."""
    (inside, its_source), parts = wind.inside_coefficient, []
    suction = -min(_mean(enclosure.roof_pattern(roof, *blowing, "A")) for blowing in _ROOF_WINDS.values())
    surfaces = [(wall.name, wall.width * wall.height, buildings.WINDWARD_WALL, "Windward wall") for wall in walls]
    surfaces.append(("roof", roof.width * roof.depth, suction, "Suction, averaged over the roof in the worst wind"))
    for name, area, outside, label in surfaces:
        working = wind.pressure_working(speed, wind.roof_height(roof.eave, roof.rise), "Reference height of the roof")
        working.given("A", area, AREA, "Area")
        working.given("Cp", outside, NUMBER, label)
        working.given("Cpi", inside, NUMBER, f"Inside, acting the same way: {its_source}")
        working.let("Cf", "Cp + Cpi", NUMBER, "Net coefficient")
        working.apply(wind.force_formula)
        parts.append(WindWorking(name, wind.clause("enclosure"), working.steps))
    return parts


def _mean(zones: tuple[Zone, ...]) -> float:
    return sum(zone.cn * (zone.end - zone.start) for zone in zones) / zones[-1].end


def _roof_working(roof: Roof, wind: Wind, speed: float) -> WindWorking:
    """The pattern that lifts most."""
    means = {
        f"wind from the {way}, {case}": _mean(zones)
        for way, blowing in _ROOF_WINDS.items()
        for case, zones in skins.patterns(roof, wind, *blowing).items()
    }
    worst = min(means, key=means.__getitem__)
    working = wind.pressure_working(speed, wind.roof_height(roof.eave, roof.rise), "Reference height of the roof")
    working.given("A", roof.width * roof.depth, AREA, "Area in plan")
    working.given("Cf", -means[worst], NUMBER, f"Net uplift coefficient, averaged over the roof: {worst}")
    working.apply(wind.force_formula)
    return WindWorking("roof", wind.clause("free roof"), working.steps)
