"""Finding what may be a section's designation in a text, whatever the spelling."""

import re
from dataclasses import dataclass
from functools import lru_cache

# Each kind of designation, with the prefixes that exporters and national habits give it.
SPELLINGS = {
    "W": "W WF",
    "M": "M",
    "S": "S",
    "HP": "HP",
    "C": "C",
    "MC": "MC",
    "WT": "WT",
    "MT": "MT",
    "ST": "ST",
    "L": "L LNP EA UA UEA RSA UKA ISA ANGLE",
    "2L": "2L DL LL",
    "HSS": "HSS TS HSSROUND HSSRECT HSSSQUARE HSSR",
    "PIPE": "PIPE",
    "IPE": "IPE",
    "IPN": "IPN INP",
    "HE": "HE",
    "HEA": "HEA IPBL",
    "HEB": "HEB IPB",
    "HEM": "HEM IPBV",
    "HD": "HD",
    "UB": "UB UKB",
    "UC": "UC UKC",
    "UBP": "UBP UKBP",
    "PFC": "PFC UKPFC",
    "UPN": "UPN UNP",
    "UPE": "UPE",
    "U": "U",
    "RHS": "RHS SHS HFRHS HFSHS RHSH SHSH VKR QRO RRO MSH TUBE TUBO TR",
    "CFRHS": "CFRHS CFSHS RHSCF SHSCF RHSC SHSC KKR",
    "CHS": "CHS CFCHS HFCHS CHSCF CHSH CHSC RO ROR BUIS PD",
    "K": "K",
    "B": "B",
    "PL": "PL PLT FL FLT FLAT FB STRIP PLATE BAR BL",
    "ROD": "ROD RB RD RND ROUND Ø",
    "R": "R D",
}
_KIND = {spelling: kind for kind, spellings in SPELLINGS.items() for spelling in spellings.split()}
_LONGEST = 300
_TIDY = str.maketrans({"×": "X", "*": "X", "–": "-", "_": " ", "⌀": "Ø", "″": '"', "”": '"', "⁄": "/"})
_VULGAR = {"½": "1/2", "¼": "1/4", "¾": "3/4", "⅛": "1/8", "⅜": "3/8", "⅝": "5/8", "⅞": "7/8"}
_FRACTION = r"(?:1/2|[13]/4|[1357]/8|(?:1[135]|[13579])/16|[12]?[13579]/32)(?![0-9])"
_NUMBER = rf"(?:[0-9]{{1,2}}[-. ])?{_FRACTION}|[0-9]{{1,4}}(?:[.,][0-9]{{1,4}})?(?![0-9])|\.[0-9]{{1,4}}"
_NUMBERS = rf"(?P<numbers>(?:{_NUMBER})(?:(?:\"|'')? ?[X/] ?(?:{_NUMBER})){{0,3}})"
_START = r"(?<![A-Z0-9.])"
_SUFFIXES = r"LLBB|SLBB|STD|XXS|XS|XX?-?STRONG|SCH ?[48]0|AA|[ABCM](?![A-Z])"
_PREFIX_FIRST = re.compile(
    rf"{_START}(?P<kind>2 ?-? ?L|[A-ZØ]{{1,9}})[ -]?{_NUMBERS}(?:\"|'')?(?:[ -]?(?P<suffix>{_SUFFIXES}))?"
)
_PREFIX_LAST = re.compile(rf"{_START}{_NUMBERS} ?(?P<kind>[A-Z]{{2,5}})(?![A-Z]) ?(?P<mass>[0-9]{{1,4}}(?:\.[0-9])?)?")
_LAST_KINDS = {"UB", "UC", "UBP", "PFC", "RHS", "CFRHS", "CHS", "L"}
_DIGITS = re.compile("[0-9]+")
_SEVERAL_NUMBERS = re.compile("2[\"' ]*(?:[X/K]|D?LH|[BV]?G)")
_MARK_LETTERS = {"B", "C", "K", "L", "M", "S", "U", "W"}  # with one number, these designate nothing
_STRENGTHS = {"XSTRONG": "XS", "XXSTRONG": "XXS", "SCH40": "STD"}


@dataclass(frozen=True, slots=True)
class Designation:
    kind: str  # a key of SPELLINGS
    numbers: tuple[float, ...]
    suffix: str
    inches: bool  # written with a fraction or an inch mark
    text: str  # as written, in capitals
    whole: bool  # it is all that the text holds


@lru_cache(maxsize=64)
def tidy(text: str) -> str:
    text = re.sub(r"(?<=[a-z]{3})(?=[A-Z]{1,3}\.?[0-9])(?!X)", " ", text[:_LONGEST])  # "ChannelsC7X9.8"
    text = re.sub("[½¼¾⅛⅜⅝⅞]", lambda sign: " " + _VULGAR[sign[0]], text)
    text = " ".join(text.translate(_TIDY).upper().split())
    return re.sub(r"\bHE ?- ?([ABM]) ?(?=[0-9])", r"HE\1", text)


def may_designate(text: str) -> bool:
    """A quick way past piece marks such as "B-12-3", which come in thousands but in few forms."""
    return _has_form(_DIGITS.sub("2", text[:_LONGEST]))


@lru_cache(maxsize=4096)
def _has_form(form: str) -> bool:
    return bool(_SEVERAL_NUMBERS.search(tidy(form))) or any(
        each.kind not in _MARK_LETTERS for each in designations(form)
    )


def designations(text: str) -> list[Designation]:
    """In the order written. They are only candidates: `C20/25` has the form of a channel."""
    text = tidy(text)
    found = []
    for match in _PREFIX_FIRST.finditer(text):
        if kind := _KIND.get(re.sub("[ -]", "", match["kind"])):
            suffix = re.sub("[ -]", "", match["suffix"] or "")
            found.append((match.start(), _made(kind, match, _STRENGTHS.get(suffix, suffix), ())))
    for match in _PREFIX_LAST.finditer(text):
        if (kind := _KIND.get(match["kind"], "")) in _LAST_KINDS:
            found.append((match.start(), _made(kind, match, "", (float(match["mass"]),) if match["mass"] else ())))
    return [designation for _, designation in sorted(found, key=lambda placed: placed[0])]


def _made(kind: str, match: re.Match[str], suffix: str, more: tuple[float, ...]) -> Designation:
    written = re.findall(_NUMBER, match["numbers"])
    inches = any("/" in number for number in written) or '"' in match[0] or "''" in match[0]
    text = match[0].strip()
    return Designation(kind, (*map(_value, written), *more), suffix, inches, text, text == match.string)


def _value(number: str) -> float:
    if "/" not in number:
        return float(number.replace(",", "."))
    *whole, top, bottom = map(float, re.split("[-. /]", number))
    return sum(whole) + top / bottom
