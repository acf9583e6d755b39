"""A structure's result in plain words: the answer, its condition or its faults, the fix, and the doubts."""

import math
from dataclasses import dataclass

from operations.plan import StructurePlan
from structures.assessment import Assessment, Shortfall
from structures.ballast import Ballast, least_ballast, passing_targets
from structures.rules import Finding
from units import ANGLE, LENGTH, MPH, SPEED, WEIGHT, WIND_PRESSURE, Display

_COMFORTABLE_GUST = 40 * MPH
"""What the trade expects a structure to hold with everything up."""
_RIGID_FREQUENCY = 1.0
_WIDE_SWING = math.radians(30)


@dataclass(frozen=True)
class Verdict:
    passes: bool
    headline: str
    reasons: tuple[str, ...]
    """The condition of a pass, or each way that it fails."""
    fixes: tuple[str, ...]
    ballast: Ballast
    cautions: tuple[str, ...]


def verdict_on(assessment: Assessment, plan: StructurePlan, anemometer_factor: float) -> Verdict:
    limit, show = assessment.limit(assessment.states[0]), assessment.display.limit
    headline = "Holds no wind at show trim."
    if limit.speed and limit.cause:
        speeds = f"{show(limit.speed)} (reference gust; {show(limit.speed * anemometer_factor)} on the anemometer)"
        headline = f"Holds to {speeds} at show trim. Beyond that, the first risk is that {limit.cause.failure}."
    ballast = least_ballast(assessment, passing_targets(assessment))
    reasons = [_fault(assessment, shortfall) for shortfall in assessment.shortfalls] or [_condition(assessment, plan)]
    fixes = _fixes(assessment, ballast)
    return Verdict(
        assessment.passes, headline, tuple(reasons), tuple(fixes), ballast, tuple(_cautions(assessment, plan))
    )


def required_text(speed: float, display: Display) -> str:
    """With a decimal, rounded up, so that a limit shown as enough always is."""
    return display.show(speed, SPEED, 1, "up")


def _condition(assessment: Assessment, plan: StructurePlan) -> str:
    show = assessment.display.limit
    meets = f"Meets the required {required_text(assessment.required, assessment.display)} (reference gust)"
    if assessment.holds_required(assessment.states[0]):
        return f"{meets} with everything left up."
    if any(assessment.limit(s).speed >= assessment.required and not assessment.holds_required(s) for s in plan.states):
        meets += ", with the code's minimum pressure,"
    steps = [(t.goes_to, f"{show(t.limit)} (anemometer gust)") for t in plan.triggers if t.goes_to]
    lowering = "the lowering steps are followed and " if steps else ""
    steps += [(action.goes_to, f"{show(action.limit)} (reference gust)") for action in plan.forecast_actions]
    for index, (state, before) in enumerate(steps):
        if state.move and assessment.holds_required(state):
            return f"{meets} only if {lowering * bool(index)}{state.move.done} before {before}."
    last, best = assessment.states[-1], max(assessment.limit(state).speed for state in plan.states[:-1])
    return f"{meets} only if {last.move and last.move.done} before {show(best)} (reference gust)."


def _fault(assessment: Assessment, shortfall: Shortfall) -> str:
    display, state, finding = assessment.display, shortfall.state, shortfall.finding
    where = "At show trim" if state.move is None else f"Once {state.move.done}"
    held, cause = display.limit(assessment.limit(state).speed), f"{finding.failure} (the {finding.key} check)"
    if shortfall.need == "stand":
        return f"{where} it fails with no wind at all: {cause}."
    if shortfall.need == "least gust":
        least = display.show(assessment.least_gust, SPEED, 0, "up")
        return f"{where} it holds {held}, and a crew needs {least} to plan around (reference gusts): {cause}."
    if shortfall.need == "minimum pressure":
        pressure = display.show(assessment.setting.minimum_pressure, WIND_PRESSURE)
        return f"{where} it holds the required speed but not the code's minimum pressure of {pressure}: {cause}."
    required = required_text(assessment.required, display)
    return f"{where} it holds {held}, and this site requires {required} (reference gusts): {cause}."


