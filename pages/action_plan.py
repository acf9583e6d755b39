"""Action plan: the ladder of triggers, and the limits that it stays inside."""

import streamlit as st

from pages.parts import blocks, charts, forms
from pages.parts.navigation import link
from pages.parts.shell import open_page
from reports import orders, tables

session = open_page("Action plan")
event, results = session.event, session.results
ladder, chart = st.columns([3, 2], gap="large")

with ladder:
    with st.container():
        for warning in orders.warnings(results):
            blocks.note(warning, "caution" if results.passes else "fail")
        blocks.cautions(results.cautions)
    st.subheader(f"The show stops at {event.display.limit(results.show_stops_at)} (anemometer gust)", anchor=False)
    blocks.aside("Every speed on this ladder is a 3-second gust on the site's anemometer.")
    if len(results.structures) > 1:
        blocks.aside("It serves the whole site, so some actions come earlier than their structure alone would need.")
    blocks.ladder(orders.ladder(results))
    if results.forecast_actions:
        st.subheader("On the forecast", anchor=False)
        blocks.aside("This work is too slow to wait for a gust.")
        blocks.grid(tables.forecast_actions(results))
    st.subheader("At every level", anchor=False)
    blocks.bullets(orders.standing_orders(results))

with chart:
    results_by_name = {result.name: result for result in results.structures}
    result = (
        results_by_name[st.selectbox("Structure", results_by_name)]
        if len(results_by_name) > 1
        else results.structures[0]
    )
    if len({state.screen_top for state in result.assessment.states} - {None}) > 1:
        st.subheader("Limit by height", anchor=False)
        charts.show(charts.limit_against_height(result, results.triggers), "limits")
    else:
        st.subheader("Limits", anchor=False)
        blocks.grid(tables.states(result))
    for line in (*result.plan.late, *result.plan.dropped):
        blocks.note(line)
    for heading, keys in forms.groups(event.plan).items():
        with st.expander(heading, expanded=heading == "People"):
            forms.fields(session, event.plan, ("plan",), keys, across=1)

link("documents", "Next: the documents")
