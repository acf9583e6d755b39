"""OpenSeesPy: elastic beam-columns with its P-delta transformation, by Newton's method."""

import time

import numpy as np
import openseespy.opensees as ops

from benchmarks.peers.problem import Answer, Case, cable_line, pretension_loads, tensions_from
from structures.frame.model import Array, Frame

NAME = "OpenSeesPy"


def _axes(span: Array) -> Array:
    """Its local x, y and z. Ours bends about the major axis when it moves along z."""
    x = span / np.linalg.norm(span)
    y = np.cross((0.0, 1.0, 0.0) if abs(x[2]) > 0.9999 else (0.0, 0.0, 1.0), x)
    y /= np.linalg.norm(y)
    return np.array([x, y, np.cross(x, y)])


def _build(frame: Frame, case: Case) -> None:
    ops.wipe()
    ops.model("basic", "-ndm", 3, "-ndf", 6)
    nodes, count = np.array(frame.nodes), len(frame.elements)
    for index, node in enumerate(frame.nodes):
        ops.node(index, *map(float, node))
    for support, held in zip(frame.supports, case.held.tolist(), strict=True):
        ops.fix(support.node, *map(int, held), 0, 0, 0)
    ops.timeSeries("Constant", 1)
    ops.pattern("Plain", 1, 1)
    axes = [_axes(nodes[each.end] - nodes[each.start]) for each in frame.elements]
    for index, each in enumerate(frame.elements):
        ops.geomTransf("PDelta", index, *axes[index][2])
        release = each.pinned_start + 2 * each.pinned_end
        section = (each.ea, 1.0, 1.0, each.gj, each.ei_major, each.ei_minor)
        released = ("-releasez", release, "-releasey", release)
        ops.element("elasticBeamColumn", index, each.start, each.end, *section, index, *released)
        x, y, z = axes[index] @ case.loads[index] / np.linalg.norm(nodes[each.end] - nodes[each.start])
        ops.eleLoad("-ele", index, "-type", "-beamUniform", y, z, x)
    for (index, fraction), force in zip(frame.points, case.loads[count:], strict=True):
        x, y, z = axes[index] @ force
        ops.eleLoad("-ele", index, "-type", "-beamPoint", y, z, fraction, x)
    for index in np.flatnonzero(case.taut).tolist():
        cable, end = frame.cables[index], frame.cables[index].end
        if not isinstance(end, int):
            end = len(nodes) + index
            ops.node(end, *nodes[cable.node] + cable_line(frame, index))
            ops.fix(end, *[1] * 6)
        ops.uniaxialMaterial("Elastic", index, cable.ea)
        ops.element("Truss", count + index, cable.node, end, 1.0, index)
    for node, force in enumerate(pretension_loads(frame, case.taut)):
        ops.load(node, *force, 0.0, 0.0, 0.0)
    ops.system("BandSPD")  # Over both rigs, the quickest of its band, profile and sparse solvers.
    ops.numberer("RCM")
    ops.constraints("Plain")
    ops.test("NormUnbalance", 1e-5 * np.abs(case.loads).sum(), 50)
    ops.algorithm("Newton")
    ops.integrator("LoadControl", 1.0)
    ops.analysis("Static")
    ops.domainChange()


def solve(frame: Frame, case: Case) -> tuple[Answer, float]:
    """The answer, and the CPU seconds of the analysis alone."""
    _build(frame, case)
    started = time.process_time()
    failed = ops.analyze(1)
    seconds = time.process_time() - started
    if failed:
        raise RuntimeError("OpenSeesPy did not converge")
    ops.reactions()
    sway = np.array([ops.nodeDisp(node)[:3] for node in range(len(frame.nodes))])
    reactions = np.array([ops.nodeReaction(support.node)[:3] for support in frame.supports])
    ends = np.array([ops.eleResponse(index, "localForce") for index in range(len(frame.elements))]).reshape(-1, 2, 6)
    return Answer(sway, reactions, tensions_from(frame, sway), np.linalg.norm(ends[:, :, 4:], axis=2)), seconds
