"""A document in the format, and by the engine, that is asked for."""

from collections.abc import Mapping

from reportgen.errors import InputError
from reportgen.render import html, typst, weasy
from reportgen.render.document import Document


def rendered(document: Document, suffix: str, engine: str, files: Mapping[str, bytes]) -> bytes:
    if suffix == "html":
        return html.render_html(document, files)
    return (typst.render_pdf if engine == "typst" else weasy.render_pdf)(document, files)


def choose_engine(asked: str | None, notices: list[str]) -> str:
    if asked == "typst":
        return asked
    if weasy.has_pango():
        if not weasy.has_fast_subsetting():
            notices.append("Hint: PDFs build faster with libharfbuzz-subset0 installed.")
        return "weasyprint"
    if asked:
        raise InputError(
            "WeasyPrint needs Pango, which is not installed.", "Install it, or use --engine typst."
        )
    notices.append("Pango is not installed, so the PDFs are made by Typst.")
    return "typst"
