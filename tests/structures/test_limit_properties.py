"""What must hold for any rig, tried on seeded random ones of every framed kind."""

import copy
import random
from itertools import count, islice

import pytest
import tomlkit

from operations.event import event_file
from operations.plan.results import assessment_of
from structures.checks.guy_checks import is_anchor
from structures.limits.limits import limit_as_built
from tests.oracle.events import KINDS, random_event

RIGS = 8
STEP = 0.011
"""m/s. Limits are rounded down to 0.01."""
BESIDES_THE_STACK = [kind for kind in KINDS if kind != "ground stack"]


def assess(event):
    return assessment_of(event_file.parse(tomlkit.dumps(event)), 0)


def changed(event, **keys):
    """A key that is set to None is taken out."""
    event = copy.deepcopy(event)
    event["structure"] = [{key: value for key, value in (event["structure"][0] | keys).items() if value is not None}]
    return event


def limits_in_one_state(seed, *events):
    """Show trim for an even seed, and the last state for an odd one."""
    return [assessment.limit(assessment.states[-(seed % 2)]) for assessment in map(assess, events)]


def guyed_and_bare(kind, seed):
    """Guys of stout rope with little pretension, to anchors so light that they drag before they can harm anything."""
    event, dice = random_event(kind, seed), random.Random(seed)
    guys = {"layout": dice.choice(["front and back", "all round", "diagonal"]), "reach": f"{dice.randint(15, 30)} ft"}
    guys |= {"rope_diameter": "0.375 in", "pretension": f"{dice.choice([0, 10, 100])} lb"}
    block = {"anchor_weight": f"{dice.randint(50, 460)} lb", "surfaces": ["plastic", "concrete"]}
    guys |= dice.choice([block, {"anchor_pull": f"{dice.randint(20, 90)} lb"}])
    return changed(event, guys=guys), changed(event, guys=None)


@pytest.mark.parametrize("kind", BESIDES_THE_STACK)
def test_a_dragging_anchor_never_brings_a_limit_below_the_unguyed_rigs(kind):
    dragged = 0
    for seed in range(RIGS):
        guyed, bare = map(assess, guyed_and_bare(kind, seed))
        state, unguyed = guyed.states[-(seed % 2)], bare.limit(bare.states[-(seed % 2)])
        assert guyed.limit(state).speed >= unguyed.speed - STEP, f"seed {seed}"
        if_fixed = limit_as_built(state.rig, guyed.setting)
        dragged += is_anchor(if_fixed.cause) and if_fixed.speed < unguyed.speed
    assert dragged >= RIGS / 2, "Most of these anchors must drag first, or nothing is shown"


def with_more_lights(event, seed):
    """One more light, often across from the last, where it would balance; or more weight in all that are there."""
    keys, dice = event["structure"][0], random.Random(seed)
    loads = keys.get("load", [])
    if loads and dice.random() < 0.3:
        return changed(event, load=[load | {"weight": f"{float(load['weight'][:-3]) + 200} lb"} for load in loads])
    if "spread_load" in keys and dice.random() < 0.5:
        return changed(event, spread_load=f"{float(keys['spread_load'][:-3]) + 2000} lb")
    offset = -float(loads[-1]["offset"][:-3]) if loads else dice.choice([0, 2])
    light = {"name": "more", "weight": f"{dice.randint(50, 300)} lb", "offset": f"{offset} ft"}
    if "grid_height" in keys:
        light["beam"] = dice.choice(["front", "back"])
    if dice.random() < 0.5:
        light |= {"width": "2 ft", "height": "3 ft"}
    return changed(event, load=[*loads, light])


@pytest.mark.parametrize("kind", BESIDES_THE_STACK)
def test_more_lights_never_raise_a_limit(kind):
    lowered = 0
    for seed in range(RIGS):
        event = random_event(kind, seed)
        before, after = limits_in_one_state(0, event, with_more_lights(event, seed))
        assert after.speed <= before.speed + STEP, f"seed {seed}"
        lowered += after.speed < before.speed - STEP
    assert lowered >= RIGS / 4, "Lights weigh and catch wind, so some limits must fall"


@pytest.mark.parametrize("key", ["guys", "load", "spread_load"])
def test_a_ground_stack_takes_no_guys_and_no_lights(key):
    """So the two properties above cannot fail for it."""
    value = {"guys": {"layout": "diagonal"}, "load": [{"name": "light", "weight": "50 lb"}], "spread_load": "50 lb"}
    with pytest.raises(event_file.EventError, match=key):
        assess(changed(random_event("ground stack", 0), **{key: value[key]}))


def at_two_stability_factors(kind, seed):
    event = random_event(kind, seed)
    return limits_in_one_state(seed, *(event | {"factors": event["factors"] | {"stability": s}} for s in (1.5, 2)))


@pytest.mark.parametrize("kind", KINDS)
def test_a_higher_stability_factor_lowers_every_limit_that_tipping_sliding_or_lifting_governs(kind):
    def governed():
        for seed in count():
            assert seed < 10 * RIGS, "Too few of these rigs are governed by stability"
            usual, higher = at_two_stability_factors(kind, seed)
            assert higher.speed <= usual.speed + STEP, f"seed {seed}"
            if usual.speed and usual.key in ("overturning", "sliding", "uplift"):
                yield seed, usual, higher

    for seed, usual, higher in islice(governed(), RIGS // 2):
        assert higher.speed < usual.speed, f"seed {seed}"
