import pytest

from nomo.catalogue import find
from nomo.expression.parser import parse_equation
from reports.kit.document import Document
from reports.kit.flow import BOTTOM, WIDTH, paginate
from reports.kit.table import Column
from tests.support.drawings import faults
from tests.support.pdfs import page_texts

TERMS = " + ".join(f"{1000 + n}.5*x^2" for n in range(14))


def labels(document):
    return [label for strip in document.strips for label in strip.drawing.labels]


@pytest.mark.parametrize("right", [TERMS, f"sqrt(({TERMS})/(2*g))", f"-lg({TERMS})^(1/7)"])
def test_a_long_formula_breaks_and_loses_no_term(right):
    document = Document("de")
    document.equations("Long", [parse_equation(f"y = {right}")])
    written = "".join(label.lettering.text for label in labels(document))
    assert len(document.strips) > 2
    assert all(f"{1000 + n},5" in written for n in range(14))
    assert max(label.box.right for label in labels(document)) <= WIDTH + 0.01


def test_a_step_shows_the_numbers_in_the_units_of_its_source():
    document = Document("en")
    step = find("bundschu-12").step(d=0.5, H=400, eta=0.9, sigma=8000 * 9810)
    document.steps([step])
    written = " ".join(label.lettering.text for label in labels(document))
    assert all(words in written for words in ("8000", "0.013889", "Bundschu, Eq. (12)"))
    assert [fault for strip in document.strips for fault in faults(strip.drawing)] == []


def test_a_cell_taller_than_a_page_is_broken():
    document = Document("en")
    document.table([Column("a", align="left"), Column("b")], [["word " * 4000, "1"]])
    pages = paginate(document.strips)
    assert len(pages) > 1
    assert min(page.level for page in pages) >= BOTTOM


@pytest.mark.parametrize("flow", ["q=8,4l/s", "q=0,001l/s"])
def test_the_longest_sheet_is_one_page_and_verifies(cli, flow):
    cli("solve", "pipe", flow, "d=30mm", "k=0,25mm", "--pdf", "s.pdf", "--lang", "de")
    (page,) = page_texts("s.pdf")
    assert "Seite 1 von 1" in page
    assert cli("verify", "s.pdf").status == 0
