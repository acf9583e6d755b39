"""Slewing of one plate, block or flat-bottomed object that bears on flat ground, and not only at its corners.

Its load is spread evenly over Meyerhof's effective area, where friction has less lever than at the corners.
"""

import numpy as np

from foundation.units import FORCE, LENGTH, MOMENT, NUMBER
from foundation.working import Formula
from structures.checks.rules import Rule, Trial
from structures.frame.model import Array

FLAT_SLEWING = Rule(
    "sliding",
    "Slewing",
    "it slews around on its {place}",
    "Friction against turning, spread evenly over the area that bears, with the factor on the twist",
    {
        "Mz": (MOMENT, "Moment of the wind about the pivot, in plan"),
        "Mc": (MOMENT, "The twist: its moment about the center of that area"),
        "N": (FORCE, "Load on the ground"),
        "r": (LENGTH, "Mean distance of that area from the pivot"),
        "μ": (NUMBER, "Friction"),
        "S": (NUMBER, "Stability factor"),
    },
    (
        Formula("Ms", "Mz + (S - 1) * Mc", MOMENT, "Slewing moment"),
        Formula("Mf", "0.99 * μ * N * r", MOMENT, "Moment of friction, less 1% for pivots between those tried"),
    ),
    demand="Ms",
    capacity="Mf",
)
_TURNS = np.linspace(0, np.pi, 12, endpoint=False)
_RADII = (0.1, 0.2, 0.3, 0.45, 0.6, 0.8, 1, 1.3, 1.8, 3)
_PIVOTS = np.concatenate([[(0.0, 0.0)], *(r * np.c_[np.cos(_TURNS), np.sin(_TURNS)] for r in _RADII)])
"""From the center of the area, in halves of its diagonal. Each stands for its opposite too."""
_NARROWEST = 0.1
"""Of a side: what still bears when it has rocked onto its edge."""


def flat_slewing(name: str, sides: Array, force: Array, moment: Array, friction: float, factor: float) -> Trial:
    """`force` and `moment` are (case, xyz): all that the base puts on the ground, about the middle of its underside."""
    load = np.maximum(-force[:, 2:], 0)
    off_center = np.clip(moment[:, [1, 0]] * (1, -1) / np.maximum(load, 1e-9), -sides / 2, sides / 2)
    bearing = np.maximum(sides - 2 * np.abs(off_center), _NARROWEST * sides)
    twist = np.abs(moment[:, 2:] - off_center[:, :1] * force[:, 1:2] + off_center[:, 1:] * force[:, :1])
    pivots = np.linalg.norm(bearing, axis=1)[:, None, None] / 2 * _PIVOTS
    by_push = np.abs(pivots[:, :, 0] * force[:, 1:2] - pivots[:, :, 1] * force[:, :1])
    givens = {"Mz": twist + by_push, "Mc": twist, "N": load, "r": mean_distance(pivots, bearing[:, None])}
    return Trial(FLAT_SLEWING, [name] * len(_PIVOTS), givens | {"μ": friction, "S": factor})


def mean_distance(points: Array, sides: Array) -> Array:
    """From each point (..., xy) to a rectangle with these sides that is centered on the origin."""
    (left, front), (right, back) = (np.moveaxis(edge * sides / 2 - points, -1, 0) for edge in (-1, 1))
    total = _distances(right, back) - _distances(left, back) - _distances(right, front) + _distances(left, front)
    mean: Array = total / sides.prod(axis=-1)
    return mean


def _distances(x: Array, y: Array) -> Array:
    """The integral of the distance from the origin, over the rectangle that reaches from there to (x, y)."""
    along_x = x * x * x * np.arcsinh(y / np.maximum(np.abs(x), 1e-12))
    along_y = y * y * y * np.arcsinh(x / np.maximum(np.abs(y), 1e-12))
    integral: Array = x * y * np.hypot(x, y) / 3 + (along_x + along_y) / 6
    return integral
