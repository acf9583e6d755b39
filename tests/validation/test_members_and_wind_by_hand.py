"""Sleeve blocks, solidity, torsion, tube braces, swing, belly, sway and closed stages, against statics by hand.

In pounds, feet and mph, on the site and with the parts of `test_kinds_by_hand`.
"""

import math

import numpy as np
import pytest

from foundation.fields import FieldError
from foundation.units import FOOT, INCH, KIP, MPH, POUND
from structures.checks.analysis import analysis_of
from structures.frame.model import Element, Frame, Support
from structures.frame.solver import Solver
from structures.limits.swing import gust_at_swing, swings_of
from structures.trusses.entry import read_entry
from structures.trusses.stock import Stock
from tests.support import example_results
from tests.validation.test_kinds_by_hand import (
    ARRAY,
    GOAL_POST,
    GROUND,
    PLATES,
    PSF,
    SCREEN,
    STACK,
    STAGE,
    TOWER,
    TRUSS,
    assess,
    limits,
)
from wind.asce.flexible import Flexible
from wind.sway import SwayingFrame

OUTRIGGERS = {
    "tower_truss": "applied-16-tower",
    "base_truss": "applied-16",
    "outrigger": "8 ft",
    "brace_height": "8 ft",
}
TALL_ARRAY = {"weight": "1200 lb", "width": "4 ft", "depth": "2 ft", "height": "10 ft", "top": "28 ft", "arm": "2.5 ft"}
DELAY_TOWER = TOWER | OUTRIGGERS | {"tower_height": "30 ft", "ballast_per_tower": "2420 lb"}
TUBE = {"diameter": "2 in", "wall": "1/8 in"}
SHEAR = 0.85 * 4015
"""Of the Applied trusses, with repetitive use."""
SCREEN_AREA = 1.714 * 12 * 7
"""Cf times area, at B/s = 1.71 and s/h = 0.5."""


def analysis(keys):
    found = assess(keys)
    return analysis_of(found.states[0].rig, found.setting)


def checks(keys, mph):
    return {finding.check.title: finding.check for finding in analysis(keys).findings(mph * MPH)}


def wind(keys, mph, case):
    """(spot, xyz) in pounds, and where each spot is in feet."""
    found = analysis(keys)
    loads = found.loads(mph * MPH)
    return loads.forces[loads.cases.index(case)] / POUND, found.mesh.positions / FOOT


def own_truss(**keys):
    entry = {"id": "own", "name": "Own", "rated_by": "ratings", "basis": "allowable", "shape": "square"}
    entry |= {"depth": "12 in", "width": "12 in", "weight": "6 lb/ft", "chord_diameter": "2 in", "chord_wall": "1/8 in"}
    entry |= {"sideways": "braced", "moment": "8 kip·ft", "shear": "2 kip"}
    return Stock(own=(read_entry(entry | keys),)).section("own", "beam")


BARE_GRID = {key: value for key, value in STAGE.items() if key != "roof"}
UNBALLASTED = {"ballast_per_tower": "0 lb"}
"""So that no wind on ballast enters the statics."""


@pytest.mark.parametrize(("keys", "wheels"), [({}, 14.1), ({"sleeve_wheel_spacing": "30 in"}, 30)])
def test_a_grids_sway_shears_its_towers_between_the_wheels(keys, wheels):
    """Four pinned towers share the wind's moment about the ground. P-delta adds 2% at most."""
    moment = PSF * 60**2 * TRUSS * (2 * 24 * 12 + 4 * 12 * 6) / 4
    check = checks(BARE_GRID | UNBALLASTED | keys, 60)["Tower at the sleeve block"]
    assert 1 <= check.demand / POUND / (moment / (wheels / 12) - moment / 24) <= 1.02
    assert check.capacity / POUND == pytest.approx(SHEAR)


def test_a_weak_sleeve_block_sets_the_limit():
    by_hand = math.sqrt(100 / (PSF * TRUSS * (2 * 24 * 12 + 4 * 12 * 6) / 4))
    found = assess(BARE_GRID | UNBALLASTED | {"sleeve_moment": "0.1 kip·ft"})
    limit = found.limit(found.states[0])
    assert limit.cause.check.title == "Sleeve block"
    assert 0.99 <= limit.speed / MPH / by_hand <= 1


