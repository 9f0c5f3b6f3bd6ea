"""The errors and warnings that a call can give."""


class InputError(ValueError):
    """A wrong call or bad input. The message names the argument."""


class Dart2Warning(UserWarning):
    """Something that puts the result in doubt. `code` is its stable name, such as "filtered"."""

    code: str = ""


class NoGuaranteeWarning(Dart2Warning):
    """An assumption is broken, so the false discovery rate is not guaranteed."""


class AssumedIndependentWarning(Dart2Warning):
    """Some discoveries rest on the tests being independent. `data=` or `independent=True` removes it."""
