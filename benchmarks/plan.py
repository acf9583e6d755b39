"""How long the default example takes, from its text to every answer. Run `python -m benchmarks.plan`."""

import gc
import os
import statistics
import subprocess
import sys
import time
from collections.abc import Callable
from functools import _lru_cache_wrapper

from operations import event_file
from operations.results import results_of
from reports import summary

TARGET = 0.5
EXAMPLE = event_file.EXAMPLES / "goal-post.toml"


def empty_caches() -> None:
    """All but the unit definitions, which a process loads once."""
    for cached in gc.get_objects():
        if type(cached) is _lru_cache_wrapper and cached.__module__.startswith(("wind", "structures", "operations")):
            cached.cache_clear()


def whole_plan() -> object:
    """Every state's limit, the triggers, the verdict and the least ballast."""
    results = results_of(event_file.parse(event_file.read_text(EXAMPLE)))
    return results.triggers, [result.verdict for result in results.structures]


def with_every_check() -> object:
    return summary.as_json(results_of(event_file.parse(event_file.read_text(EXAMPLE))))


def command() -> object:
    cli = event_file.EXAMPLES.parent / "cli.py"
    return subprocess.run([sys.executable, cli, "check", EXAMPLE], check=True, capture_output=True)


def cpu_time() -> float:
    """With that of child processes, where the system reports it."""
    return time.process_time() + os.times().children_user + os.times().children_system


def measure(title: str, work: Callable[[], object], runs: int) -> float:
    work()
    walls, cpus = [], []
    for _ in range(runs):
        empty_caches()
        wall, cpu = time.perf_counter(), cpu_time()
        work()
        walls.append(time.perf_counter() - wall)
        cpus.append(cpu_time() - cpu)
    print(f"{title:<48}{statistics.median(walls):6.3f} s wall{statistics.median(cpus):8.3f} s CPU  (median of {runs})")
    return statistics.median(walls)


def main() -> None:
    seconds = measure("Whole plan, from cold caches", whole_plan, 7)
    measure("The same, with each check's own limit (--json)", with_every_check, 7)
    measure("stagewind check, as a whole process", command, 3)
    print(f"The whole plan is {'under' if seconds < TARGET else 'OVER'} its target of {TARGET} s.")


if __name__ == "__main__":
    main()
