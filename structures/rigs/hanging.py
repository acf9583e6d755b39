"""What hangs on a structure: screens, scrims and banners, and weights such as speakers and lights."""

import math
from collections.abc import Sequence
from typing import Annotated, Literal, Self

from pydantic import model_validator

from foundation.fields import AnyCase, FieldError, Name, Quantity, Switch, Table, ask, number
from foundation.units import FOOT, HOUR, INCH, LENGTH, MINUTE, MPH, POUND, SPEED, TIME, WEIGHT, Display
from structures.frame.model import Point
from structures.rigs.assembly import Assembly
from structures.rigs.payload import LEAST_HINT, as_payload, check_least
from structures.rigs.rig import Box, Sail, Weight
from structures.rigs.structure import Count, KeyPath, Values, at_most
from structures.trusses.section import Section
from wind.shapes import is_solid

Size = Annotated[float, Quantity(LENGTH, 0.5 * FOOT, 200 * FOOT)]
Offset = Annotated[float, Quantity(LENGTH, -100 * FOOT, 100 * FOOT)]
Load = Annotated[float, Quantity(WEIGHT, 0, 50_000 * POUND)]
WorkTime = Annotated[float, Quantity(TIME, 0, 48 * HOUR)]
Openness = Annotated[float, number(0, 0.9)]
MakersLimit = Annotated[float, Quantity(SPEED, 5 * MPH, 250 * MPH)]
Belly = Annotated[float, number(0.02, 0.3)]
Restraint = Annotated[Literal["free", "tied", "guided"], AnyCase()]

SCREEN_THICKNESS = 6 * INCH
LOWEST_TIE = FOOT
"""Keeps a tie clear of the base."""
OPENNESS_HINT = (
    "The open share of its area, 0 to 0.9, from a wind test. Seeing through it is not enough, "
    "and mesh with drape behind it is solid."
)
USUAL_BELLY = 0.1
BELLY_HINT = "How far fabric bulges in wind, as a share of the span between its ties. Tighter, it pulls them in harder."
RESTRAINT_HINT = "Free: it can swing. Tied: it is tied to the towers, and untied to move. Guided: it runs in tracks."
RESTRAINT_WORDS = {
    "free": "hangs free, so all its wind reaches the frame where it hangs",
    "tied": "is tied, so its wind acts at its center; it counts as free while it moves",
    "guided": "is guided, so its wind acts at its center",
}
_POINT_SPACING = 4 * FOOT
_WRAP = 3 * INCH
"""How far fabric may pass the outer face of a tower."""
_MORE = "More about it"


def belly_assumption(what: str, belly: float) -> str:
    return (
        f"Tie {what} slack enough to belly by {belly:.0%} of the span between ties. "
        "That inward pull is counted, and tighter fabric pulls harder."
    )


