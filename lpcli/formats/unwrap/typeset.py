"""What copying from a PDF or a web page does to a model, and how print writes numbers."""

import re
import unicodedata
from collections import Counter

from lpcli.formats.textbook.passage import Edit, Passage
from lpcli.formats.textbook.words import KIND_WORDS, MATH_LETTER, keyword

_NAME = r"[^\W\d]\w*+"
_NAMES = rf"{_NAME}(?: *+, *+(?:{_NAME}|\.\.\.|…)){{0,200}}+"
_ENGLISH = r"(?i)\b(?:m(?:ax|in)imi[sz]e|subject\s+to|such that|the|where)\b"
_COMMA_NUMBER = r"(?<![\w.,\[({])\d[\d.]*+(?:,\d[\d.]*+)++"


def unwrap(passage: Passage) -> None:
    """What the grammar would take for something else."""
    passage.replace(MATH_LETTER, lambda m: unicodedata.normalize("NFKC", m[0]))
    passage.drop(r"(?<=[\w)]) *+(?<= )((?:-{2,}+>?|\.{3,}+|…++)) *+\(\w++\)[ \t]*+$")  # ... (1)
    remarks = re.finditer(
        r"(?m)(?<=\d) ++(--?) ++([^\W\d_]{3,}+(?: [^\W\d_]++)*+)[ \t]*+$", passage.code
    )
    dashed = [r for r in remarks if r[1] == "--" or passage.as_typed(r.start(1)) == "—"]
    counts = Counter(re.findall(_NAME, passage.code)) if dashed else Counter()
    passage.edit((*r.span(), f" ({r[2]})") for r in dashed if counts[r[2]] < 2)
    _times_for_x(passage)


def _times_for_x(passage: Passage) -> None:
    """Many web pages turn 3x2 into 3×2."""
    code = passage.code
    stars = re.finditer(r"\*( ?)(\d++)(?![\w.(]| *+[*/^(]| *+[^\W\d]\d*+ *+[-+<>=])", code)
    crosses = [star for star in stars if passage.as_typed(star.start()) == "×"]
    numbered = set(re.findall(r"(?<![^\W\d])[xX]_?(\d++)", unicodedata.normalize("NFKC", code)))
    has_other_names = re.search(r"\d\*?[^\W\d]|[^\W\d] *+[<>]", code)
    if not numbered and has_other_names:
        return
    edits: list[Edit] = []
    for cross in crosses:
        before, blank, number = code[max(cross.start() - 20, 0) : cross.start()], *cross.groups()
        is_in_limit = re.search(r"[<>]=? *[\d.]+ *\Z", before) and number not in numbered
        follows_name = re.search(r"(?<![^\W\d])[^\W\d]\d* *\Z", before)
        if blank or is_in_limit or follows_name:
            passage.guess(f"×{blank}{number} is read as a product, not as x{number}", cross.start())
        else:
            passage.guess(f"×{number} is read as the variable x{number}", cross.start())
            edits.append((cross.start(), cross.start() + 1, "x"))
    passage.edit(edits)


def warn_of_thousands_dots(passage: Passage) -> None:
    """In much of the world, 45.000 is forty-five thousand."""
    numbers = list(re.finditer(r"(?<![\w.])\d++\.\d++", passage.code))
    are_all_thousands = all(re.fullmatch(r"[1-9]\d{0,2}\.\d\d0", n[0]) for n in numbers)
    if numbers and are_all_thousands and not re.search(_ENGLISH, passage.code):
        advice = f"if the point parts thousands, write {numbers[0][0].replace('.', '')}"
        passage.guess(f"{numbers[0][0]} is read as a decimal; {advice}", numbers[0].start())


def repair(passage: Passage) -> None:
    """What the grammar refuses as it stands."""
    passage.drop(r"([€£¥₹]) ?\d|\d( ?[€£¥₹])|([⎧⎨⎩⎪⎫⎬⎭│])|^[ \t]*+(\})[ \t.]*+$")
    passage.replace(r"(?<![\d.])(?<!\d )[¼-¾⅐-⅞]", lambda half: _as_quotient(half[0]))
    passage.replace("[⟶➔⇒]", "->")
    passage.replace("∧", " and ")
    dashes = re.finditer(r"(?<=\w) (-) (?=[^\W\d][^-+<>=\n]{1,40}+$)", passage.code, re.MULTILINE)
    kinds = (d for d in dashes if keyword(*KIND_WORDS).match(passage.code, d.end()))  # x, y - целые
    passage.edit((*dash.span(1), "") for dash in kinds)
    passage.replace(r"(?<=\w)[⁺⁻](?<![RZℝℤ].)", lambda sign: "^+" if sign[0] == "⁺" else "^-")
    passage.drop(rf"(?<![\w)])(\() *+{_NAME} *+, *+{_NAMES} *+(\)(?:\^T)?) *+[<>∈]")  # (x, y) >= 0
    limit = r" *+([-+]?(?:[\d./]++|∞|inf)) *+"
    interval = rf"(?<!\w)(?<!\w, )(?<!\w,)({_NAMES}) *+(?:∈|\bin\b) *+[\[(]{limit}[,;]{limit}[\])]"
    passage.replace(interval, r"\2 <= \1 <= \3")
    passage.drop(r"[\d)]([,;.])[ \t]++\(\w[^()\n]*+\)[ \t]*+$")  # x <= 4, (1)
    _set_builder(passage)
    _loose_subscripts(passage)
    _spaced_numbers(passage)
    _thousands(passage)


