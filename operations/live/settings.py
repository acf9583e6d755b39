"""Sources and alert destinations. They belong to this computer and may hold secrets, so no event file has them."""

import json
import logging
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any

from pydantic import ValidationError

from operations.database import Database
from operations.faults import explain
from operations.live.memory import Refused
from operations.live.watch import HANDHELD
from wind.feeds.source import Source
from wind.feeds.sources import sources

if TYPE_CHECKING:
    from apprise import Apprise

_LONGEST_NAME = 60


@dataclass(frozen=True)
class SavedSource:
    name: str
    kind: str
    settings: dict[str, Any] = field(repr=False)
    enabled: bool = True

    def build(self) -> Source:
        if self.kind not in sources():
            raise Refused(f'"{self.kind}" is not a kind of source. Use one of: {", ".join(sources())}.')
        kind = sources()[self.kind]
        try:
            return kind.model_validate(self.settings)
        except ValidationError as error:
            titles = {key: declared.title for key, declared in kind.model_fields.items()}
            faults = explain(error, self.settings).faults
            raise Refused(
                " ".join(f"{titles.get(each.field, each.field)}: {each.message}" for each in faults)
            ) from None


def _name(typed: str, taken: list[str]) -> str:
    name = " ".join(typed.split())
    if not 0 < len(name) <= _LONGEST_NAME or not name.isprintable():
        raise Refused(f"Name: type one of up to {_LONGEST_NAME} characters.")
    if name.casefold() in (each.casefold() for each in taken):
        raise Refused(f'Name: "{name}" is taken. Use another.')
    return name


def saved_sources(database: Database) -> list[SavedSource]:
    with database.reading() as connection:
        rows = connection.execute("SELECT name, kind, settings, enabled FROM watch_sources ORDER BY rowid")
        return [SavedSource(name, kind, json.loads(text), bool(enabled)) for name, kind, text, enabled in rows]


def add_source(database: Database, source: SavedSource) -> None:
    name = _name(source.name, [HANDHELD, *(each.name for each in saved_sources(database))])
    source.build()
    with database.writing() as connection:
        row = name, source.kind, json.dumps(source.settings), source.enabled
        connection.execute("INSERT INTO watch_sources VALUES (?, ?, ?, ?)", row)


def change_source(database: Database, source: SavedSource) -> None:
    if source.enabled:
        source.build()
    with database.writing() as connection:
        row = json.dumps(source.settings), source.enabled, source.name
        connection.execute("UPDATE watch_sources SET settings = ?, enabled = ? WHERE name = ?", row)


def remove_source(database: Database, name: str) -> None:
    with database.writing() as connection:
        connection.execute("DELETE FROM watch_sources WHERE name = ?", (name,))


def notifier(url: str) -> "Apprise | None":
    """None for an address that Apprise cannot use."""
    import apprise  # It takes a second or two to load, and most commands never need it.

    logging.getLogger("apprise").disabled = True  # Its messages can quote the address, and so a password.
    service = apprise.Apprise()
    return service if service.add(url) else None


def destinations(database: Database) -> dict[str, str]:
    """Apprise addresses by name."""
    with database.reading() as connection:
        return dict(connection.execute("SELECT name, url FROM alert_destinations ORDER BY rowid"))


def add_destination(database: Database, name: str, url: str) -> None:
    name = _name(name, list(destinations(database)))
    if not notifier(url.strip()):
        raise Refused(
            "Address: Apprise does not know this one. Write it like ntfy://host/topic, "
            "mailto://user:password@example.com, or json://host/path for a webhook."
        )
    with database.writing() as connection:
        connection.execute("INSERT INTO alert_destinations VALUES (?, ?)", (name, url.strip()))


def remove_destination(database: Database, name: str) -> None:
    with database.writing() as connection:
        connection.execute("DELETE FROM alert_destinations WHERE name = ?", (name,))
