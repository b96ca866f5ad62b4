"""One label of age and one of sex for each record, from whichever columns hold them."""

from collections.abc import Callable

import numpy as np
import pandas as pd

from .headers import means, sex_in
from .layout import Roles, Table
from .sheets import Column
from .vocabulary import means_unknown


def age_column(table: Table, roles: Roles) -> Column:
    labels = table.columns[roles.age[0]]
    if len(roles.age) == 2:
        labels = _joined(labels, table.columns[roles.age[1]], _range)
    elif (width := _widths(table, roles)) is not None:
        labels = _joined(labels, width, lambda a, b: f"{a} to under {int(a) + int(b)}")
    for name in roles.age_class:
        labels = _joined(labels, table.columns[name], _or_class)
    return labels


def _joined(first: Column, second: Column, join: Callable[[str, str], str]) -> Column:
    codes, pairs = pd.factorize(first.codes * len(second.labels) + second.codes)
    parts = zip(*np.divmod(pairs, len(second.labels)), strict=True)
    return Column(codes, []).relabel([join(first.labels[a], second.labels[b]) for a, b in parts])


def _range(low: str, high: str) -> str:
    if low.startswith("-0.") and (high == "0" or high.startswith(("-0.", "0.0"))):
        return "fetus"
    if means_unknown(low):
        return "" if means_unknown(high) else f"up to {high}"
    if high.casefold() == "inf" or (low.endswith("+") and means_unknown(high)):
        return low.removesuffix("+") + "+"
    if means_unknown(high):
        return f"{low}-" if low[-1].isdigit() else low
    return f"{low}-{high}"


def _or_class(age: str, age_class: str) -> str:
    return age_class if means_unknown(age) and not means_unknown(age_class) else age


def _widths(table: Table, roles: Roles) -> Column | None:
    """Return a life table's column of class widths, if the ages are where its classes start."""
    ages = table.columns[roles.age[0]]
    for name, column in table.columns.items():
        texts = [*ages.labels, *column.labels] if means(name, "width") else [""]
        if roles.counts and name not in roles.counts and all(map(str.isdecimal, texts)):
            starts, widths = ages.spread(ages.labels, int), column.spread(column.labels, int)
            if np.array_equal(np.diff(starts), widths[:-1]):
                return column
    return None


def sex_column(table: Table, roles: Roles, counts: list[str]) -> Column:
    if len(counts) > 1:
        codes = np.tile(np.arange(len(counts)), len(table.rows))
        return Column(codes, []).relabel([sex_in(name) or name for name in counts])
    if roles.sex:
        return table.columns[roles.sex[0]]
    return Column(np.zeros(len(table.rows), dtype=int), [sex_in(counts[0]) if counts else ""])
