"""Status in the words that the crew acts on: the most urgent order first."""

from dataclasses import dataclass

from operations.levels import RANK, WHOLE_SITE
from operations.live import outlook
from operations.live.memory import Cause, Shown
from operations.live.status import Status

NO_READING = "No reading is not calm. Go to standby, read a handheld, and fix the anemometer."
_LIMIT_PASSED = "A limit was passed."


@dataclass(frozen=True)
class Order:
    level: Shown
    action: str
    structure: str = ""
    why: str = ""
    goes_to: str = ""
    """The state to confirm once it is done."""
    deadline: float | None = None

    def __str__(self) -> str:
        return f"{self.structure}: {self.action}" if self.structure else self.action


@dataclass(frozen=True)
class NextTrigger:
    at: float
    level: Shown
    structures: tuple[str, ...]


def orders(status: Status) -> list[Order]:
    """Never empty."""
    memory, level = status.memory, status.level
    found = _said_once(_from_causes(status), len(status.plan.structures))
    if memory.evacuated and not any(order.level in ("evacuate", "keep clear") for order in found):
        decider = status.plan.decider or "the person in charge"
        found.insert(0, Order("evacuate", f"Keep the public out until the all-clear is given by: {decider}."))
    out_of_bounds = {cause.structure for cause in status.causes if cause.level == "keep clear"}
    if names := [name for name in memory.uninspected if name not in out_of_bounds]:
        found.append(Order("evacuate", f"Inspect before the show resumes: {', '.join(names)}.", why=_LIMIT_PASSED))
    if level == "lower" and not any(order.level == "lower" for order in found):
        found.insert(0, Order("lower", "The step is done. Leave it down, and keep the crew on standby."))
    if memory.blind:
        found.append(Order("no data", NO_READING))
    return found or [Order("normal", "Nothing to do. Watch the anemometer and the forecast.")]


def _from_causes(status: Status) -> list[Order]:
    too_late = {cause.structure for cause in status.causes if cause.too_late}
    top = max((RANK[cause.level] for cause in status.causes), default=0)
    structures = {structure.name: structure for structure in status.plan.structures}

    def urgency(cause: Cause) -> tuple[int, bool, int, bool]:
        # One step at a time, since each order names the limit of the state just before it.
        place = structures[cause.structure].index(cause.goes_to) if cause.goes_to else 0
        return -RANK[cause.level], not cause.goes_to, place, not cause.too_late

    found: dict[tuple[str, bool], Order] = {}
    for cause in sorted((c for c in status.causes if not (c.goes_to and status.is_done(c))), key=urgency):
        if cause.goes_to and cause.structure in too_late:
            continue
        if cause.level == "standby" and not cause.goes_to and (top > RANK["standby"] or status.memory.evacuated):
            continue
        deadline = status.deadline(cause) if cause.goes_to and cause.level == "lower" else None
        order = Order(cause.level, _with_dangers(status, cause), cause.structure, cause.why, cause.goes_to, deadline)
        found.setdefault((cause.structure, bool(cause.goes_to)), order)
    return list(found.values())


def _with_dangers(status: Status, work: Cause) -> str:
    """No order to work may contradict one that protects the crew."""
    if not work.goes_to:
        return work.action
    action = work.action
    if any(cause.level == "evacuate" and not cause.structure for cause in status.causes):
        if work.kind == "forecast":
            return f"Shelter first, and wait until the storm has passed. Then: {action}"
        action += " Then the crew shelters too. If the storm is already overhead, leave it."
    if names := dict.fromkeys(cause.structure for cause in status.causes if cause.level == "keep clear"):
        zones = "any other fall zone" if len(names) > 2 else f"the fall zone of {' or '.join(names)}"
        action += f" If that means entering {zones}, leave it."
    return action


def _said_once(found: list[Order], structures: int) -> list[Order]:
    """What every structure calls for is an order to the site."""
    plain = [order for order in found if order.structure and not order.goes_to]
    for level, action in WHOLE_SITE.items():
        alike = [order for order in plain if order.level == level]
        if len(alike) > 1 and sum(RANK[order.level] >= RANK[level] for order in plain) == structures:
            found[found.index(alike[0])] = Order(level, action, why=alike[0].why)
            found = [order for order in found if order not in alike]
    return found


def next_trigger(status: Status) -> NextTrigger | None:
    """The lowest gust that would ask for something new."""
    memory, ahead = status.memory, []
    for structure in status.plan.structures:
        own = [cause for cause in status.causes if cause.structure == structure.name]
        rank = max((RANK[cause.level] for cause in own), default=0)
        present = outlook.state_index(structure, memory)
        settled = {cause.goes_to for cause in own if cause.level == "lower"}
        for each in outlook.thresholds(structure, memory):
            if not each.goes_to:
                is_new = RANK[each.level] > rank
            else:
                is_new = structure.index(each.goes_to) > present and each.goes_to not in settled
                is_new = is_new and not any(cause.too_late for cause in own)
            if is_new:
                ahead.append((each, structure.name))
    if not ahead:
        return None
    first = min(ahead, key=lambda pair: (pair[0].at, -RANK[pair[0].level]))[0]
    names = dict.fromkeys(name for each, name in ahead if (each.at, each.level) == (first.at, first.level))
    return NextTrigger(first.at, first.level, tuple(names))
