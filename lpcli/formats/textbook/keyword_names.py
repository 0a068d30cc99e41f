"""Variables that are spelt like keywords, as in `a free` and `x, bin integer`.

The lexer goes by the spelling alone. Here a keyword becomes a name again, if the model has such a
variable and a name can stand in its place.
"""

import re

from lark import Token, Tree

from lpcli.formats.grammar import parser
from lpcli.formats.textbook.parsed import start_of
from lpcli.formats.textbook.words import KIND_WORDS, keyword

_KEYWORDS = frozenset({*KIND_WORDS, "FILLER", "AND", "HEADER", "LINK", "SUBJECT_TO", "END", "_IN"})
_BEFORE_A_LIST = frozenset(
    {"NEWLINE", "COMMA", "SEMICOLON", "LIST_SEMICOLON", "AND", "GAP"}
    | {"SUBJECT_TO", "HEADER", "LINK", "LABEL"}
)
_WITH_NAMES = frozenset({"NAME", "PLAIN_SUM", "PLAIN_ROW"})
_NAME_IN_PLAIN = re.compile(r"(?<![^\W\d])[^\W\d]\w*+(?=[ \t]*+(?:[-+,<>=]|\Z))")


def parse_tree(code: str) -> Tree[Token]:
    variables: set[str] = set()
    tree, keywords = _parse(code, variables)
    if variables.isdisjoint(keywords):
        return tree
    return _parse(code, variables)[0]  # a variable may be declared before it is used


def _parse(code: str, variables: set[str]) -> tuple[Tree[Token], set[str]]:
    """The tree, and the words that were taken for keywords. Adds to `variables`."""
    reading = parser("textbook").parse_interactive(code)
    keywords: set[str] = set()
    before, has_kind_first = Token("", ""), False
    for token in reading.iter_parse():  # each is parsed after its turn in this loop
        if token.type in _KEYWORDS:
            word = token.removesuffix(",").rstrip()
            end = start_of(token) + len(word)
            after = code[end : end + 40]
            if word not in variables or not _is_name(token, before, after, has_kind_first):
                keywords.add(word)
            elif token.endswith(","):  # a header takes its comma with it
                reading.feed_token(token.update("NAME", word))
                token.type = "COMMA"
            else:
                token.type = "NAME"
        elif token.type in _WITH_NAMES:
            variables.update(
                [str(token)] if token.type == "NAME" else _NAME_IN_PLAIN.findall(token)
            )
        if before.type in _BEFORE_A_LIST:
            has_kind_first = token.type in KIND_WORDS
        before = token
    tree: Tree[Token] = reading.feed_token(Token.new_borrow_pos("$END", "", before))
    return tree, keywords


def _is_name(token: Token, before: Token, after: str, has_kind_first: bool) -> bool:
    """`after` is the text that follows the word. `has_kind_first`, as in `int x y`."""
    after = after.lstrip(" ")
    has_word_after = after[:1].isalpha()
    list_goes_on = after[:1] in (",", "∈") or keyword("AND", "FILLER", *KIND_WORDS).match(after)
    if token.type == "AND" and len(token) == 1:  # the grammar takes y and e only between two rows
        return False
    if before.type == "NUMBER":  # x <= 2 bin
        return not has_word_after or (token.type != "AND" and bool(list_goes_on))
    if before.type in _BEFORE_A_LIST:  # a free    bin, x integer    int x, bin
        is_last = token.type in KIND_WORDS and not has_word_after
        return token.type == "FILLER" or is_last or bool(list_goes_on)
    if has_kind_first:  # int bin    int x bin
        return before.type != "NAME" or token.type != "AND" or not has_word_after
    return before.type == "NAME" and token.type == "FILLER" and token not in ("is", "are")
