"""`lpsolve geometry`: a region as its vertices, extreme rays and lines."""

from collections.abc import Iterator, Sequence

from lpcli.core.findings import Member
from lpcli.core.findings.geometry import Corner, Direction, Region
from lpcli.core.formula import Formula, formula, variable
from lpcli.core.wording import counted, joined
from lpcli.model import Model
from lpcli.report.blocks import (
    Block,
    Cell,
    Heading,
    Inline,
    Paragraph,
    Span,
    Table,
    TableRow,
    Text,
    plain_text,
    series,
)
from lpcli.report.notation import OPTIMUM, number_cell, vector, with_decimal

WIDEST_ACTIVE = 36  # characters; longer lists of active constraints are left to --json


def region_blocks(region: Region) -> Iterator[Block]:
    if not region.corners:
        first = "solve it" if region.has_objective else "give it an objective and solve it"
        text = f": it has no vertices, rays or lines. To see why, {first} with "
        yield Paragraph([Span("The region is empty", "bad"), text, Span("--conflict", "code"), "."])
        return
    names = vector(variable(x.name) for x in region.model.variables)
    yield Paragraph(_shape(region))
    yield Heading("Points" if region.lines else "Vertices")
    yield _corners(region, names)
    if region.rays:
        yield Heading("Rays" if region.lines else "Extreme rays")
        yield _directions(region, names, region.rays, list(map(region.improves, region.rays)))
    if region.lines:
        yield Heading("Lines")
        yield _directions(region, names, region.lines, [bool(line.rate) for line in region.lines])
    if region.has_objective:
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


def _corners(region: Region, names: Formula) -> Table:
    model, corners = region.model, region.corners
    active = [series((_name(model, member) for member in c.active), None) for c in corners]
    columns: list[tuple[Text, str, Sequence[Text | Cell]]] = [
        (names, "l", [vector(corner.point) for corner in corners])
    ]
    if region.has_objective:
        columns.append(("objective", "r", [number_cell(corner.objective) for corner in corners]))
    if 0 < max(len(plain_text(text)) for text in active) <= WIDEST_ACTIVE:
        columns.append(("active", "l", active))
    if any(tags := [_tags(region, corner) for corner in corners]):
        columns.append(("", "l", tags))
    header, align, entries = zip(*columns, strict=True)
    return Table(header, list(zip(*entries, strict=True)), "".join(align))


def _name(model: Model, member: Member) -> Text:
    name = member.item(model).name
    if member.kind == "row":
        return name
    return formula("{x} = {limit}", x=variable(name), limit=member.limit(model))


def _tags(region: Region, corner: Corner) -> list[Inline]:
    is_best = corner.objective == region.corners[0].objective and region.status == "optimal"
    tags: list[Text] = [Span("optimal", "good")] if is_best and region.has_objective else []
    return series([*tags, *["degenerate"] * corner.degenerate], None)


def _directions(
    region: Region, names: Formula, directions: Sequence[Direction], improving: Sequence[bool]
) -> Table:
    if not region.has_objective:
        return Table([names], [[vector(d.direction)] for d in directions], "l")
    rows: list[TableRow] = [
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
