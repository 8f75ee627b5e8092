"""The load combination in fire, and the reduction factor η_fi. DIFISEK part 1, chapter 7."""

from collections.abc import Iterator
from typing import Any, Literal

from ...fields import Model, Problem, Status, field
from ...fire.tables import read_toml
from ...i18n import N_, _

CATEGORIES = {
    "residential": N_("A: dwellings"),
    "office": N_("B: offices"),
    "assembly": N_("C: assembly"),
    "shopping": N_("D: shops"),
    "storage": N_("E: storage"),
    "light_traffic": N_("F: vehicles up to 30 kN"),
    "heavy_traffic": N_("G: vehicles of 30 to 160 kN"),
    "roof": N_("H: roofs"),
    "snow": N_("snow"),
    "snow_high": N_("snow, Nordic or above 1000 m"),
    "wind": N_("wind"),
    "temperature": N_("temperature, other than fire"),
    "own": N_("own values"),
}
_SAME_UNIT = N_("Characteristic. Any unit will do, if it is the same for all loads.")
_PARTIAL = N_("DIFISEK part 1, section 5.4.1")
_AS_DESIGNED = N_("As used for the unity check at room temperature.")


def _psi(label: str) -> Any:
    return field(None, label=label, ge=0, le=1, when={"category": ("own",)})


class VariableLoad(Model):
    category: str = field("office", label=N_("Category"), choices=CATEGORIES)
    value: float = field(label=N_("Load Q_k"), help=_SAME_UNIT, ge=0, le=1e9)
    psi_0: float | None = _psi(N_("Factor ψ0"))
    psi_1: float | None = _psi(N_("Factor ψ1"))
    psi_2: float | None = _psi(N_("Factor ψ2"))

    @property
    def psi(self) -> list[float]:
        if self.category == "own":
            return [self.psi_0 or 0.0, self.psi_1 or 0.0, self.psi_2 or 0.0]
        return read_toml("combination_factors")[self.category]

    def problems(self) -> Iterator[Problem]:
        for name in ("psi_0", "psi_1", "psi_2"):
            if self.applies(name) and getattr(self, name) is None:
                yield Problem((name,), _("This field is required."))


Terms = list[tuple[float, float]]  # factor and load


class Loads(Model):
    permanent: float = field(label=N_("Permanent load G_k"), help=_SAME_UNIT, gt=0, le=1e9)
    variable: tuple[VariableLoad, ...] = field((), label=N_("Variable loads"), max_length=8)
    leading: Literal["frequent", "quasi_permanent"] = field(
        "frequent",
        label=N_("Leading variable load in fire"),
        status=Status.ASSUMED,
        choices={"frequent": N_("frequent value, ψ1"), "quasi_permanent": N_("quasi-permanent value, ψ2")},
    )
    gamma_g: float = field(1.35, label=N_("Partial factor γ_G"), help=_AS_DESIGNED, source=_PARTIAL, ge=1, le=2)
    gamma_q: float = field(1.5, label=N_("Partial factor γ_Q"), help=_AS_DESIGNED, source=_PARTIAL, ge=1, le=2)
    unity_check: float = field(
        1.0,
        label=N_("Unity check at room temperature"),
        gt=0,
        le=1,
        status=Status.ASSUMED,
        help=N_("Of the cross-section's strength. 1 is on the safe side, given the design's own partial factors."),
    )

    def _worst(self, permanent: float, leading: list[float], other: list[float]) -> Terms:
        """Each variable load leads in turn."""
        options = [
            [
                (permanent, self.permanent),
                *(((leading if i == lead else other)[i], load.value) for i, load in enumerate(self.variable)),
            ]
            for lead in range(max(len(self.variable), 1))
        ]
        return max(options, key=total)

    def in_fire(self) -> Terms:
        """EN 1990, eq. 6.11b."""
        column = 1 if self.leading == "frequent" else 2
        return self._worst(1.0, [load.psi[column] for load in self.variable], [load.psi[2] for load in self.variable])

    def at_room_temperature(self) -> Terms:
        """EN 1990, eq. 6.10."""
        return self._worst(
            self.gamma_g, [self.gamma_q] * len(self.variable), [self.gamma_q * load.psi[0] for load in self.variable]
        )

    @property
    def reduction_factor(self) -> float:
        return total(self.in_fire()) / total(self.at_room_temperature())

    @property
    def utilisation(self) -> float:
        """μ0."""
        return self.reduction_factor * self.unity_check

    def problems(self) -> Iterator[Problem]:
        if self.utilisation > 1 + 1e-9:  # only own ψ factors can do this, and eq. 4.22 has no solution there
            text = _("With these ψ factors the load in fire is more than the member carries at room temperature.")
            yield Problem(("variable",), text)


def total(terms: Terms) -> float:
    return sum(factor * load for factor, load in terms)
