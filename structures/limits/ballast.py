"""The least ballast that lets a structure hold given gusts."""

import math
from bisect import bisect_left
from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import lru_cache

import numpy as np

from foundation.units import GRAVITY, POUND, round_to
from structures.checks.analysis import Analysis
from structures.checks.blocks import BLOCK_BEARING
from structures.checks.guy_checks import is_anchor
from structures.checks.rules import Finding, Trial
from structures.frame.model import Array
from structures.limits.assessment import Assessment
from structures.limits.limits import failures_at
from structures.limits.search import STEP
from structures.rigs.payload import loadings
from structures.rigs.structure import MOST_BALLAST, Spot

_STEPS = {"us": 10 * POUND, "metric": 5 * GRAVITY}
_GUESSES = 8
"""After this many the search only halves, which always ends."""
MOST_PRACTICAL = 12_000 * POUND
"""At one place: about three concrete barriers."""
_HOLDING_DOWN = ("overturning", "sliding", "uplift")
"""The checks whose capacity goes with the weight at the base."""
_LIGHT_FRAME = 20
"""In steps: what a first guess takes a frame to weigh at each spot."""
_HEEDLESS = ("rating", "swing")
"""The checks that ballast has no bearing on."""


@dataclass(frozen=True)
class Target:
    """A reference gust that one state must hold."""

    state: int
    speed: float
    least_pressure: float = 0.0


@dataclass(frozen=True)
class Ballast:
    weight: float | None
    """At each of the spots that were asked about. None when no amount is enough."""
    obstacle: Finding | None = None
    """What still fails: the check that ballast cannot help, or else the ground under that much weight."""


def passing_targets(assessment: Assessment) -> tuple[Target, ...]:
    if assessment.struck:
        return (Target(0, assessment.least_gust),)
    least_pressure = assessment.setting.minimum_pressure
    return Target(0, assessment.least_gust), Target(-1, assessment.required, least_pressure)


def failures(assessment: Assessment, target: Target) -> list[Finding]:
    """What fails at the target, worst first. A limit is rounded down, so the rig must hold the next step above it."""
    rig = assessment.states[target.state].rig
    return list(failures_at(rig, assessment.setting, _gust(target), target.least_pressure))


def _gust(target: Target) -> float:
    return round_to(target.speed, STEP, "up") + 1e-6


def _obstacle(assessment: Assessment, target: Target) -> Finding | None:
    """The failure that decides how much ballast is needed. Bearing has no say until the rest is met."""
    found = [finding for finding in failures(assessment, target) if finding.key != "bearing"]
    return next((finding for finding in found if finding.key in _HEEDLESS), found[0] if found else None)


def least_ballast(
    assessment: Assessment, targets: tuple[Target, ...], spot: Spot | None = None, most: float = MOST_BALLAST
) -> Ballast:
    """The least weight that meets the targets, at the base or another spot. Rounded up, and proved by every check."""
    return _least_ballast(assessment, targets, spot, most)  # The cache needs its arguments in one form.


@lru_cache(maxsize=512)
def _least_ballast(assessment: Assessment, targets: tuple[Target, ...], spot: Spot | None, most: float) -> Ballast:
    spots = assessment.structure.ballast_spots()
    if not spots:
        return Ballast(None)
    at = spot or spots[0]
    scale, enough = _Scale(assessment, at, min(most, at.most)), 1
    if assessment.states[0].rig.body:
        enough = 1 if len(at.path) > 1 else 0  # An anchor cannot be nothing.
    elif scale.at_base:
        enough = min(math.ceil(_rigid_need(assessment, targets[-1]) / scale.step), scale.most)
    passing = passing_targets(assessment)
    if len(targets) > len(passing) and targets[: len(passing)] == passing:
        to_pass = least_ballast(assessment, passing, spot)
        if to_pass.weight is None:
            return to_pass
        enough = max(enough, round(to_pass.weight / scale.step))
    for target in reversed(targets):
        least = scale.least(enough, target)
        if isinstance(least, Finding):
            return Ballast(None, least)
        enough = least
    left = [finding for target in targets for finding in failures(scale.laden(enough), target)]
    if left and scale.at_base and (centering := scale.centering(enough, targets)):
        return Ballast(centering * scale.step)
    return Ballast(enough * scale.step, left[0] if left else None)


Shortfalls = list[tuple[int, float]]
"""Counts that fell short, each with its worst ratio."""


