"""What headers and labels mean, in English, Spanish and Portuguese."""

import datetime
import math
import re
import unicodedata
from functools import lru_cache
from numbers import Real

Cell = str | float


def word_set(text: str) -> frozenset[str]:
    return frozenset(text.split())


WEEK = word_set(
    "week weeks wk epiweek epiweeks isoweek yearweek ew semana semanas sem se sepi semepi semanaepi mmwrweek"
)
DAY = word_set("day days dia dias dy doy")
DATE = word_set("date dates datetime timestamp fecha fechas fec fch data dt")
MONTH = word_set("month months mes meses mo")
YEAR = word_set("year years yr ano anos anio anho agno ejercicio epiyear isoyear mmwryear gestion")
HOUR = word_set("hour hours hora horas")
TIME = word_set("time times t tiempo tempo period periodo interval intervalo biweek fortnight quincena quinzena")
PERIOD = word_set("period periodo")
SHORT = word_set("se sem t")  # these mean other things too
ONSET = word_set("onset symptom symptoms sintoma sintomas sint sin fis")
START = word_set("start starting begin beginning commencing from inicio inicial ini desde comienzo")
END = word_set("end last ending ended until fin final fim hasta cierre corte termino terminada")

CASES = word_set("cases casos ncases ncasos count counts cantidad quantidade conteo notificaciones notificacoes")
DEATHS = word_set(
    "deaths death dead mort muertes muertos defunciones fallecidos decesos obitos mortes fatalities fatal died"
)
OTHER_COUNTS = word_set(
    "confirmed confirmados suspected sospechosos suspeitos probable probables provaveis notificados reported total "
    "infected infectados enfermos incidence hospitalised hospitalized hospitalizados recovered recuperados "
    "frecuencia frequencia frequency freq value valor n"
)
NEW = word_set("new nuevos nuevas novos novas")
FILLER = NEW | word_set("n no nro num numero number of de del da do total weekly daily semanales diarios qtd por")
REPORTED = CASES | word_set("reported reports reportados notified notificados incidence incidencia observed observados")
CUMULATIVE = word_set("cumulative cum cumul accumulated accum acum acumulado acumulados acumulada acumuladas")
PERSONAL = word_set("age edad idade birth born dob nacimiento nascimento nasc nac gestacion gestacional gestational")
CODES = word_set("id code cod codigo cd ubigeo geocode geocodigo zip cp ibge fips folio index indice unnamed caso case")
ROW_NUMBERS = word_set("n no nro num numero number row fila item orden")
RATES = word_set(
    "rate rates tasa tasas taxa percent pct porcentaje percentual proportion proporcion ratio 100k 100000 hab "
    "population pop poblacion populacao habitantes letalidad lat latitude latitud lon long longitude longitud"
)
WEATHER = word_set(
    "temp temperature temperatura rain rainfall lluvia chuva precipitation precipitacion humedad humidity"
)

REMARKS = word_set(
    "note notes comment comments remarks nota notas comentario comentarios observacion observaciones obs observacao "
    "observacoes"
)
NEVER_ADDED = word_set("season temporada corte version update updated actualizacion bulletin boletin run scenario")
SEXES = word_set("h m f hombres mujeres male female males females men women masculino femenino feminino masc fem")
NO = word_set("0 no n nao false falso")
YES = word_set("1 yes y si s sim true verdadero")
MEASURE_HEADERS = word_set("indicator indicador measure medida metric variable field")
KIND_HEADERS = MEASURE_HEADERS | word_set(
    "disease diseases enfermedad doenca agravo evento event patologia padecimiento pathogen "
    "diagnosis diagnostic diagnostico dx cie cie10 icd icd10 cid eve"
)
DISEASES = (
    word_set("dengue denv"),
    word_set("zika zikv"),
    word_set("chikungunya chikunguna chik chikv"),
    word_set("malaria paludismo"),
    word_set("measles sarampion sarampo"),
    word_set("influenza flu gripe"),
    word_set("covid covid19"),
    word_set("cholera colera"),
    word_set("oropouche"),
    word_set("leptospirosis leptospirose"),
    word_set("chickenpox varicella varicela"),
    word_set("mumps parotiditis caxumba"),
    word_set("pertussis tosferina ferina coqueluche"),
    word_set("rubella rubeola"),
    word_set("hepatitis hepatite"),
    word_set("tuberculosis tuberculose"),
    word_set("leishmaniasis leishmaniose"),
    word_set("mpox monkeypox"),
)
KINDS = (
    *DISEASES,
    DEATHS | word_set("mortality mortalidad mortalidade muerte defuncion obito"),
    CUMULATIVE,
    RATES - word_set("long lat pop hab poblacion"),
    word_set("confirmed confirmado confirmados confirmada"),
    word_set("suspected sospechoso sospechosos suspeito suspeitos"),
    word_set("probable probables provavel provaveis"),
    word_set("notified notificados notificaciones"),
    word_set("cases casos"),
)
DISCARDED = word_set("discarded descartado descartados descartada negative negativo negativos")

