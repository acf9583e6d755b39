"""The lowest reference gust that uses up each check.

1. A rig is checked under each of its loadings, since payload may be missing and ground may give. The lowest counts.
2. Rigid-body checks, swing and ratings are solved for the gust outright (`closed_form`). The checks that need the
   frame are searched for, below the lowest of those (`search`).
3. An anchor that drags only sheds its load. So the rig with no guys stands in where it holds more, unless a guy has
   done harm before any anchor lets go.

A rig with no frame is handed to `bodies`.
"""

import math
from dataclasses import dataclass, replace
from functools import lru_cache

from structures.checks.analysis import Analysis, Setting, analysis_of
from structures.checks.guy_checks import is_anchor
from structures.checks.rules import Finding, Key
from structures.limits.bodies import body_failures, body_limit, body_limits_by_check
from structures.limits.closed_form import closed_form_limits, rating_limits
from structures.limits.search import CEILING, STEP, round_down, search, search_while_seated
from structures.rigs.payload import loadings
from structures.rigs.rig import Rig

_HARMS: tuple[Key, ...] = ("strength", "bearing", "guys")
"""What a taut guy can use up: a member, the ground, or its own line."""


@dataclass(frozen=True)
class Limit:
    """The reference gust, `speed`, at which the check `key` is used up."""

    key: Key
    speed: float
    cause: Finding | None
    """The check as it is used up. None when the search ended first, so that `speed` is only a lower bound."""
    rig: Rig | None = None
    """The loading that it was found on, with no guys where that stands in."""


@lru_cache(maxsize=2048)
def limit_of(rig: Rig, setting: Setting) -> Limit:
    """The rig's limit: the lowest of any loading. Each is searched only below the lowest so far."""
    if rig.body:
        return Limit(*body_limit(rig, setting), rig)
    if not rig.members:
        return Limit("rating", *rating_limits(rig, setting)[0], rig)
    first, *others = loadings(rig)
    lowest = _limit_of_loading(first, setting)
    for loading in others:
        limit = _limit_of_loading(loading, setting, lowest.speed)
        if limit.speed < lowest.speed:
            lowest = limit
    return lowest


@lru_cache(maxsize=2048)
def _limit_of_loading(rig: Rig, setting: Setting, enough: float = math.inf) -> Limit:
    """The limit of one loading, where the rig with no guys may stand in. The search stops at `enough`."""
    guyed = limit_as_built(rig, setting, enough)
    if not rig.anchored or guyed.cause is None or _is_harm(guyed.cause):
        return guyed
    if not holds_without_guys(rig, setting, guyed.speed):
        return guyed
    unguyed = limit_as_built(rig.without_guys(), setting, enough)
    if unguyed.speed <= guyed.speed:
        return guyed
    speed, harm = _harm_by_guys(rig, setting, guyed.speed, unguyed.speed)
    return Limit(harm.key, speed, harm, unguyed.rig) if harm else unguyed


@lru_cache(maxsize=2048)
def limit_as_built(rig: Rig, setting: Setting, enough: float = math.inf) -> Limit:
    """The limit of exactly this rig: these weights, and anchors that stay put. The search stops at `enough`."""
    analysis = analysis_of(rig, setting)
    if failed := analysis.failures(0.0):
        return Limit(failed[0].key, 0.0, failed[0], rig)
    lowest = min(_closed_form(analysis), key=lambda limit: limit.speed)
    speed, cause = search(analysis, analysis.frame_keys, 0.0, min(lowest.speed, enough))
    if cause:
        return Limit(cause.key, speed, cause, rig)
    return lowest if lowest.speed <= enough else Limit(lowest.key, enough, None, rig)


def _closed_form(analysis: Analysis) -> list[Limit]:
    """The limits that need no search: the rigid-body checks, swing and ratings."""
    return [Limit(cause.key, speed, cause, analysis.rig) for speed, cause in closed_form_limits(analysis)]


def holds_without_guys(rig: Rig, setting: Setting, speed: float) -> bool:
    """Whether one loading passes every check at this gust with no guys to the ground."""
    unguyed = analysis_of(rig.without_guys(), setting)
    return unguyed.stays_put(speed) and not unguyed.failures(speed)


def _is_harm(finding: Finding) -> bool:
    """Whether a failure damages something, as opposed to an anchor dragging or the rig moving."""
    return finding.key in _HARMS and not is_anchor(finding)


def _harm_by_guys(rig: Rig, setting: Setting, low: float, high: float) -> tuple[float, Finding | None]:
    """The gust between these at which a guy does harm, and how. No finding if an anchor lets go first.

    With a stability factor of one, the anchors' check is used up just as they let go. Harm in calm always counts, since
    there is no telling which came first as the lines were tightened.
    """
    analysis = Analysis(rig, replace(setting, factors=setting.factors.model_copy(update={"stability": 1.0})))
    if in_calm := [finding for finding in analysis.failures(0.0) if finding.key in _HARMS]:
        return 0.0, next(filter(_is_harm, in_calm), None)
    speed, cause = search(analysis, _HARMS, low, high)
    return speed, cause if cause and _is_harm(cause) else None