def test_a_goal_posts_sway_goes_through_its_corners_and_an_even_load_does_not():
    """On outriggers with no cross truss it is a pinned portal. Edge-on, the wind on the feet makes no moment."""
    keys = GOAL_POST | OUTRIGGERS | UNBALLASTED | {"base": "outriggers", "cross_truss": False, "screen": SCREEN}
    assert checks(keys, 0)["Sleeve block"].demand < 1e-3 * KIP * FOOT
    found, braces = analysis(keys), 4 * math.hypot(8, 8) * 4
    loads = found.loads(30 * MPH)
    side = loads.forces[[loads.cases.index("wind from the left")]]
    trial = next(
        each for each in found.frame_trials(side, found.on_anchors(0.0))[1] if each.rule.title == "Sleeve block"
    )
    by_hand = PSF * 30**2 * (TRUSS * (2 * 14 * 7 + braces) + 2.0 * 0.5 * 7 * 14) / 2
    assert trial.worst([""]).check.demand / POUND / FOOT == pytest.approx(by_hand, rel=0.03)


@pytest.mark.parametrize(
    ("truss", "solid", "face"),
    [
        ("prolyte-h30v", 2 * 48 + 16 * 2**0.5 * 191 / 239, 287),
        ("prolyte-h40v", 2 * 48 + 20 * 2**0.5 * 291 / 339, 387),
        ("christie-b", 2 * 2 + 1 / 0.749 * 12 / 14, 16),
        ("applied-16", 0.3, 1),
    ],
)
def test_solidity_is_the_tubes_unless_the_source_states_it(truss, solid, face):
    assert Stock().section(truss, "beam").solidity == pytest.approx(solid / face, rel=1e-3)


def test_an_own_truss_takes_thick_diagonals_until_told():
    assert own_truss().solidity == pytest.approx((4 + 2**0.5 * 0.8) / 12)
    assert own_truss(brace_diameter="0.5 in").solidity == pytest.approx((4 + 2**0.5 * 0.4) / 12)
    assert own_truss(solidity=0.35).solidity == 0.35
    with pytest.raises((FieldError, ValueError), match="larger than the chord"):
        own_truss(brace_diameter="3 in")


def test_torsion_against_the_same_lattice_built_bar_by_bar():
    """Twenty panels of pin-ended bars, with the diagonals of neighboring faces meeting at the nodes.

    The ends of a real length are held square, which stiffens it a little. So the formula may be up to 10% softer.
    """
    side, modulus, panels = 10 * INCH, 10_100e3 * POUND / INCH**2, 20
    chord, diagonal = (math.pi * (outside - wall) * wall * INCH**2 for outside, wall in ((2, 0.125), (1, 0.1)))
    corners = [(-1, -1), (1, -1), (1, 1), (-1, 1)]
    nodes = [(x * side / 2, y * side / 2, level * side) for level in range(panels + 1) for x, y in corners]
    bars = [(node, node + 4, chord) for node in range(4 * panels)]
    for level in range(panels):
        for face in range(4):
            start, end = (face, (face + 1) % 4) if (level + face) % 2 else ((face + 1) % 4, face)
            bars.append((4 * level + start, 4 * level + 4 + end, diagonal))
    top = 4 * panels
    bars += [(top + a, top + b, chord) for a, b in ((0, 1), (1, 2), (2, 3), (3, 0), (0, 2))]
    elements = tuple(Element(a, b, modulus * area, 1.0, 1.0, 1.0) for a, b, area in bars)
    held = tuple(Support(node, "fixed") for node in range(4))
    frame = Frame(tuple(nodes), elements, held, tuple((top - 4 + corner, 1.0) for corner in range(4)))
    loads = np.zeros((1, len(bars) + 4, 3))
    loads[0, -4:] = [(-y, x, 0) for x, y in corners]
    moved = Solver(frame, 0 * loads[0]).solve(loads).displacements[0, top:, :3]
    twist = (moved * loads[0, -4:]).sum() / (4 * side)
    of_bars = 4 * side * panels * side / (modulus / 2.66 * twist)
    assert 0.9 <= own_truss().torsion_constant / 0.4 / of_bars <= 1.02


