"""From a file, an upload or a DataFrame to sheets of text. Nothing is ever written."""

import datetime
import re
import zipfile
from collections.abc import Mapping
from io import BytesIO
from os import PathLike
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
from python_calamine import CalamineError, CalamineWorkbook, SheetVisibleEnum

from ..errors import CemeteryError, check_option
from .delimited import read_delimited
from .sheets import MAX_ROWS, Sheet, check_size

MAX_BYTES = 20 * 10**6
MAX_UNPACKED = 200 * 10**6


def open_sheets(source: Any, sheet: str | int | None, encoding: str | None) -> list[Sheet]:
    """Return the named sheet, or all that are visible."""
    if isinstance(source, pd.DataFrame):
        return [_from_frame(source)]
    content = _content(source)
    if content.startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0")):
        return _from_workbook(content, sheet)
    if sheet is not None:
        raise CemeteryError("This is a text file, which has no sheets. Leave out `sheet`.")
    return [read_delimited(content, encoding)]


def _content(source: Any) -> bytes:
    source = getattr(source, "value", source)  # an upload button holds a tuple of files
    if isinstance(source, tuple | list) and len(source) == 1:
        source = source[0]
    if isinstance(source, Mapping) and "content" in source:
        source = source["content"]
    if isinstance(source, str | PathLike):
        try:
            with Path(source).expanduser().open("rb") as file:
                source = file.read(min(Path(file.name).stat().st_size or MAX_BYTES, MAX_BYTES) + 1)
        except (OSError, ValueError) as error:
            raise CemeteryError(
                f"The file {str(source)[:200]!r} cannot be opened "
                f"({getattr(error, 'strerror', error)}). Check its name and ending, and put it in "
                "the folder that you work in or give its whole path."
            ) from None
    elif hasattr(source, "read"):
        if getattr(source, "seekable", bool)():
            source.seek(0)
        source = source.read(MAX_BYTES + 1)
        source = source.encode() if isinstance(source, str) else source
    if not isinstance(source, bytes | bytearray | memoryview):
        raise CemeteryError('Give one file, such as "my_site.xlsx", one upload, or a DataFrame.')
    if len(source) > MAX_BYTES:
        raise CemeteryError(
            f"The file is over the limit of {MAX_BYTES // 10**6} MB. Save a copy with only the "
            "columns that you need and no pictures, or split it by site."
        )
    return bytes(source)


def _from_frame(frame: pd.DataFrame) -> Sheet:
    check_size(len(frame), frame.shape[1])
    if any(frame.index.names):
        frame = frame.reset_index(allow_duplicates=True)
    columns = []
    for name, values in frame.items():
        codes, distinct = pd.factorize(values)
        texts = np.array([as_text(name), *map(as_text, distinct), ""], dtype=object)
        columns.append(texts[np.append(0, np.where(codes < 0, -1, codes + 1))])
    return Sheet("", columns, typed=True)


def _from_workbook(content: bytes, wanted: str | int | None) -> list[Sheet]:
    try:
        if content.startswith(b"PK"):
            _check_unpacked(content)
        book = CalamineWorkbook.from_filelike(BytesIO(content))
        names = [s.name for s in book.sheets_metadata if s.visible == SheetVisibleEnum.Visible]
        if wanted is not None:
            by_name = {name.strip().casefold(): name for name in book.sheet_names}
            if isinstance(wanted, int) and str(wanted) not in by_name and 0 <= wanted < len(names):
                wanted = names[wanted]
            names = [by_name.get(str(wanted).strip().casefold(), str(wanted))]
            check_option("sheet", names[0], book.sheet_names)
        return [_from_sheet(book.get_sheet_by_name(name)) for name in names]
    except (CalamineError, zipfile.BadZipFile, zipfile.zlib.error, RuntimeError) as error:  # type: ignore[attr-defined]
        raise CemeteryError(
            f"This cannot be read as a workbook ({error}). It may be damaged or have a password. "
            "Open it in your spreadsheet program and save a copy as xlsx or CSV."
        ) from None


def _check_unpacked(content: bytes) -> None:
    with zipfile.ZipFile(BytesIO(content)) as archive:
        if sum(member.file_size for member in archive.infolist()) > MAX_UNPACKED:
            raise CemeteryError(
                f"Unpacked, the workbook is over the limit of {MAX_UNPACKED // 10**6} MB. Save "
                "the sheet with the skeletons alone, as CSV."
            )
        # A sheet is loaded as a full rectangle, so one stray cell far away could fill the memory.
        far = rb'<c r="([A-Z]{3}|[A-Z]+(?=\d{6}))(\d+)"[^>/]*>'
        for name in archive.namelist():
            if name.startswith("xl/worksheets/") and name.endswith(".xml"):
                rows, columns = 0, 0
                for cell in re.finditer(far, archive.read(name)):
                    rows, columns = max(rows, int(cell[2])), max(columns, 26 ** (len(cell[1]) - 1))
                    if rows > MAX_ROWS:
                        check_size(rows - 50, columns)
                check_size(rows - 50, columns)


def _from_sheet(sheet: Any) -> Sheet:
    check_size(sheet.height - 50, sheet.width)
    rows = sheet.to_python(skip_empty_area=False)
    cells = np.array([[as_text(cell) for cell in row] for row in rows] or [[""]], dtype=object)
    for (top, left), (bottom, _) in sheet.merged_cell_ranges or []:
        if top < len(rows) and left < len(rows[top]) and isinstance(rows[top][left], str):
            cells[top : bottom + 1, left] = cells[top, left]  # a merged label holds for each row
    return Sheet(sheet.name, list(cells.T), typed=True)


def as_text(cell: object) -> str:
    """Return a cell as its owner would have typed it: 20.0 is "20"."""
    if isinstance(cell, str):
        return cell
    if isinstance(cell, float):
        return f"{cell:.15g}"
    if isinstance(cell, datetime.date):
        return f"{cell:%Y-%m-%d}"
    return str(cell)
