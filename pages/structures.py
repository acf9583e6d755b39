"""Structures: a form beside its sketch, its verdict and its working."""

import streamlit as st

from operations.results import structure_result
from pages.parts import answers, blocks, charts, forms
from pages.parts.navigation import link
from pages.parts.roster import pick_structure
from pages.parts.shell import open_page
from reports import tables
from reports.elevation import elevations

session = open_page("Structures")
index = pick_structure(session)
structure, path, display = session.event.structure[index], ("structure", index), session.event.display
result = structure_result(session.event, index)
answer, form = st.columns([6, 5], gap="large")

with form:
    groups = forms.groups(structure)
    forms.fields(session, structure, path, groups.pop(""), across=1)
    headings = structure.FORM_ORDER
    for tab, heading in zip(st.tabs(headings), headings, strict=True):
        with tab:
            forms.fields(session, structure, path, groups[heading])

with answer:
    answers.verdict(result)
    with st.container():
        for fix in result.verdict.fixes:
            blocks.note(fix if result.verdict.passes else f"Fix: {fix}")
        blocks.cautions(result.verdict.cautions)
    states = {tables.capital(state.name): state for state in result.plan.states}
    shown = st.segmented_control(
        "Show", states, default=next(iter(states)), required=True, label_visibility="collapsed"
    )
    state = states[shown]
    blocks.drawing(elevations(state.rig, display))

limits, view = st.columns([6, 5], gap="large")
with limits:
    st.subheader("What it holds", anchor=False)
    blocks.grid(tables.states(result))
    link("action_plan", "Next: the action plan")
with view:
    st.subheader("How hard the truss works", anchor=False)
    blocks.aside(
        f"{shown}, at {display.limit(result.assessment.limit(state).speed)} (reference gust) from the worst side."
    )
    charts.show(charts.rig_in_3d(state.rig, result.assessment.details(state), display), "rig")

fold = st.expander("The working", key="working", on_change="rerun")
if fold.open:
    with fold:
        answers.working(result, state)
