import pytest

from fireweb import markup
from fireweb.language import speaking
from fireweb.reports.templatetags.own_text import markdown


@pytest.mark.parametrize(
    ("typed", "html"),
    [
        ("<script>x</script>", "<p>&lt;script&gt;x&lt;/script&gt;</p>"),
        ("[a](javascript:x)", "<p>[a](javascript:x)</p>"),
        ("![a](plan.png)", "<p>![a](plan.png)</p>"),
        ("# Kop <h1>", '<p class="own-heading">Kop &lt;h1&gt;</p>'),
        ("Kop\n===", '<p class="own-heading">Kop</p>'),
        ("2*3*4 is *veel*", "<p>2*3*4 is <em>veel</em></p>"),
        ("> 500 °C", "<p>&gt; 500 °C</p>"),
        ("> citaat", "<blockquote>\n<p>citaat</p>\n</blockquote>"),
        ("[1]: https://example.org", "<p>[1]: https://example.org</p>"),
    ],
)
def test_what_is_typed_stays_text_and_no_sign_is_dropped(typed, html):
    assert markdown(typed).strip() == html


def nested(depth):
    return "\n".join(f"{'  ' * level}- niveau{level}" for level in range(depth))


def table(columns, cells):
    return "\n".join("|" + "|".join(row) + "|" for row in ("a" * columns, "-" * columns, "b" * cells))


@pytest.mark.parametrize(
    ("allowed", "refused", "message"),
    [
        ("a" * 20_000, "a" * 20_001, "20001 characters"),
        (nested(6), nested(7), "6 deep"),
        (">" * 6 + " a", ">" * 5000 + " a", "6 deep"),
        ("*a " * 6 + "b* " * 6, "*a " * 2000 + "b* " * 2000, "6 deep"),
        (table(10, 10), table(11, 11), "10 columns"),
        (table(2, 1), table(2, 3), "Line 3 has more cells"),
    ],
    ids=["length", "lists", "quotations", "emphasis", "columns", "cells"],
)
def test_text_that_could_not_be_printed_whole_is_refused(allowed, refused, message):
    with speaking("en"):
        assert markup.fault(allowed) == ""
        assert message in markup.fault(refused)


def test_the_deepest_text_allowed_is_printed():
    assert "niveau5" in markdown(nested(markup.MAX_DEPTH))
