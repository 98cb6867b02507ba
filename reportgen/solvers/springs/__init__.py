"""Helical torsion springs: checked or sized by formula, or chosen from stock for a hinge."""
