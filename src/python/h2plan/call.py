"""From a function's arguments to a run of the program, and its result."""
import os
import tempfile
import warnings
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import Any

from .inputs import paths_of
from .program import Error, H2planWarning, run_program
from .result import Result


def _values(value: Any, is_repeated: bool) -> list[str]:
    if isinstance(value, Mapping):
        return [f"{key}={item}" for key, item in value.items()]
    if isinstance(value, Iterable) and not isinstance(value, str):
        items = ["-" if item is None else str(item) for item in value]
        return items if is_repeated else [",".join(items)]
    return [str(os.fspath(value) if isinstance(value, os.PathLike) else value)]


def _words(
    options: dict[str, Any], inputs: Iterable[str], repeated: Iterable[str], folder: Path
) -> list[str]:
    words = []
    for keyword, value in options.items():
        name = keyword.replace("_", "-")
        if value is None or value is False:
            continue
        if value is True:
            words.append(f"--{name}")
        elif keyword in inputs:
            crs_is_given = options.get("crs") == "local" or bool(options.get(f"{keyword}_crs"))
            words += [f"--{name}={path}" for path in paths_of(value, name, folder, crs_is_given)]
        else:
            words += [f"--{name}={item}" for item in _values(value, keyword in repeated)]
    return words


def call(
    command: str, first: str, arguments: dict[str, Any], inputs: list[str], repeated: list[str]
) -> Result:
    """`first` is the argument that has no option. `inputs` and `repeated` list other keywords."""
    options = dict(arguments)
    files = options.pop(first)
    with tempfile.TemporaryDirectory(prefix="h2plan-") as scratch:
        folder = Path(scratch)
        options["out"] = options["out"] or folder / "out"
        words = [command, *_words(options, inputs, repeated, folder), "--"]
        if files is not None:
            words += paths_of(files, first, folder, bool(options.get("crs")))
        try:
            printed = run_program(words)
        except Error as error:
            raise type(error)(str(error).replace(scratch + os.sep, "")) from None
        result = Result(printed.text.replace(scratch + os.sep, ""), Path(options["out"]))
    for warning in printed.warnings:
        warnings.warn(warning.replace(scratch + os.sep, ""), H2planWarning, stacklevel=3)
    return result
