"""Pages built from blocks of known height, with the report's style sheet. The text is 706 pt high."""

import pytest

from fireweb.reports import pdf

HEADING = "<h2>Kop</h2>"
TEXT = '<p class="result-text">Tekst</p>'


def filler(points):
    return f'<div style="height: {points}pt">vulling</div>'


def figure(points, name="Figuur", kind=""):
    svg = f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 465 {points}"></svg>'
    return f'<figure class="result-figure {kind}"><figcaption class="result-caption">{name}</figcaption>{svg}</figure>'


def table(rows):
    body = "".join(f"<tr><td>rij{n}</td></tr>" for n in range(rows))
    return f'<figure class="result-table roomy whole"><table><tbody>{body}</tbody></table></figure>'


def laid_out(*blocks):
    """The boxes of each page after the cover."""
    html = f'<link rel="stylesheet" href="asset:report.css"><p style="break-after: page">Omslag</p>{"".join(blocks)}'
    return [list(page._page_box.children[0].descendants()) for page in pdf.typeset(html).pages[1:]]


def words(pages):
    return [[box.text for box in page if hasattr(box, "text")] for page in pages]


def widths(pages):
    return [box.width * 0.75 for page in pages for box in page if hasattr(box, "replacement")]


def test_figures_that_nearly_fit_are_scaled_alike_and_no_others():
    pages = laid_out(filler(60), figure(300, "A"), figure(300, "B"), figure(300, "C"))
    assert words(pages) == [["vulling", "A", "B"], ["C"]]
    first, second, third = widths(pages)
    assert 430 < first == second < 464
    assert third == pytest.approx(465)


def test_text_goes_before_figures_that_cannot_fit_and_they_keep_their_order_and_size():
    pages = laid_out(filler(500), HEADING, figure(300, "A"), figure(250, "B"), TEXT, table(2))
    assert words(pages) == [["vulling", "Kop", "Tekst", "rij0", "rij1"], ["A", "B"]]
    assert widths(pages) == pytest.approx([465, 465])


def test_a_figure_never_leaves_its_section_and_the_advisors_picture_stays_in_place():
    assert words(laid_out(filler(500), figure(400), HEADING, TEXT)) == [["vulling"], ["Figuur", "Kop", "Tekst"]]
    assert words(laid_out(filler(500), figure(400, kind="own-picture"), TEXT)) == [["vulling"], ["Figuur", "Tekst"]]


def test_a_short_table_is_broken_only_where_much_would_stay_white():
    assert words(laid_out(filler(590), table(13)))[0] == ["vulling"]
    first, second = words(laid_out(filler(540), table(13), table(2)))
    assert len(first) > 5
    assert first[1:] + second[:-2] == [f"rij{n}" for n in range(13)]


@pytest.mark.parametrize(("paragraphs", "tighter"), [(25, False), (33, True), (45, False)])
def test_a_summary_is_set_tighter_only_if_that_keeps_it_on_one_page(paragraphs, tighter):
    pages = laid_out('<h1 class="new-page">Samenvatting</h1>', TEXT * paragraphs, "<h1>Inleiding</h1>", TEXT)
    *summary, after = [
        box.style["font_size"] * 0.75 for page in pages for box in page if getattr(box, "text", "") == "Tekst"
    ]
    assert len(set(summary)) == 1
    assert (summary[0] < 9.9) == tighter
    assert (words(pages)[0].count("Tekst") >= paragraphs) == (paragraphs < 45)
    assert after == pytest.approx(10)
