"""The trusses that an event may name, and the section each gives a rig."""

from dataclasses import dataclass, replace
from typing import Literal

from structures.trusses.section import LATTICE_STIFFNESS, REPETITIVE_USE, Section
from units import FOOT, INCH, KIP, POUND
from wind.fields import choose

Use = Literal["beam", "tower"]


def _applied(id: str, name: str, chord_area: float, axial: float, moment: float) -> Section:
    inertia = LATTICE_STIFFNESS * chord_area * (14.1 * INCH) ** 2
    return Section(
        id, name, "square", 16 * INCH, 16 * INCH, 7 * POUND / FOOT, 4 * chord_area, inertia, inertia, INCH**4,
        axial * KIP, moment * KIP * FOOT, moment * KIP * FOOT, 4.015 * KIP, 4.015 * KIP,
        basis="Clark-Reder 14.601.16. Weight, chord area and stiffness are inferred.",
    )  # fmt: skip


_CATALOG = {
    "applied-16": _applied("applied-16", "Applied Electronics 16 in box", 0.799 * INCH**2, 29.084, 17.087),
    "applied-16-tower": _applied(
        "applied-16-tower", "Applied Electronics 16 in tower", 1.068 * INCH**2, 38.948, 22.882
    ),
}


@dataclass(frozen=True)
class Stock:
    """Hashable, so that results can be cached on it."""

    repetitive: bool = True

    def names(self) -> dict[str, str]:
        """Each truss's name, by its id."""
        return {id: section.name for id, section in _CATALOG.items()}

    def section(self, id: str, use: Use) -> Section:
        """Raises ValueError, with the nearest id, for an unknown truss."""
        section = _CATALOG[choose(id, _CATALOG)]
        factor = REPETITIVE_USE if self.repetitive else 1.0
        capacities = ("axial", "moment_major", "moment_minor", "shear_major", "shear_minor")
        return replace(section, **{key: factor * getattr(section, key) for key in capacities})
