"""One plan for the whole site, for the one person who must act for all of it. A trigger is only ever rounded down.

The site has one standby, one evacuate and one keep clear, each the lowest of any structure's. Every step comes
before the evacuation, as the crew may not be able to go back for it.
"""

from collections.abc import Sequence
from dataclasses import replace
from itertools import count, groupby

from operations.plan import MOST_CHOSEN_STEPS, StructurePlan, Trigger

_NEAR = 0.12
"""Steps this close share a trigger, and it widens until few are left."""


def merge(plans: Sequence[StructurePlan], unit: float) -> list[Trigger]:
    """In rising order. `unit` is the whole speed that the crew reads."""
    # One that holds next to no wind has no full ladder, and must not pull the rest down to nothing.
    whole = [plan for plan in plans if plan.triggers[0].level == "standby" and plan.triggers[0].at > 0]
    triggers = [
        trigger
        for plan in plans
        if len(whole) == 1 or all(plan is not each for each in whole)
        for trigger in plan.triggers
    ]
    if len(whole) > 1:
        triggers += _merged(whole, unit)
    return sorted(triggers, key=lambda trigger: round(trigger.at / unit))


def _merged(plans: Sequence[StructurePlan], unit: float) -> list[Trigger]:
    def counts(level: str) -> list[int]:
        return [round(t.at / unit) for plan in plans for t in plan.triggers if t.level == level]

    evacuate = min(counts("evacuate"))
    rungs = _rungs(sorted({min(step, evacuate - 1) for step in counts("lower")}))
    standby = min([*counts("standby"), *(rung - 1 for rung in rungs)])
    shared = {"standby": standby, "evacuate": evacuate, "keep clear": min(counts("keep clear"))}
    merged = []
    for plan in plans:
        merged += [replace(t, at=shared[t.level] * unit) for t in plan.triggers if t.level != "lower"]
        own = [max(rung for rung in rungs if rung <= round(t.at / unit)) for t in plan.triggers if t.level == "lower"]
        for rung, group in groupby(range(len(own)), key=own.__getitem__):
            places = list(group)
            merged.append(replace(plan.leaps[places[0], places[-1]], at=rung * unit))
    return merged


def _rungs(steps: list[int]) -> list[int]:
    for widening in count(1):
        rungs: list[int] = []
        for step in steps:
            if not rungs or rungs[-1] < step * (1 - _NEAR * (1 + widening) / 2):
                rungs.append(step)
        if len(rungs) <= MOST_CHOSEN_STEPS:
            break
    return rungs
