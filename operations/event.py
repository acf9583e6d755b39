"""The tables of an event file."""

import hashlib
import json
from functools import cached_property
from typing import Annotated, Any, Literal, Self

from pydantic import PlainValidator, ValidationInfo, model_validator

from operations.marks import Mark
from operations.paperwork import Paperwork
from structures.factors import Factors
from structures.kinds import kinds
from structures.structure import Count, Structure, states_of
from structures.trusses.entry import OwnTruss
from structures.trusses.stock import Stock
from units import MINUTE, MPH, POUND, SPEED, TIME, WEIGHT, Display, SpeedUnit, System
from wind.fields import AnyCase, FieldError, Line, Name, Quantity, Switch, Table, ask, choose, number
from wind.site import Day, Site

FORMAT = 1
MOST_STRUCTURES = 100


class Contact(Table):
    NOUN = "a contact"
    STARTER = 'role = "Stage manager"'

    role: Name = ask("Role")
    name: Line = ask("Name", default="")
    phone: Line = ask("Phone or radio", default="")
    decides: Switch = ask(
        "Decides when the show stops",
        "One person, on site from the start of build to the end of strike.",
        default=False,
    )


class BallastItem(Table):
    NOUN = "ballast that you have"
    STARTER = 'name = "stage weight"\nweight = "28 lb"\ncount = 20'

    name: Name = ask("Name")
    weight: Annotated[float, Quantity(WEIGHT, POUND, 50_000 * POUND)] = ask("Weight of one", "Weigh one if unsure.")
    count: Annotated[int, Count(1, 10_000)] | None = ask("How many", "Left empty, as many as it takes.", default=None)


class PlanRules(Table):
    margin: Annotated[float, number(0.02, 0.5)] = ask(
        "Margin", "The share of a limit by which each action comes before it.", default=0.1, group="Triggers"
    )
    standby_share: Annotated[float, number(0.3, 0.9)] = ask(
        "Standby", "As a share of the first limit.", default=2 / 3, group="Triggers"
    )
    least_gust: Annotated[float, Quantity(SPEED, 10 * MPH, 100 * MPH)] = ask(
        "Least gust to plan around",
        "A structure fails if show trim holds less than this reference gust.",
        default=20 * MPH,
        group="Triggers",
    )
    fall_zone: Annotated[float, number(1, 5)] = ask(
        "Fall zone", "As a multiple of each structure's height.", default=1.5, group="Triggers"
    )
    action_time: Annotated[float, Quantity(TIME, 0.5 * MINUTE, 30 * MINUTE)] = ask(
        "Action time",
        "Work that takes longer is done on the forecast, not on a gust.",
        default=5 * MINUTE,
        group="Times",
    )
    muster_time: Annotated[float, Quantity(TIME, 0, 60 * MINUTE)] = ask(
        "Time to muster", "For a crew on standby to be at the controls.", default=MINUTE, group="Times"
    )
    clear_time: Annotated[float, Quantity(TIME, 0, 60 * MINUTE)] = ask(
        "Time to clear the ground beneath", default=MINUTE / 2, group="Times"
    )
    shelter: Line = ask("Where people go", "The shelter, and the way to it.", default="", group="People")
    crew_signal: Line = ask("How the crew is told", default="Radio", group="People")
    public_signal: Line = ask("How the public is told", default="PA announcement and stewards", group="People")


class Review(Table):
    engineer: Name = ask("Reviewing engineer")
    license: Name = ask("License and state")
    date: Day = ask("Date of review")
    fingerprint: Line = ask("Fingerprint of the input that was reviewed")


def _structure(typed: Any, info: ValidationInfo) -> Structure:
    if not isinstance(typed, dict):
        raise ValueError("must be a table. Start each one with [[structure]].")
    if "kind" not in typed:
        raise FieldError("kind", f"is missing. Add one of: {', '.join(kinds())}.")
    try:
        kind = choose(typed["kind"], kinds())
    except ValueError as error:
        raise FieldError("kind", str(error)) from None
    return kinds()[kind].model_validate(typed | {"kind": kind}, context=info.context)


class Reader(Table):
    """The keys that say how everything else is shown."""

    units: Annotated[System, AnyCase()] = ask("Units", default="us")
    speed_unit: Annotated[SpeedUnit, AnyCase()] | None = ask(
        "Wind speed unit", "Match the anemometer. Left empty, it is mph or km/h, by the units.", default=None
    )

    @property
    def display(self) -> Display:
        return Display(self.units, self.speed_unit)


class Event(Reader):
    format: Literal[1]
    name: Name = ask("Event name")
    site: Site
    structure: tuple[Annotated[Structure, PlainValidator(_structure)], ...] = ask(
        "Structures", min_length=1, max_length=MOST_STRUCTURES
    )
    truss: tuple[OwnTruss, ...] = ask("Your own trusses", default=(), max_length=50)
    contact: tuple[Contact, ...] = ask("Contacts", default=(), max_length=50)
    mark: tuple[Mark, ...] = ask("Marks on the site", default=(), max_length=200)
    ballast_item: tuple[BallastItem, ...] = ask("Ballast that you have", default=(), max_length=30)
    plan: PlanRules = PlanRules()
    factors: Factors = Factors()
    paperwork: Paperwork = Paperwork()
    review: Review | None = None

    @model_validator(mode="after")
    def _fits_together(self) -> Self:
        names, stock = [structure.name.casefold() for structure in self.structure], self.stock
        for index, structure in enumerate(self.structure):
            if names[index] in names[:index]:
                raise FieldError(("structure", index, "name"), "is used twice. Give each structure its own name.")
            try:
                states_of(structure.unplaced(), stock, self.display)
            except FieldError as error:
                raise FieldError(("structure", index, *error.path), str(error)) from None
        deciders = [index for index, contact in enumerate(self.contact) if contact.decides]
        if len(deciders) > 1:
            raise FieldError(("contact", deciders[1], "decides"), "is set twice. One person decides: turn one off.")
        return self

    @property
    def stock(self) -> Stock:
        return Stock(self.factors.repetitive_use, self.truss)

    @property
    def decider(self) -> Contact | None:
        return next((contact for contact in self.contact if contact.decides), None)

    @cached_property
    def fingerprint(self) -> str:
        """Of every input but the review. Keys at their default are left out, so a release that adds one keeps it."""
        inputs = _inputs(self)
        inputs.pop("review", None)
        return hashlib.sha256(json.dumps(inputs, sort_keys=True).encode()).hexdigest()[:10]

    @property
    def is_reviewed(self) -> bool:
        return self.review is not None and self.review.fingerprint == self.fingerprint


def _inputs(value: Any) -> Any:
    if isinstance(value, Table):
        fields = type(value).model_fields
        pairs = ((key, _inputs(getattr(value, key)), field) for key, field in fields.items())
        return {key: item for key, item, field in pairs if field.is_required() or item != _inputs(field.default)}
    if isinstance(value, tuple):
        return [_inputs(item) for item in value]
    return f"{value:.9g}" if isinstance(value, float) else str(value)
