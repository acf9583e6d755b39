"""A review holds for the input that was reviewed, and for no other."""

import pytest

from tests.support import example_event

REVIEW = {"engineer": "Engineer of record", "license": "PE 00000, Ohio", "date": "2027-05-01"}


def reviewed(changes=None):
    review = REVIEW | {"fingerprint": example_event("goal-post").fingerprint}
    return example_event("goal-post", {"review": review} | (changes or {}))


def test_not_reviewed_until_a_reviewer_is_recorded():
    assert (example_event("goal-post").is_reviewed, reviewed().is_reviewed) == (False, True)


@pytest.mark.parametrize(
    ("path", "value"),
    [
        ("structure.0.ballast_per_tower", "1099 lb"),
        ("structure.0.ballast_per_tower", None),
        ("structure.0.screen.restraint", "free"),
        ("structure.0.screen.removable", False),
        ("structure.0.surfaces", ["steel", "concrete", "rubber"]),
        ("structure.0.load", [{"name": "Lights", "weight": "1 lb"}]),
        ("site.strike", "2027-06-22"),
        ("site.anemometer_height", "27 ft"),
        ("factors.stability", 1.49),
        ("plan.margin", 0.09),
        ("speed_unit", "m/s"),
        ("contact.0.phone", "Radio channel 9"),
    ],
)
def test_any_later_change_of_input_undoes_it(path, value):
    assert not reviewed({path: value}).is_reviewed


def test_the_same_input_written_another_way_keeps_it():
    same = {"structure.0.outrigger": "2.4384 m", "site.exposure": "c", "factors.stability": 1.5, "plan.margin": "0,1"}
    assert reviewed(same).is_reviewed
