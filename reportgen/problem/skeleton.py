"""The commented problem file that `reportgen new` writes."""

import json
import tomllib
from collections.abc import Iterator
from typing import Any

from reportgen.calc import Text, UserText
from reportgen.resources import PROBLEMS
from reportgen.solvers.inputs import Measure, Optional, OptionalOption, Selector, fields_of
from reportgen.solvers.solver import Solver

_HEAD = """\
# Build this with `reportgen build`; `reportgen solvers {name}` lists every input and result.
solver = "{name}"
languages = ["es", "ru", "sr", "ja"]  # also "en" and "sr-Cyrl"

# Both are optional, and may be one string or one for each language.
# title = {{ es = "…", ru = "…", sr = "…", ja = "…" }}
# statement = "… where {{a_given}} quotes its value …"
"""
_TAIL = """
[pin]  # step name = value: the solution takes it instead of computing it

[expect]  # result name = value: `reportgen check` verifies it
"""


def skeleton(solver: Solver) -> str:
    is_shipped = solver.example.endswith(".toml")
    text = (PROBLEMS / solver.example).read_text("utf-8") if is_shipped else solver.example
    example, fields = tomllib.loads(text), fields_of(solver.inputs).values()
    if "step" in example:
        return text  # it brings its own method
    options = [own for own in fields if isinstance(own, Selector)]
    measures = [own for own in fields if isinstance(own, Measure)]
    lines = [_HEAD.format(name=solver.name)]
    if options:
        lines += ["[options]", *_option_lines(options, example.get("options", {})), ""]
    return "\n".join([*lines, "[given]", *_given_lines(measures, example.get("given", {})), _TAIL])


def english(text: Text | None) -> str:
    if isinstance(text, UserText):
        return dict(text.versions).get("en", text.versions[0][1])
    return text.english.replace("$", "") if text else ""


def input_rows(solver: Solver) -> list[tuple[str, str, str, str]]:
    """Each input's key, its unit or choices, its default, and its meaning."""
    rows = []
    for own in fields_of(solver.inputs).values():
        absent = "optional" if isinstance(own, Optional | OptionalOption) else "required"
        if isinstance(own, Measure):
            default = absent if own.default is None else f"{own.default:g}"
            rows.append((f"given.{own.name}", own.unit, default, english(own.label)))
        elif isinstance(own, Selector):
            rows.append(
                (
                    f"options.{own.name}",
                    ", ".join(own.choices or ["a name"]),
                    own.default or absent,
                    english(own.label),
                )
            )
    return rows


def _option_lines(options: list[Selector[Any]], values: dict[str, Any]) -> Iterator[str]:
    for own in options:
        yield f"# {english(own.label)}" + (f": {', '.join(own.choices)}" if own.choices else "")
        value = values.get(own.name, own.default)
        yield f"{own.name} = {json.dumps(value)}" if value else f'# {own.name} = "…"'


def _given_lines(measures: list[Measure[Any]], values: dict[str, Any]) -> Iterator[str]:
    for own in measures:
        if own.name in values:
            value = json.dumps(values[own.name], ensure_ascii=False)
            yield f"{own.name} = {value}  # {english(own.label)}"
        else:
            value = f"{'…' if own.default is None else format(own.default, 'g')} {own.unit}".strip()
            yield f'# {own.name} = "{value}"  # {english(own.label)}'
