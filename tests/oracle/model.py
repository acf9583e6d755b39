"""What the independent check knows of a structure: bars, feet, ropes, weights and things that catch wind."""

import math
from dataclasses import dataclass, field, replace

from tests.oracle.friction import friction_of

ALUMINUM, STEEL = 10_100e3 * 144, 29_000e3 * 144
_BREAKING = {4: 5480, 5: 8520, 6: 12_200, 8: 21_400}
"""By sixteenths of an inch."""


@dataclass(frozen=True)
class Truss:
    size: float
    lever: float
    weight: float
    ea: float
    gj: float
    ei: float
    """Under gravity, as a beam."""
    ei_sideways: float
    moment: float
    moment_sideways: float
    shear: float
    axial: float
    solidity: float | None
    """None for a single tube."""


def _ring(diameter, wall):
    """A tube's area and second moment."""
    outer, inner = diameter / 2, diameter / 2 - wall
    return math.pi * (outer**2 - inner**2), math.pi * (outer**4 - inner**4) / 4


def truss_from(keys, factors, upright):
    """A square truss with diagonals at 45°, from its maker's ratings."""
    chord, inertia = _ring(keys.chord_diameter, keys.chord_wall)
    lever, diagonal = keys.depth - keys.chord_diameter, keys.brace_diameter or keys.chord_diameter / 2
    ei = 0.4 * ALUMINUM * (chord * lever**2 + 4 * inertia)
    # A torque is a shear of T/2b in each face. One bay of a face gives by the stretch of its diagonal and chords.
    give = 2 * 2**0.5 / _ring(diagonal, diagonal / 10)[0] + 2 / (3 * chord)
    gj = ALUMINUM / 2.66 * keys.torsion_constant if keys.torsion_constant else 0.4 * ALUMINUM * lever**2 / give
    solid = 2 * keys.chord_diameter + diagonal * 2**0.5 * (lever - keys.chord_diameter) / lever
    moment = keys.tower_moment if upright and keys.tower_moment else keys.moment
    strength = (_reuse(factors) * each for each in (moment, moment, keys.shear, keys.axial))
    solidity = factors.truss_solidity or keys.solidity or solid / keys.depth
    return Truss(keys.depth, lever, keys.weight, 4 * ALUMINUM * chord, gj, ei, ei, *strength, solidity)


def tube_from(keys, factors):
    """One round tube of welded 6061-T6."""
    (area, inertia), stress = _ring(keys.diameter, keys.wall), _reuse(factors) * 9100 * 144
    ei, moment = ALUMINUM * inertia, stress * inertia / (keys.diameter / 2)
    strength = (moment, moment, 0.6 * stress * area / 2, stress * area)
    return Truss(
        keys.diameter, keys.diameter - keys.wall, 169 * area, ALUMINUM * area, 2 * ei / 2.66, ei, ei, *strength, None
    )


def stack_of(weight, material):
    """The side and height of a weight of ballast."""
    volume = weight / {"water": 62.4, "concrete": 145, "steel": 490}[material or "water"]
    height = min(volume ** (1 / 3), 4)
    return math.sqrt(volume / height), height


def _reuse(factors):
    return 0.85 if factors.get("repetitive_use", True) else 1


@dataclass(frozen=True)
class Bar:
    start: tuple
    end: tuple
    truss: Truss
    buckles_over: float | None = None
    """K·L. None for a bar whose strength is not checked as truss."""
    windy: bool = True
    pinned: bool = False
    sleeved: bool = False
    chain: float = 0.0
    sleeve: tuple | None = None
    """Where a grid hangs from this tower's chain."""


@dataclass(frozen=True)
class Foot:
    at: tuple
    area: float
    base: object = None
    """Feet of one base that can slide apart from the rest."""
    spread: float = 0.0
    """The least lever that its friction has against turning."""


@dataclass(frozen=True)
class Plate:
    feet: list
    """Its corners, in order round it, by their places among the feet."""
    sides: tuple
    overhangs: tuple
    weight: float
    """Of a square foot."""
    moment: float
    """What a foot of fold allows."""


@dataclass(frozen=True)
class Rope:
    top: tuple
    end: tuple
    ea: float
    pretension: float
    working_load: float
    holds: float | None
    """What its anchor holds in calm, with no factor. None for cross bracing."""
    block: tuple | None = None
    """The side and height of its anchor, and the tension that a pound of level push on that is worth."""


