"""What would make a structure pass, or make its plan simpler: ballast first, and then what ballast cannot do."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from foundation.units import MPH, WEIGHT, Display
from operations.event.event import PlanRules
from operations.plan.plan import plan_for
from structures.checks.analysis import USED_UP
from structures.checks.rules import Finding
from structures.limits.assessment import Assessment
from structures.limits.ballast import (
    MOST_PRACTICAL,
    Target,
    ballast_options,
    beyond_ballast,
    failures,
    least_ballast,
    passing_targets,
)
from structures.rigs.structure import Spot

COMFORTABLE_GUST = 40 * MPH
"""What the trade expects a structure to hold with everything up."""


def comfortable_gust(anemometer_factor: float) -> float:
    """The reference gust at which both it and the site's anemometer reach `COMFORTABLE_GUST`."""
    return COMFORTABLE_GUST / min(anemometer_factor, 1.0)


@dataclass(frozen=True)
class Fix:
    words: str
    weights: Mapping[Spot, float] | None = None
    """The ballast that it names, where that alone gives a pass."""


def ballast_words(weights: Mapping[Spot, float], display: Display) -> str:
    return " and ".join(f"{display.show(weight, WEIGHT, 0, 'up')} {spot.place}" for spot, weight in weights.items())


def advice(finding: Finding) -> str:
    """Says what would help where ballast does not."""
    if finding.key == "bearing":
        times = math.ceil(finding.check.ratio / USED_UP * 10) / 10
        if "base block" in finding.failure or "base plate" in finding.failure:
            return f"Use a wider one, or ground that is known to bear {times:g} times the allowable pressure."
        return f"Use a pad with at least {times:g} times the area."
    if finding.key == "rating":
        return "Use equipment with a higher wind rating."
    if finding.key == "swing":
        return "Tie or guide it, or hang it farther from the tower."
    if finding.check.title == "Tower at the sleeve block":
        return "Enter the sleeve blocks' real wheel spacing, use taller blocks, or take the sway with bracing or guys."
    if finding.check.title == "Sleeve block":
        return "Use stronger sleeve blocks, or take the sway with bracing or guys."
    if finding.key == "guys":
        return "Use thicker rope or stronger anchors, or move the anchors farther out."
    if finding.check.title == "Diagonals on every face":
        return "Look at the truss. If every face has diagonals, say so on the Structures or Trusses page."
    if finding.check.title == "Lateral capacity":
        return "Use a box truss that is braced on every face."
    if "base plate" in finding.failure:
        return "Use a thicker plate, outriggers or guys."
    if "base of frame" in finding.failure and finding.key == "strength":
        return "Use more frames or stronger truss, or move the ballast nearer a foot."
    if finding.check.title == "Slewing":
        return "Only friction stops it turning. Raise that, center the load, or use a wider or stiffer base."
    if finding.key == "sliding":
        return "Raise the friction under it, tie its bases together, or use guys or a smaller load."
    return "Use stronger truss, guys or bracing, a lower trim, or a smaller or lighter load."


def fixes_for(assessment: Assessment, rules: PlanRules, anemometer_factor: float) -> list[Fix]:
    """What would make a structure pass, or its plan simpler.

    The ballast for the simplest plan comes first, and the least that passes comes last.
    """
    if assessment.site_fault:
        return [Fix("Put that right on the Site page, or under [site] in the event file.")]
    if assessment.refusal:
        return []
    if not assessment.structure.ballast_spots():
        if assessment.passes:
            return []
        return [Fix("Ask its engineer for a higher rating."), *_strike(assessment)]
    options = ballast_options(assessment, passing_targets(assessment))
    if not options and not assessment.passes:
        cause = beyond_ballast(assessment, passing_targets(assessment)) or assessment.shortfalls[0].finding
        return [Fix(f"Ballast cannot fix this, because {cause.failure}. {advice(cause)}"), *_strike(assessment)]
    fixes = _for_a_simple_plan(assessment, rules, anemometer_factor) + _for_a_breezy_day(assessment, anemometer_factor)
    if assessment.passes:
        return fixes + _least_that_still_passes(assessment, rules, anemometer_factor)
    return fixes + _least_to_pass(assessment, options, rules, anemometer_factor) + _strike(assessment)


def _lightest(assessment: Assessment, target: Target) -> Mapping[Spot, float] | None:
    """The least added ballast that passes and also meets a target. None where no practical amount does."""
    targets, structure = (*passing_targets(assessment), target), assessment.structure
    options = [
        each for each in ballast_options(assessment, targets, MOST_PRACTICAL) if max(each.values()) <= MOST_PRACTICAL
    ]
    sound = [each for each in options if not any(failures(_with(assessment, each), t) for t in targets)]

    def added(weights: Mapping[Spot, float]) -> float:
        return sum((weight - structure.value_at(spot.path)) * spot.count for spot, weight in weights.items())

    return min(sound, key=added, default=None)


