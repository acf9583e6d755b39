"""What a free-standing tower stands on: braced outriggers, or a steel base plate."""

import math
from collections.abc import Mapping
from dataclasses import replace
from typing import Annotated, Literal, Self

from pydantic import model_validator

from structures.assembly import Assembly
from structures.frame.model import Point
from structures.ground import Ground
from structures.hanging import Size
from structures.rig import Foot, Member, Weight
from structures.structure import BallastWeight, Structure, TrussId
from structures.trusses.section import Section
from structures.trusses.stock import Stock
from units import FOOT, INCH, KSI, LENGTH, POUND, SMALL_LENGTH, WEIGHT, Display
from wind.fields import AnyCase, FieldError, Quantity, ask

CORNERS = {"front left": (-1, -1), "front right": (1, -1), "back left": (-1, 1), "back right": (1, 1)}
_KEYS = {"outriggers": ("outrigger", "brace_height", "base_truss"), "plates": ("plate_size", "plate_thickness")}
_STEEL_MODULUS, _STEEL_WEIGHT = 29_000 * KSI, 490 * POUND / FOOT**3
_PLATE_STRESS = 36 * KSI / 1.67
"""A36, on the plastic modulus (AISC 360 F11)."""


class Based(Ground, Structure):
    base: Annotated[Literal["outriggers", "plates"], AnyCase()] = ask("Stands on", default="outriggers", group="Base")
    ballast_per_tower: BallastWeight = ask(
        "Ballast per tower", "At the tower base, and fixed to it so that it lifts with it.", default=0.0, group="Base"
    )
    outrigger: Annotated[float, Quantity(LENGTH, FOOT, 40 * FOOT)] | None = ask(
        "Outrigger", "From the tower's center to each foot.", default=None, group="Base"
    )
    brace_height: Annotated[float, Quantity(LENGTH, FOOT, 60 * FOOT)] | None = ask(
        "Brace height", "Where the braces from the outrigger feet meet the tower.", default=None, group="Base"
    )
    plate_size: Annotated[float, Quantity(LENGTH, FOOT, 12 * FOOT)] | None = ask(
        "Plate size", "The side of a square steel plate.", default=None, group="Base"
    )
    plate_thickness: Annotated[float, Quantity(SMALL_LENGTH, INCH / 8, 4 * INCH)] | None = ask(
        "Plate thickness", default=None, group="Base"
    )
    tower_truss: TrussId = ask("Towers", group="Truss")
    base_truss: TrussId | None = ask(
        "Base", "Outriggers, braces and any truss at the ground.", default=None, group="Truss"
    )
    foot_pad: Size = ask("Pad under each outrigger foot", "The side of a square.", default=2 * FOOT, group="Ground")
    base_pad: Size = ask("Pad under each tower", "The side of a square.", default=4 * FOOT, group="Ground")

    @model_validator(mode="after")
    def _base_is_whole(self) -> Self:
        for key in _KEYS[self.base]:
            if getattr(self, key) is None:
                raise FieldError(key, f"is missing. A tower on {self.base} needs {', '.join(_KEYS[self.base])}.")
        return self

    def companions(self, key: str, value: object) -> Mapping[str, str]:
        usual = {"outrigger": "6 ft", "brace_height": "4 ft", "base_truss": self.tower_truss}
        usual |= {"plate_size": "4 ft", "plate_thickness": "3/4 in"}
        needed = _KEYS.get(str(value), ()) if key == "base" else ()
        return {name: usual[name] for name in needed if getattr(self, name) is None}

    def unused_keys(self) -> tuple[str, ...]:
        return _KEYS["plates"] if self.base == "outriggers" else (*_KEYS["outriggers"], "foot_pad", "base_pad")

    @property
    def reach_key(self) -> str:
        return _KEYS[self.base][0]

    @property
    def knee(self) -> float:
        """How high the base reaches up the tower."""
        return self.brace_height or 0.0 if self.base == "outriggers" else 0.0

    def base_section(self, tower: Section, stock: Stock, display: Display) -> Section:
        """The outriggers' truss, or a quarter of the plate as a beam from the tower to a corner."""
        if self.base == "outriggers":
            return self.section("base_truss", "beam", stock)
        size, thickness = self.plate_size or 0.0, self.plate_thickness or 0.0
        overhang, arm = (size - min(tower.width, tower.depth)) / 2, size / math.sqrt(2)
        if overhang < INCH:
            least = display.length(tower.width + 2 * INCH)
            raise FieldError("plate_size", f"{display.length(size)} is no wider than the tower. Use {least} or more.")
        # The plate folds along the tower's face, or across a corner if that takes less.
        corner_load = _PLATE_STRESS * thickness**2 / 4 * min(size / 2 / overhang, 2)
        inertia = size / 2 * thickness**3 / 12 * (arm / overhang) ** 3
        stiff = max(tower.inertia_major, inertia)
        return replace(
            tower,
            name="Steel base plate",
            weight=_STEEL_WEIGHT * size**2 * thickness / 4 / arm,
            modulus=_STEEL_MODULUS,
            inertia_major=inertia,
            inertia_minor=stiff,
            moment_major=corner_load * arm,
            moment_minor=_PLATE_STRESS * thickness * size**2 / 16,
            axial=_PLATE_STRESS * thickness * size / 2,
            shear_major=0.6 * _PLATE_STRESS * thickness * size / 2,
            shear_minor=0.6 * _PLATE_STRESS * thickness * size / 2,
        )

    def stand(
        self, parts: Assembly, side: str, x: float, section: Section, ways: Mapping[str, tuple[int, int]], alone: bool
    ) -> None:
        """The base of the tower at `x`, with an outrigger each way. `alone` when it can slide apart from another."""
        name, at = f"{side} tower base".strip(), (x, 0.0, 0.0)
        group = name if alone else ""
        parts.weights.append(Weight("ballast", at, self.ballast_per_tower, "ballast"))
        if self.base == "plates":
            self._plate(parts, f"{side} base plate".strip(), at, section, group)
            return
        reach = self.outrigger or 0.0
        parts.feet.append(Foot(name, at, self.base_pad**2, group))
        for way, (dx, dy) in ways.items():
            out, where = reach / math.hypot(dx, dy), f"{way} {side}".strip()
            tip, length = (x + dx * out, dy * out, 0.0), math.hypot(reach, self.knee)
            parts.members.append(Member(f"{where} outrigger", at, tip, section, reach))
            parts.members.append(Member(f"{where} brace", tip, (x, 0.0, self.knee), section, length, pinned=True))
            parts.feet.append(Foot(f"{where} foot", tip, self.foot_pad**2, group))

    def _plate(self, parts: Assembly, name: str, at: Point, section: Section, group: str) -> None:
        """A ninth of the area at each corner gives Meyerhof's pressure for a load a third of the plate off center."""
        half = (self.plate_size or 0.0) / 2
        parts.feet.append(Foot(name, at, 5 * (2 * half) ** 2 / 9, group))
        for dx, dy in CORNERS.values():
            corner = (at[0] + dx * half, dy * half, 0.0)
            parts.members.append(Member(name, at, corner, section, 0.1, role="fitting"))
            parts.feet.append(Foot(name, corner, (2 * half) ** 2 / 9, group))

    def measure_base(self, parts: Assembly, x: float, diagonal: bool = False) -> None:
        if self.base == "plates":
            half = (self.plate_size or 0.0) / 2
            parts.measure("Plate", "side", (x, -half, 0), (x, half, 0))
            return
        out = (self.outrigger or 0.0) / (math.sqrt(2) if diagonal else 1)
        parts.measure("Outrigger", "side", (x, 0, 0), (x + out * diagonal, out, 0))
        parts.measure("Brace height", "side", (x, 0, 0), (x, 0, self.knee))

    def base_assumptions(self, display: Display) -> list[str]:
        if self.base == "plates":
            size, thickness = (
                display.length(self.plate_size or 0),
                display.show(self.plate_thickness or 0, SMALL_LENGTH),
            )
            base = (
                f"Each tower is bolted to the middle of an A36 steel plate, {size} square and {thickness} thick. "
                "The bolts are taken to be as strong as the truss."
            )
        else:
            base = (
                f"A pad {display.length(self.base_pad)} square is under each tower, "
                f"and one {display.length(self.foot_pad)} square under each outrigger foot."
            )
        weight = display.show(self.ballast_per_tower, WEIGHT)
        ballast = f"{weight} of ballast is fixed at the base of each tower. Wind on the ballast is not counted."
        return [*[ballast] * bool(self.ballast_per_tower), *self.ground_assumptions(display), base]
