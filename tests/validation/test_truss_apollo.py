"""Apollo lattice beam: Alan White Design F0021."""

import pytest

from tests.structures.trusses.samples import beam_of, capacities, catalog_keys, loads_at

# By restraint spacing, in kN at 3 to 12 m: total uniform, center, third and quarter.
SHEETS = {
    0.5: (
        (27.8, 27.8, 27.8, 27.8, 27.8, 24.5, 21.8, 19.6, 17.8, 16.3),
        (27.8, 24.5, 19.6, 16.3, 14.0, 12.3, 10.9, 9.8, 8.9, 8.2),
        (13.9, 13.9, 13.9, 12.3, 10.5, 9.2, 8.2, 7.4, 6.7, 6.1),
        (9.3, 9.3, 9.3, 8.2, 7.0, 6.1, 5.4, 4.9, 4.5, 4.1),
    ),
    1.0: (
        (27.8, 27.8, 25.1, 20.9, 17.9, 15.7, 14.0, 12.6, 11.4, 10.5),
        (20.9, 15.7, 12.6, 10.5, 9.0, 7.9, 7.0, 6.3, 5.7, 5.2),
        (13.9, 11.8, 9.4, 7.9, 6.7, 5.9, 5.2, 4.7, 4.3, 3.9),
        (9.3, 7.9, 6.3, 5.2, 4.5, 3.9, 3.5, 3.1, 2.9, 2.6),
    ),
    2.0: (
        (24.8, 18.6, 14.9, 12.4, 10.6, 9.3, 8.3, 7.4, 6.8, 6.2),
        (12.4, 9.3, 7.4, 6.2, 5.3, 4.7, 4.1, 3.7, 3.4, 3.1),
        (9.3, 7.0, 5.6, 4.7, 4.0, 3.5, 3.1, 2.8, 2.5, 2.3),
        (6.2, 4.7, 3.7, 3.1, 2.7, 2.3, 2.1, 1.9, 1.7, 1.6),
    ),
}


@pytest.mark.parametrize(
    ("restraint", "title", "printed"),
    [
        (1, "Chord bending", 1.74),
        (1, "Chord shear", 46.27),
        (1, "Chord tension", 117.10),
        (1, "Chord tension at a splice", 102.59),
        (1, "Chord compression", 62.69),
        (2, "Chord compression", 33.83),
        (1, "Diagonal at the weld", 33.09),
        (1, "Diagonal compression", 25.76),
        (1, "Ultimate moment", 20.86),
        (1, "Ultimate shear", 18.49),
        (1, "Moment", 15.7),
        (1, "Shear", 13.9),
    ],
)
def test_steps_from_geometry(restraint, title, printed):
    """In kN and kN·m. The report rounds its factors to two places, so allow 0.5%."""
    assert capacities(beam_of("apollo-lattice", restraint=restraint))[title] / 1000 == pytest.approx(printed, rel=0.005)


@pytest.mark.parametrize("restraint", SHEETS)
@pytest.mark.parametrize("span", range(3, 13))
def test_load_tables(restraint, span):
    """Printed to 0.1 kN."""
    uniform, *points = loads_at(beam_of("apollo-lattice", restraint=restraint), span)
    for ours, column in zip((uniform * span, *points), SHEETS[restraint], strict=True):
        assert column[span - 3] - 0.0501 <= ours / 1000 <= column[span - 3] + 1e-9


@pytest.mark.parametrize(("restraint", "moment", "shear"), [(0.3, 24.5, 13.9), (0.6, 15.7, 13.9), (1.2, 9.3, 12.7)])
def test_between_spacings_the_wider_one_holds(restraint, moment, shear):
    rating = beam_of("apollo-lattice", restraint=restraint).rating
    assert (rating.moment, rating.shear) == pytest.approx((1000 * moment, 1000 * shear))


def test_with_no_makers_moment_the_chord_is_also_softened_at_its_welds():
    """Half of 597 mm² at 280 N/mm² over 1.2 is 69.65 kN, on a lever of 396.8 mm, over 1.33."""
    restraints = [{"spacing": "0.5 m", "buckling_stress": "200 N/mm²", "local_bending": "0 mm"}]
    beam = beam_of(catalog_keys("apollo-lattice", restraints=restraints, loads=None), restraint=0.5)
    assert beam.rating.moment == pytest.approx(69_650 * 0.3968 / 1.33, rel=1e-3)
