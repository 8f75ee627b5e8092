"""The site's routes, by name."""

from django.urls import URLResolver, get_resolver


def _routes(resolver, prefix):
    for entry in resolver.url_patterns:
        pattern = prefix + str(entry.pattern)
        yield from _routes(entry, pattern) if isinstance(entry, URLResolver) else [(entry.name, pattern)]


def routes():
    """Name and pattern of each."""
    return sorted(_routes(get_resolver(), "/"), key=str)
