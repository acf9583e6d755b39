"""One page to post backstage. Where a large site's orders would be too small to read, it says less."""

from collections.abc import Iterator
from dataclasses import replace

from operations.levels import WHOLE_SITE
from operations.results import Results
from reports import orders, procedures
from reports.orders import Rung
from reports.pdf import blocks, front, ladder
from reports.pdf.blocks import Block
from reports.pdf.printer import Stamp
from reports.pdf.sheet import Sheet

_SIZES = (15, 14, 13, 12.5, 12, 11.5, 11, 10.5, 10, 9.5)
_LAST_RESORT = (9, 8, 7, 6, 5)
_SEE_PLAN = "See the operations plan."


def write_poster(sheet: Sheet, results: Results, stamp: Stamp) -> None:
    sheet.start_part("Poster")
    sheet.put(front.masthead("High Wind Action Plan", results, stamp, sheet.width), 4)
    sheet.put(front.key_facts(results, sheet.width), 7)
    for rungs, notes, size, side in _layouts(results):
        body = _body(results, rungs, notes, sheet.width, size, side)
        if body.height <= sheet.room:
            extra = min((sheet.room - body.height) / len(rungs), 2 * size)
            body = _body(results, rungs, notes, sheet.width, size, side, extra)
            break
    sheet.put(body)


def _layouts(results: Results) -> Iterator[tuple[list[Rung], list[str], float, float]]:
    """Rungs, notes, and the sizes of type and drawings. The fullest and largest come first."""
    rungs, standing = orders.ladder(results), orders.standing_orders(results)
    several = len(results.structures) > 1
    in_full, in_brief = procedures.forecast_orders(results) + standing, _forecast_in_brief(results) + standing
    for notes, sizes in ((in_full, _SIZES[:-2] if several else _SIZES), (in_brief, _SIZES)):
        for size in sizes:
            yield rungs, notes, size, size * (2.9 if several else 3.9)
    for size in _SIZES:
        yield [_by_order(results, rung) for rung in rungs], in_brief, size, 0
    own = [line for line in standing if line.startswith(tuple(f"{result.name}: " for result in results.structures))]
    least = [line for line in in_brief if line not in own]
    least += [f"Some structures hold less once stripped, as in build and strike. {_SEE_PLAN}"] * bool(own)
    for size in (*_SIZES, *_LAST_RESORT):
        yield [_counted(results, rung) for rung in rungs], least, size, 0


def _forecast_in_brief(results: Results) -> list[str]:
    if not (actions := results.forecast_actions):
        return []
    display = results.event.display
    gust, ahead = display.limit(actions[0].at), display.duration(max(action.lead_time for action in actions))
    return [f"A forecast of {gust} (reference gust) or more calls for slow work, up to {ahead} ahead. {_SEE_PLAN}"]


def _by_order(results: Results, rung: Rung) -> Rung:
    """Structures with the same order share a line, and the lowest limit among them."""
    if len(rung.triggers) < 2 or not all(trigger.order for trigger in rung.triggers):
        return rung
    actions = []
    for order in dict.fromkeys(trigger.order for trigger in rung.triggers):
        sharing = [trigger for trigger in rung.triggers if trigger.order == order]
        names = ", ".join(trigger.structure for trigger in sharing)
        limit = results.event.display.limit(min(trigger.limit for trigger in sharing))
        first = "Only after the steps above: " * any(trigger.proviso for trigger in sharing)
        actions.append(f"{first}{order} This is for: {names}. From {limit}, leave them and clear the zone.")
    return replace(rung, actions=tuple(actions))


def _counted(results: Results, rung: Rung) -> Rung:
    if sum(map(len, rung.actions)) < 240:
        return rung
    count = len({trigger.structure for trigger in rung.triggers})
    action = f"Orders for {count} structure{'s' * (count > 1)}: each crew follows its own in the operations plan."
    if limits := [trigger.limit for trigger in rung.triggers if trigger.goes_to]:
        action += f" Some must not be moved from {results.event.display.limit(min(limits))} on."
    return replace(rung, actions=(*filter(None, [WHOLE_SITE.get(rung.level)]), action))


def _body(
    results: Results, rungs: list[Rung], notes: list[str], width: float, size: float, side: float, extra: float = 0.0
) -> Block:
    steps = [ladder.rung_block(results, rung, width, size, side, extra) for rung in rungs]
    below = [blocks.stack(blocks.bullet(note, width, min(0.86 * size, 10.5))) for note in notes]
    return blocks.stack([ladder.headings(width, size), Block(2), *steps, Block(5), blocks.stack(below, 0.5)])
