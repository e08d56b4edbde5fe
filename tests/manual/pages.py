"""Reads from a page of the manual what can be checked: its examples, links and headings."""

import re
from dataclasses import dataclass, field
from pathlib import Path
from typing import Iterator

BLOCK = re.compile(
    r"^```(?P<info>[^\n]*)\n(?P<fenced>.*?)^```$"
    r"|^(?P<heading>#+ [^\n]*)$"
    r"|(?<=\n\n)(?P<indented>(?: {4}[^\n]*\n)+)"
    r"|^\|[^\n]* add to `(?P<stem>[^`]+)` \|\n(?P<rows>(?:\|[^\n]*\n)+)"
    r"|<!-- figures: (?P<figures>.*?) -->"
    r"|`(?P<span>[^`]+)`",
    re.MULTILINE | re.DOTALL,
)


@dataclass
class Step:
    """One thing for a reader to type or save, or what the last command must give."""

    kind: str  # shell, span, file, python, output or figures
    text: str
    line: int
    section: str
    file_name: str = ""


@dataclass
class Page:
    path: Path
    prose: str = ""  # all but the blocks of code and the comments
    steps: list[Step] = field(default_factory=list)
    anchors: set[str] = field(default_factory=set)

    def links(self) -> list[str]:
        return re.findall(r"\]\(([^)\s]+)\)", self.prose)

    def spans(self) -> list[str]:
        return [step.text for step in self.steps if step.kind == "span"]


def anchor_of(heading: str) -> str:
    """As GitHub makes it."""
    return re.sub(r"[^\w\- ]", "", heading.lower()).replace(" ", "-")


def steps_of(found: re.Match[str], line: int, section: str) -> Iterator[Step]:
    language, _, file_name = (found["info"] or "").partition(" ")
    if file_name:
        yield Step("file", found["fenced"], line, section, file_name)
    elif language in ("python", "output"):
        yield Step(language, found["fenced"], line, section)
    elif language == "sh" or found["indented"]:
        for command in (found["fenced"] or found["indented"]).replace("\\\n", " ").splitlines():
            yield Step("shell", command.strip(), line, section)
    elif found["stem"]:
        for options in re.findall(r"`([^`]+)` \|$", found["rows"], re.MULTILINE):
            yield Step("shell", f"{found['stem']} {options}", line, section)
    elif found["figures"]:
        yield Step("figures", found["figures"], line, section)
    elif found["span"]:
        yield Step("span", " ".join(found["span"].split()), line, section)


def read_page(path: Path) -> Page:
    text = path.read_text(encoding="utf-8")
    page = Page(path, BLOCK.sub(lambda found: found["span"] or found["rows"] or "", text))
    section = ""
    for found in BLOCK.finditer(text):
        if found["heading"]:
            section = found["heading"].lstrip("# ")
            page.anchors.add(anchor_of(section))
        page.steps.extend(steps_of(found, text.count("\n", 0, found.start()) + 1, section))
    return page
