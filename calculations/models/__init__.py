"""Operator → Site → Antenna → Band are editable. A Study's versions are frozen as Analyses."""

from auditlog.registry import auditlog

from .analysis import Analysis, Verdict
from .antenna import Antenna, Band
from .firm import Firm, Logo
from .operator import Operator
from .site import Point, Site
from .study import Study
from .upload import SheetUpload

__all__ = [
    "Analysis",
    "Antenna",
    "Band",
    "Firm",
    "Logo",
    "Operator",
    "Point",
    "SheetUpload",
    "Site",
    "Study",
    "Verdict",
]

for _model in (Operator, Site, Point, Antenna, Band, Firm, Study):
    auditlog.register(
        _model,
        exclude_fields=["id", "search", "name_key", "submission", "latest"],
        m2m_fields={"antennas"} if _model is Study else None,
    )
auditlog.register(Analysis, include_fields=["number", "reason", "verdict", "sha256"])
