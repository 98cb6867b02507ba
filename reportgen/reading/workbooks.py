"""The cells of an xlsx workbook."""

import io
import re
import warnings
import zipfile
from collections.abc import Iterator
from typing import Any

from reportgen import limits
from reportgen.errors import InputError

_SIGNATURES = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")
_MOST_PACKING = 10  # unpacked size, in units of the largest file


def is_workbook(data: bytes) -> bool:
    return data.startswith(_SIGNATURES)


def read_sheets(data: bytes) -> list[list[list[object]]]:
    """The rows of each visible sheet, from cell A1."""
    import openpyxl

    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            if (
                sum(each.file_size for each in archive.infolist())
                > _MOST_PACKING * limits.FILE_BYTES
            ):
                raise _too_large()
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # about styles and extensions, which are not read
            book = openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=True)
            return [list(_rows(each)) for each in book.worksheets if each.sheet_state == "visible"]
    except InputError:
        raise
    except Exception as error:  # openpyxl lets through whatever its parsers raise
        raise InputError(
            f"The workbook cannot be opened: {error}.", "Save it again as .xlsx, or as CSV."
        ) from None


def _rows(sheet: Any) -> Iterator[list[object]]:
    sheet.reset_dimensions()  # programs often state them wrongly
    for index, row in enumerate(sheet.iter_rows()):
        filled = [column for column, cell in enumerate(row) if cell.value is not None]
        if filled and (index > limits.TABLE_ROWS or filled[-1] >= limits.TABLE_COLUMNS):
            raise _too_large()
        if index <= limits.TABLE_ROWS:
            yield [_value(cell) for cell in row[: filled[-1] + 1]] if filled else []


def _value(cell: Any) -> object:
    if cell.value is None or isinstance(cell.value, bool):
        return "" if cell.value is None else str(cell.value).lower()
    # A cell that shows 95% holds 0.95, which under a heading in per cent would be 0.95 %.
    if isinstance(cell.value, int | float) and "%" in re.sub(r'".*?"|\\.', "", cell.number_format):
        return Percentage(100 * cell.value)
    return cell.value


class Percentage(float):
    def __str__(self) -> str:
        return f"{self:.12g} %"


def _too_large() -> InputError:
    return InputError(
        f"The workbook reaches past {limits.TABLE_ROWS:,} rows or {limits.TABLE_COLUMNS} columns.",
        "Copy the table alone into a new workbook.",
    )
