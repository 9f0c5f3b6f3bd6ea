"""Writes the files of tests/Field/containers with the formats' own libraries. Run it in that folder."""

import io
import shutil
import zipfile

import anndata
import biom
import h5py
import numpy as np
import pandas as pd
from scipy import sparse, stats

anndata.settings.allow_write_nullable_strings = True
random = np.random.default_rng(7)
genes = [f"g{k}" for k in range(60)]
samples = pd.DataFrame({"arm": ["a", "b"] * 5, "age": np.arange(10) % 3}, [f"s{k}" for k in range(10)])
counts = random.poisson(3 + 9 * np.outer(np.arange(60) < 12, samples.arm == "b"))
values = np.log1p(counts).round(3)
table = pd.DataFrame({"gene": genes, "pvalue": stats.ttest_ind(values[:, 1::2], values[:, ::2], axis=1).pvalue})
table = table.assign(pvalue=table.pvalue.where(table.index != 30), kind=pd.Categorical(["x", "y", None] * 20))
table = table.assign(rank=pd.array([*range(59), None], "Int32"))
table.to_csv("results.tsv", sep="\t", index=False, float_format="%.17g")
samples.to_csv("samples.tsv", sep="\t", index_label="sample")
pd.DataFrame(values, genes, samples.index).to_csv("values.tsv", sep="\t", index_label="gene")
pd.DataFrame(counts, genes, samples.index).to_csv("counts.tsv", sep="\t", index_label="gene")

for codec in ("none", "snappy", "gzip", "zstd", "lz4", "brotli"):
    table.set_index("gene").to_parquet(f"{codec}.parquet", compression=codec, row_group_size=25)
pd.DataFrame(values, pd.Index(genes, name="gene"), samples.index).to_parquet("values.parquet")
samples.to_parquet("samples.parquet")

study = anndata.AnnData(values.T, samples, pd.DataFrame(index=genes))
study.layers["rows"] = sparse.csr_matrix(values.T)
study.layers["columns"] = sparse.csc_matrix(values.T)
study.layers["counts"] = counts.T.astype(np.int32)
study.write_h5ad("study.h5ad", compression="lzf")

# Thirty cells of each sample, which sum to its counts.
cells = np.concatenate([random.multinomial(counts[:, k], [1 / 30] * 30).T for k in range(10)])
donors = samples.loc[samples.index.repeat(30)].reset_index(names="donor").rename(index="c{}".format)
single = anndata.AnnData(sparse.csr_matrix(cells.astype(np.float32)), donors, study.var)
single.write_h5ad("cells.h5ad", compression="gzip")


def with_x(name, make, version=None):
    anndata.AnnData(None, samples, study.var).write_h5ad(name)
    with h5py.File(name, "r+", libver=version) as file:
        file.pop("X", None)
        make(file)


def packed_with_blosc(file):
    array = file.create_dataset("X", (10, 60), "f8", chunks=(10, 60), compression=32001, allow_unknown_filter=True)
    array.id.write_direct_chunk((0, 0), b"packed")


with_x("big_endian.h5ad", lambda file: file.create_dataset("X", data=values.T.astype(">f8")))
with_x("linked.h5ad", lambda file: file.update(X=h5py.ExternalLink("study.h5ad", "X")))
with_x("loop.h5ad", lambda file: file.update(X=h5py.SoftLink("/X")))
with_x("outside.h5ad", lambda file: file.create_dataset("X", (10, 60), "f8", external=[("values.tsv", 0, 4800)]))
with_x("huge.h5ad", lambda file: file.create_dataset("X", (10**6, 10**6), "f8", chunks=(9, 9)))
with_x("blosc.h5ad", packed_with_blosc)
with_x("growing.h5ad", lambda file: file.create_dataset("X", data=values.T, chunks=(2, 20), maxshape=(10, 99)), "v110")
with_x("newest.h5ad", lambda file: file.create_dataset("X", data=values.T, compression="gzip"), "latest")
noise = np.frombuffer(random.bytes(4800), "i8").reshape(10, 60)
with_x("shuffled.h5ad", lambda file: file.create_dataset("X", data=noise, compression="lzf", shuffle=True))

ranks = [["k__Bacteria", f"p__P{k // 12}"] for k in range(60)]
taxa = biom.Table(counts, genes, samples.index, [{"taxonomy": one} for one in ranks])
with open("json.biom", "w") as text:
    text.write(taxa.to_json("dart2"))
with h5py.File("hdf5.biom", "w") as file:
    taxa.to_hdf5(file, "dart2")


def artifact(name, kind, inside, source):
    with zipfile.ZipFile(name, "w", zipfile.ZIP_DEFLATED) as packed:
        packed.writestr("uuid/metadata.yaml", f"uuid: uuid\ntype: {kind}\n")
        packed.writestr("uuid/VERSION", "QIIME 2\narchive: 5\nframework: 2024.5.0\n")
        with packed.open(f"uuid/data/{inside}", "w") as entry:
            shutil.copyfileobj(source, entry)


with open("hdf5.biom", "rb") as source:
    artifact("table.qza", "FeatureTable[Frequency]", "feature-table.biom", source)
taxonomy = pd.DataFrame({"Feature ID": genes, "Taxon": map("; ".join, ranks), "Confidence": 0.9})
lines = io.BytesIO(taxonomy.to_csv(sep="\t", index=False).encode())
artifact("taxonomy.qza", "FeatureData[Taxonomy]", "taxonomy.tsv", lines)
