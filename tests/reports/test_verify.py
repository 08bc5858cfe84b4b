import json
import random
import shutil
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path

import pikepdf
import pytest

from nomo.formula.solution import Solution
from reports.publish import write_report
from reports.seal.differences import lasting, value_differences
from reports.seal.seal import digest
from tests.support.pdfs import page_texts

SEAL, RESULT = "nomo-seal.json", "nomo-calculation.json"


@contextmanager
def altered(source):
    with pikepdf.open(source) as pdf:
        yield pdf
        pdf.save("altered.pdf")


def attached(pdf, name):
    return pdf.attachments[name].get_file().read_bytes()


def attach(pdf, name, content):
    pdf.attachments[name] = pikepdf.AttachedFileSpec(pdf, content)


def reseal(pdf, change):
    seal = json.loads(attached(pdf, SEAL))
    change(seal)
    attach(pdf, SEAL, json.dumps(seal).encode())


def forge(pdf, name, old, new):
    """Change an attachment, and its digest in the seal too."""
    before = attached(pdf, name)
    assert old in before
    attach(pdf, name, after := before.replace(old, new))
    attach(pdf, SEAL, attached(pdf, SEAL).replace(digest(before).encode(), digest(after).encode()))


def faults(cli):
    run = cli("verify", "altered.pdf")
    assert run.status == 1
    assert "NOT verified" in run.out
    return run.out


def test_a_report_verifies_from_its_pdf_alone_however_it_is_stored(cli, village_pdf):
    with pikepdf.open(village_pdf) as pdf:
        pdf.save("repacked.pdf", linearize=True, compress_streams=False, qdf=False)
    run = cli("verify", "repacked.pdf")
    assert (run.status, run.err) == (0, "")
    assert "those a new layout gives" in run.out


@pytest.mark.parametrize(
    ("attached", "fresh", "differs"),
    [
        ([4e9, -7e-7, 0.0], [4e9, 5e-7, 0.0], False),
        ([4e9, 1.0, 0.0], [4e9, 2.0, 0.0], True),
        ({"pressure": 1e-9}, {"pressure": 0.0}, False),
        ({"Re": 1e7, "nu": 1.31e-6}, {"Re": 1e7, "nu": 1.32e-6}, True),
        ({"head": float("nan")}, {"head": 0.0}, True),
    ],
)
def test_another_processors_rounding_is_no_difference(attached, fresh, differs):
    assert bool(list(value_differences(attached, fresh, "", exact=True))) == differs


def test_a_changed_input_is_named(cli, village_pdf):
    with altered(village_pdf) as pdf:
        attach(pdf, "village.toml", attached(pdf, "village.toml").replace(b"invented", b"real"))
    assert "the input village.toml was changed" in faults(cli)


def test_a_forged_input_is_caught_by_recomputing(cli, village_pdf):
    with altered(village_pdf) as pdf:
        forge(pdf, "village.toml", b"150 mm", b"151 mm")
    assert "recomputed" in faults(cli)


def test_a_forged_result_is_named(cli, village_pdf):
    with altered(village_pdf) as pdf:
        forge(pdf, RESULT, b"589.02", b"589.12")
    assert "Brandfall.nodes.Mühle.head is 589.12" in faults(cli)


def test_a_page_drawn_over_is_named(cli, village_pdf):
    with altered(village_pdf) as pdf:
        pdf.pages[3].contents_add(b"1 g 100 100 50 20 re f")
    assert [line for line in faults(cli).splitlines() if "FAULT" in line] == [
        "FAULT: page 4 was changed"
    ]


def test_a_note_stuck_on_a_page_is_a_change(cli, village_pdf):
    with altered(village_pdf) as pdf:
        note = pikepdf.Dictionary(
            Subtype=pikepdf.Name.FreeText, Rect=[0, 0, 9, 9], Contents="9 bar"
        )
        pdf.pages[1].obj.Annots = [note]
    assert "page 2 was changed" in faults(cli)


def test_a_removed_page_is_named(cli, village_pdf):
    with altered(village_pdf) as pdf:
        del pdf.pages[2]
    assert "page 3 is missing" in faults(cli)


