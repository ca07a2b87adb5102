"""Search for the inputs that an exhibit's other numbers bear out best.

A trial scores for the labels of the inputs that it picks, and for each printed value that then
follows from them. The search takes one input at a time and keeps only the best few trials.
"""

import math
from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field, replace
from decimal import Decimal

from calculations.oet65.lazy import cached_property
from calculations.oet65.limits import StandardKey
from calculations.oet65.quantities import QUANTITIES

from ..checker.slips import slips
from ..paths import kind_of
from ..reading import Number
from .equations import PATHS, Predicted, predict, workings
from .statements import COLUMN_OF, MEAN_POWER, Spot, Statement, Weight

# In the order in which each can first be put to a test.
SEARCHED = (
    *("diameter_m", "frequency_mhz", "power_w", "line_loss_db", "carriers", "gain_dbi"),
    *("efficiency", "duty_cycle", "radome_loss_db", "reflection_factor", "feed_diameter_cm"),
)
_TESTED = (*PATHS, "wavelength_m", "feed_power_w", "eirp_dbw", "efficiency", "gain_dbi", MEAN_POWER)
_STEPS = ("wavelength_m", "feed_power_w", "eirp_dbw", "area_m2", "major_m", "minor_m")
# An input with no name needs one named figure to follow from it, or two that have no name.
_PRIORS = {Weight.CLEAR: 4.0, Weight.LIKELY: 2.0, Weight.VAGUE: -0.5, Weight.UNNAMED: -2.6}
_TRIALS_KEPT = 12
_HOPELESS = 12.0
_MOST_CANDIDATES = 10
_MOST_TESTED = 150
# Two spellings of one input, as 12.4 dBW and 17.48 W, differ by no more than this.
_SAME_INPUT = 0.012


@dataclass(frozen=True, eq=False)
class Candidate:
    """One value for a key, with each place that states it. The best statement is first."""

    statements: list[Statement]

    @property
    def number(self) -> Number:
        assert self.statements[0].number
        return self.statements[0].number

    @cached_property
    def weight(self) -> Weight:
        return max(statement.weight for statement in self.statements)

    @cached_property
    def roles(self) -> set[str]:
        return {statement.key for statement in self.statements if statement.is_named}

    @cached_property
    def spots(self) -> set[Spot]:
        return {s.spot for s in self.statements if s.is_named or self.weight < Weight.LIKELY}

    @cached_property
    def prior(self) -> float:
        """A value in passing counts for less than one stated outright, and a band's edge less."""
        return max(
            _PRIORS[s.weight]
            - 0.5 * (s.aside and s.is_named)
            - 0.5 * s.weight * (s.amount.link == "range")
            for s in self.statements
        )


Trial = dict[str, Candidate]


def distinct(key: str, statements: Iterable[Statement], most: int) -> list[Candidate]:
    """Group statements by value. Each group is led by the one in the key's unit, and the finest."""
    unit = "W" if key == MEAN_POWER else kind_of(key).unit

    def rank(s: Statement) -> tuple[object, ...]:
        assert s.number
        named, amount = min(s.weight, Weight.LIKELY), s.amount
        return -named, amount.guessed, amount.operand, amount.unit != unit, s.number.step, -s.weight

    groups: list[list[Statement]] = []
    for statement in sorted(statements, key=rank):
        group = next((g for g in groups if is_same(statement, g[0], key in QUANTITIES)), None)
        if group:
            group.append(statement)
        elif len(groups) < most:
            groups.append([statement])
    return [Candidate(group) for group in groups]


def is_same(first: Statement, second: Statement, is_input: bool = True) -> bool:
    one, other = first.number, second.number
    assert one and other
    # A value restated in another unit may be rounded up both times.
    rounding = max(one.step, other.step) * (0.5 if one.step == other.step else 0.999)
    if is_input:
        rounding = min(rounding, _SAME_INPUT * abs(one.value))
    return math.isclose(one.value, other.value, rel_tol=5e-4, abs_tol=rounding)


def support(statement: Statement, value: float) -> float:
    """Return what a printed number is worth as evidence of a value: more for each digit."""
    number = statement.number
    assert number
    if statement.key in ("gain_dbi", "gain_ratio", "eirp_dbw"):
        slack, digits = 0.06, math.log10(20 / max(number.step, 0.05))
    else:
        loose = 0.012 if statement.key == "efficiency" else 0.006
        slack = abs(value) * (loose if statement.weight else 0.0015)
        digits = min(3.0, math.log10(max(1.0, abs(number.value) / (number.step or 1e-9))))
    if not abs(value - number.value) <= slack + number.step * (0.99 if statement.is_named else 0.5):
        return 0.0
    if statement.is_named:
        return 1 + digits
    if statement.weight == Weight.VAGUE and not statement.amount.guessed:
        return digits if digits >= 1 else 0.0
    return digits - 0.5 if digits >= 1.9 else 0.0


