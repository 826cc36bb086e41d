"""Names and expressions as LaTeX. A name is always set as text: none can bring in a command or markup."""

import re
import unicodedata

from workbench.model.expression import COMPARISONS, Call, Expr, New, Number, Start, Symbol, is_call
from workbench.model.model import Model
from workbench.model.series import Series
from workbench.model.text import ATOM, COMPARISON, PRODUCT, SUM, number_text, precedence
from workbench.support.translation import tr

_SMALL = "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi pi rho sigma tau upsilon phi chi psi"
_CAPITAL = "Gamma Delta Theta Lambda Xi Pi Sigma Upsilon Phi Psi Omega"
GREEK = {
    name: unicodedata.lookup(f"GREEK {'SMALL' if name.islower() else 'CAPITAL'} LETTER {name.replace('mbda', 'mda')}")
    for name in f"{_SMALL} omega {_CAPITAL}".split()
}
_COMMANDS = {letter: f"\\{name}" for name, letter in GREEK.items()}
_SIGNS = {"<": "<", "<=": r"\le", ">": ">", ">=": r"\ge", "==": "=", "!=": r"\ne", "and": r"\land", "or": r"\lor"}
_FENCES = {"abs": ("|", "|"), "floor": (r"\lfloor", r"\rfloor"), "ceil": (r"\lceil", r"\rceil")}
_OPERATORS = {"log10": r"\log_{10}", "asin": r"\arcsin", "acos": r"\arccos", "atan": r"\arctan"}


def name_parts(name: str, model: Model | None = None) -> tuple[str, tuple[str, ...]]:
    """A name's letter or word, and its subscripts: `beta_v` is β with v, `k12` is k with 12.

    A name stays as typed where that would make it look like another name of the model.
    """

    def taken(other: str) -> bool:
        return model is not None and other != name and (other in model.starts or other in model.definitions)

    member = model.members.get(name) if model else None
    stem, indices = (member.family, member.indices) if member else (name, ())
    base, *subscripts = stem.split("_")
    if (numbered := re.fullmatch(r"(\D+)(\d+)", stem)) and not subscripts and not taken("_".join(numbered.groups())):
        base, subscripts = numbered[1], [numbered[2]]
    is_letter = len(base) == 1 or base in GREEK
    if not (base and all(subscripts) and (is_letter or all(part.isdigit() for part in subscripts))):
        return stem, indices
    if base in GREEK and not taken(name.replace(base, GREEK[base], 1)):
        base = GREEK[base]
    return base, (*subscripts, *indices)


def name_latex(name: str, model: Model | None = None) -> str:
    return parts_latex(*name_parts(name, model))


def parts_latex(base: str, subscripts: tuple[str, ...]) -> str:
    return _word(base) + ("_{" + ",".join(map(_word, subscripts)) + "}" if subscripts else "")


def _word(word: str) -> str:
    if word in _COMMANDS:
        return _COMMANDS[word]
    if re.fullmatch("[A-Za-z]|[0-9]+", word):
        return word
    # Names from SBML can hold anything. Only what is harmless in both LaTeX and HTML is kept.
    safe = "".join(c if unicodedata.category(c)[0] in "LMN" or c in "_.-" else "?" for c in word)
    pieces = (_COMMANDS.get(piece) or (piece and rf"\text{{{piece}}}") for piece in safe.split("_"))
    return "{" + r"\_".join(pieces) + "}"


def expression_latex(expr: Expr, model: Model | None = None) -> str:
    return _Writer(model).write(expr)


def number_latex(value: float) -> str:
    mantissa, _, exponent = number_text(value).partition("e")
    if not exponent:
        return mantissa
    return ("" if mantissa == "1" else rf"{mantissa} \times ") + f"10^{{{int(exponent)}}}"


class _Writer:
    def __init__(self, model: Model | None) -> None:
        self.model = model

    def write(self, expr: Expr) -> str:
        if isinstance(expr, Number):
            return number_latex(expr.value)
        if isinstance(expr, Call):
            return self._call(expr.function, expr.args)
        name = "t" if expr.name == "time" and not self._has("t") else name_latex(expr.name, self.model)
        if isinstance(expr, New):
            return rf"\mathrm{{new}}({name})"
        return f"{name}(0)" if isinstance(expr, Start) else name

    def _has(self, name: str) -> bool:
        return self.model is not None and (name in self.model.starts or name in self.model.definitions)

    def _call(self, function: str, args: tuple[Expr, ...]) -> str:
        if isinstance(function, Series):
            column = _word("_".join(function.column.split())) + "'" * function.is_slope
            return column + _bracketed(self.write(args[0]))
        match function:
            case "pi":
                return r"\pi"
            case "+":
                return self._operand(args[0], SUM) + "".join(map(self._signed_term, args[1:]))
            case "-":
                return "-" + self._operand(args[0], PRODUCT)
            case "*":
                return self._product(args)
            case "/":
                return rf"\frac{{{self.write(args[0])}}}{{{self.write(args[1])}}}"
            case "^":
                return f"{self._base(args[0])}^{{{self.write(args[1])}}}"
            case "sqrt":
                return rf"\sqrt{{{self.write(args[0])}}}"
            case "not":
                return r"\lnot " + self._operand(args[0], ATOM)
            case "piecewise":
                return self._cases(args)
        if function in _SIGNS:
            least = SUM if function in COMPARISONS else COMPARISON
            return f" {_SIGNS[function]} ".join(self._operand(arg, least) for arg in args)
        inside = ", ".join(map(self.write, args))
        if function in _FENCES:
            return rf"\left{_FENCES[function][0]} {inside} \right{_FENCES[function][1]}"
        return _OPERATORS.get(function, f"\\{function}") + _bracketed(inside)

    def _operand(self, expr: Expr, least: int) -> str:
        text = self.write(expr)
        return text if precedence(expr) >= least and not is_call(expr, "piecewise") else _bracketed(text)

    def _base(self, expr: Expr) -> str:
        if isinstance(expr, Number) and "e" in number_text(expr.value):
            return _bracketed(self.write(expr))
        return self._operand(expr, ATOM)

    def _signed_term(self, term: Expr) -> str:
        if isinstance(term, Call) and term.function == "-":
            return " - " + self._operand(term.args[0], PRODUCT)
        return " + " + self._operand(term, PRODUCT)

    def _product(self, factors: tuple[Expr, ...]) -> str:
        text = ""
        words = [name_parts(factor.name, self.model)[0] for factor in factors if isinstance(factor, Symbol)]
        gap = r" \cdot " if any(len(word) > 1 and word != "time" for word in words) else r" \, "
        for factor in factors:
            written = self._operand(factor, PRODUCT)
            # Side by side, 2 and 3 would read as 23, and 2 and 1/3 as a mixed number.
            needs_dot = re.match(r"\{*\d", written) or (written.startswith(r"\frac") and text[-1:].isdigit())
            text += ((r" \cdot " if needs_dot else gap) if text else "") + written
        return text

    def _cases(self, args: tuple[Expr, ...]) -> str:
        pairs = zip(args[::2], args[1::2], strict=False)
        rows = [rf"{self.write(value)} & \text{{{tr('if')} }} {self.write(test)}" for value, test in pairs]
        rows.append(rf"{self.write(args[-1])} & \text{{{tr('otherwise')}}}")
        return r"\begin{cases} " + r" \\ ".join(rows) + r" \end{cases}"


def _bracketed(text: str) -> str:
    return rf"\left( {text} \right)"
