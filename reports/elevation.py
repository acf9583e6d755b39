"""A rig from the front and the side, to scale, with the dimensions that its form asks for."""

import math
from collections.abc import Iterator
from dataclasses import dataclass

from reports.shapes import BLUE, INK, MUTED, XY, Drawing, Label, Path, rectangle
from structures.frame.model import Point
from structures.rig import Dimension, Guy, Member, Rig, Sail, View, Weight
from units import GRAVITY, WEIGHT, Display

_TEXT = 13.0
_ROW = 21.0
"""Paper taken by one line of dimensions."""
_PANEL, _WALL, _BLOCK = "#cfe1f7", "#eef4fc", "#e4e7eb"
_BALLAST_DENSITY = 2000 * GRAVITY


@dataclass(frozen=True)
class _Paper:
    """Where one view lies on the drawing."""

    view: View
    scale: float
    origin: XY

    def at(self, point: Point) -> XY:
        return self.origin[0] + _across(point, self.view) * self.scale, self.origin[1] - point[2] * self.scale


def _across(point: Point, view: View) -> float:
    return point[0] if view == "front" else point[1]


def _extent(rig: Rig, view: View) -> tuple[float, float]:
    places = [_across(point, view) for point in (*rig.outline(), *(guy.end for guy in rig.guys))]
    return min(places) - 0.45, max(places) + 0.45


def _is_upright(dimension: Dimension) -> bool:
    return dimension.start[2] != dimension.end[2]


def _sides(rig: Rig, view: View) -> tuple[list[Dimension], list[Dimension], list[Dimension]]:
    """The dimensions to the left of a view, to its right and below it, shortest first."""
    own = sorted((d for d in rig.dimensions if d.view == view), key=lambda d: math.dist(d.start, d.end))
    upright = [d for d in own if _is_upright(d)]
    left = [d for d in upright if _across(d.end, view) < 0]
    return left, [d for d in upright if d not in left], [d for d in own if d not in upright]


def elevations(rig: Rig, display: Display, width: float = 560, tallest: float = 330) -> Drawing:
    views: tuple[View, ...] = ("front", "side")
    extents, sides = [_extent(rig, view) for view in views], [_sides(rig, view) for view in views]
    margins = sum(_ROW * (len(left) + len(right)) + 24 for left, right, _ in sides)
    meters = sum(high - low for low, high in extents)
    scale = min((width - margins) / meters, tallest / (rig.height + 0.3))
    ground, slack = 12 + (rig.height + 0.3) * scale, (width - margins - meters * scale) / 4
    height = ground + _ROW * (max(len(below) for _, _, below in sides) + 1) + 16
    shapes: list[Path | Label] = []
    x = 0.0
    for view, (low, high), (left, right, below) in zip(views, extents, sides, strict=True):
        start = x + slack + 12 + _ROW * len(left)
        end = start + (high - low) * scale
        paper = _Paper(view, scale, (start - low * scale, ground))
        shapes += _rig_shapes(rig, paper, (start, end), display)
        for row, dimension in enumerate(left):
            shapes += _dimension(dimension, paper, start - 4 - _ROW * row, display)
        for row, dimension in enumerate(right):
            shapes += _dimension(dimension, paper, end + _ROW * (row + 1) - 4, display)
        for row, dimension in enumerate(below):
            shapes += _dimension(dimension, paper, ground + 6 + _ROW * (row + 1), display)
        shapes.append(Label(((start + end) / 2, height - 5), view.capitalize(), _TEXT, MUTED))
        x = end + _ROW * len(right) + 12 + slack
    described = ", ".join(_dimension_text(dimension, display) for dimension in rig.dimensions)
    return Drawing(width, height, tuple(shapes), f"Front and side views. {described}.")


def thumbnail(rig: Rig, size: float) -> Drawing:
    """The front alone, with no words."""
    low, high = _extent(rig, "front")
    scale = size / max(high - low, rig.height + 0.3)
    paper = _Paper("front", scale, (size / 2 - (low + high) / 2 * scale, size - 0.2 * scale))
    return Drawing(size, size, tuple(_rig_shapes(rig, paper, (0, size), None)))


def _rig_shapes(rig: Rig, paper: _Paper, ground: XY, display: Display | None) -> Iterator[Path | Label]:
    level = paper.origin[1] + 0.2 * paper.scale
    yield Path(((ground[0], level), (ground[1], level)), MUTED, 1.5)
    for block in rig.blocks:
        yield Path(rectangle(paper.at(block.low), paper.at(block.high)), MUTED, 0.9, _BLOCK)
    walls = [sail for sail in rig.sails if not sail.weight]
    for sail in walls:
        yield from _sail(sail, paper, None, _WALL)
    for guy in rig.guys:
        yield from _guy(guy, paper)
    # Members that line up in this view are drawn once.
    for member in {(paper.at(member.start), paper.at(member.end)): member for member in rig.members}.values():
        if member.role == "truss":
            yield from _truss(member, paper)
        else:
            yield Path((paper.at(member.start), paper.at(member.end)), INK, 2.5 if member.role == "fitting" else 0.8)
    for face in rig.roof.faces() if rig.roof else ():
        yield Path(tuple(map(paper.at, face)), BLUE, 1.6, _PANEL)
    for sail in rig.sails:
        if sail not in walls:
            yield from _sail(sail, paper, display, _PANEL if display else BLUE)
    for weight in rig.weights:
        yield from _weight(weight, paper)


