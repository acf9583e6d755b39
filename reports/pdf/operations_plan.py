"""The operations plan, for the fire department."""

from operations.results import Results, StructureResult
from reports import orders, tables
from reports.elevation import elevations
from reports.levels import LOOKS
from reports.pdf.ladder import draw_ladder
from reports.pdf.poster import decider_line, notices
from reports.pdf.sheet import Sheet
from reports.tables import Grid


def write_operations_plan(sheet: Sheet, results: Results) -> None:
    event = results.event
    sheet.start_part("Operations plan")
    notices(sheet, results)
    facts = (
        ("Place", tables.place(results)),
        ("Dates", tables.dates(results)),
        ("Who decides", decider_line(results)),
        ("The show stops at", f"{event.display.limit(results.show_stops_at)} (anemometer gust), or on a storm warning"),
        ("Where people go", event.plan.shelter or "Not named"),
    )
    sheet.grid(Grid((), facts, (1, 4)), 10)
    sheet.heading("High Wind Action Plan")
    draw_ladder(sheet, results, 9)
    if results.forecast_actions:
        sheet.heading("On the forecast", 2)
        sheet.paragraph("This work is too slow to wait for a gust. Start it ahead of the forecast wind.")
        sheet.grid(tables.forecast_actions(results))
    sheet.heading("At every level", 2)
    sheet.bullets(orders.standing_orders(results))
    if event.contact:
        sheet.heading("Contacts", 2)
        sheet.grid(tables.contacts(results))

    sheet.heading("Basis", keep=140)
    sheet.grid(tables.basis(results))
    sheet.grid(Grid((), tables.THREE_SPEEDS, (1, 4)))
    sheet.bullets([f"Override: {line}" for line in results.overrides] + [f"Caution: {c}" for c in results.cautions])
    for result in results.structures:
        _structure(sheet, result)


def _structure(sheet: Sheet, result: StructureResult) -> None:
    assessment, verdict, display = result.assessment, result.verdict, result.assessment.display
    trim = assessment.states[0]
    sheet.heading(f"{result.name} ({assessment.structure.kind})", keep=340)
    word, color = ("PASS", LOOKS["normal"].color) if verdict.passes else ("FAIL", LOOKS["evacuate"].color)
    sheet.notice(f"{word}. {' '.join(verdict.reasons)}", color)
    sheet.paragraph(" ".join((verdict.headline, *(() if verdict.passes else verdict.fixes))))
    sheet.bullets(f"Caution: {caution}" for caution in verdict.cautions)
    sheet.figure(elevations(trim.rig, display), 0.62)
    sheet.heading("Limits", 2)
    sheet.grid(tables.states(result))
    sheet.bullets(result.plan.dropped)
    at_limit = f"{assessment.structure.AT_TRIM}, at {display.limit(assessment.limit(trim).speed)} (reference gust)"
    sheet.heading(f"Checks {at_limit}", 2)
    sheet.grid(tables.checks(assessment.details(trim).checks, display))
    if assessment.details(trim).reactions:
        sheet.heading(f"Support reactions {at_limit}", 2)
        sheet.grid(tables.reactions(assessment.details(trim), display))
    sheet.heading("What this rests on", 2)
    sheet.bullets(result.assumptions)
