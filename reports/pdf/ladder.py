"""The ladder of triggers on paper."""

from operations.results import Results
from reports.elevation import thumbnail
from reports.levels import LOOKS
from reports.orders import Rung, ladder
from reports.pdf.sheet import MARGIN, Sheet
from reports.shapes import INK, MUTED

_PAD = 5.0


def _widths(sheet: Sheet, size: float) -> tuple[float, float, float]:
    """Of the level, the actions and the small drawing."""
    level, picture = size * 11.5, size * 4.4
    return level, sheet.epw - level - picture - 4 * _PAD, picture


def _rung_height(sheet: Sheet, rung: Rung, size: float) -> float:
    _, words, picture = _widths(sheet, size)
    text = sum(sheet.height_of(action, words, size) for action in rung.actions)
    return max(text + sheet.height_of(rung.who, words, size * 0.85), picture * 0.8) + 2 * _PAD


def ladder_height(sheet: Sheet, results: Results, size: float) -> float:
    return size * 1.6 + sum(_rung_height(sheet, rung, size) for rung in ladder(results))


def draw_ladder(sheet: Sheet, results: Results, size: float) -> None:
    level_width, words, _ = _widths(sheet, size)
    top = sheet.y
    sheet.write_at(MARGIN, top, level_width, "Anemometer gust", size * 0.9, True)
    sheet.write_at(MARGIN + level_width + 2 * _PAD, top, words, "What to do, and who", size * 0.9, True)
    sheet.set_y(top + size * 1.6)
    for rung in ladder(results):
        _draw_rung(sheet, rung, size)
    sheet.ln(8)


def _draw_rung(sheet: Sheet, rung: Rung, size: float) -> None:
    level_width, words, picture = _widths(sheet, size)
    look, height = LOOKS[rung.level], _rung_height(sheet, rung, size)
    sheet.make_room(min(height, sheet.eph))
    top, page, boxed = sheet.y, sheet.page, min(height, sheet.page_break_trigger - sheet.y)
    with sheet.local_context(draw_color=INK, fill_color=look.color, line_width=0.7):
        sheet.rect(MARGIN, top, level_width, boxed, style="DF")
        sheet.rect(MARGIN, top, sheet.epw, boxed)
    sheet.level_shape(rung.level, MARGIN + _PAD + 1, top + _PAD + size * 0.75, size * 1.9)
    x = MARGIN + 2 * _PAD + size * 2.1
    sheet.pen(size * (1.15 if rung.level == "normal" else 1.75), True, look.ink)
    sheet.text(x, top + _PAD + size * 1.6, rung.gust)
    sheet.pen(size * 1.05, True, look.ink)
    sheet.text(x, top + _PAD + size * 3.0, rung.level.upper())

    sheet.set_y(top + _PAD)
    for action in rung.actions:
        sheet.write_at(MARGIN + level_width + 2 * _PAD, sheet.y, words, action, size)
    sheet.write_at(MARGIN + level_width + 2 * _PAD, sheet.y, words, rung.who, size * 0.85, color=MUTED)
    if sheet.page == page:
        moves = [trigger.goes_to for trigger in rung.triggers if trigger.goes_to]
        if len(moves) == 1:
            side = min(picture, height - _PAD)
            sheet.draw(thumbnail(moves[0].rig, 100), sheet.w - MARGIN - side - _PAD, top + _PAD / 2, side / 100)
        sheet.set_y(top + height)