def _with(assessment: Assessment, weights: Mapping[Spot, float]) -> Assessment:
    return assessment.changed({spot.path: weight for spot, weight in weights.items()})


def _offer(assessment: Assessment, weights: Mapping[Spot, float], outcome: str) -> Fix:
    amount = ballast_words(weights, assessment.display)
    if assessment.passes:
        return Fix(f"With ballast of {amount} {outcome}.", weights)
    return Fix(f"Use ballast of {amount}. Then {outcome}.", weights)


def _none_practical(assessment: Assessment, target: Target, goal: str) -> Fix:
    words = f"No practical ballast lets it {goal}"
    if cause := beyond_ballast(assessment, (*passing_targets(assessment), target)):
        return Fix(f"{words}, because {cause.failure}. {advice(cause)}")
    return Fix(f"{words}. Use a wider base, guys, a lower trim or a smaller load.")


def _for_a_simple_plan(assessment: Assessment, rules: PlanRules, factor: float) -> list[Fix]:
    """Enough to need no step at all; or failing that, to keep everything up until the ceiling."""
    display, trim = assessment.display, assessment.states[0]
    ceiling = display.limit(rules.evacuate_at)
    gust = rules.evacuate_at / rules.share(rules.evacuation_time) / factor
    reaches_ceiling = assessment.limit(trim).speed >= gust
    if reaches_ceiling and assessment.holds_required(trim):
        return []
    no_step = Target(0, max(gust, assessment.required), assessment.setting.minimum_pressure)
    if weights := _lightest(assessment, no_step):
        return [_offer(assessment, weights, f"it needs no step, and the show can run to the ceiling of {ceiling}")]
    if reaches_ceiling:
        return []
    goal = f"run to the ceiling of {ceiling} without counting on a step"
    if weights := _lightest(assessment, Target(0, gust)):
        return [_offer(assessment, weights, f"the show can {goal}")]
    if assessment.reaches(trim, comfortable_gust(factor)):  # Otherwise the advice for 40 mph says what is in the way.
        return [_none_practical(assessment, Target(0, gust), goal)]
    return []


def _for_a_breezy_day(assessment: Assessment, factor: float) -> list[Fix]:
    """Enough for show trim to hold 40 mph, or why none is."""
    display, target = assessment.display, Target(0, comfortable_gust(factor))
    if assessment.reaches(assessment.states[0], target.speed):
        return []
    goal = f"{display.limit(target.speed * factor)} {assessment.structure.AT_TRIM}"
    if weights := _lightest(assessment, target):
        return [_offer(assessment, weights, f"it holds {goal}")]
    return [_none_practical(assessment, target, f"hold {goal}")]


def _least_that_still_passes(assessment: Assessment, rules: PlanRules, factor: float) -> list[Fix]:
    weight, display = least_ballast(assessment, passing_targets(assessment)).weight, assessment.display
    if weight is None:
        return []
    weights = {assessment.structure.ballast_spots()[0]: weight}
    lightest = _with(assessment, weights)
    held = lightest.limit(lightest.states[0]).speed * factor
    leave = display.limit(min(rules.share(rules.evacuation_time) * held, rules.evacuate_at))
    least = f"The least ballast that passes is {ballast_words(weights, display)}."
    if not weight:
        least = "It passes with no ballast."
    return [Fix(f"{least} The public must then leave by {leave}, unless a step is made first.")]


def _least_to_pass(
    assessment: Assessment, options: Sequence[Mapping[Spot, float]], rules: PlanRules, factor: float
) -> list[Fix]:
    structure, display = assessment.structure, assessment.display
    least, fixes = least_ballast(assessment, passing_targets(assessment)), list[Fix]()
    for weights in options:
        if all(weight <= structure.value_at(spot.path) for spot, weight in weights.items()):
            continue
        after, amount = _with(assessment, weights), ballast_words(weights, display)
        if not after.passes:
            cause = after.shortfalls[0].finding
            fixes.append(Fix(f"It needs ballast of {amount}, and then {cause.failure}. {advice(cause)}"))
            continue
        stops = display.limit(plan_for(after, rules, factor).draft.evacuate.at)
        least_words = f"Use ballast of {amount}, the least that passes."
        fixes.append(Fix(f"{least_words} Then the public must leave at {stops}.", weights))
    if fixes:
        return fixes
    if least.weight is not None and least.obstacle:
        return [Fix(f"Even with the least ballast {least.obstacle.failure}. {advice(least.obstacle)}")]
    enough = f"The ballast is enough: {ballast_words(options[0], display)} would do."
    return [Fix(f"{enough} {advice(shortfall.finding)}") for shortfall in assessment.shortfalls]


def _strike(assessment: Assessment) -> list[Fix]:
    """Where it falls short only of the storm that the site requires."""
    if any(shortfall.need in ("stand", "least gust") for shortfall in assessment.shortfalls):
        return []
    return [Fix("If a crew that can take it down is on site whenever it stands, enter its strike_time instead.")]
