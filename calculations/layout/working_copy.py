"""A site's records with someone's unsaved changes laid over them, as a study's inputs."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any

from calculations.freezing import work_on
from calculations.models import Site, Study
from calculations.oet65.antenna import Antenna
from calculations.oet65.checks import Fault, InputError
from calculations.oet65.site.areas import Area
from calculations.oet65.site.diffraction import SiteMethod
from calculations.study.inputs import MAX_ANTENNAS, MAX_AREAS, MAX_POINTS, NamedPoint, StudyInputs
from calculations.study.remedies.fence import propose_fence

from .items import ITEMS, free_name
from .values import ItemChange, ItemKind, ItemValues

_MOST: dict[ItemKind, int] = {"antenna": MAX_ANTENNAS, "area": MAX_AREAS, "point": MAX_POINTS}


def item_key(kind: ItemKind, pk: int) -> str:
    return f"{kind}-{pk}"


def latest_study(site: Site) -> Study | None:
    """Return the study whose standard and method the site's page starts from."""
    return site.studies.filter(archived=False).first()


@dataclass
class WorkingCopy:
    """Each item is under its key. A change that cannot be read leaves its item as it is stored."""

    site: Site
    antennas: dict[str, Antenna] = field(default_factory=dict)
    areas: dict[str, Area] = field(default_factory=dict)
    points: dict[str, NamedPoint] = field(default_factory=dict)
    # Why an item's change was left out.
    faults: dict[str, str] = field(default_factory=dict)

    @classmethod
    def of(cls, site: Site, changes: Sequence[ItemChange] = ()) -> "WorkingCopy":
        """Raise InputError if the site has more of anything than a study takes."""
        working = cls(site)
        working.antennas, working.areas, working.points = (
            working._gather(kind, [each for each in changes if each.kind == kind]) for kind in _MOST
        )
        return working

    def _gather(self, kind: ItemKind, changes: Sequence[ItemChange]) -> dict[str, Any]:
        items, most = ITEMS[kind](self.site), _MOST[kind]
        records = {record.pk: record for record in items.shown()[: most + 1]}
        added = sum(each.id not in records and each.after is not None for each in changes)
        if len(records) + added > most:
            raise InputError([Fault("", f"Levels are worked out for at most {most} {kind}s.")])
        found = {item_key(kind, pk): record.as_input() for pk, record in records.items()}
        for change in changes:
            key, record = change.key, None
            if change.id:
                key = item_key(kind, change.id)
                record = records.get(change.id) or items.stored().filter(pk=change.id).first()
            if change.after is None:
                found.pop(key, None)
                continue
            try:
                found[key] = items.read(record, dict(change.after))
            except InputError as error:
                self.faults[key] = error.faults[0].message
        return found

    def inputs(self, method: SiteMethod) -> StudyInputs:
        """Return a study of the whole site. Raise InputError if it has no antenna."""
        if not (antennas := list(self.antennas.values())):
            raise InputError([Fault("", "The site has no antenna yet.")])
        standard: Any = (latest_study(self.site) or antennas[0].station).standard
        antennas = [antenna.under(standard) for antenna in antennas]
        # With only other licensees' transmitters so far, those are what there is to show.
        own = [antenna for antenna in antennas if not antenna.other_licensee]
        others = [antenna for antenna in antennas if antenna.other_licensee and own]
        return StudyInputs(
            antennas=tuple(own or antennas),
            other_sources=tuple(others),
            points=tuple(self.points.values()),
            areas=tuple(self.areas.values()),
            site_method=method,
        )

    def fence_that_would_do(self, method: SiteMethod) -> ItemValues:
        """Return a new fence outside which the public limit is met, or raise InputError."""
        if (outline := work_on(propose_fence, self.inputs(method))) is None:
            message = (
                "No fence would do. Raise the antennas or their elevation, or lower the power."
            )
            raise InputError([Fault("", message)])
        name = free_name("Fence 1", (area.name for area in self.areas.values()))
        return {"name": name, "kind": "fence", "outline": outline, "height_m": 0, "tier": "general"}
