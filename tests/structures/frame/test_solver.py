"""Closed forms from any text on structural stability, and the faults that frame solvers are known to have."""

import math
from dataclasses import replace

import numpy as np
import pytest

from structures.frame.model import Cable, Element, Frame, Outcome, Support
from structures.frame.solver import Solver

EA, GJ, EI, LENGTH = 2e8, 5e5, 1467e3, 8.0
EULER = math.pi**2 * EI / (2 * LENGTH) ** 2
"""Of the cantilever."""
TENSION, SHEAR, TORQUE, MAJOR, MINOR = 0, 1, 3, 4, 5


def line(direction, supports, pieces=4, minor=EI, **more):
    """A straight member. Its one point load is at the far end unless `points` says otherwise."""
    nodes = tuple(tuple(LENGTH * index / pieces * part for part in direction) for index in range(pieces + 1))
    elements = tuple(Element(index, index + 1, EA, GJ, EI, minor) for index in range(pieces))
    return Frame(nodes, elements, tuple(Support(*each) for each in supports), **{"points": ((pieces - 1, 1.0),)} | more)


def tower(**more):
    return line((0, 0, 1), [(0, "fixed")], **more)


def solve(frame, *at_point, spread=(0, 0, 0), dead=(0, 0, 0)):
    """A case for each force at the last point. `spread` is on every element."""
    live = np.zeros((len(at_point), len(frame.elements) + len(frame.points), 3))
    live[:, : len(frame.elements)], live[:, -1] = spread, at_point
    weight = np.zeros_like(live[0])
    weight[-1] = dead
    return Solver(frame, weight).solve(live)


def most(solution, force):
    return np.abs(solution.forces[0, :, force]).max()


def test_cantilever_about_each_axis():
    solution = solve(tower(minor=EI / 3), (100, 200, 0))
    assert solution.displacements[0, -1, :2] == pytest.approx(np.array([300, 200]) * LENGTH**3 / (3 * EI), rel=1e-3)
    assert (most(solution, MAJOR), most(solution, MINOR)) == pytest.approx((200 * LENGTH, 100 * LENGTH), rel=1e-4)
    assert solution.reactions[0, 0] == pytest.approx([-100, -200, 0], abs=0.01)


