"""Recompute an exhibit, and say where it is wrong and why."""

from collections import defaultdict
from collections.abc import Iterator, Sequence

from calculations.oet65.quantities import CHOICES

from ..paths import DENSITIES, kind_of
from ..reader.vocabulary import MOVED_RULES
from ..reading import Number, Reading, Word
from .basis import Basis, find_basis
from .consequences import describe
from .consistency import input_faults, power_faults, region_faults
from .departures import RULE_300, Departure, find_departures
from .explain import Explainer, Explanation
from .judgments import check_verdicts
from .results import Check, Figure, Mistake, Remark, Seriousness
from .tiers import tier_doubts, tier_faults


def check_reading(reading: Reading) -> Check:
    """Check all that the inputs allow. Nothing in a Reading makes this raise."""
    basis = find_basis(reading)
    explainer = Explainer(basis.working, find_departures(reading, basis))
    figures: list[Figure] = []
    touched: dict[Departure, list[Figure]] = defaultdict(list)
    if basis.values["wavelength_rule"] == "300/f":
        touched[RULE_300] = []
    for path, printed in _printed(reading, basis):
        right = basis.recomputed(path)
        if path == "wavelength_m" and "frequency_mhz" not in basis.values:
            right = None
        explanation = () if right is None else explainer.explain(path, printed, right)
        figures.append(_figure(path, printed, right, explanation))
        for departure in explanation:
            # A convention that merely helps to reproduce a wrong figure is not established.
            if not departure.harmless or figures[-1].agrees:
                touched[departure].append(figures[-1])

    verdicts, wrong_verdicts, remarks = check_verdicts(reading, basis, figures)
    findings = [
        describe(departure.code, departure.message, each, basis.working.limits)
        for departure, each in touched.items()
        if not departure.harmless
    ]
    if not reading.several:
        findings += [
            *power_faults(reading),
            *input_faults(reading, basis),
            *_unaccounted(region_faults(reading, basis, figures), findings),
            *wrong_verdicts,
            *tier_faults(reading, basis),
        ]
    findings.sort(key=lambda finding: -finding.seriousness)
    gaps = list(_gaps(reading, basis, figures))
    floor = Seriousness.INCOMPLETE if gaps else Seriousness.CLEAN
    return Check(
        figures=tuple(figures),
        verdicts=tuple(verdicts),
        findings=tuple(findings),
        conventions=tuple(Remark(each.code, each.message) for each in touched if each.harmless),
        notes=(*gaps, *remarks, *_notes(reading, basis)),
        seriousness=max([floor, *(finding.seriousness for finding in findings)]),
        station=basis.station,
    )


def _printed(reading: Reading, basis: Basis) -> Iterator[tuple[str, Number]]:
    """Yield the figures, with a gain or efficiency that the exhibit worked out from the other."""
    for column in ("efficiency", "gain_dbi"):
        if column in reading.settled and column not in basis.values:
            yield column, reading.inputs[column][0]
    for path, numbers in reading.figures.items():
        for number in numbers:
            yield path, number


def _figure(path: str, printed: Number, right: float | None, explanation: Explanation) -> Figure:
    kind = kind_of(path)
    mistakes = [departure for departure in explanation if not departure.harmless]
    note = " ".join(dict.fromkeys(departure.message for departure in mistakes or explanation))
    agrees = None if right is None else not mistakes
    if right is None:
        note = "The inputs do not suffice to recompute this."
        if path in DENSITIES and printed.value < 0:
            agrees, note = False, "A power density cannot be negative."
    return Figure(
        path,
        kind.label,
        kind.unit,
        printed.value,
        printed.text,
        right,
        agrees,
        note,
        printed.passage,
    )


def _unaccounted(inconsistencies: Iterator[Mistake], findings: list[Mistake]) -> list[Mistake]:
    """Leave out a clash between regions whose cause already has a finding of its own."""
    named = {path for each in findings if each.code != "figure-differs" for path in each.paths}
    return [each for each in inconsistencies if not named.intersection(each.paths)]


def _gaps(reading: Reading, basis: Basis, figures: list[Figure]) -> Iterator[Remark]:
    """Say what kept the check from being complete."""
    if pages := reading.unread_pages:
        message = (
            f"No text could be read from page{'s' * (len(pages) > 1)} "
            f"{', '.join(map(str, pages))}, as happens with a scan. Type in any figures there."
        )
        yield Remark("pages-unread", message)
    if reading.several:
        yield Remark(
            "several-stations",
            "This document covers more than one antenna or band, so nothing was recomputed. "
            "Confirm the values of one at a time.",
        )
        return
    yield from tier_doubts(reading, basis)
    stated: dict[str, Sequence[Number | Word]] = {**reading.inputs, **reading.choices}
    doubled = {key: each for key, each in stated.items() if len(each) > 1}
    for key, each in doubled.items():
        label = CHOICES[key].label if key in CHOICES else kind_of(key).label
        values = " and as ".join(one.text for one in each)
        yield Remark("input-unsettled", f"{label} appears as {values}. Confirm the right one.")
    for fault in basis.missing:
        if fault.field not in doubled:
            yield Remark("input-missing", fault.message)
    unchecked = dict.fromkeys(figure.label.lower() for figure in figures if figure.agrees is None)
    if unchecked:
        yield Remark("figures-unchecked", f"Not recomputed: {'; '.join(unchecked)}.")
    if not any(path in DENSITIES or path.startswith("safe_") for path in reading.figures):
        yield Remark("no-figures", "No printed density or safe distance was found to compare.")


def _notes(reading: Reading, basis: Basis) -> Iterator[Remark]:
    for rule in reading.old_citations:
        message = f"The exhibit cites 47 CFR {rule.text}. The rule is now {MOVED_RULES[rule.text]}."
        yield Remark("old-citation", message)
    if reading.figures and not reading.verdicts and not reading.several:
        message = "No verdict was found, so none was checked. See that both tiers are judged."
        yield Remark("no-verdicts", message)
    # What a new study of these inputs would warn of is advice, and no fault of arithmetic.
    for finding in basis.result.findings if basis.result else ():
        yield Remark(finding.code, finding.message)
