"""Crank lifts and tripods: one mast with a load on top, or a pair with the load between them."""

import math
from abc import abstractmethod
from dataclasses import replace
from typing import Annotated, ClassVar, Literal

from foundation.fields import AnyCase, FieldError, Quantity, ask
from foundation.units import FOOT, INCH, LENGTH, MINUTE, MPH, POUND, SMALL_LENGTH, WEIGHT, Display
from structures.rigs.bodies import sketching
from structures.rigs.bodies.body import WORST_SHARE, Body, Line, Side, Stated, Wall
from structures.rigs.bodies.standing import WEIGHT_HINT, OwnWeight, Standing, own_weight
from structures.rigs.hanging import Load, WorkTime
from structures.rigs.payload import check_least, with_least
from structures.rigs.rig import Block, Foot, Move, Rig, State, Weight
from structures.rigs.structure import BallastWeight, Count, Spot, at_most
from structures.trusses.stock import Stock
from wind.shapes import EDGE_COEFFICIENT, TUBE_COEFFICIENT

_Height = Annotated[float, Quantity(LENGTH, 2 * FOOT, 30 * FOOT)]
_Spread = Annotated[float, Quantity(LENGTH, FOOT, 16 * FOOT)]
_LoadSize = Annotated[float, Quantity(LENGTH, INCH, 50 * FOOT)]
_MastWidth = Annotated[float, Quantity(SMALL_LENGTH, INCH / 2, 24 * INCH)]
_BOX = Stated(1.4, "A box face-on, up to seven times as long as it is wide")
_LED_WALL = "an LED wall on stands is for indoors, since wind bends such masts and ballast only adds to their load"
_LOAD_KEYS = ("load", "load_weight", "load_width", "load_height")
_LIFT = """
height = "16 ft"
footprint_width = "6 ft"
footprint_depth = "6 ft"
weight = "200 lb"
load_weight = "150 lb"
load_width = "2 ft"
load_height = "3 ft"
lowest = "7 ft"
surfaces = ["steel", "wood", "concrete"]
strike_time = "20 min"
"""
_TRIPOD = """
height = "8 ft"
leg_spread = "4 ft"
weight = "10 lb"
load_weight = "35 lb"
load_width = "15 in"
load_height = "26 in"
ballast = "30 lb"
surfaces = ["rubber", "concrete"]
strike_time = "2 min"
"""


