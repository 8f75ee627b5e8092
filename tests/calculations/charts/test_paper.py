import re
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from xml.etree import ElementTree

import pytest

from calculations.charts.paper import chart_svg
from calculations.engine import i18n
from calculations.engine.presentation import Axis, Chart, Series
from tests import specimen

SVG = "{http://www.w3.org/2000/svg}"


def texts(chart):
    return [element.text for element in ElementTree.fromstring(chart_svg(chart)).iter(f"{SVG}text")]


def test_numbers_follow_the_language():
    assert {"0,2", "−0,4"} <= set(texts(specimen.TORNADO))
    with i18n.language("en"):
        assert "0.2" in texts(specimen.TORNADO)


def test_log_axes_are_labelled_without_mathtext():
    assert {"10⁻⁸", "1", "1000"} <= set(texts(specimen.LOGARITHMIC))


def test_users_text_stays_text():
    assert specimen.MARKUP in texts(specimen.LOGARITHMIC)
    assert "_gemengd" in texts(specimen.BARS)
    assert "a b" in texts(replace(specimen.POINTS, x=Axis("a\x0bb")))


def test_a_bar_ends_at_the_tick_of_its_value():
    chart = Chart("", Axis(""), Axis("", range=(0, 100)), [Series("", ["a"], [60], "bar")])
    root = ElementTree.fromstring(chart_svg(chart))
    bar = next(path for path in root.iter(f"{SVG}path") if "fill: #0072b2" in path.get("style", ""))
    ticks = re.findall(r"M [\d.]+ ([\d.]+)", root.find(f".//{SVG}g[@id='yticks']/{SVG}path").get("d"))
    label = next(text for text in root.iter(f"{SVG}text") if text.text == "60")
    top = min(map(float, re.findall(r"[\d.]+", bar.get("d"))[1::2]))
    assert len(ticks) == 6  # 0, 20 and so on
    assert top == pytest.approx(float(ticks[3]))
    assert top == pytest.approx(float(label.get("y")), abs=5)  # its baseline


def test_threads_draw_the_same_bytes():
    alone = [chart_svg(chart) for chart in specimen.CHARTS]
    with ThreadPoolExecutor(3) as pool:
        assert list(pool.map(chart_svg, specimen.CHARTS)) == alone


@pytest.mark.parametrize("kind", ["line", "step", "band", "bar", "barh", "points"])
@pytest.mark.parametrize("y", [[], [None, None], [0, 0]])
def test_a_series_with_nothing_to_show_still_gives_a_chart(kind, y):
    assert "leeg" in texts(Chart("", Axis("x"), Axis("y"), [Series("leeg", range(len(y)), y, kind)]))