@dataclass
class Fit:
    """The statements of one antenna and band, and the trial that fits them best."""

    statements: list[Statement]
    standards: dict[StandardKey, float] = field(default_factory=lambda: {"fcc": 0.0})

    def __post_init__(self) -> None:
        self.by_key: dict[str, list[Statement]] = defaultdict(list)
        for statement in self.statements:
            self.by_key[COLUMN_OF.get(statement.key, statement.key)].append(statement)
        self._lengths: dict[int, list[Statement]] = defaultdict(list)
        for length in self.by_key["far_field_start_m"]:
            self._lengths[length.line.index].append(length)
        self.steps = {
            key: named[0].value
            for key in _STEPS
            if (named := [s for s in self.by_key[key] if s.is_named and abs(s.value) < 1e9])
            and (key != "eirp_dbw" or abs(named[0].value) < 200)
        }
        self.candidates = {key: self._candidates(key) for key in SEARCHED}
        self._tested = {key: _each_once(self.by_key[key]) for key in _TESTED}
        self._matches: dict[tuple[str, float], list[tuple[float, Statement]]] = {}
        self.standard = max(self.standards, key=self.standards.__getitem__)
        # Most exhibits follow from the inputs that they name, which spares the wider search.
        firmest = {
            key: [each for each in found if each.weight >= Weight.LIKELY] or found
            for key, found in self.candidates.items()
        }
        self.trial = self._search(firmest)
        if not self._accounts_for_all():
            self.trial = self._search(self.candidates)
        self.standard = max(
            self.standards, key=lambda key: self.standards[key] + self.score(self.trial, key)
        )
        self.predicted = self._predict(self.trial, self.standard)

    def _candidates(self, key: str) -> list[Candidate]:
        statements = self.by_key[key]
        if key == "power_w":
            statements = statements + [s for s in self.by_key["feed_power_w"] if s.is_named]
        if any(s.is_named for s in statements):
            # What a formula was worked with is no rival to what the exhibit states.
            statements = [
                s for s in statements if not s.amount.operand and (s.weight or not s.amount.guessed)
            ]
        found = distinct(key, statements, _MOST_CANDIDATES)
        return found + _added_up(found) if key == "line_loss_db" else found

    def _search(self, candidates: dict[str, list[Candidate]]) -> Trial:
        trials: list[tuple[float, Trial]] = [(self.score({}), {})]
        for key in SEARCHED:
            longer = [
                trial | {key: candidate}
                for _, trial in trials
                for candidate in candidates[key]
                if _may_join(trial, key, candidate)
            ]
            trials += [(self.score(trial), trial) for trial in longer]
            trials.sort(key=lambda each: -each[0])
            if key in ("power_w", "line_loss_db"):
                # An amplifier's power fits nothing until its losses and carriers have joined it.
                trials = trials[: 3 * _TRIALS_KEPT]
            else:
                trials = [t for t in trials[:_TRIALS_KEPT] if trials[0][0] - t[0] < _HOPELESS]
        return max(trials, key=lambda each: each[0] - 100 * self._skips_a_stage(each[1]))[1]

    def _accounts_for_all(self) -> bool:
        self.predicted = self._predict(self.trial, self.standard)
        printed = [[s for s in self._tested[path] if s.is_named] for path in PATHS]
        followed = [any(map(self.bears_out, each)) for each in printed if each]
        return len(followed) > 3 and all(followed)

    def score(self, trial: Trial, standard: StandardKey | None = None) -> float:
        taken = {spot for candidate in trial.values() for spot in candidate.spots}
        predicted = self._predict(trial, standard or self.standard)
        power = trial["power_w"].number.value if "power_w" in trial else 0
        evidence: dict[float, float] = {}
        for key, values in predicted.items():
            # A power that merely equals the input proves nothing.
            fresh = [v for v in values if not (key.endswith("power_w") and v == power)]
            matches = [
                (worth, statement.value)
                for value in fresh
                for worth, statement in self._matching(key, value)
                if _is_evidence(statement, trial.get(key), taken)
            ]
            if matches:
                worth, printed = max(matches)
                evidence[printed] = max(worth, evidence.get(printed, 0))
        return sum(candidate.prior for candidate in trial.values()) + sum(evidence.values())

    def _matching(self, key: str, value: float) -> list[tuple[float, Statement]]:
        if (key, value) not in self._matches:
            worths = ((support(statement, value), statement) for statement in self._tested[key])
            self._matches[key, value] = [each for each in worths if each[0]]
        return self._matches[key, value]

    def _predict(self, trial: Trial, standard: StandardKey) -> Predicted:
        return predict(_possible(trial), self._steps_for(trial), standard)

    def _steps_for(self, trial: Trial) -> dict[str, float]:
        """The printed power at the feed stands in only for one that is worked out."""
        return {
            key: value
            for key, value in self.steps.items()
            if key != "feed_power_w" or "line_loss_db" in trial
        }

    def _skips_a_stage(self, trial: Trial) -> bool:
        """Say whether something unread lies between the chosen power and that at the feed."""
        at_feed = [s for s in self.by_key["feed_power_w"] if s.is_named]
        if "power_w" not in trial or not at_feed or "line_loss_db" in trial:
            return False
        predicted = self._predict(trial, self.standard)
        worked = predicted["feed_power_w"] + predicted[MEAN_POWER]
        return bool(worked) and not any(support(s, value) for s in at_feed for value in worked)

    def evidence_for(self, key: str) -> float:
        """Return how much better the figures follow with a chosen input than without."""
        if key not in self.trial:
            return 0
        without = {other: each for other, each in self.trial.items() if other != key}
        return self.score(self.trial) - self.score(without) - self.trial[key].prior

    def bears_out(self, statement: Statement) -> bool:
        key = COLUMN_OF.get(statement.key, statement.key)
        return any(support(statement, value) for value in self.predicted.get(key, ()))

    def explains(self, statement: Statement) -> bool:
        """Say whether a number that words point to is its figure, with a known mistake in it."""
        has_words = statement.weight >= Weight.VAGUE and not statement.amount.guessed
        return has_words and any(
            support(statement, value) >= 2 for value in self._slipped(statement.key)
        )

    def is_level_elsewhere(self, statement: Statement) -> bool:
        """Say whether a density is the beam's at some distance that is printed beside it."""
        lines = range(statement.line.index - 2, statement.line.index + 3)
        beside = [s for index in lines for s in self._lengths.get(index, ())]
        starts = {s.spot for s in beside if s.is_named}
        ranges = [s.value for s in beside if s.spot not in starts and s.value > 0]
        return statement.amount.dimension == "density" and any(
            support(statement, working.level_at(range_m))
            for working in workings(_possible(self.trial), self.steps, self.standard)
            for range_m in ranges
        )

    def _slipped(self, key: str) -> Iterator[float]:
        for working in workings(_possible(self.trial), self.steps, self.standard):
            if (value := working.figure(key)) is not None:
                yield from (slipped for *_, slipped in slips(key, working, value))