_TOTAL = re.compile(
    r"(?:(?:gran|grand|sub) ?)?(?:total|totales|totals|totais)\b.*|.* (?:sub)?total|acumulado|suma?|soma"
    r"|t o t a l(?: e s)?|promedio|average|mean|%|porcentaje|percent"
    r"|all|tod[oa]s|(?:all|tod[oa]s?) (?!(?:l?os )?santos).*|both|both sexes"
    r"|ambos|ambos sexos|overall"
)
_JOINED_WEEK = re.compile(
    r"(?:n|no|nro|num|numero|id|epi|iso|cdc|ano|anio)?(?:semana|week)"
    r"(?:epi\w*|iso|n|no|nr|num\w*|not\w*|id|of(?:the)?year|d(?:el|o)an[io]+)?|(?:n|no|nro|num)sem|woy"
)


def text_of(cell: Cell) -> str:
    """A cell as it would be shown, on one line."""
    if isinstance(cell, float):
        return f"{cell:.15g}"
    text = " ".join(cell.replace("\ufeff", "").replace("\u200b", "").split())
    if "Ã" in cell or "Â" in cell:
        text = " ".join(_repaired(cell).split())
    text = text[1:] if text.startswith('="') else text  # how some systems keep a leading zero
    return text[1:-1].strip() if len(text) > 1 and text[0] == text[-1] == '"' else text


def _repaired(text: str) -> str:
    """UTF-8 that was once opened as Windows-1252 and saved again: 'aÃ±o' is 'año'."""
    for encoding in ("cp1252", "latin-1"):
        try:
            return text.encode(encoding).decode("utf-8")
        except UnicodeError:
            continue
    return text


def unaccented(text: str) -> str:
    if text.isascii():
        return text.lower()
    return "".join(c for c in unicodedata.normalize("NFKD", text.casefold()) if not unicodedata.combining(c))


@lru_cache(maxsize=65536)
def fold(cell: Cell) -> str:
    """What is left when case, accents, indentation and punctuation are ignored. A sign or comparison stays."""
    return " ".join(re.findall(r"[^\W_]+|[<>+%]", unaccented(text_of(cell))))


@lru_cache(maxsize=65536)
def words_of(cell: Cell) -> frozenset[str]:
    """The words of a header, also where they are joined as in 'SemanaEpi' or 'semana1'."""
    apart = re.sub(r"(?<=[a-zà-ÿ])(?=[A-Z])|(?<=[^\W\d])(?=\d)", " ", text_of(cell))
    found = f"{fold(cell)} {fold(apart)}".split()
    is_week = any(map(_JOINED_WEEK.fullmatch, found)) or re.match(r"(?:n\w* (?:d[ea] )?)?s e\b", fold(cell))
    return frozenset([*found, "week"] if is_week else found)


def is_total(cell: Cell) -> bool:
    return bool(_TOTAL.fullmatch(fold(cell)))


def is_prose(cell: Cell) -> bool:
    text = text_of(cell)
    return len(text.split()) > 5 or ": " in text or text.endswith(":")


def indentation(cell: Cell) -> int:
    """How far a label is set in, by spaces, dots or dashes."""
    return 0 if isinstance(cell, float) else len(cell) - len(cell.lstrip(" \t\xa0.…·-–>_"))


def label_of(cell: Cell) -> str:
    """A label without its indentation."""
    return text_of(cell[indentation(cell) :] or cell) if isinstance(cell, str) else text_of(cell)


def as_cell(value: object) -> Cell:
    """A number stays a number, so that its marks are never in doubt; anything else becomes text."""
    if isinstance(value, str):
        return value
    if isinstance(value, Real):
        return "" if math.isnan(value) else float(value)
    if isinstance(value, datetime.date):
        return value.isoformat()[:10]
    return "" if value is None else str(value)