def test_a_typed_torsion_constant_stands_and_unbraced_faces_give_next_to_none():
    assert own_truss(torsion_constant="3 in⁴").torsion_constant == pytest.approx(3 * INCH**4)
    chords = 4 * math.pi * (2**4 - 1.75**4) / 32
    assert own_truss(sideways="none").torsion_constant == pytest.approx(chords * INCH**4)


def test_a_screen_on_one_mast_twists_it_as_a_closed_tube():
    """Case B acts 2.4 ft off center, and half of it at the head. Each face is a plate 0.01945 in thick, so that
    J = 0.4 × 14.1³ × 0.01945 = 21.8 in⁴."""
    found = analysis(TOWER | OUTRIGGERS | {"banner": SCREEN})
    loads = found.loads(50 * MPH)
    solution = found.solver.solve(loads.forces[[loads.cases.index("wind from the front, case B to the left")]])
    nodes = np.array(found.mesh.frame.nodes) / FOOT
    head, knee = (np.linalg.norm(nodes - (0, 0, z), axis=1).argmin() for z in (14, 8))
    twist = abs(solution.displacements[0, head, 5] - solution.displacements[0, knee, 5])
    torque = PSF * 50**2 * SCREEN_AREA / 2 * 2.4 * 12
    assert twist == pytest.approx(torque * 72 / (10_100e3 / 2.66 * 21.8), rel=0.01)


def test_the_mast_takes_all_of_a_screens_twist_down_to_its_base():
    """Case B acts 2.4 ft off center. No brace is counted on to carry any of that torque."""
    found = analysis(TOWER | OUTRIGGERS | {"banner": SCREEN})
    loads = found.loads(30 * MPH)
    solution = found.solver.solve(loads.forces[[loads.cases.index("wind from the front, case B to the left")]])
    foot_of_mast = found.frame_checks.truss(solution)[0].places.index("mast")
    torque = abs(solution.forces[0, foot_of_mast, 3]) / (POUND * FOOT)
    assert torque == pytest.approx(PSF * 30**2 * SCREEN_AREA * 2.4, rel=0.01)


def test_a_stacked_walls_mass_sways_on_its_uprights():
    """Unbraced, each is at best a fixed cantilever with an even mass: n = 0.56 √(EI ÷ m L⁴)."""
    heavy = STACK | {"screen": STACK["screen"] | {"weight": "9000 lb"}}
    mass = (3000 / 10 + 7) / 12 / 386.1
    assert analysis(heavy).frequency < 0.56 * math.sqrt(10_100e3 * 0.4 * 158.85 / (mass * 120**4))


@pytest.mark.parametrize(
    "kind", [TOWER | OUTRIGGERS, GOAL_POST | OUTRIGGERS | {"base": "outriggers", "screen": SCREEN}]
)
def test_a_tube_brace_buckles_long_before_it_yields(kind):
    """2 × 1/8 in: A = 0.736 in² and I = 0.325 in⁴, over 135.8 in."""
    euler = math.pi**2 * 10_100e3 * 0.3250 / 135.76**2
    found = assess(kind | {"tube_braces": TUBE, "ballast_per_tower": "8000 lb"})
    check = found.limit(found.states[0]).cause.check
    steps = {step.symbol: step.value for step in check.steps}
    assert "brace" in check.case
    assert steps["Pa"] / POUND == pytest.approx(0.85**2 * euler / 1.65, rel=0.002)