@dataclass(frozen=True)
class Panel:
    axis: int
    """That it runs along."""
    middle: float
    width: float
    height: float
    top: float
    openness: float
    thickness: float
    rows: list
    """Level rows of the points that hold it, from the top down."""
    floor: float = 0.0
    plane: float = 0.0
    """Where it lies on the other axis."""
    belly: float | None = None
    """Of fabric that pulls on its ties."""
    swings: float | None = None
    """The weight of a free screen."""
    outward: int = 0
    """For the wall of a closed stage, the way that its outside faces."""


@dataclass(frozen=True)
class Box:
    width: float
    depth: float
    height: float
    top: float
    hook: tuple
    tie: tuple | None = None


@dataclass(frozen=True)
class Pendulum:
    hook: tuple
    top: float
    width: float
    depth: float
    height: float
    weight: float
    sail: Panel | Box


@dataclass(frozen=True)
class Roof:
    shape: str
    width: float
    depth: float
    eave: float
    rise: float
    gables: bool
    obstructed: bool
    rows: list
    closed: bool
    """It and its three walls are a partially enclosed building."""

    @property
    def degrees(self):
        return math.degrees(math.atan2(self.rise, self.width / 2 if self.shape == "pitched" else self.depth))


@dataclass
class Model:
    friction: float
    bearing: float
    slope: float
    stability: float
    on_harmful_weight: float
    bars: list = field(default_factory=list)
    feet: list = field(default_factory=list)
    plates: list = field(default_factory=list)
    blocks: list = field(default_factory=list)
    """Each rigid block's first foot, which its four corners follow, and its sides."""
    ropes: list = field(default_factory=list)
    weights: list = field(default_factory=list)
    raised: list = field(default_factory=list)
    """Weights that bear at one point and have their center at another: (point, center, weight, whether it sways)."""
    missing: list = field(default_factory=list)
    """Payload that this loading leaves out. It still counts as mass, and outside a tipping edge."""
    pendulums: list = field(default_factory=list)
    panels: list = field(default_factory=list)
    boxes: list = field(default_factory=list)
    ratings: list = field(default_factory=list)
    roof: Roof | None = None
    head_block: float = math.inf
    """The load that a chain may lift."""
    sleeve_moment: float = math.inf
    wheel_spacing: float = math.inf

    def link(self, start, end, like):
        if all((bar.start, bar.end) != (start, end) for bar in self.bars):
            self.bars.append(Bar(start, end, replace(like, weight=0), windy=False))

    def rope(self, keys, top, end, anchored=True):
        holds, block = keys.anchor_pull, None
        if keys.anchor_weight:
            # The block goes when the level pull beats friction on what the upward pull leaves of its weight.
            grip, length = max(friction_of(keys) - self.stability * self.slope, 0), math.dist(top, end)
            per_pound = length / (math.dist(top[:2], end[:2]) + grip * top[2])
            holds = grip * keys.anchor_weight * per_pound
            block = (*stack_of(keys.anchor_weight, keys.anchor_material), per_pound)
        working = keys.working_load or _BREAKING[round(keys.rope_diameter * 192)] / 5
        ea = 0.404 * keys.rope_diameter**2 * 10_800e3 * 144
        self.ropes.append(Rope(top, end, ea, keys.get("pretension", 100), working, holds if anchored else None, block))

    @property
    def joints(self):
        return [end for bar in self.bars for end in (bar.start, bar.end)] + [rope.top for rope in self.ropes]

    @property
    def height(self):
        tops = [bar.end[2] for bar in self.bars] + [panel.top for panel in self.panels]
        return max(*tops, self.roof.eave + self.roof.rise if self.roof else 0)

    @property
    def upper_plan(self):
        """The width and depth of all that catches wind in its upper half."""
        points = [end for bar in self.bars if bar.windy for end in (bar.start, bar.end)]
        for side in (-0.5, 0.5):
            for panel in self.panels:
                along = panel.middle + side * panel.width
                points.append((panel.plane, along, panel.top) if panel.axis else (along, panel.plane, panel.top))
            points += [(box.hook[0] + side * box.width, box.hook[1] + side * box.depth, box.top) for box in self.boxes]
            if self.roof:
                points.append((side * self.roof.width, side * self.roof.depth, self.roof.eave))
        half = self.height / 2
        xs, ys, _ = zip(*(point for point in points if point[2] > half + 1e-6), strict=True)
        return max(xs) - min(xs), max(ys) - min(ys)
