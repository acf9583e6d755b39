"""What people tell a watch, and all that its status must remember across a restart. Times are epoch seconds."""

from dataclasses import dataclass, field, replace
from typing import Literal

from operations.plan import Level
from wind.feeds.readings import Forecast, Hazards, Reading

Shown = Level | Literal["no data"]


@dataclass(frozen=True)
class Confirmation:
    """A structure is now in this state: lower, or back up."""

    at: float
    who: str
    structure: str
    state: str


@dataclass(frozen=True)
class Inspection:
    at: float
    who: str
    structure: str


@dataclass(frozen=True)
class AllClear:
    at: float
    who: str


Act = Confirmation | Inspection | AllClear


class Refused(ValueError):
    """What was asked cannot be done now. The message says why."""


def named(who: str) -> str:
    if not who.strip():
        raise Refused("Type your name first: the log says who did what.")
    return " ".join(who.split())[:80]


@dataclass(slots=True)
class Cause:
    """One reason for a raised level."""

    level: Level
    kind: Literal["gust", "lightning", "warning", "forecast", "overdue"]
    structure: str
    """Empty for the whole site."""
    action: str
    why: str
    last: float
    """When it was last seen. The hold time runs from here."""
    goes_to: str = ""
    duration: float = 0.0
    too_late: bool = False


@dataclass(slots=True)
class Instrument:
    """The latest gust from one source on site."""

    gust: float
    at: float
    good_until: float
    doubt: str
    same_since: float
    same_count: int = 1
    stuck: bool = False
    mean: float | None = None


@dataclass(slots=True)
class Memory:
    now: float
    level: Shown = "no data"
    blind: bool = True
    """No instrument on site can be believed."""
    states: dict[str, str] = field(default_factory=dict)
    """Confirmed, by structure. One that is not here is at show trim."""
    instruments: dict[str, Instrument] = field(default_factory=dict)
    backup: Reading | None = None
    held: dict[str, Cause] = field(default_factory=dict)
    """What was measured, until its hold time is up."""
    ordered: dict[str, float] = field(default_factory=dict)
    """When each step that is still to be confirmed was called for."""
    evacuated: bool = False
    uninspected: list[str] = field(default_factory=list)
    forecasts: dict[str, Forecast] = field(default_factory=dict)
    hazards: dict[str, Hazards] = field(default_factory=dict)

    def turn_back(self, seconds: float) -> None:
        """The clock was set back. What we timed ourselves moves with it, so no old reading passes for a new one."""
        self.now -= seconds
        for instrument in self.instruments.values():
            instrument.at -= seconds
            instrument.good_until -= seconds
            instrument.same_since -= seconds
        for cause in self.held.values():
            cause.last -= seconds
        self.ordered = {step: at - seconds for step, at in self.ordered.items()}
        if self.backup:
            self.backup = replace(self.backup, at=self.backup.at - seconds)
