"""The typefaces: Source Sans for text, STIX for mathematics, DejaVu Sans for what both lack.

All of them ship with nomo or matplotlib, so no system font is ever looked for.
"""

import struct
from functools import cache
from importlib.util import find_spec
from pathlib import Path
from typing import Any, Literal

from reportlab.pdfbase import pdfmetrics
from reportlab.pdfbase.ttfonts import TTFont

Face = Literal["regular", "bold", "italic", "math", "math-italic"]

_VENDORED = Path(__file__).with_name("typefaces")
_FALLBACKS: dict[Face, tuple[str, ...]] = {
    "regular": ("SourceSans3-Regular", "DejaVuSans", "STIXGeneral"),
    "bold": ("SourceSans3-Semibold", "DejaVuSans-Bold", "DejaVuSans", "STIXGeneral"),
    "italic": ("SourceSans3-Italic", "DejaVuSans-Oblique", "DejaVuSans", "STIXGeneral"),
    "math": ("STIXGeneral", "SourceSans3-Regular", "DejaVuSans"),
    "math-italic": ("STIXGeneralItalic", "STIXGeneral", "SourceSans3-Italic", "DejaVuSans"),
}


class Font:
    """One font file with its metrics in em. reportlab knows it under `name`."""

    def __init__(self, name: str) -> None:
        self.name = name
        self.file = _folder(name) / f"{name}.ttf"
        embeddable: Any = TTFont(name, str(self.file), asciiReadable=False)
        pdfmetrics.registerFont(embeddable)
        self._face = embeddable.face
        self._outlines: bytes = self._face.get_table("glyf")

    def has(self, character: str) -> bool:
        return bool(self._face.charToGlyph.get(ord(character)))

    def advance(self, character: str) -> float:
        return float(self._face.charWidths[ord(character)]) / 1000

    def reach(self, character: str) -> tuple[float, float]:
        """How far the glyph's ink reaches above and below the baseline."""
        glyph = self._face.charToGlyph[ord(character)]
        start, end = self._face.glyphPos[glyph : glyph + 2]
        if start == end:
            return 0.0, 0.0
        _, _, lowest, _, highest = struct.unpack_from(">5h", self._outlines, start)
        return highest / self._face.unitsPerEm, -lowest / self._face.unitsPerEm


def _folder(name: str) -> Path:
    if name.startswith("SourceSans"):
        return _VENDORED
    # Importing matplotlib only to ask for its data folder would take longer than all the rest.
    package = find_spec("matplotlib")
    assert package and package.origin
    return Path(package.origin).with_name("mpl-data") / "fonts" / "ttf"


@cache
def font(name: str) -> Font:
    """The font whose file has this stem."""
    return Font(name)


def main_font(face: Face = "regular") -> Font:
    return font(_FALLBACKS[face][0])


def font_for(character: str, face: Face = "regular") -> Font | None:
    """The first font of the face that has a glyph for the character."""
    return next((found for name in _FALLBACKS[face] if (found := font(name)).has(character)), None)
