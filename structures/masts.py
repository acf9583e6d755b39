"""What the towers of every kind have in common: their head blocks, and the length that can buckle."""

import math
from typing import Annotated

from structures.trusses.section import Section
from units import FOOT, INCH, KIP, LENGTH, MOMENT, SMALL_LENGTH, Display
from wind.fields import Quantity, Table, ask

CANTILEVER_K = 2.1
TowerHeight = Annotated[float, Quantity(LENGTH, 6 * FOOT, 100 * FOOT)]
HeadMoment = Annotated[float, Quantity(MOMENT, 0.1 * KIP * FOOT, 500 * KIP * FOOT)]


def portal_k(tower: Section, height: float, beam: Section, span: float) -> float:
    """For a tower pinned at its foot in a frame that sways: the alignment chart's closed form, with G at the top."""
    softness = tower.modulus * tower.inertia_major / height / (beam.modulus * beam.inertia_major / span)
    return max(CANTILEVER_K, math.sqrt(4 + 1.6 * softness))


class HeadBlocks(Table):
    head_block_moment: HeadMoment = ask(
        "Head block, allowable moment",
        "The default is for two aluminum C6×3.63 channels.",
        default=14.535 * KIP * FOOT,
        group="Truss",
    )
    head_block_span: Annotated[float, Quantity(SMALL_LENGTH, 6 * INCH, 96 * INCH)] = ask(
        "Head block span", default=29 * INCH, group="Truss"
    )

    def head_block_assumption(self, display: Display) -> str:
        return (
            f"Each head block spans {display.show(self.head_block_span, SMALL_LENGTH)} "
            f"and is good for {display.show(self.head_block_moment, MOMENT)}. Hoists and slings are not checked."
        )
