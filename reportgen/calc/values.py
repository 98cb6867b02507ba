"""Values as a user states them, before they have a name or a symbol."""

from dataclasses import dataclass

from reportgen.calc.units import ONE, Unit, convert
from reportgen.errors import InputError


@dataclass(frozen=True)
class Quantity:
    value: float
    unit: Unit = ONE
    fraction: tuple[int, int] | None = None  # if it was written as 3/7 or 2:9

    def to(self, unit: Unit) -> float:
        if not self.unit and not unit.measures_same(ONE):
            raise InputError(
                f"{self.value:g} has no unit.", f'Write it with one, as in "{self.value:g} {unit}".'
            )
        return convert(self.value, self.unit, unit)


@dataclass(frozen=True)
class Pin:
    """A value stated for a step. Only the step knows whether "5V" is a name or five volts."""

    text: str
    quantity: Quantity | None = None
    unreadable: InputError | None = None  # why `text` is no quantity

    def to(self, unit: Unit) -> float:
        if self.quantity is None:
            raise self.unreadable or InputError(f'"{self.text}" is not a number.', "Give one.")
        return self.quantity.to(unit)
