"""What holds a rig down, against statics in pounds, feet and mph. The site and truss are those of the kinds' tests."""

import math

import numpy as np
import pytest

from foundation.units import FOOT, MPH, POUND
from operations.event.faults import EventError
from structures.checks.analysis import analysis_of
from structures.limits.limits import limit_as_built
from tests.support import example_results
from tests.validation.test_kinds_by_hand import (
    BALLAST,
    GOAL_POST,
    GROUND,
    HALF,
    PLATE,
    PLATES,
    PSF,
    SCREEN,
    STACK,
    STAGE,
    STAGE_WEIGHT,
    TOWER,
    TRUSS,
    assess,
    gust,
    guys,
    limits,
    on_anchor,
    rigid_limits,
    slides_at,
)

MAST = TOWER | PLATES | {"ballast_per_tower": "0 lb"}
MAST_WEIGHT = PLATE + 7 * 14
MAST_MOMENT = TRUSS * 14 * 7
GRID = {key: value for key, value in STAGE.items() if key != "roof"}
BANNER = {"type": "banner", "width": "4 ft", "height": "8 ft", "weight": "0 lb", "top": "14 ft"}
OUTRIGGERS = {"base": "outriggers", "base_truss": "applied-16", "outrigger": "8 ft", "brace_height": "6 ft"}


def results(keys, **event):
    """The anemometer is where it reads the reference gust, so that the words can be set beside statics."""
    site = {"site.elevation": "0 ft", "site.anemometer_height": "32.8 ft"}
    return example_results("goal-post", {"structure.0": GROUND | keys} | site | event)


def trim_limit(keys):
    found = assess(keys)
    return found.limit(found.states[0])


def says(lines, words):
    return any(words in line for line in lines)


@pytest.mark.parametrize("factor", [1.5, 2])
def test_a_tower_base_that_nothing_ties_takes_the_stability_factor(factor):
    """Corner-on, each base takes a quarter of the push, and the windward one loses the moment over the diagonal."""
    found = results(GRID, **{"factors.stability": factor}).structures[0].assessment
    push = TRUSS * (1.2 * 48 + HALF * 96) + 4 * BALLAST * 2 * HALF
    moment = TRUSS * (1.2 * 48 * 6 + HALF * 96 * 12) + 4 * BALLAST * 2 * HALF * 1.26
    limit = found.limit(found.states[0])
    assert (limit.key, limit.cause.check.title) == ("sliding", "Base slip")
    assert limit.speed / MPH == gust(0.6 * (STAGE_WEIGHT - 500) / 4, push / 4 + 0.6 * moment * HALF / 24, factor)


def test_a_frame_that_nothing_ties_takes_the_factor_against_tipping():
    """In case B one of two frames takes 0.9 of the wall. It tips over its toe, with half the wall's weight."""
    limit = trim_limit(STACK | {"frames": 2, "friction": 1, "toe": "0 ft", "base_depth": "6 ft"})
    holding = 1000 * 3 + 7 * 6 * 3 + 70 * 11 / 12
    assert (limit.key, limit.cause.failure) == ("overturning", "the base of frame 1 tips forward by itself")
    assert limit.speed / MPH == gust(holding, 0.9 * 1.425 * 150 * 5.5 + TRUSS * 10 * 5 + BALLAST * 1.26)


@pytest.mark.parametrize(("least", "counted"), [("0 lb", 0), ("800 lb", 800)])
def test_lights_hold_a_roof_down_only_at_their_least(least, counted):
    near = 12 + 8 / 12
    found = limits(STAGE | {"spread_load": "3000 lb", "least_spread_load": least})
    assert found["uplift"] == gust(STAGE_WEIGHT + counted, 24 * (0.8 * near + 0.6 * (24 - near)))


