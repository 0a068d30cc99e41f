"""Rows that run on: a line that starts with a sign may end one row, or begin the next."""

from collections import Counter
from collections.abc import Sequence
from itertools import pairwise

from lark import Token

from lpcli.formats import expressions
from lpcli.formats.textbook.parsed import Parsed, Side, Statement, start_of
from lpcli.formats.textbook.passage import Passage

Item = Statement | Token
_LINE_BREAK = Token("NEWLINE", "\n", 0)


def with_rows_joined(passage: Passage, parsed: Parsed) -> Parsed:
    """The same model, with each row in one statement."""
    objective = parsed.objective
    items: list[Item] = [Statement(objective.side.start, [objective.side])]
    above: int | None = 0  # the statement that a loose line could go on from
    loose: list[Side] = []  # the lines since then, none of which has a relation
    for item in [*_with_headers_as_names(passage, parsed), Token("SEMICOLON", "", 0)]:
        if isinstance(item, Token) and item.type == "NEWLINE":
            items += [] if loose else [item]
            continue
        if loose and isinstance(item, Statement) and _is_signed(item):
            if not item.relations:
                loose += item.sides
                continue
            lines = [*loose, item.sides[0]]
            count = 0 if above is None else _going_on(passage, items[above], lines)
            item = _with_sides(item, [_left_side(passage, lines[count:], parsed), *item.sides[1:]])
            loose = loose[:count]
        if loose and above is not None:
            items[above] = _extended(passage, items[above], loose)
        elif loose:
            items.append(Statement(loose[0].start, [_total(loose)]))
            items += [_LINE_BREAK] * ("\n" in passage.code[loose[-1].start : start_of(item)])
        loose = []
        # In `x <= 0, 5` the 5 is no start of a row, whatever the next line holds.
        if isinstance(item, Statement) and _is_lone_sum(item) and items[-1] != ",":
            loose, above = list(item.sides), above if _is_signed(item) else None
        else:
            above = len(items) if isinstance(item, Statement) and item.relations else None
            items.append(item)
    first, *rest = items
    assert isinstance(first, Statement)
    return Parsed(objective._replace(side=first.sides[0]), rest, parsed.variables)


def _left_side(passage: Passage, lines: list[Side], parsed: Parsed) -> Side:
    """The first line may instead be a heading, or a row that has lost its relation."""
    first, total = lines[0], _total(lines)
    word = "".join(first.names)
    is_word = len(word) > 1 and word.isalpha() and word not in parsed.variables
    if len(lines) > 1 and is_word and passage.code[lines[1].start] == "-":
        message = f"'{word}' stands alone; if it is a variable, end this line with its operator"
        raise passage.error(message, first.start)
    if len(total.value.terms) < sum(len(line.value.terms) for line in lines):
        passage.guess("this line has no relation, so it is joined to the next", first.start)
    return total


def _is_signed(item: Item) -> bool:
    return isinstance(item, Statement) and bool(item.sides) and item.sides[0].is_signed


def _is_lone_sum(statement: Statement) -> bool:
    if statement.relations or statement.kinds.tokens:
        return False
    return bool(statement.sides[0].value.terms or not statement.sides[0].names)


def _with_sides(statement: Statement, sides: Sequence[Side]) -> Statement:
    return statement._replace(start=sides[0].start, sides=sides)


def _total(lines: list[Side]) -> Side:
    if len(lines) == 1:
        return lines[0]
    value = expressions.total(line.value for line in lines)
    return Side(value, lines[0].start, is_signed=lines[0].is_signed, tag=lines[-1].tag)


def _ends_in_number(statement: Item) -> bool:
    """Such a constraint is complete, where any other statement could go on."""
    assert isinstance(statement, Statement)
    return bool(statement.relations) and not statement.sides[-1].value.terms


def _going_on(passage: Passage, above: Item, lines: list[Side]) -> int:
    """How many of these lines belong to the statement above. The last one has a relation."""
    if _ends_in_number(above):
        return 0
    code = passage.code
    line_starts = [code.rfind("\n", 0, line.start) for line in lines]
    gaps = [
        i for i, at in enumerate(line_starts) if not code[code.rfind("\n", 0, at) + 1 : at].strip()
    ]
    minuses = [i for i, line in enumerate(lines) if code[line.start] == "-"]
    count = (gaps or minuses or [len(lines) - 1])[-1]
    if len(gaps) != 1:
        passage.guess(
            "a new constraint is taken to begin here, though the lines could be joined "
            "another way; to be clear, end a line that runs on with its operator",
            lines[count].start,
        )
    return count


def _extended(passage: Passage, above: Item, lines: list[Side]) -> Statement:
    assert isinstance(above, Statement)
    *others, last = above.sides
    if _ends_in_number(above) or not last.value.terms.keys().isdisjoint(lines[0].value.terms):
        where = "right-hand side" if others else "objective"
        message = f"this line has no relation, so it is read as more of the {where} above"
        passage.guess(message, lines[0].start)
    return _with_sides(above, [*others, _total([last, *lines])])


def _with_headers_as_names(passage: Passage, parsed: Parsed) -> list[Item]:
    """`st - x <= 4` starts with a variable if the model has one named st, or else with a header."""
    items, is_first = list(parsed.items), True
    counts = Counter(i for i in items if isinstance(i, Token) and i.type == "HEADER")
    for index, (word, after) in enumerate(pairwise(parsed.items)):
        if isinstance(word, Statement) or word.type not in ("HEADER", "LINK"):
            is_first &= not isinstance(word, Statement)
            continue
        name, start = str(word), start_of(word)
        is_header, is_first = is_first and word.type == "HEADER", False
        if not name.isalpha() or not isinstance(after, Statement):
            continue
        sign = passage.code[after.start] if _is_signed(after) else ""
        is_used = name in parsed.variables or counts[word] > 1
        side = Side(expressions.variable(name), start, [name])
        if sign and (is_used or (sign == "+" and not is_header)):
            items[index + 1] = _with_sides(
                after, [_total([side, after.sides[0]]), *after.sides[1:]]
            )
            parsed.variables.add(name)
        elif sign == "+" or (sign and name.lower() not in ("st", "and")):
            passage.guess(
                f"{name} is read as a header; if it is a variable, write 1 {name}",
                start,
            )
    return items
