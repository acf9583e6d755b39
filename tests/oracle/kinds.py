"""Each kind in one of its states, built from its keys as docs/structures.md describes it."""

import math
from dataclasses import dataclass, replace
from itertools import pairwise, product

import numpy as np

from tests.oracle.friction import friction_of
from tests.oracle.model import (
    ALUMINUM,
    STEEL,
    Bar,
    Box,
    Foot,
    Model,
    Panel,
    Pendulum,
    Plate,
    Roof,
    stack_of,
    truss_from,
    tube_from,
)

_ROWS = {4: ["front", "back"], 6: ["front", "middle", "back"], 8: ["front", "second", "third", "back"]}
_CORNERS = [(-1, -1), (1, -1), (1, 1), (-1, 1)]
_METALS = {"steel": (490, STEEL, 36_000 * 144 / 1.67), "aluminum": (169, ALUMINUM, 35_000 * 144 / 1.65)}
_LANDED = 1 / 12


@dataclass(frozen=True)
class Stage:
    """A state, as the crew is told it."""

    name: str
    top: float | None
    moving: bool = False
    unhung: bool = False
    """At load-in, before its screens or its array are on."""

    @property
    def first(self):
        return self.name in ("show trim", "all on")


def build(event, stage, air):
    keys, factors = event.structure[0], event.factors

    def truss(key, upright=False):
        if key == "tube_braces":
            return tube_from(keys.tube_braces, factors)
        return truss_from(next(each for each in event.truss if each.id == keys[key]), factors, upright)

    ground = (friction_of(keys), keys.allowable_bearing or 1500, keys.ground_slope or 0)
    stability = factors.stability or air.stability
    model = Model(*ground, stability, max(stability, air.on_harmful_weight))
    if keys.beam_truss:
        model.head_block = 2 * (keys.head_block_moment or 14_535) / (keys.head_block_span or 29 / 12)
        model.sleeve_moment = keys.sleeve_moment or truss("beam_truss").moment
        model.wheel_spacing = keys.sleeve_wheel_spacing or truss("beam_truss").lever
    kinds = {"goal post": goal_post, "tower": tower, "ground stack": ground_stack, "ground support": ground_support}
    kinds[keys.kind](model, keys, truss, stage)
    return model


def _is_screen(face):
    return face.type in (None, "screen")


def _belly(face):
    return None if _is_screen(face) else face.belly or 0.1


def _face(model, face, middle, top, rows, thickness=0.0, **more):
    """Returns the weight that is off the ground."""
    height, thickness = min(face.height, top), max(thickness, 0.5 * _is_screen(face))
    model.panels.append(Panel(0, middle, face.width, height, top, face.openness or 0, thickness, rows, **more))
    if face.wind_rating:
        model.ratings.append((face.wind_rating, top))
    return face.weight * height / face.height


def _spread(weight, row):
    return [(end, weight / (len(row) - 1) / 2) for pair in pairwise(row) for end in pair]


def _hang(model, face, top, half, y, beam, loose, floor=0.0):
    middle, count = face.offset or 0, face.hang_points or math.ceil(face.width / 4) + 1
    rows = [[(middle + x, y, beam) for x in np.linspace(-face.width / 2, face.width / 2, count)]]
    if face.restraint == "guided" or (face.restraint == "tied" and not loose):
        rows.append([(x, y, max(top - face.height, 0)) for x in (-half, half)])
    swings = _is_screen(face) and len(rows) == 1 and top - face.height - floor > _LANDED
    more = {"floor": floor, "plane": y, "belly": _belly(face), "swings": face.weight if swings else None}
    model.weights += _spread(_face(model, face, middle, top, rows, **more), rows[0])
    if swings:
        model.pendulums.append(
            Pendulum((middle, y, beam), top, face.width, 0.5, face.height, face.weight, model.panels[-1])
        )


