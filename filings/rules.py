"""Facts of FCC practice, each with its source.

Those marked secondary come from an older edition or a second-hand source. They may hint or
warn, and never refuse.
"""

from dataclasses import dataclass
from datetime import date
from typing import Generic, TypeVar

T = TypeVar("T")


@dataclass(frozen=True)
class Fact(Generic[T]):
    value: T
    citation: str
    secondary: bool = False


STA_TERMS_DAYS = Fact((30, 60, 180), "47 CFR 25.120")
STA_NOTICE_WORKING_DAYS = Fact(3, "47 CFR 25.120")
STA_SUCCESSOR_OPENS_DAYS = Fact(60, "47 CFR 100.143(d)")
STA_SUCCESSOR_CLOSES_DAYS = Fact(30, "47 CFR 100.143(d)")
STA_FULL_AUTHORITY_DAYS = Fact(15, "47 CFR 100.143(d)")
REGIMES_THAT_RUN_FROM_FILING = Fact(("part-100",), "47 CFR 100.148(d)(2), for a registration")
LICENSE_YEARS = {
    "part-25": Fact(15, "47 CFR 25.121"),
    "part-100": Fact(20, "47 CFR 100.148", secondary=True),
}
PART_100_ADOPTED = Fact(date(2026, 7, 22), "FCC 26-47", secondary=True)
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

# Each answer's label, then its number on the form that ICFS replaced. Labels go first.
SCHEDULE_B_ITEMS = Fact(
    {
        "site": ("Site identifier", "E1"),
        "call_sign": ("Call sign", "E5"),
        "street": ("Street", "E3"),
        "city": ("City", "E7"),
        "county": ("County", "E8"),
        "state": ("State", "E4"),
        "postal_code": ("ZIP code", "E9"),
        "area": ("Area of operation", "E10"),
        "latitude": ("Latitude", "E11"),
        "longitude": ("Longitude", "E12"),
        "ground_elevation_m": ("Site elevation above sea level (m)", "E14"),
        "quantity": ("Quantity", "E29"),
        "manufacturer": ("Manufacturer", "E30"),
        "model": ("Model", "E31"),
        "size_m": ("Antenna size (m)", "E32"),
        "axes_m": ("Diameter, minor/major (m)", "E33/34"),
        "gain_dbi": ("Transmit gain (dBi)", "E41/42"),
        "height_m": ("Height above ground (m)", "E35"),
        "above_sea_m": ("Height above sea level (m)", "E36"),
        "building_height_m": ("Building height (m)", "E37"),
        "above_roof_m": ("Height above the roof (m)", "E39"),
        "total_power_w": ("Total power at the flange (W)", "E38"),
        "total_eirp_dbw": ("Total EIRP (dBW)", "E40"),
        "band": ("Frequency band (MHz)", "E43/44"),
        "mode": ("Transmit or receive", "E45"),
        "designator": ("Emission designator", "E47"),
        "eirp_dbw": ("EIRP per carrier (dBW)", "E48"),
        "density_dbw_4khz": ("EIRP density (dBW/4 kHz)", "E49"),
        "arc": ("Satellite arc, east/west", "E54/55"),
        "azimuth_east_deg": ("Azimuth, eastern limit (°)", "E56"),
        "elevation_east_deg": ("Elevation, eastern limit (°)", "E57"),
        "azimuth_west_deg": ("Azimuth, western limit (°)", "E58"),
        "elevation_west_deg": ("Elevation, western limit (°)", "E59"),
    },
    "FCC Form 312, Schedule B, as IBFS numbered it",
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
