"""Finding entries by a word, in English or German."""

import unicodedata
from collections.abc import Iterable

from nomo.catalogue import entries
from nomo.formula.entry import Entry
from nomo.formula.table import Table

# What people look for, and the words the sources use for it.
_ALSO = {
    "hammer": ("surge", "pressure wave"),
    "druckstoss": ("druckanstieg", "druckabfall", "druckaenderung"),
    "wasserschlag": ("druckstoss", "druckanstieg", "druckabfall"),
    "rauigkeit": ("rauheit",),
    "rauhigkeit": ("rauheit",),
    "wanddicke": ("wandstaerke", "rohrdicke"),
    "druckverlust": ("verlust", "reibungsgefaelle"),
    "elbow": ("knee", "bend"),
    "discharge": ("flow",),
    "anchor": ("force",),
    "festpunkt": ("kraft",),
}
_UMLAUTS = str.maketrans({"ä": "ae", "ö": "oe", "ü": "ue"})


def search(words: Iterable[str]) -> list[Entry]:
    """The entries that hold every word, in their name, title, citation, symbols or rows."""
    wanted = [(word, *_ALSO.get(word, ())) for word in _folded(" ".join(words)).split()]
    texts = {entry: _text_of(entry) for entry in entries()}
    return [
        entry
        for entry, text in texts.items()
        if all(any(word in text for word in either) for either in wanted)
    ]


def _text_of(entry: Entry) -> str:
    texts = [entry.title, entry.citation.text, *(symbol.meaning for symbol in entry.symbols)]
    if isinstance(entry, Table):
        texts += [row.label for row in entry.rows if row.label]
    return _folded(" ".join([entry.id, *entry.aliases, *(f"{t.en} {t.de}" for t in texts)]))


def _folded(text: str) -> str:
    """Lower case, ß as ss, ü as ue, é as e, and every dash a hyphen."""
    spelled_out = unicodedata.normalize("NFC", text).casefold().translate(_UMLAUTS)
    letters = unicodedata.normalize("NFKD", spelled_out.replace("–", "-"))
    return "".join(letter for letter in letters if not unicodedata.combining(letter))
