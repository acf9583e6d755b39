"""An LED wall that stands on the ground or a deck, held up by rear frames and their ballast."""

import math
from dataclasses import replace
from itertools import pairwise
from typing import Annotated, ClassVar

from foundation.fields import FieldError, Quantity, ask
from foundation.units import FOOT, LENGTH, WEIGHT, Display
from structures.rigs.assembly import Assembly
from structures.rigs.ground import Ground
from structures.rigs.hanging import SCREEN_THICKNESS, Face, Size, belly_assumption
from structures.rigs.lowering import taken_off
from structures.rigs.masts import CANTILEVER_K
from structures.rigs.rig import Block, Foot, Member, Rig, State, Weight, brace_between
from structures.rigs.structure import BallastWeight, Count, Spot, Structure, TrussId, at_most
from structures.rigs.tubes import TubeBraces
from structures.trusses.section import Section
from structures.trusses.stock import Stock

_ROWS = 5
"""The wall bears on each upright at this many heights."""
_STARTER = """
frame_truss = "prolyte-h30v"
frames = 4
base_depth = "8 ft"
toe = "2 ft"
brace_height = "8 ft"
ballast_per_frame = "1500 lb"
surfaces = ["steel", "rubber", "concrete"]
screen = { width = "16 ft", height = "10 ft", weight = "1200 lb" }
"""


