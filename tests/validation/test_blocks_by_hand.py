"""The ground under a block or a flat base, against statics in pounds, feet and mph, on the site of the kinds' tests."""

import math

import numpy as np
import pytest
from scipy.optimize import brentq

from benchmarks.plan import empty_caches
from foundation.units import FOOT, MPH, POUND
from structures.checks.analysis import analysis_of
from structures.checks.blocks import Blocks
from structures.checks.flat_slewing import flat_slewing, mean_distance
from structures.limits.ballast import failures, least_ballast, passing_targets
from structures.rigs import plates
from structures.rigs.payload import loadings
from tests.validation.test_footing_by_hand import BANNER, MAST_MOMENT, results, says
from tests.validation.test_kinds_by_hand import HALF, PSF, STAGE, TRUSS, assess, gust, guys, limits

ON_A_BLOCK = {"kind": "tower", "tower_truss": "applied-16", "tower_height": "14 ft", "base": "block"}
ON_A_BLOCK |= {"block_width": "4 ft", "block_height": "3 ft"}
WEIGHT = 145 * 4 * 4 * 3 + 7 * 11


def test_wind_moves_the_load_off_center_until_the_area_that_bears_is_too_small():
    """In calm it presses with 440 psf. Corner-on, the load moves as far across as front to back."""
    off_center = (4 - math.sqrt(WEIGHT / 500)) / 2
    cornering = 1.2 * MAST_MOMENT + 1.3 * 12 * 2 * HALF * 1.5
    found = limits(ON_A_BLOCK | {"allowable_bearing": f"{500 / 0.998} psf"})
    assert found["bearing"] == gust(WEIGHT * off_center, cornering * HALF, factor=1)


def on_feet(pounds):
    """A block 6 ft wide and 4 ft deep, and these loads on its center and its corners, from the front left."""
    rig = assess(ON_A_BLOCK | {"block_width": "6 ft", "block_depth": "4 ft"}).states[0].rig
    return Blocks(rig), np.array([pounds], dtype=float) * POUND


@pytest.mark.parametrize(
    ("pounds", "psf"),
    [
        ((6000, 0, 0, 0, 0), 6000 / 24),
        ((0, 1500, 1500, 1500, 1500), 6000 / 24),
        ((4000, 0, 1000, 0, 1000), 6000 / (4 * 4)),
        ((3000, 0, 2000, 0, 1000), 6000 / (3 * (4 - 2 / 3))),
        ((0, 3000, 3000, 0, 0), 6000 / (24 / 9)),
        ((0, 0, 0, 0, 0), 0),
    ],
    ids=["on its center", "on its corners", "1 ft to the right", "and 4 in to the front", "on its edge", "in the air"],
)
def test_the_pressure_is_meyerhofs(pounds, psf):
    blocks, loads = on_feet(pounds)
    assert blocks.bearing(loads).worst([""]).check.demand / (POUND / FOOT**2) == pytest.approx(psf)


def test_against_slewing_the_corners_carry_only_what_the_moment_needs():
    """Both sets of loads come to 6,000 lb, 1 ft to the right and 4 in to the front."""
    blocks, loads = on_feet((1000, 1000, 2000, 500, 1500))
    assert blocks.on_high_spots(loads)[0] / POUND == pytest.approx([4000, 0, 1500, 0, 500])


def test_no_limit_depends_on_how_rigid_the_block_is_taken_to_be(monkeypatch):
    keys = ON_A_BLOCK | {"banner": BANNER, "guys": guys("all round", "20000 lb"), "allowable_bearing": "700 psf"}
    usual = limits(keys)
    monkeypatch.setattr(plates, "_RIGID", 1000)
    empty_caches()
    try:
        stiffer = limits(keys)
    finally:
        empty_caches()
    for check in ("bearing", "sliding"):
        assert stiffer[check] == pytest.approx(usual[check], rel=0.005)


def test_a_block_that_sinks_is_not_told_to_use_a_pad_which_it_has_no_key_for():
    """440 psf on ground that allows 300."""
    fixes = results(ON_A_BLOCK | {"allowable_bearing": "300 psf"}).structures[0].verdict.fixes
    assert says(fixes, "Use a wider one, or ground that is known to bear")


def test_the_mean_distance_to_a_rectangle():
    """From a unit square's center it is (√2 + asinh 1) / 6, from its corner twice that, and from afar the distance."""
    from_center = (math.sqrt(2) + math.asinh(1)) / 6
    points = np.array([(0, 0), (0.5, -0.5), (-60, 80)])
    assert mean_distance(points, np.ones(2)) == pytest.approx([from_center, 2 * from_center, 100], rel=1e-5)


def test_a_pure_twist_turns_a_base_on_the_area_that_bears():
    """3,000 lb is 1 ft off center on 6 × 4 ft, so a 4 ft square bears, at 0.3826 of its side from its center."""
    force, moment = np.array([(0, 0, -3000.0)]), np.array([(0, 3000.0, 500)])
    trial = flat_slewing("base", np.array([6.0, 4]), force, moment, 0.2, 1.5)
    assert trial.ratios.max() == pytest.approx(1.5 * 500 / (0.99 * 0.2 * 3000 * 0.3826 * 4), rel=1e-3)


