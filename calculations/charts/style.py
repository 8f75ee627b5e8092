"""Colours, dashes and the typeface. Series differ in more than colour, so a grey print can still be read."""

from functools import cache
from pathlib import Path

from django.conf import settings

FONT = "Source Sans 3"
WIDTH_PT = 465  # the report's text width

INK, MUTED, GRID = "#1b2430", "#55606e", "#e1e5ea"
# Okabe and Ito's colours for colour-blind readers, without the yellow.
COLOURS = ("#0072b2", "#d55e00", "#009e73", "#e69f00", "#cc79a7", "#56b4e9", "#3d4652")
# Four against seven colours: 28 series before a combination returns.
DASHES = ("solid", "dash", "dot", "dashdot")
DASH_LENGTHS = {"solid": (), "dash": (4.0, 2.0), "dot": (1.0, 1.6), "dashdot": (5.0, 1.6, 1.0, 1.6)}  # in line widths
LINE_HEIGHT = 1.25


def font_file(weight: str = "Regular") -> Path:
    return settings.ASSETS_DIR / "static" / "fonts" / f"SourceSans3-{weight}.ttf"


def spare_font_file(kind: str = "") -> Path:
    """matplotlib's DejaVu Sans, for the symbols that our font lacks."""
    import matplotlib

    return Path(matplotlib.get_data_path(), "fonts", "ttf", f"DejaVuSans{kind}.ttf")


@cache
def _advances() -> dict[str, float]:
    from fontTools.ttLib import TTFont

    with TTFont(font_file(), lazy=True) as font:
        em, metrics = font["head"].unitsPerEm, font["hmtx"]
        return {chr(code): metrics[glyph][0] / em for code, glyph in font.getBestCmap().items()}


def text_width(text: str, size: float) -> float:
    """Width of one line in the unit of `size`. A character from another font counts as a full em."""
    advances = _advances()
    return size * sum(advances.get(character, 1.0) for character in text)


def wrap(text: str, size: float, width: float) -> list[str]:
    """Lines no wider than `width`; a word is cut only when it is wider than a whole line."""
    lines = [""]
    for word in filter(None, text.replace("\n", " ").split(" ")):
        if lines[-1] and text_width(joined := f"{lines[-1]} {word}", size) <= width:
            lines[-1] = joined
            continue
        if lines[-1]:
            lines.append("")
        for character in word:
            if lines[-1] and text_width(lines[-1] + character, size) > width:
                lines.append("")
            lines[-1] += character
    return lines


def widest(lines: list[str], size: float) -> float:
    return max((text_width(line, size) for line in lines), default=0.0)