class GroundStack(Ground, Structure):
    KIND = "ground stack"
    FORM_ORDER = ("Screen", "Frames", "Ground", "Truss")
    MAIN_KEYS = ("frames", "base_depth", "toe", "screen.width", "screen.height", "screen.weight")
    STARTERS: ClassVar = {"Ground-stacked wall": _STARTER}
    AT_TRIM = "with the wall up"

    screen: Face = ask("Screen")
    frames: Annotated[int, Count(2, 24)] = ask(
        "Rear frames", "Each stands behind an equal share of the wall.", group="Frames"
    )
    base_depth: Annotated[float, Quantity(LENGTH, 2 * FOOT, 40 * FOOT)] = ask(
        "Base depth", "From the wall back to the rear foot.", group="Frames"
    )
    toe: Annotated[float, Quantity(LENGTH, 0, 20 * FOOT)] = ask(
        "Toe", "From the wall forward to the front foot.", default=0.0, group="Frames"
    )
    brace_height: Size | None = ask(
        "Brace height",
        "Where the brace from the rear foot meets the upright. Empty for none.",
        default=None,
        group="Frames",
    )
    tube_braces: TubeBraces | None = ask("Tube braces", default=None, group="Frames")
    ballast_per_frame: BallastWeight = ask(
        "Ballast per frame", "On the base, and fixed to it so that it lifts with it.", default=0.0, group="Frames"
    )
    ballast_at: Size | None = ask(
        "Ballast position", "Its center, behind the wall. Left empty, it is halfway back.", default=None, group="Frames"
    )
    deck_height: Annotated[float, Quantity(LENGTH, 0, 30 * FOOT)] = ask(
        "Deck height", "Zero on the ground.", default=0.0, group="Ground"
    )
    foot_pad: Size = ask("Pad under each foot", "The side of a square.", default=2 * FOOT, group="Ground")
    frame_truss: TrussId = ask("Frames", "Uprights, bases and braces.", group="Truss")

    @property
    def _ballast_at(self) -> float:
        return self.ballast_at or self.base_depth / 2

    def states(self, stock: Stock, display: Display) -> tuple[State, ...]:
        upright, base = self.section("frame_truss", "tower", stock), self.section("frame_truss", "beam", stock)
        screen, longer = self.screen, "lengthen base_depth"
        at_most("brace_height", self.brace_height or 0, screen.height, "is above the wall", "leave it out", display)
        at_most("ballast_at", self._ballast_at, self.base_depth, "is behind the rear foot", longer, display)
        if self.frames * upright.width > screen.width:
            fit = max(2, math.floor(screen.width / upright.width))
            raise FieldError(
                "frames", f"{self.frames} do not fit behind the wall. Use {fit} or fewer, or a wider wall."
            )
        if self.base_depth < 1.5 * upright.depth + SCREEN_THICKNESS:
            least = display.length(1.5 * upright.depth + SCREEN_THICKNESS)
            raise FieldError(
                "base_depth", f"{display.length(self.base_depth)} ends at the upright. Use {least} or more."
            )
        brace = self.tube_braces.section(stock.repetitive) if self.tube_braces else base
        states = [State("show trim", self._rig(upright, base, brace, True), self.deck_height + screen.height)]
        if screen.removable:
            states.append(taken_off(self._rig(upright, base, brace, False), [screen.type], 0.0, screen.time_to_remove))
        return tuple(states)

    def _rig(self, upright: Section, base: Section, brace: Section, walled: bool) -> Rig:
        """The wall's center plane is y = 0."""
        parts, screen, deck = Assembly(), self.screen, self.deck_height
        back, top, half = (SCREEN_THICKNESS + upright.depth) / 2, deck + screen.height, screen.width / 2
        places = [screen.width * (index + 0.5) / self.frames - half for index in range(self.frames)]
        for number, x in enumerate(places, 1):
            toe, foot, heel = (x, -self.toe, deck), (x, back, deck), (x, self.base_depth, deck)
            parts.members.append(Member(f"base of frame {number}", toe, heel, base, self.toe + self.base_depth))
            parts.members.append(
                Member(f"upright of frame {number}", foot, (x, back, top), upright, screen.height, CANTILEVER_K)
            )
            if self.brace_height:
                knee = (x, back, deck + self.brace_height)
                parts.members.append(brace_between(f"brace of frame {number}", heel, knee, brace))
            for end, at in (("front", toe), ("rear", heel)):
                parts.feet.append(
                    Foot(f"{end} foot of frame {number}", at, self.foot_pad**2, f"base of frame {number}")
                )
            parts.weights.append(self.ballast(self.ballast_per_frame, (x, self._ballast_at, deck), (x, back, top)))
        for left, right in pairwise(places):
            parts.link("rail", (left, back, top), (right, back, top), _rail(base))
        if walled:
            levels = [top - screen.height * row / (_ROWS - 1) for row in range(_ROWS)]
            screen.fix(parts, screen.type, (0.0, 0.0, top), [tuple((x, back, z) for x in places) for z in levels])
            share, middle = screen.weight / self.frames, levels[_ROWS // 2]
            parts.weights += [
                Weight(screen.type, (x, 0.0, deck), share, "panel", center=(x, back, middle)) for x in places
            ]
        if deck:
            parts.stand_on_deck(deck)
            parts.blocks.append(Block((-half, -self.toe - FOOT, 0.0), (half, self.base_depth + FOOT, deck)))
        parts.measure("Width", "front", (-half, 0, deck), (half, 0, deck))
        parts.measure("Height", "front", (-half, 0, deck), (-half, 0, top))
        parts.measure("Deck", "front", (half, 0, 0), (half, 0, deck))
        parts.measure("Base depth", "side", (0, 0, deck), (0, self.base_depth, deck))
        parts.measure("Toe", "side", (0, -self.toe, deck), (0, 0, deck))
        parts.measure("Brace height", "side", (0, back, deck), (0, back, deck + (self.brace_height or 0)))
        return parts.on(self)

    def ballast_spots(self) -> tuple[Spot, ...]:
        return (Spot(("ballast_per_frame",), "on each rear frame", self.frames),)

    @property
    def reach_key(self) -> str:
        return "base_depth"

    def assumptions(self, display: Display) -> list[str]:
        screen = self.screen
        lines = [
            f"The {screen.type} weighs {display.show(screen.weight, WEIGHT)}, stands on the frames' bases, "
            "and is clamped to every upright over its whole height. The clamps and panel locks are not checked.",
            *screen.removal_assumption(screen.type, display),
            "Rails along the top keep the frames upright sideways, with the wall up or down. "
            "They are not counted on to share wind on the wall's face between frames, so no frame may slide or tip.",
        ]
        if not screen.is_rigid:
            lines.append(belly_assumption(f"the {screen.type}", screen.belly))
        if self.tube_braces and self.brace_height:
            lines.append(self.tube_braces.assumption(display))
        if self.ballast_per_frame:
            weight, behind = display.show(self.ballast_per_frame, WEIGHT), display.length(self._ballast_at)
            fixed = f"{weight} of ballast is fixed on each frame, with its center {behind} behind the wall."
            lines.append(f"{fixed} {self.ballast_wind_assumption()}")
        pads = f"A pad {display.length(self.foot_pad)} square is under each foot."
        return [*lines, *self.ground_assumptions(display), pads]

    def cautions(self, display: Display) -> list[str]:
        found = self.screen.cautions(self.screen.type)
        if self.deck_height:
            found.append(
                "The deck is not checked. Have its supplier confirm that it takes these reactions, sideways too."
            )
        return [*found, *self.friction_cautions()]


def _rail(truss: Section) -> Section:
    """Stiff in the plane of the wall alone."""
    return replace(truss, inertia_minor=truss.inertia_minor / 1000, torsion_constant=truss.torsion_constant / 1000)
