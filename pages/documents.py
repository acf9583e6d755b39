"""Documents: the PDFs, and the record of an engineer's review."""

from datetime import date

import streamlit as st

from operations.results import results_of
from pages.parts import blocks
from pages.parts.library import file_name
from pages.parts.shell import open_page
from reports import orders, tables
from reports.pdf.package import make_pdf

PARTS = {
    "poster": ("Poster", "One page to post backstage."),
    "operations": ("Operations plan", "For the fire department: the action plan, its basis and the check results."),
    "calculations": ("Calculations", "For the reviewing engineer: every check, step by step."),
}

session = open_page("Documents")
event, results = session.event, results_of(session.event)

for warning in orders.warnings(results):
    blocks.note(warning, "caution" if results.passes else "fail")


def download(label: str, parts: tuple[str, ...], name: str, primary: bool = False) -> None:
    st.download_button(
        label,
        lambda: make_pdf(results, parts).data,
        file_name(session, f"-{name}.pdf"),
        "application/pdf",
        icon=":material/download:",
        type="primary" if primary else "secondary",
        on_click="ignore",
    )


download("Download the PDF", tuple(PARTS), "wind-plan", primary=True)
blocks.aside("It holds all three parts. Or take one alone:")
for column, (part, (title, purpose)) in zip(st.columns(3), PARTS.items(), strict=True):
    with column.container(border=True, height="stretch"):
        st.subheader(title, anchor=False)
        blocks.aside(purpose)
        download(f"{title} only", (part,), part)
blocks.cautions(make_pdf(results, ("operations",)).warnings)

st.subheader("Engineer's review", anchor=False)
blocks.note(tables.review_line(event), "pass" if event.is_reviewed else "caution")
with st.expander("Record a review"), st.form("review", border=False):
    blocks.aside("Stagewind prepares plans and does not seal them. Any later change of input takes the review off.")
    review = {
        "engineer": st.text_input("Reviewing engineer"),
        "license": st.text_input("License and state"),
        "date": st.date_input("Date of review", date.today(), format="YYYY-MM-DD"),
        "fingerprint": event.fingerprint,
    }
    if st.form_submit_button("Record the review"):
        session.restructure({("review",): review})
        st.rerun()
