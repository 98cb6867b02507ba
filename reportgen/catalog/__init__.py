"""Load, validate and look up the data in `catalogs/`."""

from reportgen.catalog.loading import Catalog, catalog_names, load_catalog
from reportgen.catalog.lookup import Entry, read, read_grid, read_row
from reportgen.catalog.table import Row, Table

__all__ = [
    "Catalog",
    "Entry",
    "Row",
    "Table",
    "catalog_names",
    "load_catalog",
    "read",
    "read_grid",
    "read_row",
]
