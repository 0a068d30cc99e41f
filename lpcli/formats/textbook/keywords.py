"""The keywords within a statement. Any of them can also be a name, so their place decides."""

from lpcli.formats.text import Token
from lpcli.formats.textbook import words
from lpcli.formats.textbook.lines import LineLayout
from lpcli.formats.textbook.words import fold, kinds_of

EVERY_VARIABLE = "*"  # the name that `all variables` is given


class Keywords:
    def __init__(self, layout: LineLayout) -> None:
        self.layout = layout

    def mark(self, item: list[Token]) -> list[Token]:
        """The tokens between two commas, with the keywords among them given their types."""
        if not item or (len(item) == 1 and item[0].text in self.layout.objective_names):
            return item
        item = self._with_commas(_with_sets(item))
        start = 1 if item[0].type == "LABEL" else 0
        stop = len(item) - (item[-1].type == "LABEL" and len(item) > start)
        body = self._with_every(item[start:stop])
        return [*item[:start], *(self._kind_first(body) or self._kind_last(body)), *item[stop:]]

    def _with_commas(self, item: list[Token]) -> list[Token]:
        """Put commas for the `and` of `x >= 0 and y >= 0`, and around the dots of `x1 ... x8`."""
        tokens: list[Token] = []
        for index, token in enumerate(item):
            before, after = item[max(index - 1, 0)], item[min(index + 1, len(item) - 1)]
            if token.type == "ELLIPSIS" and "SIGN" not in (before.type, after.type):
                comma = Token("COMMA", "", token.start)
                tokens += [comma] * (before is not token) + [token] + [comma] * (after is not token)
            elif (
                token.text.lower() in words.ANDS
                and token not in (before, after)
                and before.type in ("NAME", "NUMBER", "KIND")
                and after.type == "NAME"
                and fold(after.text) not in words.KINDS
                and fold(item[0].text) not in words.KINDS
                and token.text not in self.layout.objective_names
            ):
                tokens.append(token._replace(type="COMMA"))
            else:
                tokens.append(token)
        return tokens

    def _with_every(self, body: list[Token]) -> list[Token]:
        """`all variables >= 0`, and `all xi >= 0`."""
        count = 0
        while count < len(body) and fold(body[count].text) in words.EVERY:
            count += 1
        if count in (0, len(body)) or body[0].text in self.layout.objective_names:
            return body
        rest = body[count:]
        if rest[0].type == "NAME" and not kinds_of([token.text for token in rest]):
            return rest
        if count == 1 and rest[0].type != "NAME" and self.layout.is_variable(body[0].text):
            return body
        return [body[0]._replace(value=EVERY_VARIABLE), *rest]

    def _kind_first(self, body: list[Token]) -> list[Token]:
        """`int x y`, `free variables: x`, or a kind alone. Nothing, for any other statement."""
        if not body or any(token.type != "NAME" and token.text != ":" for token in body):
            return []
        texts = [token.text for token in body]
        count = texts.index(":") if ":" in texts else len(body)
        if not kinds_of(texts[:count]) or texts[count - 1] in self.layout.objective_names:
            count = 1
        if fold(texts[0]) in words.KINDS:
            is_name = texts[0] in self.layout.objective_names and (
                len(body) == 1 or bool(kinds_of(texts[1:]))
            )
        else:  # `y integer` is about y, whatever y means in Spanish
            is_name = texts[0].lower() != "and" and ":" not in texts
            is_name &= len(texts[0]) == 1 or self.layout.is_variable(texts[0])
        if is_name or not (kinds := kinds_of(texts[:count])):
            return []
        names = [token for token in body[count:] if token.text not in (":", "and")]
        return [body[0]._replace(type="KIND", value=kinds), *names]

    def _kind_last(self, body: list[Token]) -> list[Token]:
        """`x is free`, and `x >= 0 and integer`."""
        is_related = any(token.type == "RELATION" for token in body)
        for index in range(max(1, len(body) - 6), len(body)):
            before, token = body[index - 1], body[index]
            if before.type == "NUMBER":  # in `x <= 2 bin`, bin may be a variable
                could_follow = is_related and (
                    token.text not in self.layout.objective_names
                    or (before.text == "0" and index < len(body) - 1)
                )
            else:
                could_follow = before.type in ("NAME", "KIND")
            if could_follow and (kinds := kinds_of([word.text for word in body[index:]])):
                return [*body[:index], token._replace(type="KIND", value=kinds)]
        return body


def _with_sets(item: list[Token]) -> list[Token]:
    """Make a kind of `∈ Z+`, and one word of `non-negative`."""
    tokens: list[Token] = []
    for token in item:
        if token.type == "SET":
            token = token._replace(type="KIND", value=_kinds_of_set(token.text))
        elif fold(token.text).startswith(("negativ", "positiv")):
            is_hyphenated = len(tokens) > 1 and tokens[-2].end + 1 == token.start
            count = 2 if is_hyphenated and tokens[-1].text == "-" else 1
            if len(tokens) >= count and fold(tokens[-count].text) in words.NOTS:
                token = Token("NAME", f"non{fold(token.text)[:7]}e", tokens[-count].start)
                del tokens[-count:]
        tokens.append(token)
    return tokens


def _kinds_of_set(spelling: str) -> list[str]:
    name = fold(spelling).removeprefix("∈").removeprefix("in ").strip().removeprefix("i")
    signs = ["nonnegative"] if "+" in name or ">" in name or name[0] == "n" else []
    if name[0] == "r":
        return signs or ["real"]
    return ["binary"] if name[0] in "{b" else ["integer", *signs]
