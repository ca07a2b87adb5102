"""The preparer's certification and the block to sign."""

from calculations.study.inputs import Preparer

from ..outline import Outline, Signature


def add_certification(outline: Outline, preparer: Preparer) -> None:
    statement = (
        "I am technically qualified to evaluate exposure to radio-frequency energy. I prepared or "
        "reviewed this study, and to the best of my knowledge it is complete and accurate."
    )
    lines = (preparer.name, preparer.title, preparer.firm, preparer.contact)
    outline.add(Signature(statement, [line for line in lines if line]))
