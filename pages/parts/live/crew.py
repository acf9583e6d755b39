"""Setting up access: the passcode, and the crew's read-only links."""

import time
from functools import partial
from html import escape
from urllib.parse import urlsplit

import segno
import streamlit as st

from operations import access
from operations.addresses import site_addresses
from operations.database import Database
from pages.parts import blocks, door
from pages.parts.live import controls


def _live_urls(visit: door.Visit) -> list[str]:
    """The Live page as a phone would reach it. This computer's own name for itself is no use there."""
    here = urlsplit(st.context.url or "")
    if visit.private or not access.is_loopback(here.hostname):
        return [here.geturl()]
    port = f":{here.port}" if here.port else ""
    return [here._replace(netloc=address + port).geturl() for address in site_addresses()] or [here.geturl()]


def links(database: Database, visit: door.Visit) -> None:
    blocks.aside("A crew link shows the level, the orders and the chart, and can change nothing.")
    if visit.private:
        blocks.note("Phones cannot reach Stagewind yet. Start it with: stagewind --network", "caution")
    urls = _live_urls(visit)
    url = st.selectbox("This computer's address on the crew's network", urls) if len(urls) > 1 else urls[0]
    with st.container():
        for token, name in door.keys().links.items():
            link = f"{url}?{door.LINK_KEY}={token}"
            code = segno.make(link, error="m").png_data_uri(scale=6)
            with st.container(border=True):
                picture = f'<img alt="QR code of the crew link" width="240" src="{code}">'
                st.html(f'<b>{escape(name)}</b><br>{picture}<p class="sw-aside">{escape(link)}</p>')
                revoke = partial(access.revoke_link, database, token)
                st.button("Revoke", key=f"revoke/{token}", on_click=controls.attempt, args=("links", revoke))
    with st.form("new_link", clear_on_submit=True, border=False):
        st.text_input("Who the link is for", key="link_name", placeholder="Crew")
        add = ("links", lambda: access.add_link(database, st.session_state["link_name"]))
        st.form_submit_button("Make a crew link", on_click=controls.attempt, args=add)
    controls.outcome("links")


def passcode(database: Database, visit: door.Visit) -> None:
    def change() -> None:
        if st.session_state["new_passcode"] != st.session_state["new_passcode_again"]:
            raise access.Denied("The two passcodes differ. Type them again.")
        access.set_passcode(database, st.session_state["new_passcode"])
        door.take_pass(visit, access.new_pass(door.keys(), time.time()))

    blocks.aside("Once it is set, every browser is asked for it, on this computer too. A new one signs the others out.")
    with st.form("passcode_form", clear_on_submit=True, border=False):
        for label, key in (("New passcode", "new_passcode"), ("New passcode again", "new_passcode_again")):
            st.text_input(label, key=key, type="password")
        st.form_submit_button("Set the passcode", on_click=controls.attempt, args=("passcode", change, "It is set."))
    controls.outcome("passcode")
    if door.keys().passcode:
        st.button("Sign out", on_click=door.take_pass, args=(visit, ""))
