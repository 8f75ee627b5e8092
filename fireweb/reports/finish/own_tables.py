"""The advisor's Markdown tables get their type size and column widths as the generated ones do."""

from markdown_it.tree import SyntaxTreeNode

from calculations.engine.presentation import Table

from ..fitting import unsplit


def rows_of(table: SyntaxTreeNode) -> list[SyntaxTreeNode]:
    """The head first."""
    return [row for group in table.children for row in group.children]


def measured(table: SyntaxTreeNode) -> tuple[str, list[float]]:
    """Its classes and shares."""
    head, *rows = [["".join(map(_text, cell.walk())) for cell in row.children] for row in rows_of(table)]
    return unsplit(Table("", head, rows, text_columns=len(head)))


def _text(node: SyntaxTreeNode) -> str:
    return node.content if node.type in ("text", "code_inline") else ""
