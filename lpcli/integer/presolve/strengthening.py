"""Smaller coefficients that keep the integer points, and bring the relaxation closer to them."""

from lpcli.integer.presolve.editable import EditableModel


def strengthen_row(work: EditableModel, i: int) -> None:
    """Where one step of an integer variable makes a row idle, a smaller coefficient does too.

    With x at most 40 for other reasons, `x ≤ 1000000 y` becomes `x ≤ 40 y`.
    """
    terms, (lower, upper) = work.rows[i], work.limits[i]
    if (lower is None) == (upper is None) or not any(work.integer[j] for j in terms):
        return
    sign, limit = (1, upper) if lower is None else (-1, lower)
    worst = {j: work.extreme(j, (a > 0) == (sign > 0)) for j, a in terms.items()}
    if None in worst.values():
        return
    excess = sign * (sum(a * worst[j] for j, a in terms.items()) - limit)
    if not 0 < excess < max(map(abs, terms.values())):
        return
    # A tiny coefficient would do the engine more harm than good.
    continuous = sum(abs(a * worst[j]) for j, a in terms.items() if not work.integer[j])
    least = max(excess, (continuous + min(map(abs, terms.values()))) / 1000)
    for j, a in terms.items():
        if work.integer[j] and least < abs(a):
            terms[j] = least if a > 0 else -least
            limit += (terms[j] - a) * worst[j]
    work.limits[i] = [None, limit] if sign > 0 else [limit, None]
