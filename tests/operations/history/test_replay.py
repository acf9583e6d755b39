"""Storms against the published goal post, worked through by hand.

Its ladder, in anemometer mph: standby 20; lower at 27, 31 and 35, out of states that hold 30, 34 and 39; evacuate 38;
keep clear 43. The first step takes 90 s to muster and clear, and 5 ft at 16 ft/min: 108.75 s.
"""

from datetime import datetime, timedelta

import pytest

from operations import event_file
from operations.history.replay import replay_of
from operations.history.siting import sited
from operations.live.frozen import freeze
from operations.live.memory import Memory
from operations.live.status import Status
from operations.results import results_of
from reports import history
from tests.support import example_results, example_text
from tests.wind.feeds.logs.reading import KNOT, MPH, read

STEP = 108.75
START = datetime.fromisoformat("2027-07-10T12:00-04:00")


def calm(rows):
    return [8 + row % 3 for row in range(rows)]


def replay(gusts, every=60, results=None, heading="Gust mph"):
    results = results or example_results("published-goal-post")
    rows = (f"{START + timedelta(seconds=every * count)};{gust}\n" for count, gust in enumerate(gusts))
    log = read(f"Time;{heading}\n{''.join(rows)}")
    return replay_of(results, sited(log, results.event.site, results.event.display))


def changes(outcome):
    return [((at - START.timestamp()) / 60, level) for at, level in outcome.changes]


def steps(outcome):
    return [(action.goes_to, action.outcome) for action in outcome.actions if action.goes_to]


def test_a_slow_rise_is_kept_up_with():
    outcome = replay([10, 21, 28, 29, 32, 33, 36, 37, 38, 40])
    assert changes(outcome) == [(0, "normal"), (1, "standby"), (2, "lower"), (8, "evacuate")]
    assert steps(outcome) == [
        ("lowered to 25 ft", "finished"),
        ("lowered to 20 ft", "finished"),
        ("landed", "finished"),
    ]
    assert outcome.states["Video wall"][1] == (pytest.approx(START.timestamp() + 120 + STEP), "lowered to 25 ft")
    assert not outcome.breaches
    assert history.verdict(outcome)[::2] == ("The plan kept up", "pass")


def test_the_closest_call_is_against_the_limit_at_the_time():
    """29.5 mph comes in the middle of the first step. The higher 31 meets the screen at 25 ft, which holds 34."""
    lines = history.verdict(replay([10, 28, 29.5, 20, 31, 20, 21]))[1]
    assert "29.5 mph against a limit of 30 mph (anemometer gusts), at 2027-07-10 12:02." in lines[1]


def test_the_same_gust_a_minute_sooner_overtakes_the_crew():
    outcome = replay([10, 21, 28, 32, 25, 33, 12, 11])
    (breach,) = outcome.breaches
    assert (breach.state, breach.limit, breach.needed) == (
        "show trim",
        pytest.approx(30 * MPH),
        pytest.approx(STEP - 60),
    )
    assert [gust / MPH for _, gust in breach.moments] == pytest.approx([32, 33])
    assert steps(outcome) == [("lowered to 25 ft", "overtaken")]
    assert changes(outcome)[-1] == (3, "keep clear")
    assert len(outcome.states["Video wall"]) == 1  # Nobody lowers once the limit is reached.


@pytest.mark.parametrize(("seconds", "overtaken"), [(108, True), (109, False)])
def test_a_step_takes_its_duration_to_the_second(seconds, overtaken):
    assert bool(replay([27, *calm(seconds - 1), 30.5], every=1).breaches) == overtaken


def test_a_gust_out_of_the_blue_needs_the_whole_step():
    outcome = replay([10, 11, 45, 12])
    assert outcome.breaches[0].needed == pytest.approx(STEP)
    assert not steps(outcome)


def test_the_last_limit_is_passed_with_no_step_left():
    outcome = replay([28, 29, 32, 33, 36, 37, 38, 44])
    assert [(breach.state, breach.overtaken) for breach in outcome.breaches] == [("landed", False)]
    assert "passed the last limit once" in history.verdict(outcome)[0]


