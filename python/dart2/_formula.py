"""A design that is written as a formula, such as "~ batch + group + (1 | donor)"."""

import re
from typing import Any

from ._conditions import InputError
from ._objects import has_own_samples

# A random term stands by itself. One inside another term keeps its brackets, and is refused with them.
RANDOM = re.compile(r"(?:^|(?<=\+))\s*\(([^()|]*)\|+\s*([^()|]+?)\s*\)\s*(?=$|[+-])")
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

    plain = FACTOR.sub(r"\1", formula).strip()[1:].replace("`", "")
    random = RANDOM.findall(plain)
    subjects = {*(subject for _, subject in random), *([options["subject"]] if "subject" in options else [])}
    fixed = RANDOM.sub("", plain)
    terms = [term.strip() for term in re.sub(r"-\s*1\b", "", fixed).split("+") if term.strip() not in ("", "0", "1")]
    if len(subjects) > 1 or "terms" in options or any(re.search(r"[()^/|]|\s-", term) for term in terms):
        raise InputError(
            "A formula may have columns joined by +, : and *, C(column), and one (1 | subject). It takes the place of "
            "`terms`. Put anything else into a column of `samples`."
        )
    samples = options.pop("samples", None)
    for slopes, subject in random:
        _check_slopes(slopes, subject, options.get("tested"), samples)
    del options["design"]
    used = {name.strip() for term in terms for name in (term, *re.split(r"[:*]", term))}
    coded = [name.replace("`", "") for name in FACTOR.findall(formula)]
    factors = [*(name for name in coded if name in used), *_listed(options.get("factors", []))]
    if not terms and not subjects:
        return options
    found = {"terms": terms, "factors": list(dict.fromkeys(factors)), "subject": next(iter(subjects), None)}
    if samples is not None:
        options["design"] = samples if terms else {name: samples[name] for name in subjects}
    return {**options, **{name: value for name, value in found.items() if value}}


def _check_slopes(slopes: str, subject: str, tested: Any, samples: Any) -> None:
    """A test that is computed here allows for each subject's own effect of the tested term, and for no other slope."""
    names = {name.strip() for name in re.split(r"[+:*]", re.sub(r"-\s*1\b", "", slopes))} - {"", "0", "1"}
    fitted = {name.strip() for name in tested.split(":")} if isinstance(tested, str) else set()
    if not names <= fitted or any(_is_between(name, subject, samples) for name in names):
        raise InputError(
            f"The random slope in `({slopes.strip()} | {subject})` cannot be fitted. Only the term of `tested` can "
            f"have one, and only if it varies within subjects. Write `(1 | {subject})` if that is your model. "
            "Otherwise give each subject's own effects as `data`, or your model's statistics without `data`."
        )


def _is_between(name: str, subject: str, samples: Any) -> bool:
    """False if the table is not at hand, as where it is a file."""
    try:
        return len(set(zip(samples[subject], samples[name]))) == len(set(samples[subject]))
    except (KeyError, TypeError):
        return False


def _listed(names: Any) -> list[str]:
    return names.split(",") if isinstance(names, str) else list(names)