def test_lights_with_no_size_catch_wind_by_their_weight():
    """3,000 lb show 60 ft², at a Cf of 1.3."""
    pushes = []
    for weight in ("0 lb", "3000 lb"):
        found = assess(GRID | {"spread_load": weight})
        pushes.append(analysis_of(found.states[0].rig, found.setting).loads(MPH).forces[0, :, 1].sum() / POUND)
    assert pushes[1] - pushes[0] == pytest.approx(PSF * 1.3 * 60, rel=0.01)


def test_a_light_with_a_size_keeps_its_wind_and_loses_its_weight():
    light = {"name": "light", "weight": "300 lb", "width": "2 ft", "height": "2 ft"}
    assert limits(MAST | {"load": [light]})["overturning"] == gust(MAST_WEIGHT * 2.5, MAST_MOMENT + 1.3 * 4 * 14)


def test_a_light_outside_the_edge_tips_it_and_one_opposite_is_not_counted_on_to_balance_it():
    left = {"name": "left", "weight": "100 lb", "offset": "-6.5 ft", "width": "1 ft", "height": "1 ft"}
    right = left | {"name": "right", "offset": "6.5 ft"}
    alone, both = (limits(MAST | {"load": loads}) for loads in ([left], [left, right]))
    assert alone["overturning"] == gust(MAST_WEIGHT * 2.5 - 1.5 * 100 * 4, MAST_MOMENT + 1.3 * 14)
    assert both["overturning"] == gust(MAST_WEIGHT * 2.5 - 1.5 * 100 * 4, MAST_MOMENT + 2 * 1.3 * 14)
    assert both["strength"] <= alone["strength"]


@pytest.mark.parametrize(
    ("keys", "field"),
    [
        (GRID | {"spread_load": "100 lb", "least_spread_load": "200 lb"}, "least_spread_load"),
        (MAST | {"load": [{"name": "light", "weight": "10 lb", "least_weight": "20 lb"}]}, "least_weight"),
        (MAST | {"plate_depth": "1 ft"}, "plate_depth"),
        (MAST | {"base": "block", "block_width": "4 ft"}, "block_height"),
        (MAST | {"ground_slope": 2}, "ground_slope"),
    ],
)
def test_a_bad_key_is_named(keys, field):
    with pytest.raises(EventError, match=field):
        results(keys)


def test_an_oblong_aluminum_plate_tips_over_its_long_edge():
    found = limits(MAST | {"plate_material": "aluminum", "plate_depth": "3 ft"})
    assert found["overturning"] == gust((169 * 5 * 3 / 12 + 7 * 14) * 1.5, MAST_MOMENT)


def test_a_thin_aluminum_plate_folds_along_the_towers_face():
    """Two corners 1.5 ft from the center take the moment. A 36 in fold holds 21.2 ksi × 36 × t²/4, 10 in from them."""
    plate = {"plate_material": "aluminum", "plate_size": "3 ft", "plate_thickness": "1/4 in", "tower_height": "8 ft"}
    banner = BANNER | {"width": "1 ft", "height": "1 ft", "top": "8 ft"}
    found = assess(MAST | plate | {"ballast_per_tower": "2000 lb", "banner": banner})
    arm = next(member for member in found.states[0].rig.members if member.name == "base plate")
    corner_load = arm.section.moment_major / math.dist(arm.start, arm.end) / POUND
    assert corner_load == pytest.approx(35_000 / 1.65 * 36 * 0.25**2 / 4 / 10 / 2, rel=0.01)
    assert found.limit(found.states[0]).cause.failure == "the base plate is overloaded"


def test_a_tower_on_a_rigid_block():
    """A 4 × 4 × 3 ft block of concrete weighs 6,960 lb, and shows 12 ft². Only 11 ft of tower stand above it."""
    keys = {"kind": "tower", "tower_truss": "applied-16", "tower_height": "14 ft", "base": "block"}
    keys |= {"block_width": "4 ft", "block_height": "3 ft", "banner": BANNER, "allowable_bearing": "4000 psf"}
    tipping = 1.74 * 32 * 10 + MAST_MOMENT + 1.3 * 12 * 1.5  # Cf is 1.74 at B/s = 0.5 and s/h = 0.57.
    assert rigid_limits(keys)["overturning"] == gust((6960 + 7 * 11) * 2, tipping)
    assert rigid_limits(keys | {"block_weight": "3000 lb"})["overturning"] == gust((3000 + 7 * 11) * 2, tipping)
    assert trim_limit(keys | {"block_weight": "3000 lb"}).key == "overturning", "No plate stands in for it, to fold"


