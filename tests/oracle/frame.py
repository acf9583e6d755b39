"""A textbook direct-stiffness frame: 12 × 12 elements, and a banded Cholesky solve for each case and round."""

import math
from dataclasses import dataclass
from itertools import pairwise

import numpy as np
from scipy.linalg.lapack import dpbsv
from scipy.sparse import csr_array
from scipy.sparse.csgraph import reverse_cuthill_mckee

_NEAR = 0.01
_LONGEST = 12
_GROUND, _AIR = 1e11, 1e-3
"""lb/ft, under a foot that is down and one that is up."""
_OUT_OF_PLUMB = np.array([-3e-7, 7e-7, 0])
"""Keeps a frame from balancing on a line of symmetry. The method has no lean, so it is too small to move a limit."""
_PLANES = (([1, 5, 7, 11], np.array([1, 1, 1, 1])), ([2, 4, 8, 10], np.array([1, -1, 1, -1])))
"""The freedoms of bending in local y (sideways) and z (up), and the signs that make their rotations slopes."""


@dataclass
class Solved:
    stands: np.ndarray
    moves: np.ndarray
    """(case, node, xyz)"""
    reactions: np.ndarray
    tensions: np.ndarray
    forces: np.ndarray
    """(N · Vy · Vz · T · My · Mz, case, station)"""


def _matrices(truss, length, pinned):
    """Elastic, and geometric for a unit tension."""
    elastic, geometric, n = np.zeros((12, 12)), np.zeros((12, 12)), length
    for pair, rigidity in (([0, 6], truss.ea), ([3, 9], 0 if pinned else truss.gj)):
        elastic[np.ix_(pair, pair)] = rigidity / n * np.array([[1, -1], [-1, 1]])
    bending = np.array([[12, 6, -12, 6], [6, 4, -6, 2], [-12, -6, 12, -6], [6, 2, -6, 4]]) / n**3
    leaning = np.array([[36, 3, -36, 3], [3, 4, -3, -1], [-36, -3, 36, -3], [3, -1, -3, 4]]) / (30 * n)
    if pinned:
        bending, leaning = 0 * bending, np.outer([1, 0, -1, 0], [1, 0, -1, 0]) / n
    for (free, signs), ei in zip(_PLANES, (truss.ei_sideways, truss.ei), strict=True):
        scale = np.outer(signs * (1, n, 1, n), signs * (1, n, 1, n))
        elastic[np.ix_(free, free)], geometric[np.ix_(free, free)] = ei * bending * scale, leaning * scale
    return elastic, geometric


def _shapes(t, length, pinned):
    """(place, xyz, freedom): the movement of places along elements, and its slope."""
    zero, one = np.zeros_like(t), np.ones_like(t)
    cubic = [1 - 3 * t**2 + 2 * t**3, length * t * (1 - t) ** 2, 3 * t**2 - 2 * t**3, length * t**2 * (t - 1)]
    turning = [6 * t * (t - 1) / length, 1 - 4 * t + 3 * t**2, 6 * t * (1 - t) / length, 3 * t**2 - 2 * t]
    shape, slope = np.zeros((2, len(t), 3, 12))
    shape[:, 0, 0], shape[:, 0, 6] = 1 - t, t
    for axis, (free, signs) in enumerate(_PLANES, 1):
        shape[:, axis, free] = np.where(pinned, [1 - t, zero, t, zero], cubic).T * signs
        slope[:, axis, free] = np.where(pinned, [-one / length, zero, one / length, zero], turning).T * signs
    return shape, slope


def _nearest(points, starts, ends):
    spans, offsets = ends - starts, points[:, None] - starts
    t = np.clip(np.einsum("pex,ex->pe", offsets, spans) / (spans**2).sum(axis=1), 0, 1)
    return t, np.linalg.norm(offsets - t[:, :, None] * spans, axis=2)


