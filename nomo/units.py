"""Units: their size in SI, their dimension and their spelling.

The kilogram and the tonne of the sources are forces, with g = 9.81 m/s². The catalogue declares
them as `kgf` and `tf`; they are printed as the sources print them.
"""

import math
import re
import unicodedata
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import lru_cache
from typing import TYPE_CHECKING, TypeVar

from nomo.constants import GRAVITY, WATER_WEIGHT
from nomo.errors import InputError, excerpt, suggestion
from nomo.language import SUPERSCRIPT, Language, Text, localise, number

if TYPE_CHECKING:
    from numpy import float64
    from numpy.typing import NDArray

Amount = TypeVar("Amount", float, "NDArray[float64]")

HEAD = "head"
"""Metres of water column: a length that may also be typed as a pressure."""

_BASES = ("m", "kg", "s", "K", "rad", "money")


@dataclass(frozen=True)
class Unit:
    factor: float
    dimension: tuple[Fraction, ...]
    spelling: str = ""
    is_head: bool = False

    def __mul__(self, other: "Unit") -> "Unit":
        powers = tuple(a + b for a, b in zip(self.dimension, other.dimension, strict=True))
        return Unit(self.factor * other.factor, powers)

    def __truediv__(self, other: "Unit") -> "Unit":
        return self * other ** Fraction(-1)

    def __pow__(self, exponent: Fraction) -> "Unit":
        return Unit(self.factor ** float(exponent), tuple(p * exponent for p in self.dimension))

    @property
    def is_pure(self) -> bool:
        return not any(self.dimension)

    def equals(self, other: "Unit") -> bool:
        return self.dimension == other.dimension and math.isclose(self.factor, other.factor)

    def to_si(self, amount: Amount) -> Amount:
        parts = self._parts()
        return amount / parts if parts else amount * self.factor

    def from_si(self, amount: Amount) -> Amount:
        parts = self._parts()
        return amount * parts if parts else amount / self.factor

    def _parts(self) -> int:
        # 70 / 1000 is exactly the float 0.07, which 70 * 0.001 is not.
        parts = round(1 / self.factor)
        return parts if parts > 1 and math.isclose(parts * self.factor, 1, rel_tol=1e-14) else 0

    def label(self, language: Language = "en") -> str:
        """The unit as it is printed: m³/s, kg/cm², ‰."""
        text = re.sub(r"[A-Za-z]+", lambda atom: _PRINTED.get(atom[0], atom[0]), self.spelling)
        text = re.sub(r"([^\W\d]+)\^0\.5(?!\d)", r"√\1", text)
        text = re.sub(r"\^?(?<=[^\W\d]|\^)(\d)(?![\d./]*\d)", _raised, text)
        return localise(text.replace("*", "·"), language)

    def show(self, si: float, language: Language = "en", digits: int = 4) -> str:
        """An SI value in this unit, with its label: 8.4 l/s."""
        return self.after(number(self.from_si(si), language, digits), language)

    def after(self, digits: str, language: Language = "en") -> str:
        """A written number followed by this unit."""
        label = self.label(language)
        return f"{digits} {label}" if label not in ("", "°") else digits + label

    def worded(self, si: float, digits: int = 4) -> Text:
        """`show` in both languages, for a message."""
        return Text(self.show(si, "en", digits), self.show(si, "de", digits))


def _raised(match: re.Match[str]) -> str:
    return match[1].translate(SUPERSCRIPT)


_PRINTED = {"kgf": "kg", "tf": "t", "deg": "°", "degC": "°C", "money": "¤", "um": "µm"}
ONE = Unit(1.0, (Fraction(0),) * len(_BASES))

