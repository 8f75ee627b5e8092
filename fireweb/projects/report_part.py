"""The project file's `report` part, with the limits that the report editor shares."""

import base64
import io
from collections.abc import Iterator
from typing import Any, Literal

from PIL import Image

from calculations.engine.checks import InputError
from calculations.engine.fields import Model, Problem, field

from .. import markup
from ..catalogues import gettext as _
from .images import read_address

LINE_LENGTH = 200
KEY_LENGTH = 200
SENTENCE_LENGTH = 1000  # a caption, a reference, or the meaning of a term
MAX_LINES = 200  # references; terms
MAX_PASSAGES = 300
MAX_CHARACTERS = 400_000
MAX_IMAGES = 50
MAX_IMAGE_BYTES = 10_000_000  # together; with a background, they then still fit in a project file
LONGEST_SIDE = 1800  # pixels: over 250 to the inch at the width of the text


def _text(label: str, most: int = LINE_LENGTH) -> Any:
    return field("", label=label, max_length=most)


class PassageEntry(Model):
    """A text or an image. With a scenario or a compartment, `section` is one of its sections."""

    scenario: str = field("", label="scenario", refers_to="scenarios", choices={"": "none"})
    compartment: str = field("", label="compartment", refers_to="compartments", choices={"": "none"})
    section: str = field(label="section", min_length=1, max_length=KEY_LENGTH)
    heading: str = _text("heading", SENTENCE_LENGTH)
    place: Literal["before", "instead", "after"] = field("after", label="place")
    text: str = _text("text", markup.MAX_LENGTH)
    image: str = field("", label="image")
    caption: str = _text("caption", SENTENCE_LENGTH)
    results: str = _text("results", 64)

    def problems(self) -> Iterator[Problem]:
        if self.scenario and self.compartment:
            yield Problem(("compartment",), _("Name a scenario or a compartment, not both."))
        if bool(self.text) == bool(self.image):
            yield Problem(("text",), _("Give either a text or an image."))
        elif bool(self.image) != bool(self.caption):
            yield Problem(("caption",), _("An image needs a caption, and a text has none."))
        elif self.image and self.place == "instead":
            yield Problem(("place",), _("Only a text can replace the standard text."))


class TermEntry(Model):
    term: str = field(label="term", min_length=1, max_length=LINE_LENGTH)
    meaning: str = field(label="meaning", min_length=1, max_length=SENTENCE_LENGTH)

    def problems(self) -> Iterator[Problem]:
        if ":" in self.term:  # the editor sets term and meaning apart with it
            yield Problem(("term",), _("A term cannot hold a colon."))


class ReportEntry(Model):
    title: str = _text("title")
    number: str = _text("number")
    author: str = _text("author")
    checker: str = _text("checker")
    left_out: tuple[str, ...] = field((), label="left out", max_length=MAX_LINES)
    passages: tuple[PassageEntry, ...] = field((), label="passages", max_length=MAX_PASSAGES)
    terms: tuple[TermEntry, ...] = field((), label="terms", max_length=MAX_LINES)
    references: tuple[str, ...] = field((), label="references", max_length=MAX_LINES)

    def problems(self) -> Iterator[Problem]:
        for index, reference in enumerate(self.references):
            if not 0 < len(reference) <= SENTENCE_LENGTH:
                yield Problem(
                    ("references", index), _("Must have 1 to %(most)s characters.") % {"most": SENTENCE_LENGTH}
                )
        if too_much := excess([(len(row.text), len(row.image)) for row in self.passages]):
            yield Problem(("passages",), too_much)
            return
        for index, row in enumerate(self.passages):
            if fault := markup.fault(row.text):
                yield Problem(("passages", index, "text"), fault)

    def encoded_anew(self) -> "ReportEntry":
        """Raises InputError."""
        passages: list[PassageEntry] = []
        for index, row in enumerate(self.passages):
            try:
                image = row.image and for_print(read_address(row.image)[0])
            except ValueError as error:
                raise InputError([Problem(("report", "passages", index, "image"), str(error))]) from None
            passages.append(row.model_copy(update={"image": image}))
            # Encoding alters a size a little, which must not shut out a file that was written at the limit.
            if too_much := excess([(0, len(each.image) * 9 // 10) for each in passages]):
                raise InputError([Problem(("report", "passages"), too_much)])
        return self.model_copy(update={"passages": tuple(passages)})


def excess(lengths: list[tuple[int, int]]) -> str:
    """Which limit a report's passages pass, or "". Takes the lengths of each one's text and data: address."""
    if len(lengths) > MAX_PASSAGES:
        return _("A report may have at most %(most)s own texts and images.") % {"most": MAX_PASSAGES}
    if sum(text for text, _image in lengths) > MAX_CHARACTERS:
        return _("A report's own texts may have at most %(most)s characters together.") % {"most": MAX_CHARACTERS}
    images = [image for _text, image in lengths if image]
    if len(images) > MAX_IMAGES or sum(images) * 3 // 4 > MAX_IMAGE_BYTES:
        text = _("A report may have at most %(most)s images, of %(size)s MB together once reduced.")
        return text % {"most": MAX_IMAGES, "size": MAX_IMAGE_BYTES // 1_000_000}
    return ""


def for_print(address: str) -> str:
    """An address that `images` made, with no more pixels than a page can show."""
    start, _comma, content = address.partition(",")
    with Image.open(io.BytesIO(base64.b64decode(content))) as image:
        if max(image.size) <= LONGEST_SIDE:
            return address
        kind, file = image.format, io.BytesIO()
        image.thumbnail((LONGEST_SIDE, LONGEST_SIDE))
        image.save(file, kind, quality=85)
    # A drawing with few colours can grow by being reduced.
    return min(address, f"{start},{base64.b64encode(file.getvalue()).decode()}", key=len)
