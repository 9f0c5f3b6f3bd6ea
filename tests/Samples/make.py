"""Writes the small made-up files that .ci/shipping reads, with other projects' writers: nibabel and openpyxl."""
import nibabel
import numpy
import openpyxl

random = numpy.random.default_rng(1)
ball = ((numpy.indices((12, 12, 12)) - 5) ** 2).sum(axis=0) <= 9
scores = (random.normal(size=ball.shape) + 2.5 * ball).astype("float32")
nibabel.save(nibabel.Nifti1Image(scores, numpy.diag([2, 2, 3, 1])), "ball.nii.gz")

taxa = [f"taxon{k}" for k in range(24)]
book = openpyxl.Workbook()
book.active.append(["id", "p", "group", "size"])
for k, taxon in enumerate(taxa):
    book.active.append([taxon, round(random.uniform() * (0.03 if k < 8 else 1), 5), 1 + k // 8, k])
book.save("taxa.xlsx")

clades = [f"({','.join(f'{taxon}:{random.uniform():.2f}' for taxon in taxa[k:k + 4])}):1" for k in range(0, 24, 4)]
with open("taxa.nwk", "w") as newick:
    print(f"({','.join(clades)});", file=newick)
with open("taxa.dist", "w") as phylip:
    print(len(taxa), file=phylip)
    for k, taxon in enumerate(taxa):
        print(taxon, *range(k, 0, -1), file=phylip)
