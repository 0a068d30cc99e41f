"""Names that a grammar would take for something else: `t-1`, `2x`, or a variable called `bin`.

Some programs write any name as it is, with blanks around every operator. In a file that shows such
a writer, each odd name is masked before parsing, letter for letter, and restored afterwards.
"""

import re
from collections.abc import Iterable

from lpcli.core.wording import listed, shorten
from lpcli.formats.draft import Draft
from lpcli.formats.text import SourceText

# How a file starts, for each program that puts blanks around operators and leaves names alone.
WRITERS = {
    "Gurobi": r"(?:\\.*\n){0,3}\\ LP format - for model browsing",
    "SCIP": r"\\ SCIP STATISTICS",
    "PuLP": r"\\\* \S* \*\\\nM(?:ax|in)imize\n\S+:\s",
    "Pyomo": r"\\\* Source Pyomo model",
    "linopy": r"m(?:ax|in)\n\nobj:\n\n",
}

_NUMBER = r"[+-]?(?:(?:\d++\.?\d*+|\.\d++)(?:[eE][+-]?\d++)?|(?i:inf(?:inity)?))"
_NO_NAME = rf"(?:{_NUMBER}|[^\w\s]++|(?i:semi-\w++|multi-objectives)|S[12]::|\]?/2)(?!\S)"
_ODD_WORD = rf"\n(?!{_NO_NAME})((?:[\d.,;/]|[^\n:<>=+\-*^\[\]]*+(?:[<>=+\-*^\[\]]|:.)).*)"
_SUBSCRIPTED = r"[^\W\d]\w*+\[[\w,.]*+\]:?"
_PIECE = r"[^\W\d][\w.]*+"
_KEYWORD_LINE = (
    r"\n([ \t]*+)((?i:gen(?:erals?|s)?|int(?:egers?|s)?|bin(?:ary|aries|s)?"
    r"|(?P<other>bounds?|semis?|sos[12]?|pwl|end)))(?![^\s])(?![ \t]*+(?:[-+<>=:]|(?i:free)\s))"
)
# Each ASCII character has a stand-in that counts as a letter: a Yi syllable.
_MASK = {code: 0xA000 + code for code in range(128)}
_UNMASK = {mask: code for code, mask in _MASK.items()}


