"""Random rigs of each computed kind against the independent check. Run `python -m benchmarks.unsafe_limits [RIGS]`."""

import argparse
import sys
import time

import numpy as np

from tests.oracle.comparison import MOST, Pair, compare
from tests.oracle.events import KINDS

_CHECKS = ("limit", "anemometer", "overturning", "sliding", "uplift", "strength", "guys", "bearing", "rating")


def report(kind: str, pairs: list[Pair]) -> None:
    """Our limit over the independent one. Those that both put at zero are counted apart."""
    fallen = sum(pair.check == "limit" and not (pair.ours or pair.independent) for pair in pairs)
    print(f"\n{kind}: {len({pair.seed for pair in pairs})} rigs, of which {fallen} fail in calm by both")
    print(f"  {'':<12}{'compared':>9}{'lowest':>9}{'5%':>9}{'median':>9}{'highest':>9}")
    for check in _CHECKS:
        if ratios := [pair.ratio for pair in pairs if pair.check == check and (pair.ours or pair.independent)]:
            spread = np.percentile(ratios, (0, 5, 50, 100), method="nearest")
            print(f"  {check:<12}{len(ratios):>9}" + "".join(f"{ratio:>9.3f}" for ratio in spread), flush=True)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("rigs", type=int, nargs="?", default=500, help="of each kind")
    parser.add_argument("--first-seed", type=int, default=0)
    options, unsafe = parser.parse_args(), []
    for kind in KINDS:
        seeds = range(options.first_seed, options.first_seed + options.rigs)
        pairs = [pair for seed in seeds for pair in compare(kind, seed)]
        report(kind, pairs)
        unsafe += [pair for pair in pairs if pair.unsafe]
    print(f"\n{len(unsafe)} limits are more than {MOST - 1:.0%} above the check. {time.process_time():.0f} s of CPU.")
    for pair in unsafe:
        speeds = f"{pair.ours:.2f} against {pair.independent:.2f} mph"
        print(f"  {pair.kind}, seed {pair.seed}, {pair.stage.name}, {pair.check}: {speeds}")
    return int(bool(unsafe))


if __name__ == "__main__":
    sys.exit(main())
