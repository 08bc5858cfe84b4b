"""All named sheets in one PDF, with contents and bookmarks."""

from collections.abc import Callable
from io import BytesIO
from typing import NamedTuple

import pikepdf

from charts.drawing import Drawing
from charts.geometry import Box
from charts.lettering import POINT, plain, stack, wrap
from charts.paper import MARGIN, Paper
from charts.pdf import pdf
from charts.registry import CHAPTERS, SHEETS, NamedSheet
from charts.sheet import check_bars, number_page
from charts.style import BLUE, GREY, MID_GREY, Pen
from nomo.language import Language, Text

_TITLE = Text("Field atlas", "Feldatlas")
_SUBJECT = Text(
    "Nomograms and diagrams for pressure pipes", "Nomogramme und Diagramme für Druckrohrleitungen"
)
_CONTENTS = Text("Contents", "Inhalt")
_ADVICE = Text(
    "Print at full size, never “fit to page”, and measure the two bars on each sheet. Every sheet "
    "states its source, its range and its reading error, and shows one example in red. The grey "
    "names above print a single sheet, some for other values: nomo chart stufenmarke k=0.4mm",
    "In Originalgröße drucken, nie „an Seite anpassen“, und auf jedem Blatt die beiden Balken "
    "nachmessen. Jedes Blatt nennt Quelle, Bereich und Ablesefehler und zeigt ein Beispiel in Rot. "
    "Mit den grauen Namen druckt man einzelne Blätter, manche für andere Werte: "
    "nomo chart stufenmarke k=0,4mm",
)
_BINDING = Text("binding {n} pages", "{n} Seiten werden gebunden")
_ROW = 6.4


class Atlas(NamedTuple):
    pages: list[Drawing]
    starts: dict[str, int]
    """The index of each sheet's first page."""
    links: dict[str, Box]
    """Each sheet's line in the contents."""


def lay_out(paper: Paper, language: Language, announce: Callable[[str], None]) -> Atlas:
    """Draw every sheet with its default values, announcing each."""
    pages, starts = [Drawing(paper.width, paper.height)], {}
    for count, named in enumerate(SHEETS.values(), 1):
        announce(f"{count}/{len(SHEETS)} {named.name}")
        starts[named.name] = len(pages)
        pages += named.build({}, paper, language).pages
    for number, page in enumerate(pages[1:], 2):
        number_page(page, number)
    check_bars(pages[0], paper, language)
    return Atlas(pages, starts, _write_contents(pages[0], starts, language))


def bind(atlas: Atlas, language: Language, announce: Callable[[str], None]) -> bytes:
    announce(_BINDING.format(n=len(atlas.pages))[language])
    content = BytesIO()
    with pikepdf.open(BytesIO(pdf(atlas.pages, _TITLE[language], language))) as document:
        _add_bookmarks(document, atlas, language)
        document.pages[0].Annots = pikepdf.Array(
            _link(box, document.pages[atlas.starts[name]]) for name, box in atlas.links.items()
        )
        document.save(content, deterministic_id=True)
    return content.getvalue()


def _write_contents(page: Drawing, starts: dict[str, int], language: Language) -> dict[str, Box]:
    area = page.box.grown(-2 * MARGIN)
    page.text(plain(_TITLE[language], 34, "bold"), (area.left, area.top - 12))
    page.text(plain(_SUBJECT[language], 13), (area.left, area.top - 21), colour=BLUE)
    page.line([(area.left, area.top - 26), (area.right, area.top - 26)], Pen(BLUE, 0.45))
    y, links = area.top - 28, {}
    for chapter, sheets in CHAPTERS.items():
        y -= _ROW + 4.5
        page.text(plain(chapter[language], 11.5, "bold"), (area.left, y), colour=BLUE)
        for named in sheets:
            y -= _ROW
            links[named.name] = Box(area.left, y - 2, area.right, y - 2 + _ROW)
            _write_entry(page, links[named.name], named, starts[named.name] + 1, language)
    advice = stack(wrap(_ADVICE[language], 8.5, area.width))
    page.text(advice, (area.left, area.bottom), anchor="bottom", colour=GREY)
    return links


def _write_entry(
    page: Drawing, row: Box, named: NamedSheet, number: int, language: Language
) -> None:
    baseline = row.bottom + 2
    title = page.text(plain(named.title[language], 10), (row.left, baseline))
    name = page.text(plain(named.name, 8), (row.right - 9, baseline), "right", colour=GREY)
    page.text(plain(str(number), 10, "bold"), (row.right, baseline), "right")
    leader = [(name.box.left - 2, baseline + 0.1), (title.box.right + 2, baseline + 0.1)]
    page.line(leader, Pen(MID_GREY, 0.25, (0.25, 1.2)))


def _add_bookmarks(document: pikepdf.Pdf, atlas: Atlas, language: Language) -> None:
    with document.open_outline() as outline:
        outline.root.append(pikepdf.OutlineItem(_CONTENTS[language], 0))
        for chapter, sheets in CHAPTERS.items():
            item = pikepdf.OutlineItem(chapter[language], atlas.starts[sheets[0].name])
            item.children += (
                pikepdf.OutlineItem(named.title[language], atlas.starts[named.name])
                for named in sheets
            )
            outline.root.append(item)
    document.Root.PageMode = pikepdf.Name.UseOutlines


def _link(box: Box, target: pikepdf.Page) -> pikepdf.Dictionary:
    return pikepdf.Dictionary(
        Type=pikepdf.Name.Annot,
        Subtype=pikepdf.Name.Link,
        Rect=[edge / POINT for edge in box],
        Border=[0, 0, 0],
        Dest=[target.obj, pikepdf.Name.Fit],
    )