class Frame:
    def __init__(self, model, points, patterns):
        """The first pattern of load is the weights."""
        self.model = model
        self._cut()
        self._assemble()
        self._load(points, np.concatenate([patterns[:1] - patterns[:1, :, 2:] * _OUT_OF_PLUMB, patterns[1:]]))
        # The first round of every solve has all feet down, all ropes taut and no P-delta. It is linear in the load.
        loads = self._nodal.copy()
        loads[0] -= self._preloads @ self._rows
        self._opening = self._factor_and_solve(
            self._terms @ np.r_[1, np.zeros(len(self.bars)), self._springs], loads.T
        ).T

    def node(self, point):
        return int(np.linalg.norm(self.nodes - point, axis=1).argmin())

    def _cut(self):
        model, nodes, elements = self.model, [], []
        for point in model.joints:
            if all(math.dist(point, node) > _NEAR for node in nodes):
                nodes.append(point)
        t, gaps = _nearest(np.array(nodes), *np.array([(bar.start, bar.end) for bar in model.bars]).transpose(1, 0, 2))
        for index, bar in enumerate(model.bars):
            joints = sorted(np.flatnonzero(gaps[:, index] < _NEAR), key=lambda joint, index=index: t[joint, index])
            for first, last in pairwise(joints):
                pieces = 1 if bar.pinned else math.ceil(math.dist(nodes[first], nodes[last]) / _LONGEST)
                chain = [first, *range(len(nodes), len(nodes) + pieces - 1), last]
                nodes += list(np.linspace(nodes[first], nodes[last], pieces + 1)[1:-1])
                elements += [(index, *pair) for pair in pairwise(chain)]
        elements, self.nodes = np.array(elements), np.array(nodes, dtype=float)
        braces = [(self.node(rope.top), self.node(rope.end)) for rope in model.ropes if rope.holds is None]
        pairs = np.array([*elements[:, 1:], *braces])
        order = reverse_cuthill_mckee(csr_array((np.ones(len(pairs)), tuple(pairs.T)), shape=(len(nodes),) * 2))
        self.nodes, self.bars, self.ends = self.nodes[order], elements[:, 0], np.argsort(order)[elements[:, 1:]]

    def _assemble(self):
        model, size = self.model, 6 * len(self.nodes)
        spans = np.diff(self.nodes[self.ends], axis=1)[:, 0]
        self.lengths = np.linalg.norm(spans, axis=1)
        along = spans / self.lengths[:, None]
        level = np.where(abs(along[:, 2:]) > 0.999, (0, 1, 0), np.cross((0, 0, 1), along))
        level /= np.linalg.norm(level, axis=1, keepdims=True)
        self.axes = np.stack([along, level, np.cross(along, level)], axis=1)
        self.turn = np.kron(np.eye(4), self.axes)
        self.freedoms = (6 * self.ends[:, :, None] + np.arange(6)).reshape(-1, 12)
        bars = [model.bars[index] for index in self.bars]
        self.pinned = np.array([bar.pinned for bar in bars])
        local = [_matrices(bar.truss, length, bar.pinned) for bar, length in zip(bars, self.lengths, strict=True)]
        self.elastic, self.geometric = np.array(local).transpose(1, 0, 2, 3)
        self._axial = self._over_freedoms(np.arange(len(bars)), self.elastic[:, 6:7])
        self._to_nodes = self._over_freedoms(np.arange(len(bars)), np.tile(np.eye(12), (len(bars), 1, 1))).T

        # Springs: three under each foot, then each rope. A spring's tension is k × (row @ movement) + preload.
        rows = np.zeros((3 * len(model.feet) + len(model.ropes), size))
        for index, foot in enumerate(model.feet):
            rows[3 * index + np.arange(3), 6 * self.node(foot.at) + np.arange(3)] = 1
        for row, rope in zip(rows[3 * len(model.feet) :], model.ropes, strict=True):
            way = np.subtract(rope.top, rope.end) / math.dist(rope.top, rope.end)
            row[6 * self.node(rope.top) + np.arange(3)] = way
            if rope.holds is None:
                row[6 * self.node(rope.end) + np.arange(3)] = -way
        feet = np.ones(3 * len(model.feet))
        self._rows, self._preloads = rows, np.r_[0 * feet, [rope.pretension for rope in model.ropes]]
        self._springs = np.r_[_GROUND * feet, [rope.ea / math.dist(rope.top, rope.end) for rope in model.ropes]]

        # The stiffness is linear in one, each element's tension, and each spring's stiffness.
        terms = [(0, free, k) for free, k in zip(self.freedoms, self._global(self.elastic), strict=True)]
        terms += zip(range(1, len(bars) + 1), self.freedoms, self._global(self.geometric), strict=True)
        for index, row in enumerate(rows, len(bars) + 1):
            terms.append((index, np.flatnonzero(row), np.outer(row[row != 0], row[row != 0])))
        entries = [
            (np.full(k.size, n), free.repeat(len(free)), np.tile(free, len(free)), k.ravel()) for n, free, k in terms
        ]
        term, i, j, value = (np.concatenate(each) for each in zip(*entries, strict=True))
        kept = (i >= j) & (value != 0)
        self._band = int((i - j)[kept].max()) + 1
        self._cells, cell = np.unique((j * self._band + i - j)[kept], return_inverse=True)
        self._terms = csr_array((value[kept], (cell, term[kept])), shape=(len(self._cells), 1 + len(bars) + len(rows)))

    def _global(self, local):
        return self.turn.transpose(0, 2, 1) @ local @ self.turn

    def _over_freedoms(self, elements, rows):
        """Rows (item, row, 12) on their elements' local freedoms, as one matrix on the frame's."""
        values = (rows @ self.turn[elements]).transpose(1, 0, 2)
        columns = np.broadcast_to(self.freedoms[elements], values.shape)
        matrix = csr_array(
            (values.flatten(), columns.flatten(), np.arange(0, values.size + 1, 12)),
            shape=(values.size // 12, 6 * len(self.nodes)),
        )
        matrix.eliminate_zeros()
        return matrix

    def _load(self, points, loads):
        """Loads become nodal ones by the shape functions. Forces between nodes then follow by statics."""
        t, gaps = _nearest(points, *self.nodes[self.ends].transpose(1, 0, 2))
        assert gaps.min(axis=1).max() < _NEAR, "A load has no bar under it"
        host = gaps.argmin(axis=1)
        t, count = t[np.arange(len(host)), host], len(self.bars)
        shape, _ = _shapes(t, self.lengths[host], self.pinned[host])
        local = np.einsum("pij,cpj->ipc", self.axes[host], loads)
        self._at_points = self._over_freedoms(host, shape)
        self._nodal = (self._at_points.T @ local.reshape(-1, len(loads))).T.copy()

        # A station at each end of each element, and just past each load between them.
        inside = np.flatnonzero(np.minimum(t, 1 - t) * self.lengths[host] > 1e-4)
        element, at = (
            np.r_[np.arange(count), host[inside], np.arange(count)],
            np.r_[[0] * count, t[inside], [1] * count],
        )
        order = np.lexsort((at, element))
        element, at = element[order], at[order]
        x, starts = at * self.lengths[element], self.nodes[self.ends[element, 0]]
        self.station_bars, self.stations = self.bars[element], starts + x[:, None] * self.axes[element, 0]

        def carried(distances):
            """(item, force at the cut, force on the piece before it)"""
            statics = np.tile(-np.eye(6), (len(distances), 1, 1))
            statics[:, 5, 1], statics[:, 4, 2] = distances, -distances
            return statics

        shape_at, slope_at = _shapes(at, self.lengths[element], self.pinned[element])
        bowed = shape_at - _shapes(0 * at, self.lengths[element], self.pinned[element])[0]
        second = carried(x) @ self.geometric[element, :6]
        second[:, 1:3] -= slope_at[:, 1:]
        second[:, 5] += bowed[:, 1]
        second[:, 4] -= bowed[:, 2]
        self._first = self._over_freedoms(element, carried(x) @ self.elastic[element, :6])
        self._second, self._elements = self._over_freedoms(element, second), element

        station, point = np.nonzero(element[:, None] == host[inside])
        point = inside[point]
        passed = (t[point] <= at[station])[:, None, None]
        effects = passed * carried(x[station] - t[point] * self.lengths[host[point]])[:, :, :3]
        effects -= carried(x[station]) @ shape[point, :, :6].transpose(0, 2, 1)
        rows = np.broadcast_to(np.arange(6)[:, None] * len(x) + station[:, None, None], effects.shape)
        columns = np.broadcast_to(np.arange(3) * len(host) + point[:, None, None], effects.shape)
        spread = csr_array((effects.ravel(), (rows.ravel(), columns.ravel())), shape=(6 * len(x), 3 * len(host)))
        self._clamped = (spread @ local.reshape(-1, len(loads))).T.copy()

    def _factor_and_solve(self, cells, loads):
        """NaN where the stiffness is not positive definite."""
        band = np.zeros(len(loads) * self._band)
        band[self._cells] = cells
        _, moved, fault = dpbsv(band.reshape(len(loads), -1).T, loads, lower=1, overwrite_ab=1)
        return np.full_like(loads, np.nan) if fault else moved

    def _displace(self, axial, springs, loads):
        cells = (self._terms @ np.vstack([np.ones(len(axial)), axial.T, springs.T])).T
        return np.array([self._factor_and_solve(*case) for case in zip(cells, loads, strict=True)])

    def frequency(self, masses):
        """The lowest, in Hz, of weights at the points of load: by subspace iteration. Zero for a frame that buckles."""
        springs = self._springs.copy()
        springs[3 * len(self.model.feet) :] /= 2
        axial = self._axial @ self._displace(np.zeros((1, len(self.bars))), springs[None], self._nodal[:1])[0]
        cells, inertia = self._terms @ np.r_[1, axial, springs], np.tile(masses / 32.174, 3)[:, None]
        shapes = np.random.default_rng(0).normal(size=(len(inertia), 8))
        for _ in range(8):
            shapes = np.linalg.qr(shapes)[0]
            moves = self._factor_and_solve(cells, self._at_points.T @ (inertia**0.5 * shapes))
            if np.isnan(moves).any():
                return 0.0
            last, shapes = shapes, inertia**0.5 * (self._at_points @ moves)
        return 1 / (2 * math.pi * math.sqrt(np.linalg.eigvalsh(last.T @ shapes)[-1]))

    def solve(self, mix):
        """First order until the feet and ropes are sorted out, and then with P-delta until nothing changes."""
        feet, count, loads = len(self.model.feet), mix.shape[0], mix @ self._nodal
        deciding = np.r_[np.arange(2, 3 * feet, 3), np.arange(3 * feet, len(self._rows))]
        working = np.where(deciding < 3 * feet, -1, 1)
        on, let_go = np.ones((count, len(deciding)), dtype=bool), np.zeros((count, len(deciding)), dtype=int)
        axial, moves = np.zeros((count, len(self.bars))), np.zeros_like(loads)
        pulls, stands, left = np.zeros((count, len(self._rows))), np.zeros(count, dtype=bool), np.arange(count)
        for turn in range(40 + 2 * len(deciding)):  # After ten rounds, only one switch flips in each.
            # A foot that pulls when it grips and sinks when it is free is sliding.
            grips = on[left, :feet] & (let_go[left, :feet] < 2)
            engaged = np.c_[np.stack([grips, grips, on[left, :feet]], axis=2).reshape(len(left), -1), on[left, feet:]]
            springs = np.where(engaged, self._springs, _AIR)
            pushed = loads[left] - (engaged * self._preloads) @ self._rows
            moved = self._displace(axial[left], springs, pushed) if turn else mix @ self._opening
            if (toppling := np.isnan(moved[:, 0])).any():
                # Let it lean on, and see whether a foot or a rope catches it.
                these = left[toppling]
                local = np.einsum("eij,cej->cei", self.turn, moves[these][:, self.freedoms])
                leaning = np.einsum("eij,cej,ce->iec", self.geometric, local, axial[these]).reshape(-1, len(these))
                pushed = pushed[toppling] - (self._to_nodes @ leaning).T
                moved[toppling] = self._displace(0 * axial[these], springs[toppling], pushed)
            tensions = self._springs * (moved @ self._rows.T) + self._preloads
            work = working * tensions[:, deciding]
            wrong = np.where(on[left], -work, work)
            flips = (wrong > 1e-3) & ((turn < 10) | (wrong >= wrong.max(axis=1, keepdims=True)))
            let_go[left] += flips & on[left]
            on[left] ^= flips
            sorted_out, found = ~flips.any(axis=1), (self._axial @ moved.T).T
            steady = abs(found - axial[left]).max(axis=1) < 2e-3 * abs(found).max(axis=1)
            near = abs(moved).max(axis=1) < 100
            moves[left], pulls[left] = moved, tensions * engaged
            axial[left[sorted_out]] = found[sorted_out]
            stands[left] = sorted_out & steady & near & ~toppling
            left = left[~stands[left] & ~(sorted_out & ~near) & (let_go[left].max(axis=1) < 6)]
            if not len(left):
                break
        moves[~stands], pulls[~stands], axial[~stands] = 0, 0, 0
        forces = self._first @ moves.T + (mix @ self._clamped).T
        forces = forces.reshape(6, -1, count) + (self._second @ moves.T).reshape(6, -1, count) * axial.T[self._elements]
        reactions = -pulls[:, : 3 * feet].reshape(count, feet, 3)
        return Solved(
            stands, moves.reshape(count, -1, 6)[:, :, :3], reactions, pulls[:, 3 * feet :], forces.transpose(0, 2, 1)
        )
