"""Cuts a rig's members into the solver's elements, and finds where its loads land on them."""

import math
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from structures.frame.model import Array, Element, Frame, Indices, Point, Support
from structures.rig import Member, Rig
from structures.trusses.section import POISSON

_SAME_PLACE = 0.02
"""Meters. Joints closer than this are one joint, since a shorter element would spoil the arithmetic."""
_LONGEST_ELEMENT = 12
"""In truss widths. That keeps an element under a fifth of its own Euler load, where a cubic is accurate."""


@dataclass(frozen=True)
class Mesh:
    frame: Frame
    members: Indices
    """The rig's member that each element belongs to."""
    ends: Array
    """(element, start · end, xyz)"""
    spots: dict[Point, int]
    """The spot of each point where the rig carries a load."""
    positions: Array
    """(spot, xyz)"""

    @property
    def spans(self) -> Array:
        return self.ends[:, 1] - self.ends[:, 0]


def _project(points: Array, starts: Array, ends: Array) -> tuple[Array, Array]:
    """(point, line): the fraction along each line that is nearest each point, and the distance to it."""
    spans, offsets = ends - starts, points[:, None] - starts
    along = np.clip((offsets * spans).sum(2) / (spans**2).sum(1), 0, 1)
    return along, np.linalg.norm(offsets - along[:, :, None] * spans, axis=2)


def _joints(rig: Rig) -> list[Point]:
    joints: list[Point] = []
    for point in [end for m in rig.members for end in (m.start, m.end)] + [foot.at for foot in rig.feet]:
        if all(math.dist(point, joint) >= _SAME_PLACE for joint in joints):
            joints.append(point)
    return joints


def _elements(member: Member, joints: list[int], nodes: list[Point]) -> list[Element]:
    """The member's elements between its joints, in order. The nodes between joints are added to `nodes`."""
    section, chain = member.section, joints[:1]
    for start, end in pairwise(joints):
        longest = _LONGEST_ELEMENT * max(min(section.depth, section.width), 0.15)
        pieces = math.ceil(math.dist(nodes[start], nodes[end]) / longest - 1e-6)
        for piece in range(1, pieces):
            x, y, z = (a + (b - a) * piece / pieces for a, b in zip(nodes[start], nodes[end], strict=True))
            chain.append(len(nodes))
            nodes.append((x, y, z))
        chain.append(end)
    return [
        Element(
            start,
            end,
            ea=section.modulus * section.area,
            gj=section.modulus / (2 * (1 + POISSON)) * section.torsion_constant,
            ei_major=section.modulus * section.inertia_major,
            ei_minor=section.modulus * section.inertia_minor,
            pinned_start=member.pinned and start == chain[0],
            pinned_end=member.pinned and end == chain[-1],
        )
        for start, end in pairwise(chain)
    ]


def mesh(rig: Rig) -> Mesh:
    nodes = _joints(rig)
    joints = np.array(nodes)
    along, gaps = _project(joints, np.array([m.start for m in rig.members]), np.array([m.end for m in rig.members]))
    elements: list[Element] = []
    owners: list[int] = []
    for index, member in enumerate(rig.members):
        touching = np.flatnonzero(gaps[:, index] < _SAME_PLACE)
        pieces = _elements(member, touching[np.argsort(along[touching, index])].tolist(), nodes)
        elements += pieces
        owners += [index] * len(pieces)
    ends = np.array(nodes)[[(element.start, element.end) for element in elements]]

    loaded = [weight.at for weight in rig.weights] + [at for sail in rig.sails for at in sail.hangs_from + sail.tied_to]
    loaded = list(dict.fromkeys(loaded))
    along, gaps = _project(np.array(loaded).reshape(-1, 3), ends[:, 0], ends[:, 1])
    if (gaps.min(axis=1) > _SAME_PLACE).any():
        raise AssertionError("A rig's builder put a load where there is no member")
    points = tuple((int(element), float(along[point, element])) for point, element in enumerate(gaps.argmin(axis=1)))

    supports = tuple(Support(int(np.linalg.norm(joints - foot.at, axis=1).argmin())) for foot in rig.feet)
    frame = Frame(tuple(nodes), tuple(elements), supports, points)
    spots = {point: len(elements) + index for index, point in enumerate(loaded)}
    return Mesh(frame, np.array(owners), ends, spots, frame.spot_positions())
