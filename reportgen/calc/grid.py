"""Tables as they appear in a solution."""

from collections.abc import Sequence
from dataclasses import dataclass
from decimal import Decimal

from reportgen.calc.expr import Expr
from reportgen.calc.text import Text

# A str is printed as it stands in every language, as a belt's name is. None is an empty cell.
Cell = Text | Expr | str | Decimal | float | None


@dataclass(frozen=True)
class Column:
    """Its head reads "label symbol, unit". Values below it are printed in that unit, bare."""

    label: Cell = None
    symbol: str = ""
    unit: str = ""


@dataclass(frozen=True)
class Grid:
    columns: Sequence[Column]
    rows: Sequence[Sequence[Cell]]
    marked: frozenset[tuple[int, int]] = frozenset()  # (row, column) of the cells used
    over: Column | None = None  # a head that spans all the columns but the first
