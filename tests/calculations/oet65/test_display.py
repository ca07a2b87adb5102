import pytest

from calculations.oet65 import display


@pytest.mark.parametrize(
    ("shown", "expected"),
    [
        (display.up(19.6901), "19.70"),
        (display.up(6.1), "6.10"),
        (display.up(2969.71), "2,969.8"),
        (display.down(13.099), "13.0"),
        (display.distance(10), "10.00 m (32.9 ft)"),
        (display.distance(0), "0 m (0 ft)"),
        (display.density(5.00004, [1, 5]), "5.00004"),
        (display.density(4.99996, [1, 5]), "4.99996"),
        (display.density(27675.778), "27,676"),
        (display.density(0.0600912), "0.06009"),
        (display.given(2.4384000000001), "2.4384"),
        (display.given(14250.0), "14,250"),
        (display.fixed(-0.001, 2), "0.00"),
        (display.fixed(-10, 1), "−10.0"),
        (display.limit(5), "5.0"),
    ],
)
def test_display(shown, expected):
    assert shown == expected
