import re

from django import template
from django.utils.safestring import SafeString, mark_safe

from ..markdown import as_html

register = template.Library()


@register.filter
def markdown(text: str) -> SafeString:
    """A typed heading becomes a bold line, so that a page's headings are the report's own."""
    html = re.sub("<h[1-6]>", '<p class="own-heading">', as_html(text))
    return mark_safe(re.sub("</h[1-6]>", "</p>", html))
