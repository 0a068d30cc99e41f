"""The rules that remove rows and variables, applied to whatever has changed until none fits."""

from gmpy2 import mpq

from lpcli.integer.divisibility import NoIntegerPoint
from lpcli.integer.presolve.editable import NO_POINT, EditableModel, Mpq, Rewritten
from lpcli.integer.presolve.strengthening import strengthen_row
from lpcli.integer.propagation import Propagator
from lpcli.model import Model

MOST_ROUNDS = 30
LEAST_PIVOT = mpq(1, 1000)  # of the largest entry in its row, for the sake of floating point
MOST_FILL = 4  # non-zeros that the elimination of a free variable may add


def reduced_model(model: Model, propagator: Propagator) -> Rewritten:
    """`model` is tightened, and `propagator` stands at its root."""
    work = EditableModel(model, propagator)
    for _ in range(MOST_ROUNDS):
        rows, work.changed_rows = sorted(work.changed_rows), set()
        for i in rows:
            if i in work.rows:
                simplify_row(work, i)
            if i in work.rows:
                strengthen_row(work, i)
        columns, work.changed_columns = sorted(work.changed_columns), set()
        for j in columns:
            if j in work.columns and not fix_column(work, j) and not eliminate_column(work, j):
                mark_if_integer(work, j)
    return work.rewritten()


def simplify_row(work: EditableModel, i: int) -> None:
    """Drop a limit that always holds. A row of one variable, or at an extreme, becomes bounds."""
    terms, (lower, upper) = work.rows[i], work.limits[i]
    if len(terms) == 1:
        [(j, a)] = terms.items()
        work.narrow(j, *_scaled([lower, upper], 1 / a))
        work.set_limits(i, None, None)
        return
    least, most = _activity(work, i)
    if _is_above(least, upper) or _is_above(lower, most):
        raise NoIntegerPoint(NO_POINT)
    for side, (extreme, limit) in enumerate(((least, upper), (most, lower))):
        if limit is not None and extreme == limit:
            for j, a in terms.items():
                value = work.bounds[j][side if a > 0 else 1 - side]
                work.narrow(j, value, value)
            work.set_limits(i, None, None)
            return
    lower_holds = lower is None or (least is not None and least >= lower)
    upper_holds = upper is None or (most is not None and most <= upper)
    limits = [None if lower_holds else lower, None if upper_holds else upper]
    if limits != work.limits[i] or limits == [None, None]:
        work.set_limits(i, *limits)


def fix_column(work: EditableModel, j: int) -> bool:
    """Remove a variable that is fixed, or that no row keeps from its cheaper bound."""
    cost, bounds = work.costs.get(j, 0), work.bounds[j]
    for side, is_no_dearer in enumerate((cost >= 0, cost <= 0)):
        if bounds[side] is None:
            continue
        # Moving to its lower bound threatens the lower limit of a row where it is positive.
        is_unlocked = is_no_dearer and all(
            work.limits[i][side if work.rows[i][j] > 0 else 1 - side] is None
            for i in work.columns[j]
        )
        if is_unlocked or bounds[0] == bounds[1]:
            work.substitute(j, {}, bounds[side])
            return True
    return False


def eliminate_column(work: EditableModel, j: int) -> bool:
    """Solve an equation for a variable, if the model gets no larger. Its bounds take the row."""
    column = work.columns[j]
    equations = (i for i in column if _is_equation(work, i))
    for i in sorted(equations, key=lambda i: (len(work.rows[i]), i)):
        terms, rhs = work.rows[i], work.limits[i][0]
        fill = (len(column) - 1) * (len(terms) - 2) - len(terms)
        is_small = len(column) == 1 or len(terms) == 2
        if not is_small and (fill > MOST_FILL or not _implies_bounds(work, i, j)):
            continue
        if abs(terms[j]) < LEAST_PIVOT * max(map(abs, terms.values())):
            continue
        if work.integer[j] and not _keeps_whole(work, i, j):
            continue
        pivot = terms.pop(j)
        column.remove(i)
        others = {k: -a / pivot for k, a in terms.items()}
        lower, upper = (b if b is None else rhs + b for b in _scaled(work.bounds[j], -pivot))
        work.set_limits(i, lower, upper)
        work.changed_rows.add(i)
        work.substitute(j, others, rhs / pivot)
        return True
    return False


def mark_if_integer(work: EditableModel, j: int) -> None:
    """A continuous variable that only whole numbers can stop is whole at some optimum."""
    if work.integer[j] or any(b is not None and b.denominator > 1 for b in work.bounds[j]):
        return
    if all(_keeps_whole(work, i, j) for i in work.columns[j]):
        work.integer[j] = True


def _is_equation(work: EditableModel, i: int) -> bool:
    lower, upper = work.limits[i]
    return lower is not None and lower == upper


def _keeps_whole(work: EditableModel, i: int, j: int) -> bool:
    """Whether variable j is whole at every integer point that has row i at a limit."""
    terms = work.rows[i]
    if not all(work.integer[k] or k == j for k in terms):
        return False
    numbers = (*terms.values(), *filter(None, work.limits[i]))
    return all((a / terms[j]).denominator == 1 for a in numbers)


def _implies_bounds(work: EditableModel, i: int, j: int) -> bool:
    """Whether equation i keeps variable j within its bounds."""
    if work.bounds[j] == [None, None]:
        return True
    rest = [b if b is None else b - work.limits[i][0] for b in _activity(work, i, without=j)]
    least, most = _scaled(rest, -1 / work.rows[i][j])
    lower, upper = work.bounds[j]
    keeps_lower = lower is None or (least is not None and least >= lower)
    return keeps_lower and (upper is None or (most is not None and most <= upper))


def _activity(work: EditableModel, i: int, without: int = -1) -> tuple[Mpq | None, Mpq | None]:
    """The least and the most that the row's terms can add up to. None is no limit."""
    least = most = mpq(0)
    for j, a in work.rows[i].items():
        if j != without:
            low, high = work.bounds[j] if a > 0 else reversed(work.bounds[j])
            least = None if least is None or low is None else least + a * low
            most = None if most is None or high is None else most + a * high
            if least is None and most is None:
                break
    return least, most


def _scaled(interval: list[Mpq | None], factor: Mpq) -> list[Mpq | None]:
    ends = [end if end is None else end * factor for end in interval]
    return ends if factor > 0 else ends[::-1]


def _is_above(a: Mpq | None, b: Mpq | None) -> bool:
    return a is not None and b is not None and a > b
