"""Runs the executable as a child process. Loaded into Python, .NET would hang after a fork."""

import os
import subprocess
import sys
from pathlib import Path

from ._conditions import InputError

EXECUTABLE = Path(__file__).with_name("bin") / "dart2"
WRONG_CALL = 2


def run(arguments: list[str], folder: Path) -> list[str]:
    """Returns the lines of the summary. An interrupt ends the child before it goes on."""
    with subprocess.Popen(
        [EXECUTABLE, "test", *arguments],
        cwd=folder,
        env={**os.environ, "DART2_DIALECT": "python"},
        stdin=subprocess.DEVNULL,
        stdout=subprocess.DEVNULL,
        stderr=subprocess.PIPE,
    ) as child:
        try:
            messages = child.communicate()[1].decode(errors="replace")
        except BaseException:
            child.kill()
            child.wait()
            raise
    if child.returncode != 0:
        cause = messages.removeprefix("dart2: error: ").strip() or f"dart2 ended with status {child.returncode}."
        raise InputError(cause) if child.returncode == WRONG_CALL else RuntimeError(cause)
    return [line for line in messages.splitlines()[1:] if not line.startswith("Warning: ")]


def main() -> None:
    """The `dart2` command."""
    os.execv(EXECUTABLE, ["dart2", *sys.argv[1:]])
