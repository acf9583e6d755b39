"""Who this visitor is. It is asked afresh for each page, each refresh and each write, so a revocation bites at once."""

import json
import sqlite3
import time
from contextlib import AbstractContextManager
from dataclasses import dataclass, field
from pathlib import Path
from urllib.parse import quote, unquote

import streamlit as st

from operations import access
from operations.access import Keys, Role
from operations.database import Database, StoreError, home
from pages.parts import blocks

LINK_KEY = "crew"
_PASS_COOKIE, _NAME_COOKIE = "stagewind_pass", "stagewind_name"
_SIGNED_OUT = "You are no longer signed in, so nothing was changed."
_doorkeeper = access.Doorkeeper()
_last_read: dict[Path, Keys] = {}


def keys() -> Keys:
    """While the database cannot be read they cannot be changed either, so the last that were read still hold."""
    try:
        _last_read[home()] = Keys.read(Database())
    except StoreError:
        if home() not in _last_read:
            raise
    return _last_read[home()]


@dataclass
class Visit:
    private: bool
    address: str
    shown_pass: str = field(repr=False)
    name: str
    link: str = field(default="", repr=False)

    @property
    def role(self) -> Role:
        return keys().role(self.private, self.shown_pass, self.link)

    def must_manage(self) -> None:
        """For callbacks, which run before the page does."""
        if self.role != "manager":
            raise StoreError(_SIGNED_OUT)


class GuardedDatabase(Database):
    """The database as a page has it: it takes a write only while its visitor is a manager."""

    def __init__(self, visit: Visit) -> None:
        self._visit: Visit | None = None
        super().__init__()
        self._visit = visit

    def writing(self) -> AbstractContextManager[sqlite3.Connection]:
        if self._visit:
            self._visit.must_manage()
        return super().writing()


def current_visit() -> Visit:
    if "visit" not in st.session_state:
        context = st.context
        peer = context.ip_address if isinstance(context.ip_address, str) else None
        private = access.is_private(st.get_option("server.address"), peer, context.headers)
        kept, name = (str(dict(context.cookies).get(cookie, "")) for cookie in (_PASS_COOKIE, _NAME_COOKIE))
        kept = kept if access.is_current(kept, time.time()) else ""
        st.session_state["visit"] = Visit(private, peer or "", kept, unquote(name)[:80])
    visit: Visit = st.session_state["visit"]
    visit.link = st.query_params.get(LINK_KEY, visit.link)
    return visit


def _keep_cookie(cookie: str, value: str) -> None:
    """So that a phone which has slept or reloaded carries on where it was."""
    setting = f"{cookie}={quote(value)}; path=/; SameSite=Strict; max-age={int(access.PASS_LASTS) if value else 0}"
    secure = '(location.protocol == "https:" ? "; Secure" : "")'
    script = f"<script>document.cookie = {json.dumps(setting)} + {secure};</script>"
    st.html(f'<span class="sw-unseen"></span>{script}', unsafe_allow_javascript=True)


def keep_pass(visit: Visit) -> None:
    if "pass_changed" in st.session_state:
        _keep_cookie(_PASS_COOKIE, visit.shown_pass)


def keep_name(visit: Visit) -> None:
    _keep_cookie(_NAME_COOKIE, visit.name)


def take_pass(visit: Visit, shown_pass: str) -> None:
    visit.shown_pass, st.session_state["pass_changed"] = shown_pass, True


def _sign_in(visit: Visit) -> None:
    try:
        take_pass(visit, _doorkeeper.sign_in(keys(), st.session_state["passcode"], visit.address, time.time()))
    except (access.Denied, StoreError) as error:
        st.session_state["sign_in_fault"] = str(error)


def sign_in_form(visit: Visit) -> None:
    if not keys().passcode:
        blocks.note(
            "No passcode has been set, so nobody can sign in from here. "
            "On the computer that runs Stagewind, set one with the command: stagewind passcode"
        )
        return
    with st.form("sign_in", clear_on_submit=True, border=False, width=420):
        st.text_input("Passcode", type="password", key="passcode", autocomplete="current-password")
        st.form_submit_button("Sign in", type="primary", on_click=_sign_in, args=(visit,))
    if fault := st.session_state.pop("sign_in_fault", ""):
        blocks.note(fault, "fail")
