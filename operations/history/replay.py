"""A log run through the Live page's status, with a crew that does as it is told and takes each step's duration.

Each structure has a crew of its own, which makes one step at a time. The all-clear is given as soon as it is allowed,
and a structure goes back to show trim once nothing is raised for it, so every storm in a long log meets it up.
"""

import math
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import groupby
from typing import Literal

import numpy as np

from operations.history.siting import SitedLog
from operations.levels import RANK
from operations.live import outlook
from operations.live.frozen import HOLD, FrozenPlan, LiveState, LiveStructure, freeze
from operations.live.memory import AllClear, Cause, Confirmation, Inspection, Memory, Shown
from operations.live.status import Status
from operations.results import Results
from units import SPEED, Display, round_to
from wind.feeds.readings import Reading

_SOURCE, _CREW = "the log", "the crew"
_GOOD_FOR = 2.5
"""Intervals until a row is stale, so that one lost row is no alarm."""
_LEAST_GOOD_FOR = 30.0
_BATCH = 50_000


@dataclass(slots=True)
class Action:
    at: float
    structure: str
    """Empty for the whole site."""
    level: Shown
    """The level that it belongs to. An inspection, the all-clear and going back up belong to `normal`."""
    order: str
    goes_to: str = ""
    """For a step: the state that it leads to."""
    due: float | None = None
    """When the crew would finish it."""
    outcome: Literal["", "finished", "overtaken", "unfinished"] = ""
    """`unfinished` where the log ends first."""


@dataclass(slots=True)
class Breach:
    """The wind at or over the limit of the state that a structure was in, until it stayed under for the hold time."""

    structure: str
    state: str
    limit: float
    """An anemometer gust, as posted."""
    needed: float | None
    """Seconds of work that were left on the next step. None where the plan had no step left."""
    moments: list[tuple[float, float]] = field(default_factory=list)
    """The time and anemometer gust of each such reading."""

    @property
    def at(self) -> float:
        return self.moments[0][0]

    @property
    def peak(self) -> float:
        return max(gust for _, gust in self.moments)

    @property
    def overtaken(self) -> bool:
        """Whether it came before the crew could have finished."""
        return self.needed is not None


@dataclass(frozen=True)
class Replay:
    sited: SitedLog
    plan: FrozenPlan
    changes: list[tuple[float, Shown]]
    actions: list[Action]
    breaches: list[Breach]
    states: dict[str, list[tuple[float, str]]]
    """For each structure, each state that it was in and since when."""

    def time_at(self) -> dict[Shown, float]:
        totals: dict[Shown, float] = {}
        ends = [*(at for at, _ in self.changes[1:]), float(self.sited.log.at[-1])]
        for (start, level), end in zip(self.changes, ends, strict=True):
            totals[level] = totals.get(level, 0.0) + end - start
        return totals

    def limits(self, structure: LiveStructure) -> list[tuple[float, float]]:
        """Each limit that it had, and since when."""
        states = self.states[structure.name]
        return [(at, _posted_limit(structure.states[structure.index(name)], self.plan.display)) for at, name in states]

    def closest_call(self) -> tuple[float, float, float]:
        """The time, anemometer gust and limit of the reading that came nearest to a limit."""
        at, gusts = self.sited.log.at, self.sited.gusts
        least = np.full(len(at), np.inf)
        for structure in self.plan.structures:
            since, limits = np.array(self.limits(structure)).T
            least = np.minimum(least, limits[np.maximum(np.searchsorted(since, at) - 1, 0)])
        row = int(np.nanargmax(gusts - least))
        return float(at[row]), float(gusts[row]), float(least[row])


def _posted_limit(state: LiveState, display: Display) -> float:
    """Its own, as an anemometer gust. The site's one `keep clear` can be lower, for another structure's sake."""
    unit = display.size(SPEED)
    cleared = min(each.at for each in state.thresholds if each.level == "keep clear")
    at_rest = min(state.limit, max(cleared, round_to(state.limit / unit, 1, "down") * unit))
    return min([at_rest, *(each.at for each in state.thresholds if each.too_late and each.level != "keep clear")])


def replay_of(results: Results, sited: SitedLog) -> Replay:
    log = sited.log
    plan = freeze(results, max(HOLD, log.interval))  # No level may fall before the next row has had its say.
    start, end = float(log.at[0]), float(log.at[-1])
    crew = _Crew(Status(plan, Memory(start)))
    status, take_gust = crew.status, crew.status.gust
    for at, gust, good_for, is_gust in _rows(sited):
        if at > crew.next_look:
            crew.work_until(at)
        if is_gust:
            take_gust(_SOURCE, at, gust, good_for)
        else:
            status.take(Reading(_SOURCE, at, None, gust))
        if gust >= crew.least_limit:
            crew.note_breaches(at, gust)
        if status.causes is not crew.answered:
            crew.answer()
    crew.work_until(math.nextafter(end, math.inf))
    status.tick(end)
    crew.answer()
    changes = _as_seen([(start, "no data"), *status.changes])
    return Replay(sited, plan, changes, crew.actions, crew.breaches, crew.states)


def _as_seen(changes: list[tuple[float, Shown]]) -> list[tuple[float, Shown]]:
    """Of several changes at one instant, only the last is ever on show."""
    return [next(same) for _, same in groupby(dict(changes).items(), key=lambda change: change[1])]


