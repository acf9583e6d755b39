"""The calculations, for the reviewing engineer: every check record with its working."""

from operations.results import Results, StructureResult
from reports import tables
from reports.pdf.poster import notices
from reports.pdf.sheet import Sheet
from reports.shapes import MUTED
from structures.rig import State
from units import SPEED, Display
from wind.working import Step


def write_calculations(sheet: Sheet, results: Results) -> None:
    display = results.event.display
    sheet.start_part("Calculations")
    notices(sheet, results)
    sheet.heading("Basis")
    sheet.grid(tables.basis(results))
    sheet.heading("Overrides", 2, keep=20)
    sheet.bullets(results.overrides or ["None. Every factor is at its default."])
    sheet.heading("Required speed", 2)
    sheet.grid(tables.steps(results.event.site.required_steps(), display))
    sheet.bullets(f"Caution: {caution}" for caution in results.cautions)
    for result in results.structures:
        sheet.heading(f"{result.name}: {'pass' if result.verdict.passes else 'FAIL'}", keep=120)
        sheet.bullets(
            [*result.verdict.reasons, *result.assumptions, *(f"Caution: {c}" for c in result.verdict.cautions)]
        )
        sheet.grid(tables.limits_by_check(result))
        for state in result.plan.states:
            _state(sheet, result, state)


def _state(sheet: Sheet, result: StructureResult, state: State) -> None:
    assessment, display = result.assessment, result.assessment.display
    details, limit = assessment.details(state), assessment.limit(state)
    gust = display.show(limit.speed, SPEED, 1, "down")
    sheet.heading(f"{tables.capital(state.name)}, at its limit of {gust} (reference gust)", 2, keep=120)
    if limit.cause:
        sheet.paragraph(f"Beyond this {limit.cause.failure} ({limit.key}; {limit.cause.check.case}).")
    sheet.grid(tables.checks(details.checks, display))
    for part in details.wind:
        _working(sheet, f"Wind on the {part.part}", part.clause, part.steps, display)
    for check in details.checks:
        title = f"{check.title}: ratio {tables.ratio_text(check.ratio)}"
        _working(sheet, title, f"{check.clause}. {tables.capital(check.case)}", check.steps, display)


def _working(sheet: Sheet, title: str, clause: str, steps: tuple[Step, ...], display: Display) -> None:
    """The givens run on as one paragraph, and each formula has a line of its own."""
    sheet.heading(title, 3, keep=45)
    givens = "; ".join(f"{step.line(display)} ({step.label})" for step in steps if not step.expression)
    sheet.paragraph(f"{clause}. {givens}".strip(), 7.5, color=MUTED)
    sheet.grid(tables.steps((step for step in steps if step.expression), display), 8)
