"""Two towers and a beam, on braced outriggers, carrying a screen, scrim or banner."""

import math
from dataclasses import dataclass
from typing import Annotated, Literal

from structures.ground import Ground
from structures.hanging import Hung, Panel, Size
from structures.lowering import SAME_HEIGHT, Descent, Hoisted
from structures.rig import Dimension, Foot, HeadBlock, Member, Move, Rig, State, Weight
from structures.structure import Structure, TrussId
from structures.trusses.section import Section
from structures.trusses.stock import Stock
from units import FOOT, INCH, KIP, LENGTH, MOMENT, POUND, SMALL_LENGTH, WEIGHT, Display
from wind.fields import AnyCase, FieldError, Quantity, ask

CANTILEVER_K = 2.1
_ABOVE_BEAM = 2 * FOOT
"""How far a panel's top may stand above the beam's centerline, as it does when it is hung on the beam's face."""
_SIDES = (("left", -1), ("right", 1))


@dataclass(frozen=True)
class _Trusses:
    tower: Section
    beam: Section
    base: Section


class GoalPost(Hoisted, Ground, Structure):
    KIND = "goal post"
    FORM_ORDER = ("Frame", "Screen", "Lowering", "Weights", "Ground", "Truss")
    BALLAST_KEY = "ballast_per_tower"
    BALLAST_PLACE = "at the base of each tower"
    STARTER = """
tower_truss = "applied-16-tower"
beam_truss = "applied-16"
base_truss = "applied-16"
tower_height = "26 ft"
tower_spacing = "18 ft"
beam_height = "24 ft"
outrigger = "8 ft"
brace_height = "8 ft"
ballast_per_tower = "1100 lb"
surfaces = ["steel", "rubber", "concrete"]
lowering = "beam"

[screen]
width = "16 ft"
height = "9 ft"
weight = "1100 lb"
top = "24 ft"
"""

    tower_height: Annotated[float, Quantity(LENGTH, 6 * FOOT, 100 * FOOT)] = ask("Tower height", group="Frame")
    tower_spacing: Annotated[float, Quantity(LENGTH, 4 * FOOT, 120 * FOOT)] = ask(
        "Tower spacing", "Center to center.", group="Frame"
    )
    beam_height: Size = ask("Beam height", "Its centerline, at show trim.", group="Frame")
    outrigger: Annotated[float, Quantity(LENGTH, FOOT, 40 * FOOT)] = ask(
        "Outrigger", "From the tower's center to the foot, front and back.", group="Frame"
    )
    brace_height: Annotated[float, Quantity(LENGTH, FOOT, 60 * FOOT)] = ask(
        "Brace height", "Where the braces from the outrigger feet meet the tower.", group="Frame"
    )
    ballast_per_tower: Annotated[float, Quantity(WEIGHT, 0, 100_000 * POUND)] = ask(
        "Ballast per tower", "At the tower base, and fixed to it so that it lifts with it.", default=0.0, group="Frame"
    )
    screen: Panel = ask("Screen")
    lowering: Annotated[Literal["beam", "hoists", "none"], AnyCase()] = ask(
        "How it lowers",
        "Beam: the beam rides down the towers. Hoists: the beam stays up and the screen comes down under it.",
        default="none",
        group="Lowering",
    )
    load: tuple[Hung, ...] = ask("Weights", default=(), max_length=40)
    tower_truss: TrussId = ask("Towers", group="Truss")
    beam_truss: TrussId = ask("Beam", group="Truss")
    base_truss: TrussId = ask("Base", "Outriggers, braces and the cross truss at the ground.", group="Truss")
    head_block_moment: Annotated[float, Quantity(MOMENT, 0.1 * KIP * FOOT, 500 * KIP * FOOT)] = ask(
        "Head block, allowable moment",
        "The default is for two aluminum C6×3.63 channels.",
        default=14.535 * KIP * FOOT,
        group="Truss",
    )
    head_block_span: Annotated[float, Quantity(SMALL_LENGTH, 6 * INCH, 96 * INCH)] = ask(
        "Head block span", default=29 * INCH, group="Truss"
    )
    foot_pad: Size = ask("Pad under each outrigger foot", "The side of a square.", default=2 * FOOT, group="Ground")
    base_pad: Size = ask("Pad under each tower", "The side of a square.", default=4 * FOOT, group="Ground")

    def states(self, stock: Stock, display: Display) -> tuple[State, ...]:
        trusses = _Trusses(
            self.section("tower_truss", "tower", stock),
            self.section("beam_truss", "beam", stock),
            self.section("base_truss", "beam", stock),
        )
        self._check_geometry(trusses, display)
        screen, (lowest, stop) = self.screen, self._lowest_top(trusses)
        descent = Descent(
            screen.type,
            screen.top,
            lowest,
            stop,
            lands=lowest <= screen.height + SAME_HEIGHT,
            rig_at=lambda top: self._rig(trusses, top),
            tied=screen.restraint == "tied",
            handling_time=screen.time_to_free,
        )
        states = self.descend(descent, display)
        if screen.removable:
            what = f"the {screen.type}" + (" and everything else that hangs from the beam" if self.load else "")
            done = f"the {screen.type} is off"
            move = Move(f"Take off {what}.", done, self.travel_time(descent, lowest), screen.time_to_remove)
            states.append(State("removed", self._rig(trusses, None), None, move, "offered", landmark=True))
        return tuple(states)

    def _check_geometry(self, trusses: _Trusses, display: Display) -> None:
        screen, show = self.screen, display.length

        def at_most(path: str | tuple[str | int, ...], value: float, most: float, fault: str, other: str) -> None:
            if value > most + 1e-3:
                raise FieldError(path, f"{show(value)} {fault}. Use {show(most)} or less, or {other}.")

        at_most("beam_height", self.beam_height, self.tower_height, "is above the towers", "raise tower_height")
        under_beam = self.beam_height - trusses.beam.depth / 2
        at_most("brace_height", self.brace_height, under_beam, "runs into the beam", "raise beam_height")
        highest = self.beam_height + min(_ABOVE_BEAM, screen.height / 4)
        at_most(("screen", "top"), screen.top, highest, "is too high to hang from the beam", "raise beam_height")
        at_most(("screen", "height"), screen.height, screen.top, "goes below the ground", "raise its top")
        at_most(("screen", "width"), screen.width, self.tower_spacing, "is wider than the frame", "widen tower_spacing")
        room = (self.tower_spacing - screen.width) / 2
        at_most(("screen", "offset"), abs(screen.offset), room, "off center is past a tower", "widen tower_spacing")
        for index, load in enumerate(self.load):
            half = self.tower_spacing / 2
            at_most(("load", index, "offset"), abs(load.offset), half, "off center is past a tower", "widen the frame")
            at_most(("load", index, "height"), load.height or 0, under_beam, "goes below the ground", "raise the beam")

    def _lowest_top(self, trusses: _Trusses) -> tuple[float, str]:
        screen = self.screen
        if self.lowering == "none":
            return screen.top, 'lowering is "none"'
        stops = [(screen.height, "it lands")]
        if self.lowering == "beam":
            above = screen.top - self.beam_height + trusses.beam.depth / 2
            stops.append((self.brace_height + above, "the beam meets the braces"))
            stops += [(load.height + above, f"{load.name} lands") for load in self.load if load.height]
        lowest, stop = max(stops, key=lambda candidate: candidate[0])
        return min(lowest, screen.top), stop

    def _rig(self, trusses: _Trusses, top: float | None) -> Rig:
        """With the panel's top at `top`, or bare."""
        half, reach = self.tower_spacing / 2, self.outrigger
        beam = self.beam_height - (self.screen.top - top if top is not None and self.lowering == "beam" else 0.0)
        sails = []
        hung: list[Weight] = []
        if top is not None:
            sail, hung = self.screen.hung(self.screen.type, top, beam, (-half, half))
            sails.append(sail)
            hung += [load.at((load.offset, 0.0, beam)) for load in self.load]
        members = [
            Member("beam", (-half, 0.0, beam), (half, 0.0, beam), trusses.beam, 2 * half),
            Member("cross truss", (-half, 0.0, 0.0), (half, 0.0, 0.0), trusses.base, 2 * half),
        ]
        feet, ballast, blocks = [], [], []
        for side, sign in _SIDES:
            x = sign * half
            base, knee, sleeve = (x, 0.0, 0.0), (x, 0.0, self.brace_height), (x, 0.0, beam)
            lifted = trusses.beam.weight * half + sum(w.force * (1 + w.at[0] / x) / 2 for w in hung)
            free_length = max(beam, self.tower_height / CANTILEVER_K)
            head = (x, 0.0, self.tower_height)
            members.append(
                Member(f"{side} tower", base, head, trusses.tower, free_length, CANTILEVER_K, chain_load=lifted)
            )
            feet.append(Foot(f"{side} tower base", base, self.base_pad**2))
            for end, y in (("front", -reach), ("back", reach)):
                tip, length = (x, y, 0.0), math.hypot(reach, self.brace_height)
                members.append(Member(f"{end} {side} outrigger", base, tip, trusses.base, reach))
                members.append(Member(f"{end} {side} brace", tip, knee, trusses.base, length, pinned=True))
                feet.append(Foot(f"{end} {side} foot", tip, self.foot_pad**2))
            ballast.append(Weight("ballast", base, self.ballast_per_tower, "ballast"))
            direct = sum(weight.force for weight in hung if abs(weight.at[0] - x) < 1e-3)
            span, moment = self.head_block_span, self.head_block_moment
            blocks.append(HeadBlock(f"{side} head block", sleeve, ("beam",), span, moment, direct))
        return Rig(
            tuple(members),
            tuple(feet),
            self.lowest_friction,
            self.allowable_bearing,
            weights=(*hung, *ballast),
            sails=tuple(sails),
            head_blocks=tuple(blocks),
            dimensions=self._dimensions(beam, top),
        )

    def _dimensions(self, beam: float, top: float | None) -> tuple[Dimension, ...]:
        half = self.tower_spacing / 2
        dimensions = [
            Dimension("Tower spacing", "front", (-half, 0, 0), (half, 0, 0)),
            Dimension("Beam height", "front", (-half, 0, 0), (-half, 0, beam)),
            Dimension("Tower height", "front", (-half, 0, 0), (-half, 0, self.tower_height)),
            Dimension("Outrigger", "side", (half, 0, 0), (half, self.outrigger, 0)),
            Dimension("Brace height", "side", (half, 0, 0), (half, 0, self.brace_height)),
        ]
        if top is not None:
            right = self.screen.offset + self.screen.width / 2
            dimensions.append(Dimension("Top", "front", (right, 0, 0), (right, 0, top)))
        return tuple(dimensions)

    def assumptions(self, display: Display) -> list[str]:
        lines = self.screen.assumptions(self.screen.type, display)
        if self.ballast:
            weight = display.show(self.ballast, WEIGHT)
            lines.append(f"{weight} of ballast is fixed {self.BALLAST_PLACE}. Wind on the ballast is not counted.")
        return [
            *lines,
            *self.ground_assumptions(display),
            f"A pad {display.length(self.base_pad)} square is under each tower, "
            f"and one {display.length(self.foot_pad)} square under each outrigger foot.",
            "A cross truss joins the tower bases, and the beam's sleeve blocks make rigid corners.",
            f"Each head block spans {display.show(self.head_block_span, SMALL_LENGTH)} "
            f"and is good for {display.show(self.head_block_moment, MOMENT)}. Hoists and slings are not checked.",
        ]

    def cautions(self, display: Display) -> list[str]:
        loads = [caution for load in self.load for caution in load.cautions()]
        return [*self.screen.cautions(self.screen.type), *loads, *self.ground_cautions()]
