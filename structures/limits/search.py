"""Finds the lowest gust at which a solved frame fails any of some checks.

A lifting foot makes the frame's answer jump, so brackets are narrowed, and interpolation only says where to try next.
Gusts are counted in whole `STEP`s.
"""

import math
from collections.abc import Collection, Sequence
from dataclasses import dataclass

import numpy as np

from structures.checks.analysis import USED_UP, Analysis
from structures.checks.rules import Finding, Key, Trial
from structures.frame.model import Array, Indices, Mask, Solution

STEP = 0.01
"""m/s. Every calculated limit is rounded down to a multiple of this."""
CEILING = 150.0
"""m/s. No search goes higher."""
_BATCH = 12
"""About as many load cases as are worth solving in one round of narrowing."""
_RUNGS = 8
"""The equal steps in which the gusts under a limit are tried."""
_CLOSELY = 0.005
"""The share of its speed to which the lifting of a foot is found."""
_HALF_USED = 0.5
_AIMED_ROUNDS = 6
"""Rounds of narrowing that aim at an estimate. Later ones are evenly spaced, which always ends."""
_AROUND = np.array([1, 0, 3, -2, 9, -8, 27, -26, 81, -80, 243, -242])
"""Steps from an estimate, in the order that they are worth trying."""
_ALIKE, _NOTHING = 1e-6, 1e-9
"""Ratios that differ by this share, or by this amount, differ only by rounding."""


def round_down(speed: float) -> float:
    return math.floor(min(speed, CEILING) / STEP + 1e-9) * STEP


def search(analysis: Analysis, keys: Collection[Key], low: float, high: float) -> tuple[float, Finding | None]:
    """The highest gust up to `high` at which every case passes, given that all pass at `low`; and what fails next.

    Cases that fail are followed down to where they pass. That gust is then proved on all the cases, and so on until
    none fails.
    """
    return _search(_Frame(analysis, keys), low, high)


def search_while_seated(analysis: Analysis, low: float, high: float) -> tuple[float, Finding | None]:
    """As `search` for `strength`, but it ends with no finding where the rig leaves its place (`Footing.unseating`).

    It has failed `sliding` or `overturning` by then. It would come down somewhere else, which the frame cannot follow.
    """
    return _search(_Frame(analysis, ["strength"], while_seated=True), low, high)


def _search(frame: "_Frame", low: float, high: float) -> tuple[float, Finding | None]:
    floor, top, blamed = math.floor(low / STEP + 1e-6), math.ceil(high / STEP - 1e-6), None
    while top > floor and (failure := frame.any_failure(floor, top)):
        blamed = frame.follow_down(floor, failure)
        top = blamed.gust - 1
    return top * STEP, frame.explain(blamed) if blamed else None


@dataclass(frozen=True)
class _Failure:
    gust: int
    cases: Indices
    used: float
    """The highest ratio of any of them."""


@dataclass(frozen=True)
class _Tried:
    """Some cases, each at its own gust."""

    used: Array
    """The highest ratio of each, over `USED_UP`. Infinite where the frame has no equilibrium."""
    feet: Mask
    """(case, whether each foot is down and then whether each grips)"""
    taut: Mask
    """(case, cable)"""
    trials: Sequence[Trial] = ()

    @classmethod
    def of(cls, solution: Solution, used: Array, trials: Sequence[Trial]) -> "_Tried":
        down, grips = solution.reactions[:, :, 2] > 0, solution.reactions[:, :, :2].any(axis=2)
        return cls(used, np.concatenate([down, grips], axis=1), solution.tensions > 0, trials)

    def unlike(self, cases: Indices) -> Indices:
        """These cases, less each that mirrors an earlier one.

        On a symmetric rig, wind from the right only repeats wind from the left. That is read from the answers: each
        check's highest ratio agrees to a millionth, and so does its sum over the feet, guys or blocks. A case with no
        equilibrium mirrors none.
        """
        if len(cases) < 2:
            return cases
        highest = [trial.ratios.max(axis=1) for trial in self.trials]
        sums = [trial.ratios.sum(axis=1) for trial in self.trials if len(set(trial.places)) == len(trial.places)]
        marks = np.column_stack(highest + sums)[cases]
        with np.errstate(invalid="ignore"):
            alike = np.abs(marks[:, None] - marks) <= _ALIKE * np.minimum(marks[:, None], marks) + _NOTHING
        firsts: Indices = cases[~np.tril(alike.all(axis=2), -1).any(axis=1)]
        return firsts

    @property
    def stances(self) -> Mask:
        """(case, whether there is little in hand and then what the feet do)

        There is little in hand with a check half used, or on two feet, where friction against slewing runs out.
        """
        feet_down = np.split(self.feet, 2, axis=1)[0].sum(axis=1)
        return np.column_stack([(self.used > _HALF_USED) | (feet_down <= 2), self.feet])


