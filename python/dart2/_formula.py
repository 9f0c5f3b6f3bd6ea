"""A design that is written as a formula, such as "~ batch + group + (1 | donor)"."""

import re
from typing import Any

from ._conditions import InputError
from ._objects import has_own_samples

SUBJECT = re.compile(r"\([^()|]*\|+\s*([^()|]+?)\s*\)")
FACTOR = re.compile(r"\b(?:C|factor)\(\s*([^(),]+?)\s*\)")


def with_terms(options: dict[str, Any]) -> dict[str, Any]:
    """The options, with the table of samples as the design and the formula as its terms."""
    options = dict(options)
    formula = options.get("design")
    if not (isinstance(formula, str) and formula.lstrip().startswith("~") and not formula.startswith("~/")):
        if "samples" in options and "design" not in options:
            options["design"] = options.pop("samples")
        return options
    if "samples" not in options and not has_own_samples(options.get("data")):
        raise InputError("A formula for `design` needs the table of the samples, as `samples`.")

    subjects = {*SUBJECT.findall(formula), *([options["subject"]] if "subject" in options else [])}
    fixed = FACTOR.sub(r"\1", SUBJECT.sub("", formula)).strip()[1:].replace("`", "")
    terms = [term.strip() for term in re.sub(r"-\s*1\b", "", fixed).split("+") if term.strip() not in ("", "0", "1")]
    if len(subjects) > 1 or "terms" in options or any(re.search(r"[()^/]|\s-", term) for term in terms):
        raise InputError(
            "A formula may have columns joined by +, : and *, C(column), and one (1 | subject). It takes the place of "
            "`terms`. Put anything else into a column of `samples`."
        )
    samples = options.pop("samples", None)
    del options["design"]
    factors = [*FACTOR.findall(formula), *([] if "factors" not in options else _listed(options["factors"]))]
    if not terms and not subjects:
        return options
    found = {"terms": terms, "factors": list(dict.fromkeys(factors)), "subject": next(iter(subjects), None)}
    if samples is not None:
        options["design"] = samples if terms else {name: samples[name] for name in subjects}
    return {**options, **{name: value for name, value in found.items() if value}}


def _listed(names: Any) -> list[str]:
    return names.split(",") if isinstance(names, str) else list(names)
