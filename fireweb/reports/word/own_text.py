"""The advisor's Markdown as Word's own lists, tables, links and styles."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

from markdown_it.tree import SyntaxTreeNode

from ..finish.own_tables import measured, rows_of
from ..markdown import as_tree
from .package import BULLETS, DEEPEST_LEVEL, Package
from .styles import INDENT_PT
from .tables import Box, Row, aligned, data_table, head_row, smaller
from .xml import GAP, paragraph, run, twips

_HIGHEST_NUMBER = 32767  # that Word counts to; it would print another number for a higher one


@dataclass(frozen=True)
class _Look:
    bold: bool = False
    italic: bool = False
    style: str = ""
    size: str = ""

    def run(self, text: str) -> str:
        return run(text, self.style, "<w:b/>" * self.bold + "<w:i/>" * self.italic + self.size)


def own_text_xml(markdown: str, package: Package) -> str:
    return "".join(_blocks(as_tree(markdown).children, package, 0, "BodyText"))


def _blocks(nodes: list[SyntaxTreeNode], package: Package, depth: int, style: str) -> Iterator[str]:
    """`depth` counts the lists around them."""
    indent = f'<w:ind w:left="{twips(INDENT_PT * depth)}"/>' if depth else ""
    for node in nodes:
        match node.type:
            case "heading":
                heading = "OwnHeading" if node.tag in ("h1", "h2") else "OwnSubheading"
                yield paragraph(_runs(node, package, _Look()), heading, indent)
            case "bullet_list" | "ordered_list":
                yield from _list(node, package, depth, style)
            case "blockquote":
                yield from _blocks(node.children, package, depth, "Quote")
            case "fence" | "code_block":
                yield paragraph(run(node.content.removesuffix("\n")), "CodeBlock", indent)
            case "hr":
                yield paragraph("", "Rule", indent)
            case "table":
                yield _table(node, package) + GAP
            case _:
                yield paragraph(_runs(node, package, _Look()), style, indent)


def _list(node: SyntaxTreeNode, package: Package, depth: int, style: str) -> Iterator[str]:
    level, ordered = min(depth, DEEPEST_LEVEL), node.type == "ordered_list"
    start = int(node.attrs.get("start", 1))
    counted = start + len(node.children) <= _HIGHEST_NUMBER
    number = package.numbered_list(level, start) if ordered else BULLETS
    sign = f'<w:numPr><w:ilvl w:val="{level}"/><w:numId w:val="{number}"/></w:numPr>' * counted
    own_style = style if style == "Quote" else "ListNumber" if ordered else "ListBullet"
    for index, item in enumerate(node.children, start):
        opens_with_text = bool(item.children) and item.children[0].type == "paragraph"
        text = _runs(item.children[0], package, _Look()) if opens_with_text else ""
        yield paragraph(text if counted else run(f"{index}. ") + text, own_style, sign)
        yield from _blocks(item.children[opens_with_text:], package, depth + 1, style)


def _table(node: SyntaxTreeNode, package: Package) -> str:
    classes, shares = measured(node)
    look = _Look(size=smaller(classes))
    head, *body = [[(_runs(cell, package, look), _side(cell)) for cell in row.children] for row in rows_of(node)]
    rows = [Row([Box(paragraph(runs, "TableText", aligned(side))) for runs, side in cells]) for cells in body]
    return data_table([head_row(head), *rows], classes, shares)


def _side(cell: SyntaxTreeNode) -> str:
    return next((side for side in ("right", "center") if side in str(cell.attrs)), "left")


def _runs(node: SyntaxTreeNode, package: Package, look: _Look) -> str:
    match node.type:
        case "softbreak" | "hardbreak":
            return run("\n")
        case "code_inline":
            return replace(look, style="Code").run(node.content)
        case "strong":
            look = replace(look, bold=True)
        case "em":
            look = replace(look, italic=True)
        case "link":
            look = replace(look, style="Hyperlink")
        case _ if node.token and not node.children:
            return look.run(node.content)
    content = "".join(_runs(child, package, look) for child in node.children)
    return package.link(str(node.attrs["href"]), content) if node.type == "link" else content
