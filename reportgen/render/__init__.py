"""From a Solution to a prepared Document, and from there to HTML, PDF and the terminal."""
