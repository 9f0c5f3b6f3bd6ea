"""Fails unless two folders of results have the same discoveries, and says how far their numbers differ."""

import sys
from pathlib import Path

import numpy as np
import pandas

expected, found = map(Path, sys.argv[1:])
results = sorted(expected.iterdir())
largest = 0.0
for path in results:
    first, second = (
        pandas.read_csv(folder / path.name, sep="\t", float_precision="round_trip", low_memory=False)
        for folder in (expected, found)
    )
    assert first.rejected.equals(second.rejected), f"The discoveries of {path.name} differ."
    for name in {"q", "weight", "threshold"} & set(first):
        np.testing.assert_allclose(second[name], first[name], rtol=1e-6, err_msg=path.name)
        largest = max(largest, ((second[name] - first[name]) / first[name]).abs().fillna(0).max())
assert results
print(f"        {len(results)} results, whose numbers differ by at most {largest:.1g} of their size")
