"""What a tower stands on: braced outriggers, a base plate, a block or, under a grid, only a pad."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Annotated, Literal, Self

from pydantic import model_validator

from foundation.fields import AnyCase, FieldError, Quantity, ask
from foundation.units import FOOT, INCH, LENGTH, SMALL_LENGTH, WEIGHT, Display
from structures.rigs.assembly import Assembly
from structures.rigs.ground import UNIT_WEIGHTS, Ground
from structures.rigs.hanging import Size
from structures.rigs.plates import METALS, block_arm, plate_arm, with_ground
from structures.rigs.rig import Box, Foot, Member, Weight, brace_between
from structures.rigs.structure import BallastWeight, Spot, Structure, TrussId
from structures.rigs.tubes import TubeBraces
from structures.trusses.section import Section
from structures.trusses.stock import Stock

CORNERS = {"front left": (-1, -1), "front right": (1, -1), "back left": (-1, 1), "back right": (1, 1)}
_NEEDED: dict[str, tuple[str, ...]] = {
    "pads": (),
    "outriggers": ("outrigger", "brace_height", "base_truss"),
    "plates": ("plate_size", "plate_thickness"),
    "block": ("block_width", "block_height"),
}
_OPTIONAL: dict[str, tuple[str, ...]] = {
    "pads": ("base_pad",),
    "outriggers": ("foot_pad", "base_pad", "tube_braces", "ballast_per_outrigger"),
    "plates": ("plate_depth", "plate_material"),
    "block": ("block_depth", "block_weight"),
}
Side = Annotated[float, Quantity(LENGTH, FOOT, 12 * FOOT)]


@dataclass(frozen=True)
class BaseSections:
    arm: Section
    """An outrigger, or what runs from the tower to a corner of its plate or block."""
    brace: Section


def _outrigger_name(way: str, tower: str) -> str:
    """As in "front left" on a goal post, and "back right tower's front left" under a grid."""
    return f"{tower} tower's {way}" if " " in tower else f"{way} {tower}".strip()


class Based(Ground, Structure):
    base: Annotated[Literal["outriggers", "plates", "block"], AnyCase()] = ask(
        "Stands on", default="outriggers", group="Base"
    )
    ballast_per_tower: BallastWeight = ask(
        "Ballast per tower", "At the tower base, and fixed to it so that it lifts with it.", default=0.0, group="Base"
    )
    ballast_per_outrigger: BallastWeight | None = ask(
        "Ballast per outrigger",
        "Over the foot at the end of each one, and fixed to it. With this filled in, remedies put ballast here.",
        default=None,
        group="Base",
    )
    outrigger: Annotated[float, Quantity(LENGTH, FOOT, 40 * FOOT)] | None = ask(
        "Outrigger", "From the tower's center to each foot.", default=None, group="Base"
    )
    brace_height: Annotated[float, Quantity(LENGTH, FOOT, 60 * FOOT)] | None = ask(
        "Brace height", "Where the braces from the outrigger feet meet the tower.", default=None, group="Base"
    )
    tube_braces: TubeBraces | None = ask("Tube braces", default=None, group="Base")
    plate_size: Side | None = ask("Plate size", "Its width, across the front.", default=None, group="Base")
    plate_depth: Side | None = ask(
        "Plate depth", "Front to back. Left empty, it is square.", default=None, group="Base"
    )
    plate_thickness: Annotated[float, Quantity(SMALL_LENGTH, INCH / 8, 4 * INCH)] | None = ask(
        "Plate thickness", default=None, group="Base"
    )
    plate_material: Annotated[Literal["steel", "aluminum"], AnyCase()] = ask(
        "Plate is made of", "Aluminum weighs a third as much.", default="steel", group="Base"
    )
    block_width: Side | None = ask("Block width", "Across the front.", default=None, group="Base")
    block_depth: Side | None = ask(
        "Block depth", "Front to back. Left empty, it is square.", default=None, group="Base"
    )
    block_height: Annotated[float, Quantity(LENGTH, 0.5 * FOOT, 5 * FOOT)] | None = ask(
        "Block height", "The tower's height is still measured from the ground.", default=None, group="Base"
    )
    block_weight: BallastWeight | None = ask(
        "Block weight", "Left empty, it is solid concrete.", default=None, group="Base"
    )
    tower_truss: TrussId = ask("Towers", group="Truss")
    base_truss: TrussId | None = ask(
        "Base", "Outriggers, braces and any truss at the ground.", default=None, group="Truss"
    )
    foot_pad: Size = ask("Pad under each outrigger foot", "The side of a square.", default=2 * FOOT, group="Ground")
    base_pad: Size = ask("Pad under each tower", "The side of a square.", default=4 * FOOT, group="Ground")

    @model_validator(mode="after")
    def _base_is_whole(self) -> Self:
        stands_on = "a block" if self.base == "block" else self.base
        for key in _NEEDED[self.base]:
            if getattr(self, key) is None:
                raise FieldError(key, f"is missing. A tower on {stands_on} needs {', '.join(_NEEDED[self.base])}.")
        return self

    def companions(self, key: str, value: object) -> Mapping[str, str]:
        usual = {"outrigger": "6 ft", "brace_height": "4 ft", "base_truss": self.tower_truss}
        usual |= {"plate_size": "4 ft", "plate_thickness": "3/4 in", "block_width": "4 ft", "block_height": "2 ft"}
        needed = _NEEDED.get(str(value), ()) if key == "base" else ()
        return {name: usual[name] for name in needed if getattr(self, name) is None}

    def unused_keys(self) -> tuple[str, ...]:
        used = (*_NEEDED[self.base], *_OPTIONAL[self.base])
        return tuple(key for base in _NEEDED for key in (*_NEEDED[base], *_OPTIONAL[base]) if key not in used)

    @property
    def _ballast_at_ends(self) -> bool:
        return self.base == "outriggers" and self.ballast_per_outrigger is not None

    def base_spots(self, towers: int, outriggers: int) -> tuple[Spot, ...]:
        """Where ballast stands, for so many outriggers at each tower. Remedies change the first."""
        at_tower = Spot(("ballast_per_tower",), f"at the base of {'each' if towers > 1 else 'the'} tower", towers)
        if not self._ballast_at_ends:
            return (at_tower,)
        at_ends = Spot(("ballast_per_outrigger",), "at the end of each outrigger", towers * outriggers)
        return (at_ends, at_tower) if self.ballast_per_tower else (at_ends,)

    @property
    def _sides(self) -> tuple[float, float]:
        """The width and depth of its plate or block."""
        width, depth = self.plate_size, self.plate_depth
        if self.base == "block":
            width, depth = self.block_width, self.block_depth
        return width or 0.0, depth or width or 0.0

    @property
    def reach_key(self) -> str | None:
        """The key that widens its stance: the outrigger, or the shorter side of a plate or block."""
        return None if self._on_pads else self._reach_key

    @property
    def _reach_key(self) -> str:
        width, depth = self._sides
        if self.base != "outriggers" and depth < width:
            return _OPTIONAL[self.base][0]
        return _NEEDED[self.base][0]

    @property
    def knee(self) -> float:
        """How high the base reaches up the tower."""
        return {"outriggers": self.brace_height, "block": self.block_height}.get(self.base) or 0.0

    @property
    def knee_key(self) -> str:
        return "block_height" if self.base == "block" else "brace_height"

    @property
    def _block_weight(self) -> float:
        solid = UNIT_WEIGHTS["concrete"] * math.prod(self._sides) * self.knee
        return solid if self.block_weight is None else self.block_weight

    def base_sections(self, tower: Section, stock: Stock, display: Display) -> BaseSections:
        arm = self._arm(tower, stock, display)
        return BaseSections(arm, self.tube_braces.section(stock.repetitive) if self.tube_braces else arm)

    def _arm(self, tower: Section, stock: Stock, display: Display) -> Section:
        if self.base == "outriggers":
            return self.section("base_truss", "beam", stock)
        if self._on_pads:
            return tower
        if (side := min(self._sides)) < min(tower.width, tower.depth) + 2 * INCH:
            least = display.length(tower.width + 2 * INCH)
            fault = f"{display.length(side)} is no wider than the tower. Use {least} or more."
            raise FieldError(self._reach_key, fault)
        if self.base == "block":
            return block_arm(tower)
        return plate_arm(tower, *self._sides, self.plate_thickness or 0.0, self.plate_material)

    def stand(
        self,
        parts: Assembly,
        side: str,
        tower: Member,
        sections: BaseSections,
        ways: Mapping[str, tuple[int, int]],
        alone: bool,
        extra_ballast: float = 0.0,
    ) -> None:
        """Adds the base of a tower, with an outrigger each way. `alone` when it can slide apart from another."""
        name, at, (x, y, _) = f"{side} tower base".strip(), tower.start, tower.start
        group = name if alone else ""
        self._weigh_down(parts, tower, extra_ballast)
        if self._on_pads:
            parts.feet.append(Foot(name, at, self.base_pad**2, group))
            return
        if self.base == "block":
            self._block(parts, tower)
        if self.base != "outriggers":
            self._slab(
                parts, f"{side} base {'block' if self.base == 'block' else 'plate'}".strip(), tower, sections.arm, group
            )
            return
        reach = self.outrigger or 0.0
        parts.feet.append(Foot(name, at, self.base_pad**2, group, tower.section.lever / 2))
        for way, (dx, dy) in ways.items():
            out, where = reach / math.hypot(dx, dy), _outrigger_name(way, side)
            tip = (x + dx * out, y + dy * out, 0.0)
            parts.members.append(Member(f"{where} outrigger", at, tip, sections.arm, reach))
            parts.members.append(brace_between(f"{where} brace", tip, (x, y, self.knee), sections.brace))
            parts.feet.append(Foot(f"{where} foot", tip, self.foot_pad**2, group))
            if self.ballast_per_outrigger is not None:
                parts.weights.append(self.ballast(self.ballast_per_outrigger, tip, tower.end))

    def _weigh_down(self, parts: Assembly, tower: Member, extra: float) -> None:
        """The ballast at a tower's base, as one stack. Only a weight that remedies change is named "ballast"."""
        weight = self.ballast(self.ballast_per_tower + extra, tower.start, tower.end)
        parts.weights.append(replace(weight, name="ballast at the tower") if self._ballast_at_ends else weight)

    def _block(self, parts: Assembly, tower: Member) -> None:
        """The block's weight and wind. The tower is modeled down through it, and that length's weight comes off."""
        at, height = tower.start, self.knee
        weight = max(self._block_weight - tower.section.weight * height, 0.0)
        box = Box(*self._sides, height, height, (*at[:2], height / 2))
        parts.weights.append(Weight("block", at, weight, "ballast", box, box.tied_to))

    def _slab(self, parts: Assembly, name: str, tower: Member, arm: Section, group: str) -> None:
        """The arms and feet of a plate or block.

        A ninth of a plate at each corner gives Meyerhof's pressure for a load that is a third of it off center.
        """
        (width, depth), at, block = self._sides, tower.start, self.base == "block"
        parts.feet.append(Foot(name, at, 5 * width * depth / 9, group, tower.section.lever / 2, under_block=block))
        hard = arm if self._ground_gives else None
        if hard:
            arm = with_ground(hard, width, depth, self.allowable_bearing)
        for dx, dy in CORNERS.values():
            corner = (at[0] + dx * width / 2, at[1] + dy * depth / 2, 0.0)
            parts.members.append(
                Member(name, at, corner, arm, 0.1, role="link" if block else "fitting", on_hard_ground=hard)
            )
            parts.feet.append(Foot(name, corner, width * depth / 9, group, under_block=block))

    @property
    def _ground_gives(self) -> bool:
        """Whether the ground's give is modeled: under a block, which has none of its own, and plates under a grid.

        A grid leans on its plates to keep from swaying.
        """
        return self.base == "block" or (self.base == "plates" and self.KIND == "ground support")

    @property
    def _on_pads(self) -> bool:
        """Only a ground support offers that base."""
        return str(self.base) == "pads"

    def measure_base(self, parts: Assembly, x: float, diagonal: bool = False, y: float = 0.0) -> None:
        if self._on_pads:
            return
        if self.base != "outriggers":
            half = self._sides[1] / 2
            parts.measure("Block" if self.base == "block" else "Plate", "side", (x, y - half, 0), (x, y + half, 0))
            return
        out = (self.outrigger or 0.0) / (math.sqrt(2) if diagonal else 1)
        parts.measure("Outrigger", "side", (x, y, 0), (x + out if diagonal else x, y + out, 0))
        parts.measure("Brace height", "side", (x, y, 0), (x, y, self.knee))

    def base_assumptions(self, display: Display) -> list[str]:
        size = " × ".join(display.length(side) for side in self._sides)
        if self.base == "plates":
            base = (
                f"Each tower is bolted to the middle of a plate of {METALS[self.plate_material].words}, {size} and "
                f"{display.show(self.plate_thickness or 0, SMALL_LENGTH)} thick. "
                "The bolts are taken to be as strong as the truss."
            )
        elif self.base == "block":
            base = (
                f"Each tower is bolted to the middle of a rigid block, {size} and {display.length(self.knee)} high, "
                f"that weighs {display.show(self._block_weight, WEIGHT)}. The block and its bolts are not checked."
            )
        elif self._on_pads:
            base = f"Each tower stands as on a pin, on a pad {display.length(self.base_pad)} square."
        else:
            base = (
                f"A pad {display.length(self.base_pad)} square is under each tower, "
                f"and one {display.length(self.foot_pad)} square under each outrigger foot."
            )
        lines = []
        if self.ballast_per_tower:
            weight = display.show(self.ballast_per_tower, WEIGHT)
            lines.append(f"{weight} of ballast is fixed at the base of each tower. {self.ballast_wind_assumption()}")
        if self._ballast_at_ends and self.ballast_per_outrigger:
            weight = display.show(self.ballast_per_outrigger, WEIGHT)
            lines.append(
                f"{weight} of ballast is fixed to each outrigger, centered over its foot, and lifts with it. "
                f"{self.ballast_wind_assumption()}"
            )
        lines += [*self.ground_assumptions(display), base]
        if self._ground_gives:
            lines.append("It is checked on hard ground, and on ground that gives a little under a base.")
        if self._ground_gives and not self.may_be_a_deck:
            lines.append("Bearing counts on that give. On a deck or over a vault, enter its own allowable pressure.")
        if self.tube_braces and self.base == "outriggers":
            lines.append(self.tube_braces.assumption(display))
        return lines
