"""A design fire's run in the zone model, in figures and words."""

from ...fields import Model
from ...i18n import _, number

HOTTEST_CREDIBLE_C = 1300


class ZoneFigures(Model):
    """What a reader needs to judge a run of the zone model."""

    peak_c: float
    peak_kw: float
    design_peak_kw: float
    released_pct: float  # of the design fire's energy, inside the compartment
    flashover_min: float | None
    held_back_by_glass: bool  # it stays in, or delays the peak
    fuel_left_out: bool  # the room flashes over, but the design fire covers only part of its floor
    measured: bool
    burnt_out: bool

    @property
    def too_mild(self) -> bool:
        """The real fire can be far hotter, so this one clears no structure."""
        return self.held_back_by_glass or self.fuel_left_out


def zone_warnings(figures: ZoneFigures) -> list[str]:
    found = []
    if not figures.burnt_out:
        found.append(_("In the zone model the fire still burns after 24 hours. The results cover only that time."))
    if figures.peak_kw < 0.9 * figures.design_peak_kw:
        found.append(
            _(
                "In the zone model the air allows {reached} MW of the design fire's {asked} MW. The heat release of "
                "the design, with its risk factor, is not reached.",
                reached=number(figures.peak_kw / 1000, 1),
                asked=number(figures.design_peak_kw / 1000, 1),
            )
        )
    if figures.held_back_by_glass:
        found.append(
            _(
                "In the zone model, intact glass holds the fire back. When glass breaks is uncertain: also "
                "calculate the design fire with the glazing out from the start."
            )
        )
    if figures.fuel_left_out:
        found.append(
            _(
                "The zone model gives flashover, after which the whole floor burns, but the design fire covers only "
                "part of it. The largest fire area that was entered makes the fire too mild."
            )
        )
    if figures.measured and figures.flashover_min is not None:
        found.append(
            _(
                "The zone model gives flashover, after which all fuel in the room burns. The result holds only if the "
                "measured curve includes that."
            )
        )
    if figures.flashover_min is None:
        found.append(
            _(
                "There is no flashover in the zone model. Right above the fire it is hotter than the layer's mean: "
                "assess a localised fire too."
            )
        )
    if figures.peak_c > HOTTEST_CREDIBLE_C:
        found.append(_("The zone model gives more than 1300 °C, which real compartment fires hardly reach."))
    return found


def zone_remark(figures: ZoneFigures) -> str:
    text = _(
        "The design fire runs in Fireweb's zone model, with that model's default fuel. Two zones become one "
        "by the criteria of DIFISEK section 6.3, and at flashover a growing fire jumps to its plateau. "
        "This has not been compared with OZone. Of the design fire's energy, {share} % is released inside.",
        share=number(figures.released_pct, 0),
    )
    text += " " + _(
        "By default, criteria C3 and C4 have OZone's limits (0.2 and 0.25) and not DIFISEK's (0.1 and 0.5)."
    )
    if figures.flashover_min is None:
        return text
    return text + " " + _("Flashover comes after {time} minutes.", time=number(figures.flashover_min, 1))