class Face(Table):
    """Anything flat and upright that catches wind."""

    type: Annotated[Literal["screen", "scrim", "drape", "banner"], AnyCase()] = ask(
        "Type", "A screen is an LED wall or any other rigid panel.", default="screen"
    )
    width: Size = ask("Width")
    height: Size = ask("Height")
    weight: Load = ask(
        "Weight", "What is really there, with bumpers and cable. It holds the rig down, so do not round it up."
    )
    openness: Openness = ask("Tested openness", OPENNESS_HINT, default=0.0, group=_MORE)
    belly: Belly = ask("Belly of fabric", BELLY_HINT, default=USUAL_BELLY, group=_MORE)
    wind_rating: MakersLimit | None = ask(
        "Maker's wind limit", "For the panels or their hoists, whichever is lower.", default=None, group=_MORE
    )
    removable: Switch = ask("Can be taken off before a storm", default=True, group=_MORE)
    removal_time: WorkTime | None = ask(
        "Time to take it off", "Left empty: 2 h for a screen, 20 min for fabric.", default=None, group=_MORE
    )

    @property
    def is_rigid(self) -> bool:
        return self.type == "screen"

    @property
    def time_to_remove(self) -> float:
        usual = 2 * HOUR if self.is_rigid else 20 * MINUTE
        return usual if self.removal_time is None else self.removal_time

    def fix(
        self,
        parts: Assembly,
        name: str,
        top_center: Point,
        rows: Sequence[tuple[Point, ...]],
        mast: Section | None = None,
    ) -> float:
        """Adds its sail, held at these rows. Returns the weight that hangs, as fabric piles up on the ground.

        On a `mast` it may wrap it, and has bars that take the pull of its belly.
        """
        height = min(self.height, top_center[2])
        weight = self.weight * height / self.height
        thickness = max(mast.width if mast else 0.0, SCREEN_THICKNESS if self.is_rigid else 0.0)
        belly = 0.0 if self.is_rigid or mast else self.belly
        held = (rows[0], tuple(rows[1:]))
        parts.sails.append(
            Sail(name, top_center, self.width, height, *held, "x", weight, thickness, self.openness, belly=belly)
        )
        parts.rate(name, self.wind_rating, top_center[2])
        return weight

    def check_on_mast(self, path: KeyPath, top: float, mast: float, display: Display) -> None:
        at_most((*path, "top"), top, mast, "is above the tower", "raise tower_height", display)
        at_most((*path, "height"), self.height, top, "goes below the ground", "raise its top", display)

    def fix_to_mast(self, parts: Assembly, name: str, x: float, top: float, mast: Section) -> None:
        """Fixes it to the front of the mast at `x`, centered, on a bar at its top and its bottom.

        It may wrap the mast.
        """
        y, levels = -mast.width / 2, (top, min(max(top - self.height, LOWEST_TIE), top - self.height / 2))
        rows = [tuple((x + side * self.width / 2, y, z) for side in (-1, 1)) for z in levels]
        for point in (*rows[0], *rows[1]):
            parts.link(f"{name}'s bar", (x, 0.0, point[2]), point, mast)
        weight = self.fix(parts, name, (x, y, top), rows, mast)
        parts.weights += [Weight(name, point, weight / 2, "panel") for point in rows[0]]

    def removal_assumption(self, name: str, display: Display) -> list[str]:
        if not self.removable or self.removal_time is not None:
            return []
        return [f"Taking the {name} off takes {display.duration(self.time_to_remove)} (a default: time it)."]

    def cautions(self, name: str) -> list[str]:
        if is_solid(self.openness):
            return []
        return [
            f"The {name} counts as an open sign, {self.openness:.0%} open. Fine mesh, and wet mesh, "
            "catch far more than their open area suggests: keep this figure only if it comes from a wind test."
        ]


