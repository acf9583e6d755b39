"""Things with no frame analysis against statics in pounds, feet and mph, to 1%.

The site, the friction and the factor are those of `test_kinds_by_hand.py`. Loads are force coefficients times areas.
Coefficients of walls are read from ASCE 7's figure for solid signs.
"""

import math

import pytest

from foundation.units import MPH
from operations.event.faults import EventError
from tests.support import example_results
from tests.validation.test_kinds_by_hand import assess, gust, limits

CORNER_ON = 0.75 * math.sqrt(2)
"""Each side of a closed box takes three quarters of its face-on force."""
STEEL = {"ballast_material": "steel"}
SIGN = {"kind": "object", "weight": "300 lb", "footprint_width": "12 ft", "footprint_depth": "4 ft"}
SIGN |= {"face": [{"width": "4 ft", "height": "8 ft"}]}
FENCE = {"kind": "fence", "length": "270 ft", "panel_width": "12 ft", "height": "6 ft", "panel_weight": "75 lb"}
FENCE |= {"foot_length": "30 in"} | STEEL
LOAD = {"load_weight": "100 lb", "load_width": "2 ft", "load_height": "3 ft", "load_depth": "1 ft"}
LIFT = {"kind": "crank lift", "height": "14 ft", "footprint_width": "6 ft", "footprint_depth": "6 ft"}
LIFT |= {"weight": "200 lb"} | LOAD


def block(pounds):
    """The load on a cube of steel face-on, and the height of its center."""
    side = (pounds / 490) ** (1 / 3)
    return 1.3 * side**2, side / 2


def test_an_object_tips_and_slides():
    """A 4 × 8 ft wall on the ground has Cf 1.55, at 0.55 of its height."""
    found = limits(SIGN)
    assert found["overturning"] == gust(300 * 2, 1.55 * 32 * 4.4)
    assert found["sliding"] <= math.sqrt(0.6 * 300 / (1.5 * 0.001571 * 1.55 * 32))


def test_an_object_that_is_wide_for_its_sign_slides_and_hardly_slews():
    wide = SIGN | {"footprint_width": "60 ft"}
    assert limits(wide)["sliding"] == gust(0.6 * 300, 1.55 * 32)


def test_a_weight_out_in_front_helps_the_wind_to_tip_it():
    hung = SIGN | {"load": [{"name": "speaker", "weight": "50 lb", "height": "6 ft", "back": "-3 ft"}]}
    assert limits(hung)["overturning"] == gust(300 * 2 - 1.5 * 50 * 1, 1.55 * 32 * 4.4)


def test_a_weight_holds_an_object_down_only_at_its_least():
    """It is 1 ft behind the center, so 1 ft from the back edge."""
    speaker = {"name": "speaker", "weight": "200 lb", "back": "1 ft"}
    assert limits(SIGN | {"load": [speaker]})["overturning"] == gust(300 * 2, 1.55 * 32 * 4.4)
    bolted_on = speaker | {"least_weight": "150 lb"}
    assert limits(SIGN | {"load": [bolted_on]})["overturning"] == gust(300 * 2 + 150 * 1, 1.55 * 32 * 4.4)


def test_weights_that_balance_front_to_back_are_tried_one_at_a_time():
    front, back = ({"name": at, "weight": "200 lb", "back": at} for at in ("-5 ft", "5 ft"))
    wide = SIGN | {"footprint_width": "4 ft", "footprint_depth": "6 ft", "face": [{"width": "14 ft", "height": "3 ft"}]}
    assert limits(wide | {"load": [front, back]})["sliding"] <= limits(wide | {"load": [back]})["sliding"]


def test_each_guy_is_listed_once_whatever_the_payload():
    stakes = {"reach": "8 ft", "working_load": "1000 lb", "anchor_pull": "600 lb"}
    found = assess(SIGN | {"guys": stakes, "load": [{"name": "speaker", "weight": "40 lb"}]})
    assert len(found.details(found.states[0]).tensions) == 4


def test_a_flat_roof_lifts_an_object():
    """A free roof no longer than it is high takes 0.8 in clear flow along it, and 1.2 on its windward half across."""
    roofed = {key: SIGN[key] for key in ("kind", "weight", "footprint_width", "footprint_depth")}
    found = limits(roofed | {"roof": {"width": "6 ft", "depth": "6 ft", "eave": "8 ft"}})
    assert found["uplift"] == gust(300, 0.8 * 36)


