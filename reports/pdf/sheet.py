"""The paper: fonts, running head and foot, and the few blocks that every part is set in."""

from collections.abc import Iterable
from datetime import date
from pathlib import Path as FilePath

import font_roboto
from fpdf import FPDF, FontFace
from fpdf.enums import MethodReturnValue

from operations.event import Event
from reports.levels import LOOKS
from reports.shapes import BLUE, INK, MUTED, Drawing, Label, Path
from reports.tables import Grid

MARGIN = 44.0
BODY = 9.5
RULE = "#c5ccd6"
_FONTS = FilePath(font_roboto.font_directory)


class Sheet(FPDF):
    """In points. Text is always set as it is, never as markup."""

    def __init__(self, event: Event, today: date) -> None:
        super().__init__(unit="pt", format="letter" if event.units == "us" else "a4")
        self.event, self.today, self.part = event, today, ""
        self.add_font("Roboto", "", _FONTS / "Roboto-Regular.ttf")
        self.add_font("Roboto", "B", _FONTS / "Roboto-Bold.ttf")
        self.alias_nb_pages("")  # Or "{nb}" in a user's text would become the page count.
        self.set_margins(MARGIN, MARGIN, MARGIN)
        self.set_auto_page_break(True, MARGIN + 8)
        self.c_margin = 0
        self.set_title(f"{event.name}: High Wind Action Plan")
        self.set_creator("Stagewind")
        self.set_lang("en-US")
        self.unprintable: set[str] = set()

    def normalize_text(self, text: str) -> str:
        """A letter that the font lacks prints as a question mark, and is reported."""
        lacking = {letter for letter in text if letter != "\n" and ord(letter) not in self.fonts["roboto"].cmap}  # type: ignore[union-attr]
        self.unprintable |= lacking
        return text.translate({ord(letter): "?" for letter in lacking})

    def pen(self, size: float = BODY, bold: bool = False, color: str = INK) -> None:
        self.set_font("Roboto", "B" if bold else "", size)
        self.set_text_color(color)

    def footer(self) -> None:
        self.pen(7.5, color=MUTED)
        review = "" if self.event.is_reviewed else " · not reviewed by a licensed engineer"
        right = f"{self.today} · input {self.event.fingerprint}{review} · page {self.page_no()}"
        room = self.epw - self.get_string_width(right) - 12
        self.text(MARGIN, self.h - 28, self.shortened(self.event.name, room))
        self.text(self.w - MARGIN - self.get_string_width(right), self.h - 28, right)

    def shortened(self, text: str, width: float) -> str:
        while len(text) > 1 and self.get_string_width(text) > width:
            text = text[:-2] + "…"
        return text

    def height_of(self, text: str, width: float, size: float = BODY, bold: bool = False) -> float:
        self.pen(size, bold)
        lines = self.multi_cell(width, size * 1.3, text, align="L", dry_run=True, output=MethodReturnValue.LINES)
        return len(lines) * size * 1.3  # type: ignore[arg-type]

    def write_at(
        self, x: float, y: float, width: float, text: str, size: float = BODY, bold: bool = False, color: str = INK
    ) -> None:
        self.pen(size, bold, color)
        self.set_xy(x, y)
        self.multi_cell(width, size * 1.3, text, align="L", new_x="LMARGIN", new_y="NEXT")

    def make_room(self, height: float) -> None:
        if self.will_page_break(height):
            self.add_page()

    def start_part(self, title: str) -> None:
        self.add_page()
        self.start_section(title)
        self.write_at(MARGIN, self.y, self.epw, title, 22, True, BLUE)
        self.paragraph(self.event.name, 13 if len(self.event.name) < 90 else 10, True)

    def heading(self, text: str, level: int = 1, keep: float = 60) -> None:
        """`keep` is how much of what follows must fit on the same page."""
        size = {1: 13.0, 2: 10.5, 3: BODY}[level]
        self.make_room(self.height_of(text, self.epw, size, True) + 12 + keep)
        self.ln(size * 0.7 if self.y > MARGIN else 0)
        if level < 3:
            self.start_section(text, level)
        self.write_at(MARGIN, self.y, self.epw, text, size, True, BLUE if level == 1 else INK)
        self.ln(3)

    def paragraph(self, text: str, size: float = BODY, bold: bool = False, color: str = INK) -> None:
        self.write_at(MARGIN, self.y, self.epw, text, size, bold, color)
        self.ln(4)

    def bullets(self, lines: Iterable[str], size: float = BODY) -> None:
        for line in lines:
            self.make_room(self.height_of(line, self.epw - 12, size))
            self.text(MARGIN + 2, self.y + size * 0.95, "•")
            self.write_at(MARGIN + 12, self.y, self.epw - 12, line, size)
            self.ln(2)
        self.ln(2)

    def notice(self, text: str, color: str, size: float = BODY) -> None:
        """A boxed line that must not be missed, in color or in black and white."""
        height = self.height_of(text, self.epw - 16, size, True) + 8
        self.make_room(height)
        top = self.y
        with self.local_context(draw_color=color, line_width=1.2):
            self.rect(MARGIN, top, self.epw, height)
        self.write_at(MARGIN + 8, top + 4, self.epw - 16, text, size, True, color)
        self.set_y(top + height + 5)

    def grid(self, grid: Grid, size: float = 8.5) -> None:
        if not grid.rows:
            return
        self.pen(size)
        self.set_draw_color(RULE)
        self.set_fill_color("#ffffff")
        self.set_line_width(0.5)
        with self.table(
            col_widths=grid.widths or None,
            first_row_as_headings=bool(grid.headings),
            headings_style=FontFace(emphasis="BOLD", fill_color="#e9eef5"),
            borders_layout="HORIZONTAL_LINES",
            text_align="LEFT",
            v_align="TOP",
            line_height=size * 1.3,
            padding=(size / 4, 4),
        ) as table:
            for row in ([grid.headings] if grid.headings else []) + list(grid.rows):
                table.row(row)
        self.ln(6)

    def level_shape(self, level: str, x: float, y: float, size: float) -> None:
        look = LOOKS[level]
        with self.local_context(fill_color=look.ink):
            self.polygon([(x + across * size, y + down * size) for across, down in look.outline], style="F")

    def draw(self, drawing: Drawing, x: float, y: float, scale: float) -> None:
        for shape in drawing.shapes:
            if isinstance(shape, Path):
                self._path(shape, x, y, scale)
            else:
                self._label(shape, x, y, scale)

    def figure(self, drawing: Drawing, scale: float) -> None:
        self.make_room(drawing.height * scale)
        self.draw(drawing, (self.w - drawing.width * scale) / 2, self.y, scale)
        self.set_y(self.y + drawing.height * scale + 6)

    def _path(self, path: Path, x: float, y: float, scale: float) -> None:
        points = [(x + across * scale, y + down * scale) for across, down in path.points]
        with self.local_context(draw_color=path.color, line_width=path.width * scale, fill_color=path.fill or INK):
            if path.dashed:
                self.set_dash_pattern(5 * scale, 4 * scale)
            self.polyline(points, polygon=bool(path.fill), style="DF" if path.fill else "D")

    def _label(self, label: Label, x: float, y: float, scale: float) -> None:
        self.pen(label.size * scale, color=label.color)
        x, y = x + label.at[0] * scale, y + label.at[1] * scale
        back = self.get_string_width(label.text) * {"start": 0, "middle": 0.5, "end": 1}[label.anchor]
        with self.rotation(90 * label.upright, x, y):
            self.text(x - back, y, label.text)
