"""What every page starts with."""

from pathlib import Path

import streamlit as st

from operations.database import StoreError
from operations.faults import EventError
from pages.parts import blocks
from pages.parts.navigation import ensure_navigation
from pages.parts.session import Session, current


def open_page(title: str) -> Session:
    ensure_navigation()
    st.set_page_config(f"{title} · Stagewind", "🌬️", layout="wide")
    st.html(Path(__file__).with_name("style.css"))
    try:
        session = current()
        name = session.event.name
    except (StoreError, EventError) as error:
        blocks.note(str(error), "fail")
        st.stop()
    st.title(title, anchor=False)
    blocks.aside(name)
    with st.container():  # Always there, so that a fault appearing does not move the widget being typed in.
        if session.faults:
            lines = [str(fault) for fault in session.faults]
            blocks.card("Not saved", [*lines, "The results still show the last good values."], "fail")
            st.button("Discard the unsaved change", on_click=session.discard)
    return session
