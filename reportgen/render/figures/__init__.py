"""Figures as SVG, with their text kept as text in the document's own fonts."""

from reportgen.render.figures.drawing import draw

__all__ = ["draw"]
