"""One structure's High Wind Action Plan: which steps to take, and the anemometer gust for each."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import combinations, pairwise

from operations.event import PlanRules
from operations.levels import EVACUATE, KEEP_CLEAR, STAND_BY, Level
from structures.assessment import Assessment
from structures.rig import Move, State
from units import LENGTH, MINUTE, SPEED, Display, round_to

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
    order: str = ""
    """A step's action, without its proviso or the gust at which it is too late."""
    proviso: str = ""
    """How a later step's action begins, since a gust can jump to its trigger with the step before not done."""


@dataclass(frozen=True)
class ForecastAction:
    """Work too slow to wait for a gust."""

    at: float
    """A forecast gust, which is a reference gust."""
    structure: str
    order: str
    goes_to: State
    duration: float
    lead_time: float
    limit: float
    """The reference gust that the state being left can hold."""
    calm: float
    """The anemometer gust that the work must stay under. It is never above standby."""
    display: Display

    @property
    def action(self) -> str:
        return f"{self.order} Work only while the anemometer reads under {self.display.limit(self.calm)}."


@dataclass(frozen=True)
class StructurePlan:
    triggers: tuple[Trigger, ...]
    forecast_actions: tuple[ForecastAction, ...]
    dropped: tuple[str, ...]
    """Each step that was left out, with the reason."""
    states: tuple[State, ...]
    """Those that results list: the landmarks, and any other that the plan uses."""
    fall_zone: float
    leaps: Mapping[tuple[int, int], Trigger]
    """The `lower` steps from one to another, by their places among them, done as one move."""
    late: tuple[str, ...]
    """Where the triggers of another engineer's plan had to be brought down."""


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
        quick = [index for index in usable if self.is_quick(index)]
        chain = self.choose(quick)
        slow = self.slow_chain(chain[-1], [index for index in usable if index not in quick])
        slow += self.last_resort([*chain, *slow])
        used = {*chain, *slow}
        included = {index for index in usable if index < max(used) and self.move(index).prerequisite}
        triggers = self.triggers(chain)
        return StructurePlan(
            triggers=triggers,
            forecast_actions=tuple(self.forecast_action(*pair, triggers[0].at) for pair in pairwise(slow)),
            dropped=tuple(
                self.why_dropped(index, index in quick, max(before for before in used if before < index))
                for index in usable
                if index not in used | included and self.states[index].landmark
            ),
            states=tuple(state for index, state in enumerate(self.states) if state.landmark or index in used),
            fall_zone=self.fall_zone,
            leaps={(a, b - 1): self.step(chain[a], chain[b]) for a, b in combinations(range(len(chain)), 2)},
            late=tuple(self.late(chain, slow)),
        )

    def move(self, index: int) -> Move:
        return self.states[index].move or _STAY

    def work(self, start: int, end: int) -> list[Move]:
        """All that it takes to get from one state to a later one."""
        return [*(move for move in map(self.move, range(start + 1, end)) if move.prerequisite), self.move(end)]

    def order(self, start: int, end: int) -> str:
        return " ".join(move.order for move in self.work(start, end))

    def duration(self, start: int, end: int) -> float:
        travel = self.move(end).travel_time - self.move(start).travel_time
        handling = sum(move.handling_time for move in self.work(start, end))
        return self.rules.muster_time + self.rules.clear_time + travel + handling

    def is_quick(self, index: int) -> bool:
        calm_only = any(move.calm_only for move in self.work(0, index))
        return not calm_only and self.duration(0, index) <= self.rules.action_time

    def leaving_limit(self, start: int, end: int) -> float:
        """The least that the structure holds anywhere on the way. Nothing is untied for a release."""
        return min((self.limits if self.move(end).stage == "release" else self.moving)[start : end + 1])

    def whole(self, gust: float) -> int:
        """In the unit that the crew reads, rounded down."""
        return round(round_to(gust / self.unit, 1, "down"))

    def acting_at(self, limit: float) -> int:
        return self.whole((1 - self.rules.margin) * limit * self.factor)

    def step_at(self, start: int, end: int) -> int:
        typed = [self.whole(move.latest) for move in self.work(start, end) if move.latest]
        limit = self.leaving_limit(start, end)
        return min([self.acting_at(limit), max(self.whole(limit * self.factor) - 1, 0), *typed])

    def thresholds(self, chain: Sequence[int]) -> list[int]:
        """Each step's, then the one to evacuate."""
        return [self.step_at(start, end) for start, end in pairwise(chain)] + [self.acting_at(self.limits[chain[-1]])]

    def buys_something(self, chain: Sequence[int]) -> bool:
        """Every step has a trigger of its own, and lets the show go on in more wind than the step before."""
        held = [self.acting_at(self.limits[index]) for index in chain]
        return all(a < b for rising in (held, [0, *self.thresholds(chain)]) for a, b in pairwise(rising))

    def choose(self, quick: list[int]) -> list[int]:
        """The steps that were typed, where they buy something; then any on offer that are worth making."""
        chain = [0]
        for index in quick:
            if self.move(index).latest or (self.states[index].use == "step" and self.buys_something([*chain, index])):
                chain.append(index)
        offered = [index for index in quick if index > chain[-1] and self.states[index].use == "offered"]
        typed = any(self.move(index).stage == "lowering" for index in chain[1:])
        room = 1 if typed else MOST_CHOSEN_STEPS - len(chain) + 1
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
        lowerings = [index for index in later if self.move(index).stage == "lowering"]
        best = max(lowerings, key=lambda index: self.limits[index], default=None)
        chain = [start]
        for index in later:
            if (index == best or index not in lowerings) and self.limits[index] > self.limits[chain[-1]] > 0:
                chain.append(index)
        return chain

    def last_resort(self, used: list[int]) -> list[int]:
        """A pass rests on the last state. Where no step leads to one that will do, a forecast must call for it."""
        enough = any(self.assessment.holds_required(self.states[index]) for index in used)
        return [len(self.states) - 1] * (not enough and self.limits[-1] > self.limits[used[-1]] > 0)

    def forecast_action(self, start: int, end: int, standby: float) -> ForecastAction:
        limit, duration = self.limits[start], self.duration(start, end)
        work = self.work(start, end)
        typed = [move.latest / max(self.factor, 1) for move in work if move.latest]
        at = self.whole(min([(1 - self.rules.margin) * limit, *typed])) * self.unit
        # Twice the work, as for a gust step, and half an hour more since a forecast's timing is never sharp.
        # One forecast can pass every earlier step too, so their work counts.
        lead_time = round_to(2 * self.duration(0, end) + 30 * MINUTE, 30 * MINUTE, "up")
        held = self.acting_at(min(self.leaving_limit(start, end), self.moving[0])) * self.unit
        calm = min([held, standby, *(move.calm_only for move in work if move.calm_only)])
        # It may be ordered in calm weather, before any gust step has been taken.
        earlier = [move.done for move in self.work(0, end) if move.prerequisite and move not in work]
        first = f"First make sure that {' and '.join(earlier)}. " * bool(earlier)
        order = first + self.order(start, end)
        return ForecastAction(at, self.name, order, self.states[end], duration, lead_time, limit, calm, self.display)

    def late(self, chain: list[int], slow: list[int]) -> list[str]:
        show, found = self.display.limit, []
        typed = [
            (f'to reach "{self.states[end].name}"', latest, self.limits[start])
            for start, end in (*pairwise(chain), *pairwise(slow))
            if (latest := self.move(end).latest)
        ]
        if evacuate := self.assessment.structure.latest_triggers().get("evacuate"):
            typed.append(("to evacuate", evacuate, self.limits[chain[-1]]))
        for what, gust, limit in typed:
            if self.whole(gust) > self.acting_at(limit):
                fault = (
                    "later than its own limits allow" if gust > 0.999 * limit * self.factor else "with little margin"
                )
                found.append(
                    f"Its own plan acts {fault}: it waits for {show(gust)} {what}, and until then it holds "
                    f"{show(limit * self.factor)} (anemometer gusts). This plan acts earlier."
                )
        found += [
            f'Reaching "{self.states[end].name}" takes {self.display.duration(self.duration(0, end))}, which is too '
            "long to wait for a gust. This plan does it on the forecast."
            for end in slow[1:]
            if self.move(end).latest
        ]
        return found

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

    def step(self, start: int, end: int) -> Trigger:
        limit, at = self.leaving_limit(start, end) * self.factor, self.step_at(start, end) * self.unit
        too_late = f"If the gust reaches {self.display.limit(limit)} first, leave it and clear the zone."
        order, duration = self.order(start, end), self.duration(start, end)
        proviso = f"Only once {self.move(start).done}: " * bool(start)
        action = f"{proviso}{order} {too_late}"
        return Trigger(at, "lower", self.name, action, limit, self.states[end], duration, order, proviso)

    def triggers(self, chain: list[int]) -> tuple[Trigger, ...]:
        zone = self.display.show(self.fall_zone, LENGTH, 0, "up")
        last = self.limits[chain[-1]] * self.factor
        steps, typed = [self.step(*pair) for pair in pairwise(chain)], self.assessment.structure.latest_triggers()
        first = steps[0].limit if steps else last
        if self.whole(last) < 1:
            action = f"Do not build this as described: it holds no wind. Keep everyone out of the fall zone ({zone})."
            return (Trigger(0.0, "keep clear", self.name, action, last),)

        hoisting = any(self.move(index).travel_time for index in chain)
        ready = "Crew to the hoists, and the ground beneath kept clear. Watch the wind." if hoisting else STAND_BY
        standby = min(self.rules.standby_share * first, typed.get("standby", first))
        evacuate = min(self.thresholds(chain)[-1] * self.unit, typed.get("evacuate", last))
        drafts = [Trigger(standby, "standby", self.name, ready, first), *steps]
        drafts.append(Trigger(evacuate, "evacuate", self.name, EVACUATE.format(zone=zone), last))
        drafts.append(Trigger(last, "keep clear", self.name, KEEP_CLEAR.format(zone=zone), last))
        return self.rising(drafts)

    def rising(self, drafts: list[Trigger]) -> tuple[Trigger, ...]:
        """Whole numbers that rise strictly. Where two meet, the earlier one moves down."""
        triggers: list[Trigger] = []
        for draft in reversed(drafts):
            count = self.whole(min(draft.at, triggers[0].at - self.unit) if triggers else draft.at)
            if count >= 0:
                triggers.insert(0, replace(draft, at=count * self.unit))
        return tuple(triggers)
