"""Gather what the lines state into one Reading."""

import math
from collections import defaultdict
from dataclasses import replace

from calculations.oet65.formulas import feed_power_w
from calculations.oet65.limits import TIERS
from calculations.oet65.quantities import QUANTITIES

from ..errors import MAX_CHARACTERS, UNREAD_PAGE, UnreadableExhibitError
from ..paths import FIGURES, OFF_AXIS_FAR, OFF_AXIS_NEAR, VERDICTS, kind_of
from ..reading import Number, Reading, Word
from . import vocabulary
from .amounts import find_amounts
from .lines import Line, split_lines
from .prose import read_sentence
from .rows import RowReader
from .statements import Statement
from .turning import with_regions_down
from .verdicts import VerdictReader

Found = dict[str, list[Statement]]

_POWERS = ("carrier_power", "amplifier_power", "power_w", "power_in_db")
_AT_AN_ANGLE = (OFF_AXIS_NEAR, OFF_AXIS_FAR, "off_axis_gain_dbi")
_DEFINING = ("diameter_m", "major_m", "frequency_mhz", "gain_dbi", "power_w")
# Two spellings of one input, as 12.4 dBW and 17.48 W, differ by no more than this.
_SAME_INPUT = 0.012
# These keep the form usable and the check quick, whatever a document holds.
_MOST_VALUES = 24
_MOST_FIGURES = 80


def parse(text: str) -> Reading:
    """Return what a text says, with no limit on time. Raise if it is no exhibit."""
    if len(text) > MAX_CHARACTERS:
        raise UnreadableExhibitError("too-many-pages")
    pages = enumerate(text.split("\f"), start=1)
    unread_pages = tuple(number for number, page in pages if UNREAD_PAGE in page)
    lines = list(with_regions_down(split_lines(text.replace(UNREAD_PAGE, ""))))
    verdict_reader = VerdictReader()
    found, verdicts = _scan(lines, verdict_reader)
    side_by_side = any(
        statement.beside
        for key in (*_DEFINING, *_POWERS, "feed_power_w")
        for statement in found[key]
    )
    _prefer_stated_frequency(found)
    _split_dimensions(found)
    _keep_one_angle(found, verdicts)
    _resolve_gain(found)
    _resolve_power(found)

    inputs: dict[str, tuple[Number, ...]] = {}
    figures: dict[str, tuple[Number, ...]] = {}
    for key, statements in found.items():
        is_input = key in QUANTITIES
        # Figures side by side, for one antenna, are columns whose meaning was not understood.
        kept = [s for s in statements if is_input or side_by_side or not s.beside]
        if kept and (numbers := _distinct(key, kept)):
            (inputs if is_input else figures)[key] = numbers
    if not (vocabulary.SUBJECT.search(text) and (figures or len(inputs) > 1)):
        raise UnreadableExhibitError("no-text" if unread_pages else "not-an-exhibit")
    paths = [path for path in dict.fromkeys([*FIGURES, *figures]) if path in figures]
    return Reading(
        inputs={key: inputs[key] for key in QUANTITIES if key in inputs},
        choices=_choices(lines, inputs),
        figures={key: figures[key] for key in paths[:_MOST_FIGURES]},
        verdicts={path: tuple(verdicts[path].values()) for path in VERDICTS if path in verdicts},
        tiers_named=tuple(tier for tier in TIERS if vocabulary.TIER_WORDS[tier].search(text)),
        old_citations=tuple(
            Word(rule, line.passage)
            for rule in vocabulary.MOVED_RULES
            for line in [line for line in lines if rule in line.text][:1]
        ),
        several=_is_several(inputs, figures, side_by_side),
        unread_pages=unread_pages,
        tiers_unread=tuple(tier for tier in TIERS if tier in verdict_reader.unread),
    )


def _scan(
    lines: list[Line], verdict_reader: VerdictReader
) -> tuple[Found, dict[str, dict[str, Word]]]:
    found: Found = defaultdict(list)
    verdicts: dict[str, dict[str, Word]] = defaultdict(dict)
    rows = RowReader()
    for line in lines:
        if line.prose:
            rows.context.pass_prose(line.text)
        statements = list(read_sentence(line)) if line.prose else rows.read(line)
        for statement in statements:
            found[statement.key].append(statement)
        for path, word in verdict_reader.read(line, statements, rows.context.heading):
            verdicts[path].setdefault(word.text, word)
    return found, verdicts