def _on_mast(model, face, x, mast):
    low = min(max(face.top - face.height, 1), face.top - face.height / 2)
    rows = [[(x + side * face.width / 2, -mast.size / 2, z) for side in (-1, 1)] for z in (face.top, low)]
    for end in rows[0] + rows[1]:
        model.link((x, 0, end[2]), end, mast)
    model.weights += _spread(_face(model, face, x, face.top, rows, mast.size, plane=-mast.size / 2), rows[0])


def _lights(model, weight, at):
    """The wind on payload with no size."""
    if side := min(math.sqrt(0.02 * weight), 6):
        model.boxes.append(Box(side, side, side, at[2], at))


def _weight(model, load, at):
    model.weights.append((at, load.weight))
    model.missing.append((at, load.missing or 0))
    if load.width:
        model.boxes.append(Box(load.width, load.depth or load.width, load.height, at[2], at))
    else:
        _lights(model, load.weight, at)


def _standing_box(model, size, weight, bears_at, mast):
    """Ballast or a block. Its wind, and its push on a slope, act on the mast at half its height."""
    x, y, floor = mast
    middle = (x, y, floor + size[2] / 2)
    model.boxes.append(Box(*size, floor + size[2], middle))
    model.raised.append((bears_at, middle, weight, False))


def _ballast(model, keys, weight, bears_at, mast):
    if weight:
        side, height = stack_of(weight, keys.ballast_material)
        _standing_box(model, (side, side, height), weight, bears_at, mast)


def _base(model, keys, truss, foot, ways, group):
    (x, y, _), mast = foot, truss("tower_truss", True)
    _ballast(model, keys, keys.ballast_per_tower, foot, foot)
    if keys.base == "plates":
        _plate(model, keys, mast, foot, group)
    elif keys.base == "block":
        size = (keys.block_width, keys.block_depth or keys.block_width, keys.block_height)
        weight = (keys.block_weight or 145 * math.prod(size)) - mast.weight * keys.block_height
        _standing_box(model, size, max(weight, 0), foot, foot)
        rigid = {name: 100 * getattr(mast, name) for name in ("ea", "gj", "ei", "ei_sideways")}
        model.blocks.append((len(model.feet), size[:2]))
        _slab(model, mast, _on_soil(model, keys, replace(mast, weight=0, **rigid), size[:2]), foot, size[:2], group)
    else:
        model.feet.append(Foot(foot, (keys.base_pad or 4) ** 2, group, mast.lever / 2))
        brace = truss("tube_braces" if keys.tube_braces else "base_truss")
        for way in ways:
            out = keys.outrigger * np.array(way) / math.hypot(*way)
            tip, knee = (x + out[0], y + out[1], 0), (x, y, keys.brace_height)
            model.feet.append(Foot(tip, (keys.foot_pad or 2) ** 2, group))
            model.bars.append(Bar(foot, tip, truss("base_truss"), keys.outrigger))
            model.bars.append(Bar(tip, knee, brace, math.dist(tip, knee), pinned=True))


def _on_soil(model, keys, arm, sides):
    """Two corners must resist rocking as a bed of k = 40 × 3 × qa a meter does, with k·B³·D/12."""
    if keys.hard_ground:
        if model.bearing >= 1485 or (keys.surfaces or [""])[-1] in ("grass", "clay", "loam", "sand", "gravel"):
            model.bearing = math.inf
        return arm
    corner = 120 * 0.3048 * model.bearing * sides[0] ** 3 * sides[1] / 12 / (2 * (sides[0] / 2) ** 2)
    cube = (math.hypot(*sides) / 2) ** 3
    return replace(arm, ei=cube / 3 / (cube / 3 / arm.ei + 1 / corner))


