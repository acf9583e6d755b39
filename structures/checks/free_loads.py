"""Screens and flown loads that hang free: how far the wind swings them, and what they would strike."""

import math
from dataclasses import dataclass, replace

import numpy as np

from foundation.units import ANGLE, FORCE, INCH, LENGTH, SMALL_LENGTH, WEIGHT
from foundation.working import Formula
from structures.checks.rules import Rule, Trial
from structures.frame.model import Point
from structures.rigs.rig import Member, Rig
from wind.pressure import Wind

STRIKING = Rule(
    "swing",
    "Swing",
    "the {place}",
    "A rigid pendulum in face-on wind",
    {
        "F": (FORCE, "Face-on wind on the load"),
        "W": (WEIGHT, "Its weight"),
        "L": (LENGTH, "Drop from where it hangs to where it would strike"),
        "g": (SMALL_LENGTH, "Gap there in calm, less what any slope takes"),
    },
    (Formula("θ", "atan(F / W)", ANGLE, "Swing"), Formula("Δ", "L * sin(θ)", SMALL_LENGTH, "Travel")),
    demand="Δ",
    capacity="g",
)
_NEAR = INCH
"""What rigging is good to: the overlap that counts, the gap under a landed load, and the least gap to a mast."""
_LEVELS = 101


@dataclass(frozen=True)
class Obstacle:
    member: str
    gap: float
    drop: float
    """From where the load hangs."""


@dataclass(frozen=True)
class FreeLoad:
    name: str
    is_screen: bool
    hung_at: Point
    """Over its center."""
    width: float
    depth: float
    height: float
    top: float
    weight: float
    unit_force: float
    """Face-on, at 1 m/s."""
    side_force: float = 0.0
    """From the side, for a box."""

    def side_on(self) -> "FreeLoad":
        """A box in wind from the side, with x and y exchanged so that it still swings along y."""
        force = self.side_force
        return replace(self, hung_at=_turned(self.hung_at), width=self.depth, depth=self.width, unit_force=force)

    @property
    def drop(self) -> float:
        """From where it hangs to its bottom edge."""
        return self.hung_at[2] - self.top + self.height

    def angle(self, scale: float) -> float:
        """It hangs along the resultant of its weight and its wind, which is `scale` times that of 1 m/s."""
        return math.atan2(self.unit_force * scale, self.weight)

    def scale_at(self, angle: float) -> float:
        """The inverse of `angle`."""
        return math.tan(angle) * self.weight / self.unit_force

    def obstacle(self, member: Member, slope: float) -> Obstacle | None:
        """Where it would first strike a mast or brace, if it can reach it. A mast leans with the ground's slope."""
        start, end, (x, y, hung) = np.array(member.start), np.array(member.end), self.hung_at
        low, high = max(self.top - self.height, min(start[2], end[2])), min(self.top, hung, max(start[2], end[2]))
        if start[2] == end[2] or low > high + _NEAR:  # A brace that ends just under the load is in its way too.
            return None
        levels, half = np.linspace(min(low, high), high, _LEVELS), max(member.section.width, member.section.depth) / 2
        overlap = self.width / 2 + half - _NEAR
        if start[0] != end[0]:  # A slanting brace is nearest just where it passes out of line.
            edges = x + (overlap - 1e-9) * np.array([-1, 1])
            at_edges = start[2] + (edges - start[0]) / (end[0] - start[0]) * (end[2] - start[2])
            levels = np.append(levels, at_edges.clip(levels[0], high))
        places = start + np.outer((levels - start[2]) / (end[2] - start[2]), end - start)
        gaps = np.maximum(np.abs(places[:, 1] - y) - self.depth / 2 - half - slope * (hung - levels), _NEAR)
        in_line = np.abs(places[:, 0] - x) < overlap
        reaches = np.where(in_line, (hung - levels) / gaps, 0.0)
        first = int(reaches.argmax())
        return Obstacle(member.name, float(gaps[first]), float(hung - levels[first])) if reaches[first] > 1 else None


def _turned(point: Point) -> Point:
    return point[1], point[0], point[2]


def free_loads(rig: Rig, wind: Wind) -> tuple[FreeLoad, ...]:
    """Fabric and landed loads are left out."""
    loads = []
    for sail in rig.sails:
        if sail.swings:
            force, at = wind.panel_force(1.0, sail.width, sail.height, sail.top, sail.openness), sail.hangs_from[0][2]
            size = (sail.width, sail.thickness, sail.height, sail.top)
            loads.append(FreeLoad(sail.name, True, (*sail.top_center[:2], at), *size, sail.weight, force))
    for weight in rig.weights:
        if (box := weight.box) and box.swings and box.top - box.height > _NEAR:
            cf = wind.box_coefficient(box.height, box.width, box.depth)
            force = wind.force(1.0, box.top, cf, box.width * box.height)
            cf = wind.box_coefficient(box.height, box.depth, box.width)
            beside = wind.force(1.0, box.top, cf, box.depth * box.height)
            size = (box.width, box.depth, box.height, box.top)
            loads.append(FreeLoad(weight.name, False, weight.at, *size, weight.force, force, beside))
    return tuple(loads)


@dataclass(frozen=True)
class Strike:
    load: FreeLoad
    obstacle: Obstacle

    @property
    def scale(self) -> float:
        """The wind that closes the gap, over that of 1 m/s."""
        return self.load.scale_at(math.asin(self.obstacle.gap / self.obstacle.drop))

    def trial(self, scale: float) -> Trial:
        load, obstacle = self.load, self.obstacle
        weight = max(load.weight, 1e-9)  # A load typed as weightless still hangs straight in calm.
        givens = {"F": np.array([[load.unit_force * scale]]), "W": weight, "L": obstacle.drop, "g": obstacle.gap}
        return Trial(STRIKING, [f"{load.name} swings into the {obstacle.member}"], givens)


def first_strike(rig: Rig, loads: tuple[FreeLoad, ...]) -> Strike | None:
    """The one that takes the least wind."""
    obstacles = [(load, load.obstacle(member, rig.slope)) for load in loads for member in rig.trusses]
    masts = [replace(m, start=_turned(m.start), end=_turned(m.end)) for m in rig.trusses if m.start[:2] == m.end[:2]]
    beside = [load.side_on() for load in loads if load.side_force]  # An array on a wing swings in toward its tower.
    obstacles += [(load, load.obstacle(mast, rig.slope)) for load in beside for mast in masts]
    strikes = [Strike(load, obstacle) for load, obstacle in obstacles if obstacle]
    return min(strikes, key=lambda strike: strike.scale, default=None)
