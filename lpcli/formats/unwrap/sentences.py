"""Whether words could change a model. Where we cannot tell, they could."""

import re
from collections.abc import Iterator

from lpcli.core.names import name_key
from lpcli.formats.textbook.words import ANSWER, HEADING, WHOLE, keyword, kinds_among

RELATION = r"[<>=∈≠]"
_CONSTRAINTS = rf"{HEADING}|constraint|contrainte|vincol"
AFTER_PROSE = (
    "this row comes after words that may have ended the model; "
    "move it up to the other rows, or make it or those words a comment with #"
)


_WORD = r"(?<![^\W\d])[^\W\d][\w']*+"
_WHOLE = (
    r"(?i:integer|integral|\bwhole\b|bin[aá]i?r|boolean|\b0[-/]1\b|indivisible|fraction|\bM?IL?P\b"
    r"|\benter[oa]|inteir|\binter[aeio]\b|\benti[eè]re?s?\b|ganzz|\bцел[ыо][ехмч]|整数|całkowit"
    r"|geheel|tam ?say|bulat|heltal|celočísel|ακέραι|정수)"
)
_SIGN = (
    r"(?i:unrestricted|unconstrained|irrestri|\burs\b|free (?:variable|in sign)|\b(?:is|are) free"
    r"|n[eé]gati[vf]|positi[vf])"
)
_NON_NEGATIVE = r"(?i)\b(?:non?|n[aã]o|nicht)[- ]?n[eé]gati[vf]\w*+"
_LIMIT = (
    r"\b(?i:at (?:most|least)|(?:more|less|fewer|greater) than|exceed\w*|must|cannot|can't|only"
    r"|up to|limited|equal\w*|twice|half|(?:upper|lower) (?:bound|limit)\w*|exactly"
    r"|al menos|como m[aá]ximo|pelo menos|no m[aá]ximo|almeno|al (?:più|massimo)|au (?:moins|plus)"
    r"|mindestens|höchstens|debe\w*|deve\w*|doi(?:t|vent)|muss|müssen|не (?:более|менее))\b"
)
# Beside a row or a formula, these make it mean something else.
_LOGIC = (
    r"(?i)\b(?:or|not|nor|if|then|else|either|unless|when|whenever|except|otherwise|instead|without"
    r"|implies|suppose|assume|remove|drop|ignore|replace|times|plus|minus|twice|half|double|percent"
    r"|hundreds?|thousands?|millions?|billions?|dozens?|k|mil|squared?|squares|root|abs|absolute|log"
    r"|ln|exp|sin|cos|sqrt|max|min|mod"
    r"|ratio|negative|opposite|inverse|sum|o(?!\.)|ou|oder|oppure|si|se|wenn|или|если)\b"
)
_ROW_OF_NUMBERS = r"\d[ ,;|\t]++-?\d++(?: *+$|[ ,;|\t]++-?\d)"
_SUM = r"(?<![^\W\d])[^\W\d_]\d*+ *+\+ *+\d*+[^\W\d_]\d*+\b"
_NEW_PART = r"(?i)\d|\b(?:add|new|now|part|question|exercise|problem|example|dual|case|form|step)"
_DEFINITION = (
    r"(?i)(?:\w{1,3}[.)] )?(?:(?:let|where|and|with|sean?|sejam?|sia|soit|sei|d?onde|пусть) ++)?"
    r"[^\W\d]\w*+(?:(?:, and |, | and )[^\W\d]\w*+)*+"
    r" *+(?:[=:-]|be|is|are|denotes?|represents?|est?|é)? *+"
    r"(?:(?:the|el|la|o|a|le|il|die|total|daily|weekly) )*+"
    r"(?:(?:numbers?|no\.?|amounts?|quantit\w++|units|hours|tons|kg|lit(?:er|re)s|acres|pounds)"
    r" (?:of|to|pro|inv|spe)|n[uú]mero|cantidad|quantidade|unidades|nombre d|anzahl|menge"
    r"|количество|число)"
)
# What a line may say around a variable or a row: it asks, or it leads up to it.
_HARMLESS = """
    a an the of to for and with that which what how are is be in by its it this these we i you have
    has also as at on so our here given under following below above further furthermore moreover
    finally course where subject such constraint constraints condition conditions restriction
    restrictions find determine compute calculate solve give show plot draw sketch graph value
    values optimal optimum best solution variable variables decision feasible region plane axis
    maximize maximise maximizes maximises minimize minimise minimizes minimises objective function
    linear program programming problem lp profit cost let consider use using method simplex want
    need require two three both"""


