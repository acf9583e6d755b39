"""Our solver against PyNiteFEA's P-delta analysis, on seeded random frames and on each kind's frame.

Both use cubic beams with a geometric stiffness, so 1% of the largest value of each kind is room enough. They differ
in small terms: PyNite updates axial force once and lets it act on twist, and we iterate it and do not. That shows
only where torque is next to nothing, so its largest value counts as at least a hundredth of the largest moment.

Three things in PyNiteFEA 3.2 are worked round. It joins a member to every node on its line, which would weld a rafter
to the hinge that lies along it, so each member is shown only its own nodes. Its moment diagram drifts from its own end
moments under P-delta, so it gets a node in the middle of each member, and moments are read at nodes. And its own search
for slack cables can settle on a set with a stretched one left out. So it is told which cables are slack and which feet
are up, and its displacements and forces must then bear that out.
"""

from itertools import compress

import numpy as np
import pytest
from Pynite import FEModel3D

from benchmarks.peers.problem import pretension_loads, tensions_from
from structures.checks.analysis import analysis_of
from structures.frame.links import RIGID
from structures.frame.model import Outcome
from structures.frame.solver import Solver
from tests.structures.frame.random_frames import random_frame
from tests.support import example_results, field_results

TO_PYNITE = np.array([[1, 0, 0], [0, 0, 1], [0, -1, 0]])
"""Its Y is up."""
MODULUS, CASE = 7e10, "Combo 1"


def keep_to_its_nodes(model, member, names):
    cut = member.descritize

    def descritize():
        every, model.nodes = model.nodes, {name: model.nodes[name] for name in names}
        cut()
        model.nodes = every

    member.descritize = descritize


def pynite_model(frame, loads, held, taut, halved=True):
    """`held` is (support, xyz): which ways each support holds."""
    model = FEModel3D()
    model.add_material("aluminum", MODULUS, MODULUS, 0.33, 0)
    for index, node in enumerate(frame.nodes):
        model.add_node(f"N{index}", *TO_PYNITE @ node)
    for index, element in enumerate(frame.elements):
        name, span = f"M{index}", np.subtract(frame.nodes[element.end], frame.nodes[element.start])
        inertias = (element.ei_minor, element.ei_major) if span[:2].any() else (element.ei_major, element.ei_minor)
        gj = element.gj or 1e-6 * element.ei_minor  # With none at all, the node in its middle could spin.
        model.add_section(name, *np.array([element.ea, *inertias, gj]) / MODULUS)
        if halved:
            model.add_node(f"{name} middle", *TO_PYNITE @ (frame.nodes[element.start] + span / 2))
        model.add_member(name, f"N{element.start}", f"N{element.end}", "aluminum", name)
        if halved:
            keep_to_its_nodes(model, model.members[name], (f"N{element.start}", f"{name} middle", f"N{element.end}"))
        start, end = element.pinned_start, element.pinned_end
        model.def_releases(name, Ryi=start, Rzi=start, Ryj=end, Rzj=end)
        for axis, load in zip("XYZ", TO_PYNITE @ loads[index] / np.linalg.norm(span), strict=True):
            model.add_member_dist_load(name, f"F{axis}", load, load)
    for (index, fraction), force in zip(frame.points, loads[len(frame.elements) :], strict=True):
        nodes = {0: f"N{frame.elements[index].start}", 1: f"N{frame.elements[index].end}"}
        node = (nodes | ({0.5: f"M{index} middle"} if halved else {})).get(round(fraction, 6))
        for axis, load in zip("XYZ", TO_PYNITE @ force, strict=True):
            if node:
                model.add_node_load(node, f"F{axis}", load)
            else:
                model.add_member_pt_load(f"M{index}", f"F{axis}", load, fraction * model.members[f"M{index}"].L())
    for support, (x, y, z) in zip(frame.supports, held.tolist(), strict=True):
        if support.kind == "foot":  # Ours give by a hair, which shows in a plate that is held at five points.
            for axis in compress("XYZ", (x, z, y)):
                model.def_support_spring(f"N{support.node}", f"D{axis}", RIGID)
        else:
            model.def_support(f"N{support.node}", x, z, y, *[support.kind == "fixed"] * 3)
    for index, cable in enumerate(frame.cables):
        end = f"N{cable.end}" if isinstance(cable.end, int) else model.add_node(f"A{index}", *TO_PYNITE @ cable.end)
        if end.startswith("A"):
            model.def_support(end, *[True] * 6)
        length = model.nodes[end].distance(model.nodes[f"N{cable.node}"])
        model.add_spring(f"C{index}", f"N{cable.node}", end, cable.ea / length if taut[index] else 1e-6)
    for node, force in enumerate(pretension_loads(frame, taut)):
        for axis, load in zip("XYZ", TO_PYNITE @ force, strict=True):
            if load:
                model.add_node_load(f"N{node}", f"F{axis}", load)
    return model


def at_nodes(model, nodes, prefix):
    return np.array([[getattr(model.nodes[f"N{n}"], prefix + axis)[CASE] for axis in "XYZ"] for n in nodes]) @ TO_PYNITE


def gap(ours, theirs, least=0.0):
    return np.abs(ours - theirs).max() / max(np.abs(theirs).max(), least)


