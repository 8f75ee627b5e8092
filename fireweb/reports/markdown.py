"""The advisor's own text. Typed HTML stays text, nothing is loaded, and links lead only to the web or to mail."""

from django.utils.safestring import SafeString, mark_safe
from markdown_it import MarkdownIt
from markdown_it.tree import SyntaxTreeNode


class _Reader(MarkdownIt):
    def validateLink(self, url: str) -> bool:
        return url.lower().startswith(("https://", "http://", "mailto:"))


_READER = _Reader("commonmark", {"html": False, "breaks": True}).enable("table").disable("image")


def as_tree(text: str) -> SyntaxTreeNode:
    return SyntaxTreeNode(_READER.parse(text))


def as_html(text: str) -> SafeString:
    return mark_safe(_READER.render(text))
