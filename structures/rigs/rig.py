"""The one description of a structure. Loads, solver, checks and drawings know only this.

x runs along the front, y from front to back and z up from the ground, in meters. Weights are forces.
"""

import math
from dataclasses import dataclass, replace
from typing import Literal

from foundation.units import INCH
from structures.frame.model import Point
from structures.rigs.bodies.body import Body
from structures.trusses.section import Section
from wind.shapes import Flow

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
    carries_torque: bool = True
    """False for a brace. Its pins and clamps have play, so it cannot be counted on to keep a mast from twisting."""
    chain_load: float = 0.0
    """Compression from a lifting chain that runs along it, which the frame does not see. A `HeadBlock` adds its own."""
    role: Literal["truss", "fitting", "link"] = "truss"
    """A `fitting`, such as a base plate, is checked but catches no wind. A `link` only passes load on."""
    sleeved: bool = False
    """Its corners have play, so it must also carry its load as a simple span."""
    unguyed: tuple[float, float] | None = None
    """Its length that can buckle and its K once its guys are gone, where guys hold it."""
    on_hard_ground: Section | None = None
    """For an arm of a plate or block whose `section` includes the give of the ground: its section without that."""


def brace_between(name: str, start: Point, end: Point, section: Section) -> Member:
    """A member that only pushes and pulls on what it joins."""
    return Member(name, start, end, section, math.dist(start, end), pinned=True, carries_torque=False)


@dataclass(frozen=True)
class Foot:
    name: str
    at: Point
    pad_area: float
    base: str = ""
    """Names a group of feet that nothing ties to the others at the ground, and that can slide by itself."""
    radius: float = 0.0
    """How far from this point a tower's chords bear, which gives the foot some grip against turning."""
    under_block: bool = False
    """One of the five feet of a rigid block, which all bear its name and are checked as one."""


@dataclass(frozen=True)
class Anchor:
    """A block that holds by weight and friction, or else a stake or fixing that was pull-tested."""

    weight: float
    friction: float
    tested_pull: float | None = None
    box: "Box | None" = None
    """What a block shows to the wind."""


@dataclass(frozen=True)
class Guy:
    """A line that only pulls: from the frame to an anchor, or with none to another point of the frame."""

    name: str
    top: Point
    end: Point
    ea: float
    working_load: float
    pretension: float
    anchor: Anchor | None = None

    @property
    def angle(self) -> float:
        """To the ground."""
        return math.atan2(self.top[2] - self.end[2], math.dist(self.top[:2], self.end[:2]))


@dataclass(frozen=True)
class Box:
    """What a weight shows to the wind. It hangs below the weight's point."""

    width: float
    depth: float
    height: float
    top: float
    tied_to: Point | None = None
    """With this lower point its wind acts at its center. Without, its wind acts where it hangs."""
    swings: bool = False
    """It hangs on a chain, with nothing to hold its bottom."""

    def block(self, under: Point) -> "Block":
        x, y, dx, dy = *under[:2], self.width / 2, self.depth / 2
        return Block((x - dx, y - dy, self.top - self.height), (x + dx, y + dy, self.top))


@dataclass(frozen=True)
class Weight:
    name: str
    at: Point
    force: float
    role: Literal["load", "ballast", "panel"] = "load"
    box: Box | None = None
    center: Point | None = None
    """For a weight that stands on `at`: the point of an upright that is level with its center of gravity."""
    least: "Weight | None" = None
    """For payload: what is sure to be there."""
    absent: float = 0.0
    """For payload at its least: the weight that has been left out."""


@dataclass(frozen=True)
class Sail:
    """An upright panel that runs along x or y."""

    name: str
    top_center: Point
    width: float
    height: float
    hangs_from: tuple[Point, ...]
    """A level row of points on the frame, in order along the panel."""
    tied_to: tuple[tuple[Point, ...], ...] = ()
    """Lower rows, from the top down. Without one the panel swings, and all its wind goes to the first."""
    along: Literal["x", "y"] = "x"
    weight: float = 0.0
    """For its swing. The rig carries it as `Weight`s."""
    thickness: float = 0.0
    openness: float = 0.0
    floor: float = 0.0
    """The height of a deck that it may stand on."""
    belly: float = 0.0
    """How far fabric bulges between its ties, as a share of their span. Zero for a screen, or a banner on bars."""
    encloses: bool = False
    """It is a wall of a stage that is closed on three sides, and takes a building's pressures and not a sign's."""

    @property
    def top(self) -> float:
        return self.top_center[2]

    @property
    def swings(self) -> bool:
        """Whether it is a screen, and not fabric, that hangs clear of the ground with nothing to hold its bottom."""
        return not self.tied_to and not self.belly and self.top - self.height > self.floor + INCH

    def corners(self) -> tuple[Point, ...]:
        """In order round its edge."""
        x, y, top = self.top_center
        dx, dy = (self.width / 2, 0.0) if self.along == "x" else (0.0, self.width / 2)
        bottom = top - self.height
        return (x - dx, y - dy, top), (x + dx, y + dy, top), (x + dx, y + dy, bottom), (x - dx, y - dy, bottom)


