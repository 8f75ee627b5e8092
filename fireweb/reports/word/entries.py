"""Each entry of the outline as Word paragraphs and tables."""

import re
from collections.abc import Sequence

from django.utils.translation import pgettext

from calculations.charts.formulas import pieces
from calculations.charts.tables import tie
from calculations.engine.building import Background
from calculations.engine.presentation import Bullets, Paragraph, Step, Table, Verdict

from ..finish.images import PICTURE_PT, figure_alt, picture_alt, printed, unreadable
from ..outline import Entry, Findings, Heading, OwnText, Picture, Placed
from ..parts import level_words
from .figures import strips
from .own_text import own_text_xml
from .package import Package
from .styles import BLUE, PANEL, RED, WARNING_BAR, WARNING_TINT
from .tables import UNBROKEN, Box, Row, frame, table_xml
from .xml import GAP, KEEP_WITH_NEXT, NEW_PAGE, border, field, ink, paragraph, prose, run, runs, shading

_LEVEL_COLOURS = {"good": "1a6b4a", "attention": "8a5a00", "bad": RED, "info": BLUE}
_LET_GO = '<w:keepNext w:val="0"/><w:spacing w:after="120"/>'  # ends a step


def entry_xml(entry: Entry, package: Package, background: Background | None) -> str:
    match entry:
        case Heading():
            return _heading(entry, package)
        case Findings():
            return _verdicts(entry.verdicts) + _warnings(entry.warnings)
        case OwnText():
            return own_text_xml(entry.markdown, package)
        case Picture():
            if not (image := printed(entry.image, PICTURE_PT)):
                return _caption(entry.label, entry.caption) + _note(unreadable())
            return _figure(entry.label, entry.caption, [package.image(image, picture_alt(entry.caption))])
    return _block(entry, package, background)


def bookmark_of(heading: Heading) -> str:
    return "_Toc" + re.sub(r"\W", "_", heading.anchor.removeprefix("heading-"))


def title_of(heading: Heading) -> str:
    """The number is typed, not counted by Word: the text, the PDF and the reviewers' comments refer to it."""
    return f"{heading.number}\N{EN SPACE}{heading.title}" if heading.number else heading.title


def _heading(heading: Heading, package: Package) -> str:
    style = "PlainHeading2" if heading.level == 2 and not heading.number else f"Heading{min(heading.level, 5)}"
    return paragraph(package.bookmark(bookmark_of(heading), run(title_of(heading))), style, NEW_PAGE * heading.new_page)


def _block(placed: Placed, package: Package, background: Background | None) -> str:
    match block := placed.block:
        case Paragraph(warning=True):
            return paragraph(run(f"{pgettext('verdict', 'Take note')}: ", "Strong") + prose(tie(block.text)), "Warning")
        case Paragraph():
            # A line or two mostly announces what follows, and should not end a page with its heading.
            return paragraph(prose(tie(block.text)), more=KEEP_WITH_NEXT * (len(block.text) < 120))
        case Bullets():
            return "".join(paragraph(prose(tie(item)), "ListBullet") for item in block.items)
        case Step():
            return _step(block)
        case Table():
            table = table_xml(block, placed.size, placed.shares)
            return _caption(placed.label, block.caption) + table + _note(block.note)
    images = [package.image(strip, figure_alt(block)) for strip in strips(block, background)]
    return _figure(placed.label, block.caption, images, block.note)


def _figure(label: str, caption: str, images: list[str], note: str = "") -> str:
    last = paragraph(images[-1], "Figure", KEEP_WITH_NEXT * bool(note))
    return _caption(label, caption) + "".join(paragraph(image, "Figure") for image in images[:-1]) + last + _note(note)


def _caption(label: str, text: str) -> str:
    """The number is a field with a fixed value, so that Word can list the captions and refer to them."""
    numbered = run(label, "Label")
    if found := re.fullmatch(r"([A-Za-z]+) ([A-Z0-9]+\.)?(\d+)", label):
        word, chapter, number = found.groups("")
        numbered = run(f"{word} {chapter}", "Label") + field(rf"SEQ {word} \r {number}", run(number, "Label"), "Label")
    return paragraph(numbered + prose("\N{EN SPACE}" * bool(label) + tie(text)), "Caption")


def _note(text: str) -> str:
    return paragraph(prose(tie(text)), "Note") if text else GAP


def _step(step: Step) -> str:
    title = _formula(step.title, "Strong", powers=False) + _formula(f"  {step.source}", "Detail", powers=False)
    symbols = paragraph(_formula(step.symbols), "Formula") if step.symbols else ""
    numbers = _formula(step.numbers and tie(step.numbers) + "\N{EM SPACE}" * 2)
    outcome = _formula(tie(step.outcome), "Outcome")
    return paragraph(title, "Step") + symbols + paragraph(numbers + outcome, "Formula", _LET_GO)


def _formula(text: str, style: str = "", powers: bool = True) -> str:
    return runs(pieces(text, powers), style)


def _verdicts(verdicts: Sequence[Verdict]) -> str:
    return frame(map(_verdict, verdicts), (78, 22), (5, 8)) + GAP if verdicts else ""


def _verdict(verdict: Verdict) -> Row:
    colour, words = _LEVEL_COLOURS[verdict.level], level_words(verdict.level)
    level = run("  ") + run(words, "Level", ink(colour)) if words else ""
    text = paragraph(prose(tie(verdict.title), "Strong") + level, "Verdict") + paragraph(
        prose(tie(verdict.text)), "Verdict"
    )
    figure = paragraph(prose(tie(verdict.figure), more=ink(colour)), "VerdictFigure")

    def look(bar: str) -> str:
        borders = bar + border("bottom", 4.5, "ffffff")
        return f'<w:tcBorders>{borders}</w:tcBorders>{shading(PANEL)}<w:vAlign w:val="center"/>'

    return Row([Box(text, look(border("left", 3, colour))), Box(figure, look(""))])


def _warnings(warnings: Sequence[str]) -> str:
    """In a cell, since Word breaks a paragraph's bar and tint wherever the indent changes."""
    if not warnings:
        return ""
    title = paragraph(run(pgettext("verdict", "Take note"), "Strong"), "Verdict")
    items = "".join(paragraph(prose(tie(warning)), "ListBullet") for warning in warnings)
    look = f"<w:tcBorders>{border('left', 3, WARNING_BAR)}</w:tcBorders>{shading(WARNING_TINT)}"
    short = sum(map(len, warnings)) < 600
    return frame([Row([Box(title + items, look)], UNBROKEN * short)], (100,), (5, 8)) + GAP