@pytest.mark.parametrize(
    ("material", "pounds", "face"),
    [("water", 2420, 3.385**2), ("concrete", 2420, 2.556**2), ("water", 9000, 4 * 6.005)],
)
def test_ballast_catches_wind(material, pounds, face):
    """A tote's 2,420 lb of water is a cube of 3.385 ft. Corner-on a box shows two faces at 45°."""
    found = rigid_limits(MAST | {"ballast_per_tower": f"{pounds} lb", "ballast_material": material})
    assert found["sliding"] == gust(0.6 * (MAST_WEIGHT + pounds), 1.2 * TRUSS * 14 + 1.3 * face * 2 * HALF)


@pytest.mark.parametrize(("used", "stands"), [(0.99, True), (0.999, False)])
def test_a_check_that_weight_alone_all_but_uses_up_leaves_nothing_for_wind(used, stands):
    """Each of four pads, 3 ft square, carries 1,000 lb of ballast and 36 ft of truss."""
    limit = trim_limit(GRID | {"base_pad": "3 ft", "allowable_bearing": f"{(1000 + 7 * 36) / 9 / used} psf"})
    assert (limit.key, limit.speed > 0) == ("bearing", stands)


def test_strength_is_not_followed_once_a_frame_has_tipped():
    """A frame really tips once its check, which has a factor of 1.5, is used 1.5 times over."""
    found = assess(STACK)
    by_check = {limit.key: limit for limit in found.limits_by_check(found.states[0])}
    assert by_check["strength"].cause is None
    there = analysis_of(found.states[0].rig, found.setting).findings(by_check["strength"].speed)
    tipping = next(finding.check for finding in there if finding.check.title == "Base tipping")
    assert tipping.ratio == pytest.approx(1.5, rel=0.01)


def test_a_slope_pushes_every_weight_downhill():
    found = rigid_limits(MAST | {"ground_slope": 0.08})
    assert found["sliding"] == gust((0.6 - 1.5 * 0.08) * MAST_WEIGHT, 1.2 * TRUSS * 14)
    leaning = rigid_limits(GOAL_POST | {"screen": SCREEN | {"restraint": "guided"}, "ground_slope": 0.1})
    weight, high = 2 * (1000 + PLATE + 7 * 14) + 7 * 20 + 500, 2 * (1000 * 1.26 + 7 * 14 * 7) + 640 * 14
    wind = 1.714 * 84 * 10.5 + TRUSS * (28 * 7 + 20 * 14) + 2 * BALLAST * 1.26
    assert leaning["overturning"] == gust(weight * 2.5 - 1.5 * 0.1 * high, wind)


def test_a_rig_that_slides_down_its_slope_holds_no_wind():
    limit = trim_limit(MAST | {"friction": 0.1, "ground_slope": 0.07})
    assert (limit.key, limit.speed) == ("sliding", 0)


@pytest.mark.parametrize(
    ("surfaces", "by_default", "by_the_study"),
    [
        (["concrete", "concrete"], 0.38, 0.38),
        (["concrete", "gravel"], 0.52, 0.52),
        (["concrete", "loam"], 0.37, 0.37),
        (["concrete", "rough concrete"], 0.5, 0.77),
        (["aluminum", "asphalt"], 0.2, 0.48),
        (["plastic", "grass"], 0.2, 0.46),
        (["steel", "concrete", "grass"], 0.2, 0.30),
        (["wood", "clay"], 0.25, 0.25),
    ],
)
def test_published_friction(surfaces, by_default, by_the_study):
    """EN 13814, and the workbook of the IFAI and Clemson ballast tool. The lower of the two is the default."""
    for figures, friction in (("standards", by_default), ("ballast study", by_the_study)):
        found = rigid_limits(MAST | {"surfaces": surfaces, "friction_figures": figures})
        assert found["sliding"] == gust(friction * MAST_WEIGHT, 1.2 * TRUSS * 14)


