"""One rig in one site's wind: every check, at any gust."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache

import numpy as np

from foundation.check import Check
from foundation.units import GRAVITY, MOMENT, NUMBER
from structures.checks import guy_checks, stability
from structures.checks.footing import Footing
from structures.checks.free_loads import Strike, first_strike, free_loads
from structures.checks.ratings import rating_trials
from structures.checks.rules import Finding, Key, Trial
from structures.checks.strength import FrameChecks
from structures.frame.model import Array, Indices, Outcome, Solution
from structures.frame.solver import Solver
from structures.loads.anchors import anchor_wind
from structures.loads.factors import Factors
from structures.loads.load_cases import WindLoads, dead_load, downhill_push, frame_wind
from structures.loads.sails import Pressure, even_shares
from structures.rigs.mesh import mesh
from structures.rigs.rig import Rig
from wind.pressure import Wind
from wind.site import Site
from wind.sway import RIGID_FREQUENCY, Sway, SwayingFrame

USED_UP = 0.998
"""The ratio at which a check of the solved frame counts as used up, since its forces are no surer than that.

It matters where weight or pretension alone takes nearly all of a check, and the last digits would decide the gust.
"""
_UNSOLVED = {
    Outcome.NO_EQUILIBRIUM: "part of it lifts off and tips",
    Outcome.BUCKLED: "it buckles, or part of it tips",
}


@dataclass(frozen=True)
class Setting:
    """All that a rig's limits depend on besides the rig."""

    wind: Wind
    factors: Factors

    @classmethod
    def of(cls, site: Site, factors: Factors) -> "Setting":
        return cls(replace(site.wind, kd=factors.directionality, gust_factor=factors.gust_factor), factors)

    @property
    def minimum_pressure(self) -> float:
        """The code's least pressure, at real load. It belongs to the required-speed case alone."""
        if self.factors.minimum_pressure is not None:
            return self.factors.minimum_pressure
        return self.wind.minimum_pressure


