"""The advisor's own text, for pages, PDF and Word. `fireweb.markup` says what it may hold."""

from django.utils.safestring import SafeString, mark_safe
from markdown_it.tree import SyntaxTreeNode

from ..markup import READER


def as_tree(text: str) -> SyntaxTreeNode:
    return SyntaxTreeNode(READER.parse(text))


def as_html(text: str) -> SafeString:
    return mark_safe(READER.render(text))
