"""Work through a teacher's steps."""

from collections.abc import Sequence

from reportgen.calc import Sheet, _, holds
from reportgen.calc.parser import bind_condition
from reportgen.calc.substitution import compare
from reportgen.errors import located
from reportgen.solvers.formulas.steps import Action, Head, Values
from reportgen.solvers.inputs import Inputs, fields_of


def work_through(steps: Sequence[tuple[Head, Action]], sheet: Sheet, given: Inputs) -> None:
    """Of several steps with one name, the first whose `when` holds is the one that counts."""
    values: Values = {name: getattr(given, name) for name in fields_of(type(given))}
    done: set[str] = set()
    for head, action in steps:
        if head.name in done:
            continue
        with located(key=f"step {head.name}"):
            conditions = [bind_condition(each, values) for each in head.when]
            if not all(map(holds, conditions)):
                continue
            for each in conditions:
                sheet.remark(
                    _("Here {condition}, since {values}.", condition=each, values=compare(each))
                )
            if term := action.work(sheet, head, values):
                values[head.name] = term
        done.add(head.name)