def _plate(model, keys, mast, foot, group):
    density, modulus, stress = _METALS[keys.plate_material or "steel"]
    sides, thickness = (keys.plate_size, keys.plate_depth or keys.plate_size), keys.plate_thickness
    overhangs, diagonal = [(side - mast.size) / 2 for side in sides], math.hypot(*sides) / 2
    # A corner is as stiff as a strip of half the plate's width that juts out past the tower.
    springs = [
        3 * modulus * side / 2 * thickness**3 / 12 / out**3 for side, out in zip(sides[::-1], overhangs, strict=True)
    ]
    ei, weight = min(springs) * diagonal**3 / 3, density * math.prod(sides) * thickness / (4 * diagonal)
    stiffer = modulus / ALUMINUM
    arm = replace(mast, weight=weight, ea=mast.ea * stiffer, gj=mast.gj * stiffer, ei=ei, ei_sideways=mast.ei * stiffer)
    corners = [len(model.feet) + 1 + corner for corner in range(4)]
    model.plates.append(Plate(corners, sides, overhangs, density * thickness, stress * thickness**2 / 4))
    if keys.kind == "ground support":
        arm = _on_soil(model, keys, arm, sides)
    _slab(model, mast, arm, foot, sides, group)


def _slab(model, mast, arm, foot, sides, group):
    """A foot at the center, and an arm to a foot at each corner."""
    model.feet.append(Foot(foot, math.prod(sides) * 5 / 9, group, mast.lever / 2))
    for dx, dy in _CORNERS:
        model.feet.append(
            Foot((foot[0] + dx * sides[0] / 2, foot[1] + dy * sides[1] / 2, 0), math.prod(sides) / 9, group)
        )
        model.bars.append(Bar(foot, model.feet[-1].at, arm, windy=False))


def _guy(model, keys, x, y, sideways, lengthways):
    if not (guys := keys.guys):
        return
    ways = [(0, dy) for dy in lengthways]
    if guys.layout == "all round" or (guys.layout == "diagonal" and not lengthways):
        ways += [(dx, 0) for dx in sideways]
    elif guys.layout == "diagonal":
        ways = [(dx * 0.5**0.5, dy * 0.5**0.5) for dx, dy in product(sideways, lengthways)]
    for dx, dy in ways:
        model.rope(guys, (x, y, guys.height or keys.tower_height), (x + dx * guys.reach, y + dy * guys.reach, 0))


def _sway_k(mast, height, beam, span):
    """The alignment chart for a pinned foot, (π/K)·tan(π/K) = 6/G, solved by halving."""
    low, high = 0, math.pi / 2
    for _ in range(30):
        middle = (low + high) / 2
        low, high = (
            (middle, high) if middle * math.tan(middle) < 6 * beam.ei * height / mast.ei / span else (low, middle)
        )
    return max(2.1, math.pi / low)


def _with_springs(mast, height, free, held, spring):
    """K·L on a spring at `height`: 1/(K·L)² runs straight from the free tower's to that of K = 1, at k = 2·Pe/h."""
    euler = math.pi**2 * mast.ei / height**2
    inverse = np.interp(spring, (0, 2 * euler / height), (free**-2, height**-2))
    return min(free, max(held, inverse**-0.5))


def _spring(ropes):
    """The least sideways stiffness of the ropes that go taut, from the work that a sway each way does on them."""
    chords = np.array([np.subtract(rope.top, rope.end) for rope in ropes])
    turns, lengths = np.radians(np.arange(0, 360, 5)), np.linalg.norm(chords, axis=1)
    stretches = (chords[:, :2] @ [np.cos(turns), np.sin(turns)] / lengths[:, None]).clip(0)
    return (np.array([rope.ea for rope in ropes]) / lengths @ stretches**2).min()