@dataclass(frozen=True)
class _Frame:
    """One rig's frame, and the checks that count."""

    analysis: Analysis
    keys: Collection[Key]
    while_seated: bool = False

    def _trials(self, speeds: Array, cases: Indices) -> tuple[Solution, list[Trial]]:
        analysis = self.analysis
        return analysis.frame_trials(analysis.forces(speeds, cases), analysis.on_anchors(analysis.scale(speeds)))

    def attempt(self, gusts: Indices, cases: Indices) -> _Tried:
        solution, trials = self._trials(gusts.astype(float) * STEP, cases)
        used = np.where(solution.outcome != 0, np.inf, 0.0)
        for trial in trials:
            if trial.rule.key in self.keys:
                used = np.fmax(used, trial.ratios.max(axis=1))
        if self.while_seated:
            used = np.fmax(used, self.analysis.footing.unseating(solution, trials))
        return _Tried.of(solution, used / USED_UP, trials)

    def any_failure(self, floor: int, top: int) -> _Failure | None:
        """Cases that fail at `top`, or else on the way up to it."""
        cases = np.arange(len(self.analysis.cases))
        at_top = self.attempt(np.full_like(cases, top), cases)
        if (at_top.used > 1).any():
            return _Failure(top, at_top.unlike(cases[at_top.used > 1]), float(at_top.used.max()))
        return self._failure_on_the_way(floor, top, at_top)

    def _failure_on_the_way(self, floor: int, top: int, at_top: _Tried) -> _Failure | None:
        """A failure below a gust that passes.

        A check can be used up and then recover in more wind, once a foot lifts, or a guy goes slack with a check half
        used. So each case in which that has happened by the top is halved into stretches of an eighth, and into much
        shorter ones where a foot lifts, lands or slips with little in hand.
        """
        still = self.analysis.calm
        # In calm a foot grips with no force to show for it.
        calm = _Tried(np.zeros(1), np.tile(still.reactions[:, :, 2] > 0, 2), still.tensions > 0)
        slackened = (at_top.taut != calm.taut).any(axis=1) & (at_top.used > _HALF_USED)
        cases = at_top.unlike(np.flatnonzero((at_top.feet != calm.feet).any(axis=1) | slackened))
        shortest = max(floor, 2 * top / _RUNGS)
        if not len(cases):
            return None
        rungs = np.array([0, *_halvings(0, top, top / _RUNGS + 1, shortest), top])
        stances = [np.repeat(calm.stances, len(cases), axis=0), at_top.stances[cases]]
        gusts, tiled = np.repeat(rungs[1:-1], len(cases)), np.tile(cases, len(rungs) - 2)
        if len(gusts):
            tried = self.attempt(gusts, tiled)
            if failure := _lowest_failure(tried, gusts, tiled, floor):
                return failure
            stances.insert(1, tried.stances)
        lows, highs = np.repeat(rungs[:-1], len(cases)), np.repeat(rungs[1:], len(cases))
        below, above = np.concatenate(stances[:-1]), np.concatenate(stances[1:])
        cases = np.tile(cases, len(rungs) - 1)
        while True:
            delicate = (below | above)[:, 0] & (below != above)[:, 1:].any(axis=1)
            wide = delicate & (highs - lows > _CLOSELY * highs + 1) & (highs > shortest)
            if not wide.any():
                return None
            cases, lows, highs, below, above = cases[wide], lows[wide], highs[wide], below[wide], above[wide]
            middles = (lows + highs) // 2
            tried = self.attempt(middles, cases)
            if failure := _lowest_failure(tried, middles, cases, floor):
                return failure
            between = tried.stances
            cases, lows, highs = np.tile(cases, 2), np.concatenate([lows, middles]), np.concatenate([middles, highs])
            below, above = np.concatenate([below, between]), np.concatenate([between, above])

    def follow_down(self, passing: int, failure: _Failure) -> _Failure:
        """Narrows the gap between a gust that passes and a failure, until it is one step."""
        seen, rounds = {0: 0.0, failure.gust: failure.used}, 0
        while failure.gust - passing > 1:
            cases, count = failure.cases, max(1, _BATCH // len(failure.cases))
            aim = _estimate(seen)
            if rounds < _AIMED_ROUNDS and passing <= aim <= failure.gust:
                gusts = math.floor(aim) + _AROUND[:count]
            else:
                gusts = np.linspace(passing, failure.gust, count + 2)[1:-1].round().astype(np.intp)
            gusts = np.array(sorted({min(max(gust, passing + 1), failure.gust - 1) for gust in gusts.tolist()}))
            used = self.attempt(np.repeat(gusts, len(cases)), np.tile(cases, len(gusts))).used
            for gust, ratios in zip(gusts.tolist(), used.reshape(len(gusts), -1), strict=True):
                seen[gust] = float(ratios.max())
                if seen[gust] > 1:
                    failure = _Failure(gust, cases[ratios > 1], seen[gust])
                    break
                passing = gust
            rounds += 1
        return failure

    def explain(self, failure: _Failure) -> Finding | None:
        """The check that is most overused. None where only the rig's leaving its place has ended the search."""
        analysis = self.analysis
        solution, trials = self._trials(np.array(failure.gust * STEP), failure.cases)
        counted = [trial for trial in trials if trial.rule.key in self.keys]
        worst = max(counted, key=lambda trial: float(trial.ratios.max()))
        if self.while_seated and not solution.outcome.any() and worst.ratios.max() <= USED_UP:
            return None
        return analysis.frame_findings(solution, [worst], [analysis.cases[case] for case in failure.cases])[0]


def _halvings(low: int, high: int, widest: float, shortest: float) -> list[int]:
    """The gusts that halve a stretch until no part is wider than `widest`. None is cut that ends under `shortest`."""
    if high - low <= widest or high <= shortest:
        return []
    middle = (low + high) // 2
    return [*_halvings(low, middle, widest, shortest), middle, *_halvings(middle, high, widest, shortest)]


def _lowest_failure(tried: _Tried, gusts: Indices, cases: Indices, floor: int) -> _Failure | None:
    failing = (tried.used > 1) & (gusts > floor)
    if not failing.any():
        return None
    failing &= gusts == gusts[failing].min()
    return _Failure(int(gusts[failing][0]), np.sort(cases[failing]), float(tried.used[failing].max()))


def _estimate(ratios: dict[int, float]) -> float:
    """The gust that would give a ratio of one, were it linear in the pressure between the two that came nearest.

    Infinite where there is no telling.
    """
    (first, at_first), (second, at_second) = sorted(ratios.items(), key=lambda pair: abs(pair[1] - 1))[:2]
    slope = (at_first - at_second) / (first**2 - second**2)
    if not 0 < slope < math.inf:
        return math.inf
    return math.sqrt(max(first**2 - (at_first - 1) / slope, 0.0))
