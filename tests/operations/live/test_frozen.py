import math

import pytest

from operations.levels import RANK
from operations.live.frozen import FrozenPlan, freeze
from operations.live.memory import Confirmation, Memory
from operations.live.status import Status
from tests.support import ROOT, example_results

EXAMPLES = sorted(path.stem for path in (ROOT / "examples").glob("*.toml"))


def level(plan, states, gust):
    status = Status(plan, Memory(0.0))
    for structure, state in states.items():
        status.act(Confirmation(0.0, "Site manager", structure, state))
    status.gust("Mast", 0.0, gust, 30.0)
    return status.level


@pytest.mark.parametrize("name", EXAMPLES)
def test_it_comes_back_from_json_the_same(name):
    plan = freeze(example_results(name))
    assert FrozenPlan.from_json(plan.as_json()) == plan


@pytest.mark.parametrize("name", EXAMPLES)
def test_every_state_keeps_clear_by_its_own_limit(name):
    results = example_results(name)
    for result, structure in zip(results.structures, freeze(results).structures, strict=True):
        for state, live in zip(result.plan.states, structure.states, strict=True):
            limit = result.assessment.limit(state).speed * results.event.site.anemometer_factor
            assert min(each.at for each in live.thresholds if each.level == "keep clear") <= limit + 1e-9


@pytest.mark.parametrize("name", EXAMPLES)
def test_a_crew_that_makes_each_step_sees_the_posted_ladder(name):
    results = example_results(name)
    plan = freeze(results)
    for trigger in results.triggers:
        done = {each.structure: each.goes_to.name for each in results.triggers if each.goes_to and each.at < trigger.at}
        posted = max((each.level for each in results.triggers if each.at <= trigger.at), key=RANK.get)
        assert level(plan, done, trigger.at) == posted


def test_a_tied_screen_is_left_once_it_could_not_be_moved():
    results = example_results("goal-post", {"structure.0.screen.restraint": "tied", "plan.action_time": "15 min"})
    step, plan = next(trigger for trigger in results.triggers if trigger.goes_to), freeze(results)
    assert step.limit < plan.structures[0].states[0].limit - 1
    assert (level(plan, {}, step.at), level(plan, {}, step.limit)) == ("lower", "evacuate")


def test_a_handheld_at_head_height_is_scaled_by_the_power_law():
    """Exposure C in ASCE 7-16: speed goes as height to the 1/9.5, from 6 ft to the anemometer's 28 ft."""
    assert math.isclose(freeze(example_results("goal-post")).handheld_factor, (28 / 6) ** (1 / 9.5))


def test_a_rated_structure_keeps_its_engineers_triggers_after_slow_work():
    """Its own plan stands by at 25 mph and evacuates at 50, though with its walls off it holds 77."""
    plan = freeze(example_results("rated", {"structure.0.step.0.takes": "10 min"}))
    off = {"Mobile stage": "wind walls off"}
    assert [level(plan, off, mph * 0.44704) for mph in (24, 25, 50)] == ["normal", "standby", "evacuate"]
