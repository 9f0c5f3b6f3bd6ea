# Runs the vignette's recipes for DESeq2, limma, edgeR and phyloseq on made-up counts.
library(dart2)
set.seed(1)
dds <- DESeq2::DESeq(DESeq2::makeExampleDESeqDataSet(n = 400, betaSD = 1), quiet = TRUE)
counts <- DESeq2::counts(dds)
design <- model.matrix(~ dds$condition)
study <- phyloseq::phyloseq(
  phyloseq::otu_table(counts, taxa_are_rows = TRUE),
  phyloseq::sample_data(data.frame(group = dds$condition, row.names = colnames(counts))),
  ape::rtree(400, tip.label = rownames(counts))
)
lines <- readLines(commandArgs(TRUE)[1])
starts <- grep("eval = FALSE", lines)
stopifnot(length(starts) == 4)
for (start in starts) {
  end <- start + match("```", lines[-seq_len(start)])
  result <- eval(parse(text = lines[(start + 1):(end - 1)]))
  if (!inherits(result, "dart2")) result <- result@metadata$dart2
  stopifnot(result$summary$dependence$kind == "draws", result$summary$dependence$degrees_of_freedom == 10)
  stopifnot(!"warning" %in% result$diagnostics$level)
}
