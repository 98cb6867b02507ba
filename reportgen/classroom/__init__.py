"""Variants, rosters, handouts, answer keys, marking and Moodle."""
