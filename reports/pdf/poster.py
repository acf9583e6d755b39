"""One page to post backstage."""

from operations.results import Results
from reports import orders, tables
from reports.levels import LOOKS
from reports.pdf.ladder import draw_ladder, ladder_height
from reports.pdf.sheet import Sheet
from reports.shapes import MUTED


def notices(sheet: Sheet, results: Results) -> None:
    for warning in orders.warnings(results):
        sheet.notice(warning, LOOKS["evacuate"].color)
    sheet.paragraph(tables.review_line(results.event), 8.5, color=MUTED)


def decider_line(results: Results) -> str:
    decider = results.event.decider
    return ", ".join(part for part in (decider.name, decider.role, decider.phone) if part) if decider else "Not named"


def write_poster(sheet: Sheet, results: Results) -> None:
    sheet.start_part("High Wind Action Plan")
    notices(sheet, results)
    sheet.paragraph(f"Who decides: {decider_line(results)}", 12, True)
    if shelter := results.event.plan.shelter:
        sheet.paragraph(f"Where people go: {shelter}", 12, True)
    notes = [
        f"Forecast of {at} (reference gust), {structure}: {action} Start {start}."
        for at, structure, action, _, start in tables.forecast_actions(results).rows
    ] + orders.standing_orders(results)

    def height(size: float) -> float:
        below = sum(sheet.height_of(note, sheet.epw - 12, size * 0.8) + 2 for note in notes)
        return ladder_height(sheet, results, size) + below + 14

    size = next((s for s in (14, 13, 12, 11.5, 11, 10.5, 10, 9, 8) if not sheet.will_page_break(height(s))), 9)
    draw_ladder(sheet, results, size)
    sheet.bullets(notes, size * 0.8)
