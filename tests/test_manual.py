"""The manual's examples run as printed, and its links lead somewhere."""

import re
import shlex
from pathlib import Path

import pytest

from cbfem.cli import main

ROOT = Path(__file__).parent.parent
DOCS = ROOT / "docs"
README, CONTENTS = ROOT / "README.md", DOCS / "README.md"
PAGES = [README, *sorted(DOCS.rglob("*.md"))]
WORKED = [DOCS / "tutorial.md", *sorted((DOCS / "tasks").glob("*.md")), DOCS / "api.md"]
SLOW = {"study.md", "steel-joint.md"}
NUMBER = re.compile(r"-?\d+\.\d+|\d+(?= elements)")


def blocks(page):
    """Each with the file that it is saved in, if the sentence before it ends with a file's name."""
    pattern = r"(?:`([\w.]+)`:\n\n)?^```(\w+)\n(.*?)^```$"
    return re.findall(pattern, page.read_text(encoding="utf-8"), re.M | re.S)


def assert_same(printed, shown):
    """Another processor or mesher may change the last digits, and which of two twins governs."""
    printed, shown = printed.splitlines(), shown.splitlines()
    if shown[-1] == "...":
        shown = shown[:-1]
        printed = printed[: len(shown)]
    assert len(printed) == len(shown)
    for ours, theirs in zip(printed, shown, strict=True):
        assert words(ours) == words(theirs)
        figures = [[float(text) for text in NUMBER.findall(line)] for line in (ours, theirs)]
        assert figures[0] == pytest.approx(figures[1], rel=0.03, abs=0.11), theirs


def words(line):
    return re.findall(r"[A-Za-z]{2,}", line)


@pytest.mark.parametrize(
    "page",
    [pytest.param(page, marks=[pytest.mark.slow] * (page.name in SLOW)) for page in WORKED],
    ids=lambda page: page.name,
)
def test_a_page_runs_as_printed(page, tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    monkeypatch.delenv("COLUMNS", raising=False)
    ran = 0
    for file, language, text in blocks(page):
        if file:
            with Path(file).open("a", encoding="utf-8") as stream:
                stream.write(text + "\n")
        elif language == "python":
            exec(text, {})
            assert capsys.readouterr().out
            ran += 1
        elif language == "console":
            for example in text.split("$ cbfem ")[1:]:
                line, _, shown = example.partition("\n")
                command, _, target = line.partition(" > ")
                assert main(shlex.split(command)) == shown.startswith("FAIL")
                if target:
                    Path(target).write_text(capsys.readouterr().out, encoding="utf-8")
                else:
                    assert_same(capsys.readouterr().out, shown)
                ran += 1
    assert ran


def test_ci_runs_the_readmes_test_command():
    command = next(text for _, _, text in blocks(README) if "pytest" in text)
    assert command.strip() in (ROOT / ".ci" / "run").read_text()


def anchors(page):
    headings = re.findall(r"^#+ (.*)$", page.read_text(encoding="utf-8"), re.M)
    return {re.sub(r"[^\w -]", "", heading).lower().replace(" ", "-") for heading in headings}


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere_and_the_contents_list_each_page(page):
    for target in re.findall(r"\]\((?!http)([^) ]+)\)", page.read_text(encoding="utf-8")):
        path, _, anchor = target.partition("#")
        linked = page.parent / path if path else page
        assert linked.exists(), target
        assert not anchor or anchor in anchors(linked), target
    if page == CONTENTS:
        assert "(docs/README.md)" in README.read_text(encoding="utf-8")
    elif page != README:
        assert f"({page.relative_to(DOCS).as_posix()})" in CONTENTS.read_text(encoding="utf-8")
