"""The event that this visitor has open. It lives in the store; only edits that were refused live here."""

from dataclasses import dataclass, field
from typing import Any

import streamlit as st

from operations import event_file
from operations.database import StoreError
from operations.event import Event
from operations.event_file import Changes
from operations.faults import EventError, Fault, KeyPath
from operations.store import Store, Stored


@dataclass
class Session:
    store: Store
    stored: Stored
    pending: dict[KeyPath, Any] = field(default_factory=dict)
    """Refused edits. They are tried again with each new one, since two keys may only fit once both have changed."""
    faults: tuple[Fault, ...] = ()

    @property
    def event(self) -> Event:
        return self.stored.event

    def refresh(self) -> None:
        """Pick up what another browser saved."""
        events = self.store.events() or [_add_example(self.store)]
        newest = next((stored for stored in events if stored.id == self.stored.id), None)
        if newest is None:
            self.open(events[0])
        elif newest.version != self.stored.version:
            self.stored = newest
            self.discard()

    def open(self, stored: Stored) -> None:
        self.stored = stored
        self.store.mark_opened(stored.id)
        self.discard()

    def discard(self) -> None:
        self.pending, self.faults = {}, ()

    def change(self, changes: Changes) -> None:
        """Save as much as makes a sound event."""
        wanted = self.pending | dict(changes)
        if faults := self._save(wanted):
            if self.pending and not self._save(changes):
                wanted = {path: value for path, value in self.pending.items() if path not in changes}
                faults = self._save(wanted)
            self.pending, self.faults = wanted if faults else {}, faults
        else:
            self.discard()

    def restructure(self, changes: Changes) -> None:
        """Add or remove whole tables. Refused edits go, as their paths may now point somewhere else."""
        self.discard()
        self.faults = self._save(changes)

    def _save(self, changes: Changes) -> tuple[Fault, ...]:
        try:
            self.stored = self.store.edit(self.stored.id, changes)
        except EventError as error:
            return error.faults
        except StoreError as error:
            return (Fault((), "", str(error)),)
        return ()


def _add_example(store: Store) -> Stored:
    return store.add(event_file.examples()[0])


def current() -> Session:
    if "session" not in st.session_state:
        store = Store()
        st.session_state["session"] = Session(store, next(iter(store.events()), None) or _add_example(store))
    session: Session = st.session_state["session"]
    session.refresh()
    return session