def _number(key: str, statement: Statement) -> Number | None:
    amount = statement.amount
    if key.endswith("loss_db"):
        amount = replace(amount, digits=abs(amount.digits), text=amount.text.lstrip("-"))
    number = amount.number(kind_of(key).unit, statement.line.passage)
    # A template's unused row, as for a subreflector that the antenna lacks, prints zero.
    unused = number and number.value == 0 and ("feed_d" in key or "regions.feed" in key)
    return None if unused else number


def _distinct(key: str, statements: list[Statement]) -> tuple[Number, ...]:
    """Return one number for each different value: that in the key's own unit, and the finest."""
    unit = kind_of(key).unit
    numbers = [(s, number) for s in statements if (number := _number(key, s))]
    numbers.sort(key=lambda pair: (pair[0].amount.unit != unit, pair[1].step, pair[0].line.prose))
    kept: list[Number] = []
    for _, number in numbers:
        if not any(_same(number, other, is_input=key in QUANTITIES) for other in kept):
            kept.append(number)
        if len(kept) == _MOST_VALUES:
            break
    return tuple(kept)


def _same(one: Number, other: Number, is_input: bool) -> bool:
    # A value restated in another unit may be rounded up both times.
    rounding = max(one.step, other.step) * (0.5 if one.step == other.step else 0.999)
    if is_input:
        rounding = min(rounding, _SAME_INPUT * abs(one.value))
    return math.isclose(one.value, other.value, rel_tol=5e-4, abs_tol=rounding)


def _prefer_stated_frequency(found: Found) -> None:
    """A band's edges, or a frequency in passing, count only where none is stated outright."""

    def rank(statement: Statement) -> tuple[bool, bool, bool]:
        return bool(statement.amount.link), statement.aside, statement.line.prose

    best = min(map(rank, found["frequency_mhz"]), default=None)
    found["frequency_mhz"] = [s for s in found["frequency_mhz"] if rank(s) == best]


def _split_dimensions(found: Found) -> None:
    """Turn a size of "0.6 × 0.4 m" into two axes."""
    pair = [statement for statement in found["diameter_m"] if statement.amount.link == "by"]
    for first, second in zip(pair[::2], pair[1::2], strict=False):
        minor, major = sorted((first, second), key=lambda statement: statement.amount.digits)
        found["major_m"].append(major)
        found["minor_m"].append(minor)
    found["diameter_m"] = [s for s in found["diameter_m"] if s not in pair]


def _keep_one_angle(found: Found, verdicts: dict[str, dict[str, Word]]) -> None:
    """Keep the off-axis figures at the first angle named. With no angle they mean nothing."""
    angled = [s for key in _AT_AN_ANGLE for s in found[key] if s.angle_deg]
    if angled and not found["off_axis_deg"]:
        first = angled[0]
        amount = find_amounts(f"{first.angle_deg:g}°")[0]
        found["off_axis_deg"] = [replace(first, amount=amount, beside=False)]
    stated = {float(statement.amount.digits) for statement in found["off_axis_deg"]}
    only_one = len(stated | {statement.angle_deg for statement in angled}) == 1
    for key in _AT_AN_ANGLE:
        found[key] = [
            s for s in found[key] if only_one or (len(stated) == 1 and s.angle_deg in stated)
        ]
    if not only_one:
        for path in [path for path in verdicts if path.startswith("off_axis")]:
            del verdicts[path]


