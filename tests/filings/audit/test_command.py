import json

import pytest

from filings.audit.command import main
from tests.filings.audit.samples import FOLDER


def test_prints_inputs_figures_and_findings(capsys):
    assert main([str(FOLDER / "vessel-1m-c.txt")]) == 0
    report = json.loads(capsys.readouterr().out)
    assert report["inputs"]["frequency_mhz"] == 6138
    assert "feed_diameter_cm" not in report["inputs"]
    figure = next(each for each in report["figures"] if each["path"] == "safe_distance_m.general")
    assert (figure["printed"], round(figure["recomputed"], 2), figure["agrees"]) == (
        30.7,
        19.69,
        False,
    )
    assert "30.7 m for 19.69 m" in next(
        each["message"] for each in report["findings"] if each["code"] == "safe-distance-region"
    )


def test_an_input_with_two_values_is_listed_apart(tmp_path, capsys):
    (tmp_path / "two.txt").write_text("Radiation hazard\nPower: 8 W\nGain: 41 dBi\nGain: 43 dBi")
    assert main([str(tmp_path / "two.txt")]) == 0
    report = json.loads(capsys.readouterr().out)
    assert (report["inputs"], report["unsettled_inputs"]) == (
        {"power_w": 8},
        {"gain_dbi": [41, 43]},
    )


@pytest.mark.parametrize(
    ("names", "words"),
    [([], "usage"), (["absent.pdf"], "absent.pdf"), (["."], ": "), (["list.txt"], "not look like")],
)
def test_bad_input(names, words, tmp_path, capsys):
    (tmp_path / "list.txt").write_text("Eggs, milk")
    assert main([str(tmp_path / name) for name in names]) == 2
    printed = capsys.readouterr()
    assert printed.out == ""
    assert words in printed.err
