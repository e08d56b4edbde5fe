#!/usr/bin/env python3
"""Prints h2plan/commands.py, given the options.json that the build makes from the option table."""
import json
import sys
import textwrap
from pathlib import Path
from typing import Any

Entry = dict[str, Any]

HEAD = '''"""One function for each command. write_commands.py makes this file; do not edit it."""
from collections.abc import Mapping, Sequence

from .call import call
from .inputs import Input, Inputs, Numbers, PathLike, Words
from .result import Result
'''
FIRST = {
    "boundary": ("boundary", "Input"),
    "optional boundary": ("boundary", "Input | None = None"),
    "file": ("file", "Input"),
    "shards": ("shards", "Sequence[PathLike]"),
}
WHOLE_NUMBERS = ("add", "seed", "threads", "trials")


def keyword(option: Entry) -> str:
    return str(option["name"]).replace("-", "_")


def is_repeated(option: Entry) -> bool:
    return bool(option["repeats"] or option["is_detail"] and option["needs"])


def annotation(option: Entry) -> str:
    value = option["value"]
    if option["is_input"]:
        is_text = option["name"] == "scenario"
        return "PathLike" if is_text else "Inputs" if option["repeats"] else "Input"
    if value == "LIST":
        return "Words" if option["choices"] else "Numbers"
    if value == "KEY=VALUE":
        return "Mapping[str, float | str]"
    if option["name"] in WHOLE_NUMBERS:
        return "int"
    if value in ("N", "SHARE", "Q", "VEHICLES"):
        return "float"
    if is_repeated(option):
        return "str | Sequence[str | None]"
    return "PathLike" if value == "DIR" else "str"


def wrapped(text: str, indent: int, more: int = 0) -> str:
    text = text.replace("\\", "\\\\")
    return textwrap.fill(
        text, 96, initial_indent=" " * indent, subsequent_indent=" " * (indent + more)
    )


def listed(name: str, options: list[Entry]) -> str:
    lines = textwrap.wrap(" ".join(sorted({keyword(option) for option in options})), 92)
    return "\n".join([f"{name} = (", *(f'    "{line} "' for line in lines), ").split()"])


def function(command: Entry) -> str:
    first, its_type = FIRST[command["files"]]
    options = command["options"]
    lines = [f"def {command['name']}(", f"    {first}: {its_type},", "    *,"]
    for option in options:
        typed = f"{annotation(option)} | None = None" if option["value"] else "bool = False"
        lines.append(f"    {keyword(option)}: {typed},")
    lines += [") -> Result:", f'    """{command["summary"]}.', ""]
    lines += [wrapped(command["description"], 4), ""]
    for option in options:
        if not (option["is_detail"] and option["needs"]):
            lines.append(wrapped(f"{keyword(option)}: {option['help']}.", 4, 4))
    call = f'call("{command["name"]}", "{first}", locals(), _INPUTS, _REPEATED)'
    return "\n".join(lines + ['    """', f"    return {call}"])


def main() -> None:
    commands = json.loads(Path(sys.argv[1]).read_text("utf-8"))
    options = [option for command in commands for option in command["options"]]
    head = [
        HEAD,
        f"__all__ = {json.dumps([command['name'] for command in commands])}",
        listed("_INPUTS", [option for option in options if option["is_input"]]),
        listed("_REPEATED", [option for option in options if is_repeated(option)]),
    ]
    print("\n\n\n".join(["\n".join(head), *map(function, commands)]))


if __name__ == "__main__":
    main()
