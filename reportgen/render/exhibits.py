"""Captioned figures and tables."""

from collections.abc import Sequence
from dataclasses import replace

from reportgen.calc import Cell, Grid, Text, _, in_context
from reportgen.calc.figures import Image, Picture
from reportgen.render.document import TEXT_WIDTH, Figure, Inline, Link, Strong, Table
from reportgen.render.figures import draw
from reportgen.render.svg import Graphic
from reportgen.render.tables import prepare_table
from reportgen.render.wording import Wording, joined

_TALLEST_IMAGE = 480  # points


def figure_block(picture: Picture, caption: Cell, link: Link | None, say: Wording) -> Figure:
    label = _("Figure {number}.", number=link.text) if link else None
    graphic = sized(picture) if isinstance(picture, Image) else draw(picture, say)
    return Figure(graphic, _caption(label, caption, say), link.anchor if link else "")


def table_block(
    grid: Grid,
    caption: Cell,
    link: Link | None,
    say: Wording,
    *,
    source: Text | None = None,
    notes: Sequence[Text] = (),
    width: float = TEXT_WIDTH,
) -> Table:
    label = _("Table {number}.", number=link.text) if link else None
    credit = [in_context("under a table", "Source: {source}", source=source)] if source else []
    return replace(
        prepare_table(grid, say, width),
        caption=_caption(label, caption, say),
        anchor=link.anchor if link else "",
        notes=[say(note) for note in (*credit, *notes)],
    )


def sized(image: Image, tallest: float = _TALLEST_IMAGE) -> Graphic:
    width = min(image.width / 25.4 * 72, tallest * image.aspect)
    return Graphic(
        image.data, round(width, 2), round(width / image.aspect, 2), image.media_type, drawn=False
    )


def _caption(label: Text | None, caption: Cell, say: Wording) -> Inline:
    return joined([[Strong(say.text(label))] if label else [], say(caption)], " ")
