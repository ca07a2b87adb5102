"""Work out what a file of shapes would do to a site, and then do all of it or none."""

from collections import Counter
from collections.abc import Iterator, Mapping
from dataclasses import asdict, dataclass
from typing import Any

from django.db import transaction

from calculations.oet65.antenna import Antenna
from calculations.oet65.bands import evaluate_antenna
from calculations.oet65.checks import InputError
from calculations.oet65.lazy import cached_property
from calculations.oet65.site.geodesy import Coordinates
from calculations.shapes.heights import needs_ground
from calculations.shapes.placing import place
from calculations.shapes.proposals import Setting, propose
from calculations.shapes.reading import read_drawing
from calculations.shapes.rows import Outcome, Place, Proposal, key_of
from calculations.sheets.problems import Dialog, Question
from calculations.study.inputs import MAX_ANTENNAS, MAX_AREAS, MAX_POINTS, NamedPoint, StudyInputs
from calculations.study.site import site_sources

from .models import Area, Point, SheetUpload, Site
from .services import save_area


@dataclass(frozen=True, kw_only=True)
class SiteImport:
    """What an import would do. `faults` are those of no one row."""

    site: Site
    antennas: tuple[Antenna, ...]
    setting: Setting
    rows: list[Proposal]
    # The coordinates that the site takes from the file.
    origin: Coordinates | None
    needs_ground: bool
    questions: list[Question]
    notices: list[str]
    faults: list[str]

    @cached_property
    def counts(self) -> Counter[Outcome]:
        return Counter(row.outcome for row in self.rows)

    @property
    def chosen(self) -> list[Proposal]:
        return [row for row in self.rows if not row.leave_out]

    @property
    def replaced(self) -> set[Place]:
        return {row.saved for row in self.chosen if row.saved}

    @property
    def kept(self) -> list[Place]:
        """Return the site's places that the import does not touch."""
        replaced = self.replaced
        return [each for each in self.setting.saved.values() if each not in replaced]

    @property
    def is_asking(self) -> bool:
        return any(question.answer is None for question in self.questions)

    @property
    def ok(self) -> bool:
        return not (self.is_asking or self.faults or self.counts["faulty"])


def site_records(site: Site) -> StudyInputs:
    """Return a site as it stands: its places, and its antennas that are not archived."""
    antennas = site.antennas.filter(archived=False).prefetch_related("bands")[:MAX_ANTENNAS]
    return StudyInputs(
        site=site.as_input(),
        antennas=tuple(each.as_input() for each in antennas if not each.other_licensee),
        other_sources=tuple(each.as_input() for each in antennas if each.other_licensee),
        points=tuple(point.as_input() for point in site.points.all()),
        areas=tuple(area.as_input() for area in site.areas.all()),
    )


class SiteFile:
    """An upload as it is read, given the answers to the questions about it.

    Reading and placing are the slow part, so they are done once for any number of plans, and can
    be done before the site is locked. Raises SheetError if there are no shapes to be had.
    """

    def __init__(self, site: Site, upload: SheetUpload, answers: Mapping[str, str]) -> None:
        self._unnamed = upload.short_name()
        self._dialog = Dialog(answers)
        self._placed_about = _origin_of(site)
        drawing = read_drawing(bytes(upload.content), self._dialog)
        self._shapes, self._origin = place(drawing, self._placed_about)
        self._notices = drawing.notices()

    def fits(self, site: Site) -> bool:
        """Say whether the site still has the origin that the shapes were placed about."""
        return _origin_of(site) == self._placed_about

    def plan(self, site: Site, choices: Mapping[str, Any]) -> SiteImport:
        """`choices` has fields of Setting under "settings", and those typed under "rows"."""
        assert self.fits(site)
        records = site_records(site)
        places: tuple[Place, ...] = (*records.areas, *records.points)
        setting = Setting(
            dialog=self._dialog,
            saved={key_of(each): each for each in places},
            **{"ground_m": site.ground_elevation_m} | choices.get("settings", {}),
        )
        rows = propose(self._shapes, self._unnamed, choices.get("rows", {}), setting)
        antennas = (*records.antennas, *records.other_sources)
        faults = [*_check_points(rows, antennas), *_check_counts(rows, setting)]
        return SiteImport(
            site=site,
            antennas=antennas,
            setting=setting,
            rows=rows,
            origin=self._origin,
            needs_ground=any(needs_ground(shape, self._dialog) for shape in self._shapes),
            questions=list(self._dialog.questions.values()),
            notices=self._notices,
            faults=faults,
        )


def _origin_of(site: Site) -> Coordinates | None:
    if site.latitude is None or site.longitude is None:
        return None
    return site.latitude, site.longitude


def _check_points(rows: list[Proposal], antennas: tuple[Antenna, ...]) -> Iterator[str]:
    """Mark each point that a study would refuse, and yield any fault of the antennas themselves."""
    found = [(row, row.place) for row in rows if isinstance(row.place, NamedPoint)]
    if not (found := [(row, point) for row, point in found if not row.leave_out]):
        return
    inputs = StudyInputs(antennas=antennas, points=tuple(point for _, point in found))
    try:
        site_sources(inputs, [evaluate_antenna(antenna) for antenna in antennas])
    except InputError as error:
        for fault in error.faults:
            group, _, index = fault.field.partition(".")
            if group == "points":
                found[int(index)][0].faults[""] = fault.message
            else:
                yield f"Points cannot be checked until an antenna is corrected. {fault.message}"


def _check_counts(rows: list[Proposal], setting: Setting) -> Iterator[str]:
    keys = {row.key for row in rows if not row.leave_out}
    if not keys:
        yield "Everything is left out, so there is nothing to import."
    counts = Counter(is_point for is_point, _ in keys | setting.saved.keys())
    for is_point, things, most in ((False, "areas", MAX_AREAS), (True, "points", MAX_POINTS)):
        if counts[is_point] > most:
            yield (
                f"A site has at most {most} {things}, and this would give it {counts[is_point]:,}. "
                f"Leave out {counts[is_point] - most:,}."
            )


@transaction.atomic
def apply_site_import(plan: SiteImport) -> None:
    """Make a faultless plan's changes. Lock the site and make the plan in this same transaction."""
    assert plan.ok
    site = plan.site
    if plan.origin:
        site.latitude, site.longitude = plan.origin
        site.save()
    areas = {key_of(record.as_input()): record for record in site.areas.all()}
    points = {key_of(record.as_input()): record for record in site.points.all()}
    for row in plan.rows:
        if row.place is None or row.outcome not in ("new", "updated"):
            continue
        if isinstance(row.place, NamedPoint):
            point = points.get(row.key) or Point(site=site)
            for name, value in asdict(row.place).items():
                setattr(point, name, value)
            point.save()
        else:
            save_area(areas.get(row.key) or Area(site=site), row.place)
