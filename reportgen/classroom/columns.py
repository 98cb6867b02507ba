"""Which column of a teacher's table holds what."""

import re
from collections.abc import Callable, Collection, Iterable, Mapping
from dataclasses import dataclass
from typing import NamedTuple

from reportgen.calc.units import Unit
from reportgen.errors import Fault, Faults, InputError, did_you_mean
from reportgen.problem.schema import TableFile
from reportgen.reading.numbers import decimal_mark, tidy
from reportgen.reading.quantities import read_unit
from reportgen.reading.tables import Cell, match_name, read_table, split_heading

_LOCAL_HEADINGS = {
    "variant": "variante, вариант, номер варианта, varijanta, варијанта, 課題番号, バリアント",
    "student": (
        "name, full name, estudiante, alumno, nombre, студент, фио, ф.и.о., "
        "ime i prezime, име и презиме, 氏名, 名前, 学生, first name, имя, ime, име, 名"
    ),
    "surname": "last name, apellido, apellidos, фамилия, prezime, презиме, 姓",
    "group": "grupo, группа, grupa, група, グループ, クラス, 組",
    "language": "lang, idioma, язык, jezik, језик, 言語",
}


_ROW_NUMBERS = ("№", "Nº", "No.", "#", "番号")


class Heading(NamedTuple):
    position: int
    unit: Unit


@dataclass(frozen=True)
class NamedTable:
    file: str
    headings: Mapping[str, Heading]
    rows: list[dict[str, Cell]]
    decimal_mark: str | None
    unknown: list[Cell]  # headings that name nothing, and are not over mere notes

    def require(self, name: str, settings_key: str) -> list[Fault]:
        if name in self.headings:
            return []
        remedy = f'Add it, or map its heading under [{settings_key}.columns]: "…" = "{name}".'
        return [Fault(f'There is no column "{name}".', remedy, self.file)]


def read_named(
    file: str, data: bytes, spec: TableFile, names: Collection[str], settings_key: str
) -> NamedTable:
    """Columns by the names that they stand for. `spec.columns` maps a heading to "" to skip it."""

    def meaning(heading: str) -> tuple[str | None, str]:
        if mapped := match_name(heading, spec.columns):
            name, unit = split_heading(spec.columns[mapped])
            return name, unit
        name, unit = split_heading(heading)
        local = (
            k
            for k, words in _LOCAL_HEADINGS.items()
            if k in names and match_name(name, words.split(", "))
        )
        is_id = settings_key == "variants" and name in _ROW_NUMBERS  # in a roster it is not
        return match_name(name, names) or next(local, "variant" if is_id else None), unit

    faults = Faults(
        Fault(
            f'"{target}" is not known.',
            did_you_mean(target, names),
            key=f"{settings_key}.columns.{heading}",
        )
        for heading, target in spec.columns.items()
        if target and split_heading(target)[0] not in names
    )
    raw = read_table(
        file,
        data,
        lambda text: meaning(text)[0] is not None,
        spec.encoding,
        settings_key,
        spec.decimal,
    )
    headings: dict[str, Heading] = {}
    unknown = []
    for position, cell in enumerate(raw.header):
        name, unit = meaning(cell.text)
        with faults.caught(file, cell.place):
            if name is None:
                unknown += [] if raw.is_remark(position, names) else [cell]
            elif name in headings:
                raise InputError(f'Two columns hold "{name}".', "Keep one of them.")
            elif name:
                headings[name] = Heading(
                    position, read_unit("" if name in _LOCAL_HEADINGS else unit)
                )
    faults += [
        Fault(
            f'The table has no column "{heading}".',
            "Add it, or remove this line.",
            key=f"{settings_key}.columns.{heading}",
        )
        for heading, target in spec.columns.items()
        if split_heading(target)[0] in set(names) - headings.keys()
    ]
    faults.raise_any()
    rows = [{name: row[each.position] for name, each in headings.items()} for row in raw.rows]
    if "surname" in headings:
        headings.setdefault("student", headings["surname"])
        for row in rows:
            parts = (row[name].text for name in ("surname", "student") if name in row)
            row["student"] = row["surname"]._replace(value=" ".join(parts).strip())
    # An id such as 1.0 says nothing about the decimal mark of the values.
    values = (
        cell.value for row in rows for name, cell in row.items() if name not in _LOCAL_HEADINGS
    )
    return NamedTable(file, headings, rows, spec.decimal or decimal_mark(values), unknown)


def variant_id(written: str) -> str:
    """`01`, `1.0` and `１` are all variant 1."""
    text = tidy(written)
    whole = re.fullmatch(r"0*([0-9]+)(?:[.,]0{1,2})?", text)
    return whole[1] if whole else text


def name_key(name: str) -> str:
    """A student's name, as it is compared between a roster and an answer sheet."""
    return "".join(tidy(name).split()).casefold()


def repeats(cells: Iterable[Cell], key: Callable[[str], str], what: str, file: str) -> Faults:
    first: dict[str, Cell] = {}
    faults = Faults()
    for cell in cells:
        if not cell.text:
            faults.append(Fault(f"This row has no {what}.", "Fill it in.", file, cell.place))
        elif (earlier := first.setdefault(key(cell.text), cell)) is not cell:
            problem = f'The {what} "{cell.text}" is also in {earlier.place}.'
            faults.append(Fault(problem, "Remove one, or tell them apart.", file, cell.place))
    return faults
