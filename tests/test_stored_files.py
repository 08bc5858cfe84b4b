"""What users stored with a release opens whole in every later one. Never remake these files."""

from pathlib import Path

import pytest

import nomo

FORMAT_1 = Path(__file__).parent / "fixtures" / "format-1"


@pytest.mark.parametrize("name", ["village", "zweribach", "solve", "roughness", "tape"])
def test_a_report_of_format_1_verifies(cli, name):
    run = cli("verify", FORMAT_1 / f"{name}.pdf")
    assert run.status == 0, run.out + run.err
    assert "the results agree with a new calculation" in run.out


@pytest.mark.parametrize("name", ["village", "village-tables"])
def test_a_network_of_format_1_gives_its_reference_heads(name):
    nodes = nomo.calculate(FORMAT_1 / f"{name}.toml").results["cases"]["Brandfall"]["nodes"]
    assert nodes["Mühle"]["head"] == pytest.approx(589.028, abs=5e-4)


def test_a_penstock_of_format_1_gives_its_reference_surge():
    closing = nomo.calculate(FORMAT_1 / "penstock.toml").results["surge"]["closing"]
    assert (closing["formula"], closing["simulated"]) == pytest.approx((21.88, 21.72), abs=0.01)