def goal_post(model, keys, truss, stage):
    half, mast, girder, screen = keys.tower_spacing / 2, truss("tower_truss", True), truss("beam_truss"), keys.screen
    bare = stage.name == "removed"
    panels = [each for each in keys.panel or [] if stage.first or not each.release_time]
    panels = [each for each in panels if not bare or each.removable is False]
    panels = [each for each in panels if not (stage.unhung and _is_screen(each))]
    screen_up, rides = not bare or screen.removable is False, keys.lowering == "beam"
    top = screen.top if bare else stage.top
    drop = screen.top - top if rides else 0
    beam = keys.beam_height - drop
    model.bars.append(Bar((-half, 0, beam), (half, 0, beam), girder, 2 * half, sleeved=True))
    if screen_up:
        if not (stage.unhung and _is_screen(screen)):
            _hang(model, screen, top, half, 0, beam, stage.moving)
        for load in keys.load or []:
            _weight(model, load, (load.offset, 0, beam))
    for panel in panels:
        if panel.place == "beam" and panel.top - drop > 0.05:
            _hang(model, panel, panel.top - drop, half, 0, beam, stage.moving and rides)
    joined = keys.base in (None, "outriggers") and keys.cross_truss
    if joined:
        model.bars.append(Bar((-half, 0, 0), (half, 0, 0), truss("base_truss"), 2 * half))
    length = max(beam * (2.1 if joined else _sway_k(mast, beam, girder, 2 * half)), keys.tower_height)
    for side, leg in ((-1, "left leg"), (1, "right leg")):
        x = side * half
        model.bars.append(Bar((x, 0, 0), (x, 0, keys.tower_height), mast, length, sleeve=(x, 0, beam)))
        _base(model, keys, truss, (x, 0, 0), [(0, -1), (0, 1)], None if joined else leg)
        _guy(model, keys, x, 0, [side], [-1, 1])
        for panel in panels:
            if panel.place in (leg, "both legs"):
                _on_mast(model, panel, x, mast)


def tower(model, keys, truss, stage):
    mast, tall, bare = truss("tower_truss", True), keys.tower_height, stage.name == "removed"
    flown, banner, head = None if bare else keys.flown, keys.banner, (0, 0, tall)
    _guy(model, keys, 0, 0, [-1, 1], [-1, 1])
    length = 2.1 * tall
    if keys.guys:
        at = keys.guys.height or tall
        length = _with_springs(mast, tall, length, at + 2.1 * (tall - at), _spring(model.ropes) * (at / tall) ** 4)
    model.bars.append(Bar((0, 0, 0), head, mast, length, chain=flown.weight if flown else 0))
    _base(model, keys, truss, (0, 0, 0), _CORNERS, None)
    if flown and not stage.unhung:
        hook, tie = (0, -flown.arm, tall), None
        arm = replace(mast, weight=0, moment=keys.head_moment or mast.moment)
        model.bars.append(Bar(head, hook, arm, flown.arm, windy=False))
        if flown.restraint == "guided" or (flown.restraint == "tied" and not stage.moving):
            tie = (0, -flown.arm, max(stage.top - flown.height, 1))
            model.link((0, 0, tie[2]), tie, mast)
        model.weights.append((hook, flown.weight))
        model.boxes.append(Box(flown.width, flown.depth, flown.height, stage.top, hook, tie))
        if not tie and stage.top - flown.height > _LANDED:
            size = (flown.width, flown.depth, flown.height)
            model.pendulums.append(Pendulum(hook, stage.top, *size, flown.weight, model.boxes[-1]))
        if flown.wind_rating:
            model.ratings.append((flown.wind_rating, stage.top))
    if banner and (stage.first or not banner.release_time) and (not bare or banner.removable is False):
        _on_mast(model, banner, 0, mast)
    for load in keys.load or []:
        if load.offset:
            model.link(head, (load.offset, 0, tall), mast)
        _weight(model, load, (load.offset, 0, tall))