def _resolve_gain(found: Found) -> None:
    """Take a gain printed as a ratio only where none is printed in decibels."""

    def as_ratios(statements: list[Statement]) -> list[Statement]:
        # A number that is printed with "dBi" right after it is garbled, and no ratio.
        return [
            replace(s, amount=replace(s.amount, unit="ratio"))
            for s in statements
            if s.amount.end - s.amount.start == len(s.amount.text)
        ]

    # No gain reaches 100 dBi, and under 100 a bare one may as well be in decibels.
    gains = found["gain_dbi"] + found.pop("gain_ratio", [])
    in_decibels = [s for s in gains if s.amount.unit and s.amount.digits <= 100]
    found["gain_dbi"] = in_decibels or as_ratios([s for s in gains if s.amount.digits > 100])
    off_axis = found["off_axis_gain_dbi"]
    found["off_axis_gain_dbi"] = [s for s in off_axis if s.amount.unit] or as_ratios(
        [s for s in off_axis if s.amount.digits > 100]
    )


def _resolve_power(found: Found) -> None:
    """Settle which power is the input, so that no loss or carrier is ever counted twice."""
    per_carrier, amplifier, plain, in_db = (found.pop(key, []) for key in _POWERS)
    at_feed = found["feed_power_w"]
    if at_feed and in_db and not (per_carrier or amplifier or plain):
        # A level in plain "dB" is in dBW if the power at the feed bears that out.
        levels = [replace(s, amount=replace(s.amount, unit="dBW")) for s in in_db]
        amplifier = levels if _leads_to_feed(levels, found) else []
    if not per_carrier:
        found["carriers"] = [s for s in found["carriers"] if s.amount.digits == 1]
    if (per_carrier or amplifier) and plain and not at_feed:
        # Beside the amplifier's, a plain "power" is the one that the formulas use.
        totals = [s for s in plain if "total" in s.line.text.lower()]
        at_feed = found["feed_power_w"] = [s for s in plain if s not in totals]
    source = per_carrier or amplifier or plain
    if at_feed and not (source and (found["line_loss_db"] or _leads_to_feed(source, found))):
        source = found.pop("feed_power_w")
        found["line_loss_db"], found["carriers"] = [], []
    elif at_feed and source is plain and _leads_to_feed(plain, {"feed_power_w": at_feed}):
        # Both name the power at the feed, so any loss has been taken already.
        found["line_loss_db"] = []
    elif per_carrier and not found["carriers"] and not at_feed:
        source = per_carrier + amplifier + plain
    found["power_w"] = source


def _leads_to_feed(powers: list[Statement], found: Found) -> bool:
    def first(key: str, statements: list[Statement], default: float) -> float:
        numbers = _distinct(key, statements)
        return numbers[0].value if numbers else default

    expected = feed_power_w(
        first("power_w", powers, 0),
        int(first("carriers", found.get("carriers", []), 1)),
        first("line_loss_db", found.get("line_loss_db", []), 0),
    )
    printed = first("feed_power_w", found["feed_power_w"], math.inf)
    return math.isclose(expected, printed, rel_tol=_SAME_INPUT)


def _choices(
    lines: list[Line], inputs: dict[str, tuple[Number, ...]]
) -> dict[str, tuple[Word, ...]]:
    """Return the shape and the standard, where the exhibit departs from the usual."""
    choices = {}
    sized = "diameter_m" in inputs
    possible = {
        "elliptical": "major_m" in inputs,
        "rectangular": "major_m" in inputs,
        "non-aperture": not sized and "major_m" not in inputs,
    }
    for column, options in vocabulary.CHOICE_WORDS.items():
        named = tuple(
            Word(option, line.passage)
            for option, words in options.items()
            if possible.get(option, True)
            for line in [line for line in lines if words.search(line.text)][:1]
        )
        if any(word.text != "fcc" for word in named):
            choices[column] = named
    return choices


def _is_several(
    inputs: dict[str, tuple[Number, ...]], figures: dict[str, tuple[Number, ...]], beside: bool
) -> bool:
    """Tell several antennas or bands from one that is misprinted in a single place."""
    doubled_inputs = sum(len(inputs.get(key, ())) > 1 for key in _DEFINING)
    # A steered array has two values for each density: at broadside, and at the greatest scan.
    usual = 2 if "scan_angle_deg" in inputs else 1
    doubled_figures = sum(len(numbers) > usual for numbers in figures.values())
    return (
        doubled_inputs > 1
        or (doubled_inputs == 1 and (beside or doubled_figures > 0))
        or doubled_figures > max(2, len(figures) / 2)
    )
