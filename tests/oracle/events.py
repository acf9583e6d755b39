"""Seeded random events of one structure, as the keys of an event file. Most stand, and many are poor."""

from datetime import date

from tests.oracle.dice import Dice, feet, pounds
from tests.oracle.eurocode import ROUGHNESS
from tests.oracle.options import add_base_under_a_grid, add_options

KINDS = ("goal post", "tower", "ground stack", "ground support")
"""The kinds that the second program can build. A new kind of the product is not covered until it is added here."""
_STACKS = (
    ["steel", "rubber", "concrete"],
    ["steel", "rubber", "concrete"],
    ["steel", "wood", "concrete"],
    ["steel", "wood", "clay"],
    ["wood", "sand"],
    ["steel", "concrete"],
)
_RESTRAINTS = ("free", "tied", "guided")


def random_event(kind, seed):
    event, dice = add_options(Dice(f"options {kind} {seed}"), plain_event(kind, seed)), Dice(f"base {seed}")
    if kind == "ground support" and seed % 6 == 5:
        add_base_under_a_grid(dice, event["structure"][0])
    return _without_blanks(event)


def eurocode_event(kind, seed):
    """The same rig on a European site. Its anemometer is above the least height of any terrain."""
    event, dice = random_event(kind, seed), Dice(f"eurocode {kind} {seed}")
    annex = dice.choice([None, *ROUGHNESS])
    site = {"code": "EN 1991-1-4", "annex": annex, "terrain": dice.choice(list(ROUGHNESS[annex])), "exposure": None}
    site |= {"basic_speed": "27 m/s", "anemometer_height": feet(dice.length(50, 60))}
    if annex == "UK":
        site["shore_distance"] = dice.maybe(0.7, feet(10 ** dice.uniform(2.6, 5.4)))
        site["town_distance"] = dice.maybe(0.7 * (site["terrain"] == "town"), feet(10 ** dice.uniform(2.6, 4.4)))
    factors = event["factors"] | {"directionality": None, "gust_factor": None}
    return _without_blanks(event | {"site": event["site"] | site, "factors": factors})


CODES = {"asce": random_event, "eurocode": eurocode_event}
"""What makes a random event under each wind code."""


def plain_event(kind, seed):
    dice = Dice(f"{kind} {seed}")
    make = dict(zip(KINDS, (_goal_post, _tower, _ground_stack, _ground_support), strict=True))[kind]
    ground = {
        "surfaces": dice.maybe(0.9, dice.choice(_STACKS)),
        "friction": dice.maybe(0.15, round(dice.uniform(0.2, 0.8), 2)),
        "allowable_bearing": dice.maybe(0.4, f"{dice.randint(400, 3000)} psf"),
    }
    factors = {
        "directionality": dice.maybe(0.1, 1),
        "gust_factor": dice.maybe(0.1, 1.1),
        "stability": dice.maybe(0.1, dice.choice([1.2, 2])),
        "truss_solidity": dice.maybe(0.15, dice.choice([0.2, 0.45])),
        "repetitive_use": dice.maybe(0.1, False),
    }
    sizes = (16, 20.5, 30) if kind == "ground support" else (12, 16, 20.5)
    event = {"format": 1, "name": f"{kind} {seed}", "units": dice.choice(["us", "metric"]), "site": _site(dice)}
    event |= {"factors": factors, "truss": [_truss(dice, name, dice.choice(sizes)) for name in ("a", "b", "c")]}
    return _without_blanks(event | {"structure": [{"kind": kind, "name": kind} | ground | make(dice)]})


def _without_blanks(value):
    if isinstance(value, dict):
        return {key: _without_blanks(each) for key, each in value.items() if each is not None}
    return [_without_blanks(each) for each in value] if isinstance(value, list) else value


def _site(dice):
    tall = dice.choice([20, 80, 400])
    hill = {"shape": dice.choice(["hill", "ridge", "escarpment"]), "side": dice.choice(["upwind", "downwind"])}
    hill |= {
        "height": feet(tall),
        "half_length": feet(tall * dice.uniform(1, 6)),
        "distance": feet(dice.uniform(0, tall)),
    }
    return {
        "latitude": 40,
        "longitude": -100,
        "time_zone": "America/Chicago",
        "build": date(2027, 6, 1),
        "strike": date(2027, 6, 5),
        "code": f"ASCE 7-{dice.choice(['05', '10', '16', '22'])}",
        "basic_speed": "105 mph",
        "exposure": dice.choice("BCD"),
        "elevation": feet(dice.uniform(0, 6000)),
        "anemometer_height": feet(dice.length(8, 45)),
        "hill": dice.maybe(0.25, hill),
    }