def _rows(sited: SitedLog) -> Iterator[tuple[float, float, float, bool]]:
    """Time, speed, how long it is good for, and whether it is a gust or only a mean."""
    log = sited.log
    has_gust = ~np.isnan(sited.gusts)
    speeds = np.where(has_gust, sited.gusts, log.means * sited.factor)
    rows = np.flatnonzero(~np.isnan(speeds) & ~(log.during(log.dead) & (speeds == 0)))
    good_for = np.maximum(_GOOD_FOR * log.spacing, _LEAST_GOOD_FOR)
    for start in range(0, len(rows), _BATCH):
        batch = rows[start : start + _BATCH]
        yield from zip(*(column[batch].tolist() for column in (log.at, speeds, good_for, has_gust)), strict=True)


class _Crew:
    def __init__(self, status: Status) -> None:
        self.status, self.memory = status, status.memory
        self.structures = {structure.name: structure for structure in status.plan.structures}
        self.actions: list[Action] = []
        self.breaches: list[Breach] = []
        self.states = {name: [(self.memory.now, each.states[0].name)] for name, each in self.structures.items()}
        self.work: dict[str, list[Action]] = {name: [] for name in self.structures}
        """The steps under way or waiting, in order."""
        self.open_breaches: dict[str, Breach] = {}
        self.told: set[tuple[str, str, str]] = set()
        self.answered: list[Cause] = status.causes
        self.next_look = math.inf
        self._take_up_limits()

    def _take_up_limits(self) -> None:
        self.limits = {
            name: _posted_limit(structure.states[outlook.state_index(structure, self.memory)], self.status.plan.display)
            for name, structure in self.structures.items()
        }
        self.least_limit = min(self.limits.values()) - outlook.SLACK

    def work_until(self, now: float) -> None:
        """A step that ends at the very time of a reading ends after it, since the gust came before its stamp."""
        while self.next_look < now:
            self.status.tick(self.next_look)
            for name, steps in self.work.items():
                while steps and (steps[0].due or 0) <= self.memory.now:
                    step = steps.pop(0)
                    step.outcome = "finished"
                    self._move(name, step.goes_to)
            self.answer()

    def _move(self, name: str, state: str) -> None:
        self.status.act(Confirmation(self.memory.now, _CREW, name, state))
        self.states[name].append((self.memory.now, state))
        self._take_up_limits()

    def note_breaches(self, at: float, gust: float) -> None:
        for name, limit in self.limits.items():
            if gust >= limit - outlook.SLACK:
                if name not in self.open_breaches:
                    structure = self.structures[name]
                    state = structure.states[outlook.state_index(structure, self.memory)].name
                    self.open_breaches[name] = Breach(name, state, limit, self._work_left(structure))
                    self.breaches.append(self.open_breaches[name])
                self.open_breaches[name].moments.append((at, gust))

    def _work_left(self, structure: LiveStructure) -> float | None:
        if steps := self.work[structure.name]:
            return (steps[0].due or 0) - self.memory.now
        here = outlook.state_index(structure, self.memory)
        ahead = (each for each in outlook.thresholds(structure, self.memory) if each.goes_to)
        return next((each.duration for each in ahead if structure.index(each.goes_to) > here), None)

    def answer(self) -> None:
        """Does whatever the status now calls for, and works out when there may next be something to do."""
        status, now = self.status, self.memory.now
        too_late = {cause.structure for cause in status.causes if cause.too_late}
        self.open_breaches = {name: each for name, each in self.open_breaches.items() if name in too_late}
        for name in too_late:
            for step in self.work[name]:
                step.outcome = "overtaken"
            self.work[name].clear()
        self._hear_orders(too_late)
        for name in [name for name in self.memory.uninspected if name not in too_late]:
            status.act(Inspection(now, _CREW, name))
            self.actions.append(Action(now, name, "normal", "Inspect it, since a limit was passed."))
        for cause in status.steps:
            if cause.structure not in too_late:
                self._start(cause)
        self._stand_down()
        looks = [status.hold_ends(cause) for cause in self.memory.held.values()]
        looks += [status.deadline(step) for step in status.steps]
        self.next_look = min(
            [*(at for at in looks if at > now), *(steps[0].due or 0 for steps in self.work.values() if steps)],
            default=math.inf,
        )
        self.answered = status.causes

    def _hear_orders(self, too_late: set[str]) -> None:
        """Steps are listed as they start. An order that comes with a higher one is never acted on."""
        standing = {(c.structure, c.level, c.action): c for c in self.status.causes}
        new = sorted((cause for key, cause in standing.items() if key not in self.told), key=lambda c: RANK[c.level])
        for name, top in {cause.structure: cause for cause in new}.items():
            if top.too_late or (name not in too_late and not top.goes_to):
                self.actions.append(Action(self.memory.now, name, top.level, top.action))
        self.told = set(standing)

    def _start(self, cause: Cause) -> None:
        steps, now = self.work[cause.structure], self.memory.now
        if all(step.goes_to != cause.goes_to for step in steps):
            due = ((steps[-1].due or now) if steps else now) + cause.duration
            steps.append(Action(now, cause.structure, "lower", cause.action, cause.goes_to, due, "unfinished"))
            self.actions.append(steps[-1])

    def _stand_down(self) -> None:
        status, memory = self.status, self.memory
        if memory.blind:
            return
        if memory.evacuated and all(RANK[cause.level] < RANK["evacuate"] for cause in status.causes):
            status.act(AllClear(memory.now, _CREW))
            self.actions.append(Action(memory.now, "", "normal", "Give the all-clear."))
        raised, latest = {cause.structure for cause in status.causes}, memory.instruments[_SOURCE].gust
        for name, structure in self.structures.items():
            calm = name not in raised and latest < structure.states[0].thresholds[0].at - outlook.SLACK
            if calm and not memory.evacuated and outlook.state_index(structure, memory):
                self._move(name, structure.states[0].name)
                self.actions.append(Action(memory.now, name, "normal", "Go back to show trim."))
