"""Formulas as Office Math, so that Word's equation editor opens them."""

from typing import Any

from docx.oxml import OxmlElement
from docx.oxml.ns import qn

from .outline import Formula, Fraction, Run, Text, runs


def element(tag: str, *children: Any, **attributes: str) -> Any:
    """Return an XML element whose attributes share its namespace."""
    prefix = tag.partition(":")[0]
    node = OxmlElement(tag, {qn(f"{prefix}:{name}"): value for name, value in attributes.items()})
    node.extend(children)
    return node


def equation(formula: Formula) -> Any:
    parts: list[Any] = []
    for index, step in enumerate(formula.steps):
        if index:
            parts.append(_run(Run(" = ")))
        for term in step:
            parts += [_fraction(term)] if isinstance(term, Fraction) else _text(term)
    left = element("m:oMathParaPr", element("m:jc", val="left"))
    return element("m:oMathPara", left, element("m:oMath", *parts))


def _fraction(fraction: Fraction) -> Any:
    over, under = element("m:num", *_text(fraction.over)), element("m:den", *_text(fraction.under))
    quotient = element("m:f", over, under)
    if not fraction.rooted:
        return quotient
    no_degree = element("m:radPr", element("m:degHide", val="1"))
    return element("m:rad", no_degree, element("m:deg"), element("m:e", quotient))


def _text(text: Text) -> list[Any]:
    parts: list[Any] = []
    for run in runs(text):
        if run.style in ("sub", "super"):
            tag, script = ("m:sSub", "m:sub") if run.style == "sub" else ("m:sSup", "m:sup")
            parts[-1] = element(tag, element("m:e", parts[-1]), element(script, _run(run)))
        else:
            parts.append(_run(run))
    return parts


def _run(run: Run) -> Any:
    characters = element("m:t")
    characters.text = run.text
    characters.set(qn("xml:space"), "preserve")
    if run.style == "italic":
        return element("m:r", characters)
    # As normal text, units stay upright and a slash in one stays a slash.
    return element("m:r", element("m:rPr", element("m:nor")), characters)
