"""The equivalent time of fire exposure by formula. EN 1991-1-2:2002, annex F, without openings in the roof."""

from ...fields import Model
from ...i18n import _
from ..wording import Derivation
from .input import ParametricInput

OPENING_RATIOS = (0.025, 0.25)
SMALL_M2 = 100


class AnnexF(Model):
    conversion_factor: float  # k_b, in min·m²/MJ
    opening_ratio: float  # α_v, before it is held to its range
    ventilation_factor: float
    equivalent_min: float  # for concrete and protected steel
    bare_steel_min: float


def conversion_factor(thermal_inertia: float) -> float:
    """Table F.2."""
    return 0.04 if thermal_inertia > 2500 else 0.055 if thermal_inertia >= 720 else 0.07


def _held(ratio: float) -> float:
    return min(max(ratio, OPENING_RATIOS[0]), OPENING_RATIOS[1])


def annex_f(data: ParametricInput) -> AnnexF | None:
    """Eq. F.3; without a height, eq. F.4 for a small compartment, or else None."""
    sizes = data.enclosure()
    ratio = sizes.opening_m2 / sizes.floor_m2
    if sizes.height_m:
        ventilation = max((6 / sizes.height_m) ** 0.3 * (0.62 + 90 * (0.4 - _held(ratio)) ** 4), 0.5)
    elif sizes.floor_m2 < SMALL_M2:
        ventilation = sizes.opening_factor**-0.5 * sizes.floor_m2 / sizes.total_m2
    else:
        return None
    conversion = conversion_factor(data.curve().thermal_inertia)
    minutes = data.load_mj_m2 * conversion * ventilation
    return AnnexF(
        conversion_factor=conversion,
        opening_ratio=ratio,
        ventilation_factor=ventilation,
        equivalent_min=minutes,
        bare_steel_min=minutes * 13.7 * sizes.opening_factor,
    )


def annex_f_warnings(data: ParametricInput, found: AnnexF | None) -> list[str]:
    if found is None or not data.enclosure().height_m or _held(found.opening_ratio) == found.opening_ratio:
        return []
    return [
        _(
            "Annex F of EN 1991-1-2 holds for openings of 2.5 to 25 % of the floor area. They are outside that range, "
            "so its nearest limit was used."
        )
    ]


def add_annex_f(work: Derivation, data: ParametricInput, found: AnnexF) -> None:
    sizes, source = data.enclosure(), _("EN 1991-1-2, annex F")
    work.values |= {
        "Af": sizes.floor_m2,
        "At": sizes.total_m2,
        "Av": sizes.opening_m2,
        "O": sizes.opening_factor,
        "wf": found.ventilation_factor,
    }
    title = _("Ventilation factor")
    if sizes.height_m:
        work.add(
            title,
            "w_f = (6 / H)^0.3 · [0.62 + 90 · (0.4 − α_v)⁴] ≥ 0.5; α_v = A_v / A_f; 0.025 ≤ α_v ≤ 0.25",
            "w_f = (6 / {H})^0.3 · [0.62 + 90 · (0.4 − {av})⁴]",
            "w_f = {wf}",
            source,
            H=sizes.height_m,
            av=_held(found.opening_ratio),
        )
    else:
        work.add(title, "w_f = A_f / (A_t · √O)", "w_f = {Af} / ({At} · √{O})", "w_f = {wf}", source)
    work.add(
        _("Equivalent fire duration for concrete and protected steel"),
        "t_e,d = q_f,d · k_b · w_f; k_b = 0.07 (b < 720); 0.055 (720 ≤ b ≤ 2500); 0.04 (b > 2500)",
        "t_e,d = {qfd} · {kb} · {wf}",
        "t_e,d = {te} min",
        source,
        qfd=data.load_mj_m2,
        kb=found.conversion_factor,
        te=found.equivalent_min,
    )
    work.add(
        _("Equivalent fire duration for bare steel"),
        "t_e,d · 13.7 · O",
        "{te} · 13.7 · {O}",
        "{bare} min",
        source,
        bare=found.bare_steel_min,
    )


def annex_f_remark() -> str:
    return _(
        "Annex F of EN 1991-1-2 is not in DIFISEK. Its ventilation factor was confirmed in other implementations; k_b "
        "and the factor for bare steel are unverified. It does not hold for timber or composite structures."
    )
