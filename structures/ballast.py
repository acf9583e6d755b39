"""The least ballast that lets a structure hold given gusts."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from structures.analysis import Analysis
from structures.assessment import Assessment
from structures.limits import STEP
from structures.rules import Finding
from units import GRAVITY, POUND, round_to

_STEPS = {"us": 10 * POUND, "metric": 5 * GRAVITY}
MOST_BALLAST = 100_000 * POUND


@dataclass(frozen=True)
class Target:
    """A reference gust that one state must hold."""

    state: int
    speed: float
    least_pressure: float = 0.0


@dataclass(frozen=True)
class Ballast:
    weight: float | None
    """For the structure's ballast key. None when no amount is enough."""
    obstacle: Finding | None = None
    """What still fails: the check that ballast cannot help, or else the ground under that much weight."""


def passing_targets(assessment: Assessment) -> tuple[Target, ...]:
    least_pressure = assessment.setting.minimum_pressure
    return Target(0, assessment.least_gust), Target(-1, assessment.required, least_pressure)


def least_ballast(assessment: Assessment, targets: Sequence[Target]) -> Ballast:
    """Rounded up, and proved by running every check again with it in place."""
    step = _STEPS[assessment.display.system]
    # A limit is rounded down, so the rig must hold the next whole step above each target.
    targets = [Target(t.state, round_to(t.speed, STEP, "up") + 1e-6, t.least_pressure) for t in targets]

    def failures(count: int) -> list[Finding]:
        pairs = zip(_analyses(assessment, count * step, targets), targets, strict=True)
        findings = [found for analysis, t in pairs for found in analysis.findings(t.speed, t.least_pressure)]
        return [finding for finding in findings if not finding.check.passes]

    def obstacles(found: list[Finding]) -> list[Finding]:
        """Bearing only gets worse with ballast, so it has no say in how much is needed."""
        return [finding for finding in found if finding.key != "bearing"]

    most = math.floor(MOST_BALLAST / step)
    enough = min(math.ceil(_rigid_need(assessment, targets) / step), most)
    too_little, stride = enough - 1, 8
    while obstacles(found := failures(enough)):
        if enough == most:
            return Ballast(None, obstacles(found)[0])
        too_little, enough, stride = enough, min(enough + stride, most), stride * 8
    while enough - too_little > 1:
        middle = (enough + too_little) // 2
        if obstacles(at_middle := failures(middle)):
            too_little = middle
        else:
            enough, found = middle, at_middle
    return Ballast(enough * step, found[0] if found else None)


def _analyses(assessment: Assessment, weight: float, targets: Sequence[Target]) -> list[Analysis]:
    states = assessment.changed(assessment.structure.with_ballast(weight)).states
    return [Analysis(states[target.state].rig, assessment.setting) for target in targets]


def _rigid_need(assessment: Assessment, targets: Sequence[Target]) -> float:
    """The reserve of each rigid-body check is linear in the ballast, so two weights give the need outright."""

    def reserves(weight: float) -> list[float]:
        return [
            reserve
            for analysis, target in zip(_analyses(assessment, weight, targets), targets, strict=True)
            for trial in analysis.rigid_trials(analysis.loads(target.speed, target.least_pressure).forces)
            for reserve in np.subtract(*reversed(trial.demands_and_capacities)).ravel()
        ]

    bare, heavy = np.array(reserves(0.0)), np.array(reserves(MOST_BALLAST))
    helped = (bare < 0) & (heavy > bare)
    return float((MOST_BALLAST * bare[helped] / (bare[helped] - heavy[helped])).max(initial=0.0))
