"""The ground under a rigid block, against statics in pounds, feet and mph, on the site of the kinds' tests."""

import math

import numpy as np
import pytest

from benchmarks.plan import empty_caches
from foundation.units import FOOT, POUND
from structures.checks.blocks import Blocks
from structures.rigs import plates
from tests.validation.test_footing_by_hand import BANNER, MAST_MOMENT, results
from tests.validation.test_kinds_by_hand import HALF, assess, gust, guys, limits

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
    keys = ON_A_BLOCK | {"banner": BANNER, "guys": guys("all round", "4000 lb"), "allowable_bearing": "700 psf"}
    usual = limits(keys)
    monkeypatch.setattr(plates, "_RIGID", 1000)
    empty_caches()
    try:
        stiffer = limits(keys)
    finally:
        empty_caches()
    assert min(usual, key=usual.get) == "bearing"
    for check in ("bearing", "sliding"):
        assert stiffer[check] == pytest.approx(usual[check], rel=0.005)


def test_a_block_that_sinks_is_not_told_to_use_a_pad_which_it_has_no_key_for():
    """440 psf on ground that allows 300."""
    fixes = results(ON_A_BLOCK | {"allowable_bearing": "300 psf"}).structures[0].verdict.fixes
    assert "Use a wider one, or ground that is known to bear" in fixes[0].text
