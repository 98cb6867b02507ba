"""Find solvers: reportgen's own, and those that other packages plug in."""

from importlib import import_module
from importlib.metadata import entry_points

from reportgen.errors import InputError, did_you_mean
from reportgen.solvers.solver import Solver

ENTRY_POINT_GROUP = "reportgen.solvers"

_BUILT_IN = {
    "flat-belt": "flat_belt",
    "crack-life": "crack_life",
    "v-belt": "v_belt",
    "torsion-spring": "springs.torsion",
    "hinge-spring": "springs.hinge",
    "formulas": "formulas",
}


def solver_names() -> list[str]:
    return list(dict.fromkeys([*_BUILT_IN, *sorted(entry_points(group=ENTRY_POINT_GROUP).names)]))


def find_solver(name: str) -> Solver:
    if name in _BUILT_IN:
        solver: Solver = import_module(f"reportgen.solvers.{_BUILT_IN[name]}").SOLVER
        return solver
    for entry in entry_points(group=ENTRY_POINT_GROUP, name=name):
        try:
            plugged = entry.load()
            if not isinstance(plugged, Solver):
                raise TypeError(f"{entry.value} is not a Solver")
        except Exception as error:
            problem = f'The solver "{name}" is installed but does not load: {error}.'
            raise InputError(problem, "Mend or reinstall its package.", key="solver") from error
        return plugged
    raise InputError(
        f'There is no solver "{name}".', did_you_mean(name, solver_names()), key="solver"
    )
