"""File names from users' text, which never chooses a path."""

import hashlib
import re
from collections import Counter
from collections.abc import Iterable

_LONGEST = 40
_WINDOWS_DEVICE = re.compile(r"(?i)con|prn|aux|nul|com\d|lpt\d")


def file_names(texts: Iterable[str]) -> dict[str, str]:
    """A safe name for each text. Names differ even where the file system ignores case."""
    slugs = {text: re.sub(r"[\W_]+", "-", text)[:_LONGEST].strip("-") for text in texts}
    uses = Counter(slug.casefold() for slug in slugs.values())
    for text, slug in slugs.items():
        if not slug or uses[slug.casefold()] > 1 or _WINDOWS_DEVICE.fullmatch(slug):
            slugs[text] = f"{slug}-{hashlib.sha256(text.encode()).hexdigest()[:8]}".lstrip("-")
    return slugs
