"""One made-up study of 30 subjects, from its array to its result: python3 arrays.py sensors|links dart2|mne"""

import sys

import numpy as np
from scipy import sparse

random = np.random.default_rng(1)
line = sparse.diags([1.0, 1.0], [-1, 1], shape=(8, 8))
sensors = sparse.kronsum(line, line)
if sys.argv[1] == "sensors":
    data = random.standard_normal((30, 64, 500, 30), np.float32)
    data[:, :16, 100:200, 5:12] += 0.5
    layout = dict(axes=[sensors, None, None])
else:
    data = random.standard_normal((30, 1000, 1000), np.float32)
    data[:, :100, :100] += 0.35
    for subject in data:
        subject += subject.T.copy()
    layout = dict(pairs=True)

if sys.argv[2] == "mne":
    import mne

    adjacency = mne.stats.combine_adjacency(sensors, 500, 30)
    mne.stats.permutation_cluster_1samp_test(data, adjacency=adjacency, seed=1, verbose=False)
else:
    import dart2

    assert dart2.weighted_bh(data=data, tested="mean", regions=True, **layout).rejected.any()