def test_thrust_bows_a_short_tube_brace_further():
    """It is 5.66 ft long, at 45°, and weighs 0.864 lb/ft. The secant formula gives its moment under any thrust."""
    short = {"outrigger": "4 ft", "brace_height": "4 ft", "tube_braces": TUBE, "ballast_per_tower": "20000 lb"}
    found = analysis(TOWER | OUTRIGGERS | short | {"flown": ARRAY | {"weight": "3500 lb", "arm": "4 ft"}})
    on_brace = np.array(found.frame_checks.truss(found.calm)[0].places) == "front left brace"
    forces, length = found.calm.forces[0, on_brace], 4 * math.sqrt(2)
    share = -forces[:, 0].mean() / POUND / (math.pi**2 * 10_100e3 * 0.3250 / (12 * length) ** 2)
    u = math.pi / 2 * math.sqrt(share)
    moment = 0.864 * math.sqrt(0.5) * length**2 / 8 * 2 * (1 / math.cos(u) - 1) / u**2
    assert share > 0.2, "Or the bow would add too little to show"
    assert abs(forces[:, 4]).max() / (POUND * FOOT) == pytest.approx(moment, rel=0.02)


def test_a_brace_in_tension_is_not_held_to_its_buckling_load():
    """Wind from the back pulls a rear frame's brace. It may take 0.85 × 9.1 ksi on 0.736 in²."""
    found = analysis(STACK | {"brace_height": "8 ft", "tube_braces": TUBE})
    loads = found.loads(75 * MPH)
    solution = found.solver.solve(loads.forces[[loads.cases.index("wind from the back, case A")]])
    trial = found.frame_checks.truss(solution)[0]
    station = trial.places.index("brace of frame 2")
    tension = solution.forces[0, station, 0] / POUND
    assert tension > 100
    assert trial.ratios[0, station] == pytest.approx(tension / (0.85 * 9100 * 0.7363), rel=0.01)


def test_a_tube_brace_catches_its_own_wind():
    """Side-on, each of three braces shows its whole length."""
    braced = STACK | {"brace_height": "8 ft", "tube_braces": TUBE}
    with_braces, without = (wind(keys, 40, "wind from the left")[0].sum() for keys in (braced, STACK))
    assert with_braces - without == pytest.approx(3 * PSF * 40**2 * 1.2 * 2 / 12 * math.hypot(8, 8 - 11 / 12), rel=1e-3)


def test_a_free_array_swings_into_its_mast():
    """It hangs 4 in clear, and its bottom is 8 ft under the head. Cf is 1.35."""
    force = 400 * math.tan(math.asin(4 / 96))
    keys = TOWER | PLATES | {"flown": ARRAY}
    assert limits(keys)["swing"] == pytest.approx(math.sqrt(force / (PSF * 1.35 * 16)), rel=0.003)
    assert "swing" not in limits(keys | {"flown": ARRAY | {"restraint": "tied"}})
    found = assess(keys)
    assert found.limit(found.states[0]).cause.failure == "the line array swings into the mast"


def test_a_low_array_meets_a_brace_before_the_mast():
    """Its bottom is 6 ft up, where each brace's center is 1.414 ft out from the mast's, both ways."""
    gap = 4 - 1 - 2 / 2**0.5 - 8 / 12
    found = assess(TOWER | OUTRIGGERS | {"flown": ARRAY | {"arm": "4 ft"}})
    limit = found.limit(found.states[0])
    assert "brace" in limit.cause.failure
    assert limit.speed / MPH == pytest.approx(math.sqrt(400 * math.tan(math.asin(gap / 8)) / (PSF * 21.6)), rel=0.003)


def test_a_free_screen_passes_between_the_towers_unless_it_is_wider_than_the_opening():
    assert "swing" not in limits(GOAL_POST | {"screen": SCREEN | {"width": "18 ft 8 in"}})
    assert limits(GOAL_POST | {"screen": SCREEN | {"width": "20 ft"}})["swing"] < 10


def test_a_swinging_screen_lifts_its_frame():
    """At the limit its force F leans up by θ: F cos θ pushes at the beam, and F sin θ takes weight off."""
    keys = GOAL_POST | OUTRIGGERS | UNBALLASTED | {"base": "outriggers"}
    keys |= {"screen": SCREEN | {"weight": "1500 lb"}}
    holding = (7 * (2 * 14 + 2 * 20 + 4 * 8 + 4 * math.hypot(8, 8)) + 1500) * 8
    truss = TRUSS * (28 * 7 + 20 * 14 + 4 * 8 * 4)
    mph = np.linspace(10, 80, 7001)
    force = PSF * mph**2 * SCREEN_AREA
    angle = np.arctan(force / 1500)
    tipping = 1.5 * (force * (14 * np.cos(angle) + 8 * np.sin(angle)) + PSF * mph**2 * truss)
    found = assess(keys)
    rig = found.states[0].rig
    limit = next(each for each in found.limits_by_check(found.states[0]) if each.key == "overturning")
    assert limit.speed / MPH == pytest.approx(mph[tipping <= holding][-1], rel=0.002)
    assert "swung out" in limit.cause.check.case
    by_hand = math.sqrt(1500 * math.tan(math.radians(20)) / (PSF * SCREEN_AREA))
    assert gust_at_swing(rig, found.setting, math.radians(20)) / MPH == pytest.approx(by_hand, rel=0.002)


