"""Every assumption behind a penstock's numbers, and what was not checked."""

from collections.abc import Iterator

from nomo.catalogue.symbols import nu
from nomo.language import Text
from nomo.penstock.concrete_and_wood import HOOP_BAR, LEAST_CONCRETE
from nomo.penstock.design import Design
from nomo.penstock.losses import TAPER_LOSS
from nomo.penstock.plant import Plant
from nomo.penstock.simulation import ROUND_TRIPS_AFTER


def assumptions(design: Design) -> Iterator[Text]:
    plant = design.plant
    materials = {section.material for section in plant.sections}
    yield _WATER.format(nu=nu.stated(plant.viscosity))
    yield _LOSSES.format(taper=TAPER_LOSS)
    if plant.intake.entry is None:
        yield _ENTRY
    yield _POWER.format(turbine=plant.turbine_efficiency, generator=plant.generator_efficiency)
    yield _GIVEN_SPEED if plant.wave_speed else _OWN_SPEED
    yield _SIMULATION.format(
        friction=_WITH_FRICTION if plant.friction else _NO_FRICTION,
        ramp=_AREA if plant.ramp == "area" else _FLOW,
        n=ROUND_TRIPS_AFTER,
    )
    yield _ENVELOPE
    if plant.accidents:
        yield _ACCIDENTS
    if plant.lowest_level < plant.level:
        yield _TWO_LEVELS
    if plant.steel and "steel" in materials:
        yield _STEEL.format(p=100 * plant.steel.surcharge)
    if "concrete" in materials:
        yield _CONCRETE.format(s=100 * LEAST_CONCRETE)
    if "wood" in materials:
        yield _WOOD.format(bar=1000 * HOOP_BAR)
    optional = ((plant.tank, _TANK), (plant.anchoring, _ANCHORS), (plant.economy, _ECONOMY))
    yield from (text for part, text in optional if part)
    if missing := list(unchecked(plant).values()):
        yield _UNCHECKED.format(what=Text.joined(missing, "; "))
    yield _BEYOND


def unchecked(plant: Plant) -> dict[str, Text]:
    """By the key that would bring each in."""
    given = {
        "rack_velocity": plant.intake.rack_velocity,
        "valve_zeta": plant.intake.valve_zeta or any(s.valve_zeta for s in plant.sections),
        "lowest_level": "lowest_level" in plant.typed["plant"],
        "allowed_rise": plant.allowed_rise,
        "allowed_drop": plant.allowed_drop,
        "accidents": plant.accidents,
        "outside_pressure": any("outside_pressure" in s.typed for s in plant.sections),
        "[anchors]": plant.anchoring,
        "[economy]": plant.economy,
        "[surge_tank]": plant.tank,
    }
    return {
        key: Text.joined([what, Text.same(f"({key})")], " ")
        for key, what in _OPTIONAL.items()
        if not given[key]
    }


