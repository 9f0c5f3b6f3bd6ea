"""Runs the executable as a child process. Loaded into Python, .NET would hang after a fork."""

import os
import signal
import subprocess
import sys
from pathlib import Path

from ._conditions import InputError

EXECUTABLE = Path(__file__).with_name("bin") / ("dart2.exe" if sys.platform == "win32" else "dart2")
WRONG_CALL = 2
NO_WINDOW = getattr(subprocess, "CREATE_NO_WINDOW", 0)


def run(arguments: list[str], folder: Path, title: str = "", call: str = "", progress: bool = False) -> None:
    """An interrupt ends the child before it goes on."""
    contrast = ""  # No table of Python's says what was tested.
    words = ["python", title, call, contrast, *arguments]
    (folder / "job").write_bytes("".join(word.replace("\0", " ") + "\0" for word in words).encode(errors="replace"))
    messages = []
    shown = 0
    with subprocess.Popen(
        [EXECUTABLE],
        env={**os.environ, "DART2_JOB": str(folder.absolute())},
        stdin=subprocess.DEVNULL,
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        creationflags=NO_WINDOW,
    ) as child:
        try:
            for line in child.stdout or []:
                kind, _, text = line.decode(errors="replace").rstrip("\n").partition(" ")
                if kind == "progress" and progress:
                    shown = max(shown, len(text))
                    print(f"\r{text:{shown}}", end="" if text else "\r", file=sys.stderr, flush=True)
                elif kind not in ("progress", "alive", "status"):
                    messages.append(text if kind == "message" else f"{kind} {text}")
        except BaseException:
            child.kill()
            child.wait()
            raise
    if child.returncode != 0:
        cause = "\n".join(messages).removeprefix("dart2: error: ") or f"dart2 ended with status {child.returncode}."
        raise InputError(cause) if child.returncode == WRONG_CALL else RuntimeError(cause)


def main() -> None:
    """The `dart2` command."""
    if sys.platform != "win32":
        os.execv(EXECUTABLE, ["dart2", *sys.argv[1:]])

    # Windows cannot replace a process. The child gets Ctrl-C too, and tidies up before it ends.
    signal.signal(signal.SIGINT, lambda *_: None)
    sys.exit(subprocess.call([EXECUTABLE, *sys.argv[1:]]))
