"""A rig's dead load, and its wind in eight directions and each sign case."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cache

import numpy as np

from structures.factors import Factors
from structures.frame.model import Array, Point
from structures.mesh import Mesh
from structures.rig import Rig, Sail
from wind import frames, signs
from wind.pressure import Wind

_ROOT_HALF = 0.5**0.5
DIRECTIONS = {
    "front": (0.0, 1.0),
    "back": (0.0, -1.0),
    "left": (1.0, 0.0),
    "right": (-1.0, 0.0),
    "front left": (_ROOT_HALF, _ROOT_HALF),
    "front right": (-_ROOT_HALF, _ROOT_HALF),
    "back left": (_ROOT_HALF, -_ROOT_HALF),
    "back right": (-_ROOT_HALF, -_ROOT_HALF),
}
"""Where the wind comes from, as the audience sees the structure, and the way that it blows."""
_SIGN_CASES = (("A", 0), ("B", -1), ("B", 1), ("C", -1), ("C", 1))
"""Each with the end of the panel that takes more: -1 is the left or front end."""
_SLICES = 12

Pressure = Callable[[float, float], float]
"""Force per solid area, from a height and a force coefficient."""


@dataclass(frozen=True)
class WindLoads:
    cases: tuple[str, ...]
    forces: Array
    """(case, spot, xyz)"""


def dead_load(rig: Rig, mesh: Mesh) -> Array:
    """(spot, xyz)"""
    loads = np.zeros_like(mesh.positions)
    per_length = np.array([member.section.weight for member in rig.members])[mesh.members]
    loads[: len(per_length), 2] = -per_length * np.linalg.norm(mesh.spans, axis=1)
    for weight in rig.weights:
        loads[mesh.spots[weight.at], 2] -= weight.force
    return loads


def pressure_at(wind: Wind, speed: float, least: float = 0.0) -> Pressure:
    """The pressure of a reference gust, held up to `least`."""
    basic = cache(lambda height: wind.force(speed, height))
    return lambda height, cf: max(basic(height) * cf, least)


def wind_loads(rig: Rig, mesh: Mesh, pressure: Pressure, factors: Factors) -> WindLoads:
    """No part shields another. A panel takes its whole face-on force in every wind that is not edge-on to it."""
    blowing = np.array([(x, y, 0.0) for x, y in DIRECTIONS.values()])
    steady = _truss_wind(rig, mesh, pressure, factors, blowing) + _box_wind(rig, mesh, pressure, blowing)
    shares = [_sail_wind(sail, mesh, pressure) for sail in rig.sails]
    names, forces = [], []
    for source, direction, base in zip(DIRECTIONS, blowing, steady, strict=True):
        for sail in rig.sails:
            base += _edge_wind(sail, mesh, pressure, direction)
        facing = [
            (by_case, normal * np.sign(normal @ direction))
            for sail, by_case in zip(rig.sails, shares, strict=True)
            if (normal := _normal(sail)) @ direction
        ]
        for case in _SIGN_CASES:
            if case == _SIGN_CASES[0] or any(case in by_case for by_case, _ in facing):
                names.append(_case_name(source, case if facing else None))
                forces.append(base + sum(np.outer(_in_case(by_case, case), push) for by_case, push in facing))
    return WindLoads(tuple(names), np.array(forces))


def _in_case(by_case: dict[tuple[str, int], Array], case: tuple[str, int]) -> Array:
    """A panel too narrow to have a case C takes case B toward the same end."""
    return by_case.get(case, by_case[("B", case[1])]) if case[1] else by_case[case]


def _case_name(source: str, case: tuple[str, int] | None) -> str:
    if case is None:
        return f"wind from the {source}"
    return f"wind from the {source}, case {case[0]}" + {-1: " to the left", 0: "", 1: " to the right"}[case[1]]


def _truss_wind(rig: Rig, mesh: Mesh, pressure: Pressure, factors: Factors, blowing: Array) -> Array:
    """(direction, spot, xyz): along the wind, on the area that each element shows to it."""
    drag, corner = np.zeros((2, len(mesh.members)))
    # Two thirds of the way up an element gives its moment, and a little more than its force.
    heights = (mesh.ends[:, :, 2].min(axis=1) + 2 * mesh.ends[:, :, 2].max(axis=1)) / 3
    coefficient = cache(frames.truss_coefficient)
    for element, index in enumerate(mesh.members):
        section = rig.members[index].section
        solidity = factors.truss_solidity or section.solidity
        face = max(section.depth, section.width) * solidity
        drag[element] = pressure(float(heights[element]), coefficient(section.shape, solidity)) * face
        corner[element] = frames.diagonal_factor(section.shape, solidity) - 1

    lengths = np.linalg.norm(mesh.spans, axis=1)
    axes = mesh.spans / lengths[:, None]
    level = np.where(np.abs(axes[:, 2:]) > 0.9999, (1.0, 0.0, 0.0), np.cross(axes, (0.0, 0.0, 1.0)))
    level /= np.linalg.norm(level, axis=1, keepdims=True)
    on_side, on_top = blowing @ level.T, blowing @ np.cross(axes, level).T
    showing = np.hypot(on_side, on_top)
    corner_on = 2 * np.abs(on_side * on_top) / np.maximum(showing**2, 1e-12)
    loads = np.zeros((len(blowing), *mesh.positions.shape))
    loads[:, : len(drag)] = (drag * lengths * showing * (1 + corner * corner_on))[:, :, None] * blowing[:, None]
    return loads


def _box_wind(rig: Rig, mesh: Mesh, pressure: Pressure, blowing: Array) -> Array:
    loads = np.zeros((len(blowing), *mesh.positions.shape))
    for weight in rig.weights:
        if box := weight.box:
            areas = box.height * np.abs(blowing) @ (box.depth, box.width, 0.0)
            cf = frames.box_coefficient(box.height, min(box.width, box.depth))
            loads[:, mesh.spots[weight.at]] += pressure(weight.at[2], cf) * areas[:, None] * blowing
    return loads


def _normal(sail: Sail) -> Array:
    return np.array((0.0, 1.0, 0.0) if sail.along == "x" else (1.0, 0.0, 0.0))


def _sail_wind(sail: Sail, mesh: Mesh, pressure: Pressure) -> dict[tuple[str, int], Array]:
    """The force that each spot takes square to the panel, in each sign case that applies."""
    size, solid = (sail.width, sail.height, sail.top, sail.openness), 1 - sail.openness
    force = pressure(sail.top, signs.coefficient(*size) / solid) * solid * sail.width * sail.height
    middles = (np.arange(_SLICES) + 0.5) / _SLICES
    even = np.full(_SLICES, force / _SLICES)
    by_case = {("A", 0): _to_frame(sail, mesh, (middles - 0.5) * sail.width, even)}

    # Case B gives only a resultant. A wedge of pressure, cut into slices of equal force, has it in the right place.
    wedge = np.diff(np.linspace(0, 1, _SLICES + 1) ** 1.5) * _SLICES * 2 / 3
    wedge_offsets = sail.width * (0.5 - 3 * (0.5 - signs.CASE_B_OFFSET) * (1 - wedge))
    strips = signs.case_c(*size)
    for end in (-1, 1):
        by_case["B", end] = _to_frame(sail, mesh, end * wedge_offsets, even)
        if strips:
            from_edge = np.concatenate([strip.start + middles * (strip.end - strip.start) for strip in strips])
            totals = [pressure(sail.top, s.cf / solid) * solid * (s.end - s.start) * sail.height for s in strips]
            slices = np.repeat(totals, _SLICES) / _SLICES
            by_case["C", end] = _to_frame(sail, mesh, end * (sail.width / 2 - from_edge), slices)
    return by_case


def _edge_wind(sail: Sail, mesh: Mesh, pressure: Pressure, direction: Array) -> Array:
    along = direction * (1 - _normal(sail))
    force = pressure(sail.top, frames.EDGE_COEFFICIENT) * sail.thickness * sail.height
    return np.outer(_to_frame(sail, mesh, np.zeros(1), np.array([force])), along)


def _to_frame(sail: Sail, mesh: Mesh, offsets: Array, forces: Array) -> Array:
    """(spot,): forces at offsets from the panel's center, shared by the lever rule across and then up and down."""
    rows = [(sail.hangs_from, 1.0)]
    if sail.tied_to:
        upper, lower = sail.hangs_from[0][2], sail.tied_to[0][2]
        share = (signs.force_height(sail.height, sail.top) - lower) / (upper - lower)
        rows = [(sail.hangs_from, share), (sail.tied_to, 1 - share)]
    axis, taken = "xy".index(sail.along), np.zeros(len(mesh.positions))
    for row, share in rows:
        shares = lever_rule([point[axis] for point in row], sail.top_center[axis] + offsets, forces)
        np.add.at(taken, _spots(mesh, row), share * shares)
    return taken


def _spots(mesh: Mesh, points: tuple[Point, ...]) -> list[int]:
    return [mesh.spots[point] for point in points]


def lever_rule(supports: list[float], places: Array, forces: Array) -> Array:
    """What each of a row of supports takes. A force beyond the row levers on the last two."""
    at = np.array(supports)
    left = np.clip(np.searchsorted(at, places) - 1, 0, len(at) - 2)
    right_share = (places - at[left]) / (at[left + 1] - at[left])
    taken = np.bincount(left, forces * (1 - right_share), len(at)) + np.bincount(
        left + 1, forces * right_share, len(at)
    )
    return taken.astype(float)
