"""What a structure stands on, and the ballast that stands with it."""

import math
from dataclasses import replace
from typing import Annotated, Literal

from foundation.fields import AnyCase, Quantity, ask, number
from foundation.units import FOOT, POUND, PRESSURE, PSF, Display
from structures.frame.model import Point
from structures.rigs.friction import Friction
from structures.rigs.rig import Box, Weight

UNIT_WEIGHTS = {
    name: pounds * POUND / FOOT**3
    for name, pounds in (("water", 62.4), ("sand", 100), ("concrete", 145), ("steel", 490))
}
_FIRM_GROUND = 1500 * PSF
_SOILS = ("grass", "clay", "loam", "sand", "gravel")
_HIGHEST_BALLAST = 4 * FOOT
"""That of a tote. More ballast spreads out, and is not stacked."""
Material = Annotated[Literal["water", "sand", "concrete", "steel"], AnyCase()]


def ballast_box(force: float, material: str) -> Box:
    """What this weight shows to the wind as it stands on the ground: a cube, or a square stack as high as a tote."""
    volume = force / UNIT_WEIGHTS[material]
    height = min(volume ** (1 / 3), _HIGHEST_BALLAST)
    side = math.sqrt(volume / height)
    return Box(side, side, height, height)


class Ballasted(Friction):
    """The keys of anything that stands by its weight."""

    ground_slope: Annotated[float, number(0, 0.1)] = ask(
        "Ground slope",
        "Rise over run: 0.02 for a parking lot that falls 2%. Zero where every foot stands on a leveled pad.",
        default=0.0,
        group="Ground",
    )
    ballast_material: Material = ask(
        "Ballast is made of", "For the wind that it catches. Water is the bulkiest.", default="water", group="Ground"
    )


class Ground(Ballasted):
    """Those of a frame, whose feet are checked for bearing too."""

    allowable_bearing: Annotated[float, Quantity(PRESSURE, 100 * PSF, 100_000 * PSF)] = ask(
        "Allowable ground pressure", "The default suits firm ground.", default=_FIRM_GROUND, group="Ground"
    )

    @property
    def may_be_a_deck(self) -> bool:
        """Whether it may be weak and yet not give, as a garage floor or a plaza over a vault is."""
        is_soil = bool(self.surfaces) and self.surfaces[-1] in _SOILS
        return self.allowable_bearing < 0.99 * _FIRM_GROUND and not is_soil

    def ballast(self, force: float, at: Point, upright_top: Point) -> Weight:
        """Ballast that stands at a point of the base. Its wind acts on the upright that ends at `upright_top`."""
        if not force:
            return Weight("ballast", at, force, "ballast")
        box = ballast_box(force, self.ballast_material)
        bears_at = (*upright_top[:2], min(at[2] + box.height / 2, upright_top[2]))
        return Weight("ballast", at, force, "ballast", replace(box, top=at[2] + box.height, tied_to=bears_at), bears_at)

    def ballast_wind_assumption(self) -> str:
        return f"It catches wind as a box of {self.ballast_material}."

    def ground_assumptions(self, display: Display) -> list[str]:
        friction, source = self.friction_and_source
        lie = f"slopes by no more than {100 * self.ground_slope:g}%," if self.ground_slope else "is level"
        return [
            f"Friction is {friction:g}, {source}.",
            f"The ground {lie} and bears {display.show(self.allowable_bearing, PRESSURE)}.",
        ]
