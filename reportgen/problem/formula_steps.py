"""Read the `[[step]]` tables of a `formulas` problem."""

import unicodedata
from contextlib import AbstractContextManager
from typing import Annotated, Any, Literal

from pydantic import Field

from reportgen.calc import Condition, Expr, Text, UserText, number, variable
from reportgen.calc.expr import Number
from reportgen.calc.parser import NAME, bind, bind_condition, parse_conditions, parse_formula
from reportgen.calc.rounding import DIGITS
from reportgen.catalog.contents import free_table
from reportgen.catalog.preferred import SERIES
from reportgen.errors import Faults, InputError, did_you_mean, located
from reportgen.problem.images import load_image
from reportgen.problem.schema import ImageWidth, user_text
from reportgen.reading.folder import Folder
from reportgen.reading.quantities import read_quantity, read_unit
from reportgen.reading.schema import DecimalMark, Scalar, Schema, Words, validated
from reportgen.reading.tables import match_name, read_table, split_heading
from reportgen.solvers.formulas import steps
from reportgen.solvers.solver import Result

_GREEK = {
    unicodedata.name(letter).split()[-1].lower().replace("lamda", "lambda"): letter
    for letter in "αβγδεζηθικλμνξρστυφχψω"
}
_GREEK |= {name.capitalize(): letter.upper() for name, letter in _GREEK.items()}
_Bounds = Annotated[list[Scalar], Field(min_length=2, max_length=2)]


class _Step(Schema):
    name: str | None = None
    text: Words | None = None
    when: str | None = None


class _Section(_Step):
    section: Words | None = None


class _Labelled(_Step):
    name: str
    label: Words | None = None


class _Check(_Labelled):
    check: str
    otherwise: Words | None = None


class _Value(_Labelled):
    symbol: str | None = None
    unit: str | None = None


class _Formula(_Value):
    formula: str
    expects: list[str] = []
    digits: Annotated[int, Field(ge=1, le=12)] = DIGITS


class _Lookup(_Value):
    table: str
    at: str
    key: str
    column: str
    source: Words
    mode: Literal["between", "from", "up-to"] = "between"
    caption: Words | None = None
    encoding: str | None = None
    decimal: DecimalMark | None = None


class _NextSize(_Value):
    sizes: Any
    at_least: str
    source: Words | None = None


class _Root(_Value):
    solve: str
    between: _Bounds


class _Plot(_Step):
    plot: Any
    over: str
    between: _Bounds
    symbol: str = ""
    unit: str | None = None
    legend: list[Words] = []
    caption: Words | None = None


class _Image(_Step):
    image: str
    caption: Words | None = None
    width: ImageWidth = 100


_KINDS: dict[str, type[_Step]] = {
    "formula": _Formula,
    "check": _Check,
    "table": _Lookup,
    "sizes": _NextSize,
    "solve": _Root,
    "plot": _Plot,
    "image": _Image,
    "section": _Section,
}


def require_name(name: str) -> None:
    if not NAME.fullmatch(name) or name in ("and", "pi", "π"):
        raise InputError(
            f'"{name}" cannot stand in a formula.',
            "Use letters, digits and _, starting with a letter; pi is taken.",
        )


def symbol_for(name: str) -> str:
    """`sigma_max` prints as σ with the subscript max."""
    return "_".join(_GREEK.get(part, part) for part in name.split("_"))


