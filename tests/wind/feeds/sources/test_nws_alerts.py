import time
from contextlib import contextmanager
from email.utils import formatdate

import pytest

from tests.wind.feeds.bench import KNOT, MPH, Reply, iso, running, set_clock, web_server
from tests.wind.feeds.messages import ALERTS, HOUR, alert
from wind.feeds.readings import Hazards
from wind.feeds.sources.nws_alerts import NwsAlerts, read_alerts


@contextmanager
def serving(*features, dated=None):
    reply = Reply({"features": features}, headers={"Date": formatdate(dated, usegmt=True)})
    with web_server({ALERTS: reply}) as server, running(NwsAlerts(base_url=server.url)) as run:
        run.server = server
        yield run


def hazards(*features):
    return read_alerts(list(features), time.time())[0]


def test_a_warning_is_severe_and_names_its_gust():
    with serving(alert(parameters={"maxWindGust": ["70 MPH"]}, headline=None)) as run:
        (hazard,) = run.next(Hazards).hazards
    assert (hazard.severe, hazard.gust, hazard.headline) == (
        True,
        pytest.approx(70 * MPH),
        "Severe Thunderstorm Warning",
    )
    assert hazard.start < time.time() < hazard.end
    assert run.server.requests[0].query == {"point": "39.8295,-86.13"}


def test_a_statement_that_carries_a_gust_is_kept():
    (hazard,) = hazards(alert("Special Weather Statement", parameters={"maxWindGust": ["55 MPH"]}, ends=None))
    assert (hazard.severe, hazard.gust) == (False, pytest.approx(55 * MPH))


@pytest.mark.parametrize(
    ("event", "severe"),
    [("Tornado Warning", True), ("High Wind Warning", True), ("Tornado Watch", False), ("Freeze Warning", False)],
)
def test_only_warnings_of_wind_are_severe(event, severe):
    assert hazards(alert(event))[0].severe is severe


@pytest.mark.parametrize(
    ("event", "text", "gust"),
    [
        ("Wind Advisory", "* WHAT...West winds 20 to 30 mph with gusts up\nto 50\nmph.", 50 * MPH),
        ("High Wind Watch", "Winds 40 to 60 mph possible.", 60 * MPH),
        ("Winter Storm Warning", "Heavy snow. Winds gusting as high as 45 mph.", 45 * MPH),
        ("Gale Warning", "Winds 25 knots with gusts to 40 kt.", 40 * KNOT),
        ("Special Weather Statement", "A gust front moving east at 55 mph has gusts of 35 mph.", 35 * MPH),
        ("Special Weather Statement", "Winds of 5 to 10 mph until August 3.", None),
        ("Flood Watch", "Rain is likely.", None),
    ],
)
def test_a_gust_is_found_in_the_text(event, text, gust):
    assert hazards(alert(event, description=text))[0].gust == pytest.approx(gust)


def test_tests_cancellations_and_replaced_alerts_are_left_out():
    found = hazards(
        alert(id="test", status="Test"),
        alert(id="old"),
        alert(id="new", messageType="Update", references=[{"identifier": "old"}]),
        alert(id="over"),
        alert(id="cancel", messageType="Cancel", references=[{"identifier": "over"}]),
    )
    assert [hazard.id for hazard in found] == ["new"]


def test_a_hazard_runs_from_its_onset_to_its_end_whenever_the_message_expires():
    now = time.time() // 1
    (hazard,) = hazards(alert(onset=iso(now + 5 * HOUR), ends=iso(now + 9 * HOUR)))
    assert (hazard.start, hazard.end) == (now + 5 * HOUR, now + 9 * HOUR)


def test_a_warning_with_no_readable_times_is_in_force():
    (hazard,) = hazards(alert(sent=None, effective="soon", onset=None, expires=7, ends=None))
    assert hazard.start <= time.time() < hazard.end


def test_one_bad_alert_hides_no_other_and_is_never_an_all_clear():
    with serving({"properties": None}, alert()) as run:
        assert len(run.next(Hazards).hazards) == 1
        run.trouble("could not be read")
    with serving({"properties": None}) as run:
        run.trouble("could not be read")
        assert run.only_trouble


@pytest.mark.parametrize("hours", [-26, 26])
def test_a_wrong_clock_does_not_hide_a_warning(hours, monkeypatch):
    warning, true_time = alert(), time.time()
    set_clock(monkeypatch, true_time + hours * HOUR)
    with serving(warning, dated=true_time) as run:
        (hazard,) = run.next(Hazards).hazards
        assert hazard.start < time.time() < hazard.end
        run.trouble("clock")


def test_an_empty_list_is_an_all_clear_only_when_it_is_fresh():
    with serving() as run:
        assert run.next(Hazards).hazards == ()
    with serving(dated=time.time() - 3 * HOUR) as run:
        run.trouble("out of date")
        assert run.only_trouble
