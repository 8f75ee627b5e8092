"""Ends pages as a typesetter would. CSS cannot say this, so a page that ends badly is changed and laid out again.

Every entry of the report is a child of <body>. A change that does not help is undone.
"""

from typing import Any

from weasyprint.css.properties import Dimension
from weasyprint.formatting_structure import boxes
from weasyprint.layout.page import remake_page

_PT = 4 / 3  # WeasyPrint measures in CSS pixels
_MOST_WHITE = 85 * _PT  # an eighth of the text's height
_MOST_WHITE_BEFORE_TABLE = 140 * _PT  # a short table reads so much better whole
_LEAST_SCALE = 0.84  # which leaves a figure's labels 7 pt
_LEAST_PICTURE_SCALE = 0.7
_TIGHTER = (0.95, 0.9, 0.85)
_HEADINGS = ("h1", "h2", "h3", "h4", "h5", "h6")


class Paginator:
    """Stands in for WeasyPrint's `remake_page`, for one document."""

    def __init__(self) -> None:
        self._settled: set[int] = set()

    def __call__(self, index: int, context: Any, root_box: Any, html: Any) -> tuple[Any, Any]:
        page = _Page(index, context, root_box, html)
        if index not in self._settled:  # the contents come by again, for their page numbers
            self._settled.add(index)
            page.keep_on_one_page()
            while page.ends_early() and (page.shrink_figures() or page.break_table() or page.postpone_figure()):
                pass
        return page.result()


class _Page:
    def __init__(self, index: int, context: Any, root_box: Any, html: Any) -> None:
        self._index, self._context, self._root, self._html = index, context, root_box, html
        body = root_box.children[0]
        body.children = self.entries = list(body.children)
        self.start, self.starts_within = _place(context.page_maker[index][0]) or (0, False)
        self._scaled = False
        self._lay_out()

    def _lay_out(self) -> None:
        self._context.page_maker[self._index][-1].update(anchors=[], content_lookups=[])
        self._box, self._resume_at = remake_page(self._index, self._context, self._root, self._html)
        self.end, self.ends_within = _place(self._resume_at) or (len(self.entries), False)
        self.placed = self._box.children[0].children[0].children

    def result(self) -> tuple[Any, Any]:
        return self._box, self._resume_at

    def white_below(self, box: Any) -> float:
        return self._box.content_box_y() + self._box.height - box.border_box_y() - box.border_height()

    def ends_early(self) -> bool:
        if self.end == len(self.entries) or self.ends_within or not self.placed:
            return False
        forced = self._context.page_maker[self._index + 1][1]["break"] != "any"
        return not forced and self.white_below(self.placed[-1]) > _MOST_WHITE

    def keep_on_one_page(self) -> None:
        """A summary, or the contents, that would run over by a little gets smaller type."""
        if self.starts_within or not self.entries or not _is(self.entries[self.start], "new-page"):
            return
        later = range(self.start + 1, len(self.entries))
        opening = (n for n in later if self.entries[n].element_tag == "h1" or _is(self.entries[n], "new-page"))
        end = next(opening, len(self.entries))
        if self.end >= end or _letters(self.entries[self.start : end]) > 1.4 * _letters(self.placed):
            return
        inside = (box for entry in self.entries[self.start : end] for box in entry.descendants())
        sizes = [(_own_style(box), box.style["font_size"]) for box in inside if box.element_tag != "h1"]

        def fits(factor: float) -> bool:
            for style, size in sizes:
                style["font_size"] = max(size * factor, min(size, 7.5 * _PT))
            self._lay_out()
            return self.end >= end

        # The tightest goes first, so that a hopeless page costs one try.
        if not (fits(_TIGHTER[-1]) and any(map(fits, _TIGHTER))):
            fits(1)

    def shrink_figures(self) -> bool:
        """Makes room for the figure that comes next, by scaling it and those on this page alike."""
        waiting = self._waiting()
        if self._scaled or not (next_images := _scalable(self.entries[waiting])):
            return False
        images = [image for entry in self.entries[self.start : waiting] for image in _scalable(entry)] + next_images
        alone = _is(self.entries[waiting], "own-picture")
        images, least = (next_images, _LEAST_PICTURE_SCALE) if alone else (images, _LEAST_SCALE)
        height, white = sum(map(_height, images)), self.white_below(self.placed[-1])
        if sum(map(_height, next_images)) + 25 * _PT - white > (1 - least) * height:
            return False
        widths = [(_own_style(image), image.style["width"].value) for image in images]

        def scale(factor: float) -> None:
            for style, width in widths:
                style["width"] = Dimension(width * factor, "px")

        scale(least)
        self._lay_out()
        if self.end > waiting:
            spare = self.white_below(self.placed[waiting - self.start]) - 16 * _PT
            scale(min(least + max(spare, 0) / height, 1))
            self._lay_out()
            self._scaled = True
            return self.end > waiting
        scale(1)
        self._lay_out()
        return False

    def break_table(self) -> bool:
        """A short table is kept whole, but not at this price."""
        waiting = self._waiting()
        table = self.entries[waiting]
        if not _is(table, "result-table") or table.style["break_inside"] == "auto":
            return False
        if self.white_below(self.placed[-1]) < _MOST_WHITE_BEFORE_TABLE:
            return False
        _own_style(table)["break_inside"] = "auto"
        self._lay_out()
        return (self.end, self.ends_within) > (waiting, False)

    def postpone_figure(self) -> bool:
        """Lets a text or table go before the figures that do not fit. No figure leaves its section or its turn."""
        first = after = self._waiting()
        while after < len(self.entries) and _is(self.entries[after], "result-figure", but="own-picture"):
            after += 1
        if after in (first, len(self.entries)) or not _is(self.entries[after], "result-text", "result-table"):
            return False
        self.entries.insert(first, self.entries.pop(after))
        self._lay_out()
        if (self.end, self.ends_within) > (first, False):
            return True
        self.entries.insert(after, self.entries.pop(first))
        self._lay_out()
        return False

    def _waiting(self) -> int:
        """The entry that did not fit; the headings and opening words above it went along."""
        tags = [entry.element_tag for entry in self.entries[self.end : self.end + 8]]
        for n, tag in enumerate(tags):
            if tag not in _HEADINGS and not (tag == "p" and n and tags[n - 1] in _HEADINGS):
                return self.end + n
        return self.end


def _place(resume_at: Any) -> tuple[int, bool] | None:
    """The entry at which a page starts, and whether that began on an earlier page."""
    if not resume_at or not resume_at.get(0):
        return None
    ((index, within),) = resume_at[0].items()
    return index, within is not None


def _is(box: Any, *classes: str, but: str = "") -> bool:
    own = box.element.get("class", "").split() if box.element is not None else []
    return but not in own and any(name in own for name in classes)


def _own_style(box: Any) -> Any:
    """To be changed. Boxes that look alike share one."""
    box.style = box.style.copy()
    return box.style


def _letters(entries: list[Any]) -> int:
    return sum(len(box.text) for entry in entries for box in entry.descendants() if isinstance(box, boxes.TextBox))


def _scalable(entry: Any) -> list[Any]:
    """A tree is not: its type may be at the smallest already."""
    inside = entry.descendants() if _is(entry, "result-figure", but="tree") else ()
    return [box for box in inside if isinstance(box, boxes.ReplacedBox)]


def _height(image: Any) -> float:
    return image.style["width"].value / image.replacement.get_intrinsic_size(1, image.style["font_size"])[2]
