"""Overturning and sliding of the whole rig as a rigid body. Demands here are linear in the wind load."""

import numpy as np

from structures.frame.model import Array
from structures.rig import Rig
from structures.rules import Rule, Trial
from units import FORCE, LENGTH, MOMENT, NUMBER, WEIGHT
from wind.working import Formula

OVERTURNING = Rule(
    "overturning",
    "Overturning",
    "it tips over",
    "Rigid body about each tipping edge",
    {
        "W": (WEIGHT, "Weight inside the edge, with ballast"),
        "a": (LENGTH, "Its center's distance from the edge"),
        "Mg": (MOMENT, "Moment of weight that hangs outside the edge"),
        "Mw": (MOMENT, "Moment of the wind about the edge"),
        "S": (NUMBER, "Stability factor"),
    },
    (Formula("Mo", "S * (Mw + Mg)", MOMENT, "Overturning moment"), Formula("Mr", "W * a", MOMENT, "Resisting moment")),
    demand="Mo",
    capacity="Mr",
)
SLIDING = Rule(
    "sliding",
    "Sliding",
    "it slides",
    "Friction on weight less uplift",
    {
        "W": (WEIGHT, "Whole weight, with ballast"),
        "H": (FORCE, "Sideways wind force"),
        "U": (FORCE, "Wind uplift"),
        "μ": (NUMBER, "Friction, lowest in the stack"),
        "S": (NUMBER, "Stability factor"),
    },
    (
        Formula("Fs", "S * (H + μ * U)", FORCE, "Sliding force, with the friction that uplift takes away"),
        Formula("Fr", "μ * W", FORCE, "Friction"),
    ),
    demand="Fs",
    capacity="Fr",
)
_SIDES = ("right", "back right", "back", "back left", "left", "front left", "front", "front right")


def tipping_edges(rig: Rig) -> tuple[Array, Array]:
    """The outline of the feet: each edge's outward normal (edge, xy), and its distance along that normal."""
    feet = np.array([foot.at[:2] for foot in rig.feet])
    spans = (feet[:, None] - feet).reshape(-1, 2)
    lengths = np.linalg.norm(spans, axis=1)
    real = lengths > 1e-6
    normals = spans[real, ::-1] * (1, -1) / lengths[real, None]
    reaches = (normals * np.tile(feet, (len(feet), 1))[real]).sum(axis=1)
    outer = (feet @ normals.T).max(axis=0) <= reaches + 1e-9
    _, first = np.unique(np.round(normals[outer], 6) + 0.0, axis=0, return_index=True)
    return normals[outer][first], reaches[outer][first]


def overturning(rig: Rig, positions: Array, dead: Array, wind: Array, factor: float) -> Trial:
    normals, reaches = tipping_edges(rig)
    inside = reaches - positions[:, :2] @ normals.T
    weights = -dead[:, 2]
    held = weights @ (inside >= -1e-9)
    wind_moment = positions[:, 2] @ (wind[:, :, :2] @ normals.T) + wind[:, :, 2] @ inside
    sides = np.round(np.arctan2(normals[:, 1], normals[:, 0]) / (np.pi / 4)).astype(int)
    givens = {
        "W": held,
        "a": weights @ np.maximum(inside, 0) / held,
        "Mg": weights @ np.maximum(-inside - 1e-9, 0),
        "Mw": np.maximum(wind_moment, 0),
        "S": factor,
    }
    return Trial(OVERTURNING, [f"{_SIDES[side]} edge" for side in sides], givens)


def sliding(rig: Rig, dead: Array, wind: Array, factor: float) -> Trial:
    total = wind.sum(axis=1)
    givens = {
        "W": -dead[:, 2].sum(),
        "H": np.linalg.norm(total[:, :2], axis=1, keepdims=True),
        "U": np.maximum(total[:, 2:], 0),
        "μ": rig.friction,
        "S": factor,
    }
    return Trial(SLIDING, [""], givens)
