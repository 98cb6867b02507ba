"""The choice of the next stock size."""

from collections.abc import Sequence

from reportgen.calc import Candidate, Term, _, holds, number


def next_size(sizes: Sequence[float], least: Term) -> list[Candidate]:
    """The smallest size that is enough, between its neighbours. Sizes are in `least`'s unit."""
    sizes = sorted(set(sizes))
    enough = (n for n, size in enumerate(sizes) if holds(number(size, least.unit) >= least))
    best = next(enough, len(sizes))
    reasons = {best - 1: _("too small"), best: None, best + 1: _("larger than needed")}
    return [
        Candidate(f"{size:g}", [size], reasons[n], value=size)
        for n, size in enumerate(sizes)
        if n in reasons
    ]
