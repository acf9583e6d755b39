"""What every kind of structure provides."""

from abc import abstractmethod
from dataclasses import replace
from typing import Annotated, ClassVar, Self

from structures.rig import State
from structures.trusses.section import Section
from structures.trusses.stock import Stock, Use
from units import Display
from wind.fields import FieldError, Line, Name, Table, ask


class TrussChoice:
    """Marks a key that holds a truss's id, so that a form can offer the stock."""


TrussId = Annotated[Line, TrussChoice]


class Structure(Table):
    """A `[[structure]]` table. A subclass in `kinds/` is a kind."""

    KIND: ClassVar[str]
    FORM_ORDER: ClassVar[tuple[str, ...]]
    """The groups of its form."""
    BALLAST_KEY: ClassVar[str]
    BALLAST_PLACE: ClassVar[str]
    """To follow a weight: "at the base of each tower"."""

    kind: str
    name: Name = ask("Name")

    @abstractmethod
    def states(self, stock: Stock, display: Display) -> tuple[State, ...]:
        """Show trim first. Raises FieldError where the keys cannot be built together."""

    @abstractmethod
    def assumptions(self, display: Display) -> list[str]:
        """What the results rest on, and the crew must make true."""

    @abstractmethod
    def cautions(self, display: Display) -> list[str]:
        """Where the input leaves doubt."""

    @property
    def ballast(self) -> float:
        return float(getattr(self, self.BALLAST_KEY))

    def with_ballast(self, weight: float) -> Self:
        return self.model_copy(update={self.BALLAST_KEY: weight})

    def section(self, key: str, use: Use, stock: Stock) -> Section:
        try:
            section = stock.section(getattr(self, key), use)
        except ValueError as error:
            raise FieldError(key, str(error)) from None
        return _weaker_way_round(section) if use == "tower" else section


def _weaker_way_round(section: Section) -> Section:
    """Nothing says which way an upright truss is turned."""
    moment = min(section.moment_major, section.moment_minor)
    shear = min(section.shear_major, section.shear_minor)
    inertia = min(section.inertia_major, section.inertia_minor)
    return replace(
        section,
        moment_major=moment,
        moment_minor=moment,
        shear_major=shear,
        shear_minor=shear,
        inertia_major=inertia,
        inertia_minor=inertia,
    )
