"""The SQLite file: where it lives, its transactions and its schema version.

Each numbered folder of `schema/` takes the database to that version. Never change one that has been released.
"""

import os
import sqlite3
from collections.abc import Iterator
from contextlib import AbstractContextManager, closing, contextmanager
from pathlib import Path

import platformdirs

_SCHEMA = Path(__file__).with_name("schema")
SCHEMA_VERSION = max(int(folder.name) for folder in _SCHEMA.iterdir() if folder.name.isdigit())


class StoreError(Exception):
    """The database could not be used. What it held is as it was."""


def home() -> Path:
    return Path(os.environ.get("STAGEWIND_HOME") or platformdirs.user_data_dir("stagewind", appauthor=False))


def _statements(version: int) -> Iterator[str]:
    """One at a time, since `executescript` would commit in the middle of a migration."""
    for path in sorted((_SCHEMA / str(version)).glob("*.sql")):
        statement = ""
        for line in path.read_text(encoding="utf-8").splitlines(keepends=True):
            statement += line
            if sqlite3.complete_statement(statement):
                yield statement
                statement = ""


class Database:
    """Holds no connection between calls, so any thread may use it."""

    def __init__(self, path: Path | None = None, patience: float = 10.0) -> None:
        """`patience` is how many seconds to wait for another writer."""
        self.path, self._patience = path or home() / "stagewind.sqlite3", patience
        with self.reading() as connection:
            if self._version(connection) == SCHEMA_VERSION:
                return
        with self.writing() as connection:
            for version in range(self._version(connection) + 1, SCHEMA_VERSION + 1):
                for statement in _statements(version):
                    connection.execute(statement)
                connection.execute(f"PRAGMA user_version = {version}")

    def _version(self, connection: sqlite3.Connection) -> int:
        version = int(connection.execute("PRAGMA user_version").fetchone()[0])
        if version > SCHEMA_VERSION:
            raise StoreError(f"{self.path} was written by a newer Stagewind. Update to open it.")
        return version

    @contextmanager
    def _transaction(self, begin: str) -> Iterator[sqlite3.Connection]:
        try:
            self.path.parent.mkdir(parents=True, exist_ok=True)
            with closing(sqlite3.connect(self.path, timeout=self._patience, isolation_level=None)) as connection:
                connection.execute("PRAGMA journal_mode = WAL")
                connection.execute(begin)
                yield connection
                connection.execute("COMMIT")
        except (sqlite3.Error, OSError) as error:
            raise StoreError(f"The database {self.path} could not be used ({error}). Nothing was changed.") from error

    def reading(self) -> AbstractContextManager[sqlite3.Connection]:
        """One consistent view, which never waits for a writer."""
        return self._transaction("BEGIN")

    def writing(self) -> AbstractContextManager[sqlite3.Connection]:
        """All of it is kept, or none."""
        return self._transaction("BEGIN IMMEDIATE")