def ground_stack(model, keys, truss, stage):
    screen, deck, post, base = keys.screen, keys.deck_height, truss("frame_truss", True), truss("frame_truss")
    y, top, bay = 0.25 + post.size / 2, deck + screen.height, screen.width / keys.frames
    places = [bay * (frame - (keys.frames - 1) / 2) for frame in range(keys.frames)]
    for x in places:
        toe, heel = (x, -keys.toe, deck), (x, keys.base_depth, deck)
        model.bars += [
            Bar(toe, heel, base, math.dist(toe, heel)),
            Bar((x, y, deck), (x, y, top), post, 2.1 * screen.height),
        ]
        if keys.brace_height:
            knee = (x, y, deck + keys.brace_height)
            brace = truss("tube_braces") if keys.tube_braces else base
            model.bars.append(Bar(heel, knee, brace, math.dist(heel, knee), pinned=True))
        model.feet += [Foot(at, (keys.foot_pad or 2) ** 2, base=("frame", x)) for at in (toe, heel)]
        _ballast(model, keys, keys.ballast_per_frame, (x, keys.ballast_at or keys.base_depth / 2, deck), (x, y, deck))
    rail = replace(base, ei_sideways=base.ei / 1000, gj=base.gj / 1000)
    for left, right in pairwise(places):
        model.link((left, y, top), (right, y, top), rail)
    if stage.first:
        rows = [[(x, y, z) for x in places] for z in np.linspace(top, deck, 5)]
        _face(model, screen, 0, top, rows, floor=deck, belly=_belly(screen))
        for row, eighths in zip(rows, (1, 2, 2, 2, 1), strict=True):
            model.raised += [((at[0], 0, deck), at, screen.weight / keys.frames * eighths / 8, True) for at in row]


