"""Which columns hold the time and the wind."""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass

from wind.feeds.logs.columns import Column
from wind.feeds.logs.makers import Maker
from wind.feeds.logs.questions import Key, LogError, Question, Unanswered, quoted
from wind.feeds.logs.speeds import fold, is_number, unit_named
from wind.feeds.logs.stamps import has_clock, is_clock, is_count, is_date
from wind.feeds.logs.table import Table
from wind.feeds.logs.zones import zone_within

_PARTS = (("yy", "yyyy", "year", "yr"), ("mm", "month", "mo"), ("dd", "day", "dy"))
_CLOCK_PARTS = (("hh", "hour", "hr"), ("mm", "mn", "minute", "min"), ("ss", "second", "sec"))


@dataclass(frozen=True)
class Timing:
    columns: list[Column]
    """Joined by spaces, their cells spell a stamp."""
    digits: int = 0
    """For a time of day such as 930 in the last column: how many digits it has with its leading zeros."""
    day_fraction: bool = False
    """Whether the last column is a time of day as a spreadsheet stores it."""


def _mostly(table: Table, column: Column, test: Callable[[str], object]) -> bool:
    cells = table.cells(column)[:100]
    return 2 * sum(bool(test(cell)) for cell in cells) > len(cells)


def _ask(table: Table, key: Key, text: str, columns: Sequence[Column]) -> Unanswered:
    names, choices = [fold(column.name) for column in table.columns], {}
    for column in columns:
        unique = column.name and names.count(fold(column.name)) == 1
        label = column.name if unique else f"Column {column.place + 1} {column.name}".strip()
        choices[column.name if unique else str(column.place + 1)] = f"{label} ({'; '.join(table.cells(column)[:3])} …)"
    return Unanswered(Question(key, text, choices))


def _answered(table: Table, typed: str) -> list[Column]:
    exact = [column for column in table.columns if fold(column.name) == fold(typed)]
    number = re.fullmatch(r"(?:column ?)?(\d{1,5})", fold(typed))
    numbered = [column for column in table.columns if number and column.place + 1 == int(number[1])]
    return exact or numbered or [column for column in table.columns if column.answers_to(typed)]


def _in_parts(table: Table) -> list[Column]:
    """Year, month, day, hour and minute in columns of their own."""
    found: list[Column] = []
    for keys in (*_PARTS, *_CLOCK_PARTS):
        part = next((column for column in table.columns if column.key in keys and column not in found), None)
        if part is None:
            break
        found.append(part)
    return found if len(found) >= len(_PARTS) else []


def _with_clock(table: Table, day: Column) -> Timing:
    """The time of day is the nearest column of clock readings, unless the date's own column has it."""
    cells = table.cells(day)
    others = sorted((c for c in table.columns if c != day), key=lambda c: (abs(c.place - day.place - 0.1), c.place))
    others = [column for column in others if not re.search("sun|gust|peak|max|min(?!ute)", column.key)]
    halves = [c for c in others if _mostly(table, c, lambda cell: fold(cell) in ("am", "pm"))][:1]
    zones = [c for c in others if c.key in ("tz", "zone", "timezone", "utcoffset") and table.cells(c)][:1]
    if any((has_clock(cell) and not cell.endswith(" 00:00:00")) or re.fullmatch(r"\d+[.,]\d+", cell) for cell in cells):
        return Timing([day, *halves, *zones])
    for column in others:
        if _mostly(table, column, is_clock):
            return Timing([day, column, *halves, *zones])
    for column in others:
        named = column.names_time or column.key in ("hhmm", "hour", "hr", "hh")
        if named or (not table.has_headings and column.place == day.place + 1):
            if _mostly(table, column, re.compile(r"\d{1,6}").fullmatch):
                longest = max(map(len, table.cells(column)))
                if longest > 2 or "hhmm" in column.key:
                    return Timing([day, column], 4 if longest <= 4 else 6)
                if column.key in ("hour", "hr", "hh"):
                    return Timing([day, column, *filter(None, [table.named("minute", "min", "mm", "mn")])])
            elif named and _mostly(table, column, re.compile(r"0([.,]\d+)?").fullmatch):
                return Timing([day, column], day_fraction=True)
            elif named and _mostly(table, column, re.compile(r"\d\d?[.h]\d\d(\.\d\d)?").fullmatch):
                return Timing([day, column])
    return Timing([day])