class Masks:
    def __init__(self, text: SourceText, draft: Draft) -> None:
        self.text, self.draft = text, draft
        self.names: dict[str, str] = {}  # by their masks
        self.shows_writer = False

    def cover_cplex_names(self) -> None:
        head = self.text.content[:1000]
        if head.startswith(("\\", "max\n\n", "min\n\n")):
            for writer, signature in WRITERS.items():
                if re.match(signature, head):
                    self.shows_writer = True
                    self._cover_words(writer)
        self._cover_listed_keywords()

    def cover_lpsolve_names(self) -> None:
        """lp_solve, and R through it, write `+6 Dark-A`, though they cannot read it back."""
        code = self.text.code
        if not re.match(r"\s*+m(?:ax|in): [+-;]", code) or re.search(
            r"[+-] |\+(?<=[^\seE]\+)", code
        ):
            return
        words = _words(code.replace(";", " ").replace(",", " ").replace(":", " "))
        words = {word.lstrip("+-") for word in words}
        odd = [
            word
            for word in words
            if ("-" in word or "(" in word) and re.fullmatch(r"[^\W\d][\w.()\[\]-]*[\w)\]]", word)
            if not words.issuperset(re.findall(_PIECE, word)) or word[-1] == ")"
        ]
        if odd:
            self._warn(sorted(odd), "as a name, which lp_solve writes but cannot read back")
            self._cover(odd, r"[^\s;,:+-][^\s;,:]*+")

    def restore_names(self) -> None:
        draft, names = self.draft, self.names
        if not names:
            return
        for table in draft.by_variable():
            entries = [(names.get(name, name), value) for name, value in table.items()]
            table.clear()
            table.update(entries)
        draft.integers = {names.get(name, name) for name in draft.integers}
        draft.rows = [row._replace(name=names.get(row.name, row.name)) for row in draft.rows]
        draft.objective_name = names.get(draft.objective_name, draft.objective_name)
        draft.rewrite_warnings(self.shown)

    def shown(self, message: str) -> str:
        return message.translate(_UNMASK) if self.names else message

    def _cover_words(self, writer: str) -> None:
        words = _words(self.text.code)
        odd = re.findall(_ODD_WORD, "\n" + "\n".join(words))
        if "[" in words:  # a quadratic part, which the grammar must see to refuse
            return
        odd = [word for word in odd if not re.fullmatch(_SUBSCRIPTED, word)]
        labels = [word[:-1] for word in odd if word.endswith(":")]
        names = [word for word in odd if not word.endswith(":")]
        if names:
            names = self._without_edits(names, words, writer)
        if names or labels:
            self._cover([*names, *labels], r"\S+?(?=:?(?!\S))")

    def _without_edits(self, odd: list[str], words: set[str], writer: str) -> list[str]:
        """Someone may have typed `2x` or `x+y` into the file, and meant it as arithmetic."""
        code = self.text.code
        lists = re.search(r"\n(?i:bounds|generals?|binary|binaries)\n", code)
        declared = _words(code[lists.end() :]) if lists else set()
        multiplied = set(re.findall(r"[\s+-][\d.]++(?:e[+-]\d++)? (?=(\S++))", code))
        names, guessed_names, guessed_sums = [], [], []
        for word in sorted(odd):
            could_be_sum = words.issuperset(re.findall(_PIECE, word))
            stands_as_name = word in declared or word in multiplied
            has_only_hyphens = re.fullmatch(rf"{_PIECE}(?:-[\w.]++)++", word)
            if word[0] in "+-<>=" or (could_be_sum and re.search("[<>=]", word)):
                continue
            if could_be_sum and not stands_as_name and not has_only_hyphens:
                guessed_sums.append(word)
                continue
            names.append(word)
            if word not in declared and (could_be_sum or not stands_as_name):
                guessed_names.append(word)
        self._warn(guessed_names, f"as a name, as {writer} writes one; for a sum, add blanks")
        self._warn(guessed_sums, f"as arithmetic, though {writer} may write a name so")
        return names

    def _cover_listed_keywords(self) -> None:
        """In a list of integers, a variable called `bin` or `end` looks just like a header."""
        code = self.text.code
        keywords = list(re.finditer(_KEYWORD_LINE, code))
        header, listed_here, is_variable = None, [], {}
        for keyword in keywords:
            word = keyword[2]
            if header and word not in is_variable:
                is_variable[word] = _is_used(word, code, header.start())
            if header and is_variable[word] and self._is_listed(keyword, header, keywords[-1]):
                listed_here.append(keyword)
            else:
                header = None if keyword["other"] else keyword
        parts, start = [], 0
        for keyword in listed_here:
            parts += [code[start : keyword.start(2)], self._mask(keyword[2])]
            start = keyword.end(2)
        if parts:
            self.text.code = "".join([*parts, code[start:]])

    def _is_listed(
        self, keyword: re.Match[str], header: re.Match[str], last: re.Match[str]
    ) -> bool:
        word = keyword[2]
        if word.lower() == "end":
            return keyword is not last
        is_indented = len(keyword[1]) > len(header[1])
        is_another_style = word.islower() != header[2].islower() or len(word) <= 4 < len(header[2])
        if not is_indented and not is_another_style:
            self.draft.warn(
                f"'{word}' is read as a section's header; indent it if it is the variable",
                self.text.line_at(keyword.start(2)),
            )
        return is_indented or is_another_style

    def _mask(self, name: str) -> str:
        mask = name.translate(_MASK)
        self.names[mask] = name
        return mask

    def _cover(self, names: Iterable[str], word: str) -> None:
        masks = {name: self._mask(name) for name in names}
        self.text.code = re.sub(word, lambda found: masks.get(found[0], found[0]), self.text.code)

    def _warn(self, words: list[str], how: str) -> None:
        if words:
            self.draft.warn(
                f"{listed(map(shorten, words))} {'are each' if words[1:] else 'is'} read {how}",
                self.text.line_at(self.text.code.find(words[0])),
            )


def _words(code: str) -> set[str]:
    """The distinct words, a megabyte at a time, to keep memory low."""
    words: set[str] = set()
    start = 0
    while (end := code.find("\n", start + 2**20)) >= 0:
        words.update(code[start:end].split())
        start = end
    words.update(code[start:].split())
    return words


def _is_used(word: str, code: str, end: int) -> bool:
    """Whether the word stands beside an operator, a coefficient or a label, before `end`."""
    for use in re.compile(rf"{word}(?![^\s<>=+-])(?<![^\s\d+:-]{word})").finditer(code, 0, end):
        before = code[max(0, use.start() - 80) : use.start()].rstrip(" \t")
        after = code[use.end() : use.end() + 80].lstrip(" \t")
        starts_line = before.endswith("\n") and not before.rstrip().endswith(("+", "-"))
        if not starts_line or after.startswith((*"+-<>=", "free")):
            return True
    return False
