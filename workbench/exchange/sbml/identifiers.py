"""Users' names as identifiers that SBML and the programs that read it accept."""

import re
import unicodedata
from collections.abc import Collection, Iterable

KEYWORDS = frozenset({"time", "and", "or", "not"})  # of a reaction file
# Words of SBML's own formula language, which a program that shows a rate as text would read another way.
RESERVED = frozenset(
    {"avogadro", "exponentiale", "false", "inf", "infinity", "nan", "notanumber", "pi", "time", "true"}
)
# Antimony's keywords, functions, constants and units.
_ANTIMONY_WORDS = """
abs acos acosh acot acoth acsc acsch after ampere and arccos arccosh arccot arccoth arccsc arccsch arcsec arcsech arcsin
arcsinh arctan arctanh area asec asech asin asinh at atan atanh avogadro becquerel bernoulli binomial candela cauchy
ceil ceiling celsius chisquare compartment const constraint cos cosh cot coth coulomb csc csch day delay delete
dimensionless divide dna end eq equals event exp exponential exponentiale ext extent factorial false farad floor formula
function gamma gene geq gram gray gt has henry hertz hour implies import in inf infinity is item joule katal kelvin
kilogram laplace length leq liter litre ln log log10 lognormal lt lumen lux max maximize meter metre min minimize minus
minute model module mole month nan neq newton normal not notanumber ohm operator or pascal pi piecewise plus poisson pow
power quotient radian rateof rayleigh reaction rem root sboterm sec sech second siemens sievert sin sinh species sqr
sqrt steradian substance substanceonly tan tanh tesla time time_unit times true undefined uniform unit var volt volume
watt weber week xor year
"""
RESERVED_IN_ANTIMONY = RESERVED | frozenset(_ANTIMONY_WORDS.split())
# COPASI would take a call of the model's own `gamma` for its random draw.
RESERVED_FOR_FUNCTIONS = RESERVED_IN_ANTIMONY | {"ge", "if", "le", "ne", "sign"}
_IDENTIFIER = re.compile(r"[A-Za-z_][A-Za-z0-9_]*")


def safe_ids(names: Iterable[str], reserved: Collection[str] = RESERVED) -> dict[str, str]:
    """A different ASCII identifier for each name. A name that is one already stays as it is."""
    names = list(dict.fromkeys(names))
    ids = {name: name for name in names if _IDENTIFIER.fullmatch(name) and name.lower() not in reserved}
    taken = set(ids)
    for name in names:
        if name not in ids:
            stem = _ascii(name)
            ids[name] = unused_name(stem + "_" if stem.lower() in reserved else stem, taken)
    return {name: ids[name] for name in names}


def unused_name(stem: str, taken: set[str]) -> str:
    """`stem`, numbered if it is taken. The result is added to `taken`."""
    name, number = stem, 1
    while name in taken:
        number += 1
        name = f"{stem}_{number}"
    taken.add(name)
    return name


def _ascii(name: str) -> str:
    text = "".join(map(_spelt, unicodedata.normalize("NFKD", name))).strip("_")
    return text if _IDENTIFIER.fullmatch(text) else "_" + text


def _spelt(character: str) -> str:
    if character.isascii():
        return character if character.isalnum() else "_"
    if unicodedata.combining(character):
        return ""
    words = unicodedata.name(character, "").replace("LAMDA", "LAMBDA").split()
    if words[:1] == ["GREEK"] and "LETTER" in words:
        return words[-1].capitalize() if "CAPITAL" in words else words[-1].lower()
    return f"u{ord(character):x}"
