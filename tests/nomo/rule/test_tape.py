import csv
import io
import json

import pytest

from nomo.catalogue import find
from nomo.errors import InputError
from nomo.reading.inputs import Inputs
from nomo.rule import tape
from nomo.rule.state import State
from nomo.rule.tape_table import tape_as_csv
from nomo.rule.typed import Typed


@pytest.fixture(scope="module")
def recorded():
    example = State.example()
    wall = Typed({"d": 0.4, "H": 400.0, "eta": 0.8, "sigma": 8000 * 9810.0})
    friction = Typed({"Re": 116632.0, "k": 0.00025, "d": 0.07})
    states = (
        example,
        example.entered(Typed({"k": 0.002})).at(example.setting.slid(1, 0.1234).solving_for("q")),
        State.opened(find("bundschu-12"), wall),
        State.opened(find("colebrook"), friction, ["k", "d"]),
    )
    return [tape.recordable(state) for state in states]


def test_the_calculation_sets_the_rule_again(recorded):
    calculation = tape.calculate(tape.request(recorded))
    first, second, wall, friction = calculation.results["settings"]
    assert calculation.passed
    assert first["readings"]["I"] == pytest.approx(0.1038)
    assert first["values"]["I"] == pytest.approx(0.10375, rel=1e-4)
    assert first["colebrook"]["I"] == pytest.approx(0.098812, rel=1e-5)
    assert (second["solved"], second["values"]["d"]) == ("q", pytest.approx(0.06598, rel=1e-12))
    assert second["colebrook"]["m_table"] is None
    assert "Table 2 has no mark" in calculation.warnings[0]
    assert wall["readings"]["s"] == pytest.approx(0.0125)
    assert friction["values"]["lambda"] == pytest.approx(0.028485, rel=1e-4)


def test_what_is_off_the_scale_is_not_recorded():
    with pytest.raises(InputError, match="nothing recorded"):
        tape.recordable(State.example().entered(Typed({"q": 0.5, "d": 0.04})))
    state = State.example()
    with pytest.raises(InputError, match="nothing recorded"):
        tape.recordable(state.at(state.setting.slid(1, 4.0)))


@pytest.mark.parametrize(
    ("language", "gap", "reading"), [("en", ",", "103.8"), ("de", ";", "103,8")]
)
def test_csv(recorded, language, gap, reading):
    text = tape_as_csv(recorded, language).decode("utf-8-sig")
    rows = list(csv.DictReader(io.StringIO(text), delimiter=gap))
    assert (rows[0]["d [mm]"], rows[0]["I_rule [‰]"]) == ("70", reading)
    assert rows[2]["formula"] == "bundschu-12"
    assert rows[1]["warnings"]


@pytest.mark.parametrize(
    "change",
    [{"for": "x"}, {"formula": "materials"}, {"given": []}, {"given": 3}, {"material": "cheese"}],
)
def test_an_altered_request_is_refused(recorded, change):
    (entry,) = json.loads(tape.request(recorded[:1]).read("request.json"))["setting"]
    with pytest.raises(InputError):
        tape.calculate(Inputs.from_request({"setting": [entry | change]}))


def test_the_documented_keys_stay():
    given = [
        {"name": name, "si": si, "fixed": False}
        for name, si in (("q", 0.0084), ("d", 0.07), ("m", 3.5))
    ]
    entry = {"formula": "kuehnel-6", "for": "I", "given": given}
    asked = {"setting": [entry | {"material": "cast-iron"}, entry | {"k": 0.00025}]}
    by_material, by_roughness = tape.calculate(Inputs.from_request(asked)).results["settings"]
    assert by_material == by_roughness
    assert (by_material["formula"], by_material["solved"]) == ("kuehnel-6", "I")
    assert by_material["values"].keys() >= {"q", "d", "m", "I", "v", "F"}
    assert by_material["readings"].keys() >= {"I", "v", "F"}
    assert by_material["colebrook"].keys() >= {"k", "m_table", "m", "I", "error"}
