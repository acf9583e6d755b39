"""Anything else that stands in one piece: faces, an optional roof, weights and a footprint."""

from typing import Annotated, ClassVar, Literal, Self

from pydantic import model_validator

from foundation.fields import FieldError, Name, Quantity, Switch, Table, ask
from foundation.units import FOOT, INCH, LENGTH, POUND, WEIGHT, Display
from structures.rigs.bodies import sketching
from structures.rigs.bodies.body import Body, Line, Tethering
from structures.rigs.bodies.faces import FixedFace, release_of, sails_of
from structures.rigs.bodies.standing import WEIGHT_HINT, OwnWeight, Standing, own_weight
from structures.rigs.bodies.tethers import Tethers
from structures.rigs.hanging import Load, Offset, Size
from structures.rigs.payload import LEAST_HINT, check_least, with_least
from structures.rigs.rig import Rig, Roof, State, Weight
from structures.rigs.structure import BallastWeight, Spot, at_most
from structures.trusses.stock import Stock

_Footprint = Annotated[float, Quantity(LENGTH, INCH, 200 * FOOT)]
_STARTER = """
weight = "80 lb"
ballast = "300 lb"
footprint_width = "4 ft"
footprint_depth = "4 ft"
surfaces = ["wood", "concrete"]
strike_time = "10 min"
face = [{ name = "sign", width = "4 ft", height = "8 ft" }]
"""


class OpenRoof(Table):
    """A roof with open sides, centered over the footprint."""

    NOUN = "a roof"
    STARTER = 'width = "6 ft"\ndepth = "6 ft"\neave = "8 ft"'

    width: Size = ask("Width")
    depth: Size = ask("Depth")
    eave: Size = ask("Eave height")
    rise: Annotated[float, Quantity(LENGTH, 0, 40 * FOOT)] = ask(
        "Rise", "To a ridge that runs front to back. Zero for a flat roof.", default=0.0
    )
    blocked: Switch = ask("Over half of the space beneath is blocked", "Any face counts as blocking it.", default=False)

    def roof(self, hemmed: bool) -> Roof:
        front_left, front_right, back_right, back_left = sketching.corners(self.width, self.depth, self.eave).values()
        shape: Literal["pitched", "sloped"] = "pitched" if self.rise else "sloped"
        return Roof(
            shape,
            self.width,
            self.depth,
            self.eave,
            self.rise,
            ((front_left, front_right), (back_left, back_right)),
            ("clear", "obstructed") if hemmed or self.blocked else ("clear",),
            closed_gables=True,
        )


class PlacedWeight(Table):
    """Payload, such as a speaker or a counterweight, at a place of its own."""

    NOUN = "a weight that is off center"
    STARTER = 'name = "speaker"\nweight = "40 lb"\nheight = "6 ft"\nback = "-1 ft"'

    name: Name = ask("Name")
    weight: Load = ask("Weight", "Give its size as a face too, if it catches wind.")
    least_weight: Load = ask("Least weight", LEAST_HINT, default=0.0)
    height: Annotated[float, Quantity(LENGTH, 0, 200 * FOOT)] = ask("Height of its center", default=0.0)
    right: Offset = ask("Right of center", "Left is negative.", default=0.0)
    back: Offset = ask("Behind center", "In front is negative.", default=0.0)

    @model_validator(mode="after")
    def _least_is_less(self) -> Self:
        check_least(self.least_weight, self.weight)
        return self

    def placed(self) -> Weight:
        return with_least(Weight(self.name, (self.right, self.back, self.height), self.weight), self.least_weight)