class Vocabulary:
    """Judges words beside one model: its variables, and the text of its rows."""

    def __init__(self, variables: set[str], model: str) -> None:
        self.variables = variables
        self.keys = {name_key(name) for name in variables if len(name) > 1}
        self.stems = {key[0] for key in self.keys if len(key) > 1 and key[1].isdecimal()}
        self.has_whole = bool(
            WHOLE.intersection(kinds_among(model)) or re.search(r"∈ *[ZNℤℕ{]", model)
        )
        self.has_signs = bool(re.search(r">=? *0|0 *<", model))

    def is_variable(self, word: str) -> bool:
        if word in self.variables or (len(word) > 1 and name_key(word) in self.keys):
            return True
        return word.lower().rstrip("ijn_") in self.stems or (
            word in ("X", "Y") and word.lower() in self.variables
        )

    def variable_in(self, text: str) -> str | None:
        text = re.sub(r"^\(?\w\)|\([a-e]\)", "", text)  # a) Solve it.
        for word in re.finditer(_WORD, text):
            is_article = word[0] in ("a", "A", "I") and re.match(
                r" (?!is|and|must|has|can|may|should|ne)[a-z]{2}", text[word.end() : word.end() + 9]
            )
            if self.is_variable(word[0]) and not is_article:
                return word[0]
        return None

    def _other_words(self, text: str) -> list[str]:
        return [word for word in re.findall(_WORD, text) if not self.is_variable(word)]

    def is_formula(self, text: str) -> bool:
        """A line that is meant as part of the model, whatever is wrong with it."""
        words = [word for word in self._other_words(text) if len(word.rstrip("0123456789_")) > 1]
        if is_definition(text) or re.fullmatch(r"\(\w{1,4}\)|[-=_*~ .]{3,}+(?<!\.\.)|[.,;:]", text):
            return False
        return not words or (len(words) < 3 and bool(re.search(rf"{RELATION}|\w *\+ *\w", text)))

    def objection_to(self, text: str, is_before: bool) -> str | None:
        """Why a line cannot be passed over, as advice to its writer."""
        if not any(map(str.isalnum, text)) and not re.search(r"[<>…]|\.\.", text):
            return None  # a rule across the page
        defines, variable = is_definition(text), self.variable_in(text)
        if re.search(RELATION, text) and not defines:
            return _advice("this line has a relation, but is no row of the model", "as one")
        # A title may say what the model's own lines say too.
        repeats_kind = self.has_whole and not variable and (is_before or is_heading(text, ">"))
        if not repeats_kind and (word := re.search(rf"{_WHOLE}\w*+", text)):
            return _advice(f"'{word[0]}' may restrict the variables", "as in: x, y integer")
        unrepeated = re.sub(_NON_NEGATIVE, "", text) if self.has_signs and not variable else text
        if word := re.search(rf"{_SIGN}\w*+", unrepeated):
            return _advice(f"'{word[0]}' may give a sign", "as in: x >= 0, or x free")
        if variable and not defines and not _are_harmless(self._other_words(text), text):
            return _advice(f"this line may restrict {variable}", f"as in: {variable} <= 4")
        if not is_before and (word := re.search(f"{_LIMIT}|{_ROW_OF_NUMBERS}", text)):
            return _advice(f"'{word[0]}' may state a constraint", "as a row")
        if re.search(_SUM, text):
            return _advice("this formula is neither the objective nor a row", "as one of them")
        return None

    def is_remark(self, text: str) -> bool:
        """Words beside a row that only describe it."""
        is_risky = re.search(f"{RELATION}|[+*^]", text) or any(
            re.search(p, text) for p in (_WHOLE, _LOGIC)
        )
        has_sign = re.search(_SIGN, re.sub(_NON_NEGATIVE, "", text))
        return not is_risky and not has_sign and not self.variable_in(text)

    def starts_of_row(self, text: str, is_first: bool) -> Iterator[int]:
        """Where a row could start: after a header of any language, a name, or harmless words."""
        yield 0
        words = re.compile(
            r"(?:\w{1,3}\) *+)?[^\W\d_](?:[^\W\d]|\.(?=[^\W\d]))*+[.,:]*+[ \t]*+(?:\{ *+)?"
        )
        end, count = 0, 0
        while (word := words.match(text, end)) and count < 12 and word.end() < len(text):
            end, count = word.end(), count + 1
            lead, rest = text[:end], text[end:]
            if not self.is_remark(lead) or re.search(ANSWER, lead):
                return
            opens_row = re.match(r"[-\d(]", rest) or self.is_variable(re.split(r"\W", rest)[0])
            is_header = is_first and count < 6 and not re.match(r"- ", rest)
            is_name = (
                count < 4
                and re.match(r"\d[\d.]*+ ?[^\W\d]", rest)
                and not re.search(_NEW_PART, lead)
            )
            if (
                opens_row
                and not lead[-1].isalpha()
                and (is_header or is_name or _are_harmless(re.findall(_WORD, lead), ""))
            ):
                yield end

    def ends_of_row(self, text: str) -> Iterator[int]:
        """Where a row could end: before a remark. After a sign, words may well give a kind."""
        yield len(text)
        for limit in list(re.finditer(r"[<>=] *+(-?[\d.,/]*\d)(?=,? )", text))[-1:]:
            row, remark = text[: limit.start()], text[limit.end() :]
            is_sign = limit[1] == "0" and not re.search("[-+]", row)
            has_number = re.search(r"\d", re.sub(r"[(\[].*[)\]]", "", remark))
            is_known = re.search(_NON_NEGATIVE, remark) or _are_harmless(
                re.findall(_WORD, remark), ""
            )
            if self.is_remark(remark) and not has_number and (is_known or not is_sign):
                yield limit.end()


