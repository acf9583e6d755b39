"""The ground under rigid blocks, worked out from each block's whole load and where that acts.

The frame stands a block on five feet. Their sum and their moment are sound, but how they share the load is an accident
of that model, so no check may use it.
"""

import numpy as np

from foundation.units import AREA, FORCE, LENGTH, PRESSURE
from foundation.working import Formula
from structures.checks.rules import Rule, Trial
from structures.frame.model import Array
from structures.rigs.rig import Rig

BLOCK_BEARING = Rule(
    "bearing",
    "Ground bearing",
    "the {place} sinks into the ground",
    "Load over Meyerhof's effective area, which is centered on the load",
    {
        "N": (FORCE, "Load on the ground"),
        "B": (LENGTH, "Width of the block"),
        "D": (LENGTH, "Its depth"),
        "eB": (LENGTH, "Distance of the load from its center, across the width"),
        "eD": (LENGTH, "The same, front to back"),
        "pa": (PRESSURE, "Allowable ground pressure"),
    },
    (
        Formula("A", "max((B - 2 * eB) * (D - 2 * eD), B * D / 9)", AREA, "Area that bears, and a ninth if it rocks"),
        Formula("p", "N / A", PRESSURE, "Ground pressure"),
    ),
    demand="p",
    capacity="pa",
)


class Blocks:
    """A rig's blocks. `loads` are the upward reactions of all its feet, as (case, foot)."""

    def __init__(self, rig: Rig) -> None:
        self._allowable = rig.allowable_bearing
        self.names = list(dict.fromkeys(foot.name for foot in rig.feet if foot.under_block))
        places = np.array([foot.at[:2] for foot in rig.feet])
        self._feet = [np.flatnonzero([foot.name == name for foot in rig.feet]) for name in self.names]
        self._sides = np.array([np.ptp(places[feet], axis=0) for feet in self._feet])
        self._offsets = [places[feet] - places[feet].mean(axis=0) for feet in self._feet]

    def _resultants(self, loads: Array) -> tuple[Array, Array]:
        """(case, block): the whole load on each; and (case, block, xy): its moment about the block's center."""
        totals = np.column_stack([loads[:, feet].sum(axis=1) for feet in self._feet])
        moments = [loads[:, feet] @ offsets for feet, offsets in zip(self._feet, self._offsets, strict=True)]
        return totals, np.stack(moments, axis=1)

    def bearing(self, loads: Array) -> Trial:
        totals, moments = self._resultants(loads)
        off_center = np.abs(moments) / np.maximum(totals, 1e-9)[:, :, None]
        givens = {"N": totals, "B": self._sides[:, 0], "D": self._sides[:, 1], "pa": self._allowable}
        return Trial(BLOCK_BEARING, self.names, givens | {"eB": off_center[:, :, 0], "eD": off_center[:, :, 1]})

    def on_high_spots(self, loads: Array) -> Array:
        """The loads with each block on a high spot under its center, where friction does least against turning.

        Its corners take only what the moment needs.
        """
        if not self.names:
            return loads
        (totals, moments), shared = self._resultants(loads), loads.copy()
        for block, (feet, offsets) in enumerate(zip(self._feet, self._offsets, strict=True)):
            corners = np.maximum(moments[:, block] / self._sides[block] @ np.sign(offsets.round(6)).T, 0)
            is_center = ~offsets.round(6).any(axis=1)
            shared[:, feet] = corners + np.outer(totals[:, block] - corners.sum(axis=1), is_center)
        return shared
