"""The keywords, in each language, and when two spellings are the same name."""

import re
import unicodedata
from collections.abc import Iterable
from functools import lru_cache


def _words(text: str) -> frozenset[str]:
    return frozenset(text.split())


# All in lower case, without accents, dots or spaces: see `fold`.
MAXIMISE = _words("""
    max maximize maximise maximum maximizing maximising maximization maximisation
    massimizza massimizzare massimo maximizar maximiza maximice maximo maximiser maximisez
    maximiere maximieren maximierung maximizacion maximizacao""")
MINIMISE = _words("""
    min minimize minimise minimum minimizing minimising minimization minimisation
    minimizza minimizzare minimo minimizar minimiza minimice minimiser minimisez
    minimiere minimieren minimierung minimizacion minimizacao""")

# What opens the constraints.
HEADERS = _words("""
    st sv sa sc sr sq sto sac slc scq tq udn udnb nb μπ
    subjectto subjto subjectedto subjecttoconstraints subjecttotheconstraints suchthat sothat
    constraints restrictions
    vincoli soggettoa soggettaa soggettoaivincoli sottoivincoli conivincoli convincoli taleche
    sujetoa sujetaa sujetosa restricciones sujetoalasrestricciones talque
    sujeitoa sujeitaa sujeitoas restricoes sujeitoasrestricoes
    contraintes souscontraintes souslescontraintes souscontrainte sujeta telque telsque
    nebenbedingungen unterdennebenbedingungen unterdenbedingungen restriktionen sodass""")
# Words that may open a line, and mean nothing.
LINKS = _words("with where and con com avec mit dove donde onde wobei und")
# A line that ends in a colon is a heading if it holds one of these.
HEADING_STEMS = _words("restri constraints vincoli contraintes bedingung negativ condi subject")
OBJECTIVE_STEMS = _words("objective objetiv obiettivo objectif zielfunktion")
ANSWER_STEMS = _words("solution soluc soluz losung answer result respuesta resposta risposta")
BOUNDS = _words("bounds")
ENDS = _words("end fine fin fim ende")

KINDS = {
    word: kind
    for kind, words in {
        "free": """free urs unrestricted unconstrained libera libere libero liberi libre libres
            livre livres irrestrita irrestritas irrestrito irrestricta irrestrictas frei
            beliebig unbeschrankt quelconque ελευθερη""",
        "integer": """int integer integers integral general generals gin intero intera interi
            intere entero entera enteros enteras inteiro inteira inteiros inteiras entier
            entiere entiers entieres ganzzahlig""",
        "binary": """bin binary binaries boolean binario binaria binari binarie binarios binarias
            binaire binaires binar""",
        "nonnegative": "nonnegative nonneg nichtnegativ",
        "nonpositive": "nonpositive",
    }.items()
    for word in words.split()
}
ANDS = _words("and e ed y et und")
NOTS = _words("non no nao nicht")
# The small words around a kind: `x2 is unrestricted in sign`, `x1 >= 0 and integer`.
FILLERS = ANDS | _words("is are in of en de di em es son sao sono est sont ist sind")
NOUNS = _words("sign signo segno sinal signe variable variables variabili variaveis variablen")
EVERY = _words("all todas todos tutte tutti toutes alle variables variabili variaveis variablen")


def fold(word: str) -> str:
    if word.isascii():
        return word.lower()
    letters = unicodedata.normalize("NFKD", word[:200]).casefold()
    return "".join(letter for letter in letters if not unicodedata.combining(letter))


def kinds_of(phrase: list[str]) -> list[str]:
    """The kinds that a phrase such as `are free in sign` declares; none, for other words."""
    folded = [fold(word) for word in phrase[:10]]
    if not 0 < len(phrase) < 10 or folded[-1] in FILLERS:  # `int y` is about a variable y
        return []
    if all(word in KINDS or word in FILLERS or word in NOUNS for word in folded):
        return [KINDS[word] for word in folded if word in KINDS]
    return []


@lru_cache(maxsize=4096)
def name_key(name: str) -> tuple[str, ...]:
    """The stem and the subscripts, so that x1, X1, x_1, x₁, x[1] and x_{1} all have one key."""
    if name.startswith("_") or name.endswith("_") or len(name) > 200:
        return (name.casefold(),)
    plain = name.lower() if name.isascii() else unicodedata.normalize("NFKC", name).casefold()
    parts = re.findall(r"[0-9]+|[^0-9_{}\[\](), ]+", plain)
    if len(parts) == 1 and len(plain) == 2 and plain.isalpha():
        return tuple(plain)  # xa is x_a
    return tuple(parts)


def subscripts(key: tuple[str, ...]) -> tuple[int, ...]:
    """The numbers after the stem, if there is nothing else."""
    return tuple(map(int, key[1:])) if "".join(key[1:]).isdecimal() else ()


def in_reading_order(names: Iterable[str]) -> list[str]:
    """A stem's place is where it first appears; within it, the numbers decide."""
    places: dict[object, int] = {}
    order = {}
    for name in names:
        key = name_key(name)
        numbers = subscripts(key)
        order[name] = places.setdefault(key[0] if numbers else (name,), len(places)), numbers
    return sorted(order, key=order.__getitem__)
