"""The cells of a spreadsheet file."""

import io
import re
import zipfile

from reportgen import limits
from reportgen.errors import InputError

_SIGNATURES = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")
_FILLED_CELL = re.compile(rb'<(?:\w+:)?c [^>]*?\br="([A-Z]+)([0-9]+)"[^>]*[^/>]?(?<!/)>')
_MOST_CELLS = 10_000_000


def is_workbook(data: bytes) -> bool:
    return data.startswith(_SIGNATURES)


def read_sheets(data: bytes) -> list[list[list[object]]]:
    """The rows of each visible sheet, from cell A1."""
    from python_calamine import CalamineError, CalamineWorkbook, SheetVisibleEnum

    try:
        _require_modest(data)
        book = CalamineWorkbook.from_filelike(io.BytesIO(data))
        return [
            [list(row) for row in book.get_sheet_by_name(each.name).to_python(False)]
            for each in book.sheets_metadata
            if each.visible == SheetVisibleEnum.Visible
        ]
    except (CalamineError, zipfile.BadZipFile, OSError, RuntimeError) as error:
        raise InputError(
            f"The workbook cannot be opened: {error}.", "Save it again as .xlsx, or as CSV."
        ) from None


def _require_modest(data: bytes) -> None:
    """One stray cell far from the rest would make the reader fill the memory with blanks."""
    too_large = InputError(
        f"The workbook reaches past {limits.TABLE_ROWS:,} rows or {limits.TABLE_COLUMNS} columns.",
        "Copy the table alone into a new workbook.",
    )
    if not data.startswith(_SIGNATURES[0]):
        return
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        if sum(member.file_size for member in archive.infolist()) > 10 * limits.FILE_BYTES:
            raise too_large
        for name in archive.namelist():
            cells = _FILLED_CELL.findall(archive.read(name)) if "worksheets/" in name else []
            rows = max((int(row) for _, row in cells), default=0)
            columns = max((_column_number(column) for column in {c for c, _ in cells}), default=0)
            if rows > limits.TABLE_ROWS or rows * columns > _MOST_CELLS:
                raise too_large


def _column_number(letters: bytes) -> int:
    return sum((letter - 64) * 26**place for place, letter in enumerate(reversed(letters)))
