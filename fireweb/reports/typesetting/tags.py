"""The PDF's structure tree, made from the HTML's elements.

WeasyPrint's own follows its boxes: each page starts a new table, each line is an element, and running heads are
content without a parent. Here a table or paragraph is one element on however many pages, and what repeats is an
artifact. An element's `data-role` overrules its tag.
"""

from dataclasses import dataclass, field
from typing import Any

import pydyf
from weasyprint.formatting_structure import boxes

_ROLES = {
    **{f"h{level}": f"H{level}" for level in range(1, 7)},
    "p": "P", "pre": "P", "blockquote": "BlockQuote", "code": "Code", "a": "Link", "section": "Sect",
    "ul": "L", "ol": "L", "li": "LI", "figure": "Sect", "figcaption": "Caption",
    "table": "Table", "thead": "THead", "tbody": "TBody", "tr": "TR", "th": "TH", "td": "TD", "img": "Figure",
}  # fmt: skip
_MARGINS = {"@top-left-corner": "Watermark", "@top-left": "Header", "@top-right": "Header"}  # as in report.css


@dataclass
class _Sheet:
    """One page, with what each of its marked pieces turns out to be."""

    reference: bytes
    marks: dict[Any, dict[str, Any]]
    owners: dict[int, bytes] = field(default_factory=dict)
    artifacts: dict[int, str] = field(default_factory=dict)


def add_tags(pdf: pydyf.PDF, document: Any, pdf_version: Any, page_streams: list[Any]) -> None:
    """Stands in for WeasyPrint's function of this name."""
    root = pydyf.Dictionary({"Type": "/StructTreeRoot", "K": pydyf.Array()})
    pdf.add_object(root)
    tree, parents = _Tree(pdf, root), []
    for page, stream, reference in zip(document.pages, page_streams, pdf.page_references, strict=True):
        sheet = _Sheet(reference, stream._tags)
        tree.add(page._page_box, tree.document, sheet)
        _mark_artifacts(stream, sheet.artifacts)
        parents.append(pydyf.Array(sheet.owners.get(number, "null") for number in range(len(sheet.marks))))
    for link, annotation in tree.links:
        annotation["StructParent"] = len(parents)
        parents.append(link.reference)
    numbers = pydyf.Dictionary({"Nums": pydyf.Array(item for pair in enumerate(parents) for item in pair)})
    pdf.add_object(numbers)
    root.update(ParentTree=numbers.reference, ParentTreeNextKey=len(parents))
    pdf.catalog["StructTreeRoot"] = root.reference
    pdf.catalog["MarkInfo"] = pydyf.Dictionary({"Marked": "true"})
    pdf.catalog["ViewerPreferences"] = pydyf.Dictionary({"DisplayDocTitle": "true"})


class _Tree:
    def __init__(self, pdf: pydyf.PDF, root: pydyf.Dictionary) -> None:
        self._pdf = pdf
        self._nodes: dict[Any, pydyf.Dictionary] = {}
        self._levels: list[int] = []  # of the headings above this place
        self._link_text = pydyf.String()  # of the last link
        self.links: list[tuple[pydyf.Dictionary, pydyf.Dictionary]] = []
        self.document = self._node("Document", root)

    def add(self, box: Any, parent: pydyf.Dictionary, sheet: _Sheet) -> None:
        """The box and all in it, in reading order."""
        box = getattr(box, "_box", box)  # a positioned box has a placeholder
        if artifact := self._artifact(box):
            inside = (sheet.marks.get(getattr(each, "_box", each)) for each in box.descendants(placeholders=True))
            sheet.artifacts.update((mark["mcid"], artifact) for mark in inside if mark)
            return
        parent = self._owner(box, parent)
        if annotation := box.link_annotation:
            annotation["Contents"] = self._link_text
            parent["K"].append(pydyf.Dictionary({"Type": "/OBJR", "Obj": annotation.reference, "Pg": sheet.reference}))
            self.links.append((parent, annotation))
        if mark := sheet.marks.get(box):
            number = mark["mcid"]
            if parent.setdefault("Pg", sheet.reference) == sheet.reference:
                parent["K"].append(number)
            else:
                parent["K"].append(pydyf.Dictionary({"Type": "/MCR", "Pg": sheet.reference, "MCID": number}))
            sheet.owners[number] = parent.reference
        for child in box.children:
            self.add(child, parent, sheet)

    def _artifact(self, box: Any) -> str:
        if isinstance(box, boxes.MarginBox):
            return f"<</Type /Pagination /Subtype /{_MARGINS.get(box.at_keyword, 'Footer')}>>"
        repeated = isinstance(box, boxes.TableRowGroupBox) and box.is_header and box.element in self._nodes
        return "<</Type /Pagination>>" if repeated else ""

    def _owner(self, box: Any, parent: pydyf.Dictionary) -> pydyf.Dictionary:
        """The node that gets the box's content. Lines and other anonymous boxes share their parent's element."""
        element = box.element
        if element is None or parent["S"] == "/Figure":
            return parent
        if box.element_tag == "li::marker":
            key = (element, "marker")
            if key not in self._nodes:
                item = self._nodes[element, "item"]
                self._nodes[key] = self._node("Lbl", item)
                item["K"].reverse()  # before the body
            return self._nodes[key]
        if element in self._nodes:
            return self._nodes[element]
        role = element.get("data-role") or _ROLES.get(element.tag)
        label = element.get("aria-label") if element.get("role") == "img" else None
        if not role and not label:
            return parent
        if role and role[1:].isdigit():
            role = self._heading(int(role[1:]))
        if role in ("LI", "TOCI"):
            parent = self._nodes[element, "item"] = self._node(role, parent)
            role = "LBody" if role == "LI" else "Link"
        node = self._nodes[element] = self._node(role or "Span", parent)
        if alt := element.get("alt") or element.get("data-alt") or label:
            node["Alt"] = pydyf.String(alt)
        if role == "Link":
            self._link_text = pydyf.String(" ".join("".join(element.itertext()).split()) or element.get("href"))
        if role == "TH":
            scope = "/Row" if element.get("scope") == "row" else "/Column"
            node["A"] = pydyf.Dictionary({"O": "/Table", "Scope": scope})
        return node

    def _heading(self, level: int) -> str:
        """No level is skipped: an h4 straight under an h2 is an H3."""
        self._levels = [*(above for above in self._levels if above < level), level]
        return f"H{len(self._levels)}"

    def _node(self, role: str, parent: pydyf.Dictionary) -> pydyf.Dictionary:
        node = pydyf.Dictionary({"Type": "/StructElem", "S": f"/{role}", "P": parent.reference, "K": pydyf.Array()})
        self._pdf.add_object(node)
        parent["K"].append(node.reference)
        return node


def _mark_artifacts(stream: pydyf.Stream, artifacts: dict[int, str]) -> None:
    """A marked piece opens with three items: its tag, its number in a dictionary, and the operator."""
    for index, item in enumerate(stream.stream):
        if isinstance(item, dict) and item.get("MCID") in artifacts:
            stream.stream[index - 1 : index + 1] = "/Artifact", artifacts[item["MCID"]]
