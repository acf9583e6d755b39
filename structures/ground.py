"""What a structure stands on: friction by the surfaces in the stack, and bearing."""

from itertools import pairwise
from typing import Annotated, Literal

from pydantic import field_validator

from units import PRESSURE, PSF, Display
from wind.fields import AnyCase, Quantity, Table, ask, number

Surface = Literal[
    "steel", "aluminum", "wood", "concrete", "rubber", "asphalt", "grass", "clay", "loam", "sand", "gravel"
]

UNKNOWN_FRICTION = 0.2
# EN 13814 and EN 17879, second hand: each surface against wood, steel and concrete.
_FRICTION = {
    "wood": (0.4, 0.4, 0.6),
    "steel": (0.4, 0.1, 0.2),
    "concrete": (0.6, 0.2, 0.5),
    "clay": (0.25, 0.2, 0.25),
    "loam": (0.4, 0.2, 0.4),
    "sand": (0.65, 0.2, 0.65),
    "rubber": (0.6, 0.6, 0.6),
}
_COLUMNS = ("wood", "steel", "concrete")
_TAKEN_AS = {"aluminum": "steel", "gravel": "sand"}


def pair_friction(upper: str, lower: str) -> float | None:
    """None where no figure is published."""
    first, second = (_TAKEN_AS.get(surface, surface) for surface in (upper, lower))
    for row, column in ((first, second), (second, first)):
        if row in _FRICTION and column in _COLUMNS:
            return _FRICTION[row][_COLUMNS.index(column)]
    return None


def with_mats(surfaces: tuple[str, ...]) -> tuple[str, ...]:
    """Rubber between each pair where published figures show a gain. Pads stay, since bearing counts on them."""
    stack = [surfaces[0]]
    for pair in pairwise(surfaces):
        matted = min(pair_friction("rubber", surface) or 0.0 for surface in pair)
        stack += ["rubber"] * (matted > (pair_friction(*pair) or 0.0)) + [pair[1]]
    return tuple(stack)


class Friction(Table):
    """The keys shared by everything that holds to the ground by its own weight."""

    surfaces: tuple[Annotated[Surface, AnyCase()], ...] = ask(
        "Surfaces beneath",
        "From the foot down to the ground, such as steel, rubber, concrete. The most slippery pair governs.",
        default=(),
        group="Ground",
        max_length=8,
    )
    friction: Annotated[float, number(0.05, 1)] | None = ask(
        "Tested friction",
        "From a pull test or an engineer. It never raises a published figure for the surfaces named.",
        default=None,
        group="Ground",
    )

    @field_validator("surfaces")
    @classmethod
    def _at_least_a_pair(cls, surfaces: tuple[str, ...]) -> tuple[str, ...]:
        if len(surfaces) == 1:
            raise ValueError("names one surface. Name the foot and the ground too, such as steel and concrete.")
        return surfaces

    def _frictions(self) -> list[tuple[float, str]]:
        found = [] if self.friction is None else [(self.friction, "as typed")]
        for upper, lower in pairwise(self.surfaces):
            if (published := pair_friction(upper, lower)) is not None:
                found.append((published, f"for {upper} on {lower} (EN 13814, second hand)"))
            elif self.friction is None:
                found.append((UNKNOWN_FRICTION, f"as a low guess: no figure is published for {upper} on {lower}"))
        return found or [(UNKNOWN_FRICTION, "as a low guess: no surfaces are named")]

    @property
    def friction_and_source(self) -> tuple[float, str]:
        return min(self._frictions())

    @property
    def lowest_friction(self) -> float:
        return self.friction_and_source[0]

    def friction_cautions(self) -> list[str]:
        friction, source = self.friction_and_source
        if "guess" in source:
            return [f"Friction is taken as {friction:g}, {source}. Name the surfaces, or type a tested figure."]
        if source == "as typed" and friction > 0.65:
            return [f"A friction of {friction:g} is above every published figure. Back it with a pull test."]
        return []


class Ground(Friction):
    allowable_bearing: Annotated[float, Quantity(PRESSURE, 100 * PSF, 100_000 * PSF)] = ask(
        "Allowable ground pressure", "The default suits firm, level ground.", default=1500 * PSF, group="Ground"
    )

    def ground_assumptions(self, display: Display) -> list[str]:
        friction, source = self.friction_and_source
        return [
            f"Friction is {friction:g}, {source}.",
            f"The ground is level and bears {display.show(self.allowable_bearing, PRESSURE)}.",
        ]
