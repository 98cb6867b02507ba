"""The service factor and the design power."""

from reportgen.calc import Cell, Message, Reading, Sheet, Term, _, holds
from reportgen.catalog import Entry, read, read_row
from reportgen.errors import InputError, did_you_mean, located
from reportgen.reading.tables import match_name
from reportgen.solvers.v_belt.design import required
from reportgen.solvers.v_belt.inputs import DUTIES, VBelt


def named_machine(given: VBelt) -> tuple[Cell, str] | None:
    """How the page names the driven machine, and the duty that the catalogue assigns to it."""
    if given.machine is None:
        return None
    with located(key="options.machine"):
        table = given.catalog.find("machines")
        known = table.words("machine") if table else []
        name = match_name(given.machine.replace(" ", "-"), known)
        if not (table and name):
            remedy = f"{did_you_mean(given.machine, known)} Or set duty instead."
            raise InputError(f'The catalogue does not list "{given.machine}".', remedy)
        rows = table.where(machine=name)
        rated = (
            row for row in rows.having("power").rows if holds(given.power <= row.numbers["power"])
        )
        row = next(rated, next((row for row in rows.rows if "power" not in row.numbers), None))
        if row is None:
            raise InputError("The catalogue does not list it at this power.", "Set duty instead.")
    label = row.words.get("label", name)
    return Message(label) if table.shipped else label, row.words["duty"]


def find_design_power(sheet: Sheet, given: VBelt) -> Term:
    sheet.section(_("Design power"))
    return sheet.let(
        "design_power",
        "P_d",
        _service_factor(sheet, given) * given.power,
        given.catalog.settings.power_unit,
        _("The belts are chosen for the power times the service factor:"),
    )


def _service_factor(sheet: Sheet, given: VBelt) -> Term:
    catalog, machine = given.catalog, named_machine(given)
    duty = machine[1] if machine else given.duty or ""
    if machine:
        sheet.remark(_("The catalogue assigns this machine its duty: {duty}.", duty=DUTIES[duty]))

    def by_hours() -> Reading:
        table = catalog.find("service_factors")
        rows = table and table.where(duty=duty, motor=given.motor)
        table = required(rows, catalog, f"service factor for {duty} duty")
        return read(table, Entry("hours", given.hours_per_day, "up to"), "factor")

    why = _(
        "The service factor allows for shocks and for long hours. For this duty and this motor:"
    )
    name, symbol = ("machine_factor", "K_m") if given.idler else ("service_factor", "K_s")
    factor = sheet.look_up(name, symbol, by_hours, "", why, keys=[given.hours_per_day])
    if not (idler := given.idler):
        return factor

    def for_idler() -> Reading:
        table = catalog.find("idlers")
        rows = required(table and table.where(idler=idler), catalog, "addition for this idler")
        return read_row(rows, ["addition"], "addition")

    why = _("An idler bends the belt once more. In its place on this drive it adds:")
    addition = sheet.look_up("idler_addition", "K_i", for_idler, "", why)
    return sheet.let("service_factor", "K_s", factor + addition, "", _("Together they give:"))
