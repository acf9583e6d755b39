"""Binds the parts into one PDF."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from datetime import datetime
from zoneinfo import ZoneInfo

from operations.results import Results
from reports.pdf.calculations import write_calculations
from reports.pdf.operations_plan import write_operations_plan
from reports.pdf.poster import write_poster
from reports.pdf.sheet import Sheet

PARTS: dict[str, Callable[[Sheet, Results], None]] = {
    "poster": write_poster,
    "operations": write_operations_plan,
    "calculations": write_calculations,
}


@dataclass(frozen=True)
class Pdf:
    data: bytes
    pages: int
    warnings: tuple[str, ...]


def make_pdf(results: Results, parts: Sequence[str] = tuple(PARTS)) -> Pdf:
    sheet = Sheet(results.event, datetime.now(ZoneInfo(results.event.site.time_zone)).date())
    for part in parts:
        PARTS[part](sheet, results)
    data = bytes(sheet.output())
    lacking = " ".join(sorted(sheet.unprintable))
    warnings = (f'The PDF\'s font lacks these letters, so they print as "?": {lacking}',) if lacking else ()
    return Pdf(data, sheet.pages_count, warnings)
