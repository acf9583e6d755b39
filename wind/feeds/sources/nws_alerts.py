"""Warnings, watches, advisories and statements from the National Weather Service."""

import re
import time
from typing import Any, ClassVar

from units import HOUR, MINUTE
from wind.feeds.nws import NwsSource, point
from wind.feeds.readings import Hazard, Hazards
from wind.feeds.source import UNREADABLE, Channel
from wind.feeds.values import SPEED_UNITS, highest, instant, speed

_SEVERE = {
    f"{kind} warning"
    for kind in (
        *("tornado", "severe thunderstorm", "extreme wind", "high wind", "special marine"),
        *("hurricane", "typhoon", "tropical storm", "dust storm", "snow squall", "blizzard"),
    )
}
_NOT_REAL = ("Exercise", "System", "Test", "Draft")
_NO_HAZARD = ("Cancel", "Ack", "Error")
_CLOCK_SLACK = 5 * MINUTE
_SPEED = re.compile(r"(?<![\d.])(\d{1,3}(?:\.\d+)?) ?(mph|km/h|kt|knot)", re.IGNORECASE)
_STORM_MOTION = re.compile(r"\bmov(?:ing|ement)\b[a-z ]{0,30} at (?:\d+ to )?\d+ ?\w+", re.IGNORECASE)


class NwsAlerts(NwsSource):
    KIND = "nws-alerts"
    TITLE = "National Weather Service warnings"
    ROLE = "warnings"
    ABOUT = (
        "Official warnings, watches and statements for the site, checked every 30 seconds. United States only. Free "
        "for any use. It needs the internet, and sends the site's coordinates to the service. Keep a weather radio too."
    )
    EVERY: ClassVar[float] = 30.0
    BACK_OFF = (5.0, EVERY)

    def follow(self, channel: Channel) -> None:
        for _ in channel.every(self.EVERY):
            reply = self.get(channel, "/alerts/active", point=point(channel))
            now = time.time()
            # The service's times are moved onto our clock, so that a wrong one cannot make a warning look over.
            skew = now - reply.dated if reply.dated and abs(now - reply.dated) > _CLOCK_SLACK else 0.0
            hazards, whole = read_alerts(reply.json()["features"], now, skew)
            if hazards or (whole and not skew):
                channel.send(Hazards(channel.name, now, hazards))
            if skew:
                channel.trouble("The warnings may be out of date, or else this computer's clock is wrong. Check it.")
            if not whole:
                channel.trouble("A warning for the site could not be read. Look it up at weather.gov.")


def read_alerts(features: Any, now: float, skew: float = 0.0) -> tuple[tuple[Hazard, ...], bool]:
    """Those in force, and whether every one could be read. One bad alert must not hide the others."""
    if not isinstance(features, list):
        raise TypeError("not a list of alerts")
    hazards, replaced, whole = [], set(), True
    for feature in features:
        try:
            alert = feature["properties"]
            if alert.get("status") in _NOT_REAL:
                continue
            if alert.get("messageType") not in _NO_HAZARD:
                hazards.append(_hazard(alert, now, skew))
            if alert.get("messageType") in ("Update", "Cancel"):
                replaced |= {earlier["identifier"] for earlier in alert.get("references") or ()}
        except UNREADABLE:
            whole = False
    return tuple(hazard for hazard in hazards if hazard.id not in replaced), whole


def _hazard(alert: Any, now: float, skew: float) -> Hazard:
    def first_time(*keys: str) -> float | None:
        for key in keys:
            try:
                return instant(alert[key]) + skew
            except UNREADABLE:
                continue
        return None

    event = " ".join(alert["event"].split())
    start = first_time("onset", "effective", "sent") or now
    if start <= (first_time("sent", "effective") or now):  # It began when it was sent, whatever our clock says.
        start = min(start, now)
    # `ends` is for the hazard, and `expires` only for the message, which can lapse before the hazard starts.
    end = first_time("ends", "expires")
    if end is None or end <= start:
        end = max(start, now) + HOUR
    headline = " ".join(str(alert.get("headline") or event).split())
    return Hazard(str(alert.get("id", event)), event, headline, start, end, _gust(alert), event.lower() in _SEVERE)


def _gust(alert: Any) -> float | None:
    """Storm warnings give it as a parameter. Wind advisories and high wind warnings give it only in their text."""
    if (given := _fastest(str((alert.get("parameters") or {}).get("maxWindGust", "")))) is not None:
        return given
    text = _STORM_MOTION.sub("", " ".join(str(alert.get("description") or "").split()))
    about_wind = re.search(r"wind (?!chill)|hurricane|typhoon|tropical|thunderstorm", alert["event"], re.IGNORECASE)
    words = re.compile("gust|wind" if about_wind else r"\bgust|winds in excess", re.IGNORECASE)
    return highest(*(_fastest(sentence) for sentence in re.split(r"(?<!\.)\. ", text) if words.search(sentence)))


def _fastest(text: str) -> float | None:
    found = _SPEED.findall(text)
    return highest(*(speed(number, SPEED_UNITS[unit.lower().replace("knot", "kt")]) for number, unit in found))
