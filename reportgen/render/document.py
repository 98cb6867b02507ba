"""A prepared document: all words chosen, all numbers formatted. Templates only lay it out."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property, lru_cache
from typing import ClassVar, Literal

from reportgen.render.maths import lines
from reportgen.render.maths.boxes import Atom, Box
from reportgen.render.maths.mathml import mathml
from reportgen.render.maths.runs import Run, plain_text, runs
from reportgen.render.svg import Bounds, Graphic, graphic, lettering

# The templates' page: A4 with 11 pt type on a 165 mm measure.
BODY_SIZE = 11
TEXT_WIDTH = 165 / 25.4 * 72
LANDSCAPE_WIDTH = 252 / 25.4 * 72
EQUATION_WIDTH = TEXT_WIDTH / BODY_SIZE - 3.2  # in em, clear of the equation's number
_PHONE_WIDTH = 17


@dataclass(frozen=True)
class Maths:
    kind: ClassVar = "maths"
    box: Box

    @cached_property
    def runs(self) -> list[Run]:
        return runs(self.box)

    @property
    def is_one_word(self) -> bool:
        return isinstance(self.box, Atom)

    @property
    def unbreakable(self) -> bool:
        return sum(len(run.text) for run in self.runs) < 36


@dataclass(frozen=True)
class Link:
    kind: ClassVar = "link"
    text: str
    anchor: str


@dataclass(frozen=True)
class Strong:
    kind: ClassVar = "strong"
    text: str


Span = str | Maths | Link | Strong
Inline = Sequence[Span]


def plain(inline: Inline) -> str:
    return "".join(
        span
        if isinstance(span, str)
        else plain_text(span.box)
        if isinstance(span, Maths)
        else span.text
        for span in inline
    )


@dataclass(frozen=True)
class Equation:
    box: Box
    number: str = ""
    anchor: str = ""

    @property
    def text(self) -> str:
        return plain_text(self.box)

    @property
    def mathml(self) -> list[list[str]]:
        """For each side, the `<math>` elements between which a browser may break the line."""
        return [
            [mathml(piece) for piece in lines.pieces(side, _PHONE_WIDTH, EQUATION_WIDTH)]
            for side in lines.sides(self.box)
        ]

    @cached_property
    def graphics(self) -> list[Graphic]:
        """The formula set for the page; in several parts only if it is very long."""
        return _set_for_the_page(self.box)


@lru_cache(maxsize=256)  # languages with one decimal mark share most of their formulas
def _set_for_the_page(box: Box) -> list[Graphic]:
    broken = lines.broken(box, EQUATION_WIDTH)
    blocks = [lines.in_one_block(broken[n : n + 8]) for n in range(0, len(broken), 8)]
    width = max(block.width for block in blocks) * BODY_SIZE
    return [
        graphic(
            [lettering(block, (0, 0), BODY_SIZE)],
            Bounds(-2, -block.ascent * BODY_SIZE - 1, width + 2, block.descent * BODY_SIZE + 1),
            EQUATION_WIDTH * BODY_SIZE + 4,
        )
        for block in blocks
    ]


@dataclass(frozen=True)
class Title:
    """The head of a document, or its title page."""

    kind: ClassVar = "title"
    text: str
    subtitle: str = ""
    institution: Sequence[str] = ()
    logo: Graphic | None = None
    facts: Sequence[tuple[str, str]] = ()  # such as ("Group", "M-21"); "" leaves a line to fill
    whole_page: bool = False


@dataclass(frozen=True)
class Heading:
    kind: ClassVar = "heading"
    text: str
    anchor: str
    number: str = ""
    level: int = 1  # 0 is a problem within a booklet


@dataclass(frozen=True)
class Paragraph:
    kind: ClassVar = "paragraph"
    text: Inline
    style: Literal["body", "lead", "note"] = "body"  # a lead stays with what follows


@dataclass(frozen=True)
class Working:
    """A sentence with its formulas; never parted."""

    kind: ClassVar = "working"
    lead: Inline
    equations: Sequence[Equation]
    notes: Sequence[Inline] = ()
    pin: Inline = ()


@dataclass(frozen=True)
class Verdict:
    kind: ClassVar = "verdict"
    lead: Inline
    comparison: Inline
    verdict: Inline
    passed: bool


@dataclass(frozen=True)
class TableCell:
    text: Inline
    align: Literal["left", "center", "right"] = "left"
    marked: bool = False


@dataclass(frozen=True)
class Table:
    kind: ClassVar = "table"
    head: Sequence[TableCell]
    rows: Sequence[Sequence[TableCell]]
    caption: Inline = ()
    anchor: str = ""
    over: Inline = ()  # spans all the columns but the first
    notes: Sequence[Inline] = ()
    font_size: float = 9.5
    leads_on: bool = False  # it stays on the page of what follows

    @property
    def may_split(self) -> bool:
        return len(self.rows) > 28


@dataclass(frozen=True)
class Figure:
    kind: ClassVar = "figure"
    graphic: Graphic
    caption: Inline = ()
    anchor: str = ""


@dataclass(frozen=True)
class Item:
    """An entry of a numbered list: a source, or a question with room for the answer."""

    kind: ClassVar = "item"
    label: str
    text: Inline
    anchor: str = ""
    aside: str = ""
    room: float = 0  # mm
    answer: tuple[Inline, Inline] | None = None  # what stands before and after the blank


@dataclass(frozen=True)
class Contents:
    kind: ClassVar = "contents"
    title: str
    entries: Sequence[Heading]


@dataclass(frozen=True)
class PageBreak:
    kind: ClassVar = "page_break"


@dataclass(frozen=True)
class Columns:
    """The same passage in two languages, side by side."""

    kind: ClassVar = "columns"
    columns: Sequence[tuple[str, Sequence["Block"]]]


Block = (
    Title
    | Heading
    | Paragraph
    | Working
    | Verdict
    | Table
    | Figure
    | Item
    | Contents
    | PageBreak
    | Columns
)


@dataclass(frozen=True)
class Document:
    language: str
    title: str
    subject: str  # what kind of document it is, and for which variant
    blocks: Sequence[Block]
    author: str = ""
    landscape: bool = False
