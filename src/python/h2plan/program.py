"""Runs the h2plan program. The QGIS provider has a copy of this file.

As a child process it shares no GDAL, PROJ or thread with whatever else Python has loaded.
"""
import os
import re
import shutil
import signal
import subprocess
import tempfile
import threading
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import IO

BAD_INPUT = 2
POLL_SECONDS = 0.1


class Error(RuntimeError):
    """h2plan failed. The message is its own."""


class InputError(Error, ValueError):
    """An input or an option is at fault. The message names it, the cause and the cure."""


class Cancelled(Error):
    """The caller asked for the run to stop. Earlier results are whole."""


class H2planWarning(UserWarning):
    """Something that h2plan assumed, repaired or doubts."""


@dataclass
class Printed:
    text: str
    warnings: list[str]


def find_program(named: str | None = None) -> str:
    bundled = Path(__file__).parent / "bin" / "h2plan"
    usual = str(bundled) if bundled.exists() else "h2plan"
    name = named or os.environ.get("H2PLAN_PROGRAM") or usual
    found = shutil.which(name)
    if not found:
        raise Error(
            f"The h2plan program was not found as {name}. Install it, or set the environment "
            "variable H2PLAN_PROGRAM to its path."
        )
    return found


def _environment() -> dict[str, str]:
    """Wheels that carry GDAL point these at their own data, which suit no other version."""
    theirs = ("PROJ_DATA", "PROJ_LIB", "GDAL_DATA", "GDAL_DRIVER_PATH")
    kept = {
        name: value
        for name, value in os.environ.items()
        if not (name in theirs and re.search(r"(site|dist)-packages", value))
    }
    return kept | {"H2PLAN_PROGRESS": "lines"}


def _listen(
    stream: IO[str], messages: list[str], progress: Callable[[int, str], None] | None
) -> None:
    for line in stream:
        step = re.fullmatch(r"h2plan: progress: (\d+)% ?(.*)\n?", line)
        if not step:
            messages.append(line.rstrip("\n"))
        elif progress:
            progress(int(step[1]), step[2])


def _wait(child: subprocess.Popen[str], is_cancelled: Callable[[], bool] | None) -> None:
    """However the wait ends, Ctrl-C included, the program gets to clear up and is then gone."""
    try:
        while child.returncode is None:
            if is_cancelled and is_cancelled():
                raise Cancelled("The run was cancelled.")
            try:
                child.wait(POLL_SECONDS if is_cancelled else None)
            except subprocess.TimeoutExpired:
                continue
    finally:
        if child.poll() is None:
            child.send_signal(signal.SIGTERM)
            try:
                child.wait(3)
            except subprocess.TimeoutExpired:
                child.kill()
                child.wait()


def _failure(status: int, messages: list[str]) -> BaseException:
    if status == -signal.SIGINT:
        return KeyboardInterrupt()
    said = [line for line in messages if line and not line.startswith("h2plan: warning: ")]
    message = "\n".join(said).removeprefix("h2plan: ") or f"h2plan ended with status {status}."
    return InputError(message) if status == BAD_INPUT else Error(message)


def run_program(
    arguments: Sequence[str],
    program: str | None = None,
    progress: Callable[[int, str], None] | None = None,
    is_cancelled: Callable[[], bool] | None = None,
) -> Printed:
    """`progress` gets the percentage done and the stage, on a thread of its own."""
    command = [find_program(program), *arguments[:1], *([] if progress else ["--quiet"])]
    messages: list[str] = []
    with tempfile.TemporaryFile() as text, subprocess.Popen(
        [*command, *arguments[1:]],
        stdin=subprocess.DEVNULL,
        stdout=text,
        stderr=subprocess.PIPE,
        env=_environment(),
        encoding="utf-8",
        errors="replace",
    ) as child:
        listener = threading.Thread(target=_listen, args=(child.stderr, messages, progress))
        listener.start()
        try:
            _wait(child, is_cancelled)
        finally:
            listener.join()
        if child.returncode != 0:
            raise _failure(child.returncode, messages)
        text.seek(0)
        prefix = "h2plan: warning: "
        warnings = [line.removeprefix(prefix) for line in messages if line.startswith(prefix)]
        return Printed(text.read().decode("utf-8", "replace"), warnings)