class Panel(Face):
    """A face that hangs from a beam."""

    top: Size = ask("Top at show trim", "Height of its top edge above the ground.")
    offset: Offset = ask("Off center", "To the right as the audience sees it. Left is negative.", default=0.0)
    restraint: Restraint = ask("Restraint", RESTRAINT_HINT, default="free")
    hang_points: Annotated[int, Count(2, 60)] | None = ask(
        "Hang points",
        "Evenly spaced from edge to edge. Left empty, they are 4 ft (1.2 m) apart at most.",
        default=None,
        group=_MORE,
    )
    untie_time: WorkTime = ask("Time to untie", "A tied panel takes as long to tie again.", default=MINUTE, group=_MORE)

    @property
    def time_to_free(self) -> float:
        return 2 * self.untie_time if self.restraint == "tied" else 0.0

    def check_fit(
        self, path: KeyPath, beam: float, span: float, keys: tuple[str, str], display: Display, covers: float = 0.0
    ) -> None:
        """`keys` are those of the beam's height and its span, which is between the towers' centers.

        A panel may stand above the beam, on its face. Fabric may also cover towers as wide as `covers`, and wrap them.
        """
        between_towers = span
        if covers and not self.is_rigid:
            span += covers + 2 * _WRAP
        above = min(2 * FOOT, self.height / 4) if self.restraint == "free" else min(4 * FOOT, self.height / 2)
        lift, widen = f"raise {keys[0]}", f"widen {keys[1]}"
        at_most((*path, "top"), self.top, beam + above, "is too high to hang from the beam", lift, display)
        at_most((*path, "height"), self.height, self.top, "goes below the ground", "raise its top", display)
        at_most((*path, "width"), self.width, span, "is wider than the frame", widen, display)
        farthest = min((span - self.width) / 2, between_towers / 2)
        at_most((*path, "offset"), abs(self.offset), farthest, "off center is past a tower", widen, display)

    def lowered(self, path: KeyPath, drop: float) -> Values:
        """Its keys at a lower show trim. Fabric that would pass the ground is cut shorter."""
        top = self.top - drop
        shorter = {(*path, "height"): top} if not self.is_rigid and FOOT < top < self.height else {}
        return {(*path, "top"): top} | shorter

    def hang(self, parts: Assembly, name: str, top: float, beam_end: Point, moving: bool = False) -> None:
        """Hangs it from a beam along x, given by its right-hand end.

        A restrained panel also bears on each end's tower.
        """
        half, y, beam = beam_end
        gaps = self.hang_points - 1 if self.hang_points else math.ceil(self.width / _POINT_SPACING - 1e-3)
        # Fabric that covers a tower is held no farther out than the beam goes.
        past_left, past_right = (max(self.width / 2 + side * self.offset - half, 0.0) for side in (-1, 1))
        middle, held = self.offset + (past_left - past_right) / 2, self.width - past_left - past_right
        rows = [tuple((middle + held * (index / gaps - 0.5), y, beam) for index in range(gaps + 1))]
        if self.restraint == "guided" or (self.restraint == "tied" and not moving):
            rows.append(tuple((x, y, max(top - self.height, 0.0)) for x in (-half, half)))
        weight, shares = self.fix(parts, name, (self.offset, y, top), rows), [0.5, *[1.0] * (gaps - 1), 0.5]
        parts.weights += [Weight(name, at, weight * s / gaps, "panel") for at, s in zip(rows[0], shares, strict=True)]

    def assumptions(self, name: str, display: Display) -> list[str]:
        lines = [f"The {name} weighs {display.show(self.weight, WEIGHT)} and {RESTRAINT_WORDS[self.restraint]}."]
        if self.restraint != "free" and not self.is_rigid:
            lines.append(belly_assumption(f"the {name}", self.belly))
        return [*lines, *self.removal_assumption(name, display)]


class QuickRelease(Table):
    release_time: WorkTime | None = ask(
        "Time to drop it",
        "From the ground, by a quick release. Left empty, it has none and stays up.",
        default=None,
        group=_MORE,
    )


class Hung(Table):
    """A weight that hangs from a beam and travels with it."""

    NOUN = "a speaker, light or other weight"
    STARTER = 'name = "Speakers"\nweight = "200 lb"\nwidth = "2 ft"\nheight = "3 ft"'

    name: Name = ask("Name")
    weight: Load = ask("Weight")
    least_weight: Load = ask("Least weight", LEAST_HINT, default=0.0)
    offset: Offset = ask("Off center", "To the right as the audience sees it. Left is negative.", default=0.0)
    width: Size | None = ask("Width", "With its height, for the wind it catches.", default=None)
    height: Size | None = ask("Height", "From the beam to its lowest point.", default=None)
    depth: Size | None = ask("Depth", "Left empty, it is as deep as it is wide.", default=None)

    @model_validator(mode="after")
    def _whole_size(self) -> Self:
        missing = [key for key in ("width", "height") if getattr(self, key) is None]
        if missing and (self.width or self.height or self.depth):
            raise FieldError(missing[0], "is missing. Give both width and height, so that its wind can be counted.")
        check_least(self.least_weight, self.weight)
        return self

    def check_fit(self, path: KeyPath, under_beam: float, span: float, display: Display) -> None:
        at_most((*path, "offset"), abs(self.offset), span / 2, "off center is past a tower", "widen the frame", display)
        at_most((*path, "height"), self.height or 0, under_beam, "goes below the ground", "raise the beam", display)

    def at(self, point: Point) -> Weight:
        box = Box(self.width, self.depth or self.width, self.height, point[2]) if self.width and self.height else None
        return as_payload(Weight(self.name, point, self.weight, box=box), self.least_weight)

    def cautions(self) -> list[str]:
        if self.width:
            return []
        return [f'"{self.name}" has no size, so its wind is guessed from its weight. Enter its width and height.']