def slews_at(weight, side, push, tipping, twist):
    """The gust that turns a square base at a friction of 0.2, by summing over strips. Wind loads are areas."""
    cells = (np.arange(60) + 0.5) / 60 - 0.5

    def used(mph):
        q = PSF * mph**2
        x, y = np.meshgrid(cells * side, cells * (side - 2 * q * tipping / weight))
        return (
            max(
                q * (1.5 * twist + push * d) / (0.2 * weight * np.hypot(x - d, y).mean())
                for d in cells * side + side / 2
            )
            - 1
        )

    return brentq(used, 1, math.sqrt(weight * side / 2.5 / tipping / PSF))


def test_a_flat_bottomed_object_slews_before_it_slides():
    """An 8 × 4 ft wall on the ground has Cf 1.4. Case B acts 1.6 ft off center, at 0.55 of its height."""
    keys = {"kind": "object", "weight": "600 lb", "footprint_width": "4 ft", "footprint_depth": "4 ft"}
    found = limits(keys | {"face": [{"width": "8 ft", "height": "4 ft"}], "friction": 0.2})
    by_hand = slews_at(0.99 * 600, 4, 1.4 * 32, 1.4 * 32 * 2.2, 1.4 * 32 * 1.6)
    assert found["sliding"] == pytest.approx(by_hand, rel=0.01)


def test_a_banner_turns_a_block_that_lies_flat():
    """The 8 ft banner's Cf is 1.715. A quartering wind adds its edge, so face-on statics are an upper bound."""
    banner = BANNER | {"width": "8 ft", "height": "8 ft"}
    found = limits(ON_A_BLOCK | {"block_width": "3 ft", "banner": banner, "friction": 0.2})
    push, tipping = 1.715 * 64 + TRUSS * 14 + 1.3 * 9, 1.715 * 64 * 10 + MAST_MOMENT + 1.3 * 9 * 1.5
    by_hand = slews_at(145 * 27 + 7 * 11, 3, push, tipping, 1.715 * 64 * 1.6)
    assert 0.9 * by_hand < found["sliding"] < by_hand


def test_a_block_rocks_on_the_ground_as_on_an_even_bed():
    """Bowles' modulus for 1,500 psf is 54,900 lb/ft³, and a 4 ft square resists rocking with that times 4⁴/12."""
    found = assess(ON_A_BLOCK)
    analysis = analysis_of(found.states[0].rig, found.setting)
    loads = analysis.loads(60 * MPH)
    solution = analysis.solver.solve(loads.forces[[loads.cases.index("wind from the front")]])
    moment = PSF * 60**2 * (MAST_MOMENT + 1.3 * 12 * 1.5)
    tilt = abs(solution.displacements[0, analysis.mesh.frame.supports[0].node, 3])
    assert tilt == pytest.approx(moment / (120 * 0.3048 * 1500 * 4**4 / 12), rel=0.01)


ROOF_ON_BLOCKS = STAGE | {"base": "block", "block_width": "2 ft", "block_depth": "4 ft", "block_height": "1 ft"}


def test_a_roof_is_checked_on_ground_that_gives_and_on_ground_that_does_not():
    """Softer ground leaves more of the sway to the sleeve blocks, and harder ground more to the feet of the towers."""
    found = assess(ROOF_ON_BLOCKS)
    soft, hard = (analysis_of(loading, found.setting).findings(30 * MPH) for loading in loadings(found.states[0].rig))
    on_soft, on_hard = ({each.check.title: each.check.demand for each in findings} for findings in (soft, hard))
    assert on_soft["Sleeve block"] > 1.1 * on_hard["Sleeve block"]


def test_a_narrow_block_under_a_roof_tilts_and_does_not_sink_in_a_breeze():
    """On its whole area it presses with 320 psf, a fifth of what is allowed."""
    assert limits(ROOF_ON_BLOCKS)["bearing"] > 30


def test_a_deck_is_weak_but_does_not_give():
    """So the block keeps its moment, and presses on its edge."""
    weak = ROOF_ON_BLOCKS | {"allowable_bearing": "800 psf", "friction": 0.6}
    on_deck, on_grass = (limits(weak | {"surfaces": ["concrete", ground]}) for ground in ("concrete", "grass"))
    assert on_deck["bearing"] < 0.8 * on_grass["bearing"]


def test_ballast_that_brings_the_load_back_toward_the_center_cures_bearing():
    """With the least that stops it tipping, a third of the block bears."""
    keys = ON_A_BLOCK | {"block_width": "3 ft", "block_height": "2 ft", "tower_height": "27 ft", "friction": 0.6}
    lights = {"name": "lights", "weight": "120 lb", "width": "4 ft", "height": "2 ft", "depth": "1.5 ft"}
    found = assess(keys | {"load": [lights], "ballast_material": "concrete"})
    targets = passing_targets(found)
    least = least_ballast(found, targets)
    assert least.obstacle is None
    less = found.changed({("ballast_per_tower",): least.weight - 10 * POUND})
    assert [finding.key for finding in failures(less, targets[-1])] == ["bearing"]
    assert found.changed({("ballast_per_tower",): least.weight}).passes