_OPTIONAL = {
    "rack_velocity": Text("the loss at the rack", "Verlust am Rechen"),
    "valve_zeta": Text("losses in valves", "Verluste in Armaturen"),
    "lowest_level": Text("a drawn-down water level", "abgesenkter Wasserspiegel"),
    "allowed_rise": Text("a limit on the rise", "Grenze des Druckanstiegs"),
    "allowed_drop": Text("a limit on the drop", "Grenze des Druckabfalls"),
    "accidents": Text(
        "a unit suddenly blocked or opened", "plötzliches Verstopfen oder Öffnen einer Turbine"
    ),
    "outside_pressure": Text("earth and traffic loads", "Erd- und Verkehrslasten"),
    "[anchors]": Text("the anchor blocks", "Festpunkte"),
    "[economy]": Text("the economic diameter", "wirtschaftlichster Durchmesser"),
    "[surge_tank]": Text("a surge tank", "Wasserschloss"),
}
_UNCHECKED = Text(
    "Not checked or not counted, for lack of input: {what}.",
    "Mangels Eingabe nicht nachgewiesen oder nicht angesetzt: {what}.",
)
_BEYOND = Text(
    "Beyond this calculation: one movement following on another, resonance with the governor, "
    "fatigue, axial and bending stress in the wall, buckling of a whole span, and the size and "
    "footing of anchor blocks.",
    "Außerhalb dieser Berechnung: aufeinanderfolgende Stellbewegungen, Resonanz mit dem Regler, "
    "Ermüdung, Längs- und Biegespannungen der Wand, Ausknicken ganzer Rohrstrecken sowie Größe und "
    "Gründung der Festpunktklötze.",
)
_WATER = Text(
    "Water of 1000 kg/m³ with {nu}; g = 9.81 m/s². Heads are counted above the atmosphere and at "
    "the pipe's axis, lengths along it. t and kg are forces, as in the sources.",
    "Wasser von 1000 kg/m³ mit {nu}; g = 9,81 m/s². Druckhöhen gelten über dem Luftdruck und in "
    "der Rohrachse, Längen entlang dieser. t und kg sind wie in den Quellen Kräfte.",
)
_LOSSES = Text(
    "A bend without a radius counts as a knee, one under 10° as 10°, each at the higher of its "
    "two velocities. A change of diameter loses {taper} m, a widening at least what a sudden one "
    "would.",
    "Ein Knick ohne Halbmesser gilt als Kniestück, einer unter 10° als 10°, jeweils mit der "
    "höheren der beiden Geschwindigkeiten. Ein Querschnittswechsel verliert {taper} m, eine "
    "Erweiterung mindestens so viel wie eine plötzliche.",
)
_ENTRY = Text(
    "The entry is not described, and is taken as hardly rounded.",
    "Der Einlauf ist nicht beschrieben und wird als kaum abgerundet angenommen.",
)
_POWER = Text(
    "The net head is taken at the valve, without a draft tube. The turbine's efficiency is "
    "{turbine}, the generator's {generator}.",
    "Das Nutzgefälle gilt am Absperrorgan, ohne Saugrohr. Der Wirkungsgrad der Turbine ist "
    "{turbine}, der des Generators {generator}.",
)
_GIVEN_SPEED = Text(
    "The wave speed is given, and the same in every section.",
    "Die Fortpflanzungsgeschwindigkeit ist vorgegeben und in allen Abschnitten gleich.",
)
_OWN_SPEED = Text(
    "The wave speed follows from the wall by (1): in the formulas from each section's mean wall, "
    "averaged by travel time; in the simulation from each stage of the wall.",
    "Die Fortpflanzungsgeschwindigkeit folgt nach (1) aus der Wand: in den Formeln aus der "
    "mittleren Wandstärke jedes Abschnitts, über die Laufzeit gemittelt; in der Simulation aus "
    "jeder Wandstufe.",
)
_SIMULATION = Text(
    "The simulation, by the method of characteristics, is not in the sources. It runs {friction}; "
    "{ramp} changes evenly; it ends {n} round trips after the valve has stopped. If the "
    "column parts, it runs on as if it held. That is no longer what happens, but its peaks are "
    "designed for all the same, since columns that meet again often strike harder still.",
    "Die Simulation nach dem Charakteristikenverfahren steht nicht in den Quellen. Sie rechnet "
    "{friction}; {ramp} ändert sich gleichmäßig; sie endet {n} Laufzeiten nach dem Stillstand des "
    "Absperrorgans. Reißt der Strang ab, rechnet sie weiter, als hielte er. Das trifft dann nicht "
    "mehr zu; für ihre Spitzen wird dennoch bemessen, da der Wiederaufprall oft noch härter ist.",
)
_NO_FRICTION = Text("without friction, as Alliévi does", "wie Alliévi ohne Reibung")
_WITH_FRICTION = Text(
    "with each section's steady losses spread along it",
    "mit den stationären Verlusten, verteilt über jeden Abschnitt",
)
_AREA = Text("the area of the valve, a free outlet,", "die Fläche des frei ausströmenden Organs")
_FLOW = Text("the flow at the valve", "der Durchfluss am Absperrorgan")
_ENVELOPE = Text(
    "At each point the worse of formula and simulation, over all cases, is designed for. The "
    "water column parts at a pressure head of −6 m (§4); the pipe is then checked for a full "
    "vacuum along its whole surging length, and otherwise for the suction found.",
    "Bemessen wird an jeder Stelle für den ungünstigeren Wert aus Formel und Simulation über alle "
    "Fälle. Der Wasserstrang reißt bei −6 m Druckhöhe ab (§4); dann wird die ganze schwingende "
    "Strecke für volles Vakuum nachgewiesen, sonst für den gefundenen Unterdruck.",
)
_ACCIDENTS = Text(
    "The accident cases are those of §6: one unit runs alone and is blocked at once, or opens at "
    "once. They get the same allowable stress as normal operation.",
    "Die Störfälle sind die aus §6: Eine Turbine läuft allein und verstopft oder öffnet "
    "schlagartig. Es gilt dieselbe zulässige Spannung wie im Normalbetrieb.",
)
_TWO_LEVELS = Text(
    "The formulas are taken at the highest level, where they give most; the simulation runs at the "
    "highest and at the lowest. The greater rise is added to the highest level; the greater drop "
    "and the loss line are taken from the lowest. Net head and power are those at the highest.",
    "Die Formeln gelten beim höchsten Spiegel, wo sie am meisten ergeben; simuliert wird beim "
    "höchsten und beim tiefsten. Der größere Anstieg wird auf den höchsten Spiegel aufgesetzt, der "
    "größere Abfall und die Verlustlinie gehen vom tiefsten aus. Nutzgefälle und Leistung gelten "
    "beim höchsten.",
)
_STEEL = Text(
    "Steel has no allowance for rust beyond its safety factor (§8). A designed wall grows in whole "
    "millimetres, at whole metres. Flanges and laps add {p} % to the weight.",
    "Stahl erhält keinen Rostzuschlag über den Sicherheitsfaktor hinaus (§8). Eine bemessene Wand "
    "wächst in ganzen Millimetern, an vollen Metern. Flansche und Überlappungen erhöhen das "
    "Gewicht um {p} %.",
)
_CONCRETE = Text(
    "Concrete weighs 2.4 t/m³. A designed wall is in whole centimetres, at least {s} cm. Plain "
    "concrete is checked by (13) without iron. The formulas are a guide only (§8).",
    "Beton wiegt 2,4 t/m³. Eine bemessene Wand hat ganze Zentimeter, mindestens {s} cm. "
    "Unbewehrter Beton wird nach (13) ohne Eisen geprüft. Die Formeln sind nur ein Anhalt (§8).",
)
_WOOD = Text(
    "Soaked wood weighs 1 t/m³. The hoops are taken as bars of {bar} mm around the staves.",
    "Gesättigtes Holz wiegt 1 t/m³. Die Bügel sind als Stäbe von {bar} mm um die Dauben angesetzt.",
)
_TANK = Text(
    "Water hammer ends at the surge tank, where the velocity head and a hardly rounded entry are "
    "lost. The tank's swing is not in the sources: it is taken for a sudden change of flow without "
    "friction or throttle, downwards with the loss above the tank added, and is added to the water "
    "hammer as if both peaked together.",
    "Der Druckstoß endet am Wasserschloss; dort gehen die Geschwindigkeitshöhe und ein kaum "
    "abgerundeter Einlauf verloren. Der Spiegelausschlag steht nicht in den Quellen: Er gilt für "
    "plötzliche Änderung ohne Reibung und Drossel, abwärts zuzüglich des Verlustes davor, und wird "
    "zum Druckstoß addiert, als träfen beide Spitzen zusammen.",
)
_ANCHORS = Text(
    "Anchors carry the design heads, all at the same time; only the friction of a packing follows "
    "the static head (§11). The weight along the axis counts in full, and where the pipe slides, "
    "its friction too; the weight across it rests on supports. Friction acts in full both ways, in "
    "a packing also when the pipe is empty. Centrifugal force is neglected (§11). The intake "
    "structure takes the water pressure at the first anchor; below the last section the pipe ends "
    "free (§13).",
    "Die Festpunkte tragen die Bemessungsdruckhöhen, alle gleichzeitig; nur die Reibung einer "
    "Packung folgt der statischen Druckhöhe (§11). Die Eigengewichtskomponente zählt voll, bei "
    "gleitendem Rohr auch die Auflagerreibung; das Gewicht quer zur Achse ruht auf den Auflagern. "
    "Reibung wirkt voll in beiden Richtungen, in der Packung auch bei leerem Rohr. Die "
    "Zentrifugalkraft wird vernachlässigt (§11). Den Wasserdruck am ersten Festpunkt nimmt das "
    "Einlaufbauwerk auf; nach dem letzten Abschnitt endet die Leitung fliegend (§13).",
)
_ECONOMY = Text(
    "A section's economic diameter belongs to its mean design head and to k at the full flow. "
    "Steiner's formulas get the same prices and head, with the upkeep taken for a wall of 1 cm; "
    "they know no least wall. Concrete and wood are costed as steel (§15).",
    "Der wirtschaftlichste Durchmesser eines Abschnitts gilt für seine mittlere "
    "Bemessungsdruckhöhe und für k bei Volllast. Steiners Formeln erhalten dieselben Preise und "
    "Druckhöhen, der Unterhalt gilt dort für 1 cm Wand; eine Mindestwandstärke kennen sie nicht. "
    "Beton und Holz werden wie Stahl bewertet (§15).",
)