@pytest.mark.parametrize("name", [SEAL, RESULT, "village.toml"])
def test_a_removed_attachment_is_named(cli, village_pdf, name):
    with altered(village_pdf) as pdf:
        del pdf.attachments[name]
    assert name in faults(cli)


def test_pages_that_lie_under_a_true_seal_are_caught(cli, sheet):
    true = sheet.details.solution
    lie = Solution(true.formula, "I", ({**true, "I": 0.05},), (), true.workings)
    write_report(replace(sheet, details=replace(sheet.details, solution=lie)), Path("altered.pdf"))
    assert "page 1 was changed" in faults(cli)


def test_a_calculation_that_fails_its_audit_says_so_and_is_not_verified(cli, monkeypatch):
    monkeypatch.setattr("nomo.formula.audit.residual", lambda equation, values: 1e-3)
    assert cli("solve", "laminar", "Re=100", "--pdf", "altered.pdf").status == 1
    assert "DOES NOT CONFIRM" in page_texts("altered.pdf")[0][:200]
    assert "does not confirm" in faults(cli)


def test_another_version_is_recomputed_and_says_what_it_left(cli, sheet):
    write_report(replace(sheet, heading=replace(sheet.heading, title="Older")), Path("old.pdf"))
    with altered("old.pdf") as pdf:
        reseal(pdf, lambda seal: seal["environment"].update(reportlab="3.0"))
    run = cli("verify", "altered.pdf")
    assert run.status == 0
    assert "not compared: the pages" in run.out
    assert "reportlab 3.0" in run.out
    shutil.copy("altered.pdf", "old.pdf")
    with altered("old.pdf") as pdf:
        forge(pdf, RESULT, b"0.10375", b"0.10275")
    assert "results.values.I" in faults(cli)


def test_under_another_version_a_forged_check_is_still_caught(cli, village_pdf):
    with altered(village_pdf) as pdf:
        forge(pdf, RESULT, b'"limit": 2.5', b'"limit": 3.5')
        reseal(pdf, lambda seal: seal["environment"].update(nomo="0.9"))
    assert "max_velocity: Spitzenstunde.limit is 3.5" in faults(cli)


def test_checks_of_one_name_are_each_compared_between_versions():
    def walls(*values):
        return lasting({"checks": [{"name": "wall", "value": value} for value in values]})

    found = value_differences(walls(0.009, 0.007), walls(0.005, 0.007), "", exact=False)
    assert list(found) == ["checks.wall[0].value is 0.009, recomputed 0.005"]


def test_a_report_never_makes_us_read_another_file(cli, village_pdf, examples):
    Path("pipes.csv").write_text("name;from;to;length;diameter;roughness\n")
    project = (examples / "village.toml").read_bytes()
    pointing = b'pipes = "pipes.csv"\n' + project[: project.index(b"[[pipe]]")]
    with altered(village_pdf) as pdf:
        forge(pdf, "village.toml", project, pointing)
    assert "pipes.csv: is not among the inputs" in faults(cli)


def test_foreign_and_damaged_files_are_bad_input(cli, village_pdf):
    with pikepdf.new() as pdf:
        pdf.add_blank_page()
        pdf.save("foreign.pdf")
    Path("cut.pdf").write_bytes(village_pdf.read_bytes()[:20000])
    Path("empty.pdf").write_bytes(b"")
    causes = {"foreign": "no nomo report", "cut": "damaged", "empty": "no PDF", "gone": "be read"}
    for name, cause in causes.items():
        run = cli("verify", f"{name}.pdf")
        assert (run.status, run.err.count("\n")) == (2, 1)
        assert cause in run.err


def test_a_flipped_byte_never_raises(cli, sheet):
    write_report(sheet, Path("whole.pdf"))
    content, chance, statuses = Path("whole.pdf").read_bytes(), random.Random(1), set()
    for _ in range(40):
        at = chance.randrange(len(content))
        Path("hit.pdf").write_bytes(content[:at] + bytes([content[at] ^ 0x55]) + content[at + 1 :])
        statuses.add(cli("verify", "hit.pdf").status)
    assert {1} <= statuses <= {0, 1, 2}
