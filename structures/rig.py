"""The one description of a structure. Loads, solver, checks and drawings know only this.

x runs along the front, y from front to back and z up from the ground, in meters. Weights are forces.
"""

from dataclasses import dataclass, replace
from typing import Literal

from structures.frame.model import Point
from structures.trusses.section import Section

View = Literal["front", "side"]


@dataclass(frozen=True)
class Member:
    """A length of truss. It is joined rigidly to whatever touches it, unless its ends are pinned."""

    name: str
    start: Point
    end: Point
    section: Section
    unbraced_length: float
    k: float = 1.0
    """The effective length factor."""
    pinned: bool = False
    chain_load: float = 0.0
    """Compression from a lifting chain that runs along it, which the frame does not see."""


@dataclass(frozen=True)
class Foot:
    name: str
    at: Point
    pad_area: float


@dataclass(frozen=True)
class Box:
    """What a weight shows to the wind. It hangs below the weight's point, and its wind acts at that point."""

    width: float
    depth: float
    height: float


@dataclass(frozen=True)
class Weight:
    name: str
    at: Point
    force: float
    role: Literal["load", "ballast", "panel"] = "load"
    box: Box | None = None


@dataclass(frozen=True)
class Sail:
    """An upright panel that runs along x or y."""

    name: str
    top_center: Point
    width: float
    height: float
    hangs_from: tuple[Point, ...]
    """A level row of points on the frame, in order along the panel."""
    tied_to: tuple[Point, ...] = ()
    """A second, lower row. Without it the panel swings, and all its wind goes to the first."""
    along: Literal["x", "y"] = "x"
    weight: float = 0.0
    """For its swing. The rig carries it as `Weight`s."""
    thickness: float = 0.0
    openness: float = 0.0
    rating: float | None = None
    """The maker's own wind limit."""

    @property
    def top(self) -> float:
        return self.top_center[2]

    def corners(self) -> tuple[Point, ...]:
        """In order round its edge."""
        x, y, top = self.top_center
        dx, dy = (self.width / 2, 0.0) if self.along == "x" else (0.0, self.width / 2)
        bottom = top - self.height
        return (x - dx, y - dy, top), (x + dx, y + dy, top), (x + dx, y + dy, bottom), (x - dx, y - dy, bottom)


@dataclass(frozen=True)
class HeadBlock:
    """The beam on top of a tower that the lifting chain runs over. It carries what `members` put on it at `joint`."""

    name: str
    joint: Point
    members: tuple[str, ...]
    span: float
    moment: float
    """Allowable."""
    direct_load: float = 0.0
    """Weight hung at the joint itself, which passes through no member."""


@dataclass(frozen=True)
class Dimension:
    """A length that the form asks for, between two points of one view."""

    label: str
    view: View
    start: Point
    end: Point


@dataclass(frozen=True)
class Rig:
    members: tuple[Member, ...]
    feet: tuple[Foot, ...]
    friction: float
    allowable_bearing: float
    weights: tuple[Weight, ...] = ()
    sails: tuple[Sail, ...] = ()
    head_blocks: tuple[HeadBlock, ...] = ()
    dimensions: tuple[Dimension, ...] = ()

    def outline(self) -> list[Point]:
        """Points that span everything in it."""
        ends = [end for member in self.members for end in (member.start, member.end)]
        return ends + [corner for sail in self.sails for corner in sail.corners()]

    @property
    def height(self) -> float:
        return max(point[2] for point in self.outline())

    def untied(self) -> "Rig":
        return replace(self, sails=tuple(replace(sail, tied_to=()) for sail in self.sails))


@dataclass(frozen=True)
class Move:
    """The work of getting to a state."""

    order: str
    """What the crew is told, as a sentence."""
    done: str
    """The state once it is reached, to follow "only if": "the screen is off"."""
    travel_time: float = 0.0
    """Hoist time, counted from show trim."""
    handling_time: float = 0.0
    """Clearing the ground, untying and tying, or taking apart."""


@dataclass(frozen=True)
class State:
    """One arrangement of a structure. They come in order of falling exposure, starting at show trim."""

    name: str
    rig: Rig
    screen_top: float | None
    move: Move | None = None
    use: Literal["step", "offered", "reported"] = "step"
    """The plan takes a `step` if it buys anything, may pick an `offered` one, and only shows a `reported` one."""
    landmark: bool = False
    """Listed in results even when the plan does not use it."""
    moving: Rig | None = None
    """The rig as it passes this height, where that differs: a tied screen is free while it moves."""
