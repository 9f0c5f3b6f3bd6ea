"""Multiple testing with side information. The statistics are those of the bundled dart2 executable."""

from ._api import dart2, weighted_bh
from ._conditions import AssumedIndependentWarning, Dart2Warning, InputError, NoGuaranteeWarning
from ._result import Diagnostic, Result

__version__ = "2.2.0"
__all__ = [
    "AssumedIndependentWarning",
    "Dart2Warning",
    "Diagnostic",
    "InputError",
    "NoGuaranteeWarning",
    "Result",
    "dart2",
    "weighted_bh",
]
