"""Where the files that ship with reportgen are, in a wheel and in a checkout."""

from pathlib import Path

PACKAGE = Path(__file__).parent
_DATA = PACKAGE / "data" if (PACKAGE / "data").is_dir() else PACKAGE.parent

CATALOGS = _DATA / "catalogs"
PROBLEMS = _DATA / "problems"
TEMPLATES = _DATA / "templates"
FONTS = PACKAGE / "fonts"
LOCALES = PACKAGE / "i18n" / "locales"

# Folders beside a user's problems that add to, or replace, what ships.
OVERRIDE_FOLDERS = ("catalogs", "templates", "locales")
