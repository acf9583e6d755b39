"""One structure's High Wind Action Plan: which steps to take, and the anemometer gust for each."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import combinations, pairwise
from typing import Literal

from operations.event import PlanRules
from structures.assessment import Assessment
from structures.rig import Move, State
from units import LENGTH, MINUTE, SPEED, round_to

Level = Literal["normal", "standby", "lower", "evacuate", "keep clear"]

MOST_CHOSEN_STEPS = 4
_WORTH_A_STEP = 1.10
"""A step that the plan adds by itself must raise the limit by this much."""
_WORTH_LOWERING = 1.05
"""And it lowers at all only for this much."""
_STAY = Move("", "")


@dataclass(frozen=True)
class Trigger:
    at: float
    """An anemometer gust."""
    level: Level
    structure: str
    action: str
    limit: float
    """The anemometer gust that the state being left can hold."""
    goes_to: State | None = None
    duration: float | None = None


@dataclass(frozen=True)
class ForecastAction:
    """Work too slow to wait for a gust."""

    at: float
    """A forecast gust, which is a reference gust."""
    structure: str
    action: str
    goes_to: State
    duration: float
    lead_time: float
    limit: float
    """The reference gust that the state being left can hold."""


@dataclass(frozen=True)
class StructurePlan:
    triggers: tuple[Trigger, ...]
    forecast_actions: tuple[ForecastAction, ...]
    dropped: tuple[str, ...]
    """Each step that was left out, with the reason."""
    states: tuple[State, ...]
    """Those that results list: the landmarks, and any other that the plan uses."""
    fall_zone: float


def plan_for(assessment: Assessment, rules: PlanRules, anemometer_factor: float) -> StructurePlan:
    return _Planner(assessment, rules, anemometer_factor).plan()


class _Planner:
    """States go by their index. A chain is the states that the crew passes through, starting at show trim."""

    def __init__(self, assessment: Assessment, rules: PlanRules, anemometer_factor: float) -> None:
        self.assessment, self.rules, self.factor = assessment, rules, anemometer_factor
        self.states, self.display = assessment.states, assessment.display
        self.name, self.unit = assessment.structure.name, self.display.size(SPEED)
        self.limits = [assessment.limit(state).speed for state in self.states]
        self.moving = [assessment.moving_limit(state) for state in self.states]
        self.fall_zone = rules.fall_zone * self.states[0].rig.height

    def plan(self) -> StructurePlan:
        usable = [index for index, state in enumerate(self.states) if index and state.use != "reported"]
        quick = [index for index in usable if self.duration(0, index) <= self.rules.action_time]
        chain = self.choose(quick)
        slow = self.slow_chain(chain[-1], [index for index in usable if index not in quick])
        used = {*chain, *slow}
        return StructurePlan(
            triggers=self.triggers(chain),
            forecast_actions=tuple(self.forecast_action(start, end) for start, end in pairwise(slow)),
            dropped=tuple(
                self.why_dropped(index, index in quick, max(before for before in used if before < index))
                for index in usable
                if index not in used and self.states[index].landmark
            ),
            states=tuple(state for index, state in enumerate(self.states) if state.landmark or index in used),
            fall_zone=self.fall_zone,
        )

    def move(self, index: int) -> Move:
        return self.states[index].move or _STAY

    def duration(self, start: int, end: int) -> float:
        travel = self.move(end).travel_time - self.move(start).travel_time
        return self.rules.muster_time + self.rules.clear_time + travel + self.move(end).handling_time

    def leaving_limit(self, start: int, end: int) -> float:
        """The least that the structure holds anywhere on the way."""
        return min(self.moving[start : end + 1])

    def whole(self, gust: float) -> int:
        """In the unit that the crew reads, rounded down."""
        return round(round_to(gust / self.unit, 1, "down"))

    def acting_at(self, limit: float) -> int:
        return self.whole((1 - self.rules.margin) * limit * self.factor)

    def thresholds(self, chain: Sequence[int]) -> list[int]:
        """Each step's, then the one to evacuate."""
        limits = [self.leaving_limit(start, end) for start, end in pairwise(chain)] + [self.limits[chain[-1]]]
        return [self.acting_at(limit) for limit in limits]

    def buys_something(self, chain: Sequence[int]) -> bool:
        """Every step has a trigger of its own, and lets the show go on in more wind than the step before."""
        held = [self.acting_at(self.limits[index]) for index in chain]
        return all(a < b for rising in (held, [0, *self.thresholds(chain)]) for a, b in pairwise(rising))

    def choose(self, quick: list[int]) -> list[int]:
        """The steps that were typed, where they buy something; then any on offer that are worth making."""
        chain = [0]
        for index in quick:
            if self.states[index].use == "step" and self.buys_something([*chain, index]):
                chain.append(index)
        offered = [index for index in quick if index > chain[-1] and self.states[index].use == "offered"]
        room = MOST_CHOSEN_STEPS if len(chain) == 1 else 1
        options = [[*chain, *more] for count in range(room + 1) for more in combinations(offered, count)]
        sound = [option for option in options if option == chain or self.worth_making(option, len(chain))]
        # Evacuate as late as can be; then keep the show up in as many steps as are worth it; then stay high.
        return max(sound, key=lambda option: (self.thresholds(option)[-1], len(option), -sum(option)))

    def worth_making(self, chain: list[int], fixed: int) -> bool:
        gain = _WORTH_LOWERING if len(chain) == fixed + 1 else _WORTH_A_STEP
        added = pairwise(chain[fixed - 1 :])
        return self.buys_something(chain) and all(self.limits[b] >= gain * self.limits[a] for a, b in added)

    def slow_chain(self, start: int, slow: list[int]) -> list[int]:
        """On a forecast the load comes all the way down in one go, and then anything else that helps is done."""
        later = [index for index in slow if index > start and self.states[index].landmark]
        lowerings = [index for index in later if self.states[index].screen_top is not None]
        best = max(lowerings, key=lambda index: self.limits[index], default=None)
        chain = [start]
        for index in later:
            if (index == best or index not in lowerings) and self.limits[index] > self.limits[chain[-1]] > 0:
                chain.append(index)
        return chain

    def forecast_action(self, start: int, end: int) -> ForecastAction:
        limit, duration = self.limits[start], self.duration(start, end)
        at = self.whole((1 - self.rules.margin) * limit) * self.unit
        # Twice the work, as for a gust step, and half an hour more since a forecast's timing is never sharp.
        lead_time = round_to(2 * duration + 30 * MINUTE, 30 * MINUTE, "up")
        calm = self.acting_at(min(self.leaving_limit(start, end), self.moving[0])) * self.unit
        action = f"{self.move(end).order} Work only while the anemometer reads under {self.display.limit(calm)}."
        return ForecastAction(at, self.name, action, self.states[end], duration, lead_time, limit)

    def why_dropped(self, index: int, quick: bool, before: int) -> str:
        state, show = self.states[index], self.display.limit
        title = state.name[0].upper() + state.name[1:]
        if not quick and self.limits[index] > self.limits[before]:
            took, allowed = (self.display.duration(t) for t in (self.duration(0, index), self.rules.action_time))
            return f"{title} is not a step: reaching it takes {took}, and the action time is {allowed}."
        held, already = (show(self.limits[each] * self.factor) for each in (index, before))
        if self.limits[index] >= _WORTH_A_STEP * self.limits[before] and self.moving[before] < self.limits[before]:
            return f"{title} is not a step: untied, the rig holds too little to make the move at a higher gust."
        return (
            f"{title} is not a step, as it buys too little: it holds {held}, "
            f'and "{self.states[before].name}" already holds {already} (anemometer gusts).'
        )

    def triggers(self, chain: list[int]) -> tuple[Trigger, ...]:
        show, zone = self.display.limit, self.display.show(self.fall_zone, LENGTH, 0, "up")
        last = self.limits[chain[-1]] * self.factor
        steps = [
            (end, self.leaving_limit(start, end) * self.factor, self.duration(start, end))
            for start, end in pairwise(chain)
        ]
        first = steps[0][1] if steps else last
        keep_clear = f"Everyone out of the fall zone ({zone}), crew too. Inspect it before anyone goes back."
        if self.whole(last) < 1:
            action = f"Do not build this as described: it holds no wind. Keep everyone out of the fall zone ({zone})."
            return (Trigger(0.0, "keep clear", self.name, action, last),)

        ready = "Crew to the hoists, and the ground beneath kept clear." if steps else "Crew and stewards in position."
        drafts = [Trigger(self.rules.standby_share * first, "standby", self.name, f"{ready} Watch the wind.", first)]
        *step_counts, evacuate = self.thresholds(chain)
        for count, (end, limit, duration) in zip(step_counts, steps, strict=True):
            action = f"{self.move(end).order} If the gust reaches {show(limit)} first, leave it and clear the zone."
            drafts.append(Trigger(count * self.unit, "lower", self.name, action, limit, self.states[end], duration))
        stop = f"Stop the show. Clear the public from the fall zone ({zone})."
        drafts.append(Trigger(evacuate * self.unit, "evacuate", self.name, stop, last))
        drafts.append(Trigger(last, "keep clear", self.name, keep_clear, last))
        return self.rising(drafts)

    def rising(self, drafts: list[Trigger]) -> tuple[Trigger, ...]:
        """Whole numbers that rise strictly. Where two meet, the earlier one moves down."""
        triggers: list[Trigger] = []
        for draft in reversed(drafts):
            count = self.whole(min(draft.at, triggers[0].at - self.unit) if triggers else draft.at)
            if count >= 0:
                triggers.insert(0, replace(draft, at=count * self.unit))
        return tuple(triggers)
