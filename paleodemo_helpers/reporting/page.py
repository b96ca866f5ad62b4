"""A report as one HTML page that needs no other file and no network."""

from html import escape

from .parts import Section

_STYLE = """
body {font: 16px/1.5 system-ui, sans-serif; max-width: 60em; margin: 2em auto; padding: 0 1em}
h2 {margin-top: 2em; border-bottom: 1px solid #999}
table {border-collapse: collapse; margin: 1em 0; font-variant-numeric: tabular-nums}
th, td {padding: 0.15em 0.7em; text-align: right; vertical-align: top}
tbody tr:nth-child(odd) {background: #f1f1f1}
img {max-width: 100%}
@media print {img, table {break-inside: avoid}}
"""


def as_page(name: str, sections: list[Section]) -> bytes:
    """Return the page, in UTF-8."""
    numbered = list(enumerate(sections, start=1))
    contents = "".join(f'<li><a href="#part-{n}">{s.title}</a></li>' for n, s in numbered)
    body = "\n".join(f'<h2 id="part-{n}">{n}. {s.title}</h2>\n{s.html}' for n, s in numbered)
    return (
        '<!DOCTYPE html>\n<html lang="en"><head><meta charset="utf-8">'
        '<meta name="viewport" content="width=device-width">'
        f"<title>{escape(name)}</title><style>{_STYLE}</style></head>\n"
        f"<body><h1>{escape(name)}</h1><ol>{contents}</ol>\n{body}</body></html>\n"
    ).encode(errors="replace")
