"""Whether the feet of a solved frame stay put: bases that stand alone, slewing, and the ground's bearing."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from foundation.units import AREA, FORCE, MOMENT, NUMBER, PRESSURE
from foundation.working import Formula
from structures.checks import guy_checks
from structures.checks.blocks import Blocks
from structures.checks.flat_slewing import flat_slewing
from structures.checks.rules import Rule, Trial
from structures.frame.model import Array, Solution
from structures.rigs.rig import Rig

_FACTOR = {"S": (NUMBER, "Stability factor")}
BASE_SLIP = Rule(
    "sliding",
    "Base slip",
    "the {place} slides or lifts by itself",
    "Friction under a base that nothing ties to the others",
    {
        "H": (FORCE, "Sideways force that the wind adds"),
        "N0": (FORCE, "Load on the base in calm"),
        "N": (FORCE, "Load left on it"),
        "μ": (NUMBER, "Friction"),
    }
    | _FACTOR,
    (
        Formula("Fs", "S * (H + μ * (N0 - N))", FORCE, "Sliding force, with the friction that the wind takes away"),
        Formula("Fr", "μ * N0", FORCE, "Friction in calm"),
    ),
    demand="Fs",
    capacity="Fr",
)
BASE_TIPPING = Rule(
    "overturning",
    "Base tipping",
    "the {place}",
    "A base that nothing ties to the others, about its own front or back feet",
    {"M0": (MOMENT, "Moment that holds it down in calm"), "M": (MOMENT, "What the wind leaves of that")} | _FACTOR,
    (Formula("Mo", "S * (M0 - M)", MOMENT, "Overturning moment"),),
    demand="Mo",
    capacity="M0",
)
GUYED_BASE_TIPPING = replace(
    BASE_TIPPING,
    givens={
        **BASE_TIPPING.givens,
        "Mg0": (MOMENT, "Moment of its own guys in calm"),
        "Mg": (MOMENT, "Their moment in this wind"),
        "Mt": (MOMENT, "Their moment, each at the most that it and its anchor hold"),
    },
    formulas=(
        Formula("Mo", "S * (M0 - M + Mg - Mg0)", MOMENT, "Overturning moment"),
        Formula("Mr", "max(M0 - Mg0 + Mt, 0)", MOMENT, "Resisting moment"),
    ),
    capacity="Mr",
)
SLEWING = Rule(
    "sliding",
    "Slewing",
    "it slews around its {place}",
    "Friction against turning about a point at or near that foot, with the factor on the twist",
    {
        "Mz": (MOMENT, "Moment of the wind about the point, in plan"),
        "Mc": (MOMENT, "The twist: its moment about the center of the feet's loads"),
        "Nr": (MOMENT, "Each foot's load times its distance, summed, less a fifth of any gain from the wind"),
        "μ": (NUMBER, "Friction"),
    }
    | _FACTOR,
    (
        Formula("Ms", "Mz + (S - 1) * Mc", MOMENT, "Slewing moment"),
        Formula("Mf", "0.99 * μ * Nr", MOMENT, "Moment of friction, less 1% for doubt in the loads on the feet"),
    ),
    demand="Ms",
    capacity="Mf",
)
BEARING = Rule(
    "bearing",
    "Ground bearing",
    "the {place} sinks into the ground",
    "Foot load over pad area",
    {"N": (FORCE, "Load on the foot"), "A": (AREA, "Area of its pad"), "pa": (PRESSURE, "Allowable ground pressure")},
    (Formula("p", "N / A", PRESSURE, "Ground pressure"),),
    demand="p",
    capacity="pa",
)
_TURNS = np.linspace(0, 2 * np.pi, 24, endpoint=False)
_RINGS = np.concatenate([r * np.c_[np.cos(_TURNS), np.sin(_TURNS)] for r in (0.15, 0.3, 0.45, 0.6, 0.8, 1, 1.3, 1.8)])
"""Pivots to try besides the feet, in distances of the farthest foot from their middle."""
_CIRCLE = np.array([(np.cos(turn), np.sin(turn)) for turn in np.linspace(0, 2 * np.pi, 48, endpoint=False)])
"""And these round each tower's footprint, where the worst one lies when that foot carries nearly everything."""
_DOUBTED_HELP = 0.2
"""Wind that presses outer feet down helps them against slewing. We overstate it on truss, so this share is left out."""
_NO_MOMENT = 1e-6
"""Newton-meters. Less is rounding, which must not fail a rig that stands on one foot."""


