"""The parts of a rig that has no frame to solve, and that tips, slides or lifts in one piece."""

from dataclasses import dataclass
from typing import Literal

from structures.frame.model import Point

Axis = Literal["x", "y"]
Line = tuple[Point, Point]
Polygon = tuple[Point, ...]

WORST_SHARE = 0.7
"""Of a panel's wind, on one of its two supports, when the force is a fifth of the width off center."""
BOX_QUARTERING = 0.75
"""ASCE 7 load case 3: the share of its face-on force that each side of a closed shape takes in a quartering wind."""


@dataclass(frozen=True)
class Stated:
    """A force coefficient that a trade's own method gives, whatever the site's code."""

    cf: float
    source: str
    on_site: bool = False
    """The method takes the plain pressure of the gust on site, with none of the code's factors."""


@dataclass(frozen=True)
class Wall:
    """A panel whose force coefficient the site's code gives."""

    width: float
    height: float
    top: float
    openness: float = 0.0
    stretch: tuple[float, float] | None = None
    """The part that counts, by distance from the windward end. None for all of it."""


@dataclass(frozen=True)
class Side:
    """An upright area that wind pushes on as a whole."""

    name: str
    axis: Axis
    """The way that it is pushed."""
    area: float
    at: Point
    """Where the force acts."""
    level: float
    """Where the pressure is taken."""
    shape: Stated | Wall
    quartering: float = BOX_QUARTERING
    """The share of its force that it takes in a quartering wind."""


@dataclass(frozen=True)
class TentTop:
    """A tent's or a container's roof, for its lift alone. It is centered over the origin, with any ridge along y."""

    width: float
    depth: float
    eave: float
    rise: float
    beneath: Literal["clear", "obstructed", "walled", "sealed"]
    """`walled` has a door open to the wind, and `sealed` no pressure inside."""
    small: bool = False
    """All of it lies in the strong suction behind the windward edge."""

    @property
    def mean_height(self) -> float:
        return self.eave + self.rise / 2


@dataclass(frozen=True)
class Tethering:
    """How the wind is shared among a body's guys."""

    sharing: tuple[float, float] = (2.0, 2.0)
    """How many guys share a wind along x, and one along y."""
    uneven: float = 1.0
    """The most loaded guy's share, over an even one."""
    footed: bool = False
    """The guys hold its top and friction holds its feet. Otherwise the guys take all the drag."""
    along_line: bool = False
    """Each guy's share of the drag is its tension, whatever its angle, as EN 14960 has it for stakes."""
    anchor_width: float = 0.0
    tie_height: float = 0.0
    """With `anchor_width`, for a barrel or block that can tip. Zero where the guy is fixed at the ground."""


@dataclass(frozen=True)
class Body:
    """What such a rig has besides its feet, weights, sails and guys."""

    sides: tuple[Side, ...] = ()
    top: TentTop | None = None
    legs: tuple[int, int] | None = None
    """For a tent whose legs can each slide alone: its bays across and deep."""
    tethering: Tethering = Tethering()
    lines: tuple[Line, ...] = ()
    """Poles and rails, to draw."""
    skins: tuple[Polygon, ...] = ()
    """Fabric, to draw."""
    run: float = 0.0
    """Its whole length along x, where only a part of it is drawn."""
    flat_bottomed: bool = False
    """It may bear all over its footprint, which is centered on the origin, and not only at the corners."""
    least_factor: float = 1.0
    """The stability factor of its trade's own method, where the site's code may have a lower one."""
    outside: str = ""
    """Why the method cannot judge it. It then holds no wind."""

    def points(self) -> list[Point]:
        return [point for shape in (*self.lines, *self.skins) for point in shape]
