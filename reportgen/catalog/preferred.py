"""The preferred numbers of ISO 3, for sizes that have no stock list."""

import math
from decimal import Decimal

from reportgen.calc import Text, _

_R40 = """
1.00 1.06 1.12 1.18 1.25 1.32 1.40 1.50 1.60 1.70 1.80 1.90 2.00 2.12 2.24 2.36 2.50 2.65 2.80 3.00
3.15 3.35 3.55 3.75 4.00 4.25 4.50 4.75 5.00 5.30 5.60 6.00 6.30 6.70 7.10 7.50 8.00 8.50 9.00 9.50
"""
SERIES = {"R5": 8, "R10": 4, "R20": 2, "R40": 1}  # every so many numbers of R40


def preferred_numbers(series: str, low: float, high: float) -> list[float]:
    decades = range(math.floor(math.log10(low)), math.ceil(math.log10(high)) + 1)
    numbers = (
        float(Decimal(n).scaleb(power))
        for power in decades
        for n in _R40.split()[:: SERIES[series]]
    )
    return [number for number in numbers if low <= number <= high]


def series_source(series: str) -> Text:
    return _("Preferred numbers {series} of ISO 3, not a stock list", series=series)
