"""Action plan: the ladder of triggers, and the limits that it stays inside."""

import streamlit as st

from operations.results import results_of
from pages.parts import blocks, charts, forms
from pages.parts.navigation import link
from pages.parts.shell import open_page
from reports import orders, tables

session = open_page("Action plan")
event, results = session.event, results_of(session.event)
ladder, chart = st.columns([3, 2], gap="large")

with ladder:
    for warning in orders.warnings(results):
        blocks.note(warning, "caution" if results.passes else "fail")
    st.subheader(f"The show stops at {event.display.limit(results.show_stops_at)} (anemometer gust)", anchor=False)
    blocks.aside("Every speed on this ladder is a 3-second gust on the site's anemometer.")
    blocks.ladder(orders.ladder(results))
    if results.forecast_actions:
        st.subheader("On the forecast", anchor=False)
        blocks.aside("This work is too slow to wait for a gust.")
        blocks.grid(tables.forecast_actions(results))
    st.subheader("At every level", anchor=False)
    blocks.bullets(orders.standing_orders(results))

with chart:
    for index, result in enumerate(results.structures):
        if result.assessment.states[0].screen_top is not None:
            st.subheader(f"{blocks.literal(result.name)}: limit by height", anchor=False)
            charts.show(charts.limit_against_height(result), f"limits/{index}")
        for line in result.plan.dropped:
            blocks.note(line)
    for heading, keys in forms.groups(event.plan).items():
        with st.expander(heading, expanded=heading == "People"):
            forms.fields(session, event.plan, ("plan",), keys, across=1)

link("documents", "Next: the documents")
