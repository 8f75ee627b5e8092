"""The reference tables of the natural fire concept."""

import math
from collections.abc import Iterator

from ..fields import Status
from ..i18n import N_
from ..library import LibraryEntry, LibraryTable
from ..materials import LIBRARY as MATERIALS
from ..structure.steel.profiles import PROFILES
from .tables import read_csv, read_toml

_FIRE_LOAD_SOURCES = {
    "proposed": N_("Fysisch brandmodel, table A.1: proposed value"),
    "difisek": N_("DIFISEK part 1, table 4.2"),
    "ifeg": N_("Fysisch brandmodel, table A.1: IFEG (2005)"),
    "cib": N_("Fysisch brandmodel, table A.1: CIB W14 (1983)"),
    "nen6090": N_("Fysisch brandmodel, table A.1: draft NEN 6090:2006"),
    "common": N_("Fysisch brandmodel, table A.2"),
}
_MEAN = N_("Mean (MJ/m²)")


def _fire_loads(*columns: int) -> Iterator[LibraryEntry]:
    """The rows that have the first of these columns, which is the value that a form takes."""
    for key, source in _FIRE_LOAD_SOURCES.items():
        for row in read_toml("fire_loads")[key].values():
            values = [None if math.isnan(row["values"][column]) else float(row["values"][column]) for column in columns]
            if values[0] is not None:
                yield LibraryEntry(row["name"], values, source, Status(row.get("status", "published")), row["terms"])


def _occupancies() -> Iterator[LibraryEntry]:
    source = N_("Fysisch brandmodel, table A.3")
    for row in read_csv("fire_loads_by_occupancy"):
        yield LibraryEntry(row["occupancy"], [float(row["mean_mj_m2"])], source, search_terms=row["search_terms"])


def _properties(key: str, source: str) -> list[LibraryEntry]:
    return [
        LibraryEntry(name, [float(value)], source, search_terms=terms)
        for name, value, terms in read_toml("fire_properties")[key]
    ]


def _materials() -> Iterator[LibraryEntry]:
    for material in MATERIALS.values():
        for temperature_c, conductivity, specific_heat in material.rows:
            inertia = round(math.sqrt(conductivity * material.density_kg_m3 * specific_heat))
            values = [inertia, temperature_c, conductivity, material.density_kg_m3, specific_heat]
            yield LibraryEntry(material.label, values, material.source, material.status)


def _profiles() -> Iterator[LibraryEntry]:
    source = N_("computed from the profile's dimensions")
    for name, profile in PROFILES.items():
        factors = [round(profile.section_factor_per_m(sides, boxed), 1) for boxed in (False, True) for sides in (4, 3)]
        yield LibraryEntry(name, [*factors, round(profile.area_mm2)], source, search_terms=f"{name[:3]} {name[3:]}")


LIBRARY = (
    LibraryTable(
        "fire-load-fractiles",
        N_("Variable fire load by use: fractiles"),
        [N_("80 % fractile (MJ/m²)"), _MEAN, N_("90 % fractile (MJ/m²)"), N_("95 % fractile (MJ/m²)")],
        list(_fire_loads(1, 0, 2, 3)),
        N_(
            "The permanent fire load comes on top. DIFISEK prints its office row as “hotel (standaard)”; table A.1 of "
            "Fysisch brandmodel takes its value for lodging from that row."
        ),
    ),
    LibraryTable(
        "fire-load-means",
        N_("Variable fire load by use: means"),
        [_MEAN],
        [*_fire_loads(0), *_occupancies()],
        N_(
            "A mean is no characteristic value: convert it to a fractile first. Table A.3 of Fysisch brandmodel is a "
            "Swiss survey of 1967–1969. Its storage column and unclear rows are left out; the reading of the scan and "
            "the Dutch search terms are model-labelled."
        ),
    ),
    LibraryTable(
        "growth-rates",
        N_("Fire growth"),
        [N_("Time to 1 MW (s)")],
        _properties("growth_s", N_("Fysisch brandmodel, table B.1")),
        N_("600 s is slow, 300 s medium, 150 s fast and 75 s ultra-fast."),
    ),
    LibraryTable(
        "hrr-densities",
        N_("Heat release density"),
        [N_("Heat release density (kW/m²)")],
        _properties("hrr_density_kw_m2", N_("Fysisch brandmodel, table C.1")),
    ),
    LibraryTable(
        "calorific-values",
        N_("Calorific value"),
        [N_("Calorific value (MJ/kg)")],
        _properties("calorific_mj_kg", N_("DIFISEK part 1, table 4.1")),
    ),
    LibraryTable(
        "thermal-properties",
        N_("Thermal properties"),
        [N_("b (J/(m²·√s·K))"), N_("Temperature (°C)"), N_("λ (W/(m·K))"), N_("ρ (kg/m³)"), N_("c (J/(kg·K))")],
        list(_materials()),
        N_("b = √(λ · ρ · c). The parametric fire takes it at 20 °C."),
    ),
    LibraryTable(
        "section-factors",
        N_("Section factors of steel profiles"),
        [
            N_("Contour, 4 sides (1/m)"),
            N_("Contour, 3 sides (1/m)"),
            N_("Box, 4 sides (1/m)"),
            N_("Box, 3 sides (1/m)"),
            N_("Area (mm²)"),
        ],
        list(_profiles()),
    ),
)
