"""Messages, numbers, units and plurals for each language."""

from reportgen.i18n.language import DEFAULT_LANGUAGES, Language, known_language, load_language

__all__ = ["DEFAULT_LANGUAGES", "Language", "known_language", "load_language"]
