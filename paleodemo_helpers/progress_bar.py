"""A progress bar in plain text, which shows alike in a notebook and a terminal."""

from collections.abc import Collection, Iterator
from typing import TypeVar

Item = TypeVar("Item")


def progress(items: Collection[Item], label: str = "Working") -> Iterator[Item]:
    """Yield the items, and show how far the loop over them has come."""
    shown = -1
    for done, item in enumerate(items):
        if (filled := 20 * done // len(items)) != shown:
            print(f"\r{label} [{'#' * filled:<20}]", end="", flush=True)
            shown = filled
        yield item
    print(f"\r{label} [{'#' * 20}] done")
