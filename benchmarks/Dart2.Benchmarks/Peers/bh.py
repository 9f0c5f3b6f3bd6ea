"""Plain BH, as fast as Python does it: python3 bh.py INPUT OUTPUT"""

import sys

import polars
from scipy.stats import false_discovery_control

table = polars.read_csv(sys.argv[1], separator="\t")
q = false_discovery_control(table["p"].to_numpy())
table.with_columns(q=q).write_csv(sys.argv[2], separator="\t")