@dataclass(frozen=True)
class Roof:
    """A skin centered over the origin. A pitched one has its ridge along y; a sloped one is high at the front."""

    shape: Literal["pitched", "sloped"]
    width: float
    depth: float
    eave: float
    rise: float
    rests_on: tuple[tuple[Point, ...], ...] = ()
    """Rows of points along x, from the front to the back."""
    flows: tuple[Flow, ...] = ("clear",)
    closed_gables: bool = False
    gable_beams: tuple[tuple[Point, ...], ...] = ()
    """Where it rests on rafters: rows of points on the front and back cross beams, which hold the gables' fabric."""
    belly: float = 0.0
    """How far it bulges between rafters, as a share of their spacing. Zero where it has none."""

    @property
    def angle(self) -> float:
        return math.atan2(self.rise, self.width / 2 if self.shape == "pitched" else self.depth)

    @property
    def mean_height(self) -> float:
        return self.eave + self.rise / 2

    def faces(self) -> tuple[tuple[Point, ...], ...]:
        """Each plane's corners, in order round its edge."""
        x, y, low, high = self.width / 2, self.depth / 2, self.eave, self.eave + self.rise
        if self.shape == "sloped":
            return (((-x, -y, high), (x, -y, high), (x, y, low), (-x, y, low)),)
        return tuple(((side, -y, low), (0.0, -y, high), (0.0, y, high), (side, y, low)) for side in (-x, x))


@dataclass(frozen=True)
class Block:
    """Something that is drawn and takes room, but that we do not analyze: a deck, or a rated stage or tent."""

    low: Point
    high: Point

    def corners(self) -> list[Point]:
        xs, ys, zs = zip(self.low, self.high, strict=True)
        return [(x, y, z) for x in xs for y in ys for z in zs]


@dataclass(frozen=True)
class Rating:
    """A wind limit that a maker or another engineer gives for a part."""

    name: str
    speed: float
    top: float
    on_site: bool = False
    """Known to mean the gust at the site. Otherwise it may mean that or the reference gust, and the worse is taken."""
    load_factor: float = 1.0
    """0.6 for a strength-level speed."""


@dataclass(frozen=True)
class Sleeve:
    """The block that joins beams to a tower. It bears on the tower at two levels."""

    name: str
    wheel_spacing: float
    moment: float
    """Allowable."""
    measured: bool = True
    """False where the wheel spacing is only the least that it can be."""


@dataclass(frozen=True)
class HeadBlock:
    """The beam atop a tower that the lifting chain runs over. It carries all that bears on the tower at `joint`."""

    name: str
    joint: Point
    tower: str
    span: float
    moment: float
    """Allowable."""
    sleeve: Sleeve
    """What its chain lifts, at `joint`."""


@dataclass(frozen=True)
class Dimension:
    """A length that the form asks for, between two points of one view."""

    label: str
    view: View
    start: Point
    end: Point


@dataclass(frozen=True)
class Rig:
    """A frame of members, or a rigid `body`. With neither, it is rated by someone else and is not analyzed."""

    members: tuple[Member, ...] = ()
    feet: tuple[Foot, ...] = ()
    friction: float = 0.0
    allowable_bearing: float = 0.0
    may_be_a_deck: bool = False
    """Its allowable pressure then holds on hard ground too."""
    weights: tuple[Weight, ...] = ()
    sails: tuple[Sail, ...] = ()
    head_blocks: tuple[HeadBlock, ...] = ()
    dimensions: tuple[Dimension, ...] = ()
    guys: tuple[Guy, ...] = ()
    roof: Roof | None = None
    blocks: tuple[Block, ...] = ()
    ratings: tuple[Rating, ...] = ()
    slope: float = 0.0
    """Of the ground, as rise over run."""
    loading: str = ""
    """Words for a load case's name, where some payload has been left out."""
    body: Body | None = None
    parts: tuple["Rig", ...] = ()
    """Bodies that each stand alone, such as a fence's panels. They are checked, and this rig is only drawn."""

    @property
    def is_analyzed(self) -> bool:
        """False for what someone else has rated."""
        return bool(self.members or self.body)

    def without_guys(self) -> "Rig":
        """The same rig once its anchors have let go. Cross bracing stays."""
        members = tuple(
            replace(member, unbraced_length=member.unguyed[0], k=member.unguyed[1], unguyed=None)
            if member.unguyed
            else member
            for member in self.members
        )
        return replace(self, members=members, guys=tuple(guy for guy in self.guys if not guy.anchor))

    def outline(self) -> list[Point]:
        """Points that span everything in it but the guys and the ballast."""
        points = [end for member in self.members for end in (member.start, member.end)]
        points += self.body.points() if self.body else []
        points += [corner for sail in self.sails for corner in sail.corners()]
        boxes = [weight.box.block(weight.at) for weight in self.weights if weight.box and weight.role != "ballast"]
        points += [corner for block in (*self.blocks, *boxes) for corner in block.corners()]
        return points + [corner for face in (self.roof.faces() if self.roof else ()) for corner in face]

    @property
    def height(self) -> float:
        return max(point[2] for point in self.outline())

    @property
    def enclosing_walls(self) -> list[Sail]:
        return [sail for sail in self.sails if sail.encloses]

    @property
    def anchored(self) -> bool:
        return any(guy.anchor for guy in self.guys)

    @property
    def trusses(self) -> list[Member]:
        return [member for member in self.members if member.role == "truss"]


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
    stage: str = "lowering"
    """States of one stage are alternatives: the crew can go straight to any of them."""
    prerequisite: bool = False
    """Every later state takes this work as done, so a step that skips it includes it."""
    calm_only: float | None = None
    """The anemometer gust that the work must stay under. Such work is never left to a gust trigger."""
    latest: float | None = None
    """The anemometer gust at which another engineer's plan calls for it."""


@dataclass(frozen=True)
class State:
    """One arrangement of a structure. They come in order of falling exposure, starting at show trim."""

    name: str
    rig: Rig
    screen_top: float | None
    move: Move | None = None
    use: Literal["step", "offered", "reported"] = "step"
    """The plan takes a `step` if it buys anything, may pick an `offered` one, and only shows a `reported` one."""
    landmark: bool = True
    """Listed in results even when the plan does not use it."""
    moving: Rig | None = None
    """The rig as it passes this height, where that differs: a tied screen is free while it moves."""
