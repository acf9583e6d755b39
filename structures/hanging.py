"""What hangs on a structure: screens, scrims and banners, and weights such as speakers and lights."""

import math
from typing import Annotated, Literal, Self

from pydantic import model_validator

from structures.frame.model import Point
from structures.rig import Box, Sail, Weight
from units import FOOT, HOUR, INCH, LENGTH, MINUTE, MPH, POUND, SPEED, TIME, WEIGHT, Display
from wind import signs
from wind.fields import AnyCase, FieldError, Name, Quantity, Switch, Table, ask, number

Size = Annotated[float, Quantity(LENGTH, 0.5 * FOOT, 200 * FOOT)]
Offset = Annotated[float, Quantity(LENGTH, -100 * FOOT, 100 * FOOT)]
Load = Annotated[float, Quantity(WEIGHT, 0, 50_000 * POUND)]
WorkTime = Annotated[float, Quantity(TIME, 0, 48 * HOUR)]

_POINT_SPACING = 4 * FOOT
_SCREEN_THICKNESS = 6 * INCH
_REMOVAL_TIMES = {"screen": 2 * HOUR, "scrim": 20 * MINUTE, "banner": 20 * MINUTE}


class Panel(Table):
    type: Annotated[Literal["screen", "scrim", "banner"], AnyCase()] = ask(
        "Type", "A screen is an LED wall or any other rigid panel.", default="screen"
    )
    width: Size = ask("Width")
    height: Size = ask("Height")
    weight: Load = ask(
        "Weight", "What really hangs, with bumpers and cable. It holds the rig down, so do not round it up."
    )
    top: Size = ask("Top at show trim", "Height of its top edge above the ground.")
    offset: Offset = ask("Off center", "To the right as the audience sees it. Left is negative.", default=0.0)
    restraint: Annotated[Literal["free", "tied", "guided"], AnyCase()] = ask(
        "Restraint",
        "Free: it can swing. Tied: its corners are tied to the towers, and untied to move. Guided: it runs in tracks.",
        default="free",
    )
    openness: Annotated[float, number(0, 0.9)] = ask(
        "Tested openness",
        "The open share of its area, 0 to 0.9, from a wind test. Seeing through it is not enough, "
        "and mesh with drape behind it is solid.",
        default=0.0,
        group="More about it",
    )
    wind_rating: Annotated[float, Quantity(SPEED, 5 * MPH, 250 * MPH)] | None = ask(
        "Maker's wind limit", "For the panels or their hoists, whichever is lower.", default=None, group="More about it"
    )
    hang_points: Annotated[float, number(2, 60)] | None = ask(
        "Hang points",
        "Evenly spaced from edge to edge. Left empty, they are 4 ft (1.2 m) apart at most.",
        default=None,
        group="More about it",
    )
    untie_time: WorkTime = ask(
        "Time to untie", "A tied panel takes as long to tie again.", default=MINUTE, group="More about it"
    )
    removable: Switch = ask("Can be taken off before a storm", default=True, group="More about it")
    removal_time: WorkTime | None = ask(
        "Time to take it off",
        "With everything else that hangs. Left empty: 2 h for a screen, 20 min for fabric.",
        default=None,
        group="More about it",
    )

    @model_validator(mode="after")
    def _whole_points(self) -> Self:
        if self.hang_points and self.hang_points % 1:
            raise FieldError("hang_points", f'"{self.hang_points:g}" is not a count. Use a whole number.')
        return self

    @property
    def time_to_remove(self) -> float:
        return _REMOVAL_TIMES[self.type] if self.removal_time is None else self.removal_time

    @property
    def time_to_free(self) -> float:
        return 2 * self.untie_time if self.restraint == "tied" else 0.0

    def hung(self, name: str, top: float, beam: float, ties: tuple[float, float]) -> tuple[Sail, list[Weight]]:
        """From a beam along x at height `beam`. A restrained panel also bears on the uprights at x = `ties`."""
        gaps = int(self.hang_points) - 1 if self.hang_points else math.ceil(self.width / _POINT_SPACING - 1e-3)
        points: tuple[Point, ...] = tuple(
            (self.offset + self.width * (index / gaps - 0.5), 0.0, beam) for index in range(gaps + 1)
        )
        bottom = max(top - self.height, 0.0)
        sail = Sail(
            name,
            (self.offset, 0.0, top),
            self.width,
            self.height,
            hangs_from=points,
            tied_to=() if self.restraint == "free" else tuple((x, 0.0, bottom) for x in ties),
            weight=self.weight,
            thickness=_SCREEN_THICKNESS if self.type == "screen" else 0.0,
            openness=self.openness,
            rating=self.wind_rating,
        )
        shares = [0.5, *[1.0] * (gaps - 1), 0.5]
        return sail, [Weight(name, at, self.weight * s / gaps, "panel") for at, s in zip(points, shares, strict=True)]

    def assumptions(self, name: str, display: Display) -> list[str]:
        how = {
            "free": "hangs free, so all its wind reaches the frame where it hangs",
            "tied": "is tied, so its wind acts at its center; it counts as free while it moves",
            "guided": "is guided, so its wind acts at its center",
        }
        lines = [f"The {name} weighs {display.show(self.weight, WEIGHT)} and {how[self.restraint]}."]
        if self.removable and self.removal_time is None:
            lines.append(f"Taking the {name} off takes {display.duration(self.time_to_remove)} (a default: time it).")
        return lines

    def cautions(self, name: str) -> list[str]:
        if signs.is_solid(self.openness):
            return []
        return [
            f"The {name} counts as an open sign, {self.openness:.0%} open. Fine mesh, and wet mesh, "
            "catch far more than their open area suggests: keep this figure only if it comes from a wind test."
        ]


class Hung(Table):
    """A weight that hangs from a beam and travels with it."""

    NOUN = "a speaker, light or other weight"
    STARTER = 'name = "Speakers"\nweight = "200 lb"\nwidth = "2 ft"\nheight = "3 ft"'

    name: Name = ask("Name")
    weight: Load = ask("Weight")
    offset: Offset = ask("Off center", "To the right as the audience sees it. Left is negative.", default=0.0)
    width: Size | None = ask("Width", "With its height, for the wind it catches.", default=None)
    height: Size | None = ask("Height", "From the beam to its lowest point.", default=None)
    depth: Size | None = ask("Depth", "Left empty, it is as deep as it is wide.", default=None)

    @model_validator(mode="after")
    def _whole_size(self) -> Self:
        missing = [key for key in ("width", "height") if getattr(self, key) is None]
        if missing and (self.width or self.height or self.depth):
            raise FieldError(missing[0], "is missing. Give both width and height, so that its wind can be counted.")
        return self

    def at(self, point: Point) -> Weight:
        box = Box(self.width, self.depth or self.width, self.height) if self.width and self.height else None
        return Weight(self.name, point, self.weight, box=box)

    def cautions(self) -> list[str]:
        if self.width:
            return []
        return [f'"{self.name}" has no size, so its weight helps and it catches no wind. Enter its width and height.']