@dataclass(frozen=True)
class _Scale:
    """Tries weights at one spot. They are counted in whole steps."""

    assessment: Assessment
    spot: Spot
    heaviest: float

    @property
    def step(self) -> float:
        return _STEPS[self.assessment.display.system]

    @property
    def most(self) -> int:
        return math.floor(self.heaviest / self.step + 1e-9)

    @property
    def at_base(self) -> bool:
        """Whether the weight is on the structure itself, and not an anchor."""
        if self.assessment.states[0].rig.body:
            return len(self.spot.path) == 1
        return self.spot == self.assessment.structure.ballast_spots()[0]

    def laden(self, count: int) -> Assessment:
        return self.assessment.changed({self.spot.path: count * self.step})

    def obstacle(self, count: int, target: Target) -> Finding | None:
        return _obstacle(self.laden(count), target)

    def least(self, start: int, target: Target) -> int | Finding:
        """The least count from `start` up that meets the target, or what fails when none does."""
        count, short = start, Shortfalls()
        while found := self.obstacle(count, target):
            if found.key in _HEEDLESS:
                return found
            if count >= self.most:
                return self._short_of_overload(start, target) if self._overload(count, target) else found
            short.append((count, found.check.ratio))
            count = min(self._next_up(short, found), self.most)
        return self._narrow(short, count, target)

    def centering(self, count: int, targets: tuple[Target, ...]) -> int | None:
        """The least count above this that stops a block sinking, if any does.

        Weight brings the load nearer the block's center, so up to a point it lowers the pressure on the ground.
        """

        def pressure(tried: int) -> float:
            """The worst ratio: zero if all pass, and infinite if anything but a block's bearing fails."""
            found = [finding.check for target in targets for finding in failures(self.laden(tried), target)]
            ratios = (check.ratio if check.clause == BLOCK_BEARING.clause else math.inf for check in found)
            return max(ratios, default=0.0)

        before, now = math.inf, pressure(count)
        while now < before and count < self.most:
            short, count = count, min(count + max(count // 5, _LIGHT_FRAME), self.most)
            before, now = now, pressure(count)
            if not now:
                return bisect_left(range(count), True, lo=short + 1, key=lambda tried: not pressure(tried))
        return None

    def _next_up(self, short: Shortfalls, found: Finding) -> int:
        """A guess where this weight is what the check lacks. Otherwise what is there now, a lot, and then the most."""
        count, ratio = short[-1]
        lacks_it = found.key in _HOLDING_DOWN if self.at_base else is_anchor(found)
        if lacks_it and math.isfinite(ratio) and len(short) < _GUESSES:
            own_weight = _LIGHT_FRAME if self.at_base else 0
            return max(_guess(short) or math.ceil(count + (ratio - 1) * (count + own_weight)), count + 1)
        now = round(self.assessment.structure.value_at(self.spot.path) / self.step)
        return min((each for each in (now, round(MOST_PRACTICAL / self.step)) if each > count), default=self.most)

    def _narrow(self, short: Shortfalls, enough: int, target: Target) -> int:
        """The least count that is enough, above those that fell short."""
        tries = 0
        while short and enough - short[-1][0] > 1:
            last, guess = short[-1][0], _guess(short)
            if guess is None or guess > enough or tries >= _GUESSES:
                guess = (last + enough) // 2
            count = min(max(guess, last + 1), enough - 1)
            if found := self.obstacle(count, target):
                short.append((count, found.check.ratio))
            else:
                enough = count
            tries += 1
        return enough

    def _overload(self, count: int, target: Target) -> Finding | None:
        """What this much ballast breaks with no wind at all."""
        found = self.obstacle(count, Target(target.state, 0.0)) if self.at_base else None
        return found if found and found.key == "strength" else None

    def _short_of_overload(self, count: int, target: Target) -> int | Finding:
        """Where much ballast overloads the base, looks closely for a count that is enough; or names that overload."""
        short = Shortfalls()
        while found := self.obstacle(count, target):
            if overload := self._overload(count, target):
                return replace(overload, failure=f"{overload.failure} before the ballast is enough")
            short.append((count, found.check.ratio))
            count = min(count + max(count // 10, 5), self.most)
        return self._narrow(short, count, target)


def _guess(short: Shortfalls) -> int | None:
    """The count that the last two shortfalls point to, if any. One over a ratio is about linear in the weight."""
    if len(short) < 2:
        return None
    (before, earlier), (last, ratio) = short[-2:]
    if not ratio < earlier < math.inf:
        return None
    return math.ceil(last + (1 - 1 / ratio) * (last - before) / (1 / ratio - 1 / earlier))


def ballast_options(
    assessment: Assessment, targets: tuple[Target, ...], most: float = MOST_BALLAST
) -> list[Mapping[Spot, float]]:
    """Each spot that is enough by itself; or, where neither the base nor the anchors are, the two together."""
    structure, spots = assessment.structure, assessment.structure.ballast_spots()
    if assessment.states[0].rig.body:
        return [weights] if (weights := least_holding(assessment, targets)) else []
    if len(spots) > 1 and beyond_ballast(assessment, targets, most):
        return []
    options: list[Mapping[Spot, float]] = []
    for index, spot in enumerate(spots):
        weight = least_ballast(assessment, targets, spot if index else None, most).weight
        if weight is not None:
            options.append({spot: weight})
    if options or len(spots) < 2:
        return options
    base, anchors = spots
    on_base = least_ballast(assessment.changed({anchors.path: most}), targets, None, most).weight
    if on_base is None:
        return []
    on_base = max(on_base, structure.value_at(base.path))
    on_anchors = least_ballast(assessment.changed({base.path: on_base}), targets, anchors, most).weight
    return [] if on_anchors is None else [{base: on_base, anchors: on_anchors}]


def beyond_ballast(assessment: Assessment, targets: tuple[Target, ...], most: float = MOST_BALLAST) -> Finding | None:
    """What fails however much weight, up to the `most`, is put at every spot."""
    spots = assessment.structure.ballast_spots()
    if assessment.states[0].rig.body:
        return _beyond_holding(assessment, targets)
    if len(spots) == 1:
        least = least_ballast(assessment, targets, None, most)
        return least.obstacle if least.weight is None else None
    (base, anchors), found = spots, None
    now = assessment.structure.value_at(base.path)
    # The lighter ones come first, since a huge stack of ballast is a sail too.
    for weight in sorted({min(now, most), min(MOST_PRACTICAL, most), most}):
        laden = assessment.changed({base.path: weight, anchors.path: most})
        found = next(filter(None, (_obstacle(laden, target) for target in reversed(targets))), None)
        if found is None:
            break
    return found


def least_holding(assessment: Assessment, targets: tuple[Target, ...]) -> Mapping[Spot, float] | None:
    """The least at each spot of a rig with no frame. None where that is more than a spot can take.

    Of two spots, the first is sized with the second at its most, and then the second to go with it.
    """
    first, *others = assessment.structure.ballast_spots()
    strong = assessment.changed({spot.path: spot.most for spot in others})
    weight = least_ballast(strong, targets, None, first.most).weight
    if weight is None:
        return None
    weights, laden = {first: weight}, assessment.changed({first.path: weight})
    for spot in others:
        weight = least_ballast(laden, targets, spot, spot.most).weight
        if weight is None:
            return None
        weights[spot] = laden.structure.changed({spot.path: weight}).held_at(spot)
    return weights


def _beyond_holding(assessment: Assessment, targets: tuple[Target, ...]) -> Finding | None:
    """What still fails with the most at every spot. A rating comes first, since nothing helps that."""
    laden = assessment.changed({spot.path: spot.most for spot in assessment.structure.ballast_spots()})
    found = [finding for target in targets for finding in failures(laden, target)]
    return next((finding for finding in found if finding.key == "rating"), found[0] if found else None)


def _rigid_need(assessment: Assessment, target: Target) -> float:
    """Ballast that the rigid-body checks show to be needed at least, so that the search can start there.

    Each one's reserve is linear in the ballast's weight. Its wind is taken from the round before, and so falls short.
    """
    path, need = assessment.structure.ballast_spots()[0].path, 1.0
    for _ in range(2):
        rig = loadings(assessment.changed({path: need}).states[target.state].rig)[0]
        analysis = Analysis(rig, assessment.setting)
        forces = analysis.forces_if_rigid(_gust(target), target.least_pressure)
        heavier = analysis.dead.copy()
        for weight in rig.weights:
            if weight.name == "ballast" and weight.role == "ballast":
                heavier[analysis.mesh.spots[weight.at], 2] -= MOST_BALLAST
        now, laden = (_reserves(analysis.rigid_trials(forces, dead)) for dead in (analysis.dead, heavier))
        helped = (now < 0) & (laden > now)
        need += float((MOST_BALLAST * now[helped] / (now[helped] - laden[helped])).max(initial=0.0))
    return need - 1.0


def _reserves(trials: list[Trial]) -> Array:
    pairs = (trial.demands_and_capacities for trial in trials)
    return np.concatenate([(capacities - demands).ravel() for demands, capacities in pairs])
