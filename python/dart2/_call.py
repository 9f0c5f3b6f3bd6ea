"""The user's call, for the report."""

import ast
import linecache
from types import FrameType
from typing import Any

from ._images import is_path


def as_typed(caller: FrameType, function: str, options: dict[str, Any]) -> str:
    """Its source text if that can be found, and otherwise its arguments in brief."""
    source = "".join(linecache.getlines(caller.f_code.co_filename, caller.f_globals))
    try:
        calls = [node for node in ast.walk(ast.parse(source)) if isinstance(node, ast.Call)]
    except (SyntaxError, ValueError):
        calls = []
    here = [
        call
        for call in calls
        if call.lineno <= caller.f_lineno <= (call.end_lineno or 0)
        and function in (getattr(call.func, "id", None), getattr(call.func, "attr", None))
    ]
    if len(here) == 1:
        return ast.unparse(here[0])
    return f"{function}({', '.join(f'{name}={_brief(value)}' for name, value in options.items())})"


def title(values: Any) -> str:
    file = values.get_filename() if hasattr(values, "get_filename") else values if is_path(values) else None
    name = getattr(values, "name", None)
    return str(file).replace("\\", "/").split("/")[-1] if file else f"Tests of {name}" if name else "Multiple testing"


def _brief(value: Any) -> str:
    is_plain = isinstance(value, (str, int, float)) or (isinstance(value, list) and len(value) <= 10)
    return repr(value) if is_plain and len(repr(value)) <= 80 else f"<{type(value).__name__}>"
