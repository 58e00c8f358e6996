"""From bytes to text.

A table is mostly digits, with a handful of names: too little for a statistical detector. But
the three code pages that are told apart here garble each other in ways that are easy to see.
"""

import codecs
import re
from collections.abc import Callable

from sheets.faults import BadInput, Fault, shortened
from sheets.options import ENCODINGS
from sheets.text import NO_TEXT, Text

_MARKS = (
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF32_LE, "utf-32"),  # Before UTF-16, whose mark it starts with.
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_WINDOWS_CODECS = {"shift_jis": "cp932", "big5": "cp950", "utf-16": "utf-16-le"}
_HIGH_BYTE = re.compile(rb"[\x80-\xff]")
_NOT_ASCII = re.compile(r"[^\x00-\x7f]+")
_WESTERN_SIGNS = "\xa0€£¥°–—‘’‚“”„…«»·•×´§©®™½¼²ºª¿¡"
_LOOKED_AT = 200_000  # Bytes, from the first that is not ASCII.
_PLAUSIBLE = 0.75
_CLEAR_LEAD = 0.2


def detect_encoding(sample: bytes, chosen: str = "", file: str = "") -> str:
    """The Python codec for a file that starts with `sample`. Raises BadInput.

    `chosen` is the encoding option. Unicode outranks it, so that one choice can serve a folder in
    which only some files are in a code page.
    """
    for mark, codec in _MARKS:
        if sample.startswith(mark):
            return codec
    even, odd = sample[0:4000:2], sample[1:4000:2]
    if odd.count(0) > len(odd) / 4 > even.count(0):
        return "utf-16-le"
    if even.count(0) > len(even) / 4 > odd.count(0):
        return "utf-16-be"
    high = _HIGH_BYTE.search(sample)
    if high is None:
        return "utf-8"
    if _decoded(sample, "utf-8") is not None:
        return "utf-8"
    if chosen:
        return _WINDOWS_CODECS.get(chosen, chosen)
    start = max(high.start() - 20, 0)
    return _guess(sample[start : start + _LOOKED_AT], file)


def decode(data: bytes, chosen: str = "", file: str = "") -> tuple[str, Text]:
    """A whole file's text, and a warning if its encoding was inferred. Raises BadInput."""
    # The line end shows up a last character that is incomplete, which a sample may have.
    codec = detect_encoding(data if data.isascii() else data + b"\n", chosen, file)
    try:
        text = data.decode(codec)
    except UnicodeDecodeError as error:
        problem = Text(
            "The file is not {encoding} throughout. Save it as CSV UTF-8, or choose its encoding "
            "(on the command line, --set encoding=NAME).",
            encoding=codec.removesuffix("-sig").upper(),
        )
        row = data.count(b"\n", 0, error.start) + 1
        raise BadInput(Fault(problem, file, row, option="encoding")) from None
    if chosen or codec.startswith("utf"):
        return text.lstrip("\ufeff"), NO_TEXT
    return text, Text(
        "{file} is not Unicode, and was read as {encoding}, as in “{example}”. If that looks "
        "wrong, choose its encoding (on the command line, --set encoding=NAME).",
        file=file,
        encoding=ENCODINGS["shift_jis" if codec == "cp932" else codec],
        example=_example(text),
    )


def _decoded(sample: bytes, codec: str) -> str | None:
    try:
        return codecs.getincrementaldecoder(codec)().decode(sample)
    except UnicodeDecodeError:
        return None


def _guess(sample: bytes, file: str) -> str:
    as_utf8 = "".join(_NOT_ASCII.findall(sample.decode(errors="replace")))
    if as_utf8.count("\ufffd") < len(as_utf8) / 4:
        return "utf-8"  # With damage, whose row `decode` will name.
    scores = {
        codec: _plausibility(text, judge) if (text := _decoded(sample, codec)) else 0
        for codec, judge in (("cp949", _korean), ("cp932", _japanese), ("windows-1252", _western))
    }
    best, second, _ = sorted(scores, key=scores.__getitem__, reverse=True)
    if scores[best] >= _PLAUSIBLE and scores[best] - scores[second] >= _CLEAR_LEAD:
        return best
    problem = Text(
        "The file is not UTF-8, and its encoding cannot be told. Save it as CSV UTF-8, or choose "
        "its encoding (on the command line, --set encoding=NAME, one of: {names}).",
        names=", ".join(ENCODINGS),
    )
    raise BadInput(Fault(problem, file, option="encoding"))


def _plausibility(text: str, judge: Callable[[str, bool], float]) -> float:
    """From 0 to 1: how much of what is not ASCII looks like the language."""
    total = score = 0.0
    for run in _NOT_ASCII.finditer(text):
        beside = text[max(run.start() - 1, 0) : run.start()] + text[run.end() : run.end() + 1]
        in_latin_word = any(letter.isalpha() for letter in beside)
        total += len(run[0])
        score += len(run[0]) * judge(run[0], in_latin_word)
    return score / total if total else 0


def _korean(run: str, in_latin_word: bool) -> float:
    def weight(letter: str) -> float:
        lead, trail = letter.encode("cp949").ljust(2)
        if trail < 0xA1 or lead < 0xA1:
            return 0  # Syllables so rare that the first standard left them out.
        return 1 if lead <= 0xC8 else 0.2  # Signs and Hangul, then Hanja.

    return sum(map(weight, run)) / len(run) * (0.8 if in_latin_word and len(run) == 1 else 1)


def _japanese(run: str, in_latin_word: bool) -> float:
    def weight(letter: str) -> float:
        code = letter.encode("cp932")
        if len(code) == 1:
            return 0.4  # Half-width kana: what most foreign bytes turn into.
        return 1 if code[0] <= 0x98 else 0.3  # Kana and everyday kanji, then rare ones.

    return sum(map(weight, run)) / len(run) * (0.5 if in_latin_word and len(run) == 1 else 1)


def _western(run: str, in_latin_word: bool) -> float:
    letters = sum(letter.isalpha() and letter not in "ƒˆªºµ" for letter in run)
    signs = sum(letter in _WESTERN_SIGNS for letter in run)
    if letters + signs < len(run) or len(run) > 3:
        return 0
    if len(run) == 1 or (in_latin_word and not signs):
        return 1
    return 0.75 if in_latin_word or "\xa0" in run else 0.3


def _example(text: str) -> str:
    first = _NOT_ASCII.search(text)
    at = first.start() if first else 0
    before = re.split(r"[,;|\t\r\n\"]", text[max(at - 15, 0) : at])[-1]
    return shortened(before + re.split(r"[,;|\t\r\n\"]", text[at : at + 20])[0])
