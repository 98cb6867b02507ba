"""What one belt carries, and how many are needed."""

from dataclasses import dataclass, replace

from reportgen.calc import Expr, Grid, Reading, Term, Text, _, ceil, holds, lg, number
from reportgen.calc.rounding import ALL_DIGITS
from reportgen.calc.units import unit_of
from reportgen.catalog import Entry, Table, read, read_grid, read_row
from reportgen.catalog.lookup import cells_of
from reportgen.errors import InputError
from reportgen.solvers.v_belt.design import Design, required
from reportgen.solvers.v_belt.geometry import Geometry
from reportgen.solvers.v_belt.pulleys import Pulleys


@dataclass(frozen=True)
class Rating:
    arc_factor: Term
    count: Term


def rate(design: Design, pulleys: Pulleys, geometry: Geometry) -> Rating:
    sheet, unit, is_ribbed = design.sheet, design.settings.power_unit, design.family == "ribbed"
    sheet.section(_("Number of ribs") if is_ribbed else _("Number of belts"))
    rater = _Rater(design, pulleys)
    basic, addition = rater.basic(), rater.addition()
    arc, length = _arc_factor(design, pulleys, geometry), _length_factor(design, geometry)
    corrected = sheet.let(
        "rating_per_belt",
        "P_c",
        (basic + addition) * arc * length,
        unit,
        _("With both corrections, the rating in this drive is:"),
    )
    if not holds(basic > 0) or not holds(corrected > 0):
        raise InputError(
            f"Section {design.section} carries no power on a {pulleys.small.value:.4g} "
            f"{pulleys.small.unit} pulley at {pulleys.small_speed.to('rpm'):.5g} rpm: bending or "
            "centrifugal force takes it all.",
            "Take a smaller section, or bring the pulley within the limits of diameter and speed.",
            key="step basic_rating",
        )
    needed = sheet.let(
        "belts_needed",
        "z_0",
        design.design_power / corrected,
        "",
        _("The design power is this many times as large:"),
    )
    why = (
        _("Rounding up gives the number of ribs:")
        if is_ribbed
        else _("Rounding up gives the number of belts:")
    )
    count = sheet.let("belt_count", "z", ceil(needed), "", why)
    if count.value < 1 or count.value != round(count.value):
        raise InputError(
            "This is not a number of belts.", "Give a whole number.", key="pin.belt_count"
        )
    if count.value > design.most_belts:
        sheet.remark(
            _(
                "So many belts or ribs share the load unevenly. Larger pulleys or a larger "
                "section would need fewer."
            )
        )
    return Rating(arc, count)


