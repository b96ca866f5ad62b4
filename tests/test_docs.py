"""The manual's examples run, and its links lead somewhere."""

import doctest
import re

import pytest
from notebook_tools import ROOT

import paleodemo_helpers as ph

REFERENCE = ROOT / "docs" / "reference.md"
PAGES = [ROOT / "README.md", ROOT / "data" / "README.md", *sorted(ROOT.glob("docs/*.md"))]


def test_the_reference_s_examples():
    flags = doctest.ELLIPSIS | doctest.NORMALIZE_WHITESPACE
    result = doctest.testfile(str(REFERENCE), False, optionflags=flags, encoding="utf-8")
    assert result.attempted and not result.failed


def test_every_public_name_has_an_example():
    assert set(re.findall(r"\bph\.(\w+)", REFERENCE.read_text(encoding="utf-8"))) == {
        *ph.__all__,
        "name",
    }


@pytest.mark.parametrize("page", PAGES, ids=lambda page: str(page.relative_to(ROOT)))
def test_links(page):
    for link in re.findall(r"]\(([^)#:]+)[)#]", page.read_text(encoding="utf-8")):
        assert (page.parent / link).exists()
