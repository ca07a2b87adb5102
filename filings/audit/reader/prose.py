"""Read the values in a sentence. Prose is loose, so only a plain statement counts."""

import re
from collections.abc import Iterator

from . import labels, vocabulary
from .amounts import Amount, find_amounts
from .lines import Line
from .statements import Statement

_CLAUSE_END = re.compile(r"[;,] (?:and|but|with|while|so)\b|\bwith\b|;")
_AT_A_DISTANCE = re.compile(r"\bat (?:a (?:distance|range) of )?$", re.I)
_LABEL_WORDS = 9


def read_sentence(line: Line) -> Iterator[Statement]:
    text, start = line.text, 0
    at_a_distance = False
    hedge = vocabulary.HEDGE.search(text)
    for amount in find_amounts(text):
        if amount.dimension == "angle" and vocabulary.NEVER_BELOW.search(text[: amount.start]):
            yield Statement("min_elevation_deg", amount, line)
            start = amount.end
            continue
        if hedge and (hedge.start() < amount.start or hedge[0].lower() in ("if", "unless")):
            return
        before, after = text[start : amount.start], text[amount.end :]
        if amount.dimension == "angle" and vocabulary.OFF_AXIS.match(after.strip()):
            continue
        if amount.dimension == "frequency":
            if not (vocabulary.NOT_A_REGION.search(text) or vocabulary.RECEIVE.search(before)):
                yield Statement("frequency_mhz", amount, line, aside=True)
            # "The gain at 14.25 GHz is 43 dBi" has one label, unless the frequency took it.
            start = amount.end if not after.startswith(" is ") else start
            continue
        start = amount.end
        clause = _CLAUSE_END.split(before)[-1]
        key = labels.term_key(after, amount.dimension, trailing=True)
        key = key or _distance_for_a_tier(text[: amount.start], after, amount)
        if not key and vocabulary.LINK.search(clause):
            key = _clause_key(clause, after, amount)
        # A density at some distance of the writer's choosing is not its region's.
        if amount.dimension == "length" and not key:
            at_a_distance |= bool(_AT_A_DISTANCE.search(before))
        elif amount.dimension == "density" and at_a_distance:
            continue
        if key and amount.link != "range":
            yield Statement(key, amount, line, labels.angle_in(clause))


def _distance_for_a_tier(before: str, after: str, amount: Amount) -> str | None:
    """Read "the safe distance is 244 m for workers", where the tier follows the number."""
    whom = re.match(r" for (?:\w+ ?){1,3}", after)
    tiers = labels.tiers_in(whom[0]) if whom and amount.dimension == "length" else []
    about = "safe distance" in before.lower() and not vocabulary.OFF_AXIS.search(before + after)
    return f"safe_distance_m.{tiers[0]}" if about and len(tiers) == 1 else None


def _clause_key(clause: str, after: str, amount: Amount) -> str | None:
    if amount.dimension == "density":
        elsewhere = vocabulary.OFF_AXIS.search(after[:40]) or re.match(r" at \d", after)
        if elsewhere or labels.is_usual_limit(amount) or labels.is_generic(clause):
            return None
        return labels.density_key(clause, "")
    if not amount.unit and not re.match(r"[.,;)]| and |$", after):
        return None
    key = labels.term_key(" ".join(clause.split()[-_LABEL_WORDS:]), amount.dimension)
    if key and key.startswith("safe_distance") and "distance" not in clause:
        return None
    return key
