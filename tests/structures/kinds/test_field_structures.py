"""What people asked about in public, and could not once describe. Each must get an answer that they could use."""

import math

import pytest

from foundation.units import MPH, POUND
from operations.event.faults import EventError
from reports.words import holding_table
from tests.support import field_results


def answer(name, **keys):
    return field_results(name, {("structure", 0, key): value for key, value in keys.items()}).structures[0]


def on_site(result, state=0):
    """A state's limit, as the anemometer reads it, in mph."""
    return result.assessment.limit(result.assessment.states[state]).speed * result.anemometer_factor / MPH


def steps(result):
    return [trigger.goes_to.name for trigger in result.plan.triggers if trigger.goes_to]


def with_its_fix(name):
    """The same structure, once its first advice that names weights has been taken."""
    weights = next(fix.weights for fix in answer(name).verdict.advice if fix.weights)
    changes = {("structure", 0, *spot.path): f"{math.ceil(each / POUND)} lb" for spot, each in weights.items()}
    return field_results(name, changes).structures[0]


def test_40_pounds_a_leg_holds_a_pop_up_to_under_20_mph_and_it_is_struck_in_time():
    """By hand, with no directionality factor and friction of 0.5, it is 18.4 mph."""
    found = answer("popup-canopy")
    assert on_site(found) == pytest.approx(18.4, rel=0.05)
    assert found.verdict.passes
    assert steps(found) == ["struck"]


def test_ballast_that_overloads_a_base_is_named_as_the_cause():
    (fix,) = answer("ballast-cannot-fix-tipping").verdict.fixes
    assert "base of frame 1 is overloaded in shear" in fix
    assert "move the ballast" in fix


def test_asphalt_has_published_friction_by_choice():
    """Steel plate on asphalt measured 0.48, and the standards give 0.2."""
    plain = answer("asphalt-has-no-friction", surfaces=["steel", "asphalt"])
    chosen = answer("asphalt-has-no-friction", surfaces=["steel", "asphalt"], friction_figures="ballast study")
    assert [each.assessment.states[0].rig.friction for each in (plain, chosen)] == [0.2, 0.48]
    assert any("pull test" in caution for caution in plain.verdict.cautions)


@pytest.mark.parametrize(
    "name", ["arch-banner-full-width", "branded-barricade", "timber-prop", "scaffold", "pipe-and-drape"]
)
def test_what_fails_is_told_the_ballast_that_passes(name):
    assert not answer(name).verdict.passes
    assert with_its_fix(name).verdict.passes


@pytest.mark.parametrize("name", ["branded-barricade", "timber-prop", "pipe-and-drape"])
def test_the_fix_holds_the_gust_that_the_verdict_asked_for(name):
    """12 mph is 10.6 at 10 ft and 10.0 at 6 ft, where the verdict prints 11."""
    assert "a crew needs 11 mph" in answer(name).verdict.reasons[0]
    assert with_its_fix(name).verdict.headline.startswith("Holds to 11 mph")


def test_an_led_wall_on_lifts_is_outside_the_method():
    verdict = answer("led-on-crank-lifts").verdict
    assert not verdict.passes
    assert "outside the method" in verdict.reasons[0]
    assert not verdict.fixes


def test_an_array_on_a_lift_is_held_to_its_makers_limit_and_cranked_down_to_be_struck():
    found = answer("array-on-lift", wind_rating="25 mph")
    assert [state.rig.ratings[0].speed / MPH for state in found.assessment.states] == pytest.approx([25, 25])
    (step,) = (trigger for trigger in found.plan.triggers if trigger.goes_to)
    assert "lower it, take off its load" in step.action


@pytest.mark.parametrize(
    ("name", "keys"),
    [
        ("array-on-lift", {"wind_rating": "25 mph", "lowest": "4 ft", "ballast": "600 lb", "friction": 0.6}),
        ("tripod-light-truss", {"lowest": "2 ft", "ballast": "150 lb"}),
    ],
)
def test_no_lowering_or_ballast_lets_a_stand_ride_out_a_storm_above_its_rating(name, keys):
    assert not answer(name, strike_time=None, **keys).verdict.passes


