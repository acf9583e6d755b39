"""The limits of a rig with no frame.

Each part that stands alone is checked by itself, with its payload and without, and the lowest counts. A part whose
anchors let go still holds what it would with no guys.
"""

from bisect import bisect_left
from collections.abc import Collection
from functools import lru_cache

from structures.checks.analysis import Setting
from structures.checks.body_checks import BodyAnalysis, body_analysis
from structures.checks.rules import Finding, Key, Trial
from structures.limits.closed_form import rating_limits
from structures.limits.search import CEILING, STEP
from structures.rigs.payload import loadings
from structures.rigs.rig import Rig

Found = tuple[Key, float, Finding | None]
"""A check, its limit, and its record there. No record where the search ended first."""


def parts_of(rig: Rig) -> tuple[Rig, ...]:
    """Each part that stands alone, under each of its loadings."""
    return tuple(loading for part in rig.parts or (rig,) for loading in loadings(part))


def _can_stand_unguyed(part: Rig) -> bool:
    return bool(part.guys and part.feet)


def _search(analysis: BodyAnalysis, keys: Collection[Key] | None = None) -> Found:
    """The highest whole step of gust at which these checks pass, or all that `trials` makes."""

    def tried(count: int) -> list[Trial]:
        return [trial for trial in analysis.trials(count * STEP) if keys is None or trial.rule.key in keys]

    def fails(count: int) -> bool:
        return any((trial.ratios > 1).any() for trial in tried(count))

    most = round(CEILING / STEP)
    first = bisect_left(range(most + 1), True, key=fails)
    trials = tried(min(first, most))
    worst = max(range(len(trials)), key=lambda index: round(float(trials[index].ratios.max()), 9))
    if first > most:
        return trials[worst].rule.key, CEILING, None
    passing = max(first - 1, 0)
    return trials[worst].rule.key, passing * STEP, tried(passing)[worst].worst(analysis.cases)


@lru_cache(maxsize=512)
def standing(part: Rig, setting: Setting) -> tuple[BodyAnalysis, Found]:
    """A part as it holds most, with its guys or without, and its limit apart from any rating."""
    options = [part, part.without_guys()] if _can_stand_unguyed(part) else [part]
    analyses = [body_analysis(option, setting) for option in options]
    return max(((analysis, _search(analysis)) for analysis in analyses), key=lambda pair: pair[1][1])


def _outright(rig: Rig, setting: Setting) -> list[Found]:
    """The limits that need no search: a rating, and none at all for what is outside the method."""
    found: list[Found] = [("rating", speed, cause) for speed, cause in rating_limits(rig, setting)]
    if rig.body and rig.body.outside:
        found.append(("strength", 0.0, body_analysis(rig, setting).findings(0.0)[0]))
    return found


def body_limit(rig: Rig, setting: Setting) -> Found:
    found = _outright(rig, setting) + [standing(part, setting)[1] for part in parts_of(rig)]
    return min(found, key=lambda each: each[1])


def body_limits_by_check(rig: Rig, setting: Setting) -> list[Found]:
    """Each check's own limit, lowest first."""
    found = _outright(rig, setting)
    for part in parts_of(rig):
        analysis = standing(part, setting)[0]
        found += [_search(analysis, [key]) for key in dict.fromkeys(trial.rule.key for trial in analysis.trials(0.0))]
    lowest: dict[Key, Found] = {}
    for each in sorted([body_limit(rig, setting), *found], key=lambda each: each[1]):
        lowest.setdefault(each[0], each)
    return list(lowest.values())


def body_failures(rig: Rig, setting: Setting, speed: float, least_pressure: float = 0.0) -> list[Finding]:
    """What fails at one gust, worst first."""
    failed = []
    for part in parts_of(rig):
        found = body_analysis(part, setting).findings(speed, least_pressure, only_failures=True)
        if found and _can_stand_unguyed(part):
            unguyed = body_analysis(part.without_guys(), setting).findings(speed, least_pressure, only_failures=True)
            if all(finding.key == "rating" for finding in unguyed):
                found = unguyed
        failed += found
    return sorted(failed, key=lambda finding: -finding.check.ratio)
