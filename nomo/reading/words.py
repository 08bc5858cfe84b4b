"""What engineers write over a column, in English and German."""


def _words(text: str) -> tuple[str, ...]:
    return tuple(text.split(", "))


DIAMETER = _words(
    "d, di, diameter, inner diameter, inside diameter, internal diameter, pipe diameter, bore, "
    "Durchmesser, Innendurchmesser, Rohrdurchmesser, lichte Weite, Lichtweite"
)
FLOW = _words(
    "q, flow, flow rate, discharge, "
    "Durchfluss, Durchflussmenge, Abfluss, Volumenstrom, Wassermenge, Menge, Fördermenge"
)
LENGTH = _words("L, length, pipe length, Länge, Rohrlänge, Leitungslänge, Messstrecke")
ROUGHNESS = _words(
    "k, k_s, k_b, roughness, wall roughness, sand roughness, "
    "Rauheit, Rauigkeit, Rauhigkeit, Wandrauheit, Wandrauigkeit, Wandrauhigkeit, Sandrauheit"
)
VELOCITY = _words("v, velocity, speed, Geschwindigkeit, Fließgeschwindigkeit")
GRADIENT = _words(
    "I, J, gradient, hydraulic gradient, slope, Gefälle, Druckgefälle, Reibungsgefälle, "
    "Energiegefälle, Energieliniengefälle, Druckliniengefälle"
)
HEAD_LOSS = _words(
    "h_v, h_f, loss, head loss, friction loss, pressure loss, pressure drop, Δh, Δp, "
    "Verlust, Verlusthöhe, Druckverlust, Druckhöhenverlust, Druckverlusthöhe, Reibungsverlust"
)
VISCOSITY = _words(
    "ny, viscosity, kinematic viscosity, "
    "Viskosität, Zähigkeit, kinematische Viskosität, kinematische Zähigkeit"
)
REMARK = _words(
    "remark, remarks, note, notes, comment, comments, description, "
    "Bemerkung, Bemerkungen, Anmerkung, Anmerkungen, Kommentar, Notiz, Hinweis, Beschreibung"
)
TOTAL = _words("total, totals, sum, mean, average, summe, gesamt, mittel, mittelwert, σ, ∑")

SYMBOLS = (
    (("d", "D"), "m", DIAMETER),
    (("q", "Q"), "m3/s", FLOW),
    (("l", "L"), "m", LENGTH),
    (("k", "k_s"), "m", ROUGHNESS),
    (("v", "c"), "m/s", VELOCITY),
    (("I", "J"), "", GRADIENT),
    (("h_v", "h1"), "m", HEAD_LOSS),
    (("nu",), "m2/s", VISCOSITY),
    (("temperature",), "K", _words("Temperatur")),
    (("m",), "", _words("mark, step mark, Marke, Stufenmarke")),
)
"""The sources' symbols, a unit that tells them from their namesakes, and their words."""

NETWORK = {
    "name": _words(
        "id, label, node, pipe, junction, Bezeichnung, Knoten, Leitung, Rohr, Strang, Knotenname"
    ),
    "level": _words("water level, Wasserspiegel, Wasserstand, Spiegel, Spiegelhöhe, Pegel, WSP"),
    "elevation": _words("z, height, ground level, Höhe, Geländehöhe, Gelände, Kote, Höhenlage"),
    "demand": _words("q, consumption, Bedarf, Entnahme, Verbrauch, Abnahme, Wasserbedarf"),
    "x": _words("easting, Rechtswert, Ostwert"),
    "y": _words("northing, Hochwert, Nordwert"),
    "from": _words(
        "start, node 1, Knoten 1, from node, start node, von, Anfang, von Knoten, Anfangsknoten"
    ),
    "to": _words(
        "end, node 2, Knoten 2, to node, end node, nach, bis, Ende, "
        "nach Knoten, bis Knoten, Endknoten"
    ),
    "length": LENGTH,
    "diameter": DIAMETER,
    "roughness": ROUGHNESS,
    "material": _words("Werkstoff, Rohrmaterial, Rohrart"),
    "zeta": _words("minor loss, loss coefficient, Verlustbeiwert, Widerstandsbeiwert, Zetawert"),
}
