"""Checks the manual against the program. docs/install.md says how to write for it.

usage: check.py PROGRAM OPTIONS_JSON [PAGE]...
"""

import json
import re
import sys
import tempfile
from pathlib import Path
from typing import Any, Iterator

from examples import Fault, Program, Reader
from pages import Page, read_page

SOURCE = Path(__file__).resolve().parents[2]

# The keys under these are the names of options and parameters, which have their own pages.
NAMED_ELSEWHERE = ("inputs", "parameters")

PAGES_OF_KEYS = ("docs/results.md", "docs/goals.md", "docs/capacity.md")

FLAGS_OF_THE_PROGRAM = ("json", "quiet", "help", "version")


def load_program(path: str, options_file: str) -> Program:
    flags = {name: {"value": None, "is_input": False} for name in FLAGS_OF_THE_PROGRAM}
    options = {
        command["name"]: flags | {option["name"]: option for option in command["options"]}
        for command in json.loads(Path(options_file).read_text(encoding="utf-8"))
    }
    return Program(Path(path).resolve(), options, SOURCE)


def keys_of(value: Any) -> Iterator[str]:
    if isinstance(value, list):
        for item in value:
            yield from keys_of(item)
    elif isinstance(value, dict):
        for key, item in value.items():
            yield key
            if key not in NAMED_ELSEWHERE or isinstance(item, list):
                yield from keys_of(item)


def words_in_code(page: Page) -> set[str]:
    return set(re.findall(r"\w+", " ".join(page.spans())))


def broken_links(page: Page) -> Iterator[str]:
    for link in page.links():
        name, _, anchor = link.partition("#")
        target = page.path.parent / name if name else page.path
        if "://" not in link and not (
            target.exists() and (not anchor or anchor in read_page(target).anchors)
        ):
            yield f"the link to {link} leads nowhere"


def unknown_options(page: Page, program: Program) -> Iterator[str]:
    for span in page.spans():
        for name in re.findall(r"--([a-z-]+)", span) if span.startswith("--") else []:
            if not any(name in options for options in program.options.values()):
                yield f"there is no option --{name}"


def undocumented_keys(results: list[Any]) -> Iterator[str]:
    keys = set(keys_of(results))
    for name in PAGES_OF_KEYS:
        keys -= words_in_code(read_page(SOURCE / name))
    yield from (f"docs/results.md lacks the key {key}" for key in sorted(keys))
    parameters = {key for one in results for key in one["parameters"]}
    parameters -= words_in_code(read_page(SOURCE / "docs/scenario.md"))
    yield from (f"docs/scenario.md lacks the parameter {key}" for key in sorted(parameters))


def check_page(page: Page, program: Program) -> tuple[list[str], int]:
    """The page's faults, and the number of commands that were run."""
    faults = [*broken_links(page), *unknown_options(page, program)]
    with tempfile.TemporaryDirectory() as folder:
        reader = Reader(program, page, Path(folder))
        (reader.folder / "data").symlink_to(SOURCE / "data")
        for step in page.steps:
            try:
                reader.follow(step)
            except Fault as fault:
                faults.append(f"line {step.line}: {fault}")
    return [*faults, *undocumented_keys(reader.results)], len(reader.results)


def unlisted_pages() -> list[str]:
    listed = {link.partition("#")[0] for link in read_page(SOURCE / "README.md").links()}
    names = {f"docs/{path.name}" for path in SOURCE.glob("docs/*.md")}
    return [f"README.md: it does not link to {name}" for name in sorted(names - listed)]


def main(arguments: list[str]) -> int:
    program = load_program(*arguments[:2])
    paths = [Path(name) for name in arguments[2:]] or sorted(
        [*SOURCE.glob("README.md"), *SOURCE.glob("docs/*.md"), *SOURCE.glob("*/README.md")]
    )
    faults, commands = unlisted_pages(), 0
    for path in paths:
        found, count = check_page(read_page(path), program)
        faults += [f"{path.resolve().relative_to(SOURCE)}: {fault}" for fault in found]
        commands += count
    print(*faults, f"Ran {commands} commands from {len(paths)} pages.", sep="\n", file=sys.stderr)
    return 1 if faults or commands == 0 else 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
