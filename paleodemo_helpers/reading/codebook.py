"""The user's codebook: applying one, and writing one for the labels that are not clear."""

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np
import pandas as pd

from ..errors import CemeteryError
from .files import as_text
from .sheets import Column, row_list
from .vocabulary import Unclear, plain

_HOW_TO_FILL = {
    "ages": "exact years with the end left out, such as (20, 40) for 20-39 or (60, None) for 60+; "
    "None if unknown",
    "sexes": '"female", "male" or "unknown"',
}


def fit_codebook(name: str, given: Any, column: Column, warnings: list[str]) -> dict[str, Any]:
    """Return the user's meanings under the labels as the file spells them."""
    if given is None:
        return {}
    if not isinstance(given, Mapping):
        raise CemeteryError(
            f'{name} is a codebook, such as {{"label": meaning}}. To name a column, use '
            f"{'age' if name == 'ages' else 'sex'}={given!r}."
        )
    exact = {as_text(key).strip(): value for key, value in given.items() if value is not ...}
    loose = {plain(key): value for key, value in exact.items()}
    if unused := [key for key in exact if plain(key) not in set(map(plain, column.labels))]:
        warnings.append(f"In your codebook but not in the file: {', '.join(map(repr, unused))}.")
    found = (text for text in column.labels if plain(text) in loose)
    return {text: exact.get(text, loose[plain(text)]) for text in found}


def questions(
    name: str, column: Column, read: Sequence[Any], given: Any, rows: np.ndarray, number: np.ndarray
) -> str:
    """Return a codebook to paste, with the entries already given and one for each unclear label."""
    unclear = {
        column.labels[at]: at for at, result in enumerate(read) if isinstance(result, Unclear)
    }
    if not unclear:
        return ""
    lines = [f"{name}={{  # {_HOW_TO_FILL[name]}"]
    kept = {key: value for key, value in (given or {}).items() if as_text(key) not in unclear}
    lines += [f"    {key!r}: {value!r},".replace("inf)", "None)") for key, value in kept.items()]
    where = pd.Series(rows).groupby(column.codes).indices
    for text, at in unclear.items():
        skeletons = number[where[at]].sum()
        counted = f"{skeletons:g} skeleton{'' if skeletons == 1 else 's'}"
        lines.append(f"    {text!r}: ...,  # {counted}, {row_list(rows[where[at]])}: {read[at]}")
    return "\n".join([*lines, "},"])
