"""A rig with no frame in one site's wind: whether it stays put, at any gust."""

import math
from functools import cached_property, lru_cache

import numpy as np

from foundation.check import Check
from foundation.units import FORCE, MOMENT, NUMBER, WEIGHT
from foundation.working import Formula
from structures.checks import guy_checks, stability
from structures.checks.analysis import Setting
from structures.checks.flat_slewing import flat_slewing
from structures.checks.ratings import rating_trials
from structures.checks.rules import Finding, Rule, Trial
from structures.frame.model import Array
from structures.loads.anchors import anchor_wind
from structures.loads.body_wind import point_mesh
from structures.loads.load_cases import WindLoads, dead_load, downhill_push, wind_loads
from structures.loads.sails import Pressure
from structures.rigs.bodies.body import Body
from structures.rigs.rig import Guy, Rig

OUTSIDE = "Outside the method"
_FRICTION = {"μ": (NUMBER, "Friction, lowest in the stack"), "S": (NUMBER, "Stability factor")}
LEG = Rule(
    "sliding",
    "Leg sliding",
    "its legs slide",
    "IFAI and Clemson ballast method: the legs of one side take the drag, and all of them the uplift",
    {
        "H": (FORCE, "Drag on the tent, with any slope"),
        "n": (NUMBER, "Legs that take it"),
        "U": (FORCE, "Wind uplift"),
        "N": (NUMBER, "All its legs"),
        "W": (WEIGHT, "Whole weight, with ballast"),
    }
    | _FRICTION,
    (
        Formula("Wn", "S * (H / (μ * n) + U / N)", WEIGHT, "Weight that a leg needs"),
        Formula("Wl", "W / N", WEIGHT, "Weight on each leg"),
    ),
    demand="Wn",
    capacity="Wl",
)
FEET = Rule(
    "sliding",
    "Sliding",
    "its feet slide",
    "The guys hold its top, and friction holds what they leave",
    {
        "W": (WEIGHT, "Whole weight, with ballast"),
        "H": (FORCE, "Sideways wind force that the guys do not take"),
        "U": (FORCE, "Wind uplift"),
        "Tv": (FORCE, "Downward pull of the guys"),
    }
    | _FRICTION,
    (
        Formula("Fs", "S * (H + μ * U) - μ * Tv", FORCE, "Sliding force, less the friction that the guys add"),
        Formula("Fr", "μ * W", FORCE, "Friction"),
    ),
    demand="Fs",
    capacity="Fr",
)
SLEWING = Rule(
    "sliding",
    "Slewing",
    "it slews around",
    "Friction against turning about a point, with the factor on the twist",
    {
        "Mz": (MOMENT, "Moment of the wind about the point, in plan"),
        "Mc": (MOMENT, "The twist: its moment about the center of gravity"),
        "Nr": (MOMENT, "Each corner's load times its distance, summed"),
    }
    | _FRICTION,
    (
        Formula("Ms", "Mz + (S - 1) * Mc", MOMENT, "Slewing moment"),
        Formula("Mf", "μ * Nr", MOMENT, "Moment of friction"),
    ),
    demand="Ms",
    capacity="Mf",
)
_TURNS = np.linspace(0, 2 * np.pi, 16, endpoint=False)
_RINGS = np.concatenate([r * np.c_[np.cos(_TURNS), np.sin(_TURNS)] for r in (0.3, 0.6, 1, 1.4, 2, 3)])
"""Pivots to try besides the corners, in distances of the farthest corner from their middle."""