def _advice(doubt: str, form: str) -> str:
    return f"{doubt}; write it {form}, or make the line a comment with #"


def _are_harmless(words: list[str], text: str) -> bool:
    has_number = re.search(r"(?<![\w(])\d++(?![)\d])", text)
    return not has_number and all(
        word.lower() in _HARMLESS.split() or len(word) == 1 for word in words
    )


def is_definition(text: str) -> bool:
    """Such as `Let x1 = number of chairs`, with nothing in it that limits x1."""
    if not (found := re.match(_DEFINITION, text)):
        return False
    rest = re.sub(
        r"(?i)\b(?:type|product|model|plant|machine|food|item|month|day) \d\b",
        "",
        text[found.end() :],
    )
    rest = re.sub(
        r"(?i)(?:,|\band\b)(?: let)? [^\W\d]\w*+ *+= *+(?=(?:the )?(?:number|amount|quantity))",
        "",
        rest,
    )
    return not re.search(rf"{RELATION}|[+*]|(?<![\w])\d|{_LIMIT}", rest, re.IGNORECASE)


def is_heading(text: str, below: str) -> bool:
    """A few words, after which the model goes on. An equation below may be its solution."""
    if any(re.search(pattern, text) for pattern in (_NEW_PART, ANSWER, _LOGIC)):
        return False
    if re.search(_CONSTRAINTS, text):
        return text.count(" ") < 9
    return text.count(" ") < 4 and ("=" not in below or bool(re.search("[<>]", below)))


def may_follow_prose(line: str, prose: str) -> bool:
    """After prose, only signs and kinds are sure to belong to the model."""
    other_than_signs = re.sub(r"[<>]=? *+0(?![\d.]\d)|\b[ijk] *+=", "", line)
    if re.search(ANSWER, prose):
        return not re.search(RELATION, line)
    return not re.search(r"[<>=+]", other_than_signs)


def is_known_heading(text: str) -> bool:
    """One that needs no warning."""
    objective = r"(?i)(?:\w+ )?(?:objec?ti[vf]\w*|obiettivo|zielfunktion)(?: \w+)?|\(?\w{1,2}\)"
    return bool(
        re.fullmatch(objective, text.rstrip(": ")) or keyword("HEADER", "LINK").fullmatch(text)
    )


def changes_a_formula(text: str) -> bool:
    return bool(re.search(_LOGIC, text) or re.search(_WHOLE, text) or re.search(_LIMIT, text))