def test_a_pull_test_counts_and_is_printed_as_an_override():
    keys = MAST | {"surfaces": ["steel", "concrete"], "friction": 0.5}
    assert rigid_limits(keys)["sliding"] == gust(0.5 * MAST_WEIGHT, 1.2 * TRUSS * 14)
    assert results(keys).overrides == ["By hand: friction of 0.5 as typed, in place of 0.2."]
    assert results(keys | {"friction": 0.15}).overrides == []
    assert results(keys | {"surfaces": []}).overrides == ["By hand: friction of 0.5 as typed, in place of 0.2."]
    anchors = guys("all round", "800 lb") | {"surfaces": ["concrete", "grass"]}
    assert says(results(MAST | {"guys": anchors}).overrides, "under its guy anchors, friction of 0.5")


@pytest.mark.parametrize(
    ("surfaces", "words"),
    [(["steel", "rubber", "asphalt"], '"ballast study" for 0.4'), (["rubber", "sand"], "Only a tested figure")],
)
def test_surfaces_with_no_figure_are_told_what_would_help(surfaces, words):
    (caution,) = assess(MAST | {"surfaces": surfaces}).structure.friction_cautions()
    assert words in caution
    assert "To make a pull test" in caution
    assert "Name the surfaces" not in caution


@pytest.mark.parametrize("anchor", ["20 lb", "375 lb"])
def test_anchors_that_drag_leave_what_the_rig_holds_without_guys(anchor):
    """20 lb slides at 9 lb, under the guy's own 100 lb. 375 lb holds 118 lb with the factor, and soon passes that."""
    keys = GOAL_POST | OUTRIGGERS | {"screen": SCREEN | {"restraint": "guided"}}
    keys = {key: value for key, value in keys.items() if not key.startswith("plate")}
    result = results(keys | {"guys": guys("front and back", anchor)}).structures[0]
    found, trim = result.assessment, result.assessment.states[0]
    assert found.limit(trim).speed == trim_limit(keys).speed
    assert min(limit.speed for limit in found.limits_by_check(trim)) == found.limit(trim).speed
    assert all(check.passes for check in found.details(trim).checks)
    held_fast = limit_as_built(trim.rig, found.setting)
    when = f"from {found.display.limit(held_fast.speed)}" if anchor == "375 lb" else "under the guys' own tension"
    assert says(result.verdict.cautions, "The guys add nothing at show trim")
    assert says(result.verdict.cautions, f"anchors can drag {when}")
    if held_fast.speed:
        wind = PSF * (held_fast.speed / MPH) ** 2 * on_anchor(375)
        assert held_fast.cause.check.demand / POUND == pytest.approx(slides_at(375 - 3 * wind) / 1.5, rel=0.01)


def test_a_guy_that_breaks_before_its_anchor_drags_still_counts():
    """The block passes its allowable 157 lb first, but holds 236 lb, and the line is good for 200."""
    keys = MAST | {"ballast_per_tower": "3000 lb", "banner": BANNER}
    weak = guys("all round", "500 lb") | {"working_load": "200 lb"}
    limit = trim_limit(keys | {"guys": weak})
    assert limit.cause.check.title == "Line"
    assert limit.cause.check.demand / POUND == pytest.approx(200, rel=0.01)
    assert limit.speed < trim_limit(keys).speed == trim_limit(keys | {"guys": weak | {"working_load": "250 lb"}}).speed


def test_guys_that_help_get_no_caution():
    keys = MAST | {"banner": BANNER, "guys": guys("all round", "3000 lb")}
    assert not says(results(keys).structures[0].verdict.cautions, "add nothing")


