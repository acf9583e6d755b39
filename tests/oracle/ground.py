"""The checks of what holds a rig to the ground, each as the share of it that is used in each case."""

import math
from functools import cached_property
from itertools import product

import numpy as np

_TURNS = np.radians(np.arange(0, 360, 0.25))
_OUTWARD = np.array([np.cos(_TURNS), np.sin(_TURNS)])
_STEPS = np.sinh(np.linspace(-2.4, 2.4, 21)) / 4
_PIVOTS = np.array(list(product(_STEPS, repeat=2)))
_CELLS = np.array(list(product((np.arange(10) - 4.5) / 10, repeat=2)))
"""The middles of a hundred equal parts of a unit square."""


def _share(demand, capacity):
    """With no capacity, any demand is too much."""
    return np.where(capacity > 1e-9, demand / np.maximum(capacity, 1e-9), np.where(demand > capacity, np.inf, 0))


def _under_block(loads, feet, sides):
    """Meyerhof's pressure, and the load moved onto the center and the two corners that lie round its resultant."""
    total = loads.sum(axis=1, keepdims=True)
    resultant = loads @ (feet - feet[0]) / np.maximum(total, 1e-9)
    area = np.maximum((sides - 2 * abs(resultant)).prod(axis=1, keepdims=True), math.prod(sides) / 9)
    shares = np.zeros_like(loads)
    for case, at in enumerate(resultant):
        for pair in ([1, 2], [2, 3], [3, 4], [4, 1]):
            on_pair = np.linalg.solve((feet[pair] - feet[0]).T, at)
            if on_pair.min() >= -1e-12:
                shares[case, pair], shares[case, 0] = on_pair, 1 - on_pair.sum()
                break
    return total / area, total * shares


