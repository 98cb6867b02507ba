"""A stock spring: its choice, and its order specification."""

from collections.abc import Sequence
from dataclasses import dataclass

from reportgen.calc import (
    Candidate,
    Cell,
    Column,
    Grid,
    Sheet,
    Term,
    Text,
    UserText,
    _,
    holds,
    in_context,
    variable,
)
from reportgen.catalog import Catalog, Row, Table
from reportgen.catalog.lookup import cells_of

WINDINGS = {
    "right": in_context("winding", "right-hand"),
    "left": in_context("winding", "left-hand"),
}
_SHOWN = 8
_COLUMNS = ("article", "wire", "mean", "coils", "rate", "angle", "mass")


@dataclass(frozen=True)
class Spring:
    table: Table  # its own row alone

    @property
    def row(self) -> Row:
        return self.table.rows[0]

    def __getitem__(self, column: str) -> Term:
        cell = self.row.numbers[column]
        return Term(column, self.table.heads[column].symbol, float(cell.value), cell.unit, digits=8)


def choose_spring(sheet: Sheet, stock: Table, low: Term, high: Term, angle: Term) -> Spring:
    def miss(row: Row) -> float:
        """By what share the spring misses the condition that it misses most."""
        rate = row.to("rate", low.unit)
        return max(
            low.value / rate - 1,
            1 - high.value / rate,
            1 - row.to("angle", angle.unit) / angle.value,
        )

    def off_band(row: Row) -> Text | None:
        if holds(row.numbers["rate"] < low):
            return _("too soft")
        return _("too stiff") if holds(row.numbers["rate"] > high) else None

    def fault(row: Row) -> Text | None:
        if reason := off_band(row):
            return reason
        return _("angle too small") if holds(row.numbers["angle"] < angle) else None

    fitting = sorted(
        (row for row in stock.rows if not fault(row)), key=lambda row: row.to("mass", "g")
    )
    others = sorted(
        (row for row in stock.rows if fault(row)),
        key=lambda row: (off_band(row) is not None, miss(row)),
    )
    if fitting:
        best, why = (
            fitting[0],
            _(
                "Of the stock springs in this band that allow {angle}, the lightest is taken:",
                angle=angle,
            ),
        )
    else:
        others.sort(key=miss)
        best, why = (
            others[0],
            _(
                "No stock spring lies in this band and also allows {angle}. The nearest is taken, "
                "and the checks show what it lacks:",
                angle=angle,
            ),
        )
    shown = sorted([*fitting, *others][:_SHOWN], key=lambda row: row.to("mass", "g"))
    candidates = [
        Candidate(
            row.words["article"],
            _marked(row, _COLUMNS),
            None if row is best else fault(row) or _("heavier"),
        )
        for row in shown
    ]
    columns = [stock.heads[name] for name in _COLUMNS]
    article = sheet.choose(
        "spring",
        columns,
        candidates,
        why,
        keys=[low, high],
        among=stock.words("article"),
        caption=stock.title,
        source=_source(stock, shown, _COLUMNS),
    )
    return Spring(stock.where(article=article))


def specify(sheet: Sheet, spring: Spring, catalog: Catalog, count: Term) -> None:
    labels = {
        "wire": _("Wire diameter"),
        "inner": _("Inside diameter"),
        "mean": _("Mean coil diameter"),
        "outer": _("Outside diameter"),
        "coils": _("Number of active coils"),
        "body": _("Body length"),
        "leg_length": _("Leg length"),
        "mandrel": _("Mandrel diameter"),
        "sleeve": _("Sleeve diameter"),
        "rate": _("Spring rate"),
        "angle": _("Allowed angle"),
        "moment": _("Allowed moment"),
        "mass": _("Mass"),
    }
    words, material = spring.row.words, catalog.settings.material
    rows: list[list[Cell]] = [
        [_("Article"), None, *_marked(spring.row, ["article"])],
        [_("Number of springs"), variable(count.symbol), count],
        [_("Winding"), None, WINDINGS[words["winding"]]],
    ]
    if material:
        rows.append([_("Material"), None, UserText.of(material, "material")])
    if "legs" in words:
        rows.append([_("Position of the legs"), None, words["legs"]])
    for name, label in labels.items():
        rows.append(
            [label, variable(spring[name].symbol), _starred(spring.row, name, spring[name])]
        )
    grid = Grid([Column(_("Quantity")), Column(_("Symbol")), Column(_("Value"))], rows)
    sheet.table(
        "specification",
        grid,
        _("Order specification"),
        _source(spring.table, [spring.row], ["article", *labels]),
    )


def _is_derived(row: Row, column: str) -> bool:
    return column in row.words.get("derived", "").split()


def _starred(row: Row, column: str, cell: Cell) -> Cell:
    return in_context("derived value", "{value}*", value=cell) if _is_derived(row, column) else cell


def _marked(row: Row, columns: Sequence[str]) -> list[Cell]:
    return [
        _starred(row, name, cell)
        for name, cell in zip(columns, cells_of(row, columns), strict=True)
    ]


def _source(table: Table, rows: Sequence[Row], columns: Sequence[str]) -> Text:
    if any(_is_derived(row, column) for row in rows for column in columns):
        return _(
            "{source}. * Lost in the source; derived from its formulas and neighbouring rows",
            source=table.source,
        )
    return table.source
