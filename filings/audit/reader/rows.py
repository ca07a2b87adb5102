"""Give each number in a row or a formula the label and unit that its place implies."""

import re
from collections.abc import Iterator
from dataclasses import replace
from itertools import pairwise

from ..paths import CLEARANCE
from . import labels, vocabulary
from .amounts import Amount, find_amounts, units_named
from .context import Context
from .lines import Line
from .statements import Statement

_AFTER_A_PLAIN_NUMBER = vocabulary.words(
    r"^ (?:$|\t|\(|numeric|linear|ratio|n/a|unit|real|dimensionless|[a-z]+ \([^)]*\) =|[a-z]+ =)"
)
_REFERENCE = vocabulary.words(r"[\t=:]|(?:section|table|figure|note|page|of|eq\w*|no|#)\W*$")
_MAX_LABEL_WORDS = 18


class RowReader:
    """Reads rows in order. `stray` is a density that stood on the line above its label."""

    def __init__(self) -> None:
        self.context = Context()
        self.stray: tuple[Amount, Line] | None = None

    def read(self, line: Line) -> list[Statement]:
        text = labels.without_row_number(line.text)
        amounts = [a for a in find_amounts(text) if a.unit or _stands_alone(text, a)]
        values = self._with_units(text, [a for a in amounts if not _is_qualifier(text, a)])
        stray, self.stray = self.stray, None
        statements = list(self._clearances(line, text, self._with_units(text, amounts)))
        if not (statements or (amounts and self._is_sweep(text, amounts[0]))):
            statements += _mentions(line, text, [a for a in amounts if _is_qualifier(text, a)])
            statements += self._values(line, text, values)
        elif not statements:
            statements += self._stated_gain(line, text, amounts)
        if stray and not any(value.dimension == "density" for value in values):
            label = labels.clean(text[: values[0].start] if values else text)
            if labels.region_in(label) and (key := labels.density_key(label, "")):
                both = replace(line, text=f"{line.text}\t{stray[1].text}")
                statements.append(Statement(key, stray[0], both))
        self.context.pass_row(text, values, understood=bool(statements))
        keys = [(s.key, s.amount.unit) for s in statements if not s.amount.link and not s.aside]
        return [replace(s, beside=keys.count((s.key, s.amount.unit)) > 1) for s in statements]

    def _with_units(self, text: str, values: list[Amount]) -> list[Amount]:
        """Look for a missing unit in the label, at the end of the row, then in the header."""
        bare = [value for value in values if not value.unit]
        done: list[Amount] = []
        in_label: list[str] = []
        for value in values:
            before = text[done[-1].end if done else 0 : value.start]
            in_label = units_named(before) or ([] if labels.clean(before) else in_label)
            shared = re.match(r"(?:\t[\d.,]+)+[ \t]([^\t]+)", text[value.end :])
            # A lone digit before a value is a subscript or a footnote's mark.
            shares = shared and (len(value.text) > 1 or shared[0].endswith(f"\t{shared[1]}"))
            units = in_label[-1:] or (units_named(shared[1]) if shared and shares else [])
            if not value.unit and units:
                value = replace(value, unit=units[0])
            done.append(value if value.unit else self.context.with_unit(text, value, bare))
        return done

    def _clearances(self, line: Line, text: str, values: list[Amount]) -> Iterator[Statement]:
        """Read pairs of an elevation and a distance."""
        context = self.context
        header = " ".join(context.columns)
        label = text[: values[0].start] if values else ""
        if not (
            vocabulary.ELEVATION.search(label or f"{header} {context.label}")
            and vocabulary.IN_FRONT.search(f"{header} {context.heading}")
        ):
            return
        for angle, distance in pairwise(values):
            adjacent = not text[angle.end : distance.start].strip()
            bare = text[angle.start : angle.end] == angle.text
            is_angle = (bare or angle.unit == "°") and 0 < angle.digits <= 90
            if adjacent and is_angle and distance.dimension == "length":
                yield Statement(f"{CLEARANCE}{float(angle.digits):.10g}", distance, line)

    def _values(self, line: Line, text: str, values: list[Amount]) -> Iterator[Statement]:
        start, label = 0, ""
        for index, value in enumerate(values):
            before, start = text[start : value.start], value.end
            own = "" if value.link and index else labels.clean(before)
            # "Ss (mW/cm2) =" after a value gives the same thing again, in another unit.
            if own and (not index or len(own) > 4 or not units_named(before)):
                label = own
            column = labels.clean(self.context.column(text, value))
            if _is_unwanted(value, column, first=not index):
                continue
            named = label or self._label_above(line, text, value, column, first=not index)
            if re.match(r" ?AGL", text[value.end :]):
                named += " AGL"
            to_limit = value.dimension == "length" and labels.distance_to_limit(text[: value.start])
            if key := to_limit or self._key(named, column, value):
                yield Statement(key, value, line, labels.angle_in(named))

    def _stated_gain(self, line: Line, text: str, amounts: list[Amount]) -> Iterator[Statement]:
        """Read, from a table by angle, a gain that is marked as given rather than worked out."""
        angle, *rest = amounts
        off_axis = vocabulary.OFF_AXIS.search(self.context.column(text, angle))
        if off_axis and any(map(vocabulary.GIVEN.fullmatch, line.cells)):
            for amount in rest:
                if units_named(self.context.column(text, amount)) == ["dBi"]:
                    gain = replace(amount, unit="dBi")
                    yield Statement("off_axis_gain_dbi", gain, line, float(angle.digits))

    def _is_sweep(self, text: str, first: Amount) -> bool:
        """Say whether a row is for one of many angles or distances, and so for no region."""
        column = labels.clean(self.context.column(text, first))
        swept = vocabulary.SWEPT.search(column) and not labels.region_in(column)
        fills_a_cell = first.start == 0 and text[first.end :].startswith("\t")
        return fills_a_cell and (first.dimension == "angle" or bool(swept))

    def _label_above(self, line: Line, text: str, value: Amount, column: str, first: bool) -> str:
        """Return the label of a line that only continues a formula or restates a value."""
        if "=" in text[: value.start]:
            return self.context.label
        has_own_column = labels.term_key(column, value.dimension) or labels.region_in(column)
        awaited = value.text == text and self.context.since_value == 1
        if not first or not (value.unit or awaited) or has_own_column:
            return ""
        # The label above has its value, so this one is another thing, unless it is a height.
        if value.unit in self.context.filled and "AGL" not in text:
            alone = value.dimension == "density" and len(find_amounts(text)) == 1
            self.stray = (value, line) if alone else None
            return ""
        return self.context.label

    def _key(self, label: str, column: str, value: Amount) -> str | None:
        above = self.context.label if self.context.since_value else ""
        if value.dimension == "density":
            if not (label or labels.region_in(column) or vocabulary.OFF_AXIS.search(column)):
                return None
            if labels.is_generic(label) and labels.region_in(above) and not column:
                label = f"{above} {label}"
            if vocabulary.OFF_AXIS.search(column) or labels.region_in(column):
                label = f"{label} {column}"
            return labels.density_key(label, self.context.heading)
        if len(label.split()) > _MAX_LABEL_WORDS:
            return None
        if labels.tiers_in(column) or not label:
            return labels.term_key(f"{label} {column}".strip(), value.dimension)
        key = labels.term_key(label, value.dimension)
        under_a_point = vocabulary.NEAREST_POINT.search(self.context.label)
        if key == "" and under_a_point and vocabulary.RISE.search(label):
            key = "beam_rise_m.uncontrolled_point"
        if key is None and labels.tiers_in(label):
            place = column or self.context.heading
            key = labels.term_key(f"{label} {place}", value.dimension)
        return key


