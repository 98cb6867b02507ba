"""Bytes to text. A legacy code page is accepted only when exactly one reading makes sense.

Statistical detectors guess on a roster of ten names, and a wrong guess misspells a student.
So each code page is tested against the alphabets that are written in it.
"""

import codecs
import re
import unicodedata
from collections.abc import Callable
from contextlib import suppress

from reportgen.errors import InputError

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_SYMBOLS = set("°·²³¹×÷µ«»—–№…“”„‘’±¿¡ºª€§•½¼¾Ø\xa0\xad")
_RUSSIAN = set("абвгдеёжзийклмнопрстуфхцчшщъыьэюя")
_SERBIAN_CYRILLIC = set("абвгдђежзијклљмнњопрстћуфхцчџш")
_SERBIAN_LATIN = set("čćđšž")
_SHARED_LATIN = set("áéíóúüöäëâîôçýßšž")  # the same bytes in cp1250 and cp1252
_WORD = re.compile(r"[^\W\d_²³¹µºª½¼¾Ø]+")
_CONTROL = re.compile(r"[\x00-\x08\x0e-\x19\x1b-\x1f]")


def decode(data: bytes, encoding: str | None = None, setting: str = "") -> str:
    """The text, with composed accents and plain newlines. `setting` names a code page."""
    remedy = "Save the file as UTF-8" + (f", or {setting}." if setting else ".")
    marked = next((name for mark, name in _MARKS if data.startswith(mark)), _unmarked_utf16(data))
    if marked:
        text = _decode_as(data, marked, remedy)
    else:
        # Valid UTF-8 wins over a setting: the setting may be left from before a re-save.
        try:
            text = data.decode("utf-8")
        except UnicodeDecodeError:
            text = _decode_as(data, encoding, remedy) if encoding else _guess(data, remedy)
    if _CONTROL.search(text):
        raise InputError("This is not a text file.", "Save it as plain text in UTF-8.")
    text = text.replace("\r\n", "\n").replace("\r", "\n").replace("\ufeff", "").rstrip("\x1a")
    return unicodedata.normalize("NFC", text)


def _decode_as(data: bytes, encoding: str, remedy: str) -> str:
    try:
        is_shift_jis = codecs.lookup(encoding).name == "shift_jis"
        return data.decode("cp932" if is_shift_jis else encoding)  # as Windows writes it
    except UnicodeDecodeError as error:
        line = data.count(b"\n", 0, error.start) + 1
        raise InputError(f"This is not {encoding} text.", remedy, place=f"line {line}") from None
    except (LookupError, ValueError):
        raise InputError(
            f'There is no encoding "{encoding}".', "Use cp1250, cp1251, cp1252 or shift_jis."
        ) from None


def _unmarked_utf16(data: bytes) -> str | None:
    even, odd = data[:2000:2].count(0), data[1:2000:2].count(0)
    if max(even, odd) < max(2, min(len(data), 2000) // 10):
        return None
    return "utf-16-le" if odd > even else "utf-16-be"


def _guess(data: bytes, remedy: str) -> str:
    readings = {}
    for encoding in _PLAUSIBLE:
        with suppress(UnicodeDecodeError):
            readings[encoding] = data.decode(encoding)
    plausible = {name: text for name, text in readings.items() if _PLAUSIBLE[name](text)}
    if len(set(plausible.values())) == 1:
        return next(iter(plausible.values()))
    index = next(n for n, line in enumerate(data.split(b"\n")) if not line.isascii())
    samples = ", ".join(
        f'"{_first_foreign_word(text)}" in {name}' for name, text in (plausible or readings).items()
    )
    raise InputError(
        "The file is not UTF-8, and its encoding cannot be told"
        + (f": it reads {samples}." if samples else "."),
        remedy,
        place=f"line {index + 1}",
    )


def _first_foreign_word(text: str) -> str:
    return next(word for word in re.split(r"[ \t\n,;\"]", text) if not word.isascii())[:30]


def _foreign_letters(text: str) -> set[str]:
    return {char.lower() for char in set(text) - _SYMBOLS if not char.isascii()}


def _foreign_words(text: str) -> list[str]:
    return [word for word in _WORD.findall(text) if not word.isascii()]


def _has_stray_punctuation(text: str) -> bool:
    return bool(re.search(r"[^\W\d][“”„‘•«»¿¡§€]+[^\W\d]|[“”„‘’•–—…]{3}|[•‘][^\s\"]", text))


def _is_cyrillic(text: str) -> bool:
    words = _foreign_words(text)
    unmixed = [word for word in words if not re.search("[A-Za-z]", word)]
    return (
        _foreign_letters(text) <= _RUSSIAN | _SERBIAN_CYRILLIC
        and 0 < 0.8 * len(words) <= len(unmixed)
        and not _has_stray_punctuation(text)
    )


def _is_latin(text: str, alphabet: set[str]) -> bool:
    """Accents are sparse in these languages: a word made of them is Cyrillic misread."""
    return (
        _foreign_letters(text) <= alphabet | _SHARED_LATIN
        and not any(re.search(r"[^ -~]{4}|^[^ -~]{2,}$", word) for word in _foreign_words(text))
        and not _has_stray_punctuation(text)
    )


def _is_spanish(text: str) -> bool:
    # The byte of ñ is the Polish ń, which never stands before a vowel.
    return _is_latin(text, {"ñ"}) and not re.search("ñ(?![aeiouáéíóú])", text.lower())


def _is_serbian(text: str) -> bool:
    # The bytes of č and ć are the western è and æ, so one of them alone proves nothing.
    letters = _foreign_letters(text) & _SERBIAN_LATIN
    is_marked = len(letters) > 1 or re.search(r"ić\b|đ|ič[a-z]*[aeiu]\b", text.lower())
    return _is_latin(text, _SERBIAN_LATIN) and bool(is_marked)


def _is_japanese(text: str) -> bool:
    foreign = [char for char in text if not char.isascii()]
    # Other code pages mostly turn into half-width kana and rare kanji.
    common = [char for char in foreign if b"\x81" <= char.encode("cp932")[:1] <= b"\x98"]
    stands_apart = re.search(r"[^\0-~]{2}|(?<![A-Za-z])[^\0-~](?![A-Za-z])", text)
    return len(common) >= 0.6 * len(foreign) and bool(stands_apart)


_PLAUSIBLE: dict[str, Callable[[str], bool]] = {
    "cp1251": _is_cyrillic,
    "cp1250": _is_serbian,
    "cp1252": _is_spanish,
    "cp932": _is_japanese,
}
