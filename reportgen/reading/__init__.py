"""The one reader of users' files: bytes to text, text to tables and TOML, cells to quantities."""