def test_a_bare_fence_panel():
    """A fifth solid, so Cf is 1.8 on the solid area, at half its height."""
    found = limits(FENCE)
    assert found["overturning"] == gust(75 * 1.25, 1.8 * 0.2 * 72 * 3)
    assert found["sliding"] == gust(0.6 * 75, 1.8 * 0.2 * 72)


def test_scrim_is_worst_at_the_end_of_a_run():
    """45 heights long, the first two heights take 4.3 and 2.55, times 0.8 for a wall on the ground."""
    load, height = block(200)
    found = limits(FENCE | {"scrim": True, "ballast_per_foot": "200 lb"})
    assert found["overturning"] == gust(275 * 1.25, 0.8 * (4.3 + 2.55) / 2 * 72 * 3.3 + load * height)


def test_with_its_ends_weighted_the_middle_of_the_run_governs():
    load, height = block(100)
    found = limits(FENCE | {"scrim": True, "ballast_per_foot": "100 lb", "ballast_at_ends": "1000 lb"})
    assert found["overturning"] == gust(175 * 1.25, 1.3 * 72 * 3.3 + load * height)


def test_a_braced_fence_tips_over_its_toe():
    """The ballast lies halfway along a base of 1.25 + 4 ft."""
    load, height = block(200)
    found = limits(FENCE | {"brace_reach": "4 ft", "ballast_per_foot": "200 lb"})
    assert found["overturning"] == gust(75 * 1.25 + 200 * 2.625, 1.8 * 0.2 * 72 * 3 + load * height)


def test_a_barricade():
    keys = {"kind": "barricade", "panel_width": "8 ft", "height": "42 in", "panel_weight": "55 lb"}
    assert limits(FENCE | keys | {"foot_length": "2 ft"})["overturning"] == gust(55, 1.8 * 0.25 * 28 * 1.75)


def test_a_clad_scaffold():
    """Each 7 × 14 ft side is a wall with Cf 1.55."""
    keys = {"kind": "scaffold", "width": "7 ft", "depth": "7 ft", "height": "14 ft", "weight": "700 lb", "clad": True}
    found = limits(keys)
    assert found["overturning"] == gust(700 * 3.5, 1.55 * 98 * 7.7)
    assert found["sliding"] == gust(0.6 * 700, 1.55 * 98 * CORNER_ON)


def test_a_bare_scaffold():
    """Two lifts of 7 ft. Seen from the front: 4 legs, 6 ledgers, 4 diagonals and 4 more that are seen edge-on.

    Tube is 1.9 in across and weighs 2.39 lb/ft. It has Cf 1.2, and a quarter more area for fittings.
    """
    seen = 4 * 14 + 6 * 7 + 4 * 7 * math.sqrt(2) + 4 * 7
    weight = 2.392 * (4 * 14 + 12 * 7 + 8 * 7 * math.sqrt(2))
    found = limits({"kind": "scaffold", "width": "7 ft", "depth": "7 ft", "height": "14 ft"})
    assert found["overturning"] == gust(weight * 3.5, 1.2 * 1.25 * 1.9 / 12 * seen * 7)


def test_a_crank_lift():
    """The load is a box with Cf 1.4, and the 4 in mast has 2."""
    assert limits(LIFT)["overturning"] == gust(300 * 3, 1.4 * 6 * 12.5 + 2 * 14 / 3 * 7)
    assert limits(LIFT | {"arm": "1 ft"})["overturning"] == gust(200 * 3 + 100 * 2, 1.4 * 6 * 12.5 + 2 * 14 / 3 * 7)


def test_a_bar_is_not_held_down_by_lamps_that_may_be_off():
    mast = 2 * 14 / 3 * 7
    assert limits(LIFT | {"least_load_weight": "20 lb"})["overturning"] == gust(220 * 3, 1.4 * 6 * 12.5 + mast)
    assert limits(LIFT | {"stands": 2})["overturning"] == gust(200 * 3, 1.4 * 3 * 12.5 + mast)
    with pytest.raises(EventError, match="least_load_weight"):
        assess(LIFT | {"least_load_weight": "120 lb"})


