"""The plan in the words that the crew reads: the rungs of the ladder, and the orders that hold at every level."""

from dataclasses import dataclass
from itertools import groupby

from operations.levels import LEVELS, WHOLE_SITE, Level
from operations.plan import Trigger
from operations.results import Results
from operations.verdict import without_its_load
from units import SPEED


@dataclass(frozen=True)
class Rung:
    """All that happens at one anemometer gust, under the highest level among it."""

    gust: str
    level: Level
    actions: tuple[str, ...]
    who: str
    triggers: tuple[Trigger, ...] = ()


def ladder(results: Results) -> list[Rung]:
    event, display = results.event, results.event.display
    decider = event.decider.role if event.decider else "The person in charge"
    crew, public = event.plan.crew_signal, event.plan.public_signal
    who = {
        "normal": f"{decider} keeps the watch.",
        "standby": f"{decider} tells the crew: {crew}.",
        "lower": f"{decider} tells the crew: {crew}.",
        "evacuate": f"{decider} tells everyone: {public}.",
        "keep clear": f"{decider} tells the crew and stewards: {crew}.",
    }

    def actions(triggers: tuple[Trigger, ...]) -> tuple[str, ...]:
        several = len(results.structures) > 1
        alike = len(triggers) == len(results.structures) and len({each.level for each in triggers}) == 1
        if several and alike and triggers[0].level in WHOLE_SITE:
            return (WHOLE_SITE[triggers[0].level],)
        names: dict[str, list[str]] = {}
        for each in triggers:
            takes = f" Takes {display.duration(each.duration)}." if each.duration else ""
            names.setdefault(each.action + takes, []).append(each.structure)
        return tuple(f"{', '.join(sharing)}: " * several + action for action, sharing in names.items())

    rungs = []
    if first := results.triggers[0].at:
        calm = ("Watch the anemometer and the forecast.",)
        rungs.append(Rung(f"under {display.show(first, SPEED, 0)}", "normal", calm, who["normal"]))
    for gust, group in groupby(results.triggers, key=lambda trigger: display.limit(trigger.at)):
        triggers = tuple(group)
        level = max((trigger.level for trigger in triggers), key=LEVELS.index)
        rungs.append(Rung(gust, level, actions(triggers), who[level], triggers))
    return rungs


def standing_orders(results: Results) -> list[str]:
    event, display = results.event, results.event.display
    orders = ["Act on the first gust that reaches a trigger. Do not wait for a second."]
    if any(trigger.goes_to for trigger in results.triggers):
        orders += [
            "Take the steps in order, from the ground: nobody climbs. If the gust reaches the limit named in a step "
            "that is not yet done, take no more steps there: everyone out of that fall zone, crew too.",
            f"If a step is not done within {display.duration(2 * event.plan.action_time)}, evacuate.",
        ]
    for result in results.structures:
        orders += [
            f"{result.name}: {line}"
            for line in without_its_load(result.assessment, result.plan, result.anemometer_factor)
        ]
    near = "8 miles" if display.system == "us" else "13 km"
    return [
        *orders,
        f"Evacuate on a severe thunderstorm or tornado warning, or lightning within {near}, whatever the wind reads.",
        "A missing reading does not mean calm. If the anemometer fails, go to standby and use a handheld.",
        "Stand down after 30 min below the trigger. "
        "After an evacuation, only the person who decides gives the all-clear.",
    ]


def warnings(results: Results) -> list[str]:
    """What a reader must know before trusting the rest."""
    found = []
    if failing := [result.name for result in results.structures if not result.assessment.passes]:
        names = ", ".join(failing[:4]) + (f" and {len(failing) - 4} more" if len(failing) > 4 else "")
        found.append(f"FAILS its wind check: {names}. Do not build as described.")
    decider = results.event.decider
    if not decider or not decider.name:
        fix = f'Add a name to the contact "{decider.role}".' if decider else "One contact must be set to decide."
        found.append(f"No responsible person is named to stop the show. {fix}")
    return found