class BodyAnalysis:
    """One part that stands alone."""

    def __init__(self, rig: Rig, setting: Setting) -> None:
        self.rig, self.body, self.setting = rig, rig.body or Body(), setting
        self.factor = max(setting.factors.stability, self.body.least_factor)
        self.mesh = point_mesh(rig)
        self.dead = dead_load(rig, self.mesh)
        self.weight = float(-self.dead[:, 2].sum())

    @cached_property
    def _unit_wind(self) -> WindLoads:
        return wind_loads(self.rig, self.mesh, Pressure(self.setting.wind, 1.0), self.setting.factors)

    @cached_property
    def _downhill(self) -> Array:
        return downhill_push(self.rig, self.mesh, self.dead, self._unit_wind.forces)

    @cached_property
    def _unit_anchor_wind(self) -> tuple[Array, Array]:
        return anchor_wind(self.rig, Pressure(self.setting.wind, 1.0))

    @cached_property
    def cases(self) -> list[str]:
        return [f"{case}, {self.rig.loading}" if self.rig.loading else case for case in self._unit_wind.cases]

    def wind(self, speed: float, least_pressure: float = 0.0) -> Array:
        """(case, spot, xyz)"""
        if least_pressure and speed:
            pressure = Pressure(self.setting.wind, speed, least_pressure)
            return wind_loads(self.rig, self.mesh, pressure, self.setting.factors).forces
        return self._unit_wind.forces * speed**2

    def on_anchors(self, speed: float, least_pressure: float = 0.0) -> Array:
        """(guy,): the wind on each guy's weight."""
        areas, forces = self._unit_anchor_wind
        on_each: Array = np.maximum(forces * speed**2, least_pressure * areas)
        return on_each

    def trials(self, speed: float, least_pressure: float = 0.0) -> list[Trial]:
        """Every check but the rating, at one reference gust."""
        rig, wind = self.rig, self.wind(speed, least_pressure)
        forces, on_anchors, trials = wind + self._downhill, self.on_anchors(speed, least_pressure), []
        if rig.guys:
            trials += self.guy_trials(forces, speed, least_pressure)
        if not rig.feet:
            return trials
        trials.append(stability.overturning(rig, self.mesh.positions, self.dead, forces, self.factor, on_anchors))
        if rig.roof or self.body.top:
            trials.append(stability.uplift(rig, self.dead, forces, self.factor, on_anchors))
        if not rig.guys:
            trials.append(stability.sliding(rig, self.dead, forces, self.factor))
            if self.body.legs:
                trials.append(self._legs(wind, *self.body.legs))
            if rig.sails:
                trials.append(self._slewing(forces))
            if rig.sails and self.body.flat_bottomed:
                sides, totals = np.ptp([foot.at[:2] for foot in rig.feet], axis=0), self._totals(forces + self.dead)
                trials.append(flat_slewing("base", sides, *totals, rig.friction, self.factor))
        elif self.body.tethering.footed:
            trials.append(self._feet(forces))
        return trials

    def findings(self, speed: float, least_pressure: float = 0.0, only_failures: bool = False) -> list[Finding]:
        """Every check at one reference gust, worst first."""
        if self.body.outside:
            return [Finding("strength", self.body.outside, Check(OUTSIDE, math.inf, 1.0, NUMBER, self.body.outside))]
        tried = [(trial, self.cases) for trial in self.trials(speed, least_pressure)]
        tried += [(trial, [""]) for trial in rating_trials(self.rig, self.setting.wind, speed)]
        found = [trial.worst(cases) for trial, cases in tried if not only_failures or trial.ratios.max() > 1]
        return sorted(found, key=lambda finding: -finding.check.ratio)

    def _totals(self, forces: Array) -> tuple[Array, Array]:
        """(case, xyz) each: the wind's whole force, and its moment about the origin."""
        return forces.sum(axis=1), np.cross(self.mesh.positions, forces).sum(axis=1)

    def tensions(self, forces: Array) -> Array:
        """(case, guy): each guy's tension where the windward ones share evenly. The body's weight is not counted on.

        Under a roof, whatever uplift their downward pull leaves is shared by all the guys, on top of that.
        """
        tethering, directions = self.body.tethering, guy_checks.directions(self.rig)
        total, moment = self._totals(forces)
        drag = total[:, :2]
        if tethering.footed:  # It is hinged at the ground, so its guys take the wind's moment.
            drag = np.c_[moment[:, 1], -moment[:, 0]] / self.rig.guys[0].top[2]
        plan = directions[:, :2]
        opposing = (drag[:, None] * plan < 0) & (np.abs(plan) > 1e-9)
        leverage = 1.0 if tethering.along_line else np.maximum(np.abs(plan), 1e-9)
        by_drag = (opposing * np.abs(drag / tethering.sharing)[:, None] / leverage).sum(axis=2)
        lift_left = np.maximum(total[:, 2:] + by_drag @ directions[:, 2:], 0)
        tensions: Array = by_drag + lift_left / -directions[:, 2].sum()
        return tensions

    def guy_trials(self, forces: Array, speed: float, least_pressure: float = 0.0) -> list[Trial]:
        """Each line and its anchor. The anchors come first, so that one is named where the two are used up together."""
        tethering, guys = self.body.tethering, self.rig.guys
        tensions, on_anchors = tethering.uneven * self.tensions(forces), self.on_anchors(speed, least_pressure)
        trials = guy_checks.trials(self.rig, tensions, self.factor, on_anchors)[::-1]
        if tethering.tie_height:
            height, width = tethering.tie_height, tethering.anchor_width
            cf = self.setting.wind.box_coefficient(height, width, width)
            givens = {
                "T": tensions,
                "θ": np.array([guy.angle for guy in guys]),
                "F": Pressure(self.setting.wind, speed, least_pressure)(height, cf) * height * width,
                "W": np.array([guy.anchor.weight if guy.anchor else 0.0 for guy in guys]),
            }
            sizes = {"a": height, "w": width, "S": self.factor}
            trials.append(Trial(guy_checks.TIPPING, [guy.name for guy in guys], givens | sizes))
        return trials

    def guy_loads(self, speed: float) -> list[tuple[Guy, float, float]]:
        """Each guy, the most that any wind puts on it, and the share that this uses of it or its anchor."""
        if not self.rig.guys:
            return []
        forces = self.wind(speed) + self._downhill
        most = self.body.tethering.uneven * self.tensions(forces).max(axis=0)
        used = np.max([trial.ratios.max(axis=0) for trial in self.guy_trials(forces, speed)], axis=0)
        return list(zip(self.rig.guys, most.tolist(), used.tolist(), strict=True))

    def _feet(self, forces: Array) -> Trial:
        total, pull = forces.sum(axis=1), self.tensions(forces) @ guy_checks.directions(self.rig)
        givens = {
            "H": np.linalg.norm((total + pull)[:, :2], axis=1, keepdims=True),
            "U": np.maximum(total[:, 2:], 0),
            "Tv": -pull[:, 2:],
        }
        return Trial(FEET, [""], givens | {"W": self.weight, "μ": self.rig.friction, "S": self.factor})

    def _legs(self, wind: Array, across: int, deep: int) -> Trial:
        """The method leaves out the wind on the ballast, which the check of the whole tent has."""
        drag = wind[:, list({self.mesh.spots[side.at] for side in self.body.sides}), :2].sum(axis=1)
        givens = {
            "H": np.abs(drag) + self.rig.slope * self.weight / 2 * np.array([deep, across]) / (across + deep),
            "n": np.array([deep, across]),
            "U": np.maximum(wind[:, :, 2].sum(axis=1, keepdims=True), 0),
            "N": 2 * (across + deep),
        }
        places = ["legs of the left or right side", "legs of the front or back"]
        return Trial(LEG, places, givens | {"W": self.weight, "μ": self.rig.friction, "S": self.factor})

    @cached_property
    def _pivots(self) -> tuple[Array, Array, Array]:
        """The points that it may turn about, each corner's lever (corner, pivot), and how corners share a load.

        The last takes a downward force and its first moments along x and y to (corner,), as on even springs.
        """
        corners = np.array([foot.at[:2] for foot in self.rig.feet])
        middle = corners.mean(axis=0)
        pivots = np.concatenate([corners, middle + _RINGS * np.linalg.norm(corners - middle, axis=1).max()])
        levers = np.linalg.norm(corners[:, None] - pivots, axis=2)
        return pivots, levers, np.linalg.pinv(np.c_[np.ones(len(corners)), corners])

    def _slewing(self, forces: Array) -> Trial:
        """An off-center wind can turn what would hold a straight push."""
        pivots, levers, sharing = self._pivots
        (push, twist), (held, moment) = self._totals(forces), self._totals(forces + self.dead)
        loads = np.maximum(np.c_[-held[:, 2], moment[:, 1], -moment[:, 0]] @ sharing, 0)
        loads *= np.maximum(-held[:, 2:], 0) / np.maximum(loads.sum(axis=1, keepdims=True), 1e-9)

        def about(points: Array) -> Array:
            size: Array = np.abs(twist[:, 2:] - push[:, 1:2] * points[:, 0] + push[:, :1] * points[:, 1])
            return size

        center = -self.dead[None, :, 2] @ self.mesh.positions[:, :2] / self.weight
        givens = {"Mz": about(pivots), "Mc": about(center), "Nr": loads @ levers}
        return Trial(SLEWING, [""] * len(pivots), givens | {"μ": self.rig.friction, "S": self.factor})


@lru_cache(maxsize=128)
def body_analysis(rig: Rig, setting: Setting) -> BodyAnalysis:
    return BodyAnalysis(rig, setting)