def compare(frame, dead, live):
    """Each kind of result's greatest gap, our solution, and PyNite's model."""
    solver = Solver(frame, dead)
    ours = solver.solve(live[None])
    assert ours.outcome[0] == Outcome.SOLVED
    model = pynite_model(frame, dead + live, ours.reactions[0] != 0, ours.tensions[0] > 0)
    model.analyze_PDelta(check_stability=False)
    halves = [[half.f()[:, 0] for half in member.sub_members.values()] for member in model.members.values()]
    theirs = np.array([(first[:6], second[:6], -second[6:]) for first, second in halves]).reshape(-1, 6)
    places = zip(solver.beams.station_elements, solver.beams.station_fractions.round(6), strict=True)
    stations = {place: station for station, place in enumerate(places) if place[1] in (0, 0.5, 1)}
    forces, bending = ours.forces[0, list(stations.values())], np.hypot(*theirs[:, 4:].T)
    gaps = {
        "sway": gap(ours.displacements[0, :, :3], at_nodes(model, range(len(frame.nodes)), "D")),
        "reactions": gap(ours.reactions[0], at_nodes(model, [s.node for s in frame.supports], "RxnF")),
        "axial": gap(forces[:, 0], -theirs[:, 0]),
        "torque": gap(np.abs(forces[:, 3]), np.abs(theirs[:, 3]), least=bending.max() / 100),
        "bending": gap(np.hypot(*forces[:, 4:].T), bending),
    }
    return gaps, ours, model


@pytest.mark.parametrize("seed", range(5))
@pytest.mark.parametrize("support", ["pinned", "fixed"])
def test_frames_with_p_delta_and_pinned_members(seed, support):
    frame, dead, live = random_frame(seed, support)
    gaps, ours, _ = compare(frame, dead, live)
    assert max(gaps.values()) < 0.01, gaps
    first_order = 100 * Solver(frame, dead / 100).solve(live[None] / 100).displacements[0, :, :3]
    assert gap(first_order, ours.displacements[0, :, :3]) > 0.02, "P-delta is too small here for the test to see it"


@pytest.mark.parametrize("seed", range(10, 15))
def test_frames_with_cables_that_only_pull(seed):
    gaps, ours, model = compare(*random_frame(seed, "pinned", cables=True, push=0.2))
    tensions = -np.array([spring.axial() for spring in model.springs.values()])
    assert (ours.tensions[0] > 0).tolist() == (tensions > 0).tolist()
    assert 0 < (tensions > 0).sum() < len(tensions)
    gaps["cables"] = gap(ours.tensions[0], tensions)
    assert max(gaps.values()) < 0.01, gaps


@pytest.mark.parametrize("seed", range(20, 25))
def test_frames_on_feet_that_lift(seed):
    gaps, ours, model = compare(*random_frame(seed, "foot", push=0.3))
    lifted = ours.reactions[0, :, 2] == 0
    assert lifted.any()
    assert (at_nodes(model, range(6), "D")[lifted, 2] > 0).all()
    assert (at_nodes(model, range(6), "RxnF")[~lifted, 2] > 0).all()
    assert max(gaps.values()) < 0.01, gaps


GUYS = {"layout": "all round", "reach": "24 ft", "rope_diameter": "3/8 in", "anchor_weight": "4000 lb", "friction": 0.5}
BRACING = {"faces": "sides and back", "rope_diameter": "3/8 in"}
RIGS = {
    "goal post": ("goal-post", {}),
    "guyed goal post": ("goal-post", {"guys": GUYS}),
    "arch on plates, with three banners": ("finish-arch", {}),
    "tower": ("tower", {}),
    "guyed tower": ("tower", {"guys": GUYS}),
    "ground stack": ("ground-stack", {}),
    "guyed roof": ("ground-support", {}),
    "braced roof on tied bases": ("ground-support", {"guys": None, "cross_bracing": BRACING, "tied_bases": True}),
    "twelve towers": ("ground-support", {"towers": 12, "depth": "50 ft", "panel": None, "wind_walls": None}),
    "more ballast on one tower": ("goal-post", {"extra_ballast": [{"side": "left", "weight": "900 lb"}]}),
}
FROM_THE_FIELD = [
    *("pitched-roof", "pa-outside-towers", "truss-box-on-plates", "tower-on-concrete-block"),
    *("goal-post-without-screen", "arch-banner-full-width"),
]


def structure_named(name):
    if name in FROM_THE_FIELD:
        return field_results(name).structures[0]
    example, keys = RIGS[name]
    return example_results(example, {f"structure.0.{key}": value for key, value in keys.items()}).structures[0]


def gaps_at_its_limit(name, way):
    """In its first state, in the first case of a wind from that way that is off center."""
    found = structure_named(name)
    trim = found.assessment.states[0]
    analysis = analysis_of(trim.rig, found.assessment.setting)
    frame, loads = analysis.mesh.frame, analysis.loads(found.assessment.limit(trim).speed)
    cases = [index for index, case in enumerate(loads.cases) if case.split(",")[0] == f"wind from the {way}"]
    case = next((index for index in cases if "case B to" in loads.cases[index]), cases[0])
    gaps, ours, model = compare(frame, analysis.dead, loads.forces[case])
    feet, lifted = [support.node for support in frame.supports], ours.reactions[0, :, 2] == 0
    assert (at_nodes(model, feet, "D")[lifted, 2] > 0).all()
    assert (at_nodes(model, feet, "RxnF")[~lifted, 2] > 0).all()
    if frame.cables:
        gaps["cables"] = gap(ours.tensions[0], tensions_from(frame, at_nodes(model, range(len(frame.nodes)), "D")))
    return gaps


@pytest.mark.parametrize("way", ["front", "back left"])
@pytest.mark.parametrize("name", [*RIGS, *FROM_THE_FIELD])
def test_each_kinds_frame_at_its_limit(name, way):
    gaps = gaps_at_its_limit(name, way)
    assert max(gaps.values()) < 0.01, gaps
