"""Facts of FCC practice, each with its source.

Those marked secondary come from an older edition or a second-hand source. They may hint or
warn, and never refuse.
"""

from dataclasses import dataclass
from typing import Generic, TypeVar

T = TypeVar("T")


@dataclass(frozen=True)
class Fact(Generic[T]):
    value: T
    citation: str
    secondary: bool = False


STA_TERMS_DAYS = Fact((30, 60, 180), "47 CFR 25.120")
STA_NOTICE_WORKING_DAYS = Fact(3, "47 CFR 25.120")
LICENSE_YEARS = {
    "part-25": Fact(15, "47 CFR 25.121"),
    "part-100": Fact(20, "47 CFR 100.148", secondary=True),
}
RENEWAL_OPENS_MONTHS = Fact(12, "47 CFR 25.121 and 100.148")
RENEWAL_CLOSES_DAYS = Fact(30, "47 CFR 25.121 and 100.148")
OPERATE_WITHIN_MONTHS = Fact(12, "47 CFR 25.133")
CALL_SIGN_SHAPE = Fact(r"E\d{3,6}|[KW][A-Z]\d{2,3}", "call signs in public filings", secondary=True)
FRN_DIGITS = Fact(10, "FRNs in public filings", secondary=True)
PUBLIC_PAGE = Fact(
    "https://fccprod.servicenowservices.com/icfs?id=ibfs_application_summary&number=",
    "the FCC's ICFS site",
    secondary=True,
)

APPLICATION_KINDS = {
    "LIC": "License",
    "MOD": "Modification",
    "AMD": "Amendment",
    "STA": "Special temporary authority",
    "RWL": "Renewal",
    "REG": "Registration",
    "ASG": "Assignment",
    "T/C": "Transfer of control",
    "MFS": "Modification, foreign satellite",
    "AFS": "Amendment, foreign satellite",
    "EXP": "Experimental",
    "OTH": "Other",
}
