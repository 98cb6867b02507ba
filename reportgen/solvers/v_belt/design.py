"""What every stage of a V-belt design works with."""

from dataclasses import dataclass

from reportgen.calc import Sheet, Term
from reportgen.catalog import Catalog, Row, Table
from reportgen.catalog.roles import BeltSettings
from reportgen.errors import InputError
from reportgen.solvers.v_belt.inputs import VBelt


@dataclass(frozen=True)
class Design:
    sheet: Sheet
    given: VBelt
    section: str
    section_row: Row
    design_power: Term

    @property
    def catalog(self) -> Catalog:
        return self.given.catalog

    @property
    def settings(self) -> BeltSettings:
        settings: BeltSettings = self.catalog.settings
        return settings

    @property
    def family(self) -> str:
        return self.section_row.words["family"]

    @property
    def most_belts(self) -> int:
        """A rule of thumb, for belts or for the ribs of one."""
        return 20 if self.family == "ribbed" else 10

    def find(self, role: str) -> Table | None:
        """A table for this section, or else for the one that it is `like`, as AX is like A."""
        own = self.catalog.find(role, self.section)
        return own or self.catalog.find(role, self.section_row.words.get("like", self.section))


def required(table: Table | None, catalog: Catalog, what: str) -> Table:
    if table is None or not table.rows:
        raise InputError(
            f'The catalogue "{catalog.name}" has no {what}.',
            "Pin this step, or add the table in a catalogue of your own.",
        )
    return table