class _Rater:
    """A section is rated by a table if it has one, or else by a formula with its constants."""

    def __init__(self, design: Design, pulleys: Pulleys) -> None:
        self.design, self.sheet, self.pulleys = design, design.sheet, pulleys
        self.unit = design.settings.power_unit
        self.speed = Entry("speed", pulleys.small_speed)
        # Not `design.find`: a cogged belt has its plain twin's lengths, but not its rating.
        self.table = design.catalog.find("ratings", design.section)
        self.constants = design.catalog.find("rating_constants", design.section)
        if self.table and self.constants and self.table.shipped and not self.constants.shipped:
            self.table = None
        self._thousands: Term | None = None

    def basic(self) -> Term:
        why = _("The basic rating holds for equal pulleys and a belt of reference length:")
        small = self.pulleys.small
        if self.table or not self.constants or self.sheet.is_pinned("basic_rating"):

            def read_table() -> Reading:
                table = required(
                    self.table, self.design.catalog, f"rating for section {self.design.section}"
                )
                return read_grid(table, self.speed, Entry("diameter", small), "rating", "P_b")

            return self.sheet.look_up(
                "basic_rating", "P_b", read_table, self.unit, why, keys=[small, self.speed.value]
            )
        k = self._state_constants(self.constants)
        x = self.sheet.let(
            "rating_variable",
            "x",
            small * self._speed_in_thousands(),
            "",
            _("The formula depends on this product:"),
            expects=("mm",),
        )
        if "k4" in k:
            formula = x * (k["k1"] - k["k2"] / small - k["k3"] * x**2 - k["k4"] * lg(x))
        else:
            formula = x * (k["k1"] * x ** number(-0.09) - k["k2"] / small - k["k3"] * x**2)
        return self._empirical("basic_rating", "P_b", formula, why)

    def addition(self) -> Term:
        design, ratio = self.design, self.pulleys.ratio
        why = _("The belt bends less on the large pulley, which adds to the rating:")
        if table := design.catalog.find("ratio_additions", design.section):
            return self._tabled_addition("ratio_rating", "P_a", table, why)
        scales, table = design.find("addition_scales"), design.catalog.find("ratio_additions")
        if scales and table and table.sections:
            return self._scaled_addition(table, scales, why)
        steps = design.catalog.find("ratio_constants")
        if not (self.constants and steps):
            why = _(
                "The catalogue's addition for the speed ratio is not available. It is left out, "
                "which is on the safe side:"
            )
            return self.sheet.let("ratio_rating", "P_a", 0, self.unit, why)
        k = self._state_constants(self.constants)
        column = "log_form" if "k4" in k else "power_form"
        k5 = self.sheet.look_up(
            "ratio_constant",
            "K_5",
            lambda: read(steps, Entry("ratio", ratio, "from"), column),
            "",
            _("One more constant depends on the ratio:"),
            keys=[ratio],
            digits=5,
        )
        return self._empirical(
            "ratio_rating", "P_a", k["k2"] * self._speed_in_thousands() * (1 - 1 / k5), why
        )

    def _tabled_addition(self, name: str, symbol: str, table: Table, why: Text) -> Term:
        ratio = Entry("ratio", self.pulleys.ratio, "from")
        return self.sheet.look_up(
            name,
            symbol,
            lambda: read_grid(table, self.speed, ratio, "addition", symbol),
            self.unit,
            why,
            keys=[ratio.value, self.speed.value],
        )

    def _scaled_addition(self, table: Table, own: Table, why: Text) -> Term:
        if self.sheet.is_pinned("ratio_rating"):
            return self._tabled_addition("ratio_rating", "P_a", replace(table, rows=[]), why)
        catalog, reference = self.design.catalog, table.sections[0]
        tabled = self._tabled_addition("reference_addition", "P_r", table, why)
        scales = required(
            catalog.find("addition_scales", reference), catalog, f"scale for {reference}"
        )
        reading = read_row(own, ["section", "addition"], "addition")
        grid = Grid(
            reading.grid.columns,
            [*reading.grid.rows, cells_of(scales.rows[0], ["section", "addition"])],
            reading.grid.marked,
        )
        scaled = replace(reading, grid=grid, expr=reading.expr / scales.rows[0].numbers["addition"])
        scale = self.sheet.look_up(
            "addition_scale",
            "c",
            lambda: scaled,
            "",
            _(
                "That table is for section {section}. This one differs from it by a factor:",
                section=reference,
            ),
        )
        return self.sheet.let(
            "ratio_rating", "P_a", scale * tabled, self.unit, _("So the addition is:")
        )

    def _state_constants(self, table: Table) -> dict[str, Term]:
        cells = {name: each for name, each in table.rows[0].numbers.items() if name != "residual"}
        if self._thousands is None:
            if table.shipped:
                self.sheet.remark(
                    _(
                        "The maker's rating table for this section is not available. The rating "
                        "is computed from a fit to another published table, and is not the "
                        "maker's own figure."
                    )
                )
            if (own := table.rows[0].words["unit"]) != self.unit:
                self.sheet.remark(
                    _(
                        "These constants give {source}; the first factor of each formula converts "
                        "to {target}.",
                        source=unit_of(own),
                        target=unit_of(self.unit),
                    )
                )
            names = ["section", *cells]
            self.sheet.table(
                "rating_constants",
                Grid([table.heads[n] for n in names], [cells_of(table.rows[0], names)]),
                table.title,
                table.source,
            )
        return {
            name: Term(name, table.heads[name].symbol, float(cell.value), digits=ALL_DIGITS)
            for name, cell in cells.items()
        }

    def _speed_in_thousands(self) -> Term:
        if self._thousands is None:
            why = _("The speed of the small pulley enters in thousands:")
            self._thousands = self.sheet.let(
                "speed_in_thousands", "r", self.speed.value / 1000, "", why, expects=("rpm",)
            )
        return self._thousands

    def _empirical(self, name: str, symbol: str, formula: Expr, why: Text) -> Term:
        assert self.constants
        own_unit = self.constants.rows[0].words["unit"]
        if own_unit != self.unit:
            formula = number(round(number(1, own_unit).to(self.unit), 4)) * formula
        return self.sheet.let(name, symbol, formula, self.unit, why, expects=("mm",))


def _arc_factor(design: Design, pulleys: Pulleys, geometry: Geometry) -> Term:
    sheet, table, entry = design.sheet, design.find("arc_factors"), Entry("angle", geometry.wrap)
    why = _("A wrap of less than 180° lowers the rating:")
    if table is None:
        sheet.remark(
            _(
                "The catalogue's table of arc factors is not available. The usual formula, which "
                "follows Martin's table within 0.004, takes its place."
            )
        )
        formula = 1.25 * (1 - 5 ** -(geometry.wrap / number(180, "deg")))
        return sheet.let("arc_factor", "K_α", formula, "", why)
    beside = []
    if table.having("ratio").rows:
        quotient = (pulleys.measured_large - pulleys.measured_small) / geometry.distance
        entry = Entry(
            "ratio",
            sheet.let(
                "arc_quotient",
                "q",
                quotient,
                "",
                _("The table of arc factors is entered with this quotient:"),
            ),
        )
        beside = ["angle"]
    return sheet.look_up(
        "arc_factor",
        "K_α",
        lambda: read(table, entry, "factor", beside),
        "",
        why,
        keys=[entry.value],
    )


def _length_factor(design: Design, geometry: Geometry) -> Term:
    belt = geometry.belt

    def read_factor() -> Reading:
        if belt.listing and belt.listing.having("factor").rows:
            return read_row(belt.listing, ["belt", "length", "factor"], "factor")
        if belt.number and (numbers := design.find("belt_numbers")):
            return read(numbers, Entry("last", Term("", "", belt.number), "up to"), "factor")
        table = required(
            design.find("length_factors"),
            design.catalog,
            f"length factors for section {design.section}",
        )
        return read(table, Entry("length", geometry.length), "factor")

    why = _("A longer belt is bent less often, and so may carry more:")
    return design.sheet.look_up(
        "length_factor", "K_L", read_factor, "", why, keys=[geometry.length]
    )