def test_a_goal_post_with_no_screen_has_nothing_to_lower_or_swing():
    found = answer("goal-post-without-screen")
    assert found.verdict.passes
    assert len(found.assessment.states) == 1
    assert not any("swing" in caution for caution in found.verdict.cautions)


def test_a_block_has_no_plate_to_bend():
    found = answer("tower-on-concrete-block")
    assert found.verdict.passes
    assert not any("plate" in check.title.lower() for check in found.assessment.details(found.plan.states[0]).checks)


def test_a_box_on_plates_passes_if_it_will_be_struck():
    assert answer("truss-box-on-plates").verdict.passes
    assert not answer("truss-box-on-plates", strike_time=None).verdict.passes


def test_pa_wings_get_a_rung_that_lands_the_array():
    found = answer("pa-outside-towers")
    assert any("Land the array on the left wing" in trigger.action for trigger in found.plan.triggers)


@pytest.mark.slow
def test_a_ten_tower_roof_on_barriers_fails_by_their_sliding():
    """The Indiana State Fair's roof went at 25 to 43 mph, with no safety factor. These sizes are guesses."""
    found = answer("ten-tower-roof")
    assert not found.verdict.passes
    assert "anchor" in found.verdict.headline
    assert on_site(found) < 25


def test_a_prop_is_told_its_ballast_for_15_mph():
    """4 × 10 ft has Cf 1.58. 15 mph at 10 ft is a reference gust of 17.0, and the force acts 5.5 ft up."""
    whole_weight = 1.5 * 0.001571 * 17.0**2 * 1.583 * 40 * 5.5 / 1.75
    gust, ballast = holding_table.by_gust(answer("timber-prop")).rows[0]
    assert gust == "15 mph"
    assert 0 <= int(ballast.removesuffix(" lb")) - (whole_weight - 40) < 10


def test_an_inflatable_screen_is_told_the_weight_at_each_anchor_up_to_its_rating():
    table = holding_table.by_gust(answer("inflatable-screen-anchors"))
    assert table.headings[1] == "Ballast at each anchor"
    assert table.rows[-1][0].endswith("its rating")


def test_each_tripod_under_a_truss_must_stand_by_itself():
    """Half of a 10 × 1 ft load at 8.5 ft, and a 1.5 in mast, against the stand's own 20 lb at 1.15 ft.

    The lamps may be off, and the file does not say what the truss alone weighs.
    """
    found = answer("tripod-light-truss")
    by_hand = math.sqrt(20 * 1.155 / (1.5 * 0.001571 * (1.4 * 5 * 8.5 + 1.2 * 0.125 * 9 * 4.5)))
    assert any("least_load_weight" in line for line in found.assessment.structure.cautions(found.assessment.display))
    assert found.assessment.limit(found.assessment.states[0]).speed / MPH == pytest.approx(by_hand, rel=0.01)


def test_a_roof_s_rafters_reach_its_ridge():
    rig = answer("pitched-roof").assessment.states[0].rig
    assert len([member for member in rig.members if "rafter" in member.name]) == 2 * 5
    assert max(member.end[2] for member in rig.members if "ridge" in member.name) == pytest.approx(8.8)
    assert rig.roof.rise == pytest.approx(1.8)


@pytest.mark.parametrize(
    ("keys", "message"),
    [
        ({"kind": "ferris wheel"}, r'kind: .*"rated".*"object"'),
        ({"tower_truss": "genie-st25"}, r"tower_truss: .*\[\[truss\]\]"),
    ],
)
def test_an_unknown_kind_or_truss_is_told_what_to_use(keys, message):
    with pytest.raises(EventError, match=message):
        answer("goal-post-without-screen", **keys)
