"""Exhibits in our own words with the numbers of filed ones, and small helpers."""

from pathlib import Path

from filings.audit import Reading, apply_corrections, check_reading
from filings.audit.reader.assemble import parse

FOLDER = Path(__file__).parent / "exhibits"
TEXTS = {path.stem: path.read_text(encoding="utf-8") for path in sorted(FOLDER.glob("*.txt"))}
TRUCK = TEXTS["truck-2.4m-ku"]

NEAR, FAR, SURFACE, GROUND, FEED = (
    f"regions.{region}.density_mw_cm2"
    for region in ("near_field", "far_field", "surface", "ground", "feed")
)

# A = π m², λ = 0.02 m, R_nf = 50 m, R_ff = 120 m. In mW/cm²: surface 40/π = 12.732,
# near field 24/π = 7.639, far field 0.42837 of that = 3.272.
DISH = {
    "diameter_m": "2",
    "frequency_mhz": "15000",
    "efficiency": "0.600",
    "power_w": "100",
    "wavelength_rule": "300/f",
}


def read(body):
    """Read lines under a title, with enough beside them to pass for an exhibit."""
    return parse(f"Radiation hazard study\nDuty cycle: 100%\nRadome loss: 0 dB\n{body}")


def values(reading):
    found = {**reading.inputs, **reading.figures}
    return {
        key: each[0].value if len(each) == 1 else sorted(number.value for number in each)
        for key, each in found.items()
        if key not in ("duty_cycle", "radome_loss_db")
    }


def verdicts(reading):
    return {path: " ".join(w.text for w in words) for path, words in reading.verdicts.items()}


def check_typed(*mappings):
    typed = {key: text for mapping in mappings for key, text in mapping.items()}
    return check_reading(apply_corrections(Reading(), typed))


def codes(remarks):
    return sorted(remark.code for remark in remarks)
