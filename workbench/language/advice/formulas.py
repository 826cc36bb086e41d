"""A formula in the notation of R, Python, MATLAB, a spreadsheet or a printed page, rewritten in ours."""

import re
from collections.abc import Collection

from workbench.language.syntax.tokens import NAME
from workbench.model.functions import FUNCTIONS

_OTHER_NAMES = {"sen": "sin", "seno": "sin", "raiz": "sqrt", "raíz": "sqrt", "ceiling": "ceil", "suma": "sum"}
_OTHER_NAMES |= {"pmin": "min", "pmax": "max", "minimum": "min", "maximum": "max", "logn": "ln", "fabs": "abs"}
_CHOICES = ("ifelse", "if_else", "if", "iif", "si", "where", "piecewise")
_OPPOSITES = {"<": ">=", "<=": ">", ">": "<=", ">=": "<", "==": "!=", "!=": "=="}
_COMPARISON = re.compile("(<=|>=|==|!=|<|>)")
_SUM = re.compile(r"\(\s*(?!(?:t|time|tiempo)\b)[^()]+[-+]")
_SIGNS = [
    (r"\b(?:np|numpy|math)\.(?=\w)", ""),
    (r"(?<![\d.])\.(?=[*/^])", ""),
    (r"(?<=\d) ?[xX] ?(?=10(?:\^|[⁻⁰¹²³⁴-⁹]))", "*"),
    (r"(?<![\w.,])[1-9]\d{0,2}(?:(?:\.\d{3}){2,}|(?:[^\S\t]\d{3})+)(?![\w.,])", lambda m: re.sub(r"\D", "", m[0])),
    (r"(?<=[=@;] )(\d+(?:\.\d+)?) ?%(?=\s*$)", r"\1/100"),
    (r"~=|<>", "!="),
    (r"(?<!&)&(?!&)|\bAND\b", "&&"),
    (r"(?<!\|)\|(?!\|)(?=.*[<>])|\bOR\b", "||"),
    (r"(?i)(?<=[=@;])\s*if\b(.+)\bthen\b(.+?)\belse\b(?!.*\belse\b)(.+)", r" ifelse(\1,\2,\3)"),
    (r"(?<=[=@;])\s*if\s*\(([^()]+)\)([^{}]+?)\belse\b(?!.*\belse\b)([^{}]+)", r" ifelse(\1,\2,\3)"),
    (r"^([^=@;]+[=@;])([^=]+?)\bif\b(.+?)\belse\b(?!.*\belse\b)(.+)", r"\1 ifelse(\3,\2,\4)"),
]


def our_formula(text: str, names: Collection[str]) -> str:
    """`names` are those that the file defines, so that `b(1 - u)` and `b S` can be told to be products."""
    for pattern, replacement in _SIGNS:
        text = re.sub(pattern, replacement, text)  # type: ignore[call-overload]
    for call in reversed(list(re.finditer(rf"({NAME})\s*\(", text))):
        args, end = arguments(text, call.end())
        if args and (ours := _call(call[1], args, names)):
            text = text[: call.start()] + ours + text[end:]
    return _with_products(text, names)


def arguments(text: str, start: int) -> tuple[list[str], int]:
    """What stands between the commas of the bracket that opens before `start`, and where it ends."""
    args, depth = [], 0
    for position in range(start, len(text)):
        depth += (text[position] in "([") - (text[position] in ")]")
        if depth < 0 or (depth == 0 and text[position] in ",;"):
            args.append(text[start:position].strip())
            start = position + 1
        if depth < 0:
            return args, start
    return [], start


def _call(name: str, args: list[str], names: Collection[str]) -> str | None:
    word = name.lower()
    if word in _CHOICES:
        return _choice(word, args)
    if name not in FUNCTIONS and args in (["t"], ["time"]) and word not in (*FUNCTIONS, *_OTHER_NAMES, "log"):
        return name if name in names else None
    if word in ("pow", "power", "potencia") and len(args) == 2:
        return f"({_bracketed(args[0])}^{_bracketed(args[1])})"
    if word == "log2" and len(args) == 1:
        return f"(ln({args[0]})/ln(2))"
    if word == "log" and len(args) == 2:
        value, base = args[0], args[1].removeprefix("base").lstrip(" =")
        # R and Python put the base last, and Antimony first; `log(0,2)` has a decimal comma.
        value, base = (value, base) if base in ("2", "10") else (base, value)
        return f"(ln({value})/ln({base}))" if base in ("2", "10") and value not in ("0", "1", "2", "10") else None
    ours = _OTHER_NAMES.get(word, word)
    is_function = ours in (*FUNCTIONS, "log", "sum") and name not in names
    return f"{ours}({', '.join(args)})" if is_function and ours != name else None


def _choice(word: str, args: list[str]) -> str | None:
    tests = [bool(_COMPARISON.search(arg)) and not arg.startswith("piecewise") for arg in args]
    if tests == [True, False, False]:
        return f"piecewise({args[1]}, {args[0]}, {args[2]})"
    if word == "piecewise" and len(args) >= 4 and tests == [False, True] * (len(args) // 2):
        last = _COMPARISON.split(args[-1].replace(" ", ""))
        if len(last) == 3 and _leaves_no_gap(args[1:-1:2], *last):
            return f"piecewise({', '.join(args[:-1])})"
    return None


def _leaves_no_gap(earlier: list[str], left: str, sign: str, right: str) -> bool:
    """Whether the last condition takes all that the others leave, but for an instant."""
    opposite = _OPPOSITES[sign]
    return any(test.replace(" ", "") in (left + s + right for s in (opposite, opposite[0])) for test in earlier)


def _bracketed(text: str) -> str:
    return text if re.fullmatch(r"[\w.]+", text) else f"({text})"


def _with_products(text: str, names: Collection[str]) -> str:
    """After '/' or '^', as in `1/2k`, it is not plain what belongs together, so that is left."""
    if not (sign := re.search("[@;]" if re.search("->|=>|→|↔", text) else "=", text)):
        return text
    parts = list(re.finditer(rf"\d+\.?\d*(?:[eE][-+]?\d+)?|{NAME}|\S", text[sign.end() :]))
    for n in range(len(parts) - 1, 0, -1):
        left, right = parts[n - 1][0], parts[n][0]
        # `b(1 - u)` is a product; `I(5)`, `b(T)` and `I(t - 5)` are not.
        is_call = right == "(" and not _SUM.match(text, sign.end() + parts[n].start())
        ends = left == ")" or left[0].isdigit() or (left in names and left not in FUNCTIONS and not is_call)
        is_unit = left[0].isdigit() and n == len(parts) - 1 and parts[n - 1].end() < parts[n].start()  # `5 d`
        opens = right == "(" or right in names or right in FUNCTIONS or right in ("pi", "π")
        if ends and opens and not is_unit and (n < 2 or parts[n - 2][0] not in "/^"):
            text = text[: sign.end() + parts[n - 1].end()] + "*" + text[sign.end() + parts[n].start() :]
    return text