def test_a_tripod_must_stay_up_without_the_heavy_lamp_that_holds_it_down():
    """The bare mast is worst in a quartering wind, which is 15° off square to an edge."""
    keys = {"kind": "tripod", "height": "8 ft", "leg_spread": "4 ft", "weight": "10 lb"} | LOAD
    small = {"load_width": "1 ft", "load_height": "1 ft"}
    assert limits(keys | small)["overturning"] == gust(
        10 * 4 / (2 * math.sqrt(3)), 1.2 * 4 * CORNER_ON * math.cos(math.radians(15))
    )


def test_a_tripod_tips_between_two_of_its_legs():
    keys = {"kind": "tripod", "height": "8 ft", "leg_spread": "4 ft", "weight": "10 lb"} | LOAD
    assert limits(keys)["overturning"] == gust(110 * 4 / (2 * math.sqrt(3)), 1.4 * 6 * 6.5 + 1.2 * 1 * 4)


def test_an_led_wall_on_lifts_fails_whatever_its_ballast():
    found = assess(LIFT | {"load": "LED wall", "stands": 2, "ballast": "500 lb", "strike_time": "10 min"})
    assert not found.passes
    assert found.limit(found.states[0]).speed == 0


def test_pipe_and_drape():
    """A lone 8 × 8 ft bay has Cf 1.45. Off center, 70% of that reaches one upright."""
    keys = {"kind": "pipe and drape", "length": "8 ft", "height": "8 ft", "base_size": "3 ft", "base_weight": "200 lb"}
    assert limits(keys)["overturning"] == gust(200 * 1.5, 0.7 * 1.45 * 64 * 4.4)


def test_a_scenic_flat_falls_on_its_face():
    """With no toe its own weight has no lever, so only the ballast holds it, from halfway along the jacks."""
    load, height = block(150)
    keys = {"kind": "scenic flat", "width": "8 ft", "height": "8 ft", "weight": "100 lb", "brace_depth": "4 ft"}
    found = limits(keys | {"ballast": "300 lb"} | STEEL)
    assert found["overturning"] == gust(300 * 2, 1.45 * 64 * 4.4 + 2 * load * height)


def test_an_empty_container():
    """It weighs 1,900 kg. Its side is 2.34 heights long, so case C governs, in three strips.

    Its roof is as deep as it is high, so it lifts by 1.3 for 4.25 ft from the windward edge and by 0.7 for the rest.
    """
    front, near, far = 0.8 * (2.37 + 1.57 + 0.34 * 1.15) * 8.5**2, 1.3 * 4.25 * 19.88, 0.7 * 3.75 * 19.88
    found = limits({"kind": "container", "size": "20 ft"})
    assert found["overturning"] == gust(4189 * 4, front * 0.55 * 8.5 + near * 5.875 + far * 1.875)
    assert found["sliding"] == gust(0.6 * 4189, front + 0.6 * (near + far))


def test_an_inflatable_screen_hangs_on_its_stakes():
    """One of two guys takes 70% of a square wall's wind. It runs down at 45°, and 25° to the side."""
    guys = {"reach": "14 ft", "working_load": "5000 lb", "anchor_pull": "900 lb"}
    keys = {"kind": "inflatable screen", "name": "Screen", "width": "14 ft", "height": "14 ft", "depth": "1 ft"}
    changes = {"structure.0": keys | {"guys": guys, "wind_rating": "60 mph"}, "site.elevation": "0 ft"}
    found = example_results("goal-post", changes).structures[0].assessment
    pull = 0.7 * 1.45 * 196 / (math.sqrt(0.5) * math.cos(math.radians(25)))
    assert found.limit(found.states[0]).speed / MPH == gust(900, pull)


def test_guys_hold_an_object_up_and_never_lower_its_limit():
    """Two stakes pull back from 8 ft up, 45° down and 45° in plan, so half of each tension is level and face-on."""
    stakes = {"reach": "8 ft", "working_load": "1000 lb", "anchor_pull": "600 lb"}
    assert limits(SIGN | {"guys": stakes})["guys"] == gust(600, 1.4 * 1.55 * 32 * 4.4 / 8 / 2 / 0.5)
    buckets = {"reach": "8 ft", "working_load": "1000 lb", "anchor_weight": "5 lb"}
    assert min(limits(SIGN | {"guys": buckets}).values()) == pytest.approx(min(limits(SIGN).values()))
