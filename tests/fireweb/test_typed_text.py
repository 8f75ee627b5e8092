"""Markup and formulas typed in each text field stay text. The spreadsheets are in tests/engine/test_downloads.py."""

import io
import json
import zipfile
from datetime import date
from html.parser import HTMLParser

import pytest
from django.apps import apps
from django.db import models
from django.template.loader import render_to_string
from lxml import etree
from pypdf import PdfReader

from calculations.engine.registry import METHODS, get_method
from fireweb.accounts import mail
from fireweb.examples import EXAMPLES
from fireweb.language import speaking
from fireweb.reports.advice import Advice, Calculation
from fireweb.reports.chapters import compose
from fireweb.reports.pdf import render_html
from fireweb.reports.revisions.frozen import Frozen, freeze, thaw
from fireweb.reports.word import render_docx
from fireweb.review import mails
from tests.examples import example, with_typed_names
from tests.office import ROUTES, as_member, as_reviewer, furnish

# It would end an attribute, a script and a Word field, start an element, and be a formula or a format string.
TYPED = "=1+1\"'></script><zz zz=1>&lt;{0}%s"
# Columns that hold nothing typed, or only what a form has checked to be a key, a number, an address or an image.
NOT_TYPED = {"state", "error", "language", "origin", "digest", "password", "key", "role", "email", "colour", "logo"}
NOT_TYPED |= {"use", "legal_frame", "image", "image_digest", "method_key", "engine_version", "result", "results"}
NOT_TYPED |= {"action", "section", "heading", "place", "sha256", "kind", "judgement", "secret"}
NOT_TYPED |= {"section_key", "section_number", "section_title"}  # copies of a heading


class Page(HTMLParser):
    def __init__(self, html):
        super().__init__()
        self.names, self.text = set(), ""
        self.feed(html)

    def handle_starttag(self, tag, attributes):
        self.names |= {tag, *dict(attributes)}
        self.text += " ".join(value or "" for _name, value in attributes)

    def handle_data(self, text):
        self.text += text


def count(text):
    """How often it stands there whole, wherever lines were broken."""
    return "".join(text.split()).replace("\N{WORD JOINER}", "").count(TYPED.replace(" ", ""))


def word_text(content):
    """Of all parts. They are parsed as XML, which typed markup would break or add an element to."""
    with zipfile.ZipFile(io.BytesIO(content)) as package:
        parts = [etree.fromstring(package.read(name)) for name in package.namelist() if name.endswith(".xml")]
    for part in parts:
        assert not part.xpath("//*[local-name() = 'zz'] | //*[local-name() = 'instrText'][contains(., 'zz')]")
    return "".join(text for part in parts for text in part.itertext())


def pdf_text(content):
    return "".join(page.extract_text() for page in PdfReader(io.BytesIO(content)).pages)


@pytest.fixture
def office(user, scenario, queue, settings, monkeypatch):
    settings.EMAIL_HOST = "configured"  # the tests' backend sends nothing
    monkeypatch.setattr(mail, "send_later", mail.send)
    return furnish(user, scenario, queue, TYPED)


@pytest.mark.usefixtures("untypeset")
def test_every_column_for_text_is_tried(office):
    untried = [
        f"{model.__name__}.{column.name}"
        for model in apps.get_models()
        if model.__module__.startswith(("fireweb", "calculations")) and model.objects.exists()
        for column in model._meta.fields
        if isinstance(column, models.CharField | models.TextField) and column.name not in NOT_TYPED
        if not model.objects.filter(**{f"{column.name}__contains": "<zz zz=1>"}).exists()
    ]
    assert untried == []


def test_on_every_page_in_every_file_and_in_mail(office, user, mailoutbox):
    member, reviewer, shown = as_member(user), as_reviewer(office.shared), {}
    for name, pattern in ROUTES.items():
        response = (reviewer if pattern.startswith("/review/") else member).get(office.address(name))
        kind = response.get("Content-Type", "").split(";")[0]
        assert not set("<>'%{") & set(response.get("Content-Disposition", "").split("filename*")[0]), name
        if kind == "text/html":
            page = Page(response.text)
            assert "zz" not in page.names, name
            shown[name] = count(page.text)
        elif kind == "application/json":
            shown[name] = json.dumps(response.json()).count(json.dumps(TYPED)[1:-1])
        elif kind == "application/pdf":
            shown[name] = count(pdf_text(response.content))
        elif "wordprocessingml" in kind:
            shown[name] = count(word_text(response.content))

    # Fifteen fields of the project, the organisation and the report are printed, and six of the review.
    least = dict.fromkeys(("report-pdf", "report-docx", "revision-download", "api-revision-word"), 15)
    least |= {"revision-nota": 6, "review-nota": 6, "comments": 6, "review-report": 10, "report-preview": 10}
    assert {name: shown[name] for name in least if shown[name] < least[name]} == {}
    assert sum(map(bool, shown.values())) > 70

    mails.invite(office.shared)
    assert len(mailoutbox) == 5  # a comment, an answer, a verdict, and the invitations of a member and a reviewer
    for message in mailoutbox:
        assert (message.message().get_content_type(), count(message.body) > 0) == ("text/plain", True)


@pytest.mark.parametrize("key", [key for key in METHODS if any(f'"{key}"' in f.read_text() for f in EXAMPLES.values())])
def test_in_each_methods_input_through_page_pdf_and_word(key):
    method, plain = get_method(key), example(key)
    data = with_typed_names(plain, TYPED)
    run = Calculation(scenario="A", method=method, input=data, result=method.calculate(data), engine_version="1")
    advice = Advice(project_name="B", date=date(2026, 1, 1), calculations=[run])
    with speaking("nl"):
        blank = dict.fromkeys(("project_name", "organisation", "title", "report_number"), "")
        frozen = thaw(
            freeze(Frozen(**blank, fictitious=True, particulars=[], entries=compose(advice).entries, runs=[]))
        )
        pages = [
            Page(render_to_string("reports/entries.html", vars(frozen) | {"background": None})),
            Page(render_html(advice)),
        ]
    assert not any("zz" in page.names for page in pages)
    for text in (*(page.text for page in pages), word_text(render_docx(advice))):
        assert bool(count(text)) == (data != plain)
