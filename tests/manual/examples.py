"""Follows a page's examples in order, in a folder that has nothing but the bundled data."""

import glob
import json
import os
import re
import shlex
import subprocess
import sys
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from pages import Page, Step

# Commands under this heading are timed on large inputs, so only their options are checked.
TIMED_SECTION = "Measured"


class Fault(Exception):
    """The page says something that is not so."""


@dataclass
class Program:
    path: Path
    options: dict[str, dict[str, Any]]  # by command, and then by name
    source: Path

    def call_in(self, text: str) -> re.Match[str] | None:
        return re.search(rf"(?:h2plan|scripts/run) ((?:{'|'.join(self.options)})\b.*)", text)


@dataclass
class Reader:
    program: Program
    page: Page
    folder: Path
    results: list[Any] = field(default_factory=list)
    last_command: list[str] = field(default_factory=list)
    made: set[str] = field(default_factory=lambda: {"data"})  # folders that must hold what is named

    def follow(self, step: Step) -> None:
        if step.kind == "file":
            (self.folder / step.file_name).write_text(step.text, encoding="utf-8")
        elif step.kind == "python" and "import h2plan" in step.text:
            self.run([sys.executable, "-c", step.text])
        elif step.kind == "output":
            self.check_output(step.text)
        elif step.kind == "figures":
            for claim in step.text.split():
                self.check_figure(*claim.split("="))
        elif step.kind in ("shell", "span"):
            self.follow_command(step)

    def follow_command(self, step: Step) -> None:
        call = self.program.call_in(step.text)
        if not call:
            return
        # A call inside another command's quotes ends where they do.
        is_quoted = step.text[: call.start()].count("'") % 2 == 1
        words = shlex.split(call[1].partition("'")[0] if is_quoted else call[1], comments=True)
        inputs = self.inputs_of(words)
        is_mention = step.kind == "span" and not inputs
        if call.start() or is_mention or step.section == TIMED_SECTION:
            return
        if not all([self.has(name) for name in inputs]):
            return
        arguments = [name for word in words for name in self.matches(word) or [word]]
        self.last_command = [str(self.program.path), *arguments, "--quiet"]
        self.results.append(json.loads(self.run([*self.last_command, "--json"])))
        if "--out" in words:
            self.made.add(words[words.index("--out") + 1])

    def inputs_of(self, words: list[str]) -> list[str]:
        """Also checks that the command takes each option."""
        inputs = []
        rest = iter(words[1:])
        for word in rest:
            if not word.startswith("--"):
                inputs.append(word)
                continue
            option = self.program.options[words[0]].get(word[2:])
            if not option:
                raise Fault(f"{words[0]} has no option {word}")
            value = next(rest, "") if option["value"] else ""
            if option["is_input"]:
                inputs.append(re.sub(r"^(gas|hybrid|hydrogen)=", "", value))
        return inputs

    def matches(self, pattern: str) -> list[str]:
        return sorted(glob.glob(pattern, root_dir=self.folder))

    def has(self, name: str) -> bool:
        if not self.matches(name) and name.split("/")[0] in self.made:
            raise Fault(f"there is no {name}")
        return bool(self.matches(name))

    def run(self, command: list[str]) -> str:
        environment = os.environ | {
            "H2PLAN_PROGRAM": str(self.program.path),
            "PYTHONPATH": str(self.program.source / "src/python"),
            "MPLBACKEND": "agg",
        }
        done = subprocess.run(
            command, cwd=self.folder, env=environment, stdin=subprocess.DEVNULL,
            capture_output=True, encoding="utf-8",
        )
        if done.returncode != 0:
            raise Fault(f"this fails: {shlex.join(command[1:])}\n{done.stderr}")
        return done.stdout

    def check_output(self, quoted: str) -> None:
        """Spaces and line breaks do not count, since the program wraps its sentences."""
        if not self.last_command:
            raise Fault("no command was run before this output")
        printed = self.run(self.last_command)
        for paragraph in quoted.split("\n\n"):
            if " ".join(paragraph.split()) not in " ".join(printed.split()):
                raise Fault(f"the page quotes\n{paragraph}\nbut the program prints\n{printed}")

    def check_figure(self, path: str, quoted: str) -> None:
        """The page must quote the figure, and the last command must give it, to its last digit."""
        if quoted not in self.page.prose:
            raise Fault(f"the page does not quote {quoted}")
        try:
            value = self.results[-1]
            for key in path.split("."):
                value = value[int(key) if key.isdigit() else key]
        except LookupError:
            raise Fault(f"the last command gave no {path}") from None
        digits = quoted.rstrip("%").replace(",", "")
        value *= 100 if quoted.endswith("%") else 1
        if f"{value:.{len(digits.partition('.')[2])}f}" != digits:
            raise Fault(f"{path} is {value}, and the page says {quoted}")