def test_a_light_screen_never_lifts_more_than_it_weighs():
    forces, _ = wind(GOAL_POST | {"screen": SCREEN}, 90, "wind from the front, case A, with the screen swung out")
    assert forces[:, 2].sum() == pytest.approx(500)


def test_any_free_led_wall_is_told_how_far_its_bottom_travels():
    def result(screen):
        return example_results("goal-post", {"structure.0": GROUND | GOAL_POST | {"screen": screen}}).structures[0]

    heavy = result(SCREEN | {"weight": "2000 lb"})
    (swing,) = swings_of(heavy.assessment.states[0].rig, heavy.assessment.setting)
    assert swing.angle < math.radians(30)
    feet = math.ceil(70 * math.sin(swing.angle)) / 10
    assert any(f"bottom edge travels {feet:g} ft" in caution for caution in heavy.verdict.cautions)
    assert not any("travels" in caution for caution in result(SCREEN | {"restraint": "tied"}).verdict.cautions)


@pytest.mark.parametrize(("belly", "ratio"), [({}, 0.1), ({"belly": 0.05}, 0.05)])
@pytest.mark.parametrize("source", ["front", "back"])
def test_a_bellied_wall_pulls_its_towers_inward(belly, ratio, source):
    """Half of its wind goes to the bottom edge, a cable whose pull is w L² ÷ 8 sag. Cf is 1.617."""
    keys = BARE_GRID | {"wind_walls": {"sides": "back", "height": "8 ft"} | belly}
    forces, places = wind(keys, 30, f"wind from the {source}, case A")
    pull = PSF * 30**2 * 1.617 * 24 * 8 / 2 / (8 * ratio)
    assert [forces[places[:, 0] * side > 11.9, 0].sum() for side in (-1, 1)] == pytest.approx([pull, -pull], rel=0.005)


def test_a_tied_banner_pulls_inward_and_a_tied_screen_does_not():
    def pull(panel):
        keys = GOAL_POST | {"screen": SCREEN | {"type": panel, "restraint": "tied"}}
        forces, places = wind(keys, 30, "wind from the front, case A")
        return forces[places[:, 0] < 0, 0].sum()

    assert pull("banner") == pytest.approx(PSF * 30**2 * SCREEN_AREA / 2 / 0.8, rel=0.005)
    assert pull("screen") == 0


def test_the_gust_factors_working_against_an_engineers_sheet():
    """A flexible sign to ASCE 7-05: 3.5 m tall, 1.56 by 0.3 m, 0.8 Hz, Exposure C, 38 m/s. To its printed rounding."""
    printed = {"z": 4.57, "gR": 4.14, "Iz": 0.23, "Lz": 130.32, "Vz": 21.90, "N": 4.76, "ηh": 0.59, "ηB": 0.26}
    steps = {step.symbol: step.value for step in Flexible(SwayingFrame(0.8, 0.2, 3.5, 1.56, 0.3), "C").steps(38.0)}
    assert {symbol: round(steps[symbol], 2) for symbol in printed} == printed
    assert round(steps["Rh"], 3) == 0.701


def test_the_gust_factor_by_hand():
    """At 57.5 mph: Iz = 0.221, Lz = 443 ft, Vz = 49.9 ft/s, Q² = 0.889, Rn = 0.042, Rh = 0.364, RB = 0.837,
    RL = 0.75, R² = 0.563 and gR = 4.12."""
    mast = Flexible(SwayingFrame(0.76, 0.02, 30 * FOOT, 4 * FOOT, 2 * FOOT), "C")
    assert mast.gust_factor(57.5 * MPH) == pytest.approx(1.086, abs=0.003)