@lru_cache(maxsize=1024)
def failures_at(rig: Rig, setting: Setting, speed: float, least_pressure: float = 0.0) -> tuple[Finding, ...]:
    """What fails at one gust, worst first, by the same three rules as a limit.

    It stops at the first loading that fails by more than bearing, which larger pads would cure.
    """
    if rig.body:
        return tuple(body_failures(rig, setting, speed, least_pressure))
    failed: list[Finding] = []
    for loading in loadings(rig):
        failed += _failures_of_loading(loading, setting, speed, least_pressure)
        if any(finding.key != "bearing" for finding in failed):
            break
    return tuple(sorted(failed, key=lambda finding: -finding.check.ratio))


def _failures_of_loading(rig: Rig, setting: Setting, speed: float, least_pressure: float) -> list[Finding]:
    """What fails in one loading. Dragging anchors are forgiven where the rig holds without its guys."""
    guyed = analysis_of(rig, setting).failures(speed, least_pressure)
    if not guyed or not rig.anchored:
        return guyed
    analysis = analysis_of(rig.without_guys(), setting)
    if not analysis.stays_put(speed):
        return guyed
    unguyed = analysis.failures(speed, least_pressure)
    if any(finding.key != "bearing" for finding in unguyed):  # Larger pads cure that with or without guys.
        return guyed
    harms = [finding for finding in guyed if _is_harm(finding)]
    if harms and (not any(map(is_anchor, guyed)) or _harm_by_guys(rig, setting, 0.0, speed)[1]):
        return harms
    return unguyed


@lru_cache(maxsize=1024)
def limits_by_check(rig: Rig, setting: Setting) -> tuple[Limit, ...]:
    """Each check's own limit, the lowest of any loading, with the governing one first."""
    if rig.body:
        return tuple(Limit(*found, rig) for found in body_limits_by_check(rig, setting))
    governing = limit_of(rig, setting)
    if not rig.members:
        return (governing,)
    found = [governing]
    for loading in loadings(rig):
        if not loading.anchored:
            found += checks_as_built(loading, setting, governing.speed)
            continue
        own = _limit_of_loading(loading, setting)
        standing = own.rig or loading
        found += [own, *checks_as_built(standing, setting, own.speed)]
        if not standing.anchored:  # The anchors have dragged, and the lines hold at least this much.
            found.append(Limit("guys", own.speed, None, standing))
    lowest: dict[Key, Limit] = {}
    for limit in sorted(found, key=lambda limit: (limit is not governing, limit.speed, not limit.cause)):
        lowest.setdefault(limit.key, limit)
    return tuple(lowest.values())


def checks_as_built(rig: Rig, setting: Setting, passing: float) -> list[Limit]:
    """Each check's limit for exactly this rig, given a gust no higher than its limit.

    No check that needs the frame is followed past the frame's own failure, which is the `strength` limit.
    """
    analysis = analysis_of(rig, setting)
    limits = {limit.key: limit for limit in sorted(_closed_form(analysis), key=lambda limit: -limit.speed)}
    for finding in [] if passing else reversed(analysis.failures(0.0)):
        limits[finding.key] = Limit(finding.key, 0.0, finding, rig)
    if "strength" not in limits:
        limits["strength"] = _strength_limit(analysis, passing, limits["overturning"].speed)
    frame_holds, keys = limits["strength"].speed, set(analysis.frame_keys) - {"strength"}

    def searched_to(key: Key) -> float:
        return min(limits[key].speed, frame_holds) if key in limits else frame_holds

    # The others are searched together. Each drops out as it fails.
    while keys := {key for key in keys if searched_to(key) > passing}:
        passing, cause = search(analysis, keys, passing, max(map(searched_to, keys)))
        if cause is None or cause.key not in keys:
            break
        if passing <= searched_to(cause.key):
            limits[cause.key] = Limit(cause.key, passing, cause, rig)
        keys.remove(cause.key)
    unspent = [Limit(key, min(passing, frame_holds), None, rig) for key in analysis.frame_keys if key not in limits]
    return [*limits.values(), *unspent]


def _strength_limit(analysis: Analysis, low: float, overturning: float) -> Limit:
    """The gust at which the frame fails, searched for in a range that doubles until it is found.

    The first range ends at the overturning limit with its factor taken off, where the frame must lose equilibrium.
    The answer is only a lower bound where the rig leaves its place on the ground first.
    """
    high = round_down(max(overturning, low, 1.0) * math.sqrt(analysis.setting.factors.stability) * 1.01)
    while True:
        speed, cause = search_while_seated(analysis, low, high)
        if cause or speed < high - STEP / 2 or high >= CEILING:
            return Limit("strength", speed, cause, analysis.rig)
        low, high = high, round_down(2 * high)