def _guy(guy: Guy, paper: _Paper) -> Iterator[Path]:
    yield Path((paper.at(guy.top), paper.at(guy.end)), MUTED, 0.9, dashed=guy.anchor is None)
    if guy.anchor:
        yield from _weight(Weight("anchor", guy.end, guy.anchor.weight, "ballast"), paper)


def _truss(member: Member, paper: _Paper) -> Iterator[Path]:
    (x1, y1), (x2, y2) = paper.at(member.start), paper.at(member.end)
    length, half = math.hypot(x2 - x1, y2 - y1), member.section.depth * paper.scale / 2
    if length < 0.5:
        yield Path(rectangle((x1 - half, y1 - half), (x1 + half, y1 + half)), INK, 0.9, "#ffffff")
        return
    dx, dy = (y2 - y1) / length * half, (x1 - x2) / length * half
    bays = max(1, round(length / (2 * half)))
    if half > 1.5:
        lacing = [
            (x1 + (x2 - x1) * i / bays + dx * (-1) ** i, y1 + (y2 - y1) * i / bays + dy * (-1) ** i)
            for i in range(bays + 1)
        ]
        yield Path(tuple(lacing), MUTED, 0.5)
    corners = ((x1 + dx, y1 + dy), (x2 + dx, y2 + dy), (x2 - dx, y2 - dy), (x1 - dx, y1 - dy))
    yield Path((*corners, corners[0]), INK, 0.9)


def _sail(sail: Sail, paper: _Paper, display: Display | None, fill: str) -> Iterator[Path | Label]:
    (x, top), facing = paper.at(sail.top_center), (sail.along == "x") == (paper.view == "front")
    half, bottom = (sail.width if facing else 0.15) * paper.scale / 2, top + sail.height * paper.scale
    for point in sail.hangs_from if facing else ():
        if point[2] > sail.top:
            yield Path((paper.at(point), (paper.at(point)[0], top)), INK, 0.6)
    yield Path(rectangle((x - half, top), (x + half, bottom)), BLUE, 1.2, fill)
    if facing and display:
        size = f"{display.length(sail.width)} × {display.length(sail.height)}"
        lines = [size, display.show(sail.weight, WEIGHT)][: int((bottom - top) / (_TEXT + 2))]
        for row, line in enumerate(lines if 2 * half > 0.5 * _TEXT * len(size) else ()):
            yield Label((x, (top + bottom) / 2 + (row + 0.85 - len(lines) / 2) * (_TEXT + 2) - 2), line, _TEXT)


def _weight(weight: Weight, paper: _Paper) -> Iterator[Path]:
    x, y = paper.at(weight.at)
    if weight.role == "ballast" and weight.force:
        side = min((weight.force / _BALLAST_DENSITY) ** (1 / 3), 1.2) * paper.scale
        yield Path(rectangle((x - side / 2, y - side), (x + side / 2, y)), INK, 0.9, "#9aa5b1")
    elif weight.role == "load":
        box = weight.box
        across, tall = ((box.width if paper.view == "front" else box.depth), box.height) if box else (0.3, 0.5)
        half, top = across * paper.scale / 2, y + (weight.at[2] - box.top if box else 0) * paper.scale
        yield Path(((x, y), (x, top)), INK, 0.6)
        yield Path(rectangle((x - half, top), (x + half, top + tall * paper.scale)), INK, 0.9, "#3e4c59")


def _dimension_text(dimension: Dimension, display: Display) -> str:
    return f"{dimension.label} {display.length(math.dist(dimension.start, dimension.end))}"


def _dimension(dimension: Dimension, paper: _Paper, offset: float, display: Display) -> Iterator[Path | Label]:
    """`offset` is the dimension line's x if it is upright, and otherwise its y."""
    upright, points = _is_upright(dimension), (paper.at(dimension.start), paper.at(dimension.end))
    ends = [(offset, y) if upright else (x, offset) for x, y in points]
    yield Path(tuple(ends), BLUE, 0.8)
    for point, (x, y) in zip(points, ends, strict=True):
        yield Path((point, (x, y)), "#a9b8cc", 0.5)
        yield Path(((x - 3, y + 3), (x + 3, y - 3)), BLUE, 1.2)
    text, (x, y) = _dimension_text(dimension, display), ((a + b) / 2 for a, b in zip(*ends, strict=True))
    if upright:  # Words longer than the line start at the ground, so that they never run below it.
        fits = 0.5 * _TEXT * len(text) < math.dist(*ends)
        yield Label(
            (x - 4, y if fits else max(ends[0][1], ends[1][1]) - 5),
            text,
            _TEXT,
            BLUE,
            "middle" if fits else "start",
            True,
        )
    else:
        yield Label((x, y - 4), text, _TEXT, BLUE)
