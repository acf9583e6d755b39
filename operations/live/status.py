"""What must be done now: a pure function of the plan, the reports, what people confirmed, and the clock.

It is a fold, so that a reading costs next to nothing. Live view, drill and replay all run it.
"""

import math
from collections.abc import Iterable

from operations.levels import LEVELS, RANK
from operations.live import outlook
from operations.live.frozen import FrozenPlan, LiveStructure, Threshold
from operations.live.memory import (
    BREEZE,
    STILL,
    Act,
    Cause,
    Confirmation,
    Inspection,
    Instrument,
    Memory,
    Refused,
    Shown,
    named,
)
from units import FOOT, MINUTE
from wind.feeds.readings import Forecast, Hazards, Reading, Report, Strike

LIGHTNING_RANGE = 8 * 5280 * FOOT
LIGHTNING_HOLD = 30 * MINUTE
_OUTLOOK_EVERY = 30.0
_NOISE = 0.25
"""m/s. A dead input can flicker under this, so such a reading counts as zero and can be found stuck."""


class Status:
    """`memory` is all of its state: `Status(plan, memory)` carries on where another left off."""

    def __init__(self, plan: FrozenPlan, memory: Memory) -> None:
        self.plan, self.memory = plan, memory
        self.changes: list[tuple[float, Shown]] = []
        """Each change of level, at its exact time. The caller may empty it."""
        self.causes: list[Cause] = []
        self.steps: list[Cause] = []
        """The causes that call for a step which is not yet confirmed."""
        self._structures = {structure.name: structure for structure in plan.structures}
        known = {(structure.name, state.name) for structure in plan.structures for state in structure.states}
        memory.states = dict(pair for pair in memory.states.items() if pair in known)
        self._wake = self._good_until = -math.inf
        self._awaiting_movement = False
        self._climb_ladders()

    @property
    def level(self) -> Shown:
        """`no data` stands in for `normal` only. Under a raised level, see `memory.blind`."""
        return self.memory.level

    def tick(self, now: float) -> None:
        memory = self.memory
        if now < memory.now:
            memory.turn_back(memory.now - now)
            self._settle()
        while (due := min(self._wake, self._good_until)) < now or self._wake == now:
            memory.now = due
            self._settle(stale=due == self._good_until and due < now)
        memory.now = now

    def gust(self, source: str, at: float, gust: float, good_for: float, doubt: str = "") -> None:
        """An anemometer gust, finite, not negative and good for a while. `take` checks that; a replay may skip it."""
        memory = self.memory
        if at > self._good_until or at >= self._wake:
            self.tick(max(at, memory.now))
        elif at > memory.now:
            memory.now = at
        if gust < _NOISE:
            gust = 0.0
        good_until, instrument = at + good_for, memory.instruments.get(source)
        if instrument is None:
            instrument = memory.instruments[source] = Instrument(gust, at, good_until, doubt, at)
        elif gust != instrument.gust:
            if instrument.gust >= BREEZE:
                instrument.breezy_at = instrument.at
            instrument.gust, instrument.same_since, instrument.same_count, instrument.stuck = gust, at, 1, False
        else:
            instrument.same_count += 1
            instrument.stuck = instrument.has_stuck(at)
        shortened = good_until < instrument.good_until
        instrument.at, instrument.good_until, instrument.doubt = at, good_until, doubt
        raised = gust >= self._floor and self._reach(gust, source)
        moved = self._awaiting_movement and instrument.same_count < STILL
        if raised or shortened or moved or memory.blind != instrument.stuck:
            self._settle()
        elif good_until > self._good_until and not instrument.stuck:
            self._good_until = good_until

    def take(self, report: Report) -> None:
        """A reading from the site moves the clock on to its own time. For anything else, `tick` first."""
        memory = self.memory
        if isinstance(report, Reading):
            gust = _believable(report.gust)
            if report.place != "site":
                memory.backup = report
            elif gust is not None and report.good_for > 0:
                self._take_gust(report, gust)
                return
            else:  # A bare mean, or a gust that its source does not vouch for, can raise the level but is not data.
                self.tick(max(report.at, memory.now))
                least = _believable(report.mean) if gust is None else gust
                if least is None or not self._reach(least, report.source):
                    return
        elif isinstance(report, Strike):
            if report.distance > LIGHTNING_RANGE:
                return
            far = f"{report.distance / 1000:.0f} km"
            if self.plan.display.system == "us":
                far = f"{report.distance / (5280 * FOOT):.1f} miles"
            order, why = outlook.shelter_order(self.plan), f"Lightning {far} away."
            memory.held["lightning"] = Cause("evacuate", "lightning", "", order, why, memory.now)
        elif isinstance(report, Forecast):
            memory.forecasts[report.source] = report
        elif isinstance(report, Hazards):
            memory.hazards[report.source] = report
        self._settle()

    def _take_gust(self, reading: Reading, gust: float) -> None:
        mean, instrument = _believable(reading.mean), self.memory.instruments.get(reading.source)
        # A rolling high in whole units can sit still in a steady breeze. Some sources give a mean only now and then.
        if instrument and mean is not None and mean >= _NOISE and instrument.mean not in (None, mean):
            instrument.same_since, instrument.same_count = reading.at, 0
        self.gust(reading.source, reading.at, max(gust, mean or 0.0), reading.good_for, reading.doubt)
        if mean is not None:
            self.memory.instruments[reading.source].mean = mean

    def recall(self, gusts: Iterable[tuple[float, float]]) -> None:
        """Holds past gusts, each with its time, against the present ladders: the hold time outlasts a change of those.

        One that came after a structure was last lowered can pass its limit, since a higher state or a new plan may
        be the correction of a mistake.
        """
        for at, gust in gusts:
            if 0 <= self.memory.now - at < self.plan.hold:
                self._reach(gust, "The site", past=at)
        self._settle()

    def act(self, act: Act) -> None:
        """Raises Refused, and then changes nothing but the clock."""
        memory = self.memory
        self.tick(max(act.at, memory.now))
        named(act.who)
        if isinstance(act, Confirmation):
            structure = self._structures.get(act.structure)
            if not structure or act.state not in (state.name for state in structure.states):
                raise Refused(f'The plan being watched has no state "{act.state}" for {act.structure}.')
            if structure.index(act.state) > outlook.state_index(structure, memory):
                memory.lowered_at[act.structure] = memory.now
            memory.states[act.structure] = act.state
            self._climb_ladders()
            return
        if isinstance(act, Inspection):
            if any(cause.level == "keep clear" and cause.structure == act.structure for cause in self.causes):
                raise Refused(f"Nobody may go near {act.structure} yet. Inspect it once KEEP CLEAR has ended.")
            memory.uninspected = [name for name in memory.uninspected if name != act.structure]
        elif reason := self.bars_all_clear():
            raise Refused(reason)
        else:
            memory.evacuated = False
        self._settle()

    def bars_all_clear(self) -> str:
        """Why the all-clear cannot be given now, or nothing if it can."""
        memory = self.memory
        if not memory.evacuated:
            return "There is no evacuation to end."
        if memory.blind:
            return "No all-clear without a wind reading. Fix the anemometer, or type one from a handheld."
        if standing := [cause for cause in self.causes if RANK[cause.level] >= RANK["evacuate"]]:
            if waiting := [cause for cause in standing if cause.kind in ("warning", "overdue")]:
                return f"No all-clear while this stands: {waiting[0].why}"
            if (until := max(map(self.hold_ends, standing))) <= memory.now:
                return "No all-clear while the wind reading does not move. It may be stuck: type one from a handheld."
            return f"No all-clear before {outlook.clock_time(self.plan, until, '%H:%M')}, when the hold time is up."
        if memory.uninspected:
            return f"A limit was passed. Inspect {', '.join(memory.uninspected)} before the all-clear."
        return ""

    def hold_ends(self, cause: Cause) -> float:
        ends = cause.last + (LIGHTNING_HOLD if cause.kind == "lightning" else self.plan.hold)
        if _step_key(cause) in self.memory.ordered and not self.is_done(cause):  # However short the hold.
            return max(ends, self.deadline(cause) + MINUTE)
        return ends

    def deadline(self, step: Cause) -> float:
        """When a step that is still not confirmed becomes an evacuation."""
        return self.memory.ordered[_step_key(step)] + 2 * self.plan.action_time

    def believed(self) -> dict[str, Instrument]:
        now, instruments = self.memory.now, self.memory.instruments
        return {name: each for name, each in instruments.items() if each.good_until >= now and not each.stuck}

    def backup_gust(self) -> float | None:
        """The airport's, as the site's anemometer would read it."""
        backup = self.memory.backup
        if not backup or backup.at + backup.good_for < self.memory.now:
            return None
        speed = _believable(backup.mean if backup.gust is None else backup.gust)
        return None if speed is None else speed * self.plan.anemometer_factor

    def is_done(self, cause: Cause) -> bool:
        structure = self._structures.get(cause.structure)
        if not structure or cause.goes_to not in (state.name for state in structure.states):
            return True  # Held over from a plan that has since been replaced.
        return structure.index(cause.goes_to) <= outlook.state_index(structure, self.memory)

    def _climb_ladders(self) -> None:
        """Takes up the thresholds of the confirmed states, and holds the present wind against them."""
        self._thresholds: list[tuple[float, str, LiveStructure, Threshold]] = [
            (each.at - outlook.SLACK, f"{s.name}\n{each.level}\n{each.goes_to}\n{each.too_late}", s, each)
            for s in self.plan.structures
            for each in outlook.thresholds(s, self.memory)
        ]
        self._thresholds.sort(key=lambda entry: entry[0])
        self._floor = self._thresholds[0][0]
        for _, key, _, each in self._thresholds:
            if each.goes_to and key in self.memory.held:  # Its words name a limit, which a new plan may have changed.
                self.memory.held[key].action = each.action
        for source, instrument in self.believed().items():
            self._reach(instrument.gust, source)
        self._settle()

    def _reach(self, gust: float, source: str, past: float | None = None) -> bool:
        """Holds every threshold that the gust reaches. True if one is new."""
        memory, new = self.memory, False
        came = memory.now if past is None else past
        for at, key, structure, each in self._thresholds:
            if gust < at:
                break
            if each.too_late and past is not None and past <= memory.lowered_at.get(structure.name, -math.inf):
                continue
            if cause := memory.held.get(key):
                cause.last = max(cause.last, came)
                continue
            seen, when = self.plan.display.limit(gust + outlook.SLACK), outlook.clock_time(self.plan, came, "%H:%M")
            why = f"{source} gave {seen} (anemometer gust) at {when}."
            memory.held[key] = Cause(
                each.level, "gust", structure.name, each.action, why, came, each.goes_to, each.duration, each.too_late
            )
            new = True
            if each.level == "keep clear" and structure.name not in memory.uninspected:
                memory.uninspected.append(structure.name)
        return new

    def _settle(self, stale: bool = False) -> None:
        """Works the level out afresh, and when it could next change with nothing new coming in."""
        memory, now = self.memory, self.memory.now
        if stale:  # A reading is good up to and at its last moment, and this is just after it.
            for instrument in self.believed().values():
                instrument.good_until = math.nextafter(now, -math.inf)
        believed = self.believed()
        if memory.blind and believed:  # Nobody knows what blew in the gap, so each hold starts again.
            for cause in memory.held.values():
                cause.last = now
        memory.blind = not believed
        self._good_until = max((each.good_until for each in believed.values()), default=math.inf)
        wakes, self._awaiting_movement = [], False
        if believed:
            running = {key: cause for key, cause in memory.held.items() if self.hold_ends(cause) > now}
            wakes += [self.hold_ends(cause) for cause in running.values()]
            if any(each.same_count < STILL for each in believed.values()):
                memory.held = running
            else:  # It takes minutes to call an instrument stuck, and meanwhile it must not lower the level.
                self._awaiting_movement = len(running) < len(memory.held)
        elif memory.backup and (backup := self.backup_gust()) is not None:
            self._reach(backup, f"The airport backup ({memory.backup.source})")
        self.causes = list(memory.held.values())
        if memory.forecasts or outlook.hazards(memory):
            self.causes += outlook.causes(self.plan, memory)
            wakes.append(now + _OUTLOOK_EVERY)
        self._wake = min(wakes + self._time_steps(), default=math.inf)
        rank = max((RANK[cause.level] for cause in self.causes), default=0)
        memory.evacuated = memory.evacuated or rank >= RANK["evacuate"]
        rank = max(rank, RANK["evacuate"] * memory.evacuated)
        level: Shown = LEVELS[rank] if rank or believed else "no data"
        if level != memory.level:
            memory.level = level
            self.changes.append((now, level))

    def _time_steps(self) -> list[float]:
        """Starts the clock on each step that is called for, and returns the deadlines still to come."""
        memory, now = self.memory, self.memory.now
        called = [cause for cause in self.causes if cause.level == "lower" and cause.goes_to]
        steps = {_step_key(cause): cause for cause in reversed(called) if not self.is_done(cause)}
        memory.ordered = {key: memory.ordered.get(key, now) for key in steps}
        self.steps = list(reversed(steps.values()))
        for step in self.steps:
            if self.deadline(step) <= now:
                allowed = self.plan.display.duration(2 * self.plan.action_time)
                why = f'The step to "{step.goes_to}" was not confirmed within {allowed}.'
                order = "Stop the show. Clear the public from the fall zone."
                self.causes.append(Cause("evacuate", "overdue", step.structure, order, why, now))
        return [deadline for step in self.steps if (deadline := self.deadline(step)) > now]


def _step_key(step: Cause) -> str:
    return f"{step.structure}\n{step.goes_to}"


def _believable(speed: float | None) -> float | None:
    return speed if speed is not None and 0 <= speed < math.inf else None