@pytest.mark.parametrize("pieces", [2, 4])
def test_fixed_beam_under_an_even_load(pieces):
    frame = line((1, 0, 0), [(0, "fixed"), (pieces, "fixed")], pieces)
    solution = solve(frame, (0, 0, 0), spread=(0, 0, -1000 / pieces))
    assert (most(solution, MAJOR), most(solution, SHEAR)) == pytest.approx((1000 * LENGTH / 12, 500), rel=1e-4)
    assert solution.displacements[0, pieces // 2, 2] == pytest.approx(-1000 * LENGTH**3 / (384 * EI), rel=1e-3)


@pytest.mark.parametrize(
    ("pins", "far_reaction", "moment"),
    [((False, False), 0.216, 0.147), ((False, True), 0.1215, 0.1785), ((True, True), 0.3, 0.21)],
    ids=["fixed", "propped", "simple"],
)
def test_a_point_load_inside_an_element(pins, far_reaction, moment):
    """At 0.3 of the span, in shares of P and of PL."""
    frame = line((1, 0, 0), [(0, "fixed"), (1, "fixed")], 1, points=((0, 0.3),))
    solution = solve(replace(frame, elements=(Element(0, 1, EA, GJ, EI, EI, *pins),)), (0, 0, -1000))
    assert solution.reactions[0, 1, 2] == pytest.approx(1000 * far_reaction, rel=1e-4)
    assert most(solution, MAJOR) == pytest.approx(1000 * LENGTH * moment, rel=1e-4)


def test_a_bracket_twists_its_post():
    elements = (Element(0, 1, EA, GJ, EI, EI), Element(1, 2, EA, GJ, EI, EI))
    frame = Frame(((0, 0, 0), (0, 0, 3), (2, 0, 3)), elements, (Support(0, "fixed"),), ((1, 1.0),))
    solution = solve(frame, (0, 100, 0))
    assert most(solution, TORQUE) == pytest.approx(200, rel=1e-4)
    assert solution.displacements[0, 2, 1] == pytest.approx(100 * ((27 + 8) / (3 * EI) + 4 * 3 / GJ), rel=1e-3)


@pytest.mark.parametrize(
    ("share", "as_dead_load", "printed"),
    [(0.5, True, 14.5e3), (0.9, True, 66.5e3), (0.5, False, 14.5e3), (0.8, False, None)],
)
def test_p_delta_reaches_the_member_forces(share, printed, as_dead_load):
    """1 kN at the tip: the base moment is H tan(kL) / k. Live load is iterated, and fails as unconverged at 0.9."""
    weight, k = share * EULER, math.sqrt(share * EULER / EI)
    solution = solve(tower(), (0, 1000, -weight * (not as_dead_load)), dead=(0, 0, -weight * as_dead_load))
    assert most(solution, MAJOR) == pytest.approx(1000 * math.tan(k * LENGTH) / k, rel=0.001)
    assert printed is None or most(solution, MAJOR) == pytest.approx(printed, rel=0.005)
    assert most(solution, MAJOR) == pytest.approx(1000 * LENGTH + weight * solution.displacements[0, -1, 1], rel=1e-4)


def test_tension_stiffens():
    k = math.sqrt(EULER / 2 / EI)
    assert most(solve(tower(), (0, 1000, EULER / 2)), MAJOR) == pytest.approx(
        1000 * math.tanh(k * LENGTH) / k, rel=0.001
    )


def test_a_pinned_column_bows_between_its_ends():
    """P-δ with no sway: M = w/k² × (sec(kL/2) − 1), at half the Euler load."""
    weight, stays = 2 * EULER, tuple(Cable(4, (x, y, LENGTH), 1e11) for x, y in ((1, 0), (-1, 0), (0, 1), (0, -1)))
    frame = tower(cables=tuple(replace(stay, pretension=1e4) for stay in stays))
    frame = replace(frame, elements=(replace(frame.elements[0], pinned_start=True), *frame.elements[1:]))
    solution = solve(frame, (0, 0, 0), spread=(0, 200, 0), dead=(0, 0, -weight))
    k = math.sqrt(weight / EI)
    assert most(solution, MAJOR) == pytest.approx(100 / k**2 * (1 / math.cos(k * LENGTH / 2) - 1), rel=0.005)


@pytest.mark.parametrize("share", [1.01, 1.1, 3, 9.5, 30])
@pytest.mark.parametrize("push", [1000, 0])
def test_a_buckled_tower_fails_and_gives_no_numbers(share, push):
    """Past the Euler load the equations still solve, with a sway that reverses and shrinks."""
    weight = (0, 0, -share * EULER)
    for solution in (solve(tower(), (0, push, 0), dead=weight), solve(tower(), (0, push, weight[2]))):
        assert solution.outcome[0] != Outcome.SOLVED
        assert all(np.isnan(each).all() for each in (solution.forces, solution.reactions, solution.displacements))


def test_buckling_is_found_about_the_axis_that_is_not_loaded():
    assert solve(tower(minor=EI / 3), (0, 1000, -0.4 * EULER)).outcome[0] == Outcome.BUCKLED


def test_one_bad_case_does_not_spoil_its_batch():
    solution = solve(tower(), (0, 1000, 0), (0, 0, -1.1 * EULER), (0, math.nan, 0), (math.inf, 0, 0), (0, 0, -1))
    assert (solution.outcome == Outcome.SOLVED).tolist() == [True, False, False, False, True]
    assert most(solution, MAJOR) == pytest.approx(8000, rel=1e-4)


@pytest.mark.parametrize("force", [(10, 0, 0), (0, 0, -10), (0, 0, 0)], ids=["pushed", "balanced", "unloaded"])
def test_a_mechanism_is_never_solved(force):
    on_a_pin = line((0, 0, 1), [(0, "pinned")])
    hinged = replace(tower(), elements=tuple(replace(e, pinned_start=e.start == 2) for e in tower().elements))
    assert all(solve(frame, force).outcome[0] != Outcome.SOLVED for frame in (on_a_pin, hinged))


def stayed(pretension=0.0):
    """Level stays of 4 m to each side of the tip, each as stiff as the tower."""
    ea = 4 * 3 * EI / LENGTH**3
    return tower(cables=tuple(Cable(4, (0, y, LENGTH), ea, pretension) for y in (-4, 4)))


def test_a_slack_cable_reports_no_force_and_a_taut_one_is_counted_once():
    solution = solve(stayed(), (0, 1000, 0), (0, -1000, 0))
    assert solution.tensions == pytest.approx(np.array([[500, 0], [0, 500]]), rel=1e-3, abs=0)
    assert solution.reactions[:, 0, 1] == pytest.approx([-500, 500], rel=1e-3)


def test_pretension_shares_the_load_until_the_lee_cable_goes_slack():
    solution = solve(stayed(300), (0, 0, 0), (0, 600, 0), (0, 2300, 0))
    assert solution.tensions == pytest.approx(np.array([[300, 300], [500, 100], [1300, 0]]), rel=1e-3)


def stand():
    """A 3 m post on a stiff cross of 2 m arms, with a foot at each tip."""
    nodes = ((0, 0, 0), (2, 0, 0), (-2, 0, 0), (0, 2, 0), (0, -2, 0), (0, 0, 3))
    elements = tuple(Element(0, end, EA, GJ, 100 * EI, 100 * EI) for end in range(1, 6))
    return Frame(nodes, elements, tuple(Support(node) for node in range(1, 5)), ((4, 1.0),))


def test_feet_push_and_their_reactions_are_neither_doubled_nor_reversed():
    reactions = solve(stand(), (100, 0, 0), dead=(0, 0, -1000)).reactions[0]
    assert reactions[:, 2] == pytest.approx([325, 175, 250, 250], rel=1e-3)
    assert reactions.sum(axis=0) == pytest.approx([-100, 0, 1000], abs=0.01)


def test_a_lifted_foot_holds_nothing_in_any_direction():
    solution = solve(stand(), (500, 0, 0), dead=(0, 0, -1000))
    assert solution.reactions[0, :, 2] == pytest.approx([750, 0, 125, 125], rel=2e-3)
    assert not solution.reactions[0, 1].any()
    assert solution.displacements[0, 2, 2] > 0


def test_it_tips_where_statics_says():
    """At 1,000 N × 2 m ÷ 3 m, and it lifts off under more than its weight."""
    solution = solve(stand(), (660, 0, 0), (670, 0, 0), (0, 0, 1001), dead=(0, 0, -1000))
    assert (solution.outcome == Outcome.SOLVED).tolist() == [True, False, False]


def test_frequency_of_a_mass_on_a_cantilever():
    solver = Solver(tower(), np.zeros((5, 3)))
    expected = math.sqrt(3 * EI / LENGTH**3 / 200) / (2 * math.pi)
    assert solver.lowest_frequency(np.array([0, 0, 0, 0, 200.0])) == pytest.approx(expected, rel=1e-3)
