"""The LaTeX commands that we know. Any other is an error."""

import unicodedata

from lpcli.formats.draft import NOT_LINEAR

# Dropped, with so many of their arguments. Any further argument stays.
WITH_UNUSED_ARGUMENTS = {
    1: """label color textcolor colorbox phantom hphantom vphantom vspace hspace ref eqref cite
        usepackage documentclass title author date pagestyle thispagestyle cline require
        includegraphics url href""",
    2: "multicolumn setlength setcounter addtolength",
}
# What stands in these stays: as part of a word, as words, or as lines.
FONTS = """mathbf mathit mathsf mathtt mathbb Bbb boldsymbol bm pmb vec mathnormal boxed mathclap
    mathrlap mathllap rlap llap smash ensuremath substack num mathop mathrel mathbin underline"""
TEXTS = """text textrm textbf textit textsf texttt textsc textup textnormal emph mbox hbox fbox
    mathrm operatorname"""
LINES = """section subsection subsubsection paragraph chapter caption intertext shortintertext
    displaylines eqalign systeme frametitle"""
GAPS = {"quad", "qquad", "hfill"}

_SPELLINGS = {
    " <= ": "le leq leqq leqslant lt eqslantless preceq",
    " >= ": "ge geq geqq geqslant gt eqslantgtr succeq",
    " = ": "coloneqq",
    " ≠ ": "ne neq",
    " ∈ ": "in",
    "*": "cdot times ast",
    "/": "div",
    " -> ": "to rightarrow longrightarrow Rightarrow Longrightarrow mapsto",
    " ... ": "dots ldots cdots dotsc dotsb dotso",
    " ∀": "forall",
    "∞": "infty",
    "'": "prime",
    "T": "top intercal",
    " max ": "max",
    " min ": "min",
    " and ": "land wedge &",
    ":": "colon",
    "|": "mid vert lvert rvert |",
    "{": "lbrace",
    "}": "rbrace",
    "[": "lbrack",
    "]": "rbrack",
    "%": "%",
    "_": "_",
    "R": "R RR Reals",
    "Z": "Z ZZ",
    "N": "N NN",
    "\n": "par maketitle newpage bigskip medskip smallskip",
    " ": """, ; : > space enspace thinspace displaystyle textstyle scriptstyle nonumber notag hline
        toprule midrule bottomrule noindent indent centering rm bf it em tt sf small large Large
        LARGE footnotesize normalsize huge strut mathstrut euro pounds bullet""",
    "": "! limits nolimits middle",
}
SYMBOLS = {name: text for text, names in _SPELLINGS.items() for name in names.split()} | {" ": " "}
_GREEK = "alpha beta gamma delta epsilon zeta eta theta mu nu xi rho sigma tau phi psi omega"
SYMBOLS |= {name: " " + unicodedata.lookup(f"greek small letter {name}") for name in _GREEK.split()}
SYMBOLS["lambda"] = " λ"

_FUNCTIONS = "sqrt log ln exp sin cos tan prod lfloor lceil"
ADVICE = dict.fromkeys(_FUNCTIONS.split(), f"it is {NOT_LINEAR}") | {
    "sum": "write out every term of the sum",
    "vdots": "write out every row",
    "pi": "write its value, or name the variable p",
    "pm": "write a row for each sign",
}
