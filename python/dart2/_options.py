"""What the executable's options take, and what it makes of column names. The package keeps no lists of its own."""

import functools
import json
import tempfile
from pathlib import Path
from typing import Any

from . import _engine


@functools.lru_cache(maxsize=32)
def describe(columns: tuple[str, ...] = ()) -> Any:
    with tempfile.TemporaryDirectory(prefix="dart2-") as name:
        # Each name goes behind one more character, since it may be empty.
        _engine.run(["describe", "--json=described.json", *[f"--column=x{one}" for one in columns]], Path(name))
        return json.loads(Path(name, "described.json").read_bytes())


def taking(*kinds: str) -> list[str]:
    """The arguments that take a "statistic", a "column", "columns", a "file" or a "value", or are a "switch"."""
    return [name for name, option in describe()["options"].items() if option["kind"] in kinds]


def column_arguments() -> list[str]:
    return [name for name in taking("column", "columns") if name != "id"]


def is_keyed(options: dict[str, Any]) -> bool:
    """Whether columns say which cell of an array, or which link, each test is."""
    return "along" in options or "pairs" in options