def _mentions(line: Line, text: str, qualifiers: list[Amount]) -> Iterator[Statement]:
    """Read the numbers inside a label or a title."""
    for amount in qualifiers:
        key = labels.term_key(text[amount.end :], amount.dimension, trailing=True)
        if amount.dimension == "frequency":
            if not (vocabulary.NOT_A_REGION.search(text) or vocabulary.RECEIVE.search(text)):
                yield Statement("frequency_mhz", amount, line, aside=True)
        # A table of several columns lists other things, such as the neighbors on a site.
        elif key and amount.link != "range" and text.count("\t") < 2:
            yield Statement(key, amount, line, aside=True)


def _is_unwanted(value: Amount, column: str, first: bool) -> bool:
    """Say whether a value is a limit, the end of a range, or for the receiving side."""
    if value.dimension == "density":
        signs = vocabulary.LIMIT_COLUMN.search(column), labels.is_usual_limit(value)
        return all(signs) if first else any(signs)
    is_edge = value.link == "range" and value.dimension != "frequency"
    return bool(is_edge or vocabulary.RECEIVE.search(column))


def _stands_alone(text: str, amount: Amount) -> bool:
    """Say whether a number with no unit is a value, and not part of a name or a reference."""
    before = text[: amount.start].rstrip(" <≤~")
    after = text[amount.end :].lstrip(" ")
    # Pasted text parts a table's cells with one space, so a verdict may follow at once.
    ends = not after or vocabulary.EXCEEDS.match(after) or vocabulary.COMPLIES.match(after)
    if ends and not _REFERENCE.search(before):
        return True
    placed = not before or before[-1] in "\t=:"
    return placed and bool(ends or _AFTER_A_PLAIN_NUMBER.match(text[amount.end :]))


def _is_qualifier(text: str, amount: Amount) -> bool:
    """Say whether a number is part of a label: "Gain at 14.25 GHz", "2.4 m antenna"."""
    before, after = text[: amount.start], text[amount.end :]
    if amount.dimension == "angle" and re.match(r"\)?\s?=", after):
        return True
    if amount.dimension == "frequency" and not amount.link and re.search(r"(?:^|\t)at $", before):
        return True
    if after.startswith("\t") and re.search(r"[\t=:] ?$", before):
        return False
    if labels.term_key(after, amount.dimension, trailing=True):
        return True
    if not amount.unit or re.search(r"[\t=:] ?$", before):
        return False
    if not re.match(r"[^\t=:]*[\t=:].*\d", after) or amount.link:
        return False
    follows_a_preposition = re.search(r"(?:\b(?:at|of|for)|@) ?$", before, re.I)
    names_a_place = after.startswith(" from")
    return bool(
        follows_a_preposition or names_a_place or amount.dimension in ("angle", "frequency")
    )
