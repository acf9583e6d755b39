"""Lights, speakers and cable: weight that loads a rig in full, but that cannot be counted on to hold it down."""

import math
from dataclasses import replace
from functools import lru_cache

from foundation.fields import FieldError
from foundation.units import FOOT, POUND
from structures.rigs.plates import on_hard_ground
from structures.rigs.rig import Box, Rig, Weight

AREA_PER_WEIGHT = 0.02 * FOOT**2 / POUND
"""What payload with no size shows to the wind. It is our own figure: a moving light and its cable, 100 lb in 2 ft²."""
_LARGEST_SIDE = 6 * FOOT
_SIDES = (("left", "right"), ("front", "back"))
LEAST_HINT = "What is sure to be there whenever it stands, load-in included. Only this much holds the rig down."
ASSUMPTION = (
    "Lights and other weights count in full as load, and only at their least as ballast, so load-in is covered. "
    "One with a size keeps all its wind even so."
)


def check_least(least: float, weight: float, key: str = "weight") -> None:
    """Refuses a least weight that is over the weight under `key`, but for rounding."""
    if least > weight * 1.001:
        raise FieldError(f"least_{key}", f"is more than its weight. Lower it, or raise {key}.")


def as_payload(weight: Weight, least: float) -> Weight:
    """The weight with its least version, each with a box to catch wind if it has no size of its own."""
    light = with_least(weight, least).least
    return replace(_boxed(weight), least=_boxed(light) if light else None)


def with_least(weight: Weight, least: float) -> Weight:
    """The weight with its least version, which is all that may hold a rig down."""
    if least >= weight.force:
        return weight
    return replace(weight, least=replace(weight, force=least, absent=weight.force - least))


@lru_cache(maxsize=512)
def loadings(rig: Rig) -> tuple[Rig, ...]:
    """Each way that the rig must be checked: with each payload, and again on hard ground if its own gives."""
    found = _payloads(rig)
    if any(member.on_hard_ground for member in rig.members):
        found += tuple(map(on_hard_ground, found))
    return found


def _payloads(rig: Rig) -> tuple[Rig, ...]:
    """The rig with its least payload, with all of it, and with that of each side where the two could balance."""
    if not any(weight.least for weight in rig.weights):
        return (rig,)
    least = tuple(weight.least or weight for weight in rig.weights)
    found = [replace(rig, weights=least, loading="with the least payload"), rig]
    # A frame's loads hang on its beams or its head, so only a body's can balance front to back.
    for axis in (0, 1) if rig.body else (0,):
        sides = [_side(weight, axis) for weight in rig.weights]
        if not set(sides) >= set(_SIDES[axis]):
            continue
        for side in _SIDES[axis]:
            weights = (each if on == side else _taken_off(each) for each, on in zip(rig.weights, sides, strict=True))
            found.append(replace(rig, weights=tuple(weights), loading=f"with only the payload on the {side}"))
    return tuple(found)


def _side(weight: Weight, axis: int) -> str | None:
    """Which side of center a single load of payload hangs on, along x or y."""
    if not weight.least or weight.role != "load" or not weight.at[axis]:
        return None
    return _SIDES[axis][weight.at[axis] > 0]


def _taken_off(weight: Weight) -> Weight:
    """Payload at its least, and with no wind on it if that is nothing."""
    if weight.least and not weight.least.force:
        return replace(weight.least, box=None)
    return weight.least or weight


def _boxed(weight: Weight) -> Weight:
    if weight.box or not weight.force:
        return weight
    side = min(math.sqrt(AREA_PER_WEIGHT * weight.force), _LARGEST_SIDE)
    return replace(weight, box=Box(side, side, side, weight.at[2]))
