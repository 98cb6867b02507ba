"""Worked engineering solutions from TOML problems. The public API is `reportgen.api`."""

__version__ = "1.0.0"
