"""A rig as it stands at its limit: every check, the reactions, the wind's working and the swing."""

import math
from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from structures.analysis import Analysis, Setting, analysis_of
from structures.check import Check
from structures.frame.model import Point
from structures.limits import limit_of
from structures.rig import Rig
from units import GRAVITY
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
    """A foot's load in calm, and the most that any wind direction puts on it."""

    foot: str
    calm: float
    down: float
    sideways: float
    lifts: bool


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
    pieces: tuple[Piece, ...]
    reactions: tuple[Reaction, ...]
    wind: tuple[WindWorking, ...]
    swings: tuple[Swing, ...]
    weight: float
    frequency: float


@lru_cache(maxsize=512)
def details_of(rig: Rig, setting: Setting) -> Details:
    analysis, governing = analysis_of(rig, setting), limit_of(rig, setting)
    checks = [finding.check for finding in analysis.findings(governing.speed) if finding.check.demand]
    pieces, reactions = _frame_results(analysis, governing.speed)
    wind = _wind_working(rig, setting, governing.speed)
    return Details(
        checks=tuple(checks),
        pieces=pieces,
        reactions=reactions,
        wind=wind,
        swings=_swings(rig, wind),
        weight=float(-analysis.dead[:, 2].sum()),
        frequency=analysis.solver.lowest_frequency(-analysis.dead[:, 2] / GRAVITY),
    )


def _frame_results(analysis: Analysis, speed: float) -> tuple[tuple[Piece, ...], tuple[Reaction, ...]]:
    rig, mesh, beams = analysis.rig, analysis.mesh, analysis.solver.beams
    solution = analysis.solver.solve(np.concatenate([analysis.loads(gust).forces for gust in (0.0, speed)]))
    used = np.max([trial.ratios.max(axis=0) for trial in analysis.frame_checks.truss(solution)], axis=0)
    elements, along = beams.station_elements, beams.station_fractions
    places = [(x, y, z) for x, y, z in (mesh.ends[elements, 0] + along[:, None] * mesh.spans[elements]).tolist()]
    pieces = tuple(
        Piece(rig.members[mesh.members[elements[i]]].name, places[i], places[i + 1], float(used[i : i + 2].max()))
        for i in np.flatnonzero(np.diff(along) > 1e-6)
    )
    if solution.outcome.any():
        return pieces, ()
    down, sideways = solution.reactions[:, :, 2], np.linalg.norm(solution.reactions[:, :, :2], axis=2)
    return pieces, tuple(
        Reaction(
            foot.name, float(down[0, i]), float(down[:, i].max()), float(sideways[:, i].max()), not down[:, i].all()
        )
        for i, foot in enumerate(rig.feet)
    )


def _wind_working(rig: Rig, setting: Setting, speed: float) -> tuple[WindWorking, ...]:
    """Each panel in case A, and the highest piece of truss as a sample of the rest."""
    wind, edition = setting.wind, setting.wind.edition
    parts = [
        WindWorking(
            sail.name, edition.sign_clause, wind.sign_steps(speed, sail.width, sail.height, sail.top, sail.openness)
        )
        for sail in rig.sails
    ]
    member = max(rig.members, key=lambda member: member.start[2] + member.end[2])
    section, height = member.section, (member.start[2] + member.end[2]) / 2
    face, solidity = max(section.depth, section.width), setting.factors.truss_solidity or section.solidity
    steps = wind.truss_steps(speed, height, math.dist(member.start, member.end), face, section.shape, solidity)
    return (*parts, WindWorking(member.name, edition.truss_clause, steps))


def _swings(rig: Rig, wind: tuple[WindWorking, ...]) -> tuple[Swing, ...]:
    """A free panel hangs along the resultant of its weight and its wind."""
    return tuple(
        Swing(sail.name, angle, math.sin(angle) * (max(sail.hangs_from[0][2], sail.top) - sail.top + sail.height))
        for sail, working in zip(rig.sails, wind, strict=False)
        if not sail.tied_to
        for angle in [math.atan2(working.steps[-1].value, sail.weight)]
    )
