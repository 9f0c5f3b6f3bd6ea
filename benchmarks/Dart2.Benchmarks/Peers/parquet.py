"""Plain BH from Parquet to Parquet, as fast as Python does it: python3 parquet.py INPUT OUTPUT

An input of text is only converted.
"""

import sys

import polars
from scipy.stats import false_discovery_control

if sys.argv[1].endswith(".tsv"):
    polars.read_csv(sys.argv[1], separator="\t").write_parquet(sys.argv[2])
else:
    table = polars.read_parquet(sys.argv[1])
    table.with_columns(q=false_discovery_control(table["p"].to_numpy())).write_parquet(sys.argv[2])
