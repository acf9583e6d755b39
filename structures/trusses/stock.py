"""The trusses that an event may name, and the section each gives a rig."""

import math
from dataclasses import dataclass
from functools import lru_cache
from typing import Literal

from structures.trusses import catalog
from structures.trusses.entry import Entry
from structures.trusses.section import LATTICE_STIFFNESS, REPETITIVE_USE, Section
from structures.trusses.truss import LOAD_FACTOR, Rating, Truss, rate
from wind.fields import FieldError, choose

Use = Literal["beam", "tower"]

_CHORD_SHARE = 0.8
"""The most of the Eurocode interaction that chord force may take in a frame. The rest is kept for shear."""
_TRIANGLE_SHEAR = 2 / 3
"""A sloping face takes a third of the sideways shear, on top of its share of the vertical."""


def _interaction_limits(rating: Rating) -> tuple[float, float]:
    """The share of the moment, and the shear, that satisfy the chord's interaction when both act in full."""
    if rating.interaction is None:
        return 1.0, math.inf
    used = rating.moment / rating.interaction.moment
    allowed = min(used, _CHORD_SHARE ** (1 / 1.3))
    shear = rating.interaction.shear * (1 - allowed**1.3) ** (1 / 1.7)
    # Shear in two planes bends a chord about both of its axes.
    return allowed / used, shear / math.sqrt(2) if rating.sideways_shear else shear


def section_of(truss: Truss, use: Use, repetitive: bool) -> Section:
    """Values that are safe in a linear check of axial load and moments, with each shear checked apart."""
    entry, profile = truss.entry, truss.profile
    rating = truss.ratings[-1]  # A frame restrains a flat beam no better than its widest spacing.
    factor = (REPETITIVE_USE if repetitive else 1.0) / LOAD_FACTOR[truss.basis]
    chord_share, most_shear = _interaction_limits(rating)
    moment_share = rating.tower_moment / rating.moment if use == "tower" else 1.0
    sideways_moment = rating.sideways_moment
    if use == "tower":
        sideways_moment = min(sideways_moment, rating.tower_moment * profile.sideways_lever / profile.lever)
    shear_share = _TRIANGLE_SHEAR if entry.shape == "triangular" and truss.has_lateral_capacity else 1.0

    reductions = [
        (truss.basis == "design resistance", f"Divided by {LOAD_FACTOR[truss.basis]} for use with real loads."),
        (repetitive, f"Multiplied by {REPETITIVE_USE} for repetitive use (ANSI E1.2)."),
        (chord_share < 1 or most_shear < rating.shear, "Cut so that full moment and full shear can act together."),
        (shear_share < 1, "Shear is cut by a third, as the sloping faces carry sideways shear too."),
    ]
    cautions = truss.cautions
    if use == "tower" and not entry.axial:
        cautions += ("No axial rating is published for it. Ours is worked out from the force in its chords.",)
    return Section(
        id=entry.id,
        name=entry.name,
        shape=entry.shape,
        depth=profile.depth,
        width=profile.width,
        weight=entry.weight,
        area=profile.area,
        inertia_major=LATTICE_STIFFNESS * profile.inertia,
        inertia_minor=(LATTICE_STIFFNESS if truss.has_lateral_capacity else 1.0) * profile.sideways_inertia,
        torsion_constant=profile.torsion_constant,
        axial=factor * chord_share * rating.axial,
        moment_major=factor * chord_share * moment_share * rating.moment,
        moment_minor=factor * chord_share * sideways_moment,
        shear_major=factor * min(shear_share * rating.shear, most_shear),
        shear_minor=factor * min(rating.sideways_shear, most_shear),
        modulus=truss.modulus,
        basis=" ".join((truss.description, *(sentence for applies, sentence in reductions if applies))),
        cautions=cautions,
        longest_span=truss.longest_span,
        tallest_tower=entry.tallest_tower,
    )


@dataclass(frozen=True)
class Stock:
    """The catalog and an event's own trusses. Hashable, so that results can be cached on it."""

    repetitive: bool = True
    own: tuple[Entry, ...] = ()

    def __post_init__(self) -> None:
        """Raises FieldError, with a path from the event, for an own truss that cannot be named or rated."""
        taken = dict.fromkeys(catalog.ids(), "a truss in the catalog")
        for index, entry in enumerate(self.own):
            if owner := taken.get(entry.id.lower()):
                message = f'"{entry.id}" is already the id of {owner}. Choose another, such as "my-{entry.id}".'
                raise FieldError(("truss", index, "id"), message)
            taken[entry.id.lower()] = "another truss in this event"
            try:
                rate(entry)
            except FieldError as error:
                raise FieldError(("truss", index, *error.path), str(error)) from None

    def names(self) -> dict[str, str]:
        """Each truss's name, by its id."""
        return {id: catalog.name(id) for id in catalog.ids()} | {entry.id: entry.name for entry in self.own}

    def truss(self, id: str) -> Truss:
        """Raises ValueError, with the nearest id, for an unknown truss."""
        own = {entry.id: entry for entry in self.own}
        id = choose(id, (*catalog.ids(), *own))
        return rate(own.get(id) or catalog.entry(id))

    def section(self, id: str, use: Use) -> Section:
        """Raises ValueError, with the nearest id, for an unknown truss."""
        return _section(self, id, use)


@lru_cache(maxsize=512)
def _section(stock: Stock, id: str, use: Use) -> Section:
    return section_of(stock.truss(id), use, stock.repetitive)
