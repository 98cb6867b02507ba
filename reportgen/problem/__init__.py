"""Read and validate problem files, and run their solvers."""

from reportgen.problem.loading import load_problem, problem_from
from reportgen.problem.model import Problem

__all__ = ["Problem", "load_problem", "problem_from"]
