"""The kinds of step that a teacher can write. Their formulas still hold names, not values."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Literal

from reportgen.calc import (
    Column,
    Condition,
    Expr,
    Sheet,
    Term,
    Text,
    _,
    function_of,
    value_of,
    variable,
)
from reportgen.calc.evaluate import natural_unit
from reportgen.calc.expr import PI, Number, leaves
from reportgen.calc.figures import Axis, Colour, Image, Line, Plot, Point, spread
from reportgen.calc.parser import bind, bind_condition
from reportgen.calc.units import PER_TIME, Unit, unit_of
from reportgen.catalog import Entry, Table, read
from reportgen.catalog.preferred import preferred_numbers, series_source
from reportgen.errors import InputError
from reportgen.solvers.sizes import next_size

Values = dict[str, Expr]
_CURVE_COLOURS: tuple[Colour, ...] = ("blue", "red", "green", "orange")


@dataclass(frozen=True)
class Head:
    """What any step may have."""

    name: str
    symbol: str
    unit: Unit | None
    text: Text | None
    when: Sequence[Condition]


@dataclass(frozen=True)
class Formula:
    expr: Expr
    expects: Sequence[Unit]
    digits: int

    def work(self, sheet: Sheet, head: Head, values: Values) -> Term:
        expr = bind(self.expr, values)
        unit = head.unit if head.unit is not None else "" if self.expects else natural_unit(expr)
        if head.unit is None and unit_of(unit).dimension == PER_TIME and PI in leaves(expr):
            raise InputError("This may be in Hz or in rad/s.", "State its unit.")
        return sheet.let(
            head.name, head.symbol, expr, unit, head.text, expects=self.expects, digits=self.digits
        )


@dataclass(frozen=True)
class Check:
    conditions: Sequence[Condition]
    otherwise: Text | None

    def work(self, sheet: Sheet, head: Head, values: Values) -> None:
        conditions = [bind_condition(each, values) for each in self.conditions]
        sheet.check(head.name, conditions, head.text, otherwise=self.otherwise)


@dataclass(frozen=True)
class Words:
    section: Text | None

    def work(self, sheet: Sheet, head: Head, values: Values) -> None:
        if self.section:
            sheet.section(self.section)
        if head.text:
            sheet.remark(head.text)


@dataclass(frozen=True)
class Lookup:
    table: Table
    key: str
    column: str
    at: Expr
    mode: Literal["between", "from", "up to"]

    def work(self, sheet: Sheet, head: Head, values: Values) -> Term:
        at = bind(self.at, values)
        key_unit, own_unit = (self.table.heads[name].unit for name in (self.key, self.column))
        entry = Entry(self.key, _as_term(at, key_unit), self.mode)
        unit = own_unit if head.unit is None else head.unit
        return sheet.look_up(
            head.name,
            head.symbol,
            lambda: read(self.table, entry, self.column),
            unit,
            head.text,
            keys=[at],
        )


@dataclass(frozen=True)
class NextSize:
    least: Expr
    sizes: str | Sequence[Number]  # a series of preferred numbers, or a list
    source: Text | None

    def work(self, sheet: Sheet, head: Head, values: Values) -> Term:
        formula, source = bind(self.least, values), self.source
        least = _as_term(formula, natural_unit(formula) if head.unit is None else head.unit)
        if not isinstance(self.sizes, str):
            sizes = [size.to(least.unit) for size in self.sizes]
        elif least.value > 0:
            sizes = preferred_numbers(self.sizes, least.value / 2, least.value * 3)
            source = series_source(self.sizes)
        else:
            raise InputError(
                "No preferred number follows a value of zero or less.", "Check at_least."
            )
        candidates = next_size(sizes, least)
        if all(each.lost for each in candidates) and not sheet.is_pinned(head.name):
            problem = (
                f"{least.value:.5g} {least.unit} is needed, but the sizes end at {max(sizes):g}."
            )
            raise InputError(problem, "Add larger sizes.")
        columns = [Column(None, head.symbol, str(least.unit))]
        why = head.text or _("The next larger size is taken:")
        return sheet.choose_size(
            head.name,
            head.symbol,
            least.unit,
            columns,
            candidates,
            why,
            keys=[formula],
            source=source,
        )


@dataclass(frozen=True)
class Root:
    equation: Condition
    between: tuple[Expr, Expr]

    def work(self, sheet: Sheet, head: Head, values: Values) -> Term:
        low, high = (bind(each, values) for each in self.between)
        unknown = variable(head.symbol, natural_unit(high, low) if head.unit is None else head.unit)
        equation = bind_condition(self.equation, values | {head.name: unknown})
        return sheet.solve(head.name, unknown, equation, (low, high), head.text)


@dataclass(frozen=True)
class Curves:
    formulas: Sequence[Expr]
    legends: Sequence[Text | None]
    over: str
    over_symbol: str
    between: tuple[Expr, Expr]
    caption: Text | None

    def work(self, sheet: Sheet, head: Head, values: Values) -> None:
        low, high = (bind(each, values) for each in self.between)
        x = variable(self.over_symbol, natural_unit(high, low))
        start, end = value_of(low, x.unit), value_of(high, x.unit)
        formulas = [bind(each, values | {self.over: x}) for each in self.formulas]
        unit = natural_unit(formulas[0]) if head.unit is None else head.unit
        lines, heights = [], [0.0]
        for index, (formula, legend) in enumerate(zip(formulas, self.legends, strict=True)):
            colour = _CURVE_COLOURS[index % len(_CURVE_COLOURS)]
            for piece in _pieces(function_of(formula, [x], unit), start, end):
                lines.append(Line(piece, "thick", colour, legend=legend))
                heights, legend = [*heights, *(y for _x, y in piece)], None
        if not lines:
            raise InputError("The formula has no value in this range.", "Check between.")
        axes = (
            Axis(None, x.symbol, str(x.unit), start, end, exact=True),
            Axis(None, head.symbol, str(unit), min(heights), max(heights)),
        )
        if head.text:
            sheet.remark(head.text)
        sheet.figure(head.name, Plot(*axes, lines, 120, 52), self.caption)


@dataclass(frozen=True)
class Picture:
    image: Image
    caption: Text | None

    def work(self, sheet: Sheet, head: Head, values: Values) -> None:
        if head.text:
            sheet.remark(head.text)
        sheet.figure(head.name, self.image, self.caption)


Action = Formula | Check | Words | Lookup | NextSize | Root | Curves | Picture


def _as_term(expr: Expr, unit: str | Unit) -> Term:
    return Term("", "", value_of(expr, unit), unit_of(unit))


def _pieces(function: Callable[[float], float], start: float, end: float) -> list[list[Point]]:
    """The curve, broken where the formula has no value."""
    pieces: list[list[Point]] = [[]]
    for x in spread(start, end, 201):
        try:
            y = function(x)
            if pieces[-1] and y * (last := pieces[-1][-1])[1] < 0:
                halfway = function((x + last[0]) / 2)
                if not min(y, last[1]) <= halfway <= max(y, last[1]):  # a pole, not a root
                    pieces.append([])
            pieces[-1].append((x, y))
        except InputError:
            pieces.append([])
    return [piece for piece in pieces if len(piece) > 1]
