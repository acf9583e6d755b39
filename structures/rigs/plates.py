"""A base plate or a block under a tower, as four arms from the tower to its corners."""

import math
from dataclasses import dataclass, replace

from foundation.units import FOOT, KSI, POUND, PSF
from structures.rigs.rig import Rig
from structures.trusses.section import ALUMINUM_MODULUS, Section

_RIGID = 100
"""A block's arms are this many times as stiff as the tower."""
_SUBGRADE = 40 * 3
"""Per meter: the ground's modulus over its allowable pressure. Bowles' rule, with a factor of safety of 3."""
_HARD_GROUND = 100_000 * PSF
"""The allowable pressure of ground that does not give. Weaker soil would yield, which is the other loading."""


@dataclass(frozen=True)
class Metal:
    words: str
    unit_weight: float
    modulus: float
    stress: float
    """Allowable, on the plastic modulus."""


METALS = {
    "steel": Metal("A36 or S275 steel", 490 * POUND / FOOT**3, 29_000 * KSI, 36 * KSI / 1.67),  # AISC 360 F11
    "aluminum": Metal("unwelded 6061-T6 aluminum", 169 * POUND / FOOT**3, ALUMINUM_MODULUS, 35 * KSI / 1.65),  # ADM F.2
}


def plate_arm(tower: Section, width: float, depth: float, thickness: float, material: str) -> Section:
    """A quarter of the plate as a beam. It folds along a face of the tower, or across a corner if that takes less."""
    metal, arm, face = METALS[material], math.hypot(width, depth) / 2, min(tower.width, tower.depth)
    folds = [(depth, (width - face) / 2), (width, (depth - face) / 2)]  # The length of each, and the overhang past it.
    per_area, plastic = metal.unit_weight * thickness, metal.stress * thickness**2 / 4
    # Only the metal outside a fold relieves it, and not the eighth of the plate that the arm's own weight takes off.
    holds = [plastic * length / 2 / overhang + per_area * overhang * length / 4 for length, overhang in folds]
    holds.append(2 * plastic + per_area * 2 * min(overhang for _, overhang in folds) ** 2 / 3)
    corner_load = max(min(holds) - per_area * width * depth / 8, plastic / 100)
    inertia = min(length / 2 * thickness**3 / 12 * (arm / overhang) ** 3 for length, overhang in folds)
    side = min(width, depth)
    return replace(
        tower,
        name=f"{material.capitalize()} base plate",
        weight=per_area * width * depth / 4 / arm,
        modulus=metal.modulus,
        inertia_major=inertia,
        inertia_minor=max(tower.inertia_major, inertia),
        moment_major=corner_load * arm,
        moment_minor=metal.stress * thickness * side**2 / 16,
        axial=metal.stress * thickness * side / 2,
        shear_major=0.6 * metal.stress * thickness * side / 2,
        shear_minor=0.6 * metal.stress * thickness * side / 2,
    )


def block_arm(tower: Section) -> Section:
    """A rigid arm that weighs nothing."""
    return replace(tower, name="Block", weight=0.0, modulus=_RIGID * tower.modulus)


def with_ground(arm: Section, width: float, depth: float, allowable_bearing: float) -> Section:
    """The arm, softened by the give of the ground.

    The base rocks about its center onto two corners. A sixth of its area at each makes it as stiff as on an even bed.
    """
    spring, reach = _SUBGRADE * allowable_bearing * width * depth / 6, math.hypot(width, depth) / 2
    of_ground = spring * reach**3 / (3 * arm.modulus)
    return replace(arm, inertia_major=1 / (1 / arm.inertia_major + 1 / of_ground))


def on_hard_ground(rig: Rig) -> Rig:
    """The rig on ground that does not give, where its bases take more of the moment and its beams and guys less."""
    members = tuple(replace(each, section=each.on_hard_ground or each.section) for each in rig.members)
    loading = f"{rig.loading}, on hard ground" if rig.loading else "on hard ground"
    allowable = rig.allowable_bearing if rig.may_be_a_deck else _HARD_GROUND
    return replace(rig, members=members, allowable_bearing=allowable, loading=loading)
