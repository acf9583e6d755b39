"""How long the festival's PDFs take to write, once its plan is computed. Run `python -m benchmarks.documents`."""

import time
from functools import partial

from benchmarks.plan import example, measure, with_every_check
from reports.pdf.package import PARTS, make_pdf

TARGET = 3.0


def main() -> None:
    text = example("festival")
    with_every_check(text)
    wall, cpu = time.perf_counter(), time.process_time()
    pdf = make_pdf(text)
    wall, cpu = time.perf_counter() - wall, time.process_time() - cpu
    print(f"{pdf.pages} pages, {len(pdf.data) / 1000:.0f} kB. The first took {wall:.3f} s ({cpu:.3f} s of CPU).")
    measure("Festival package", partial(make_pdf, text), TARGET, cold=False)
    for part in PARTS:
        measure(f"{part.capitalize()} alone", partial(make_pdf, text, [part]), cold=False)


if __name__ == "__main__":
    main()
