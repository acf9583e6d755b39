"""Wind limits that a maker or another engineer gives."""

import numpy as np

from structures.rig import Rig
from structures.rules import Rule, Trial
from units import FOOT, NUMBER, SPEED
from wind.pressure import Wind
from wind.working import Formula

RATING = Rule(
    "rating",
    "Wind rating",
    "the {place} reaches its rating",
    "As entered",
    {
        "V": (SPEED, "Reference gust"),
        "k": (NUMBER, "Gust that the rating is held to, over the reference gust"),
        "Vm": (SPEED, "The rating"),
        "w": (NUMBER, "ASD wind factor, where the rating is a strength-level speed"),
    },
    (
        Formula("Vt", "V * k", SPEED, "Gust it is held to"),
        Formula("Va", "Vm * sqrt(w)", SPEED, "The rating as a real gust"),
    ),
    demand="Vt",
    capacity="Va",
)
_STANDARD_HEIGHT = 33 * FOOT


def rating_trials(rig: Rig, wind: Wind, speed: float) -> list[Trial]:
    """A gust "on site" is taken at the part's top, but no lower than a usual anemometer."""
    factors = [
        wind.local_factor(max(rating.top, _STANDARD_HEIGHT))
        if rating.on_site
        else max(wind.local_factor(rating.top), 1)
        for rating in rig.ratings
    ]
    givens = {
        "V": speed,
        "k": np.array([factors]),
        "Vm": np.array([rating.speed for rating in rig.ratings]),
        "w": np.array([rating.load_factor for rating in rig.ratings]),
    }
    return [Trial(RATING, [rating.name for rating in rig.ratings], givens)] if rig.ratings else []
