"""A user's own images. Each is checked, since its bytes go into pages that others open."""

import io
import re
from xml.etree import ElementTree

from reportgen.calc.figures import Image
from reportgen.errors import InputError
from reportgen.reading.folder import Folder

_RASTER_TYPES = {"PNG": "image/png", "JPEG": "image/jpeg", "MPO": "image/jpeg"}
_MOST_PIXELS = 50_000_000
_REACHES_OUT = re.compile(r"url\(\s*(?!['\"]?(#|data:))|@import", re.IGNORECASE)


def load_image(folder: Folder, name: str, width: float) -> Image:
    data = folder.read(name)
    if name.lower().endswith(".svg"):
        return Image(data, "image/svg+xml", _svg_aspect(name, data), width)
    from PIL import Image as Raster
    from PIL import ImageOps

    try:
        with Raster.open(io.BytesIO(data), formats=("PNG", "JPEG")) as raster:
            if raster.width * raster.height > _MOST_PIXELS:
                raise InputError(f'"{name}" has over {_MOST_PIXELS:,} pixels.', "Scale it down.")
            upright = ImageOps.exif_transpose(raster)
            return Image(
                data, _RASTER_TYPES[raster.format or ""], upright.width / upright.height, width
            )
    except (OSError, SyntaxError, ValueError, Raster.DecompressionBombError):
        raise InputError(f'"{name}" is not a readable image.', "Use PNG, JPEG or SVG.") from None


def _svg_aspect(name: str, data: bytes) -> float:
    try:
        root = ElementTree.fromstring(data)
        box = re.split(r"[\s,]+", root.get("viewBox", "").strip())[2:]
        sizes = box or [re.sub("[a-z]+$", "", root.get(side, "")) for side in ("width", "height")]
        width, height = map(float, sizes)
        if not 1e-3 < width / height < 1e3:
            raise ValueError
    except (ElementTree.ParseError, ValueError, ZeroDivisionError, LookupError):
        raise InputError(f'"{name}" is not an SVG with a size.', "Export it again.") from None
    for element in root.iter():
        links = (value for key, value in element.attrib.items() if key.endswith("href"))
        styles = " ".join([element.text or "", *element.attrib.values()])
        is_linked = any(not re.match(r"#|data:image/(png|jpe?g)", link) for link in links)
        if is_linked or _REACHES_OUT.search(styles) or element.tag.endswith("script"):
            raise InputError(
                f'"{name}" holds a script or refers to other files.',
                "Export it with everything embedded, or as PNG.",
            )
    return width / height