def test_a_second_storm_meets_the_screen_back_up():
    outcome = replay([28, 29, *calm(60), 32, *calm(60), 32])
    assert [(breach.state, len(breach.moments)) for breach in outcome.breaches] == [("show trim", 1)] * 2
    assert [level for _, level in changes(outcome)].count("normal") == 2
    assert sum("Inspect" in action.order for action in outcome.actions) == 1


def test_an_hourly_log_holds_its_level_from_row_to_row():
    outcome = replay([28, 29, 28, 29], every=3600)
    assert changes(outcome) == [(0, "lower")]
    assert steps(outcome) == [("lowered to 25 ft", "finished")]


def test_a_step_that_the_log_cuts_off_is_not_called_finished():
    assert steps(replay([10, 28, 20])) == [("lowered to 25 ft", "unfinished")]


def test_a_gap_is_no_data():
    outcome = replay(["M", 10, 11, *["M"] * 10, 12])
    assert changes(outcome) == [(0, "no data"), (1, "normal"), (4.5, "no data"), (13, "normal")]
    assert history.verdict(outcome)[2] == "caution"


def test_a_dead_anemometer_is_never_calm():
    outcome = replay([0] * 100)
    assert changes(outcome) == [(0, "no data")]
    assert history.verdict(outcome)[0] == "This log cannot tell"


def test_a_mean_raises_the_level_where_the_gust_is_lost():
    assert replay(["5;9", "33;M"], heading="Wind mph;Gust mph").breaches[0].peak == pytest.approx(33 * MPH)


def test_with_nothing_to_confirm_it_matches_the_live_status():
    gusts = [*calm(5), 22, *calm(40), 24, 21, *calm(40)]
    status = Status(freeze(example_results("published-goal-post")), Memory(START.timestamp()))
    for count, gust in enumerate(gusts):
        status.gust("mast", START.timestamp() + 60 * count, gust * MPH, 150)
    assert len(status.changes) == 5
    assert replay(gusts).changes == status.changes


def test_each_structure_has_its_own_steps_and_one_may_have_none():
    """The banner stops the show at 27 mph, so the wall lands in one step before that: 90 s, and 18 ft at 16 ft/min."""
    text = example_text("published-goal-post")
    fixed = {"name": "Banner", "lowering": "none", "lowering_heights": None}
    other = example_text("published-goal-post", {f"structure.0.{key}": value for key, value in fixed.items()})
    results = results_of(event_file.parse(text + other[other.index("[[structure]]") :]))
    outcome = replay([10, 28, 29, 28, 32, 20], results=results)
    assert outcome.states["Video wall"][1:] == [(pytest.approx(START.timestamp() + 60 + 157.5), "landed")]
    # The whole site keeps clear from 30 mph, but the landed wall holds 43.
    assert [(breach.structure, breach.overtaken) for breach in outcome.breaches] == [("Banner", False)]
    later = replay([10, 28, 29, 28, 32, 44], results=results).breaches[1]
    assert (later.structure, later.state, later.limit) == ("Video wall", "landed", pytest.approx(43 * MPH))


def test_airport_gusts_are_converted_to_the_anemometer():
    """In Exposure B a 30 ft anemometer reads sqrt(0.70) of the reference gust (ASCE 7-05 Table 6-3)."""
    event = example_results("published-goal-post", {"site.exposure": "B", "site.anemometer_height": "30 ft"}).event
    log = read("station,valid(UTC),sknt,gust\nIND,2027-07-10 12:00,20,30\nIND,2027-07-10 13:00,10,M\n")
    assert sited(log, event.site, event.display).gusts / KNOT == pytest.approx(
        [30 * 0.70**0.5, 15 * 0.70**0.5], rel=0.002
    )
    assert sited(log, event.site, event.display, "site").factor == 1
    assert sited(log, event.site, event.display, "15 ft").factor == pytest.approx(2 ** (1 / 7))