class Ground:
    def __init__(self, model, loads):
        self.model, self.loads, self.factor = model, loads, model.stability
        self.feet, self.weight = np.array([foot.at for foot in model.feet]), loads.weights.sum()
        self.guys = [index for index, rope in enumerate(model.ropes) if rope.holds is not None]
        self.tops = np.array([model.ropes[guy].top for guy in self.guys]).reshape(-1, 3)
        ways = np.array([model.ropes[guy].end for guy in self.guys]).reshape(-1, 3) - self.tops
        self.ways = ways / np.linalg.norm(ways, axis=1, keepdims=True)
        self.working_loads = np.array([rope.working_load for rope in model.ropes])
        self.holds = np.array([math.inf if rope.holds is None else rope.holds for rope in model.ropes])
        self._under_a_grid = sum(bool(bar.sleeve) for bar in model.bars) > 2
        self.totals = loads.patterns.sum(axis=1)
        self.totals[0] = 0  # All the other patterns count as wind.

    def allowed(self, pressure):
        """Each rope's tension, with this wind on its anchor."""
        return np.clip(self.holds / self.factor - pressure * self.loads.on_anchors, 0, self.working_loads)

    @cached_property
    def _tipping(self):
        """About every line that touches the outline of the feet, a quarter of a degree apart.

        Each pattern's moment about the origin and its upward force, how far out each line lies, the weight's moment
        about it, and that of a pound in each guy.
        """
        reach, loads = (self.feet[:, :2] @ _OUTWARD).max(axis=0), self.loads

        def about_origin(points, forces):
            levers = points - (0, 0, self.feet[0, 2])
            turning = forces[..., :2] * levers[:, 2:] - forces[..., 2:] * levers[:, :2]
            return np.concatenate([turning, forces[..., 2:]], axis=-1)

        lines, heavy = np.vstack([_OUTWARD, reach]), loads.weights > 0
        arms = reach - loads.points[heavy, :2] @ _OUTWARD
        holding = loads.weights[heavy] @ np.minimum(arms, self.model.on_harmful_weight * arms)
        for at, weight in self.model.missing:
            holding += self.model.on_harmful_weight * weight * np.minimum(reach - np.array(at[:2]) @ _OUTWARD, 0)
        moments = about_origin(loads.points, loads.patterns).sum(axis=1)
        moments[0] = 0
        return moments, lines, holding, np.maximum(-about_origin(self.tops, self.ways) @ lines, 0)

    def rigid(self, mix, pressure):
        """The rig as one body."""
        (moments, lines, holding, by_guy), wind = self._tipping, mix @ self.totals
        allowed = self.allowed(pressure)[self.guys]
        holding = holding + self.factor * allowed @ by_guy
        if holding.min() > 0:
            found = {"overturning": self.factor * ((mix @ moments) @ (lines / holding)).max(axis=1)}
        else:
            found = {"overturning": np.full(len(wind), np.inf)}
        if not self.guys:
            found["sliding"] = self._sliding(wind, 0 * wind)
        if self.model.roof:
            found["uplift"] = wind[:, 2] / (self.weight / self.factor - allowed @ self.ways[:, 2])
        return found

    def _sliding(self, wind, pull):
        push = np.hypot(*(wind + pull)[:, :2].T) + self.model.friction * np.maximum(wind[:, 2], 0)
        return self.factor * push / (self.model.friction * (self.weight - pull[:, 2]))

    def solved(self, mix, pressure, solved, calm):
        """From the frame's reactions. `lines` and `anchors` are the ropes' own strength, and a real drag."""
        model, reactions = self.model, solved.reactions
        pressures, seated = reactions[:, :, 2] / [foot.area for foot in model.feet], reactions.copy()
        for first, sides in model.blocks:
            own = slice(first, first + 5)
            pressures[:, own], seated[:, own, 2] = _under_block(reactions[:, own, 2], self.feet[own, :2], sides)
        found = {"bearing": pressures.max(axis=1) / model.bearing}
        if model.ropes:
            found["guys"] = _share(solved.tensions, self.allowed(pressure)).max(axis=1)
        sliding, tipping = [self._slewing(seated)], []
        if len(model.feet) == 5 and (model.blocks or model.plates):
            sliding.append(self._slewing_flat(reactions))
        if self.guys:
            found["lines"] = (solved.tensions / self.working_loads).max(axis=1)
            found["anchors"] = _share(solved.tensions, self.holds - pressure * self.loads.on_anchors).max(axis=1)
            sliding.append(self._sliding(mix @ self.totals, solved.tensions[:, self.guys] @ self.ways))
        for base in {foot.base for foot in model.feet} - {None}:
            own = [foot.base == base for foot in model.feet]
            at_rest, added = calm.reactions[0, own], reactions[:, own] - calm.reactions[0, own]
            push = np.hypot(*added[:, :, :2].sum(axis=1).T) - model.friction * added[:, :, 2].sum(axis=1)
            sliding.append(_share(self.factor * push, model.friction * at_rest[:, 2].sum()))
            ys = self.feet[own, 1]
            for edge, sense in ((ys.min(), 1), (ys.max(), -1)) if np.ptp(ys) and not self._under_a_grid else ():
                # A guy's moment about the edge is that of its upward pull at its anchor, which is on the ground.
                arms, by_guy = sense * (ys - edge), np.zeros(len(model.ropes))
                for guy, way in zip(self.guys, self.ways, strict=True):
                    if abs(model.ropes[guy].top[0] - self.feet[own, 0].mean()) < 0.01:
                        by_guy[guy] = -way[2] * sense * (model.ropes[guy].end[1] - edge)
                weight = at_rest[:, 2] @ arms - calm.tensions[0] @ by_guy
                wind = weight + solved.tensions @ by_guy - reactions[:, own, 2] @ arms
                holding = weight + self.factor * self.allowed(pressure) @ by_guy.clip(0)
                tipping.append(_share(self.factor * wind, holding))
        found["sliding"] = np.max(sliding, axis=0)
        if tipping:
            found["overturning"] = np.max(tipping, axis=0)
        return found

    @cached_property
    def _pivots(self):
        """Every foot, the rim of each tower, and a grid in and around the feet; and each foot's lever about each."""
        feet = self.feet[:, :2]
        steps = np.linspace(-1.5, 1.5, 31) * np.ptp(feet, axis=0).max()
        centers = np.r_[feet, feet.mean(axis=0) + np.stack(np.meshgrid(steps, steps), axis=2).reshape(-1, 2)]
        rims = [foot.at[:2] + foot.spread * _OUTWARD.T[::20] for foot in self.model.feet if foot.spread]
        centers = np.concatenate([centers, *rims])
        levers = np.maximum(
            np.linalg.norm(feet[:, None] - centers, axis=2), [[foot.spread] for foot in self.model.feet]
        )
        return np.vstack([np.ones(len(centers)), centers.T]), self.model.friction * levers

    def _slewing_flat(self, reactions):
        """One plate or block, with its load spread over the effective rectangle. Pivots lie in a grid."""
        (fx, fy, loads), (x, y, _) = reactions.transpose(2, 0, 1), self.feet.T
        sides, total = np.ptp(self.feet[:, :2], axis=0), loads.sum(axis=1, keepdims=True)
        middles = loads @ self.feet[:, :2] / np.maximum(total, 1e-9)
        used = []
        for case, middle in enumerate(middles):
            bears = np.maximum(sides - 2 * abs(middle), sides / 10)
            pivots = _PIVOTS * bears.max()
            apart = pivots[:, None] - _CELLS * bears
            holding = self.model.friction * total[case] * np.sqrt((apart**2).sum(axis=2)).mean(axis=1)
            twist = fy[case] @ (x - middle[0]) - fx[case] @ (y - middle[1])
            turning = abs(twist - pivots @ (fy[case].sum(), -fx[case].sum())) + (self.factor - 1) * abs(twist)
            used.append((turning / np.maximum(holding, 1e-6)).max())
        return np.array(used)

    def _slewing(self, reactions):
        (centers, levers), (x, y, _), (fx, fy, loads) = self._pivots, self.feet.T, reactions.transpose(2, 0, 1)
        # A moment in plan about (x, y) is this, times (1, x, y).
        turning = np.column_stack([fy @ x - fx @ y, -fy.sum(axis=1), fx.sum(axis=1)])
        middle = (loads @ self.feet[:, :2]) / np.maximum(loads.sum(axis=1, keepdims=True), 1e-9)
        twist = abs(turning[:, 0] + (turning[:, 1:] * middle).sum(axis=1))
        demand = abs(turning @ centers) + (self.factor - 1) * twist[:, None]
        return (demand / np.maximum(loads @ levers, 1e-6)).max(axis=1)
