"""Writes one table in the many ways that Parquet allows. Run it in tests/Field/pages."""

import duckdb
import polars
import pyarrow as pa
import pyarrow.parquet as pq

rows = range(2500)
is_null = [row % 7 == 3 or 1000 <= row < 1400 for row in rows]
table = pa.table(
    {
        "real": pa.array([row % 600 / 8 for row in rows], pa.float64(), mask=is_null),
        "single": pa.array([row // 100 / 4 for row in rows], pa.float32()),
        "long": pa.array([(row % 40 - 5) * 10**10 for row in rows], pa.int64(), mask=is_null),
        "whole": pa.array([7 for _ in rows], pa.int32(), mask=is_null),
        "text": pa.array(["é" * (row % 4) + f"g{row % 300}" for row in rows], mask=is_null),
    }
)
table = table.cast(table.schema.set(1, table.field("single").with_nullable(False)))
small = {"row_group_size": 1100, "data_page_size": 1, "write_batch_size": 200}
second = {"data_page_version": "2.0", **small}
deltas = {"real": "BYTE_STREAM_SPLIT", "long": "DELTA_BINARY_PACKED", "text": "DELTA_BYTE_ARRAY"}
ways = {
    "default": {},
    "plain": {"use_dictionary": False, "compression": "zstd", **small},
    "full_dictionary": {"dictionary_pagesize_limit": 300, **small},
    "old": {"version": "1.0", "compression": "none", **small},
    "second": second,
    "second_plain": {"use_dictionary": False, "compression": "zstd", **second},
    "deltas": {"use_dictionary": False, "column_encoding": deltas, "compression": "zstd", **second},
    "gzip": {"compression": "gzip", **small},
}
for name, options in ways.items():
    pq.write_table(table, f"{name}.parquet", **options)
polars.DataFrame(table).write_parquet("polars.parquet", row_group_size=1100)
duckdb.from_arrow(table).write_parquet("duckdb.parquet")

pq.write_table(pa.table({"p": [0.1, 0.2], "kept": [True, None]}), "runs.parquet", data_page_version="2.0")
hashes = pa.array([(-1) ** row * (2**31 - 1 - row) for row in range(200)], pa.int32())
wide = pa.table({"p": [0.5] * 200, "hash": hashes})
duckdb.sql("copy wide to 'overflow.parquet' (parquet_version V2)")
pq.write_table(pa.table({"p": [0.1, 0.2], "id": ["a", "last"]}), "last.parquet", compression="none")
