"""Files as Notepad and Excel save them."""

import datetime
import unicodedata

import openpyxl
import pytest

from reportgen import limits
from reportgen.problem import load_problem
from reportgen.reading.encodings import decode
from tests.support import PLATE, copy_shipped, refusal, results, run, write

NAMES = {
    "cp1251": "Иванов Пётр\nЁлкина Юлия\n",
    "cp1250": "Đorđević Miloš\nČolić Žarko\n",
    "cp1252": "Muñoz Peña\nJosé Ibáñez\n",
    "shift_jis": "山田 太郎\n佐藤 花子\n",
}
WITH_TABLE = PLATE + '[variants]\ntable = "v.csv"\n'


@pytest.mark.parametrize("own", NAMES)
@pytest.mark.parametrize("encoding", [None, "utf-8", "utf-8-sig", "utf-16", "utf-16-le"])
def test_names_come_out_right(own, encoding):
    text = "student\n" + NAMES[own]
    assert decode(text.replace("\n", "\r\n").encode(encoding or own)) == text


def test_decomposed_accents_are_composed():
    assert decode(unicodedata.normalize("NFD", "José Й が").encode()) == "José Й が"


def test_an_encoding_that_cannot_be_told_asks_for_a_setting():
    data = "Michèle\n".encode("cp1252")  # or Michčle, in cp1250
    assert "set it" in refusal(decode, data, None, "set it")
    assert decode(data, "cp1252") == "Michèle\n"


@pytest.mark.parametrize("encoding", ["cp1251", "utf-16", "utf-8-sig"])
def test_a_problem_file_in_another_encoding(encoding):
    write(
        "задача 1.toml",
        PLATE.replace('"20 mm"', '"2,0 см"').replace("Plate", "Пластина").encode(encoding),
    )
    assert results("задача 1.toml")["area"] == pytest.approx(600)


@pytest.mark.parametrize(
    "table",
    [
        "variant,w [mm],h [mm]\n1,1.5,4\n",
        "variant;w [mm];h [mm]\r\n1;1,5;4\r\n",
        "variant\tw, мм\th (cm)\n01\t1,5\t0,4\n",
        'variant,w,h\n1.0,"1,5 mm",4mm\n',
        "Variants, spring term;;\n\n;Вариант ; W [mm];;H [mm]\n;;;;\n; 1 ; 1,5 ;; 4\n;;;;\n",
        "sep=;\nvariant;w [mm];h [mm]\n１;3/2;４\n",
        "w [mm];h [mm]\n1,500;4,0\n",
        "VARIANT;W [MM];H [MM];Remarks\n1;1,5;4;for the resit\n",
    ],
)
def test_tables(table):
    write("v.csv", table)
    assert results(write("p.toml", WITH_TABLE), "--variant", "1")["area"] == pytest.approx(6)


def test_case_tells_two_columns_apart():
    write("v.csv", "B [mm],b [mm]\n5,7\n")
    problem = (
        WITH_TABLE.replace("\nw =", "\nb =")
        .replace("\nh =", "\nB =")
        .replace("w * h", "b * b + B * t")
    )
    assert results(write("p.toml", problem), "--variant", "1")["area"] == pytest.approx(49 + 10)


def test_a_mapped_column_must_be_there():
    write("v.csv", "w [mm]\n5\n")
    problem = write("p.toml", WITH_TABLE + 'columns = { "Altura" = "h [mm]" }')
    assert 'no column "Altura"' in run("check", problem, status=2).output


def test_a_full_width_space_is_named():
    assert "full-width space" in refusal(
        load_problem, write("p.toml", PLATE.replace("w = ", "w =\u3000"))
    )


def workbook(*rows):
    book = openpyxl.Workbook()
    for row in rows:
        book.active.append(row)
    book.save("v.xlsx")
    return write("p.toml", WITH_TABLE.replace("v.csv", "v.xlsx"))


def test_a_workbook():
    problem = workbook(
        ["Spring term"],
        [],
        [None, "variant", "w [mm]"],
        [None, 1.0, 1.42],
        [None, 2, datetime.date(2026, 7, 3)],
    )
    assert results(problem, "--variant", "01")["area"] == pytest.approx(42.6)
    assert (
        "cell C5, w: The spreadsheet has turned"
        in run("solve", problem, "--variant", 2, status=2).output
    )


@pytest.mark.parametrize(
    ("table", "causes"),
    [
        ("variant,w [mm]\n1,2\n01,3\n", ["v.csv, cell A3", "also in cell A2"]),
        ("variant,w [mm]\n1,1,5\n", ["cell C2", "no heading"]),
        ("variant,ww [mm]\n1,2\n", ["cell B1", 'Did you mean "w"']),
        ("variant;w [mm]\n1;1,420\n", ["cell B2", "can mean", "decimal"]),
        ("variant,w\n1,2\n2,\n", ["cell B2", "no unit", "cell B3", "empty"]),
        ("variant,w [mm]\n" + "1,1\n" * (limits.TABLE_ROWS + 1), ["over 100,000 rows"]),
        ("", ["empty"]),
        (b"PK\x03\x04 torn", ["cannot be opened"]),
    ],
    ids=range(8),
)
def test_faulty_tables(table, causes):
    write("v.csv", table)
    output = run("check", write("p.toml", WITH_TABLE), status=2).output
    assert all(cause in output for cause in causes), output


def test_common_slips_in_toml_come_at_once_with_their_fix():
    message = refusal(
        load_problem,
        write("p.toml", 'solver = "flat-belt"\n[given]\nx = 0,25\ny = 280 mm\nz = “5 mm”\n'),
    )
    assert ["x = 0.25" in message, 'y = "280 mm"' in message, "line 5" in message] == [True] * 3


def test_all_faults_of_a_problem_come_at_once():
    path = copy_shipped("flat-belt-pump")
    text = (
        path.read_text("utf-8").replace("belt_width =", "belt_widht =").replace('"400 mm"', "400")
    )
    write(
        path,
        "colour = 1\n" + text.replace('"200 N"', '"200 mm"').replace('"small-angle"', '"smal"'),
    )
    faults = refusal(load_problem, path).splitlines()
    keys = [
        "colour",
        "options.geometry",
        "given.centre_distance",
        "given.belt_widht",
        "given.initial_tension",
        "given.belt_width",
    ]
    assert [fault.split(": ")[0].split(", ")[-1] for fault in faults] == keys
    assert all(fault.startswith("flat-belt-pump.toml, line ") for fault in faults)


@pytest.mark.parametrize(
    "content",
    [
        "a = " + "[" * 10_000,
        "#" * (limits.TOML_BYTES + 1),
        b"\0\1\2\3\4",
        "format = 2\nsolver = 'formulas'",
    ],
    ids=range(4),
)
def test_files_past_the_limits(content):
    assert "p.toml" in refusal(load_problem, write("p.toml", content))


def test_a_cell_formatted_as_a_percentage():
    book = openpyxl.Workbook()
    for row in (["k [%]"], [0.95], [95]):
        book.active.append(row)
    book.active["A2"].number_format = "0%"
    book.save("v.xlsx")
    problem = write(
        "p.toml", WITH_TABLE.replace("v.csv", "v.xlsx").replace("[given]", '[given]\nk = "1 %"')
    )
    assert [results(problem, "--variant", n)["k"] for n in (1, 2)] == pytest.approx([95, 95])
