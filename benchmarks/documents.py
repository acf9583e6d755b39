"""How long the festival's PDFs take to write, once its plan is computed. Run `python -m benchmarks.documents`."""

import statistics
import time
from collections.abc import Sequence

from operations import event_file
from operations.results import results_of
from reports import summary
from reports.pdf.package import PARTS, make_pdf

TARGET = 3.0
RUNS = 5


def measure(title: str, text: str, parts: Sequence[str], runs: int) -> float:
    walls, cpus = [], []
    for _ in range(runs):
        wall, cpu = time.perf_counter(), time.process_time()
        pdf = make_pdf(text, parts)
        walls.append(time.perf_counter() - wall)
        cpus.append(time.process_time() - cpu)
    wall, cpu = statistics.median(walls), statistics.median(cpus)
    size = f"{pdf.pages:3} pages{len(pdf.data) / 1000:5.0f} kB"
    print(f"{title:<36}{wall:6.3f} s wall{cpu:8.3f} s CPU  {size}  (median of {runs})")
    return wall


def main() -> None:
    text, started = event_file.read_text(event_file.EXAMPLES / "festival.toml"), time.process_time()
    summary.as_json(results_of(event_file.parse(text)))
    print(f"The plan, with every check, took {time.process_time() - started:.3f} s of CPU. That is not counted below.")
    first = measure("Package, the first in a process", text, PARTS, 1)
    later = measure("Package", text, PARTS, RUNS)
    for part in PARTS:
        measure(f"{part.capitalize()} alone", text, [part], RUNS)
    print(f"The package is {'under' if max(first, later) < TARGET else 'OVER'} its target of {TARGET} s.")


if __name__ == "__main__":
    main()
