"""The less common keys, added at random to a plain rig."""

from tests.oracle.dice import feet, pounds

_STACKS = (
    ["steel", "grass"],
    ["steel", "asphalt"],
    ["aluminum", "rough concrete"],
    ["steel", "wood", "grass"],
    ["steel", "rubber", "asphalt"],
    ["concrete", "gravel"],
    ["concrete", "loam"],
)
_ANCHOR_STACKS = (
    ["plastic", "grass"],
    ["plastic", "concrete"],
    ["concrete", "asphalt"],
    ["concrete", "rough concrete"],
)
_OUTRIGGER_KEYS = ("base_truss", "outrigger", "foot_pad", "brace_height")


def add_options(dice, event):
    keys = event["structure"][0]
    event["factors"]["damping"] = dice.maybe(0.2, dice.choice([0.01, 0.04]))
    for truss in event["truss"]:
        truss["torsion_constant"] = dice.maybe(0.25, truss["torsion_constant"])
        truss["brace_diameter"] = dice.maybe(0.4, f"{dice.choice([0.63, 0.79, 1.25])} in")
        truss["solidity"] = dice.maybe(0.15, dice.choice([0.25, 0.3, 0.42]))
    keys["ground_slope"] = dice.maybe(0.25, dice.choice([0.01, 0.02, 0.04, 0.08]))
    keys["ballast_material"] = dice.maybe(0.5, dice.choice(["water", "concrete", "steel"]))
    _ground(dice, keys, _STACKS)
    _base(dice, keys)
    _payload(dice, keys)
    if "beam_truss" in keys:
        keys["sleeve_wheel_spacing"] = dice.maybe(0.5, f"{dice.randint(14, 40)} in")
        keys["sleeve_moment"] = dice.maybe(0.25, f"{dice.uniform(4, 30):.1f} kip·ft")
    if guys := keys.get("guys"):
        _anchors(dice, guys)
    if "roof" in keys and dice.random() < 0.15:
        keys["wind_walls"] = {"sides": "back, left and right", "openness": dice.choice([0, 0, 0.2])}
    for face in (keys.get("screen"), keys.get("wind_walls"), *keys.get("panel", [])):
        if face and face.get("type") != "screen":
            face["belly"] = dice.maybe(0.3, dice.choice([0.05, 0.2]))
    if guys and dice.random() < 0.15:
        guys["working_load"] = pounds(dice.uniform(270, 500))
    if keys["kind"] == "tower" and dice.random() < 0.1:
        keys["load"] = [
            {"name": name, "weight": pounds(dice.uniform(200, 400)), "offset": feet(offset)}
            for name, offset in (("left", -3), ("right", 3))
        ]
    return event


def add_base_under_a_grid(dice, keys):
    """Plates, a block or outriggers in place of a ground support's pads."""
    plates = {"base": "plates", "plate_size": feet(dice.length(3, 6)), "plate_depth": dice.maybe(0.3, "4 ft")}
    plates["plate_thickness"] = f"{dice.choice([0.5, 0.75, 1, 1.5])} in"
    block = {"base": "block", "block_width": feet(dice.length(3, 6)), "block_height": feet(dice.length(1, 3))}
    block["block_depth"] = dice.maybe(0.5, feet(dice.length(3, 6)))
    outriggers = {"base": "outriggers", "base_truss": "c", "outrigger": feet(dice.length(3, 5))}
    outriggers["brace_height"] = feet(dice.length(3, 5))
    keys |= {"base_pad": None} | dice.choice([plates, block, outriggers])


def _ground(dice, keys, stacks):
    if dice.random() < 0.25:
        keys |= {"surfaces": dice.choice(stacks), "friction_figures": dice.maybe(0.7, "ballast study")}


def _anchors(dice, guys):
    """Some are too light to be of use."""
    light = dice.random() < 0.3
    if "anchor_weight" in guys:
        _ground(dice, guys, _ANCHOR_STACKS)
        guys["anchor_material"] = "concrete" if guys["layout"] == "diagonal" else None
        if light:
            guys["anchor_weight"] = pounds(dice.uniform(100, 1000))
    elif light:
        guys["anchor_pull"] = pounds(dice.uniform(80, 500))


def _base(dice, keys):
    if keys.get("base") == "plates":
        keys["plate_depth"] = dice.maybe(0.4, feet(dice.length(3, 7)))
        keys["plate_material"] = dice.maybe(0.35, "aluminum")
    elif "outrigger" in keys and dice.random() < 0.2:
        keys |= dict.fromkeys(_OUTRIGGER_KEYS) | {"base": "block", "block_width": feet(dice.length(3, 7))}
        keys |= {"block_depth": dice.maybe(0.5, feet(dice.length(3, 7))), "block_height": feet(dice.length(1, 3))}
        keys["block_weight"] = dice.maybe(0.3, pounds(dice.uniform(1500, 9000)))
    if keys.get("brace_height") and dice.random() < 0.3:
        diameter, wall = dice.choice([(1.9, 0.145), (2, 0.125), (2, 0.25), (3, 0.188)])
        keys["tube_braces"] = {"diameter": f"{diameter} in", "wall": f"{wall} in"}


def _payload(dice, keys):
    def part_of(weight):
        return dice.maybe(0.3, pounds(int(dice.random() * float(weight.split()[0]))))

    for load in keys.get("load", []):
        load["least_weight"] = part_of(load["weight"])
    if "spread_load" in keys:
        keys["least_spread_load"] = part_of(keys["spread_load"])