def _as_quotient(character: str) -> str:
    return "(" + unicodedata.normalize("NFKC", character).replace("⁄", "/") + ")"


def _set_builder(passage: Passage) -> None:
    """max {3x + 2y : x + y <= 4}. In max {x, y} the comma stays, for the grammar to refuse."""
    objective, rows = r"(?:[^{}:|<>]|\{[^{}]*+\})*+", r"(?:[^{}]|\{[^{}]*+\})*+"
    builder = rf"(?i:m(?:ax|in))\w{{0,9}}\s*+(\{{){objective}([:|])?{rows}(\}})"
    if found := re.search(builder, passage.code):
        colon = [(*found.span(2), "\n")] if found[2] else []
        passage.edit([(*found.span(1), " "), *colon, (*found.span(3), " ")])


def _loose_subscripts(passage: Passage) -> None:
    """`x 1` is x1, if x never stands without a number. A PDF may put the 1 on the next line."""
    code = passage.code
    gap = r" (?=\d{1,2}+(?![\w.]|,\d))| ?\n(?=\d{1,2}+(?: *+[-+<>=\n]|, *+\D| *+\Z))"
    loose = list(re.finditer(rf"(?<![^\W\d])([^\W\d_])({gap})(\d++)", code))
    lines = re.findall(r"(?m)^.*[<>+].*", code)
    alone = set(re.findall(r"(?<![^\W\d])([^\W\d_])(?= *+[-+<>,])", "\n".join(lines)))
    counts = Counter(name[1] for name in loose)
    names = [name for name in loose if name[1] not in alone and counts[name[1]] > 1]
    if passage.edit((*name.span(2), "") for name in names):
        stem, _, number = names[0].groups()
        message = f"'{stem} {number}' and the like are read as {stem}{number}"
        passage.guess(message, names[0].start())
        passage.drop(r"[^\W\d]\d++( *+\n\s*+),")  # the line broke after the subscript too
    passage.drop(r"(?<![^\W\d])x( )[ij] *+>")


def _spaced_numbers(passage: Passage) -> None:
    """`0, 25` is 0.25, except between two relations or in a list. `45 000` is 45000."""
    decimal = re.compile(r"(?<![\w.({\[])(?<!\d, )(?<![ijk] = )(?<![ijk]=)\d++(, )\d++(?!\.\d|,)")
    thousands = re.compile(r"(?<![\w.])\d{1,3}( )(?=\d{3}(?!\d))")
    commas: list[Edit] = []
    blanks: list[Edit] = []
    for line in re.finditer(r"(?m)^.*[-<>=+].*", passage.code):
        relations = [
            line.start() + found.start() for found in re.finditer("[<>]|(?<![<>])=", line[0])
        ]
        for number in decimal.finditer(passage.code, *line.span()):
            if not relations or not relations[0] < number.start() < relations[-1]:
                commas.append((*number.span(1), "."))
        blanks += [(*n.span(1), "") for n in thousands.finditer(passage.code, *line.span())]
    for edits, what in ((commas, "a decimal comma"), (blanks, "a blank between thousands")):
        if edits:
            passage.guess(f"the numbers from here on are read with {what}", edits[0][0])
    passage.edit(commas + blanks)


def _thousands(passage: Passage) -> None:
    """45,000 in an English text in which every comma within a number has three digits after it."""
    code = re.sub(
        r"\b[ijk] *+(?:=|∈|in)[^\n<>]*+|∈.*", lambda indices: " " * len(indices[0]), passage.code
    )
    numbers = list(re.finditer(_COMMA_NUMBER.replace(r"\[({", r"\[{"), code))
    are_thousands = all(re.fullmatch(r"[1-9]\d{0,2}(,\d{3})+(\.\d*)?", n[0]) for n in numbers)
    if not numbers or not are_thousands or not re.search(_ENGLISH, code):
        return
    # In x <= 4,200y <= 6 the comma may part two rows.
    numbers = [n for n in numbers if not _is_between_relations(code, n.start(), n.end())]
    in_model = [n for n in numbers if re.search(r"[<>=+]", _line_around(code, n.start()))]
    if in_model:
        message = f"the commas in {in_model[0][0]} and the like are read as parting thousands"
        passage.guess(message, in_model[0].start())
    passage.edit((*number.span(), number[0].replace(",", "")) for number in in_model)


def _line_around(code: str, offset: int) -> str:
    return (
        code[max(offset - 200, 0) : offset].rpartition("\n")[2]
        + code[offset : offset + 200].partition("\n")[0]
    )


def _is_between_relations(code: str, start: int, end: int) -> bool:
    before, after = code[max(start - 12, 0) : start], code[end : end + 200]
    ends_row = re.search(r"[^\W\d]\d* *[<>=]+ *\Z", before)
    return bool(ends_row and re.match(r" ?[^\W\d][^\n,;]*?[<>=]", after))