def _truss(dice, name, inches):
    chord = dice.uniform(5, 11)
    moment = 2 * chord * (inches - 2) / 12
    return {
        "id": name,
        "name": name,
        "rated_by": "ratings",
        "basis": "allowable",
        "shape": "square",
        "sideways": "braced",
        "depth": f"{inches} in",
        "width": f"{inches} in",
        "weight": f"{dice.uniform(4, 12):.1f} lb/ft",
        "chord_diameter": "2 in",
        "chord_wall": f"{dice.choice([0.125, 0.188])} in",
        "torsion_constant": f"{dice.choice([1, 5, 30])} in⁴",
        "moment": f"{moment:.2f} kip·ft",
        "tower_moment": dice.maybe(0.3, f"{0.8 * moment:.2f} kip·ft"),
        "shear": f"{dice.uniform(1.5, 6):.2f} kip",
        "axial": f"{4 * chord:.2f} kip",
    }


def _face(dice, width, height, rigid):
    return {
        "type": "screen" if rigid else dice.choice(["scrim", "drape", "banner"]),
        "width": feet(width),
        "height": feet(height),
        "weight": pounds(width * height * (dice.uniform(3, 9) if rigid else 0.1)),
        "openness": dice.maybe(0.25, dice.choice([0.1, 0.25, 0.4, 0.75])),
        "wind_rating": dice.maybe(0.15, f"{dice.randint(25, 70)} mph"),
        "removable": dice.maybe(0.15, False),
    }


def _hanging(dice, span, beam, rigid):
    width, top = dice.length(4, min(span, 24) if rigid else span), beam + dice.choice([0, 0, 0.5, -1, -3])
    room = (span - width) / 2 - 0.01
    return _face(dice, width, dice.length(2, min(top, 14) if rigid else top), rigid) | {
        "top": feet(top),
        "offset": dice.maybe(0.5 * (room > 0), feet(dice.uniform(-room, room))),
        "restraint": dice.choice(_RESTRAINTS),
        "hang_points": dice.maybe(0.2, dice.randint(2, 5)),
    }


def _on_mast(dice, tall):
    top = dice.length(5, tall)
    return _face(dice, dice.length(2, 6), dice.length(2, top), False) | {"top": feet(top)} | _release(dice)


def _release(dice):
    return {"release_time": dice.maybe(0.4, "1 min")}


def _load(dice, index, offset, most):
    size = {"width": feet(dice.length(1, 4)), "height": feet(dice.length(1, 6)), "depth": dice.maybe(0.5, "1.5 ft")}
    return {"name": f"load {index}", "weight": dice.weight(most), "offset": feet(offset)} | (
        dice.maybe(0.8, size) or {}
    )


def _rope(dice):
    return {
        "rope_diameter": f"{dice.choice([0.25, 0.3125, 0.375, 0.5])} in",
        "working_load": dice.maybe(0.2, pounds(dice.uniform(800, 4000))),
        "pretension": dice.maybe(0.4, dice.weight(250)),
    }


def _guys(dice, tall):
    block = {"anchor_weight": pounds(dice.uniform(1000, 8000))}
    block |= dice.choice([{"surfaces": ["concrete", "concrete"]}, {"friction": 0.35}])
    return (dice.maybe(0.7, block) or {"anchor_pull": pounds(dice.uniform(600, 5000))}) | {
        "layout": dice.choice(["front and back", "all round", "diagonal"]),
        "reach": feet(tall * dice.uniform(0.5, 1.5)),
        "height": dice.maybe(0.4, feet(dice.length(0.4 * tall, tall))),
        **_rope(dice),
    }


def _head_blocks(dice):
    return {"head_block_moment": dice.maybe(0.25, f"{dice.uniform(2.5, 8):.1f} kip·ft")}


def _base(dice, tall, clear):
    plate = {"base": "plates", "plate_size": feet(dice.length(3, 7))}
    plate["plate_thickness"] = f"{dice.choice([0.375, 0.5, 0.75, 1, 1.5])} in"
    outriggers = {"base_truss": "c", "outrigger": feet(dice.length(3, 11)), "foot_pad": dice.maybe(0.3, "1.25 ft")}
    outriggers["brace_height"] = feet(dice.length(3, min(10, clear)))
    common = {"tower_truss": "a", "tower_height": feet(tall), "ballast_per_tower": dice.weight(5000)}
    return common | (dice.maybe(0.35, plate) or outriggers) | {"guys": dice.maybe(0.4, _guys(dice, tall))}


def _goal_post(dice):
    tall, span = dice.length(12, 34), dice.length(10, 36)
    beam = tall - dice.choice([0, 1, 2.5])

    def panel(index):
        place = dice.choice(["beam", "beam", "both legs", "left leg", "right leg"])
        keys = _hanging(dice, span, beam, dice.random() < 0.2) if place == "beam" else _on_mast(dice, tall)
        return keys | _release(dice) | {"name": f"panel {index}", "place": place}

    return (_base(dice, tall, beam - 2) | _head_blocks(dice)) | {
        "beam_truss": "b",
        "tower_spacing": feet(span),
        "beam_height": feet(beam),
        "cross_truss": dice.random() < 0.6,
        "lowering": dice.choice(["beam", "beam", "hoists", "none"]),
        "screen": _hanging(dice, span, beam, dice.random() < 0.7),
        "panel": dice.some(2, panel),
        "load": dice.some(2, lambda index: _load(dice, index, dice.length(-span / 2, span / 2), 600)),
    }


