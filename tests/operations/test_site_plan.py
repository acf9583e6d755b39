"""Merging the structures' plans into one."""

import random
import tomllib
from itertools import pairwise

import pytest

from operations import event_file
from operations.results import results_of
from structures import limits
from tests.support import example_results, example_text
from units import MPH

LEVELS = ["standby", "lower", "evacuate", "keep clear"]


def rated(name, limit, *steps):
    """Each step is the limit that it leads to. In open terrain with a 33 ft anemometer the two gusts are the same."""
    rows = [{"name": f"step {to}", "action": f"Go to {to}", "takes": "20 s", "limit": f"{to} mph"} for to in steps]
    size = dict.fromkeys(("width", "depth", "height"), "20 ft")
    return {"kind": "rated", "name": name, "limit": f"{limit} mph", **size, "step": rows}


def site(*structures):
    return example_results("rated", {"site.anemometer_height": "33 ft", "structure": list(structures)})


def ladder(results):
    return [(round(t.at / MPH), t.level, t.structure, t.goes_to and t.goes_to.name) for t in results.triggers]


def test_near_steps_share_the_lower_trigger_and_the_site_stops_once():
    """Alone, by the 10% margin: A lowers at 36 and stops at 54; B lowers at 39 and stops at 72."""
    assert ladder(site(rated("A", 40, 60), rated("B", 44, 80))) == [
        (26, "standby", "A", None),
        (26, "standby", "B", None),
        (36, "lower", "A", "step 60"),
        (36, "lower", "B", "step 80"),
        (54, "evacuate", "A", None),
        (54, "evacuate", "B", None),
        (60, "keep clear", "A", None),
        (60, "keep clear", "B", None),
    ]


def test_steps_beyond_the_evacuation_become_one_move_ahead_of_it():
    results = site(rated("Weak", 30), rated("Strong", 50, 60, 80))
    (step,) = (trigger for trigger in results.triggers if trigger.level == "lower")
    assert (round(step.at / MPH), step.goes_to.name) == (26, "step 80")
    assert step.action.startswith("Go to 60. Go to 80. If the gust reaches 50 mph")
    assert step.duration == 60 + 30 + 20 + 20


def test_a_structure_that_holds_no_wind_does_not_pull_the_rest_to_zero():
    broken = tomllib.loads(example_text("goal-post"))["structure"][0] | {"beam_truss": "eurotruss-ft50"}
    found = ladder(site(broken, rated("A", 40), rated("B", 50)))
    assert found[0] == (0, "keep clear", "Video wall", None)
    assert {at for at, level, *_ in found if level == "evacuate"} == {36}


def check_merge(results):
    rungs = {}
    for trigger in results.triggers:
        rungs.setdefault(round(trigger.at / MPH), set()).add(trigger.level)
    assert all(len(levels) == 1 for levels in rungs.values())
    order = [levels.pop() for levels in rungs.values()]
    assert order == sorted(order, key=LEVELS.index)
    assert order.count("lower") <= 4
    assert len(order) - order.count("lower") == 3
    for result in results.structures:
        merged, names = (
            [t for t in results.triggers if t.structure == result.name],
            [s.name for s in result.plan.states],
        )
        assert all(a.at < b.at for a, b in pairwise(merged))
        for own in result.plan.triggers:
            reaches = names.index(own.goes_to.name) if own.goes_to else 0
            serving = [t for t in merged if t.level == own.level]
            serving = [t for t in serving if not own.goes_to or names.index(t.goes_to.name) >= reaches]
            assert serving[0].at <= own.at + 1e-9


@pytest.mark.parametrize("seed", range(40))
def test_merging_only_ever_rounds_down(seed):
    dice = random.Random(seed)
    ladders = [sorted(dice.sample(range(15, 100, 3), dice.randint(1, 5))) for _ in range(dice.randint(2, 9))]
    check_merge(site(*(rated(f"S{index}", *each) for index, each in enumerate(ladders))))


def test_the_festival_has_all_five_kinds_and_passes_under_one_plan():
    results = example_results("festival")
    assert len({structure.kind for structure in results.event.structure}) == 5
    assert results.passes
    assert not results.cautions
    check_merge(results)
    assert all(action.calm <= results.triggers[0].at for action in results.forecast_actions)


def test_an_edit_to_one_of_thirty_structures_analyzes_that_one_alone(monkeypatch):
    wall = tomllib.loads(example_text("goal-post"))["structure"][0]
    walls = [wall | {"name": f"Wall {index}", "ballast_per_tower": f"{1001 + index} lb"} for index in range(30)]
    text = example_text("goal-post", {"structure": walls})
    before = results_of(event_file.parse(text))
    analyzed, analysis_of = [], limits.analysis_of
    monkeypatch.setattr(limits, "analysis_of", lambda rig, setting: analyzed.append(rig) or analysis_of(rig, setting))
    edits = {("structure", 7, "ballast_per_tower"): "1777 lb", ("structure", 9, "east"): "80 ft"}
    after = results_of(event_file.parse(event_file.edit(text, edits)))
    assert [index for index in range(30) if after.structures[index] is not before.structures[index]] == [7]
    assert set(analyzed) == {state.rig for state in after.structures[7].assessment.states}
