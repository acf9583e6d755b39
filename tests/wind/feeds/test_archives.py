"""The archives, against a local server."""

from datetime import date
from urllib.parse import parse_qs, urlsplit

import pytest

from tests.wind.feeds.bench import KNOT, MPH, PLACE, Reply, web_server
from wind.feeds.archives import AirportArchive, ModelArchive
from wind.feeds.source import FeedError

YEARS = date(2016, 1, 1), date(2026, 1, 1)
HEADING = b"station,valid,sknt,gust,peak_wind_gust,peak_wind_time\n"


def hours(gusts, unit="mp/h"):
    times = [1_600_000_000 + 3600 * count for count in range(len(gusts))]
    return {"hourly_units": {"wind_gusts_10m": unit}, "hourly": {"time": times, "wind_gusts_10m": gusts}}


def test_an_airports_reports_are_asked_for_in_utc_with_their_peak_winds():
    asked = {}

    def reply(handler):
        asked.update(parse_qs(urlsplit(handler.path).query))
        handler.wfile.write(b"HTTP/1.0 200 OK\r\n\r\n" + HEADING + b"IND,2020-07-13 14:54,25,39,47,2020-07-13 14:39\n")

    with web_server({"/cgi-bin/request/asos.py": reply}) as server:
        log = AirportArchive(station="kind", base_url=server.url).fetch(PLACE, *YEARS)
    assert (asked["station"], asked["tz"], asked["sts"]) == (["IND"], ["UTC"], ["2016-01-01T00:00:00Z"])
    assert {"gust", "peak_wind_gust", "peak_wind_time"} < set(asked["data"])
    assert (log.peak, log.moment(log.peak_at).isoformat()) == (pytest.approx(47 * KNOT), "2020-07-13T14:39:00+00:00")
    assert log.reference


def test_the_models_gusts_are_read_in_the_unit_that_it_names():
    with web_server({"/v1/archive": hours([10, None, 30])}) as server:
        log = ModelArchive(key="secret", base_url=server.url).fetch(PLACE, *YEARS)
    query = server.requests[0].query
    assert (query["latitude"], query["end_date"], query["apikey"]) == ("39.8295", "2026-01-01", "secret")
    assert (log.readings, log.peak, log.peak_at, log.reference) == (2, pytest.approx(30 * MPH), 1_600_007_200, True)
    assert "Open-Meteo.com (CC BY 4.0)" in log.notes[0]


def test_a_key_goes_to_the_paid_address():
    assert ModelArchive(key="secret").url == "https://customer-archive-api.open-meteo.com/v1/archive"


@pytest.mark.parametrize(
    ("archive", "reply", "words"),
    [
        (AirportArchive, HEADING, "no wind from XYZ"),
        (AirportArchive, b"<html>Sign in</html>", "cannot be read"),
        (AirportArchive, Reply(status=503), "fault at its end"),
        (ModelArchive, Reply(status=429), "too many requests"),
        (ModelArchive, {"error": True}, "cannot be read"),
        (ModelArchive, b"", "cannot be read"),
        (ModelArchive, hours([None]), "no gusts"),
        (ModelArchive, hours([5], "Bft"), "unit that is not known"),
    ],
)
def test_a_bad_reply_is_named(archive, reply, words):
    settings = {"station": "XYZ"} if archive is AirportArchive else {}
    with web_server({"*": reply}) as server, pytest.raises(FeedError, match=words):
        archive(base_url=server.url, **settings).fetch(PLACE, *YEARS)