class Stand(Standing):
    """The keys and the wind that both kinds share."""

    FORM_ORDER = ("Size", "Load", "Ballast", "Ground")
    NOT_CHECKED = "The strength of its mast and legs"
    USUAL_RATING = (31 * MPH, "that is when one maker of lifts has its load lowered")
    STRIKE = Move("Keep people away, lower it, take off its load and lay it down.", "it is taken down")
    MAST: ClassVar[Stated]
    HEAVIEST: ClassVar[float]

    height: _Height = ask("Height", "To the top of its load.", group="Size")
    weight: OwnWeight = ask("Weight of one stand", WEIGHT_HINT, group="Size")
    mast_width: _MastWidth = ask("Width of the mast", default=1.5 * INCH, group="Size")
    stands: Annotated[int, Count(1, 2)] = ask(
        "Stands under the load", "Two have a bar or truss between them.", default=1, group="Size"
    )
    load: Annotated[Literal["lights or speakers", "banner", "LED wall"], AnyCase()] = ask(
        "It carries", default="lights or speakers", group="Load"
    )
    load_weight: Load = ask("Weight of the load", "In all, with any bar or truss. Do not round it up.", group="Load")
    least_load_weight: Load | None = ask(
        "Least weight of the load",
        "The lightest that it is ever raised, such as a bar with no lamps. Only this much holds it down. "
        "Left empty, lights between two stands count for nothing, and any other load is taken to be one piece.",
        default=None,
        group="Load",
    )
    load_width: _LoadSize = ask("Width of the load", "Of its outline, which is taken as solid.", group="Load")
    load_height: _LoadSize = ask("Height of the load", group="Load")
    load_depth: _LoadSize = ask("Depth of the load", default=1.5 * FOOT, group="Load")
    arm: Annotated[float, Quantity(LENGTH, 0, 4 * FOOT)] = ask(
        "Load ahead of center", "From the middle of the footprint to that of the load.", default=0.0, group="Load"
    )
    lowest: _Height | None = ask(
        "Height when lowered", "To the top of its load. Left empty, it is not lowered.", default=None, group="Load"
    )
    lowering_time: WorkTime = ask("Time to lower it", default=2 * MINUTE, group="Load")
    ballast: BallastWeight = ask(
        "Ballast on each stand", "In all, shared evenly among its legs and fixed to them.", default=0.0, group="Ballast"
    )

    @abstractmethod
    def feet(self) -> tuple[Foot, ...]:
        """Those of one stand, about its mast."""

    def states(self, stock: Stock, display: Display) -> tuple[State, ...]:
        at_most("load_height", self.load_height, self.height, "goes below the ground", "raise height", display)
        check_least(self._least_load, self.load_weight, "load_weight")
        states = [State("as set up", self._rig(self.height), self.height)]
        if self.lowest:
            at_most("lowest", self.lowest, self.height - INCH, "is not below its height", "leave it out", display)
            if self.lowest < self.load_height - 1e-3:
                least = display.length(self.load_height)
                raise FieldError("lowest", f"puts the load below the ground. Use {least} or more.")
            top = display.length(self.lowest)
            move = Move(f"Lower it until its top is at {top}.", f"it is down to {top}", 0.0, self.lowering_time)
            states.append(State("lowered", self._rig(self.lowest), self.lowest, move))
        return tuple(states)

    @property
    def _depth(self) -> float:
        return INCH if self.load == "banner" else self.load_depth

    def _one_stand(self, top: float) -> Rig:
        """With its share of the load. A bar between two is not counted on to keep either upright."""
        middle, area = (0.0, -self.arm, top - self.load_height / 2), self.load_width * self.load_height
        if self.load == "lights or speakers":
            front = Side("front of the load", "y", area / self.stands, middle, top, _BOX)
        else:
            share, wall = 1.0 if self.stands == 1 else WORST_SHARE, Wall(self.load_width, self.load_height, top)
            front = Side(self.load, "y", area * share, middle, top, wall, quartering=1.0)
        end = Side("side of the load", "x", self._depth * self.load_height / self.stands, middle, top, _BOX)
        load = with_least(own_weight("load", self.load_weight / self.stands, middle), self._least_load / self.stands)
        return self._mast(top, (front, end), (load,))

    @property
    def _least_load(self) -> float:
        if self.least_load_weight is not None:
            return self.least_load_weight
        return 0.0 if self.stands == 2 and self.load == "lights or speakers" else self.load_weight

    def _mast(self, top: float, sides: tuple[Side, ...] = (), weights: tuple[Weight, ...] = ()) -> Rig:
        """One stand with these sides and weights on it."""
        mast = Side("mast, from the front", "y", self.mast_width * top, (0.0, 0.0, top / 2), top, self.MAST)
        stand = own_weight("stand", self.weight, (0.0, 0.0, top / 3))
        return self.rig(
            Body(sides=(*sides, mast, replace(mast, name="mast, from the side", axis="x")), outside=self._outside),
            feet=self.feet(),
            weights=(stand, *weights, self.bags(self.ballast, (0.0, 0.0, 0.0))),
            ratings=self.ratings(top),
        )

    def _as_loaded(self, top: float) -> tuple[Rig, ...]:
        """Lights and speakers may not all be there to hold it down, so their stand must stay up with none too."""
        if self.load != "lights or speakers":
            return (self._one_stand(top),)
        return self._one_stand(top), replace(self._mast(top), loading="with no load on it")

    @property
    def _outside(self) -> str:
        return _LED_WALL if self.load == "LED wall" else ""

    def _rig(self, top: float) -> Rig:
        feet, half, bottom = [foot.at for foot in self.feet()], self.load_width / 2, top - self.load_height
        masts, lines = (0.0,) if self.stands == 1 else (-half, half), list[Line]()
        for x in masts:
            lines.append(((x, 0.0, 0.0), (x, 0.0, top)))
            lines += [((x + foot[0], foot[1], 0.0), (x, 0.0, min(top / 3, 3 * FOOT))) for foot in feet]
        (left, right), (front, back) = ((min(along), max(along)) for along in list(zip(*feet, strict=True))[:2])
        sizes = (
            sketching.up("Height", masts[0] + left, 0.0, top),
            sketching.up("Load", half, bottom, top),
            sketching.across("Feet", "front", masts[0] + left, masts[0] + right),
            sketching.across("Load", "front", -half, half),
            sketching.across("Feet", "side", front, back),
        )
        return self.rig(
            Body(lines=tuple(lines), outside=self._outside),
            weights=tuple(self.bags(self.ballast, (x, 0.0, 0.0)) for x in masts),
            blocks=(Block((-half, -self.arm - self._depth / 2, bottom), (half, -self.arm + self._depth / 2, top)),),
            ratings=self.ratings(top),
            dimensions=sizes,
            parts=self._as_loaded(top),
        )

    def refusal(self, display: Display) -> str:
        if not self._outside:
            return ""
        return f"This is outside the method: {_LED_WALL}. Outdoors, use a goal post or a ground stack."

    def unused_keys(self) -> tuple[str, ...]:
        unused = [] if self.lowest else ["lowering_time"]
        return (*unused, "load_depth") if self.load == "banner" else tuple(unused)

    def ballast_spots(self) -> tuple[Spot, ...]:
        place = "on its legs, in all" if self.stands == 1 else "on the legs of each stand"
        return (Spot(("ballast",), place, self.stands, self.HEAVIEST),)

    def own_assumptions(self, display: Display) -> list[str]:
        lines = [
            f"Its load weighs {display.show(self.load_weight, WEIGHT)}, is within its maker's rating, and is fixed so "
            "that it cannot swing. The mast is plumb, and every leg is fully out and locked."
        ]
        if self._least_load < self.load_weight:
            least = display.show(self._least_load, WEIGHT)
            lines.append(f"Only {least} of that is counted on to hold it down, since lamps may be missing.")
        else:
            lines.append("Its load is never raised any lighter, as a bar with its lamps off would be.")
        if self.stands == 2:
            lines.append("The load is centered between the two stands, and each must stay up by itself.")
        return lines

    def own_cautions(self, display: Display) -> list[str]:
        found = ["Read its manual: many stands are for indoors only, or limit the area that the load may have."]
        if self.least_load_weight is None and self._least_load < self.load_weight:
            found.append("None of its load is counted on to hold it down. Enter the bare bar as least_load_weight.")
        if self.ballast:
            found.append("Ballast lets wind bend the mast harder than its maker may have allowed for. Ask the maker.")
        return found


