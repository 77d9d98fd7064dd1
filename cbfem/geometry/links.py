"""Which parts hang together."""

from collections.abc import Collection, Iterable


def linked(parts: set[str], links: Iterable[Collection[str]]) -> set[str]:
    """`parts`, with all that a chain of `links` leads to."""
    remaining = [set(link) for link in links]
    while reached := [link for link in remaining if link & parts and not link <= parts]:
        parts = parts.union(*reached)
    return parts