def test_a_guyed_mast_on_a_thin_plate_turns_on_the_footprint_of_its_tower():
    """Guys meet on the mast's axis, so only friction holds the twist of case B, which is 0.8 ft off center.

    A thin plate's corners carry little. The least that can hold is then all the weight, 7.05 in from the center.
    """
    keys = MAST | {"plate_thickness": "1/4 in", "ballast_per_tower": "400 lb", "banner": BANNER, "friction": 0.3}
    found = assess(keys | {"guys": guys("all round", "6000 lb")})
    limit = found.limit(found.states[0])
    assert (limit.key, limit.cause.check.title) == ("sliding", "Slewing")
    steps = {step.symbol: step.value / POUND / FOOT for step in limit.cause.check.steps}
    assert steps["Nr"] >= (400 + PLATE / 4 + 7 * 14) * 7.05 / 12
    assert steps["Mc"] >= 0.9 * PSF * (limit.speed / MPH) ** 2 * 1.74 * 32 * 0.8


def test_a_mast_that_balances_on_two_feet_is_solved_at_every_gust_short_of_tipping():
    """Corner-on, its own foot and the lee foot carry it, and a light that is a little off center rolls it one way."""
    light = {"name": "light", "weight": "0 lb", "offset": "2 ft", "width": "1.75 ft", "height": "2 ft"}
    keys = TOWER | OUTRIGGERS | {"tower_truss": "applied-16-tower", "tower_height": "36 ft", "load": [light]}
    found = assess(keys | {"ballast_per_tower": "4000 lb"})
    analysis = analysis_of(found.states[0].rig, found.setting)
    tipping = next(limit.speed for limit in found.limits_by_check(found.states[0]) if limit.key == "overturning")
    gusts, case = np.linspace(0.2, 1, 60) * tipping, analysis.cases.index("wind from the front left")
    forces = analysis.forces(gusts, np.full(60, case))
    solution = analysis.solver.solve(forces)
    assert not solution.outcome.any()
    assert (solution.reactions[:, :, 2] >= 0).all()
    assert solution.reactions.sum(axis=1) == pytest.approx(-(analysis.dead + forces).sum(axis=1), abs=1)


def test_ballast_that_would_break_its_base_is_named_as_the_cause():
    """At 18 ft of a 20 ft base, 0.9 of the ballast is shear. The truss takes 3,413 lb, so 3,800 lb is the most."""
    wall = {"width": "40 ft", "height": "28 ft", "weight": "2200 lb", "removable": False}
    keys = STACK | {"frame_truss": "applied-16-tower", "frames": 8, "base_depth": "20 ft", "toe": "0 ft"}
    keys |= {"brace_height": "20 ft", "ballast_per_frame": "6000 lb", "ballast_at": "18 ft", "screen": wall}
    fix = results(keys).structures[0].verdict.fixes[0]
    assert "the base of frame 1 is overloaded in shear before the ballast is enough" in fix


@pytest.mark.parametrize("weight", [800, 1])
def test_a_roof_that_its_screen_holds_down_is_told_what_it_holds_at_load_in(weight):
    """The bare roof slides as the flat roof of the kinds' tests does. A screen that weighs nothing only adds wind."""
    screen = {"name": "screen", "width": "2 ft", "height": "2 ft", "weight": f"{weight} lb", "top": "11 ft"}
    keys = STAGE | {"tied_bases": True, "lowered_height": "6 ft", "sleeve_wheel_spacing": "4 ft"}
    cautions = results(keys | {"panel": [screen | {"restraint": "guided"}]}).structures[0].verdict.cautions
    lift = 24 * (0.8 * (12 + 8 / 12) + 0.6 * (12 - 8 / 12))
    push = TRUSS * (1.2 * 48 + HALF * 192) + 8 * HALF * BALLAST + 0.6 * lift
    bare = math.sqrt(0.6 * (STAGE_WEIGHT + 7 * 96) / (1.5 * PSF * push))
    told = [caution for caution in cautions if "as in load-in" in caution]
    assert len(told) == (weight > 1)
    assert all(f"only {int(bare)} mph" in caution for caution in told)
