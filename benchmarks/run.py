"""Measure reportgen beside its peer, and print the table of docs/performance.md. Linux only."""

import argparse
import os
import shutil
import statistics
import subprocess
import sys
import time
from collections.abc import Callable
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import NamedTuple

HERE = Path(__file__).parent
PROBLEMS = HERE.parent / "problems"
REPORTGEN = str(Path(sys.executable).with_name("reportgen"))
LANGUAGES = ["es", "ru", "sr", "ja"]
JOBS = 2


class Run(NamedTuple):
    seconds: float
    megabytes: float  # of the largest process
    output: str


def timed(*command: object) -> Run:
    start = time.perf_counter()
    process = subprocess.Popen([*map(str, command)], stdout=subprocess.PIPE, text=True)
    output = process.stdout.read()
    _pid, status, usage = os.wait4(process.pid, 0)
    if status:
        sys.exit(f"{command} failed")
    return Run(time.perf_counter() - start, usage.ru_maxrss / 1024, output)


def interleaved(rounds: int, **runs: Callable[[], Run]) -> dict[str, Run]:
    """The median of each. Taking turns spreads the machine's changing load over all of them."""
    results = [{name: run() for name, run in runs.items()} for _round in range(rounds)]
    return {name: statistics.median_low(each[name] for each in results) for name in runs}


def girder(folder: Path, copies: int = 1) -> Path:
    """The crane girder; each further copy of its 25 rows has other stresses and cracks."""
    folder.mkdir()
    head, *rows = (PROBLEMS / "crane-girder-variants.tsv").read_text("utf-8").splitlines()
    lines = [head]
    for copy in range(copies):
        for row in rows:
            cells = row.split("\t")
            cells[0], cells[7] = str(len(lines)), str(int(cells[7]) - copy)
            cells[2] += f"{copy:02}" if copy else ""
            lines.append("\t".join(cells))
    (folder / "crane-girder-variants.tsv").write_text("\n".join(lines), "utf-8")
    return Path(shutil.copy(PROBLEMS / "crane-girder.toml", folder))


def build(problem: Path, engine: str = "typst", jobs: int = JOBS, cold: bool = True) -> Run:
    out = problem.parent / engine
    if cold:
        shutil.rmtree(out, ignore_errors=True)
    options = ["--variant", "all", "--format", "pdf", "--engine", engine, "--jobs", jobs]
    return timed(REPORTGEN, "build", problem, "--out", out, *options)


def main(work: Path, rounds: int) -> None:
    problem, large, ready = girder(work / "small"), girder(work / "large", 10), work / "peer"
    ready.mkdir()
    # In a process of its own: a child's peak memory starts from its parent's.
    formulas = timed(
        sys.executable, HERE / "peer_documents.py", problem, ready, *LANGUAGES
    ).output.strip()
    cold = interleaved(
        rounds,
        peer=lambda: timed(sys.executable, HERE / "peer.py", ready, JOBS, "handcalcs"),
        xelatex=lambda: timed(sys.executable, HERE / "peer.py", ready, JOBS, "tex"),
        weasyprint=lambda: build(problem, "weasyprint"),
        one_job=lambda: build(problem, jobs=1),
        typst=lambda: build(problem),
        thousand=lambda: build(large),
    )
    quick = interleaved(
        21,
        unchanged=lambda: build(problem, cold=False),
        help=lambda: timed(REPORTGEN, "--help"),
        click=lambda: timed(sys.executable, "-c", "import click"),
    )
    table = problem.with_name("crane-girder-variants.tsv")
    table.write_text(table.read_text("utf-8").replace("\t181\t", "\t180\t"), "utf-8")
    runs = cold | quick | {"one_row": build(problem, cold=False)}

    def ratio(first: str, second: str) -> float:
        return runs[first].seconds / runs[second].seconds

    print(f"{formulas} formulas a document; {JOBS} jobs; median of {rounds}\n")
    print("| run | seconds | peak MB |\n|---|---|---|")
    for name, run in runs.items():
        print(f"| {name} | {run.seconds:.3g} | {run.megabytes:.0f} |")
    growth = runs["thousand"].megabytes / runs["typst"].megabytes
    print(f"""
| measure | target | reached |
|---|---|---|
| Typst engine against the peer | ≥ 10 | {ratio("peer", "typst"):.1f} |
| WeasyPrint engine against the peer | ≥ 1.5 | {ratio("peer", "weasyprint"):.2f} |
| rebuild with nothing changed | ≤ 3 % | {100 * ratio("unchanged", "typst"):.1f} % |
| one variant's row edited | 4 written | {runs["one_row"].output.rpartition(": ")[2].strip()} |
| two jobs against one | ≥ 1.7 | {ratio("one_job", "typst"):.2f} |
| 1,000 documents against 100, time | ≤ 10.5 | {ratio("thousand", "typst"):.1f} |
| 1,000 documents against 100, memory | ≤ 1.3 | {growth:.2f} |
| `reportgen --help` against `import click` | ≤ 3 | {ratio("help", "click"):.2f} |""")


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--rounds", type=int, default=3)
    if not shutil.which("xelatex"):
        sys.exit("The peer needs XeLaTeX; see docs/performance.md.")
    with TemporaryDirectory() as folder:
        main(Path(folder), parser.parse_args().rounds)
