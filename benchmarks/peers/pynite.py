"""PyNiteFEA's P-delta analysis, on the model that the validation tests build."""

import time

import numpy as np

from benchmarks.peers.problem import Answer, Case, tensions_from
from structures.frame.model import Frame
from tests.validation.test_pynite import at_nodes, pynite_model

NAME = "PyNiteFEA"


def solve(frame: Frame, case: Case) -> tuple[Answer, float]:
    """The answer, and the CPU seconds of the analysis alone."""
    model = pynite_model(frame, case.loads, case.held, case.taut, halved=False)
    started = time.process_time()
    model.analyze_PDelta(check_stability=False)
    seconds = time.process_time() - started
    sway = at_nodes(model, range(len(frame.nodes)), "D")
    reactions = at_nodes(model, [support.node for support in frame.supports], "RxnF")
    pieces = [list(member.sub_members.values()) for member in model.members.values()]
    ends = np.array([(each[0].f()[4:6, 0], each[-1].f()[10:, 0]) for each in pieces])
    return Answer(sway, reactions, tensions_from(frame, sway), np.linalg.norm(ends, axis=2)), seconds