class Object(Standing):
    KIND = "object"
    MAIN_KEYS = ("weight", "footprint_width", "footprint_depth", "face")
    STARTERS: ClassVar = {"Anything else: a sign, prop or kiosk": _STARTER}
    FORM_ORDER = ("Size", "Faces", "Roof", "Other weights", "Ballast", "Guys", "Ground")

    weight: OwnWeight = ask("Weight", f"Centered over its footprint. {WEIGHT_HINT}", group="Size")
    footprint_width: _Footprint = ask("Footprint width", "Between the edges that it would tip over.", group="Size")
    footprint_depth: _Footprint = ask("Footprint depth", group="Size")
    face: tuple[FixedFace, ...] = ask("Faces", default=(), max_length=12)
    roof: OpenRoof | None = ask("Roof", default=None)
    load: tuple[PlacedWeight, ...] = ask("Other weights", default=(), max_length=12)
    ballast: BallastWeight = ask(
        "Ballast", "In all, centered on its base and fixed to it.", default=0.0, group="Ballast"
    )
    guys: Tethers | None = ask("Guys", default=None)

    @model_validator(mode="after")
    def _catches_wind(self) -> Self:
        if not self.face and not self.roof:
            raise FieldError(
                "face", "is missing. Add a face, with its width and height, for each part that catches wind."
            )
        return self

    @property
    def _height(self) -> float:
        """Of its frame: the highest face, or the eave."""
        return max([*(face.highest for face in self.face), self.roof.eave if self.roof else 0.0])

    def states(self, stock: Stock, display: Display) -> tuple[State, ...]:
        if roof := self.roof:
            at_most(
                ("roof", "rise"),
                roof.rise,
                roof.width / 2,
                "is steeper than the code's tables go",
                "ask an engineer",
                display,
            )
        states = [State("as set up", self._rig(False), max((face.highest for face in self.face), default=None))]
        if release := release_of(self.face):
            states.append(State("faces off", self._rig(True), None, release))
        return tuple(states)

    def _rig(self, released: bool) -> Rig:
        width, depth, height = self.footprint_width, self.footprint_depth, self._height
        sails, base = sails_of(self.face, released), tuple(sketching.corners(width, depth).values())
        lines: list[Line] = [*sketching.loop(base), *((corner, (0.0, 0.0, height / 2)) for corner in base)]
        lines.append(((0.0, 0.0, height / 2), (0.0, 0.0, height)))
        sizes = (
            sketching.across("Footprint", "front", -width / 2, width / 2),
            sketching.up("Height", -width / 2, 0.0, height),
            sketching.across("Footprint", "side", -depth / 2, depth / 2),
        )
        tethering = self.guys.footed(bool(sails)) if self.guys else Tethering()
        return self.rig(
            Body(tethering=tethering, lines=tuple(lines), flat_bottomed=True),
            feet=sketching.feet(width, -depth / 2, depth / 2),
            weights=(
                own_weight("object", self.weight, (0.0, 0.0, height / 2)),
                *(each.placed() for each in self.load),
                self.bags(self.ballast, (0.0, 0.0, 0.0)),
            ),
            sails=sails,
            roof=self.roof.roof(bool(sails)) if self.roof else None,
            guys=self.guys.from_corners(width, depth, height) if self.guys else (),
            ratings=self.ratings(height),
            dimensions=sizes,
        )

    def ballast_spots(self) -> tuple[Spot, ...]:
        base = Spot(("ballast",), "on its base", 1, 12_000 * POUND)
        return (base, self.guys.spot("guys", 4, base.most)) if self.guys else (base,)

    @property
    def reach_key(self) -> str:
        return "footprint_depth"

    def own_assumptions(self, display: Display) -> list[str]:
        lines = [
            f"It moves as one piece, and its own {display.show(self.weight, WEIGHT)} is centered over its footprint.",
            "Only the faces and any roof that are entered catch wind, with its ballast. None shields another.",
        ]
        if self.load:
            lines.append(
                "Its other weights count in full where they help to tip it, and hold it down only at their least."
            )
        if self.ballast:
            lines.append(f"{display.show(self.ballast, WEIGHT)} of ballast is centered on its base, and lifts with it.")
        if self.guys:
            lines.append(self.guys.assumption(4, "its top, over the corners of its footprint, at 45°", display))
        return lines

    def own_cautions(self, display: Display) -> list[str]:
        found = self.guys.cautions(self._height) if self.guys else []
        if len({face.faces for face in self.face}) == 1:
            found.append(
                "All its faces look one way, so it is taken as thin. If it has depth, add a face for its side."
            )
        if self.roof and self.face:
            found.append("Its roof is taken as open-sided. Closed on three sides it lifts more: describe it as a tent.")
        return found
