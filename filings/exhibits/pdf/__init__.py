"""Set an outline as a PDF."""

from calculations.study.snapshot import Snapshot

from ..compose import Imprint, compose
from .document import typeset

__all__ = ["render_pdf", "typeset"]


def render_pdf(snapshot: Snapshot, imprint: Imprint | None = None) -> bytes:
    """Return the exhibit. The same arguments always give the same bytes."""
    return typeset(compose(snapshot, imprint or Imprint()))