_DEFINITIONS: dict[str, tuple[float, str]] = {
    "km": (1e3, "m"),
    "dm": (0.1, "m"),
    "cm": (0.01, "m"),
    "mm": (1e-3, "m"),
    "um μm": (1e-6, "m"),
    'in inch inches Zoll "': (0.0254, "m"),
    "ft foot feet '": (0.3048, "m"),
    "sek sec": (1, "s"),
    "ms": (1e-3, "s"),
    "min": (60, "s"),
    "h hr Std": (3600, "s"),
    "d day Tag": (86400, "s"),
    "l Liter litre": (1e-3, "m3"),
    "cbm": (1, "m3"),
    "gal": (231 * 0.0254**3, "m3"),
    "gpm": (1, "gal/min"),
    "cfs": (1, "ft3/s"),
    "lps": (1, "l/s"),
    "t": (1e3, "kg"),
    "N": (1, "kg*m/s2"),
    "kN": (1e3, "N"),
    "MN": (1e6, "N"),
    "kgf kp": (GRAVITY, "N"),
    "tf": (1e3 * GRAVITY, "N"),
    "Pa": (1, "N/m2"),
    "hPa mbar": (100, "Pa"),
    "kPa": (1e3, "Pa"),
    "MPa": (1e6, "Pa"),
    "GPa": (1e9, "Pa"),
    "bar": (1e5, "Pa"),
    "at atü atue": (1, "kgf/cm2"),
    "atm": (101325, "Pa"),
    "mWS mWC": (WATER_WEIGHT, "Pa"),
    "psi": (0.45359237 * 9.80665 / 0.0254**2, "Pa"),
    "W": (1, "N*m/s"),
    "kW": (1e3, "W"),
    "MW": (1e6, "W"),
    "PS": (75, "kgf*m/s"),
    "kWh": (1, "kW*h"),
    "cSt": (1, "mm2/s"),
    "deg ° Grad": (math.pi / 180, "rad"),
    "gon": (math.pi / 200, "rad"),
    # Only as a step of temperature or a water temperature on the Celsius scale.
    "degC °C": (1, "K"),
    # Prices only meet each other, so any one currency will do. None is converted.
    "¤ € EUR CHF $ USD £ GBP": (1, "money"),
    "%": (0.01, "1"),
    "‰ permille Promille": (1e-3, "1"),
}
_ATOMS = {name: size for names, size in _DEFINITIONS.items() for name in names.split()}
# "Mm" and "mW" are no sloppy "mm" and "MW", so a mega prefix is never guessed from another case.
_FOLDED = {name.casefold(): name for name in (*_ATOMS, *_BASES) if not name.startswith("M")}
_FOLDED["mpa"] = "MPa"
_WEIGHTS = {"kg": "kgf", "t": "tf"}
_FACTOR = re.compile(r"""(1|[^\d^*/()\s.-]+)\.?(?:\^?(-?\d(?:\.\d+)?)|\^\((-?\d+/[1-9])\))?""")
_ABOVE_SEA_LEVEL = re.compile(r"^m(?:(?:ü\.?|\+)?NH?N|ü\.?[MA]\.?|a\.?s\.?l\.?)$", re.IGNORECASE)
_LONGEST = 40


@lru_cache(maxsize=1024)
def unit(spelling: str, *, weights: bool = False) -> Unit:
    """The unit spelled like `m3/s`, `kgf/cm2`, `m^0.5/s` or `kgf/(cm*m)`.

    With `weights`, kg and t are forces.
    """
    if spelling == HEAD:
        return replace(unit("m"), is_head=True)
    if not spelling:
        return ONE
    text = unicodedata.normalize("NFKC", spelling.replace("º", "°").replace("″", '"'))
    text = re.sub(r"\s+", "", text).replace("−", "-").replace("·", "*").replace("**", "^")
    text = _ABOVE_SEA_LEVEL.sub("m", text.replace("mH2O", "mWS"))
    text = re.sub(r"√([^\W\d]+)", r"\1^0.5", text)
    if len(text) > _LONGEST:
        raise _unknown(spelling)
    result = ONE
    for index, group in enumerate(re.split(r"/(?![1-9]\))", text)):
        if group.startswith("(") and group.endswith(")"):
            group = group[1:-1]  # noqa: PLW2901
        for part in group.split("*"):
            if not (match := _FACTOR.fullmatch(part)):
                raise _unknown(spelling)
            power = Fraction(match[2] or match[3] or 1)
            if abs(power) > 9:
                raise _unknown(spelling)
            result *= _atom(match[1], weights) ** (-power if index else power)
    if not 1e-60 < result.factor < 1e60:
        raise _unknown(spelling)
    return Unit(result.factor, _shared(result.dimension), spelling)


@lru_cache(maxsize=1024)
def _shared(dimension: tuple[Fraction, ...]) -> tuple[Fraction, ...]:
    """One object for equal dimensions: every value read compares two, and fractions are slow."""
    return dimension


def _atom(name: str, weights: bool) -> Unit:
    if name == "1":
        return ONE
    if name not in _ATOMS and name not in _BASES:
        if name.casefold() not in _FOLDED or name in ("Mm", "mPa", "T"):
            raise _unknown(name)
        name = _FOLDED[name.casefold()]
    if weights:
        name = _WEIGHTS.get(name, name)
    if name in _BASES:
        return Unit(1.0, tuple(Fraction(base == name) for base in _BASES))
    size, definition = _ATOMS[name]
    return Unit(size, ONE.dimension) * unit(definition)


def _unknown(spelling: str) -> InputError:
    cause = Text('unknown unit "{unit}"{hint}', "unbekannte Einheit „{unit}“{hint}")
    return InputError(cause.format(unit=excerpt(spelling), hint=suggestion(spelling, _ATOMS)))


def unit_for(spelling: str, wanted: Unit) -> Unit | None:
    """A typed unit as a measure of what `wanted` measures, or None if it measures something else.

    For a head, the returned unit turns a pressure into metres of water.
    """
    for weights in (False, True):
        typed = unit(spelling, weights=weights)
        if typed.dimension == wanted.dimension:
            return typed
        if wanted.is_head and typed.dimension == unit("Pa").dimension:
            return Unit(typed.factor / WATER_WEIGHT, wanted.dimension, spelling)
    return None