class StepReader:
    def __init__(self, folder: Folder, mark: str | None, givens: list[str]) -> None:
        self.steps: list[tuple[steps.Head, steps.Action]] = []
        self.results: dict[str, Result] = {}
        self._folder, self._mark, self._key = folder, mark, ""
        self._known: dict[str, Expr] = {name: variable(name) for name in givens}
        self._settled = set(givens)  # names that no later step may take

    def add(self, key: str, stated: dict[str, Any], faults: Faults) -> None:
        self._key = key
        try:
            spec = validated(_model_for(stated), stated, faults, key)
            self.steps.append((self._head(spec), self._action(spec)))
        finally:  # a faulty step is still known by name, so that its fault is reported once
            if isinstance(name := stated.get("name"), str) and "check" not in stated:
                self._known[name] = variable(name)

    def _head(self, spec: _Step) -> steps.Head:
        name, unit = spec.name or self._key, getattr(spec, "unit", None)
        with self._at("name"):
            if spec.name is not None:
                require_name(name)
            if name in self._settled:
                remedy = "Rename it, or give the earlier step a condition with `when`."
                raise InputError(f'"{name}" is already a given or a step.', remedy)
        if not spec.when:
            self._settled.add(name)
        with self._at("unit"):
            unit = None if unit is None else read_unit(unit)
        if isinstance(spec, _Labelled) and spec.label:
            self.results[name] = Result(
                name, str(unit or ""), UserText.of(spec.label, f"{self._key}.label")
            )
        symbol = getattr(spec, "symbol", None)
        when = self._conditions("when", spec.when) if spec.when else []
        return steps.Head(
            name,
            symbol_for(name) if symbol is None else symbol,
            unit,
            self._text(spec, "text"),
            when,
        )

    def _action(self, spec: _Step) -> steps.Action:
        match spec:
            case _Formula():
                with self._at("expects"):
                    expects = [read_unit(each) for each in spec.expects]
                return steps.Formula(self._formula("formula", spec.formula), expects, spec.digits)
            case _Check():
                return steps.Check(
                    self._conditions("check", spec.check), self._text(spec, "otherwise")
                )
            case _Lookup():
                return self._lookup(spec)
            case _NextSize():
                return steps.NextSize(
                    self._formula("at_least", spec.at_least),
                    self._sizes(spec.sizes),
                    self._text(spec, "source"),
                )
            case _Root():
                equation, *more = self._conditions("solve", spec.solve, spec.name)
                if more or equation.relation != "=":
                    raise InputError(
                        "This is not one equation.",
                        'Write "left = right".',
                        key=f"{self._key}.solve",
                    )
                return steps.Root(equation, self._bounds(spec.between))
            case _Plot():
                return self._plot(spec)
            case _Image():
                with self._at("image"):
                    return steps.Picture(
                        load_image(self._folder, spec.image, spec.width),
                        self._text(spec, "caption"),
                    )
        return steps.Words(self._text(spec, "section"))

    def _lookup(self, spec: _Lookup) -> steps.Lookup:
        names = spec.key, spec.column
        with self._at("table"):
            data = self._folder.read(spec.table)
        file = self._folder.shown(spec.table)
        raw = read_table(
            file,
            data,
            lambda text: bool(match_name(split_heading(text)[0], names)),
            spec.encoding,
            "[step]",
            spec.decimal,
        )
        title, source = (
            self._text(spec, "caption") or UserText.of(spec.table),
            UserText.of(spec.source, f"{self._key}.source"),
        )
        table = free_table(file, raw, {name: symbol_for(name) for name in names}, title, source)
        return steps.Lookup(
            table,
            *names,
            self._formula("at", spec.at),
            "up to" if spec.mode == "up-to" else spec.mode,
        )

    def _sizes(self, sizes: object) -> str | list[Number]:
        with self._at("sizes"):
            if isinstance(sizes, list) and sizes:
                return [self._quantity(each) for each in sizes]
            if not isinstance(sizes, str) or sizes not in SERIES:
                raise InputError(
                    "These are not sizes.",
                    f'List them, as in ["16 mm", "20 mm"], or name one of: {", ".join(SERIES)}.',
                )
            return sizes

    def _plot(self, spec: _Plot) -> steps.Curves:
        with self._at("over"):
            require_name(spec.over)
            if spec.over in self._known:
                raise InputError(
                    f'"{spec.over}" already has a value.', "Plot over a new name, such as x."
                )
        written = spec.plot if isinstance(spec.plot, list) and spec.plot else [spec.plot]
        formulas = [self._formula("plot", str(each), spec.over) for each in written]
        if len(spec.legend) not in (0, len(formulas)):
            raise InputError(
                "The legend does not match the curves.",
                "Give one entry for each.",
                key=f"{self._key}.legend",
            )
        legends = [
            user_text(each, f"{self._key}.legend") for each in spec.legend or [""] * len(formulas)
        ]
        return steps.Curves(
            formulas,
            legends,
            spec.over,
            symbol_for(spec.over),
            self._bounds(spec.between),
            self._text(spec, "caption"),
        )

    def _bounds(self, bounds: list[str | float]) -> tuple[Expr, Expr]:
        """Each is a formula, or a quantity such as "2 m"."""

        def bound(stated: str | float) -> Expr:
            try:
                parse_formula(str(stated), read_unit)
            except InputError:
                with self._at("between"):
                    return self._quantity(stated)
            return self._formula("between", str(stated))

        return bound(bounds[0]), bound(bounds[1])

    def _quantity(self, stated: object) -> Number:
        quantity = read_quantity(stated, self._mark)
        return number(quantity.value, quantity.unit)

    def _formula(self, key: str, text: str, own: str = "") -> Expr:
        with self._at(key):
            expr = parse_formula(text, read_unit)
            bind(expr, self._known_with(own))
        return expr

    def _conditions(self, key: str, text: str, own: str = "") -> list[Condition]:
        with self._at(key):
            conditions = parse_conditions(text, read_unit)
            for each in conditions:
                bind_condition(each, self._known_with(own))
        return conditions

    def _known_with(self, own: str) -> dict[str, Expr]:
        return self._known | ({own: variable(own)} if own else {})

    def _text(self, spec: _Step, key: str) -> Text | None:
        return user_text(getattr(spec, key), f"{self._key}.{key}")

    def _at(self, key: str) -> AbstractContextManager[None]:
        return located(key=f"{self._key}.{key}")


def _model_for(stated: dict[str, Any]) -> type[_Step]:
    kinds = [kind for kind in _KINDS if kind in stated]
    if len(kinds) > 1:
        raise InputError(
            f"This step has both {kinds[0]} and {kinds[1]}.", "Give each a [[step]] of its own."
        )
    if not kinds and (stated.keys() - _Step.model_fields.keys() or "text" not in stated):
        strays = stated.keys() - {key for model in _KINDS.values() for key in model.model_fields}
        raise InputError(
            "This step does not say what to do.", did_you_mean(min(strays, default=""), _KINDS)
        )
    return _KINDS[kinds[0]] if kinds else _Section
