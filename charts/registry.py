"""The sheets that have a name, in the order of the atlas. Listing them loads no drawing code."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from importlib import import_module
from typing import TYPE_CHECKING

from charts.paper import A4, Paper
from nomo.errors import InputError, excerpt, suggestion
from nomo.language import Language, Text

if TYPE_CHECKING:
    from charts.sheet import Sheet


@dataclass(frozen=True)
class NamedSheet:
    """`builder` is "module:function"; it takes the typed values, the paper and the language.

    `parameters` holds the names that may be typed, each with its default or with "".
    """

    name: str
    title: Text
    builder: str
    parameters: Mapping[str, str] = field(default_factory=dict)

    def build(
        self, typed: Mapping[str, str] | None = None, paper: Paper = A4, language: Language = "en"
    ) -> "Sheet":
        for name in typed or ():
            if name not in self.parameters:
                cause = Text('takes no value "{name}"{hint}', "kennt keinen Wert „{name}“{hint}")
                hint = suggestion(name, self.parameters)
                raise InputError(cause.format(name=excerpt(name), hint=hint), self.name)
        defaults = {name: default for name, default in self.parameters.items() if default}
        module, _, function = self.builder.partition(":")
        builder = getattr(import_module(module), function)
        sheet: Sheet = builder({**defaults, **(typed or {})}, paper, language)
        return sheet


CHAPTERS: dict[Text, tuple[NamedSheet, ...]] = {
    Text("Friction", "Reibung"): (
        NamedSheet(
            "stufenmarke",
            Text("Kühnel’s Stufenmarke for one roughness", "Stufenmarke für eine Rauheit"),
            "charts.diagrams.stufenmarke:sheet",
            {"k": "0.25mm"},
        ),
        NamedSheet(
            "stufenmarke-overlay",
            Text(
                "Stufenmarke for every roughness, with film",
                "Stufenmarke für jede Rauheit, mit Folie",
            ),
            "charts.diagrams.overlay:sheet",
        ),
        NamedSheet(
            "pressure-loss",
            Text("Pressure loss by Prandtl–Colebrook", "Druckverlust nach Prandtl-Colebrook"),
            "charts.diagrams.pressure_loss:sheet",
            {"k": "0.1mm", "nu": ""},
        ),
        # vienna, chezy-kutter
    ),
    Text("Surge", "Druckstoß"): (
        # wave-speed, surge-tank
    ),
    Text("Wall and diameter", "Wand und Durchmesser"): (
        # wall-thickness, buckling, economic-diameter
    ),
    Text("To cut out", "Zum Ausschneiden"): (
        # slide-rule
    ),
}

SHEETS = {sheet.name: sheet for chapter in CHAPTERS.values() for sheet in chapter}
