"""The two pulleys: as given, or chosen from stock."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from decimal import Decimal
from typing import NamedTuple

from reportgen.calc import PI, Candidate, Cell, Column, Expr, Term, Text, _, holds, number, value_of
from reportgen.calc.units import convert, unit_of
from reportgen.catalog import Table, read_row
from reportgen.catalog.preferred import preferred_numbers, series_source
from reportgen.errors import InputError
from reportgen.solvers.v_belt.design import Design
from reportgen.solvers.v_belt.inputs import VBelt
from reportgen.solvers.v_belt.limits import Limits, speed_tolerance

_PREFERRED_RANGE = (20, 2500)  # mm
_SHOWN = 6

TryOut = Callable[[float], int | None]  # the belts that a small pulley needs, if it works at all


@dataclass(frozen=True)
class Pulleys:
    small: Term
    large: Term
    small_drives: bool
    ratio: Term  # large to small
    small_speed: Term
    driven_speed: Term
    measured_small: Term  # where the catalogue measures its belts
    measured_large: Term


class _Stock(NamedTuple):
    sizes: Sequence[float]
    source: Text
    is_listed: bool


def small_pulley_drives(given: VBelt, wanted: Expr | None) -> bool:
    if given.driver_diameter and given.driven_diameter:
        return holds(given.driver_diameter <= given.driven_diameter)
    return wanted is None or holds(wanted <= given.driver_speed)


def size_pulleys(design: Design, limits: Limits, wanted: Term | None, try_out: TryOut) -> Pulleys:
    """`wanted` is the driven speed asked for; there is one unless both diameters are given."""
    sheet, given = design.sheet, design.given
    driver, driven = given.driver_diameter, given.driven_diameter
    small_drives = small_pulley_drives(given, wanted)
    small, large = (driver, driven) if small_drives else (driven, driver)
    fast, slow = (given.driver_speed, wanted) if small_drives else (wanted, given.driver_speed)
    unit = design.settings.length_unit
    if large and not small:
        assert fast and slow
        large = sheet.let("large_diameter", "D", large, unit, _("The large pulley is given:"))
        small = _partner(design, "small_diameter", "d", large * slow / fast)
    else:
        if small:
            small = sheet.let("small_diameter", "d", small, unit, _("The small pulley is given:"))
        else:
            assert fast and slow
            small = _pick_small(design, limits, fast, slow, small_drives, try_out)
        if large:
            large = sheet.let("large_diameter", "D", large, unit, _("The large pulley is given:"))
        else:
            assert fast and slow
            large = _partner(design, "large_diameter", "D", small * fast / slow)
    if not holds(small <= large):
        remedy = "Check the pins, or give both diameters."
        raise InputError(
            "The small pulley comes out the larger.", remedy, key="step small_diameter"
        )
    ratio = sheet.let(
        "diameter_ratio", "K", large / small, "", _("The diameters set the ratio of the drive:")
    )
    driven_speed = sheet.let(
        "actual_driven_speed",
        "n_{2a}",
        given.driver_speed / ratio if small_drives else given.driver_speed * ratio,
        "rpm",
        _("With slip neglected, the driven shaft turns at:"),
    )
    small_speed = given.driver_speed if small_drives else driven_speed
    measured = _outside(design, small, large) or (small, large)
    return Pulleys(small, large, small_drives, ratio, small_speed, driven_speed, *measured)


def rim_speed(design: Design, diameter: Expr, speed: Expr) -> tuple[Expr, tuple[str, str]]:
    """The formula as the catalogue writes it, and the units that it expects."""
    settings = design.settings
    units = settings.length_unit, "rpm"
    divisor = round(convert(1, unit_of(settings.speed_unit), unit_of(f"{units[0]}/min")), 6)
    if settings.rounded_pi and divisor == 60000:
        return diameter * speed / 19100, units
    return PI * diameter * speed / divisor, units


def _stock(design: Design) -> _Stock:
    unit = design.settings.length_unit
    if table := design.find("pulleys"):
        return _Stock(
            [row.to("diameter", unit) for row in table.having("diameter").rows], table.source, True
        )
    low, high = (number(each, "mm").to(unit) for each in _PREFERRED_RANGE)
    return _Stock(preferred_numbers("R20", low, high), series_source("R20"), False)


def _nearest(sizes: Sequence[float], ideal: float) -> float:
    return min(sizes, key=lambda size: max(size / ideal, ideal / size))


def _partner(design: Design, name: str, symbol: str, formula: Expr) -> Term:
    """The second pulley. Without a stock list, the partner of a given pulley is made to size."""
    sheet, given, stock, unit = (
        design.sheet,
        design.given,
        _stock(design),
        design.settings.length_unit,
    )
    why = _("Both rims move with the belt, so the diameters are inversely as the speeds:")
    if not stock.is_listed and (given.driver_diameter or given.driven_diameter):
        return sheet.let(name, symbol, formula, unit, why)
    ideal = sheet.let("ideal_diameter", f"{symbol}_0", formula, unit, why)
    best = _nearest(stock.sizes, ideal.value)
    if not 0.8 < best / ideal.value < 1.25 and not sheet.is_pinned(name):
        raise InputError(
            f"A pulley of {ideal.value:.4g} {unit} is needed, but the sizes run from "
            f"{stock.sizes[0]:g} to {stock.sizes[-1]:g} {unit}.",
            "Give both diameters, or split the ratio over two drives.",
            key=f"step {name}",
        )
    index = stock.sizes.index(best)
    candidates = [
        Candidate(f"{size:g}", [size], None if size == best else _("further off"), value=size)
        for size in stock.sizes[max(index - 1, 0) : index + 2]
    ]
    columns = [Column(_("Pitch diameter"), symbol, unit)]
    why = _("The nearest standard pulley is taken:")
    return sheet.choose_size(
        name, symbol, unit, columns, candidates, why, keys=[ideal], source=stock.source
    )


def _pick_small(
    design: Design, limits: Limits, fast: Term, slow: Term, small_drives: bool, try_out: TryOut
) -> Term:
    stock, unit = _stock(design), design.settings.length_unit
    ratio, tolerance = fast.to("rpm") / slow.to("rpm"), value_of(speed_tolerance(design.given))
    candidates, merits = [], dict[int, tuple[float, bool]]()
    for index, size in enumerate(stock.sizes):
        partner = _nearest(stock.sizes, size * ratio)
        off = partner / size / ratio
        error, count = abs((1 / off if small_drives else off) - 1), None
        lost = _breach(design, limits, size, size if small_drives else partner, fast)
        if lost is None:
            count = try_out(size)
            merits[index] = max(count or math.inf, design.most_belts), error > tolerance
            lost = _shortfall(design, count, error > tolerance)
        cells: list[Cell] = [size, partner, Decimal(f"{100 * error:.1f}"), count or "—"]
        candidates.append(Candidate(f"{size:g}", cells, lost, value=size))
        if lost is None:
            break
    if not merits and not design.sheet.is_pinned("small_diameter"):
        raise InputError(
            f"No {design.section} pulley is both large enough and within the speed limit.",
            "Set a smaller section, lower the speed, or give the diameters.",
            key="step small_diameter",
        )
    best = min(merits, key=merits.__getitem__, default=0)
    candidates[best] = replace(candidates[best], lost=None)
    columns = [
        Column(None, "d", unit),
        Column(None, "D", unit),
        Column(_("Speed error"), "", "%"),
        Column(None, "z"),
    ]
    why = _(
        "No diameter is given, so the standard pairs are tried from the smallest up, each for its "
        "number $z$ of belts or ribs. The first that keeps these limits, with $z$ up to {most} "
        "and a speed error up to {tolerance}, is taken, or else the best one:",
        most=design.most_belts,
        tolerance=speed_tolerance(design.given),
    )
    shown = candidates[max(best + 1 - _SHOWN, 0) : best + 2]
    return design.sheet.choose_size(
        "small_diameter", "d", unit, columns, shown, why, keys=[fast, slow], source=stock.source
    )


def _shortfall(design: Design, count: int | None, is_off: bool) -> Text | None:
    if count is None:
        return _("beyond the catalogue's tables")
    if count > design.most_belts:
        return _("$z$ too large")
    return _("speed too far off") if is_off else None


def _breach(
    design: Design, limits: Limits, small: float, driver: float, speed: Term
) -> Text | None:
    """The limit that a pair of pulleys would break."""
    settings = design.settings
    unit, rim = settings.length_unit, small
    if limits.least_diameter and holds(number(small, unit) < limits.least_diameter):
        return _("too small for the belt")
    if limits.motor_diameter and holds(number(driver, unit) < limits.motor_diameter):
        return _("too small for the motor")
    if found := _nearest_stock(design, small):
        rim += found.rows[0].to("outside", unit) - found.rows[0].to("diameter", unit)
    formula, units = rim_speed(design, number(rim, unit), speed)
    if limits.speed and value_of(formula, settings.speed_unit, units) > limits.speed.value:
        return _("too fast")
    return None


def _nearest_stock(design: Design, diameter: float) -> Table | None:
    """The row that relates outside to pitch diameter, if belts are measured outside."""
    table = design.find("pulleys") if design.settings.measured_on == "outside" else None
    if not (table and (rows := table.having("outside").rows)):
        return None
    unit = design.settings.length_unit
    return replace(
        table, rows=[min(rows, key=lambda row: abs(row.to("diameter", unit) - diameter))]
    )


def _outside(design: Design, small: Term, large: Term) -> tuple[Term, Term] | None:
    sheet, unit, table = (
        design.sheet,
        design.settings.length_unit,
        _nearest_stock(design, small.value),
    )
    if table is None:
        return None
    cells = table.rows[0].numbers
    reading = read_row(table, ["section", "diameter", "outside"], "outside")
    rise = sheet.look_up(
        "outside_excess",
        "Δd",
        lambda: replace(reading, expr=cells["outside"] - cells["diameter"]),
        unit,
        _(
            "This catalogue measures belts on the outside diameters, which exceed the pitch "
            "diameters by the same amount throughout a section:"
        ),
        keys=[small],
    )
    return (
        sheet.let("small_outside_diameter", "d_e", small + rise, unit, _("On the small pulley:")),
        sheet.let("large_outside_diameter", "D_e", large + rise, unit, _("On the large pulley:")),
    )