class CrankLift(Stand):
    KIND = "crank lift"
    MAIN_KEYS = ("height", "footprint_width", "footprint_depth", "weight", *_LOAD_KEYS)
    STARTERS: ClassVar = {"Crank lift": _LIFT}
    MAST = Stated(EDGE_COEFFICIENT, "A slender square mast")
    HEAVIEST = 600 * POUND

    footprint_width: _Spread = ask("Footprint width", "Between the feet of its outriggers.", group="Size")
    footprint_depth: _Spread = ask("Footprint depth", group="Size")
    mast_width: _MastWidth = ask("Width of the mast", default=4 * INCH, group="Size")

    def feet(self) -> tuple[Foot, ...]:
        return sketching.feet(self.footprint_width, -self.footprint_depth / 2, self.footprint_depth / 2)


class Tripod(Stand):
    KIND = "tripod"
    MAIN_KEYS = ("height", "leg_spread", "weight", *_LOAD_KEYS)
    STARTERS: ClassVar = {"Speaker or lights on a tripod": _TRIPOD}
    MAST = Stated(TUBE_COEFFICIENT, "One round tube")
    HEAVIEST = 150 * POUND

    leg_spread: _Spread = ask("Leg spread", "From one foot to the next.", group="Size")

    def feet(self) -> tuple[Foot, ...]:
        """Two in front, so that the worst edge faces the load's front."""
        half, inside = self.leg_spread / 2, self.leg_spread / (2 * math.sqrt(3))
        places = {"left": (-half, -inside, 0.0), "right": (half, -inside, 0.0), "back": (0.0, 2 * inside, 0.0)}
        return tuple(Foot(f"{name} foot", at, 0.0) for name, at in places.items())
