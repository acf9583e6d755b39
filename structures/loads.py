"""A rig's dead load, and its wind in eight directions and each sign and roof case."""

from dataclasses import dataclass
from functools import cache

import numpy as np

from structures.factors import Factors
from structures.frame.model import Array
from structures.mesh import Mesh
from structures.rig import Rig
from structures.sails import SIGN_CASES, Pressure, SignCase, edge_wind, face_wind, normal
from structures.skins import roof_wind
from wind import frames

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


def wind_loads(rig: Rig, mesh: Mesh, pressure: Pressure, factors: Factors) -> WindLoads:
    """No part shields another. A panel takes its whole face-on force in every wind that is not edge-on to it."""
    blowing = np.array([(x, y, 0.0) for x, y in DIRECTIONS.values()])
    steady = _truss_wind(rig, mesh, pressure, factors, blowing) + _box_wind(rig, mesh, pressure, blowing)
    faces = [face_wind(sail, mesh, pressure) for sail in rig.sails]
    for sail in rig.sails:
        steady += edge_wind(sail, mesh, pressure)[:, None] * (blowing * (1 - normal(sail)))[:, None]
    on_roof = roof_wind(rig.roof, mesh, pressure, blowing) if rig.roof else {"": np.zeros_like(steady)}
    names, forces = [], []
    for index, (source, direction) in enumerate(zip(DIRECTIONS, blowing, strict=True)):
        crossed = direction[0] * direction[1] < 0  # Then the windward ends are right and front, or left and back.
        facing = [
            (by_case, normal(sail) * np.sign(normal(sail) @ direction), crossed and sail.along == "y")
            for sail, by_case in zip(rig.sails, faces, strict=True)
            if normal(sail) @ direction
        ]
        for case in SIGN_CASES:
            if case == SIGN_CASES[0] or any(case in by_case for by_case, *_ in facing):
                pushes = (np.outer(_in_case(by_case, case, turned), push) for by_case, push, turned in facing)
                upright = steady[index] + sum(pushes)
                names += [_case_name(source, case if facing else None) + roof_case for roof_case in on_roof]
                forces += [upright + by_direction[index] for by_direction in on_roof.values()]
    return WindLoads(tuple(names), np.array(forces))


def _in_case(by_case: dict[SignCase, Array], case: SignCase, turned: bool) -> Array:
    """A panel too narrow to have a case C takes case B toward the same end. `turned` swaps its ends."""
    letter, end = case[0], -case[1] if turned else case[1]
    return by_case.get((letter, end), by_case["B", end]) if end else by_case[case]


def _case_name(source: str, case: SignCase | None) -> str:
    if case is None:
        return f"wind from the {source}"
    return f"wind from the {source}, case {case[0]}" + {-1: " to the left", 0: "", 1: " to the right"}[case[1]]


def _truss_wind(rig: Rig, mesh: Mesh, pressure: Pressure, factors: Factors, blowing: Array) -> Array:
    """(direction, spot, xyz): along the wind, on the area that each element shows to it."""
    drag, corner = np.zeros((2, len(mesh.members)))
    # Two thirds of the way up an element gives its moment, and a little more than its force. On a hill the pressure
    # can fall with height, and then one third gives more than both.
    heights = mesh.ends[:, :, 2] @ np.array([[1, 2], [2, 1]]) / 3
    coefficient = cache(frames.truss_coefficient)
    for element, index in enumerate(mesh.members):
        if rig.members[index].role != "truss":
            continue
        section = rig.members[index].section
        solidity = factors.truss_solidity or section.solidity
        face = max(section.depth, section.width) * solidity
        drag[element] = max(pressure(float(z), coefficient(section.shape, solidity)) for z in heights[element]) * face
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
            forces, upper = pressure(box.top, cf) * areas[:, None] * blowing, 1.0
            if box.tied_to:
                upper = (box.top - box.height / 2 - box.tied_to[2]) / (weight.at[2] - box.tied_to[2])
                loads[:, mesh.spots[box.tied_to]] += (1 - upper) * forces
            loads[:, mesh.spots[weight.at]] += upper * forces
    return loads
