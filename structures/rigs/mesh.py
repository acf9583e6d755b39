"""Cuts a rig's members into the solver's elements, and finds where its loads land on them."""

import math
from dataclasses import dataclass, replace
from functools import lru_cache
from itertools import pairwise

import numpy as np

from structures.frame.model import Array, Cable, Element, Frame, Indices, Point, Support
from structures.rigs.rig import Foot, Guy, Member, Rig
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


def _joints(points: list[Point]) -> list[Point]:
    joints: list[Point] = []
    for point in dict.fromkeys(points):
        if all(math.dist(point, joint) >= _SAME_PLACE for joint in joints):
            joints.append(point)
    return joints


def _pieces(member: Member, length: float) -> int:
    if member.role != "truss":
        return 1
    width = min(member.section.depth, member.section.width)
    pieces = math.ceil(length / (_LONGEST_ELEMENT * max(width, 0.15)) - 1e-6)
    if member.pinned and length > _LONGEST_ELEMENT * width:
        return max(pieces, 2)  # One element with both ends pinned stays straight, so its thrust could not bow it.
    return pieces


def element_count(rig: Rig) -> int:
    """About how many elements the rig has, without the cost of meshing it."""
    return sum(_pieces(member, math.dist(member.start, member.end)) for member in rig.members)


def _elements(member: Member, joints: list[int], nodes: list[Point]) -> list[Element]:
    """The member's elements between its joints, in order. The nodes between joints are added to `nodes`."""
    section, chain = member.section, joints[:1]
    for start, end in pairwise(joints):
        pieces = _pieces(member, math.dist(nodes[start], nodes[end]))
        for piece in range(1, pieces):
            x, y, z = (a + (b - a) * piece / pieces for a, b in zip(nodes[start], nodes[end], strict=True))
            chain.append(len(nodes))
            nodes.append((x, y, z))
        chain.append(end)
    gj = section.modulus / (2 * (1 + POISSON)) * section.torsion_constant
    return [
        Element(
            start,
            end,
            ea=section.modulus * section.area,
            gj=gj if member.carries_torque or start != chain[0] else 0.0,  # Its far end keeps it from spinning.
            ei_major=section.modulus * section.inertia_major,
            ei_minor=section.modulus * section.inertia_minor,
            pinned_start=member.pinned and start == chain[0],
            pinned_end=member.pinned and end == chain[-1],
        )
        for start, end in pairwise(chain)
    ]


def load_points(rig: Rig) -> list[Point]:
    rows = [row for sail in rig.sails for row in (sail.hangs_from, *sail.tied_to)]
    rows += (*rig.roof.rests_on, *rig.roof.gable_beams) if rig.roof else ()
    ties = [weight.box.tied_to for weight in rig.weights if weight.box and weight.box.tied_to]
    return list(dict.fromkeys([*(weight.at for weight in rig.weights), *ties, *(at for row in rows for at in row)]))


@lru_cache(maxsize=64)
def _unloaded(members: tuple[Member, ...], feet: tuple[Foot, ...], guys: tuple[Guy, ...]) -> Mesh:
    """The mesh with no load points. A rig's states, loadings and weights of ballast mostly share it."""
    points = [end for member in members for end in (member.start, member.end)]
    points += [end for guy in guys for end in ((guy.top,) if guy.anchor else (guy.top, guy.end))]
    nodes = _joints(points + [foot.at for foot in feet])
    joints = np.array(nodes)
    along, gaps = _project(joints, np.array([m.start for m in members]), np.array([m.end for m in members]))
    elements: list[Element] = []
    owners: list[int] = []
    for index, member in enumerate(members):
        touching = np.flatnonzero(gaps[:, index] < _SAME_PLACE)
        pieces = _elements(member, touching[np.argsort(along[touching, index])].tolist(), nodes)
        elements += pieces
        owners += [index] * len(pieces)
    ends = np.array(nodes)[[(element.start, element.end) for element in elements]]

    def node(point: Point) -> int:
        return int(np.linalg.norm(joints - point, axis=1).argmin())

    cables = tuple(Cable(node(g.top), g.end if g.anchor else node(g.end), g.ea, g.pretension) for g in guys)
    frame = Frame(tuple(nodes), tuple(elements), tuple(Support(node(foot.at)) for foot in feet), (), cables)
    return Mesh(frame, np.array(owners), ends, {}, frame.spot_positions())


def mesh(rig: Rig) -> Mesh:
    bare, loaded = _unloaded(rig.members, rig.feet, rig.guys), load_points(rig)
    along, gaps = _project(np.array(loaded).reshape(-1, 3), bare.ends[:, 0], bare.ends[:, 1])
    if (gaps.min(axis=1) > _SAME_PLACE).any():
        raise AssertionError("A rig's builder put a load where there is no member")
    links = np.array([member.role == "link" for member in rig.members])[bare.members]
    elements = (gaps + 1e-6 * links).argmin(axis=1)  # Where a link lies along a truss, the truss takes the load.
    fractions = along[np.arange(len(loaded)), elements, None]
    places = bare.ends[elements, 0] * (1 - fractions) + bare.ends[elements, 1] * fractions
    return replace(
        bare,
        frame=replace(bare.frame, points=tuple(zip(elements.tolist(), fractions[:, 0].tolist(), strict=True))),
        spots={point: len(bare.members) + index for index, point in enumerate(loaded)},
        positions=np.concatenate([bare.positions, places]),
    )
