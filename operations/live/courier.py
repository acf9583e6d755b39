"""Carries alerts to one destination, on a thread of its own, so that a dead one delays no other."""

import threading
from collections.abc import Callable

from operations.live.alarm import Alert
from operations.live.settings import notifier

TEST = "test"
"""The topic of a test alert, which is tried only once."""
FIRST_RETRY, LONGEST_RETRY = 1.0, 30.0


class Courier:
    def __init__(self, name: str, url: str, report: Callable[[str, Alert, bool], None]) -> None:
        self.name, self.url, self._report = name, url, report
        self._waiting: dict[str, Alert] = {}
        self._news = threading.Condition()
        self._closed = False
        self._thread = threading.Thread(target=self._run, name=f"alerts to {name}", daemon=True)
        self._thread.start()

    def send(self, alert: Alert) -> None:
        with self._news:
            self._waiting.pop(alert.topic, None)
            self._waiting[alert.topic] = alert
            self._news.notify()

    def close(self, patience: float = 0.0) -> None:
        """What is waiting gets one more try."""
        with self._news:
            self._closed = True
            self._news.notify()
        self._thread.join(patience)

    def _run(self) -> None:
        service, pause = notifier(self.url), FIRST_RETRY
        while True:
            with self._news:
                self._news.wait_for(lambda: self._waiting or self._closed)
                if not self._waiting:
                    return
                # The real watch's orders go first, and otherwise the oldest, so that the last word is the newest.
                alert = min(self._waiting.values(), key=lambda each: not (each.urgent and each.topic[:5] == "watch"))
            try:
                kind = "failure" if alert.urgent else "info"
                sent = bool(service and service.notify(alert.body, alert.title, kind, body_format="text"))
            except Exception:  # One of a hundred plugins, none of which may end this thread.
                sent = False
            self._report(self.name, alert, sent)
            with self._news:
                if self._waiting.get(alert.topic) is not alert:
                    continue
                del self._waiting[alert.topic]
                if sent or self._closed or alert.topic == TEST:
                    pause = FIRST_RETRY
                else:
                    self._waiting[alert.topic] = alert
                    self._news.wait(pause)
                    pause = min(2 * pause, LONGEST_RETRY)
