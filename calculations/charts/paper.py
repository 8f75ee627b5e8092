"""A chart as SVG or PNG for the report, drawn by matplotlib. Sizes are in points, as printed."""

import io
import math
import threading
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cache
from typing import Any

import matplotlib
import matplotlib.style
import numpy as np
from matplotlib import font_manager
from matplotlib.axes import Axes
from matplotlib.colors import to_rgba
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.patches import Polygon
from matplotlib.ticker import MaxNLocator

from ..engine.i18n import number, superscript
from ..engine.presentation import Chart
from .labels import Label, labels_above, labels_beside, margins
from .layout import Layout, Scale, Trace, lay_out
from .style import DASH_LENGTHS, FONT, GRID, INK, LINE_HEIGHT, MUTED, WIDTH_PT, font_file, widest, wrap
from .tables import tie

SIZE_PT = 8.5
_LINE_PT = SIZE_PT * LINE_HEIGHT
_PLOT_PT = 132.0  # three charts fill a page
_TICK_PT = 2.5
_TALLEST_PT = 540
_MARKERS = ("o", "s", "^", "D")
_HATCHES = ("", "////", "...", "\\\\\\\\", "xxxx")
_SETTINGS: dict[str, Any] = {
    "font.family": [FONT, "DejaVu Sans"],
    "font.size": SIZE_PT,
    "text.parse_math": False,
    "text.color": INK,
    "hatch.linewidth": 0.5,
    "svg.fonttype": "none",  # text stays text, which can be searched and read aloud
    "svg.hashsalt": "fireweb",  # the same ids every time
}
# matplotlib's settings are global to the process.
_lock = threading.Lock()

Ticks = list[tuple[float, list[str]]]


def chart_svg(chart: Chart) -> str:
    """An SVG document."""
    out = io.StringIO()
    with _drawn(chart) as figure:
        figure.savefig(out, format="svg", metadata=dict.fromkeys(("Date", "Creator", "Format", "Type")))
    # XML has no way to write these control characters, which pasted text can hold.
    return out.getvalue().translate(dict.fromkeys(set(range(32)) - {9, 10, 13}, " "))


def chart_png(chart: Chart, dpi: int) -> bytes:
    out = io.BytesIO()
    with _drawn(chart) as figure:
        figure.savefig(out, format="png", dpi=dpi, metadata={"Software": None}, pil_kwargs={"compress_level": 3})
    return out.getvalue()


@contextmanager
def _drawn(chart: Chart) -> Iterator[Figure]:
    layout = lay_out(chart)
    with _lock, matplotlib.style.context(["default", _SETTINGS]), warnings.catch_warnings():
        # The PDF writer sets the text, and finds such a glyph in another font.
        warnings.filterwarnings("ignore", "Glyph .* missing from font")
        _register_font()
        yield _figure(layout)


@cache
def _register_font() -> None:
    font_manager.fontManager.addfont(font_file())


