"""`lpsolve geometry`: a region as its vertices, extreme rays and lines."""

from collections.abc import Iterator, Sequence

from lpcli.core.findings import Member
from lpcli.core.findings.geometry import Corner, Direction, Region
from lpcli.core.wording import counted, joined
from lpcli.model import Model
from lpcli.report.blocks import Block, Cell, Heading, Paragraph, Span, Table, Text
from lpcli.report.notation import OPTIMUM, number, number_cell, vector, with_decimal

WIDEST_ACTIVE = 36  # characters; longer lists of active constraints are left to --json


def region_blocks(region: Region) -> Iterator[Block]:
    if not region.corners:
        text = ": it has no vertices, rays or lines. To see why, solve it with "
        yield Paragraph([Span("The region is empty", "bad"), text, Span("--conflict", "code"), "."])
        return
    names = f"({', '.join(x.name for x in region.model.variables)})"
    yield Paragraph(_shape(region))
    yield Heading("Points" if region.lines else "Vertices")
    yield _corners(region, names)
    if region.rays:
        yield Heading("Rays" if region.lines else "Extreme rays")
        yield _directions(names, region.rays, list(map(region.improves, region.rays)))
    if region.lines:
        yield Heading("Lines")
        yield _directions(names, region.lines, [bool(line.rate) for line in region.lines])
    yield Paragraph(_verdict(region))


def _shape(region: Region) -> str:
    corners, rays, lines = len(region.corners), len(region.rays), len(region.lines)
    if lines:
        parts = [f"the convex hull of {counted(corners, 'point')}"]
        parts += [f"the cone of {counted(rays, 'ray')}"] * bool(rays) + [counted(lines, "line")]
        return f"The region holds a line, so it has no vertices. It is the sum of {joined(parts)}."
    hull = f"the convex hull of {counted(corners, 'vertex', 'vertices')}"
    if rays:
        return f"The region is open: it is {hull} plus the cone of {counted(rays, 'extreme ray')}."
    return (
        "The region is a single point." if corners == 1 else f"The region is bounded: it is {hull}."
    )


def _corners(region: Region, names: str) -> Table:
    model, corners = region.model, region.corners
    active = [", ".join(_name(model, member) for member in corner.active) for corner in corners]
    fits = 0 < max(map(len, active)) <= WIDEST_ACTIVE
    rows: list[list[Text | Cell]] = [
        [vector(corner.point), number_cell(corner.objective), *[text] * fits, _tags(region, corner)]
        for corner, text in zip(corners, active, strict=True)
    ]
    return Table([names, "objective", *["active"] * fits, ""], rows, "lr" + "l" * (fits + 1))


def _name(model: Model, member: Member) -> str:
    name = member.item(model).name
    return name if member.kind == "row" else f"{name} = {number(member.limit(model))}"


def _tags(region: Region, corner: Corner) -> Text:
    tags: list[str | Span] = ["degenerate"] * corner.degenerate
    if corner.objective == region.corners[0].objective and region.status == "optimal":
        return [Span("optimal", "good"), ", " * corner.degenerate, *tags]
    return tags


def _directions(names: str, directions: Sequence[Direction], improving: Sequence[bool]) -> Table:
    rows: list[list[Text | Cell]] = [
        [vector(d.direction), number_cell(d.rate), Span("improves" * improves, "bad")]
        for d, improves in zip(directions, improving, strict=True)
    ]
    return Table([names, "objective per unit", ""], rows, "lrl")


def _verdict(region: Region) -> Text:
    best = OPTIMUM[region.model.sense]
    if region.status == "unbounded":
        kind = "ray" if any(map(region.improves, region.rays)) else "line"
        text = f": a {kind} improves the objective, so it has no {best}."
        return [Span("Unbounded", "bad"), text]
    value = Span(with_decimal(region.corners[0].objective), "strong")
    reason = (
        "No ray or line improves the objective, so the" if region.rays or region.lines else "The"
    )
    corner = "point" if region.lines else "vertex"
    return [f"{reason} {best} is that of the best {corner}: ", value, "."]