def _tower(dice):
    tall, depth = dice.length(12, 40), dice.length(1.5, 3)
    top = tall - dice.choice([0, 1, 2])
    flown = {"weight": pounds(dice.uniform(200, 1500)), "top": feet(top), "restraint": dice.choice(_RESTRAINTS)}
    flown |= {"width": feet(dice.length(2, 4.5)), "depth": feet(depth), "height": feet(dice.length(3, min(14, top)))}
    flown |= {"arm": feet(depth / 2 + dice.length(1, 2)), "wind_rating": dice.maybe(0.15, "45 mph")}
    return _base(dice, tall, tall) | {
        "flown": dice.maybe(0.7, flown),
        "lowering": dice.choice(["hoist", "hoist", "none"]),
        "head_moment": dice.maybe(0.2, f"{dice.uniform(4, 10):.1f} kip·ft"),
        "banner": dice.maybe(0.4, _on_mast(dice, tall)),
        "load": dice.some(2, lambda index: _load(dice, index, dice.choice([0, 0, -3, -1.5, 2]), 250)),
    }


def _ground_stack(dice):
    frames, height, depth = dice.randint(2, 7), dice.length(6, 20), dice.length(4, 14)
    return {
        "frame_truss": "a",
        "frames": frames,
        "screen": _face(dice, frames * dice.length(3, 8), height, dice.random() < 0.85),
        "base_depth": feet(depth),
        "toe": feet(dice.choice([0, 1, 2, 4])),
        "brace_height": dice.maybe(0.75, feet(dice.length(3, height))),
        "ballast_per_frame": dice.weight(4000),
        "ballast_at": dice.maybe(0.5, feet(dice.length(1, depth))),
        "deck_height": feet(dice.choice([0, 0, 0, 1, 4, 8])),
        "foot_pad": dice.maybe(0.3, "1.25 ft"),
    }


def _ground_support(dice):
    towers, width, grid = dice.choice([4, 4, 6, 6, 8]), dice.length(18, 44), dice.length(14, 30)
    depth, tall = (towers / 2 - 1) * dice.length(10, 26 - towers), grid + dice.choice([0, 2, 3])
    rows = {4: ["front", "back"], 6: ["front", "middle", "back"], 8: ["front", "second", "third", "back"]}[towers]
    shape, lowered = dice.choice(["pitched", "pitched", "sloped", "flat"]), dice.maybe(0.5, "8 ft")
    rise = {"pitched": width / 2 * dice.uniform(0.05, 0.7), "sloped": depth * dice.uniform(0.05, 0.35)}.get(shape)
    roof = {"shape": shape, "rise": rise and feet(rise), "weight": pounds(width * depth * dice.uniform(0.4, 1.5))}
    roof |= {"overhang": feet(dice.choice([0, 0, 1.5, 3])), "closed_gables": dice.random() < 0.7}
    roof |= {"blocked": dice.random() < 0.15, "wind_rating": dice.maybe(0.1, "60 mph")}
    walls = {"sides": dice.choice(["back", "left and right", "back, left and right"])}
    walls |= {"height": dice.maybe(0.5, feet(dice.length(6, grid))), "openness": dice.choice([0, 0, 0.2, 0.5])}
    bracing = {"faces": dice.choice(["sides", "back", "sides and back"])} | _rope(dice)

    def panel(index):
        keys = _hanging(dice, width, grid, dice.random() < 0.5) | ({"removable": None} if lowered else {})
        return keys | {"name": f"panel {index}", "beam": dice.choice(rows)}

    def load(index):
        return _load(dice, index, dice.length(-width / 2, width / 2), 900) | {"beam": dice.choice(rows)}

    return _head_blocks(dice) | {
        "tower_truss": "a",
        "beam_truss": "b",
        "towers": towers,
        "width": feet(width),
        "depth": feet(depth),
        "tower_height": feet(tall),
        "grid_height": feet(grid),
        "ballast_per_tower": dice.weight(9000),
        "base_pad": dice.maybe(0.3, "3 ft"),
        "tied_bases": dice.random() < 0.3,
        "roof": dice.maybe(0.85, roof),
        "wind_walls": dice.maybe(0.55, walls | _release(dice)),
        "panel": dice.some(2, panel),
        "load": dice.some(2, load),
        "spread_load": dice.weight(1500),
        "cross_bracing": dice.maybe(0.5, bracing),
        "guys": dice.maybe(0.5, _guys(dice, tall)),
        "screens_lower": dice.random() < 0.6,
        "deck_height": feet(dice.choice([0, 3, 5])),
        "lowered_height": lowered,
    }
