"""A structure's states, their limits, and where it falls short of what the site asks."""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import Literal

import numpy as np

from structures.analysis import Setting, analysis_of
from structures.details import Details, details_of
from structures.limits import Limit, limit_of, limits_by_check
from structures.rig import State
from structures.rules import Finding
from structures.structure import Structure, Values, states_of
from structures.trusses.stock import Stock
from units import Display


@dataclass(frozen=True)
class Shortfall:
    need: Literal["stand", "required speed", "minimum pressure", "least gust"]
    state: State
    finding: Finding


@dataclass(frozen=True)
class Assessment:
    """Everything is worked out when first asked for, and each rig only once. Speeds are reference gusts."""

    structure: Structure
    stock: Stock
    setting: Setting
    required: float
    least_gust: float
    """The least that show trim must hold for a crew to plan around it."""
    display: Display

    @cached_property
    def states(self) -> tuple[State, ...]:
        return states_of(self.structure, self.stock, self.display)

    def limit(self, state: State) -> Limit:
        return limit_of(state.rig, self.setting)

    def limits_by_check(self, state: State) -> tuple[Limit, ...]:
        return limits_by_check(state.rig, self.setting)

    def moving_limit(self, state: State) -> float:
        """What the state holds while the crew is working on it."""
        still = self.limit(state).speed
        return min(still, limit_of(state.moving, self.setting).speed) if state.moving else still

    def details(self, state: State) -> Details:
        return details_of(state.rig, self.setting)

    def changed(self, values: Values) -> "Assessment":
        return replace(self, structure=self.structure.changed(values))

    @cached_property
    def shortfalls(self) -> tuple[Shortfall, ...]:
        """Empty when it passes."""
        for state in self.states:
            cause = self.limit(state).cause
            if cause and not self.limit(state).speed:
                return (Shortfall("stand", state, cause),)
        found = []
        trim, last = self.states[0], self.states[-1]
        if cause := self._short_of(trim, self.least_gust):
            found.append(Shortfall("least gust", trim, cause))
        if cause := self._short_of(last, self.required):
            found.append(Shortfall("required speed", last, cause))
        elif cause := self.minimum_pressure_failure(last):
            found.append(Shortfall("minimum pressure", last, cause))
        return tuple(found)

    def _short_of(self, state: State, speed: float) -> Finding | None:
        limit = self.limit(state)
        return None if limit.speed >= speed else limit.cause

    def minimum_pressure_failure(self, state: State) -> Finding | None:
        """What fails at the required speed once every part is held up to the code's minimum pressure."""
        if not state.rig.members:
            return None
        analysis, least = analysis_of(state.rig, self.setting), self.setting.minimum_pressure
        if np.allclose(analysis.loads(self.required, least).forces, analysis.loads(self.required).forces):
            return None
        worst = analysis.findings(self.required, least)[0]
        return None if worst.check.passes else worst

    def holds_required(self, state: State) -> bool:
        return self.limit(state).speed >= self.required and not self.minimum_pressure_failure(state)

    @property
    def passes(self) -> bool:
        return not self.shortfalls