def test_a_slow_mast_takes_the_gust_factor_of_its_own_limit():
    """It holds what a rigid mast would with G typed as the code's figure for that gust, and far less than at 0.85."""
    keys = DELAY_TOWER | {"flown": TALL_ARRAY | {"restraint": "tied"}}
    found = assess(keys)
    limit, details = found.limit(found.states[0]).speed, found.details(found.states[0])
    factor = Flexible(SwayingFrame(details.frequency, 0.02, 30 * FOOT, 4 * FOOT, 3.5 * FOOT), "C").gust_factor(limit)
    assert details.frequency < 1 < factor
    assert details.wind[0].steps[-1].value == pytest.approx(factor, rel=0.01)
    changes = {"structure.0": GROUND | keys, "site.elevation": "0 ft"}
    typed = example_results("goal-post", changes | {"factors": {"gust_factor": 2.0}}).structures[0].assessment
    assert limit == pytest.approx(typed.limit(typed.states[0]).speed * math.sqrt(2.0 / factor), rel=0.005)


def test_the_published_goal_post_is_rigid_as_its_engineers_took_it_but_only_just():
    result = example_results("published-goal-post").structures[0]
    assert not analysis_of(result.assessment.states[0].rig, result.assessment.setting).sways
    assert any("only just counts as rigid" in caution for caution in result.verdict.cautions)


CLOSED = STAGE | {"wind_walls": {"sides": "back, left and right"}}
Q = 0.00256 * 2.01 * (15 / 900) ** (2 / 9.5) * 0.85 * 30**2
"""At 30 mph, without G."""
WALL, ROOF = 24 * 12, 24 * 24


def on_coverings(case):
    """The sum of the wind at 30 mph, less that on the truss."""
    return wind(CLOSED, 30, case)[0].sum(axis=0) - wind(BARE_GRID, 30, case.split(",")[0])[0].sum(axis=0)


def test_a_closed_stage_in_wind_through_its_front():
    """h/L is 0.528, so Cp is −0.922 as far as h/2, −0.889 as far as h = 12.67 ft, and −0.511 beyond."""
    suction = (0.922 * 6.333 + 0.889 * 6.333 + 0.511 * 11.333) / 24
    expected = (0, Q * WALL * (0.85 * 0.5 + 0.55), Q * ROOF * (0.85 * suction + 0.55))
    assert on_coverings("wind from the front, roof case A, pressure inside") == pytest.approx(expected, abs=1)


def test_a_closed_stage_in_wind_from_the_side_and_on_the_quarter():
    side = (Q * WALL * 0.85 * 1.3, Q * WALL * (0.85 * 0.7 - 0.55), Q * ROOF * (0.85 * 0.18 - 0.55))
    assert on_coverings("wind from the left, roof case B, suction inside") == pytest.approx(side, abs=1)
    quartering = (0.75 * side[0], -Q * WALL * (0.75 * 0.85 * 0.8 + 0.55), side[2])
    case = "wind from the back left, roof case B as in wind across the stage, suction inside"
    assert on_coverings(case) == pytest.approx(quartering, abs=1)


def test_a_closed_stages_pitched_roof():
    """A rise of 3.215 ft is 15°. At h/L = 0.595, Cp is −0.757 to windward and −0.519 to leeward."""
    pitched = CLOSED | {"roof": {"shape": "pitched", "rise": "3.215 ft", "weight": "500 lb"}}
    forces, _ = wind(pitched, 30, "wind from the left, roof case A, pressure inside")
    assert forces[:, 2].sum() == pytest.approx(Q * ROOF * (0.85 * (0.757 + 0.519) / 2 + 0.55), rel=0.002)


@pytest.mark.parametrize("walls", [{"height": "6 ft"}, {"openness": 0.4}, {"sides": "left and right"}])
def test_short_open_or_fewer_walls_stay_signs(walls):
    assert not analysis(CLOSED | {"wind_walls": CLOSED["wind_walls"] | walls}).rig.enclosing_walls
