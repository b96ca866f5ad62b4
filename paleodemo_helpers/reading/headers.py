"""What a column's name says about its contents."""

import re
from functools import lru_cache

from .sexes import parse_sex
from .vocabulary import Unclear, pieces, plain, translate, words


@lru_cache(4096)
def _meanings(name: str) -> tuple[frozenset[str], tuple[str, ...]]:
    """Return the meanings of the known words in a name, and its other words."""
    text = plain(re.sub("(?<=[a-z]{2})(?=[A-Z][a-z])", " ", name[:80]))  # "AgeMin"
    parts = tuple(part for part in pieces(text) if part.isalnum() or part in "%?♀♂∑")
    found = translate(parts, words("columns"))
    known = {meaning for rows in found if isinstance(rows, list) for (meaning,) in rows}
    known |= {word for m in known & {"age class", "age from", "age to"} for word in m.split()}
    return frozenset(known), tuple(part for part in found if isinstance(part, str))


def role(name: str) -> tuple[str, int]:
    """Return what a column holds, and how surely: 2 by its whole name, 1 by a word, 0 perhaps."""
    known, rest = _meanings(name)
    if not known:
        return "", 0
    sure = 1 if rest and not unit(name) else 2
    if "%" in rest:
        return "", 0
    if "age" in known:
        return next((kind for kind in ("from", "to", "class") if kind in known), "age"), sure
    if "count" in known:
        return "count", sure + (name == "Dx")  # a life table has dx as well
    if "sex" in known:
        return "sex", sure
    for kind, meaning in _PERHAPS:
        if meaning in known and sure == 2:
            return kind, int(kind in ("from", "to"))
    return "", 0


_PERHAPS = [
    ("age", "weak age"),
    ("from", "from"),
    ("to", "to"),
    ("count", "weak count"),
    ("count", "total"),
    ("class", "class"),
]


def means(name: str, *meanings: str) -> bool:
    """Whether a whole name or cell has one of these meanings."""
    known, rest = _meanings(name)
    return not rest and not known.isdisjoint(meanings)


def starts_with(text: str, meaning: str) -> bool:
    """Whether the first word or two of a cell has this meaning, as in "Total (adults)"."""
    parts = pieces(plain(text[:40]))
    return any((meaning,) in words("columns").get(parts[:length], []) for length in (1, 2))


def is_age_name(name: str) -> bool:
    """Whether the whole text is the name of one age column."""
    return role(name)[1] == 2 and _meanings(name)[0] <= {"age", "class", "age class", "weak age"}


def unit(name: str) -> str:
    """Return the unit in a name such as "Age (months)", or ""."""
    parts = tuple(part for part in pieces(plain(name[:80])) if len(part) > 2)
    found = [rows[0] for rows in translate(parts, words("ages")) if isinstance(rows, list)]
    return next((meaning for kind, meaning in found if kind == "unit"), "")


def sex_in(name: str) -> str:
    """Return the label of a sex in a name such as "Males (n)", or ""."""
    counting = r"(?i)\(?(?<![^\W_])(n(?![./ ] ?[abd]\b)|dx|count|deaths|anzahl)(?![^\W_])\)?"
    label = re.sub(counting, "", name).strip(" _")
    try:
        parse_sex(label)
    except Unclear:
        return ""
    return label
