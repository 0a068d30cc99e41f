"""A model as a list of inequalities: each limit of a row or of a variable is one."""

from collections.abc import Iterator
from fractions import Fraction

from lpcli.core.findings import Member
from lpcli.model import ONE, Model, Terms


def members_of(model: Model) -> Iterator[Member]:
    source = model.source
    for i, row in enumerate(model.rows):
        line = (source.row_lines or {}).get(row.name)
        if row.lower is not None:
            yield Member("row", i, "lower", line)
        if row.upper is not None:
            yield Member("row", i, "upper", line)
    for j, x in enumerate(model.variables):
        if x.lower is not None:
            yield Member("bound", j, "lower", (source.lower_lines or {}).get(x.name))
        if x.upper is not None:
            yield Member("bound", j, "upper", (source.upper_lines or {}).get(x.name))


def inequality(model: Model, member: Member) -> tuple[Terms, Fraction]:
    """The member as `terms ≤ limit`."""
    terms = model.rows[member.position].terms if member.kind == "row" else {member.position: ONE}
    limit = member.limit(model)
    if member.side == "upper":
        return terms, limit
    return {j: -a for j, a in terms.items()}, -limit
