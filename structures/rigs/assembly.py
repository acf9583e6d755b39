"""A rig while its builder is putting it together."""

from dataclasses import dataclass, field, replace
from typing import Any

from structures.frame.model import Point
from structures.rigs.ground import Ground
from structures.rigs.rig import Block, Dimension, Foot, Guy, HeadBlock, Member, Rating, Rig, Roof, Sail, View, Weight
from structures.trusses.section import Section


@dataclass
class Assembly:
    members: list[Member] = field(default_factory=list)
    feet: list[Foot] = field(default_factory=list)
    weights: list[Weight] = field(default_factory=list)
    sails: list[Sail] = field(default_factory=list)
    head_blocks: list[HeadBlock] = field(default_factory=list)
    dimensions: list[Dimension] = field(default_factory=list)
    guys: list[Guy] = field(default_factory=list)
    blocks: list[Block] = field(default_factory=list)
    ratings: list[Rating] = field(default_factory=list)
    roof: Roof | None = None

    def link(self, name: str, start: Point, end: Point, like: Section) -> None:
        """Adds a bar that is not ours to check. It weighs nothing, so it never helps to hold the rig down."""
        if all((member.start, member.end) != (start, end) for member in self.members):
            self.members.append(Member(name, start, end, replace(like, weight=0.0), 0.1, role="link"))

    def stand_on_deck(self, height: float) -> None:
        """Counts a deck as the ground for each panel that reaches it."""
        self.sails = [replace(sail, floor=height) for sail in self.sails]

    def measure(self, label: str, view: View, start: Point, end: Point) -> None:
        if start != end:
            self.dimensions.append(Dimension(label, view, start, end))

    def rate(self, name: str, speed: float | None, top: float) -> None:
        if speed:
            self.ratings.append(Rating(name, speed, top))

    def on(self, ground: Ground) -> Rig:
        parts: dict[str, Any] = {
            key: tuple(value) if isinstance(value, list) else value for key, value in vars(self).items()
        }
        return Rig(
            friction=ground.lowest_friction,
            allowable_bearing=ground.allowable_bearing,
            may_be_a_deck=ground.may_be_a_deck,
            slope=ground.ground_slope,
            **parts,
        )
