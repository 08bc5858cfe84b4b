"""The commands and examples that the docs show are run, and their links followed."""

import doctest
import re
import shlex
import shutil
from pathlib import Path

import pytest

ROOT = Path(__file__).parent.parent
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def blocks(page, kind):
    return re.findall(rf"^```{kind}\n(.*?)^```", page.read_text("utf-8"), re.MULTILINE | re.DOTALL)


def pages_with(kind):
    return pytest.mark.parametrize(
        "page", [p for p in PAGES if blocks(p, kind)], ids=lambda p: p.name
    )


def squeezed(text):
    return " ".join(text.split())


@pytest.fixture(autouse=True)
def scratch(examples, tmp_path, monkeypatch):
    shutil.copytree(examples, tmp_path / "examples", ignore=shutil.ignore_patterns("*.pdf"))
    monkeypatch.chdir(tmp_path)


@pages_with("console")
def test_commands_print_what_the_page_shows(cli, page):
    for example in re.split(r"^\$ ", "".join(blocks(page, "console")), flags=re.MULTILINE)[1:]:
        command, _, shown = example.replace("\\\n", " ").partition("\n")
        program, *arguments = shlex.split(command, comments=True)
        run = cli(*arguments)
        assert program == "nomo"
        assert run.status == 0 or re.search("error|FAIL|row", shown), (command, run.err)
        for part in re.split(r"\n|\.\.\.", shown):
            assert squeezed(part) in squeezed(run.out + run.err), command


@pages_with("pycon")
def test_python_examples_hold(page):
    examples = "\n".join(blocks(page, "pycon"))
    test = doctest.DocTestParser().get_doctest(examples, {}, page.name, str(page), 0)
    outcome = doctest.DocTestRunner(optionflags=doctest.ELLIPSIS).run(test)
    assert (outcome.failed, outcome.attempted > 0) == (0, True)


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    targets = re.findall(r'(?:\]\(|src="|href=")([^)#":]+)[)#"]', page.read_text("utf-8"))
    assert [target for target in targets if not (page.parent / target).exists()] == []