class Analysis:
    def __init__(self, rig: Rig, setting: Setting) -> None:
        self.rig, self.setting = rig, setting
        self.mesh = mesh(rig)
        self.dead = dead_load(rig, self.mesh)

    @cached_property
    def unit_wind(self) -> WindLoads:
        """The wind loads at 1 m/s on a rigid frame. `scale` takes them to any gust."""
        return frame_wind(self.rig, self.mesh, Pressure(self.setting.wind, 1.0), self.setting.factors)

    @cached_property
    def solver(self) -> Solver:
        return Solver(self.mesh.frame, self.dead)

    @cached_property
    def frame_checks(self) -> FrameChecks:
        return FrameChecks(self.rig, self.mesh, self.solver, self.setting.wind.WEIGHT_FACTORS)

    @property
    def calm(self) -> Solution:
        """The frame under its own weight alone."""
        return self.frame_checks.calm

    @cached_property
    def footing(self) -> Footing:
        return Footing(self.rig, self.calm, self.setting.factors.stability)

    @cached_property
    def cases(self) -> tuple[str, ...]:
        """The names of the cases of `unit_wind`."""
        return self._named(self.unit_wind.cases)

    def _named(self, cases: Sequence[str]) -> tuple[str, ...]:
        return tuple(f"{case}, {self.rig.loading}" if self.rig.loading else case for case in cases)

    @cached_property
    def downhill(self) -> Array:
        """(case, spot, xyz): the push of the rig's own weight on sloping ground, with each case of `unit_wind`."""
        return downhill_push(self.rig, self.mesh, self.dead, self.unit_wind.forces)

    @cached_property
    def _masses(self) -> Array:
        """(spot,): all that sways with the frame."""
        weights, carrying = -self.dead[:, 2], {weight.at for weight in self.rig.weights}
        for weight in self.rig.weights:  # Payload that may be there slows the sway.
            weights[self.mesh.spots[weight.at]] += weight.absent
        for sail in self.rig.sails:
            if sail.weight and carrying.isdisjoint(sail.hangs_from):  # It stands, but sways with its uprights.
                weights = weights + sail.weight * even_shares(sail, self.mesh, self.setting.wind)
        return weights / GRAVITY

    @cached_property
    def frequency(self) -> float:
        """The frame's lowest natural frequency, in hertz. Zero if it cannot stand."""
        return self.solver.lowest_frequency(self._masses)

    @cached_property
    def sways(self) -> tuple[Sway, ...]:
        """A frame under 1 Hz as the code sees it, in wind from the front and from the side. Nothing if it is rigid."""
        if self.solver.is_quicker_than(RIGID_FREQUENCY, self._masses) or not 0 < self.frequency < RIGID_FREQUENCY:
            return ()
        # Only what catches wind spreads the gusts, so a bare arm does not widen it.
        outline, height = np.array(replace(self.rig, members=tuple(self.rig.trusses)).outline()), self.rig.height
        upper_half = outline[outline[:, 2] > height / 2 + 1e-6, :2]  # A tie is left out, which gives more sway.
        width, depth = np.ptp(upper_half, axis=0).tolist()
        frame, wind = (self.frequency, self.setting.factors.damping, height), self.setting.wind
        return wind.sway(SwayingFrame(*frame, width, depth)), wind.sway(SwayingFrame(*frame, depth, width))

    def gust_factor(self, speeds: Array | float) -> Array:
        """G at each reference gust."""
        factors = np.full_like(speeds, self.setting.wind.gust_factor, dtype=float)
        for sway in self.sways:
            factors = np.maximum(factors, sway.gust_factor(speeds))
        return factors

    def scale(self, speeds: Array | float) -> Array:
        """The pressure at each reference gust, over that of `unit_wind`."""
        scales: Array = np.square(speeds) * self.gust_factor(speeds) / self.setting.wind.gust_factor
        return scales

    def gust_at(self, scale: float) -> float:
        """The reference gust at a given `scale`. G grows so slowly with the gust that a few rounds settle it."""
        speed = math.sqrt(scale)
        while self.sways and 0 < speed < math.inf:
            previous, speed = speed, speed * math.sqrt(scale / float(self.scale(speed)))
            if abs(speed - previous) < 1e-7 * speed:
                break
        return speed

    def wind_at(self, speed: float) -> Wind:
        """The site's wind, with the G that this frame has in that gust."""
        if not self.sways:
            return self.setting.wind
        return replace(self.setting.wind, gust_factor=float(self.gust_factor(speed)))

    @cached_property
    def strike(self) -> Strike | None:
        """The first free load to swing into a mast or brace."""
        return first_strike(self.rig, free_loads(self.rig, self.setting.wind))

    def forces(self, speeds: Array, cases: Indices) -> Array:
        """(..., spot, xyz): each case of `unit_wind` at its own gust, as the two broadcast."""
        forces: Array = self.unit_wind.scaled(self.scale(speeds), cases) + self.downhill[cases]
        return forces

    def loads(self, speed: float, least_pressure: float = 0.0) -> WindLoads:
        """Every case at one gust, with the push of any slope."""
        if not speed and not self.rig.slope:
            return WindLoads(self._named(["no wind"]), np.zeros((1, *self.dead.shape)))
        return WindLoads(self.cases, self._forces_in(self.wind_at(speed), speed, least_pressure))

    def forces_if_rigid(self, speed: float, least_pressure: float = 0.0) -> Array:
        """The loads with a rigid frame's G: no more than `loads` gives, without the cost of finding the frequency."""
        return self._forces_in(self.setting.wind, speed, least_pressure)

    def _forces_in(self, wind: Wind, speed: float, least_pressure: float) -> Array:
        if speed and least_pressure:
            pressure = Pressure(wind, speed, least_pressure)
            forces = frame_wind(self.rig, self.mesh, pressure, self.setting.factors).scaled(1.0)
        else:
            forces = self.unit_wind.scaled(speed**2 * wind.gust_factor / self.setting.wind.gust_factor)
        return forces + self.downhill

    def stays_put(self, speed: float) -> bool:
        """A quick first test: false where it surely tips, slides or lifts as a rigid body."""
        return all((trial.ratios <= 1).all() for trial in self.rigid_trials(self.forces_if_rigid(speed)))

    @cached_property
    def _unit_anchor_wind(self) -> tuple[Array, Array]:
        return anchor_wind(self.rig, Pressure(self.setting.wind, 1.0))

    def on_anchors(self, scales: Array | float, least_pressure: float = 0.0) -> Array:
        """(..., guy): the wind on each guy's block, at each `scale`."""
        areas, forces = self._unit_anchor_wind
        return np.maximum(np.multiply.outer(scales, forces), least_pressure * areas)

    def rigid_trials(self, forces: Array, dead: Array | None = None, on_anchors: Array | None = None) -> list[Trial]:
        """Those that need no frame, with the rig's own dead load or another. Anchors are in calm unless told."""
        on_anchors = self.on_anchors(0.0) if on_anchors is None else on_anchors
        rig, dead, factor = self.rig, self.dead if dead is None else dead, self.setting.factors.stability
        on_harmful = self.setting.wind.HARMFUL_WEIGHT
        trials = [stability.overturning(rig, self.mesh.positions, dead, forces, factor, on_anchors, on_harmful)]
        if not rig.anchored:
            trials.append(stability.sliding(rig, dead, forces, factor))
        if rig.roof:
            trials.append(stability.uplift(rig, dead, forces, factor, on_anchors))
        return trials

    @property
    def frame_keys(self) -> tuple[Key, ...]:
        """The checks that `frame_trials` makes."""
        keys: list[Key] = ["strength", "bearing", "sliding"]
        if self.rig.guys:
            keys.append("guys")
        if self.footing.tipping_levers:
            keys.append("overturning")
        return tuple(keys)

    def frame_trials(self, forces: Array, on_anchors: Array) -> tuple[Solution, list[Trial]]:
        """Solves the frame, and makes the checks that need it."""
        solution, factor = self.solver.solve(forces), self.setting.factors.stability
        trials = self.frame_checks.trials(solution, forces) + self.footing.trials(solution, on_anchors)
        trials += guy_checks.trials(self.rig, solution.tensions, factor, on_anchors)
        if self.rig.anchored:
            trials.append(stability.sliding(self.rig, self.dead, forces, factor, solution.tensions))
        return solution, trials

    @cached_property
    def no_lateral_capacity(self) -> Finding | None:
        """The failed check for a truss with no sideways rating, if the rig has one.

        Wind pushes every member sideways, so one such truss fails the rig at any gust.
        """
        for member in self.rig.trusses:
            if not member.section.has_lateral_capacity:
                title, clause = "Lateral capacity", f"{member.section.name} has no lateral capacity"
                if member.section.uninspected:
                    title = "Diagonals on every face"
                    clause = f"nobody has said whether {member.section.name} has diagonals on every face"
                check = Check(title, math.inf, 0.0, MOMENT, clause, case=member.name)
                return Finding("strength", f"the {member.name} can carry no wind: {clause}", check)
        return None

    def frame_findings(self, solution: Solution, trials: list[Trial], cases: Sequence[str]) -> list[Finding]:
        """The worst place for each rule, or else why the frame could not be solved."""
        if len(unsolved := np.flatnonzero(solution.outcome)):
            clause = "Loads and reactions must balance, with a positive-definite stiffness"
            check = Check("Equilibrium", math.inf, 1.0, NUMBER, clause, case=cases[unsolved[0]])
            return [Finding("strength", _UNSOLVED[Outcome(solution.outcome[unsolved[0]])], check)]
        return [trial.worst(cases) for trial in trials]

    def findings(self, speed: float, least_pressure: float = 0.0, only_failures: bool = False) -> list[Finding]:
        """Every check at one reference gust, worst first."""

        def wanted(trials: list[Trial], most: float = 1.0) -> list[Trial]:
            return [trial for trial in trials if not only_failures or trial.ratios.max() > most]

        loads = self.loads(speed, least_pressure)
        on_anchors = self.on_anchors(self.scale(speed), least_pressure) if speed else self.on_anchors(0.0)
        rigid = self.rigid_trials(loads.forces, on_anchors=on_anchors)
        found = [trial.worst(loads.cases) for trial in wanted(rigid)]
        parts = rating_trials(self.rig, self.setting.wind, speed)
        if self.strike:
            parts.append(self.strike.trial(float(self.scale(speed))))
        found += [trial.worst([""]) for trial in wanted(parts)]
        if self.no_lateral_capacity:
            found.append(self.no_lateral_capacity)
        else:
            solution, trials = self.frame_trials(loads.forces, on_anchors)
            found += self.frame_findings(solution, wanted(trials, USED_UP), loads.cases)
        return sorted(found, key=lambda finding: -finding.check.ratio)

    def failures(self, speed: float, least_pressure: float = 0.0) -> list[Finding]:
        """The checks that fail at one reference gust, worst first."""
        return self.findings(speed, least_pressure, only_failures=True)


@lru_cache(maxsize=32)
def analysis_of(rig: Rig, setting: Setting) -> Analysis:
    """A rig's analysis, from a cache. Few are kept, since each holds its frame's matrices."""
    return Analysis(rig, setting)
