import gettext
import re
import shutil
from collections import Counter
from html.parser import HTMLParser

import pytest
from django.template.base import Lexer, TokenType

from fireweb import catalogues
from tools import site_messages

SAME_IN_BOTH_LANGUAGES = {"Fireweb", "Redis", "PDF", "RD", "kg", "m³", "English", "Nederlands"}


class Wording(HTMLParser):
    """What a person reads or hears of a page. Commands and addresses, which stand in <code>, are no wording."""

    def __init__(self, html):
        super().__init__()
        self.texts, self.in_code = [], False
        self.feed(html)
        self.close()

    def handle_starttag(self, tag, attrs):
        self.in_code |= tag in ("code", "style", "script")
        spoken = ("alt", "title", "placeholder", "label", "aria-label")
        self.texts += [value for name, value in attrs if name in spoken and value]

    def handle_endtag(self, tag):
        self.in_code &= tag not in ("code", "style", "script")

    def handle_data(self, data):
        self.texts += [] if self.in_code else [data]


def literal_words(template):
    html, skipping, began_in_tag = "", False, []
    for token in Lexer(re.sub(r"{% block width %}\w*", "", template)).tokenize():  # that block names a class
        name = token.contents.split()[0] if token.token_type == TokenType.BLOCK else ""
        in_tag = html.rfind("<") > html.rfind(">")
        if name.removeprefix("end") in ("blocktranslate", "comment"):
            skipping = not name.startswith("end")
        elif name == "if":
            began_in_tag.append(in_tag)
        elif name == "endif":
            began_in_tag.pop()
        elif name in ("elif", "else") and began_in_tag[-1:] == [True] and not in_tag:
            html += "<span "  # each branch ends the same tag
        elif token.token_type == TokenType.TEXT and not skipping:
            html += token.contents
    return re.findall(r"[^\W\d_]{2,}", " ".join(Wording(html).texts))


def test_every_text_has_a_dutch_translation():
    assert len(site_messages.texts()) > 200
    assert site_messages.missing() == []


def test_no_translation_is_unused_or_stands_twice():
    counts = Counter((entry.msgctxt, entry.msgid) for entry in site_messages.entries())
    assert [text for text, count in counts.items() if count > 1] == []
    assert site_messages.unused() == []


@pytest.mark.parametrize(
    ("template", "words"),
    [
        ("<p>{% if a %}Saved{% endif %} {{ name }}</p>", ["Saved"]),
        ("<input {% if a %}checked>{% else %}disabled>Off{% endif %}", ["Off"]),
        ('<a class="button" aria-label="Move {{ name }}">↑</a>', ["Move"]),
        ("{% blocktranslate %}One {{ a }}{% plural %}More{% endblocktranslate %} left", ["left"]),
        ("{# Why #}<b title=\"{% translate 'Save' %}\"><code>fireweb serve</code> now</b>", ["now"]),
    ],
)
def test_literal_words_are_found(template, words):
    assert literal_words(template) == words


def test_templates_have_no_words_outside_translation_tags():
    folder = site_messages.ROOT / "templates"
    found = {str(file.relative_to(folder)): literal_words(file.read_text("utf-8")) for file in folder.rglob("*.*")}
    assert len(found) > 100
    assert [(name, word) for name, words in found.items() for word in words if word not in SAME_IN_BOTH_LANGUAGES] == []


@pytest.mark.parametrize("guide", ["adviseur", "toetser"])
def test_what_a_dutch_guide_prints_in_bold_is_on_the_site(guide):
    text = (site_messages.ROOT / "docs" / f"handleiding-{guide}.md").read_text("utf-8")
    names = set(re.findall(r"\*\*(.+?)\*\*", text))
    assert len(names) > 10
    assert names - {entry.msgstr for entry in site_messages.entries()} == set()


def test_translations_keep_their_placeholders():
    for entry in site_messages.entries():
        for translation in entry.msgstr_plural.values() or [entry.msgstr]:
            wanted = set(re.findall(r"%\(\w+\)s", entry.msgid + entry.msgid_plural))
            found = set(re.findall(r"%\(\w+\)s", translation))
            assert found <= wanted if entry.msgid_plural else found == wanted, entry.msgid


def test_catalogues_are_compiled_without_gettext(tmp_path, monkeypatch):
    folder = shutil.copytree(catalogues.LOCALE_DIR, tmp_path / "locale", ignore=shutil.ignore_patterns("*.mo"))
    monkeypatch.setenv("PATH", "")
    assert gettext.translation("django", catalogues.compiled(folder), ["nl"]).gettext("Save") == "Opslaan"


def test_dutch_is_the_default_whatever_the_browser_and_english_is_one_click_away(client, user):
    client.force_login(user)
    dutch = client.get("/library/", headers={"Accept-Language": "en"}).text
    english = client.post("/language/", {"language": "en", "next": "/library/"}, follow=True).text
    assert "Soortelijke warmte" in dutch
    assert "1,63" in dutch
    assert "normal-weight concrete" not in dutch.lower()
    assert "Specific heat" in english
    assert "1.63" in english
    assert "Normal-weight concrete" in english
