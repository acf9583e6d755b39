"""The pages, in order. A page's file name is its URL, which users may link to."""

from pathlib import Path

import streamlit as st
from streamlit.navigation.page import StreamlitPage

_FOLDER = Path(__file__).resolve().parent.parent
_PAGES = {
    "event": "Event",
    "site": "Site",
    "structures": "Structures",
    "action_plan": "Action plan",
    "live": "Live",
    "documents": "Documents",
    "trusses": "Trusses",
    "weather_history": "Weather history",
}


def page(name: str) -> StreamlitPage:
    # With no icon: Streamlit would make it the tab's icon too, and fetch that from the internet.
    return st.Page(_FOLDER / f"{name}.py", title=_PAGES[name], default=name == "event")


def navigation() -> StreamlitPage:
    st.session_state["has_navigation"] = True
    return st.navigation([page(name) for name in _PAGES if (_FOLDER / f"{name}.py").exists()], position="top")


def ensure_navigation() -> None:
    """On a fresh server, a link straight to a page runs it without `app.py`. This sends it back through."""
    if not st.session_state.get("has_navigation"):
        navigation()
        st.rerun()


def link(name: str, label: str) -> None:
    st.page_link(page(name), label=label, icon=":material/arrow_forward:")
