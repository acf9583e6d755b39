"""Events in SQLite. Every edit adds a version, and only text that reads as an event is ever stored."""

import sqlite3
from dataclasses import dataclass
from datetime import UTC, datetime

from operations import event_file
from operations.database import Database
from operations.event import Event


@dataclass(frozen=True)
class Stored:
    id: int
    version: int
    name: str
    text: str

    @property
    def event(self) -> Event:
        return event_file.parse(self.text)


def _now() -> str:
    return datetime.now(UTC).isoformat(timespec="microseconds")


class Store:
    def __init__(self, database: Database | None = None) -> None:
        self.database = database or Database()

    def events(self, deleted: bool = False) -> list[Stored]:
        """The one opened last comes first."""
        with self.database.reading() as database:
            rows = database.execute(
                """SELECT events.id, versions.id, name, text FROM events
                JOIN versions ON versions.id = (SELECT max(id) FROM versions WHERE event = events.id)
                WHERE deleted = ? ORDER BY opened_at DESC, events.id DESC""",
                (deleted,),
            )
            return [Stored(*row) for row in rows]

    def add(self, text: str) -> Stored:
        with self.database.writing() as database:
            id = database.execute("INSERT INTO events (opened_at) VALUES (?)", (_now(),)).lastrowid
            return _save(database, id or 0, text)

    def edit(self, id: int, changes: event_file.Changes) -> Stored:
        """Changes go onto the newest version, so two browsers that edit different keys keep both edits."""
        with self.database.writing() as database:
            newest = _newest(database, id)
            text = event_file.edit(newest.text, changes)
            return newest if text == newest.text else _save(database, id, text)

    def mark_opened(self, id: int) -> None:
        with self.database.writing() as database:
            database.execute("UPDATE events SET opened_at = ? WHERE id = ?", (_now(), id))

    def set_deleted(self, id: int, deleted: bool) -> None:
        with self.database.writing() as database:
            database.execute("UPDATE events SET deleted = ? WHERE id = ?", (deleted, id))


def _newest(database: sqlite3.Connection, id: int) -> Stored:
    query = "SELECT event, id, name, text FROM versions WHERE event = ? ORDER BY id DESC LIMIT 1"
    return Stored(*database.execute(query, (id,)).fetchone())


def _save(database: sqlite3.Connection, id: int, text: str) -> Stored:
    name = event_file.parse(text).name
    database.execute("INSERT INTO versions (event, name, text, saved_at) VALUES (?, ?, ?, ?)", (id, name, text, _now()))
    return _newest(database, id)