def _added_up(losses: list[Candidate]) -> list[Candidate]:
    """Offer the sum of several losses, such as a waveguide's and a switch's."""
    named = [
        each.statements[0] for each in losses if each.weight >= Weight.LIKELY and each.number.value
    ]
    if len(named) < 2:
        return []
    total = sum(statement.amount.digits for statement in named)
    amount = replace(named[0].amount, digits=Decimal(total), text=str(total))
    return [Candidate([replace(named[0], amount=amount), *named])]


def _possible(trial: Trial) -> dict[str, float]:
    values = {key: candidate.number.value for key, candidate in trial.items()}
    return {key: value for key, value in values.items() if not QUANTITIES[key].fault(value)}


def _is_evidence(statement: Statement, chosen: Candidate | None, taken: set[Spot]) -> bool:
    """No input proves itself, but a stated efficiency and the gain do bear each other out."""
    if chosen is None:
        return statement.spot not in taken
    return statement.key == "efficiency" and statement.spot in chosen.spots


def _each_once(statements: list[Statement]) -> list[Statement]:
    firmest = sorted((s for s in statements if not s.amount.operand), key=lambda s: -s.weight)
    once: dict[float, Statement] = {}
    for statement in firmest:
        once.setdefault(statement.value, statement)
    return list(once.values())[:_MOST_TESTED]


def _may_join(trial: Trial, key: str, candidate: Candidate) -> bool:
    """Give no number two meanings, and count no loss or carrier twice."""
    if any(not candidate.spots.isdisjoint(other.spots) for other in trial.values()):
        return False
    return "power_w" not in trial or applies_to(trial["power_w"], key, candidate)


def applies_to(power: Candidate, key: str, candidate: Candidate) -> bool:
    """Say whether a loss or a number of carriers has yet to be applied to a power."""
    if key not in ("line_loss_db", "carriers"):
        return True
    changes_it = candidate.number.value != (key == "carriers")
    before_the_line = power.roles & {"amplifier_power", "carrier_power"}
    return not (changes_it and "feed_power_w" in power.roles and not before_the_line)
