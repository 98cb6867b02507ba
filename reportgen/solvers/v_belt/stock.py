"""The belts of a section that can be bought."""

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from reportgen.calc import Text, number
from reportgen.catalog import Table
from reportgen.catalog.preferred import preferred_numbers, series_source
from reportgen.errors import InputError
from reportgen.solvers.v_belt.design import Design

_PREFERRED_RANGE = (250, 20_000)  # mm
_MOST_NUMBERS = 10_000


class Belt(NamedTuple):
    name: str
    length: float  # in the catalogue's unit
    number: int | None = None  # if the length follows from it
    listing: Table | None = None  # its own row


def stock_belts(design: Design) -> tuple[Sequence[Belt], Text]:
    """From short to long, and where the list comes from."""
    unit, section = design.settings.length_unit, design.section
    if table := design.find("belts"):
        rows = table.having("length").rows
        belts = [
            Belt(row.words["belt"], row.to("length", unit), listing=replace(table, rows=[row]))
            for row in rows
        ]
        return belts, table.source
    if table := design.find("belt_numbers"):
        if "number_length" not in design.section_row.numbers:
            raise InputError(
                f"Section {section} has belt numbers but no number_length.",
                "Add it to the table of sections.",
            )
        step = design.section_row.to("number_length", unit)
        bands = (range(int(row.digits("first")), int(row.digits("last")) + 1) for row in table.rows)
        numbers = sorted({each for band in bands for each in band[:_MOST_NUMBERS]})
        return [
            Belt(f"{section}{each}", round(each * step, 9), each) for each in numbers
        ], table.source
    low, high = (number(each, "mm").to(unit) for each in _PREFERRED_RANGE)
    if factors := design.find("length_factors"):
        rows = factors.having("length").rows
        low, high = rows[0].to("length", unit), rows[-1].to("length", unit)
    lengths = preferred_numbers("R20", low, high)
    return [Belt(f"{section}-{length:g}", length) for length in lengths], series_source("R20")