def ground_support(model, keys, truss, stage):
    mast, girder, half, deck = truss("tower_truss", True), truss("beam_truss"), keys.width / 2, keys.deck_height
    ys = np.linspace(-keys.depth / 2, keys.depth / 2, keys.towers // 2).tolist()
    rows, lowered = dict(zip(_ROWS[keys.towers], ys, strict=True)), stage.name == "roof lowered"
    grid, bare = keys.lowered_height if lowered else keys.grid_height, lowered or stage.name == "removed"
    for z, crossings in [(grid, ys)] + ([(0, (ys[0], ys[-1]))] if keys.tied_bases else []):
        spans = [((-half, y, z), (half, y, z)) for y in crossings]
        spans += [((x, near, z), (x, far, z)) for x in (-half, half) for near, far in pairwise(ys)]
        model.bars += [Bar(*span, girder, math.dist(*span), sleeved=z > 0) for span in spans]

    for panel in keys.panel or []:
        if not bare or panel.removable is False:
            landed = stage.name == "screens lowered" and _is_screen(panel)
            top = min(panel.top, deck + panel.height) if landed else panel.top
            _hang(model, panel, top, half, rows[panel.beam], grid, stage.moving and _is_screen(panel), deck)
    blocked = _blocked_share(model.panels, half, grid, deck) > 0.5
    if stage.unhung:
        model.panels, model.weights, model.pendulums, model.ratings = [], [], [], []
        for panel in (each for each in keys.panel if not _is_screen(each)):
            _hang(model, panel, panel.top, half, rows[panel.beam], grid, False, deck)
    walls, closed = keys.wind_walls, False
    if walled := bool(walls) and not bare and (stage.first or not walls.release_time):
        closed = _is_closed(keys)
        _walls(model, walls, half, ys, grid, closed)
    if roof := keys.roof:
        seats = [[(x, y, grid) for x in np.linspace(-half, half, 9)] for y in ys]
        size = (keys.width + 2 * roof.overhang, keys.depth + 2 * roof.overhang, grid + girder.size / 2, roof.rise or 0)
        obstructed = walled or lowered or blocked or roof.blocked
        model.roof = Roof(roof.shape, *size, roof.closed_gables, obstructed, seats, closed)
        for row in (row for bay in pairwise(seats) for row in bay):
            model.weights += _spread(roof.weight / (len(ys) - 1) / 2, row)
        if roof.wind_rating:
            model.ratings.append((roof.wind_rating, size[2] + size[3]))
    if not lowered:
        for load in keys.load or []:
            _weight(model, load, (load.offset, rows[load.beam], grid))
        for y in ys:
            for eighths in (-3, -1, 1, 3):
                at = (keys.width * eighths / 8, y, grid)
                model.weights.append((at, keys.spread_load / len(ys) / 4))
                model.missing.append((at, (keys.missing_spread or 0) / len(ys) / 4))
                _lights(model, keys.spread_load / len(ys) / 4, at)

    bracing = None if lowered else keys.cross_bracing
    bays = [((-half, ys[-1]), (half, ys[-1]))] if bracing and "back" in bracing.faces else []
    if bracing and "sides" in bracing.faces:
        bays += [((x, near), (x, far)) for x in (-half, half) for near, far in pairwise(ys)]
    for one, other in bays + [bay[::-1] for bay in bays]:
        model.rope(bracing, (*one, grid), (*other, 0), anchored=False)
    for side, y in product((-1, 1), ys):
        _guy(model, keys, side * half, y, [side], {ys[0]: [-1], ys[-1]: [1]}.get(y, []))
    k = _sway_k(mast, grid, girder, max(keys.width, ys[1] - ys[0]))
    length = _stage_tower_length(keys, mast, grid, k, model.ropes)
    for side, y in product((-1, 1), ys):
        x = side * half
        model.bars.append(Bar((x, y, 0), (x, y, keys.tower_height), mast, length, sleeve=(x, y, grid)))
        group = None if keys.tied_bases else (x, y)
        if keys.base:
            _base(model, keys, truss, (x, y, 0), _CORNERS, group)
        else:
            model.feet.append(Foot((x, y, 0), (keys.base_pad or 4) ** 2, group))
            _ballast(model, keys, keys.ballast_per_tower, (x, y, 0), (x, y, 0))


def _stage_tower_length(keys, mast, grid, k, ropes):
    """K·L, by its cross bracing alone or with its guys too."""
    bracing = [rope for rope in ropes if rope.holds is None and keys.cross_bracing.faces == "sides and back"]
    guys = [rope for rope in ropes if rope.holds is not None and keys.guys.layout != "front and back"]
    lengths = [max(k * grid, keys.tower_height)]
    for holding in filter(None, (bracing, bracing + guys)):
        lowest = min(rope.top[2] for rope in holding)
        give = keys.towers / _spring(holding) + max(lowest - grid, 0) ** 3 / (3 * mast.ei)
        at = min(lowest, grid)
        held = max(at + k * (grid - at), keys.tower_height)
        lengths.append(_with_springs(mast, grid, lengths[0], held, (at / grid) ** 2 / give))
    return min(lengths)


def _blocked_share(panels, half, grid, deck):
    """Of the opening under the grid, seen from the front."""
    x, z = np.meshgrid(half * (np.arange(100) - 49.5) / 50, grid * (np.arange(100) + 0.5) / 100)
    hidden = z < deck
    for panel in panels:
        hidden |= (abs(x - panel.middle) < panel.width / 2) & (z < panel.top) & (z > panel.top - panel.height)
    return hidden.mean()


def _is_closed(keys):
    """Whether it is partially enclosed, by the code's tests of its openings."""
    walls, grid, around = keys.wind_walls, keys.grid_height, keys.width + 2 * keys.depth
    if not keys.roof or walls.sides != "back, left and right" or walls.openness >= 0.3:
        return False
    gaps = around * (grid - (walls.height or grid))
    return keys.width * grid > 1.1 * gaps and gaps <= (around * grid + keys.width * keys.depth) / 5


def _walls(model, walls, half, ys, grid, closed):
    height, depth = walls.height or grid, ys[-1] - ys[0]

    def wall(axis, width, plane, rows):
        more = {"plane": plane, "belly": walls.belly or 0.1, "outward": int(np.sign(plane)) if closed else 0}
        model.panels.append(Panel(axis, 0, width, height, grid, walls.openness, 0, rows, **more))

    if "back" in walls.sides:
        rows = [
            [(x, ys[-1], z) for x in np.linspace(-half, half, count)] for count, z in ((9, grid), (2, grid - height))
        ]
        wall(0, 2 * half, ys[-1], rows)
    for x in (-half, half) if "left" in walls.sides else ():
        eyes = np.unique(np.round([*np.linspace(ys[0], ys[-1], 9), *ys], 6))
        rows = [[(x, y, grid) for y in eyes], [(x, y, grid - height) for y in ys]]
        wall(1, depth, x, rows)
