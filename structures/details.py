"""A rig as it stands at its limit: every check, the reactions, the wind's working and the swing."""

import math
from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from structures import guy_checks, skins
from structures.analysis import Analysis, Setting, analysis_of
from structures.check import Check
from structures.frame.model import Point, Solution
from structures.limits import limit_of
from structures.rig import Box, Guy, Rig, Roof
from units import AREA, GRAVITY, NUMBER
from wind import frames, signs
from wind.pressure import Wind
from wind.working import Step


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
class Swing:
    panel: str
    angle: float
    reach: float
    """How far its bottom edge moves."""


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
    if not rig.members:
        return Details((governing.cause.check,) if governing.cause else ())
    analysis = analysis_of(rig, setting)
    checks = [finding.check for finding in analysis.findings(governing.speed) if finding.check.demand]
    solution = analysis.solver.solve(np.concatenate([analysis.loads(gust).forces for gust in (0.0, governing.speed)]))
    solved, wind = not solution.outcome.any(), _wind_working(rig, setting, governing.speed)
    return Details(
        checks=tuple(checks),
        pieces=_pieces(analysis, solution),
        reactions=_reactions(rig, solution) if solved else (),
        tensions=_tensions(analysis, solution) if solved else (),
        wind=wind,
        swings=swings_of(rig, setting),
        weight=float(-analysis.dead[:, 2].sum()),
        frequency=frequency_of(rig, setting),
    )


@lru_cache(maxsize=512)
def frequency_of(rig: Rig, setting: Setting) -> float:
    analysis = analysis_of(rig, setting)
    return analysis.solver.lowest_frequency(-analysis.dead[:, 2] / GRAVITY)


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


def _tensions(analysis: Analysis, solution: Solution) -> tuple[Tension, ...]:
    most, factor = solution.tensions.max(axis=0), analysis.setting.factors.stability
    return tuple(
        Tension(guy, float(force), float(force) / guy_checks.allowable(guy, factor) if force else 0.0)
        for guy, force in zip(analysis.rig.guys, most, strict=True)
    )


def _wind_working(rig: Rig, setting: Setting, speed: float) -> tuple[WindWorking, ...]:
    """Each panel in case A, any roof or box, and the highest piece of truss as a sample of the rest."""
    wind, edition = setting.wind, setting.wind.edition
    parts = [
        WindWorking(s.name, edition.sign_clause, wind.sign_steps(speed, s.width, s.height, s.top, s.openness))
        for s in rig.sails
    ]
    if rig.roof:
        parts.append(_roof_working(rig.roof, wind, speed))
    parts += [_box_working(weight.name, weight.box, wind, speed) for weight in rig.weights if weight.box]
    member = max(rig.trusses, key=lambda member: member.start[2] + member.end[2])
    section, height = member.section, (member.start[2] + member.end[2]) / 2
    face, solidity = max(section.depth, section.width), setting.factors.truss_solidity or section.solidity
    steps = wind.truss_steps(speed, height, math.dist(member.start, member.end), face, section.shape, solidity)
    return (*parts, WindWorking(member.name, edition.truss_clause, steps))


def _box_working(name: str, box: Box, wind: Wind, speed: float) -> WindWorking:
    working = wind.pressure_working(speed, box.top, "Height of its top")
    working.given("A", box.width * box.height, AREA, "Area of its front")
    working.given("Cf", frames.box_coefficient(box.height, min(box.width, box.depth)), NUMBER, "By its slenderness")
    working.apply(wind.edition.force)
    return WindWorking(name, f"{wind.edition.name}, a square prism face-on", working.steps)


def _roof_working(roof: Roof, wind: Wind, speed: float) -> WindWorking:
    """The pattern that lifts most."""
    ways = {"left": (0, 1), "front": (1, 1), "back": (1, -1)}
    means = {
        f"wind from the {way}, {case}": sum(z.cn * (z.end - z.start) for z in zones) / zones[-1].end
        for way, blowing in ways.items()
        for case, zones in skins.patterns(roof, *blowing).items()
    }
    worst = min(means, key=means.__getitem__)
    working = wind.pressure_working(speed, roof.mean_height, "Mean height of the roof")
    working.given("A", roof.width * roof.depth, AREA, "Area in plan")
    working.given("Cf", -means[worst], NUMBER, f"Net uplift coefficient CN, averaged over the roof: {worst}")
    working.apply(wind.edition.force)
    return WindWorking("roof", f"{wind.edition.name}, free roofs of open buildings", working.steps)


def swings_of(rig: Rig, setting: Setting) -> tuple[Swing, ...]:
    """At the rig's limit. A free load hangs along the resultant of its weight and its wind."""
    wind, speed = setting.wind, limit_of(rig, setting).speed
    hanging = [
        (s.name, s.weight, max(s.hangs_from[0][2], s.top) - s.top + s.height, wind.force(speed, s.top, cf, area))
        for s in rig.sails
        if not s.tied_to
        for cf, area in [(signs.coefficient(s.width, s.height, s.top, s.openness), s.width * s.height)]
    ]
    hanging += [
        (w.name, w.force, w.at[2] - box.top + box.height, wind.force(speed, box.top, cf, box.width * box.height))
        for w in rig.weights
        if (box := w.box) and box.top < w.at[2] and not box.tied_to
        for cf in [frames.box_coefficient(box.height, min(box.width, box.depth))]
    ]
    angles = [(name, math.atan2(force, weight), drop) for name, weight, drop, force in hanging]
    return tuple(Swing(name, angle, math.sin(angle) * drop) for name, angle, drop in angles)