def _figure(layout: Layout) -> Figure:
    y_ticks = _ticks(layout.y, 6, 225)
    height = _PLOT_PT
    if layout.sideways:
        bars = 0.8 / min(trace.bar_width for trace in layout.traces if trace.bar_width)
        row = max(max((len(lines) for _, lines in y_ticks), default=1) * _LINE_PT + 4, 9 * bars)
        height = min(max(60, row * len(y_ticks)), _TALLEST_PT)
    y_title = wrap(layout.y.label, SIZE_PT, max(height, 100)) if layout.y.label else []
    left = max((widest(lines, SIZE_PT) for _, lines in y_ticks), default=0) + len(y_title) * _LINE_PT + 14
    beside = labels_beside(layout, height, SIZE_PT)
    width = WIDTH_PT - left - margins([], beside, SIZE_PT)[1]
    above = labels_above(layout, width, SIZE_PT)

    slot = width / (len(layout.x.categories) + 0.2) - 3
    upright = any(widest(name.split(), SIZE_PT) > slot for name in layout.x.categories)
    x_ticks = _ticks(layout.x, 9, 120 if upright else slot)
    depths = [widest(lines, SIZE_PT) if upright else len(lines) * _LINE_PT for _, lines in x_ticks]
    x_title = wrap(layout.x.label, SIZE_PT, width) if layout.x.label else []
    names = [wrap(trace.name, SIZE_PT, WIDTH_PT - 60) for trace in layout.traces if trace.name]
    columns = max(1, int(WIDTH_PT // (max((widest(lines, SIZE_PT) for lines in names), default=0) + 44)))
    rows = math.ceil(len(names) / columns)
    legend = rows * (max(map(len, names), default=0) * _LINE_PT + 2) + 4 * bool(names)
    bottom = legend + max(depths, default=0) + len(x_title) * _LINE_PT + 13
    total = bottom + height + margins(above, beside, SIZE_PT)[0]

    figure = Figure(figsize=(WIDTH_PT / 72, total / 72), dpi=72)
    axes = figure.add_axes((left / WIDTH_PT, bottom / total, width / WIDTH_PT, height / total))
    handles = [_draw(axes, trace, layout) for trace in layout.traces]
    axes.set_axis_off()
    for set_scale, scale in ((axes.set_xscale, layout.x), (axes.set_yscale, layout.y)):
        if scale.log:
            set_scale("log")
    axes.set_xlim(layout.x.start, layout.x.end)
    axes.set_ylim(layout.y.start, layout.y.end)
    _draw_axis(axes, "x", layout.x, x_ticks, upright)
    _draw_axis(axes, "y", layout.y, y_ticks)
    under_ticks = bottom - max(depths, default=0) - 7
    figure.text((left + width / 2) / WIDTH_PT, under_ticks / total, "\n".join(x_title), ha="center", va="top")
    sideways: dict[str, Any] = {"rotation": 90, "rotation_mode": "anchor", "ha": "center", "va": "top"}
    figure.text(5 / WIDTH_PT, (bottom + height / 2) / total, "\n".join(y_title), **sideways)
    for mark in layout.marks:
        line = axes.axvline if mark.axis == "x" else axes.axhline
        line(mark.value, color=MUTED, linewidth=0.7, dashes=(6, 3), clip_on=False, zorder=4)
    for label in above:
        _write(figure, label, left + layout.x.fraction(label.mark.value) * width, bottom + height)
    for label in beside:
        _write(figure, label, left + width, bottom + layout.y.fraction(label.mark.value) * height)
    if names:
        listed = [handle for handle, trace in zip(handles, layout.traces, strict=True) if trace.name]
        figure.legend(
            listed, ["\n".join(lines) for lines in names], loc="lower center", ncols=math.ceil(len(names) / rows),
            frameon=False, borderpad=0, borderaxespad=0.2, labelspacing=0.3, handlelength=2.8, columnspacing=1.4,
        )  # fmt: skip
    return figure


def _write(figure: Figure, label: Label, x: float, y: float) -> None:
    """The label of the line that ends at (x, y)."""
    on_top, total = label.mark.axis == "x", figure.bbox.height
    top = y + label.up + (label.height if on_top else label.height / 2)
    for index, line in enumerate(label.lines):
        baseline = top - index * _LINE_PT - 0.92 * SIZE_PT
        figure.text(
            (x + label.right) / WIDTH_PT, baseline / total, line, ha="center" if on_top else "left", color=MUTED
        )
    if label.leader:
        xs, ys = np.array([x, x + label.right - (0 if on_top else 2)]), np.array([y, y + label.up])
        figure.add_artist(Line2D(xs / WIDTH_PT, ys / total, color=MUTED, linewidth=0.5))


def _ticks(scale: Scale, most: int, category_width: float) -> Ticks:
    if scale.categories:
        return [(index, wrap(tie(name), SIZE_PT, category_width)) for index, name in enumerate(scale.categories)]
    low, high = sorted((scale.start, scale.end))
    if scale.log and high / low >= 10:
        powers = range(math.floor(math.log10(low)), math.ceil(math.log10(high)) + 1)
        factors = (1, 2, 5) if high / low <= 100 else (1,)
        found = [
            (factor * 10.0**power, [_power(factor, power) if scale.needs_powers else number(factor * 10.0**power)])
            for power in powers[:: math.ceil(len(powers) / 12)]
            for factor in factors
        ]
        return [tick for tick in found if low * (1 - 1e-9) <= tick[0] <= high * (1 + 1e-9)]
    steps = MaxNLocator(most, steps=[1, 2, 5, 10]).tick_values(low, high)
    step = float(steps[1] - steps[0])
    decimals = max(0, -math.floor(math.log10(step) + 1e-6))
    inside = [float(value) for value in steps if low - step * 1e-6 <= value <= high + step * 1e-6]
    return [(value, [number(value, decimals).replace("-", "−")]) for value in inside]


def _power(factor: int, power: int) -> str:
    return (f"{factor}·10" if factor > 1 else "10") + superscript(power)


def _draw_axis(axes: Axes, name: str, scale: Scale, ticks: Ticks, upright: bool = False) -> None:
    """Its line, ticks, grid and labels. matplotlib's own axis would take longer than all the rest of the chart."""
    turn = slice(None, None, 1 if name == "x" else -1)
    tick_length = _TICK_PT / (axes.bbox.height if name == "x" else axes.bbox.width)
    # Along the axis as the data are; across it as a share of the plot.
    place = axes.get_xaxis_transform() if name == "x" else axes.get_yaxis_transform()

    def strokes(values: list[float], start: float, end: float, **look: Any) -> None:
        xs, ys = [np.repeat(values, 3), np.tile([start, end, np.nan], len(values))][turn]
        axes.add_artist(Line2D(xs, ys, transform=place, clip_on=False, **look))

    values = [value for value, _ in ticks]
    rule: dict[str, Any] = {"color": MUTED, "linewidth": 0.6}
    xs, ys = [(0, 1), (0, 0)][turn]
    axes.add_artist(Line2D(xs, ys, transform=axes.transAxes, clip_on=False, zorder=2.5, **rule))
    strokes(values, 0, -tick_length, solid_capstyle="butt", gid=f"{name}ticks", **rule)
    if not scale.categories:
        strokes(values, 0, 1, color=GRID, linewidth=0.5, zorder=0.5)
        if min(scale.start, scale.end) < 0 < max(scale.start, scale.end):
            strokes([0], 0, 1, zorder=1.5, **rule)
    look: dict[str, Any] = {"ha": "center", "va": "top"} if name == "x" else {"ha": "right", "va": "center_baseline"}
    for value, lines in ticks:
        x, y = (value, -2 * tick_length) if name == "x" else (-2 * tick_length, value)
        axes.text(x, y, "\n".join(lines), transform=place, rotation=90 * upright, **look)


def _draw(axes: Axes, trace: Trace, layout: Layout) -> Any:
    """Draws one series and returns what the legend shows of it."""
    turn = slice(None, None, -1 if layout.sideways else 1)
    positions, values = np.array(trace.positions, dtype=float), np.array(trace.values, dtype=float)
    dashes = (0, DASH_LENGTHS[trace.dash]) if trace.dash != "solid" else "solid"
    if trace.kind in ("band", "line", "step"):
        fill = to_rgba(trace.colour, trace.opacity)
        look: dict[str, Any] = {"facecolor": fill, "edgecolor": trace.colour, "linewidth": 0.3, "linestyle": dashes}
        for outline in trace.outlines():
            axes.add_patch(Polygon([corner[turn] for corner in outline], **look))
        if trace.kind == "band":
            return Polygon([(0, 0)], **look)
        look = {"color": trace.colour, "linewidth": 1.3, "linestyle": dashes}
        if lone := trace.lone_points():
            axes.plot(*(positions[lone], values[lone])[turn], "o", color=trace.colour, markersize=3)
        drawstyle = "steps-post" if trace.kind == "step" else "default"
        return axes.plot(*(positions, values)[turn], drawstyle=drawstyle, solid_capstyle="butt", **look)[0]

    if intervals := trace.intervals():
        at, low, high = np.array(intervals).T
        colour, cap = INK if trace.bar_width else trace.colour, "|" if layout.sideways else "_"
        (axes.hlines if layout.sideways else axes.vlines)(at, low, high, color=colour, linewidth=0.7, zorder=3)
        ends = (np.tile(at, 2), np.concatenate([low, high]))[turn]
        axes.plot(*ends, linestyle="", marker=cap, color=colour, markersize=3.5, markeredgewidth=0.7, zorder=3)
    if trace.kind == "points":
        many = len(values) > 100
        look = {"marker": _MARKERS[trace.place % len(_MARKERS)], "markersize": 2.4 if many else 4.5}
        look |= {"color": trace.colour, "markeredgewidth": 0, "alpha": 0.6 if many else None, "linestyle": ""}
        axes.plot(*(positions, values)[turn], **look)
        look |= {"markersize": 4.5, "alpha": None}  # the small markers of a cloud would be lost in the legend
        return Line2D([], [], **look)

    hatch = _HATCHES[trace.place % len(_HATCHES)]
    look = {"facecolor": trace.colour, "edgecolor": "white", "linewidth": 0, "hatch": hatch}
    scale = layout.x if layout.sideways else layout.y
    base = min(scale.start, scale.end) if scale.log else 0.0
    shown = np.isfinite(positions) & np.isfinite(values)
    bar = axes.barh if layout.sideways else axes.bar
    bar(positions[shown] + trace.bar_shift, values[shown] - base, trace.bar_width, base, **look)
    return Polygon([(0, 0)], **look)
