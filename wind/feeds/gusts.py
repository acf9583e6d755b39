"""The 3-second gust, from single samples or from a mean."""

from collections import deque
from itertools import pairwise

from wind.feeds.values import KNOT

GUST_TIME = 3.0
GUST_FACTOR = 1.5
"""A 3-second gust over the mean, in open terrain."""
UNREPORTED = 10 * KNOT
"""An airport's report leaves out a gust that is less than about this much above the mean."""
_SLOWEST = 1.5
"""Seconds between samples: one a second, with room for jitter."""
_BUNCHED = 0.02
"""Samples that arrive closer than this were held up on the way, so their times say nothing."""
_MOST_SAMPLES = 400


class RunningGust:
    """The mean over the last three seconds, each sample standing for the time since the one before it.

    Where no true mean can be had (at the start, after a gap, in a bunch) the sample counts in full, which errs high.
    """

    def __init__(self) -> None:
        self._samples: deque[tuple[float, float]] = deque(maxlen=_MOST_SAMPLES)
        self.slow = False
        """Whether the latest sample came too late to show every gust."""

    def add(self, at: float, speed: float) -> float:
        """`at` is on a clock that is never set."""
        samples, start = self._samples, at - GUST_TIME
        gap = at - samples[-1][0] if samples else 0.0
        self.slow = gap > _SLOWEST
        if self.slow:
            samples.clear()
        samples.append((at, speed))
        while len(samples) > 1 and samples[1][0] <= start:
            samples.popleft()
        span = at - max(samples[0][0], start)
        if span <= 0:
            return speed
        # Summing differences keeps a stuck sensor's value exactly the same, so that it can be seen to be stuck.
        excess = sum((end - max(begin, start)) * (value - speed) for (begin, _), (end, value) in pairwise(samples))
        mean = max(0.0, speed + excess / span)
        return mean if samples[0][0] <= start and gap >= _BUNCHED else max(mean, speed)