def _has_time_of_day(table: Table, counted: Column) -> bool:
    return any(len(cell) > len("46581") for cell in table.cells(counted) if is_count(cell))


def timing_of(table: Table, maker: Maker, answer: str) -> Timing:
    dated = [column for column in table.columns if _mostly(table, column, is_date)]
    named = [c for c in table.columns if c not in dated and (c.names_time or not table.has_headings)]
    counted = [column for column in named if _mostly(table, column, lambda cell: is_count(cell) or is_date(cell))]
    if answer:
        found = [c for c in _answered(table, answer) if c in dated + counted or _mostly(table, c, is_count)]
        if len(found) != 1:
            raise _ask(
                table, "time_column", f"No column {quoted(answer)} holds dates. Which one does?", dated + counted
            )
        return _with_clock(table, found[0])
    if own := [c for c in dated + counted if not re.search("gust|peak|max|min(?!ute)|tm[xn]|equipment", c.key)]:
        dated, counted = ([column for column in columns if column in own] for columns in (dated, counted))
    if table.has_headings and any(_has_time_of_day(table, column) for column in counted):
        dated = [column for column in dated if len(set(table.cells(column))) > 1]  # Not the day it was installed.
    changing = [column for column in dated if len(set(table.cells(column))) > 1]
    parts = _in_parts(table)
    if parts and not any(has_clock(cell) for column in changing for cell in table.cells(column)):
        return Timing(parts)
    found = [column for column in dated if column.names_time and column in changing] or changing or dated or counted
    zoned = [column for column in found if zone_within(column.name)]
    if not found:
        raise LogError('No column holds dates. Name it "Time", and write them as in 2027-07-09 14:30.')
    if len(found) > 1 and len(zoned) != 1 and not maker.reference:
        raise _ask(table, "time_column", "Several columns hold dates. Which is the time of the reading?", found)
    return _with_clock(table, (zoned or found)[0])


def wind_columns(table: Table, maker: Maker, timing: Timing, answer: str) -> tuple[Column, Column | None]:
    """The column to read, and the mean that goes with it where that is plain."""
    rest = [column for column in table.columns if column not in timing.columns]
    numeric = [column for column in rest if any(map(is_number, table.cells(column)))]
    gusts, daily, means = ([c for c in rest if c.kind == kind] for kind in ("gust", "daily gust", "mean"))
    mean = maker.mean or (means[0] if len(means) == 1 else None)
    if answer:
        found = [column for column in _answered(table, answer) if column in rest]
        lead = f"{'More than one' if found else 'No'} column of speeds is called {quoted(answer)}."
    else:
        found = [known] if (known := maker.gust or maker.mean) else gusts or daily + means
        lead = "Several columns hold wind speeds." if found else "No heading says where the wind speed is."
    if len(found) == 1:
        return found[0], None if mean == found[0] else mean
    if not (offered := found or gusts + daily + means or numeric):
        raise LogError("No column holds wind speeds. Export the log again with its gusts.")
    raise _ask(table, "column", f"{lead} Which one has the gusts?", offered)


def station_column(table: Table, timing: Timing) -> Column | None:
    if table.has_headings:
        named = [column for column in table.columns if column.names_station]
    else:
        named = [c for c in table.columns[: timing.columns[0].place] if not _mostly(table, c, is_number)]
    return next((column for column in named if len(set(table.cells(column))) > 1), next(iter(named), None))


def unit_column(table: Table, speed: Column) -> Column | None:
    """One that gives the unit row by row."""
    found = [column for column in table.columns if _mostly(table, column, unit_named)]
    return found[0] if len(found) == 1 else next((column for column in found if column.place == speed.place + 1), None)
