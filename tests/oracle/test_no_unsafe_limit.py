"""A slice of `benchmarks/unsafe_limits.py`."""

import ast
import statistics
import sys
from pathlib import Path

import pytest

from tests.oracle.comparison import compare, compare_once
from tests.oracle.events import KINDS, eurocode_event, plain_event, random_event


@pytest.mark.parametrize("kind", KINDS)
def test_no_limit_is_more_than_one_percent_above_the_independent_check(kind):
    pairs = [pair for seed in range(12) for pair in compare_once(kind, seed, random_event)]
    assert not [pair for pair in pairs if pair.unsafe]
    for check in ("limit", "overturning", "sliding", "strength"):
        ratios = [pair.ratio for pair in pairs if pair.check == check and pair.independent]
        assert statistics.median(ratios) > 0.99, "A check that lay far above ours could hide a fault"


EASY_TO_OVERRATE = {
    "torque on the chords": ("tower", 8),
    "slewing between feet": ("tower", 42),
    "slews, then holds": ("tower", 329),
    "slews only just before a foot lifts": ("tower", 196),
    "slips only just before a foot lifts": ("ground stack", 169),
}


@pytest.mark.parametrize("rig", EASY_TO_OVERRATE)
def test_rigs_that_are_easy_to_overrate(rig):
    assert not [pair for pair in compare(*EASY_TO_OVERRATE[rig], plain_event) if pair.unsafe]


DELICATE = {
    "a block that nearly sinks in calm": ("tower", 30096),
    "a block that just sinks in calm": ("tower", 10374),
    "truss all but used up in calm": ("ground support", 30226),
    "an anchor all but used up in calm": ("goal post", 10054),
    "a short tube brace": ("goal post", 30338),
    "a frame that has tipped": ("ground stack", 10372),
    "a tower in the air": ("ground support", 20252),
    "a guyed mast on one corner": ("tower", 20269),
}


@pytest.mark.parametrize("rig", DELICATE)
def test_rigs_where_a_small_error_moves_a_limit_a_long_way(rig):
    assert not [pair for pair in compare(*DELICATE[rig]) if pair.unsafe]


def test_an_array_strikes_a_brace_that_ends_level_with_its_bottom():
    assert not [pair for pair in compare("tower", 20473) if pair.unsafe]


def test_a_line_that_is_overloaded_in_calm_counts_though_its_anchor_drags_too():
    (pair,) = (pair for pair in compare("ground support", 10178) if pair.check == "limit")
    assert pair.ours == pair.independent == 0


@pytest.mark.parametrize(
    ("kind", "seed"),
    [
        *((kind, 1) for kind in KINDS),
        ("ground support", 14),
        ("ground support", 10490),
        ("tower", 20494),
        ("tower", 264),
        ("tower", 275),
        ("tower", 329),
        ("tower", 40279),
    ],
)
def test_nor_is_one_under_the_eurocode(kind, seed):
    """The roof of seed 14 slides first in a quartering wind that lifts its leeward slope and its windward end.

    The towers of seed 10490 are half as tall again as the band in which the pressure is constant. The mast of
    seed 20494 sways, in a town in the UK. The array of seed 264 lands with its top at just half the mast's height,
    and that of seed 275 strikes a brace where it passes out of line. Wind helps the plate of seed 329 to grip.
    The mast of seed 40279 has a bare arm, which catches no wind.
    """
    pairs = compare(kind, seed, eurocode_event)
    assert pairs
    assert not [pair for pair in pairs if pair.unsafe]


@pytest.mark.parametrize(("kind", "seed"), [("tower", 472), ("tower", 770), ("goal post", 701)])
def test_a_lightly_loaded_foot_is_not_taken_for_tipping(kind, seed):
    (pair,) = (pair for pair in compare(kind, seed, plain_event) if pair.check == "limit")
    assert pair.ratio == pytest.approx(1, abs=0.01)


def test_the_check_imports_nothing_of_the_product():
    allowed = ("tests.oracle", "scipy", "numpy", *sys.stdlib_module_names)
    for path in Path(__file__).parent.glob("*.py"):
        nodes = list(ast.walk(ast.parse(path.read_text(encoding="utf-8"))))
        names = [node.module for node in nodes if isinstance(node, ast.ImportFrom)]
        names += [alias.name for node in nodes if isinstance(node, ast.Import) for alias in node.names]
        foreign = [name for name in names if name not in allowed and not name.startswith(allowed[:2])]
        assert bool(foreign) == (path.name == "comparison.py" or path.name.startswith("test_")), path.name