@dataclass(frozen=True, eq=False)
class Footing:
    """Turns the reactions of one rig's frame into trials."""

    rig: Rig
    calm: Solution
    """Under its own weight alone."""
    factor: float

    def trials(self, solution: Solution, on_anchors: Array) -> list[Trial]:
        trials = [self.slewing(solution), self.bearing(solution)]
        if self._on_one_slab:
            trials.append(self.flat_slewing(solution))
        if self._bases:
            trials.append(self.base_slip(solution))
        if self.tipping_levers:
            trials.append(self.base_tipping(solution, on_anchors))
        return trials

    @cached_property
    def _places(self) -> Array:
        """(foot, xy)"""
        return np.array([foot.at[:2] for foot in self.rig.feet])

    @cached_property
    def _on_one_slab(self) -> bool:
        """Whether it stands on a single plate or block, whose feet all bear its name."""
        return len(self.rig.feet) > 1 and len({foot.name for foot in self.rig.feet}) == 1

    @cached_property
    def _blocks(self) -> Blocks:
        return Blocks(self.rig)

    @cached_property
    def _bases(self) -> dict[str, Array]:
        """For each base that stands alone, one for each foot of it and zero for the others."""
        names = dict.fromkeys(foot.base for foot in self.rig.feet if foot.base)
        return {name: np.array([foot.base == name for foot in self.rig.feet], dtype=float) for name in names}

    def base_slip(self, solution: Solution) -> Trial:
        """Each base's friction. The spread of a portal's feet under gravity is left out: a hair of slip relieves it."""
        grouped = np.array(list(self._bases.values()))
        now, calm = grouped @ solution.reactions, grouped @ self.calm.reactions
        added, load = np.linalg.norm((now - calm)[:, :, :2], axis=2), now[:, :, 2]
        # A base in the air takes no sideways force, and must still count as lost.
        givens = {"H": np.where(load > 0, added, np.inf), "N0": calm[:, :, 2], "N": load}
        return Trial(BASE_SLIP, list(self._bases), givens | {"μ": self.rig.friction, "S": self.factor})

    @cached_property
    def tipping_levers(self) -> dict[str, Array]:
        """For each way that a lone base can tip, each foot's distance from that edge."""
        return {words: own * inward * (self._places[:, 1] - edge) for words, (own, edge, inward) in self._edges.items()}

    @cached_property
    def _is_grid(self) -> bool:
        return len({block.joint[1] for block in self.rig.head_blocks}) > 1

    @cached_property
    def _edges(self) -> dict[str, tuple[Array, float, int]]:
        """For each way that a lone base can tip: its feet, the y of that edge, and the way in from it.

        Sideways the frame holds it up. A grid, with towers one behind another, holds it up every way.
        """
        edges: dict[str, tuple[Array, float, int]] = {}
        if self._is_grid:
            return edges
        for name, own in self._bases.items():
            depths = self._places[:, 1]
            front, back = depths[own > 0].min(), depths[own > 0].max()
            if back > front:
                edges[f"{name} tips forward by itself"] = own, front, 1
                edges[f"{name} tips backward by itself"] = own, back, -1
        return edges

    @cached_property
    def _guy_levers(self) -> Array:
        """(guy, way of tipping): what a unit tension holds a base down by. Zero for the guys of other towers."""
        tops, pulls = np.array([guy.top for guy in self.rig.guys]), guy_checks.directions(self.rig)
        over = np.linalg.norm(tops[:, None, :2] - self._places, axis=2) < 1e-6
        heights = tops[:, 2] - self.rig.feet[0].at[2]
        return np.column_stack(
            [
                (over @ own > 0) * inward * (pulls[:, 1] * heights - pulls[:, 2] * (tops[:, 1] - edge))
                for own, edge, inward in self._edges.values()
            ]
        )

    def base_tipping(self, solution: Solution, on_anchors: Array) -> Trial:
        """The wind's moment on a base is what it takes off the feet, and what it adds to that tower's own guys."""
        levers, ways = np.array(list(self.tipping_levers.values())).T, list(self.tipping_levers)
        givens = {"M0": self.calm.reactions[:, :, 2] @ levers, "M": solution.reactions[:, :, 2] @ levers}
        if not self.rig.anchored:
            return Trial(BASE_TIPPING, ways, givens | {"S": self.factor})
        most, arms = guy_checks.ultimate_tensions(self.rig, self.factor, on_anchors), self._guy_levers
        givens |= {"Mg0": self.calm.tensions @ arms, "Mg": solution.tensions @ arms, "Mt": most @ np.maximum(arms, 0)}
        return Trial(GUYED_BASE_TIPPING, ways, givens | {"S": self.factor})

    def unseating(self, solution: Solution, trials: Sequence[Trial]) -> Array:
        """(case,): how near the rig is to leaving its place on the ground, which it does at one.

        A base that stands alone leaves it by lifting or tipping. Guys or a grid can hold a tower that has rocked onto
        its outer feet, so that counts only once `sliding` is used up too.
        """
        lifting = self._share_taken(solution, list(self._bases.values()))
        if not self.rig.anchored and not self._is_grid:
            return np.maximum(lifting, self._share_taken(solution, list(self.tipping_levers.values())))
        under_towers = [foot.radius > 0 for foot in self.rig.feet]
        rocked = (solution.reactions[:, under_towers, 2] <= 0).any(axis=1)
        sliding = np.max([trial.ratios.max(axis=1) for trial in trials if trial.rule.key == "sliding"], axis=0)
        nearness: Array = np.maximum(lifting, np.minimum(rocked, sliding))
        return nearness

    def _share_taken(self, solution: Solution, levers: list[Array]) -> Array:
        """(case,): the greatest share that wind takes off any of these weighted sums of the feet's loads."""
        by_foot = np.reshape(levers, (-1, len(self.rig.feet))).T
        in_calm, now = self.calm.reactions[:, :, 2] @ by_foot, solution.reactions[:, :, 2] @ by_foot
        shares: Array = (1 - now / np.maximum(in_calm, _NO_MOMENT)).max(axis=1, initial=0.0)
        return shares

    @cached_property
    def _pivots(self) -> tuple[Array, Array, list[str]]:
        """The points that the rig may turn about, each foot's lever (foot, pivot), and the foot nearest each point."""
        middle = self._places.mean(axis=0)
        rings = middle + _RINGS * np.linalg.norm(self._places - middle, axis=1).max()
        footprints = [foot.at[:2] + foot.radius * _CIRCLE for foot in self.rig.feet if foot.radius]
        pivots = np.concatenate([self._places, rings, *footprints])
        distances = np.linalg.norm(self._places[:, None] - pivots, axis=2)
        levers = np.maximum(distances, [[foot.radius] for foot in self.rig.feet])
        return pivots, levers, [self.rig.feet[foot].name for foot in distances.argmin(axis=0)]

    @cached_property
    def _holding_in_calm(self) -> Array:
        """(1, pivot): each foot's load times its lever, summed."""
        return self._blocks.on_high_spots(self.calm.reactions[:, :, 2]) @ self._pivots[1]

    def slewing(self, solution: Solution) -> Trial:
        """Friction against turning. An off-center sail can slew a rig that would hold a straight push."""
        (pivots, levers, names), (east, north, loads) = self._pivots, solution.reactions.transpose(2, 0, 1)
        loads = self._blocks.on_high_spots(loads)
        about_origin = north @ self._places[:, :1] - east @ self._places[:, 1:]
        push_x, push_y = east.sum(axis=1, keepdims=True), north.sum(axis=1, keepdims=True)

        def moment(x: Array, y: Array) -> Array:
            size = np.abs(about_origin - push_y * x + push_x * y)
            return np.where(size < _NO_MOMENT, 0.0, size)

        center = loads @ self._places / np.maximum(loads.sum(axis=1, keepdims=True), 1e-9)
        givens = {"Mz": moment(*pivots.T), "Mc": moment(center[:, :1], center[:, 1:])}
        holding = loads @ levers
        holding = np.maximum(holding - _DOUBTED_HELP * np.maximum(holding - self._holding_in_calm, 0), 0)
        return Trial(SLEWING, names, givens | {"Nr": holding, "μ": self.rig.friction, "S": self.factor})

    def flat_slewing(self, solution: Solution) -> Trial:
        """The same for a rig on one plate or block, if that lies flat. Two or more hold each other from turning."""
        places = np.array([foot.at for foot in self.rig.feet])
        force, moment = -solution.reactions.sum(axis=1), np.cross(solution.reactions, places - places.mean(axis=0))
        name, sides = self.rig.feet[0].name, np.ptp(self._places, axis=0)
        return flat_slewing(name, sides, force, moment.sum(axis=1), self.rig.friction, self.factor)

    def bearing(self, solution: Solution) -> Trial:
        """The ground's pressure. A rig's towers all have the same base, so it stands on blocks or on none."""
        if self._blocks.names:
            return self._blocks.bearing(solution.reactions[:, :, 2])
        pads = np.array([foot.pad_area for foot in self.rig.feet])
        givens = {"N": solution.reactions[:, :, 2], "A": pads, "pa": self.rig.allowable_bearing}
        return Trial(BEARING, [foot.name for foot in self.rig.feet], givens)
