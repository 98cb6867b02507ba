"""Read what a student wrote in one cell."""

from collections.abc import Callable

from reportgen.calc import Solution, steps
from reportgen.calc.units import Unit
from reportgen.classroom.columns import name_key
from reportgen.classroom.questions import Answer, Question
from reportgen.errors import Fault, InputError
from reportgen.i18n import Language
from reportgen.reading.numbers import AmbiguousNumberError
from reportgen.reading.tables import Cell
from reportgen.render.wording import Wording

_YES = "true yes y 1 sí si да da はい ○"
_NO = "false no n 0 нет ne не いいえ ×"
_LATIN_LOOKALIKES = str.maketrans("авсмкрх", "abcmkpx")  # B100, typed on a Cyrillic keyboard


def read_answer(
    cell: Cell,
    question: Question,
    solution: Solution,
    mark: str | None,
    column_unit: Unit,
    language: Language,
    warn: Callable[[Fault], None],
) -> Answer:
    """Raises InputError if it is unreadable."""
    right = question.answer_in(solution)
    if isinstance(right, bool):
        return _verdict(cell)
    if isinstance(step := solution.named[question.name], steps.Choice) and isinstance(right, str):
        return _name(cell.text, step, Wording(language))
    assert isinstance(right, float)

    def value(mark: str | None) -> float:
        return cell.quantity(mark, column_unit or question.unit).to(question.unit)

    try:
        return value(mark)
    except AmbiguousNumberError as error:
        best = min(map(value, ".,"), key=lambda each: abs(each - right))
        remedy = f"It is marked as {best:g}, in the student's favour; --decimal settles it."
        warn(error.faults[0]._replace(remedy=remedy))
        return best


def _verdict(cell: Cell) -> bool:
    word = cell.text.casefold().strip(".")
    if word not in f"{_YES} {_NO}".split():
        raise InputError(f'"{cell.text}" is neither yes nor no.', place=cell.place)
    return word in _YES.split()


def _name(written: str, choice: steps.Choice, say: Wording) -> str:
    def key(text: str) -> str:
        return name_key(text).translate(_LATIN_LOOKALIKES)

    spellings = {key(choice.chosen): choice.chosen}
    for each in choice.candidates:
        spellings |= {key(each.name): each.name, key(say.text(each.label)): each.name}
    return spellings.get(key(written), written)
