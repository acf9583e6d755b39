"""Every press on the Live page goes through here: access is checked first, and a refusal is shown where it happened."""

import time
from collections.abc import Callable

import streamlit as st

from operations.access import Denied
from operations.database import StoreError
from operations.live import post
from operations.live.memory import Refused
from operations.live.requests import Request
from pages.parts import blocks, door
from units import UnitError

_SHOWN_FOR, _DOUBLE_TAP = 12.0, 1.5


def attempt(place: str, work: Callable[[], object], done: str = "") -> None:
    try:
        door.current_visit().must_manage()
        work()
    except (Refused, Denied, StoreError, UnitError) as error:
        st.session_state["outcome"] = place, str(error), "fail", time.monotonic()
    else:
        st.session_state["outcome"] = place, done, "pass", time.monotonic()


def outcome(place: str) -> None:
    """Takes up no room until there is something to say, and moves no widget when there is."""
    where, words, tone, at = st.session_state.get("outcome", ("", "", "info", 0.0))
    if where == place and words and time.monotonic() - at < _SHOWN_FOR:
        blocks.note(words, tone)
    else:
        st.empty()


def who() -> str:
    visit = door.current_visit()
    visit.name = str(st.session_state.get("who", visit.name))
    return visit.name


def name_box() -> None:
    st.session_state.setdefault("who", door.current_visit().name)
    st.text_input("Your name, for the log", key="who", max_chars=80)
    who()
    door.keep_name(door.current_visit())


def request_button(label: str, place: str, key: str, request: Callable[[str], Request], primary: bool = False) -> None:
    """`request` is given the visitor's name, and goes to the watch or drill that `key` names."""

    def press() -> None:
        # The next button takes the place of the last, where the second half of a double tap would land.
        if primary and time.monotonic() - st.session_state.get(f"pressed/{place}", -_DOUBLE_TAP) < _DOUBLE_TAP:
            raise Refused("That came straight after another press. If it is done too, press again.")
        post.ask(request(who()), key)
        st.session_state[f"pressed/{place}"] = time.monotonic()

    st.button(
        blocks.literal(label),
        key=f"{place}/{key}/{label}",
        type="primary" if primary else "secondary",
        width="stretch",
        on_click=attempt,
        args=(place, press),
    )