def _fixes(assessment: Assessment, ballast: Ballast) -> list[str]:
    structure, display = assessment.structure, assessment.display
    if ballast.weight is None:
        cause = ballast.obstacle or assessment.shortfalls[0].finding
        return [] if assessment.passes else [f"Ballast cannot fix this, because {cause.failure}. {_advice(cause)}"]
    amount = f"{display.show(ballast.weight, WEIGHT, 0, 'up')} {structure.BALLAST_PLACE}"
    if assessment.passes:
        return [
            f"The least ballast that passes is {amount}. More buys higher triggers."
            if ballast.weight
            else "It passes with no ballast."
        ]
    fixes = []
    if ballast.weight > structure.ballast:
        extra = display.show(ballast.weight - structure.ballast, WEIGHT, 0, "up")
        fixes.append(f"Use ballast of {amount}" + (f", which is {extra} more." if structure.ballast else "."))
    if ballast.obstacle:
        fixes.append(
            f"{'Then' if fixes else 'Even with the least ballast'} {ballast.obstacle.failure}. "
            f"{_advice(ballast.obstacle)}"
        )
    for shortfall in () if fixes else assessment.shortfalls:
        fixes.append(f"The ballast is enough: {amount} would do. {_advice(shortfall.finding)}")
    return fixes


def _advice(finding: Finding) -> str:
    if finding.key == "bearing":
        return f"Use a pad with at least {math.ceil(finding.check.ratio * 10) / 10:g} times the area."
    if finding.key == "rating":
        return "Use equipment with a higher wind rating."
    if finding.check.title == "Lateral capacity":
        return "Use a box truss that is braced on every face."
    return "Use stronger truss, a lower trim, or a smaller or lighter load."


def _cautions(assessment: Assessment, plan: StructurePlan) -> list[str]:
    display, trim = assessment.display, assessment.states[0]
    found = []
    if 0 < assessment.limit(trim).speed < _COMFORTABLE_GUST:
        usual = display.show(_COMFORTABLE_GUST, SPEED, 0)
        found.append(f"Show trim holds under {usual} (reference gust). Expect to act on an ordinary breezy day.")
    frequency = min(assessment.details(state).frequency for state in (trim, plan.states[-1]))
    if 0 < frequency < _RIGID_FREQUENCY:
        found.append(
            f"The frame sways at about {math.floor(frequency * 100) / 100:g} Hz. Under 1 Hz is outside this method: "
            "gusts can load it far more than shown. Stiffen it, or have an engineer set the gust-effect factor."
        )
    found += [
        f"The {swing.panel} swings {display.show(swing.angle, ANGLE, 0, 'up')} at its limit, and can strike the "
        "frame or people. Tie or guide it."
        for swing in assessment.details(trim).swings
        if swing.angle > _WIDE_SWING
    ]
    for member in trim.rig.members:
        upright = member.start[:2] == member.end[:2]
        longest = member.section.tallest_tower if upright else member.section.longest_span
        if longest and math.dist(member.start, member.end) > longest + 1e-3:
            found.append(f"The {member.name} is beyond its truss's published range of {display.length(longest)}.")
        found += member.section.cautions
    return list(dict.fromkeys([*found, *assessment.structure.cautions(display)]))


def swing_text(assessment: Assessment) -> list[str]:
    display = assessment.display
    return [
        f"At its show-trim limit the {swing.panel} swings {display.show(swing.angle, ANGLE, 0, 'up')}, "
        f"so its bottom edge moves {display.show(swing.reach, LENGTH, 1, 'up')}. Keep that much room front and back."
        for swing in assessment.details(assessment.states[0]).swings
    ]
