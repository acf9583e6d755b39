"""What must hold for any rig, tried on seeded random ones of every kind with no frame."""

import tomllib

import pytest

from structures.kinds import kinds
from structures.rigs.bodies.standing import Unframed
from tests.oracle.dice import Dice, feet, pounds
from tests.oracle.events import CODES
from tests.structures.test_limit_properties import STEP, assess, changed

RIGS = 12
BODIES = {kind: table for kind, table in kinds().items() if issubclass(table, Unframed)}
GUYED = [kind for kind, table in BODIES.items() if {"guys", "surfaces"} <= set(table.model_fields)]
"""Those that may stand with guys or without. An inflatable has nothing else to hold it."""
LIT = [kind for kind, table in BODIES.items() if "load" in table.model_fields]
STANDING = ("overturning", "sliding", "uplift")


def varied(dice, key, value):
    """A starter's weights and pulls from a third to three times as much, and its lengths within a fifth."""
    if isinstance(value, dict):
        return {name: varied(dice, name, each) for name, each in value.items()}
    if isinstance(value, list):
        return [varied(dice, key, each) for each in value]
    number, _, unit = str(value).partition(" ")
    if unit == "lb":
        return pounds(float(number) * 3 ** dice.uniform(-1, 1))
    if unit in ("ft", "in", "m") and key != "size":
        return f"{float(number) * dice.uniform(0.8, 1.2):.2f} {unit}"
    return value


def random_body(kind, seed):
    """On a random site, under each code in turn, and with a maker's limit that is too high to hide any other."""
    dice, table = Dice(f"{kind} {seed}"), BODIES[kind]
    keys = varied(dice, "", tomllib.loads(dice.choice(list(table.STARTERS.values()))))
    keys["wind_rating"] = "25 mph" if kind == "inflatable" else "250 mph"
    if "surfaces" in table.model_fields:
        keys |= {"friction": round(dice.uniform(0.25, 0.8), 2), "ground_slope": dice.choice([0, 0, 0.02])}
    if "ballast_per_leg" in table.model_fields:
        keys |= {"walls": dice.random() < 0.5, "ballast_per_leg": pounds(dice.uniform(40, 600)), "guys": None}
    event = list(CODES.values())[seed % 2]("tower", seed)
    return changed(event | {"structure": [{"kind": kind, "name": kind}]}, **keys)


def limit(event):
    assessment = assess(event)
    return assessment.limit(assessment.states[0])


@pytest.mark.parametrize("kind", GUYED)
def test_a_dragging_anchor_never_brings_a_limit_below_the_unguyed_bodys(kind):
    dragged = 0
    for seed in range(RIGS):
        event, dice = random_body(kind, seed), Dice(seed)
        anchor = dice.choice([{"anchor_weight": pounds(dice.uniform(1, 60))}, {"anchor_pull": "10 lb"}])
        guys = {"reach": feet(dice.length(4, 12)), "working_load": "1000 lb"} | anchor
        guyed, bare = limit(changed(event, guys=guys)), limit(event)
        assert guyed.speed >= bare.speed - STEP, f"seed {seed}"
        dragged += guyed.speed <= bare.speed + STEP
    assert dragged >= RIGS / 2, "Most of these anchors must drag first, or nothing is shown"


def with_more_lights(event, seed):
    """An object gets a light of its own. A stand's load grows in weight and in size alike."""
    keys, dice = event["structure"][0], Dice(seed)
    if keys["kind"] == "object":
        light = {"name": "light", "weight": pounds(dice.uniform(20, 200)), "height": feet(dice.length(0, 8))}
        return changed(event, load=[light | {"right": feet(dice.length(-3, 3)), "back": feet(dice.length(-4, 4))}])
    times, (weight, _), (width, unit) = dice.uniform(1.2, 3), keys["load_weight"].split(), keys["load_width"].split()
    larger = {"load_width": f"{float(width) * times} {unit}", "load_depth": f"{1.5 * times} ft"}
    return changed(event, load_weight=f"{float(weight) * times} lb", **larger)


@pytest.mark.parametrize("kind", LIT)
def test_more_lights_never_raise_a_bodys_limit(kind):
    lowered = 0
    for seed in range(RIGS):
        event = random_body(kind, seed)
        before, after = limit(event), limit(with_more_lights(event, seed))
        assert after.speed <= before.speed + STEP, f"seed {seed}"
        lowered += after.speed < before.speed - STEP
    assert lowered >= RIGS / 4, "Lights lean on it or catch wind, so some limits must fall"


@pytest.mark.parametrize("kind", BODIES)
def test_a_higher_stability_factor_lowers_every_limit_that_holding_down_governs(kind):
    """Anchors count here too, since they alone hold an inflatable."""
    governed = 0
    for seed in range(RIGS):
        event = random_body(kind, seed)
        usual, higher = (limit(event | {"factors": event["factors"] | {"stability": s}}) for s in (1.5, 2))
        assert higher.speed <= usual.speed, f"seed {seed}"
        if usual.speed and (usual.key in STANDING or usual.cause.check.title.startswith("Anchor")):
            governed += 1
            assert higher.speed < usual.speed, f"seed {seed}"
    assert governed >= RIGS / 4, "Too few of these are governed by what holds them down"
