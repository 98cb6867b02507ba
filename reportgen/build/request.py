"""What a build is asked for, and what it reports."""

from dataclasses import dataclass, field
from pathlib import Path

from reportgen.errors import Fault, Faults

FORMATS = ("html", "pdf")
KINDS = ("solution", "handout", "key")
ENGINES = ("weasyprint", "typst")


@dataclass(frozen=True)
class Request:
    paths: tuple[Path, ...] = ()
    out: Path = Path("output")
    languages: tuple[str, ...] = ()
    formats: tuple[str, ...] = FORMATS
    kinds: tuple[str, ...] = ("solution",)
    engine: str | None = None
    variant: str | None = None
    shard: tuple[int, int] | None = None  # (K, N), counted from 1
    jobs: int | None = None
    scheduler: str | None = None
    check: bool = False


@dataclass
class Report:
    written: list[str] = field(default_factory=list)
    removed: list[str] = field(default_factory=list)
    fresh: int = 0
    stale: dict[str, str] = field(default_factory=dict)  # what `check` found, by path
    faults: Faults = field(default_factory=Faults)
    warnings: list[Fault] = field(default_factory=list)
    notices: list[str] = field(default_factory=list)
