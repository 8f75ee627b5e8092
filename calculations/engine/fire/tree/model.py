"""Barriers in sequence: the first that works ends the scenario. Fysisch brandmodel, 2.2; DIFISEK part 1, 5.3.1."""

from collections.abc import Iterator
from itertools import pairwise
from typing import Any, Literal

from ...building import Compartment
from ...fields import Model, Problem, field
from ...i18n import N_, _
from ..chain import ChainInput, compartment_field, limit_warnings

KINDS = {
    "occupants": N_("occupants"),
    "sprinkler": N_("sprinkler"),
    "brigade": N_("fire brigade"),
    "compartment": N_("compartmentation"),
    "other": N_("other"),
}
EFFECTS = ("victims", "damage_eur")
_START, _BARRIERS, _LIMITS = N_("Start of the fire"), N_("Barriers"), N_("Acceptable risk")
_YEARLY = {"start": ("yearly",)}
_PER_PERIOD = N_("Of the governing scenario, per year or per fire. Empty: no judgement.")


def _effect(label: str, **about: Any) -> Any:
    return field(0.0, label=label, ge=0, le=1e12, **about)


class Barrier(Model):
    kind: Literal["occupants", "sprinkler", "brigade", "compartment", "other"] = field(
        "other", label=N_("Barrier"), choices=KINDS
    )
    name: str = field("", label=N_("Name"), max_length=40)
    failure_chance: float = field(
        label=N_("Chance of failure"), help=N_("Given that the barriers before it have failed."), ge=0, le=1
    )
    victims: float = _effect(N_("Victims if it stops the fire"))
    damage_eur: float = _effect(N_("Damage if it stops the fire"), unit="€")

    @property
    def title(self) -> str:
        return self.name or _(KINDS[self.kind])


def published_barriers(occupants: float, brigade: float) -> tuple[Barrier, ...]:
    return Barrier(kind="occupants", failure_chance=occupants), Barrier(kind="brigade", failure_chance=brigade)


class EventTreeInput(ChainInput):
    compartment: Compartment | None = compartment_field()
    start: Literal["yearly", "given_fire"] = field(
        "yearly", label=N_("Chances"), choices={"yearly": N_("per year"), "given_fire": N_("per fire")}, group=_START
    )
    ignitions_per_million_m2: float = field(
        10.0,
        label=N_("Fires per million m² per year"),
        gt=0,
        le=1e6,
        usual=(1, 300),
        when=_YEARLY,
        group=_START,
        source=N_("DIFISEK part 1, table 5.1: offices and industry; dwellings have 30"),
    )
    floor_area_m2: float | None = field(
        None,
        label=N_("Floor area"),
        unit="m²",
        help=N_("Of the whole fire compartment. Empty: that of the compartment."),
        ge=1,
        le=1e6,
        when=_YEARLY,
        group=_START,
    )
    barriers: tuple[Barrier, ...] = field(
        published_barriers(0.4, 0.1),
        label=_BARRIERS,
        help=N_("In the order in which they act."),
        min_length=1,
        max_length=7,
        group=_BARRIERS,
        source=N_("DIFISEK part 1, table 5.1: offices, unfavourable bound"),
    )
    victims: float = _effect(N_("Victims if all fail"), group=_BARRIERS)
    damage_eur: float = _effect(N_("Damage if all fail"), unit="€", group=_BARRIERS)
    acceptable_victims: float | None = field(
        None, label=N_("Acceptable risk of victims"), help=_PER_PERIOD, gt=0, le=1e6, group=_LIMITS
    )
    acceptable_damage_eur: float | None = field(
        None, label=N_("Acceptable risk of damage"), unit="€", help=_PER_PERIOD, gt=0, le=1e12, group=_LIMITS
    )

    @property
    def area_m2(self) -> float:
        return self.floor_area_m2 or (self.compartment.area_m2 if self.compartment else 0.0)

    @property
    def start_chance(self) -> float:
        return 1e-6 * self.ignitions_per_million_m2 * self.area_m2 if self.start == "yearly" else 1.0

    def effects(self, name: str) -> list[float]:
        """Of each scenario, the last being that in which all barriers fail."""
        return [getattr(owner, name) for owner in (*self.barriers, self)]

    def acceptable(self, name: str) -> float | None:
        return getattr(self, f"acceptable_{name}")

    def stand_in(self, name: str) -> float | None:
        return self.area_m2 if name == "floor_area_m2" else None

    def problems(self) -> Iterator[Problem]:
        if not self.area_m2:
            yield from self.required("floor_area_m2")
        for name in EFFECTS:
            if self.acceptable(name) and not any(self.effects(name)):
                yield Problem((f"acceptable_{name}",), _("No scenario has this effect, so there is nothing to judge."))

    def limits(self) -> Iterator[Problem]:
        for name in EFFECTS:
            if any(later < earlier for earlier, later in pairwise(self.effects(name))):
                yield Problem(
                    (name,),
                    _(
                        "A scenario in which more barriers fail has a smaller effect than the one before. An effect "
                        "may have been left out."
                    ),
                )


class Risk(Model):
    by_scenario: tuple[float, ...]
    total: float
    governing: int  # the scenario's number, from 1
    passes: bool | None


class EventTreeResult(Model):
    """Per year or per fire, as the input has it. The last scenario is that in which all barriers fail."""

    within_validity: bool
    start_chance: float
    chances: tuple[float, ...]
    risks: dict[str, Risk]  # victims and damage_eur, where any scenario has that effect


def compute(data: EventTreeInput) -> EventTreeResult:
    chances, left = [], data.start_chance
    for barrier in data.barriers:
        chances.append(left * (1 - barrier.failure_chance))
        left *= barrier.failure_chance
    chances.append(left)
    risks = {}
    for name in (name for name in EFFECTS if any(data.effects(name))):
        each = tuple(chance * effect for chance, effect in zip(chances, data.effects(name), strict=True))
        limit = data.acceptable(name)
        risks[name] = Risk(
            by_scenario=each,
            total=sum(each),
            governing=each.index(max(each)) + 1,
            passes=None if limit is None else max(each) <= limit * (1 + 1e-12),
        )
    return EventTreeResult(
        within_validity=not limit_warnings(data), start_chance=data.start_chance, chances=tuple(chances), risks=risks
    )
