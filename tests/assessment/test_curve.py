"""What is read from a curve, by hand."""

from pytest import approx

from cm_opensees.results.curve import Curve

PLAIN = Curve([0, 2, 6, 22], [0, 420, 600, 360])
SNAPPED = Curve([0, 2, 6, 5, 4], [0, 420, 600, 540, 420])


def test_the_peak_of_a_plateau_is_at_its_start():
    assert Curve([0, 2, 5, 9], [0, 599.9, 600, 300]).peak == (2, 599.9)


def test_the_point_of_a_given_loss():
    assert (PLAIN.falls_to(0.8), PLAIN.falls_to(0.9), PLAIN.falls_to(0.5)) == (14, 10, None)
    assert (PLAIN.position_fallen_to(0.8), PLAIN.position_fallen_to(0.5)) == (2.5, 3)
    assert PLAIN.until_fallen_to(0.8).points[-1] == (14, 480)


def test_a_snap_back_fails_at_the_furthest_that_it_got():
    assert SNAPPED.falls_to(0.8) == 6
    assert (SNAPPED.position_reaching(5), SNAPPED.position_fallen_to(0.8)) == (1.75, 3.5)
    assert SNAPPED.pieces() == [((0, 0), (2, 420)), ((2, 420), (6, 600))]


def test_the_idealisations():
    assert PLAIN.trilinear().displacement_mm == approx((2, 6, 14))
    assert PLAIN.trilinear(cracking=(1, 210)).base_shear_kN == approx((210, 600, 480))
    assert PLAIN.bilinear(210).ductility == approx(10 / (540 / 210))
