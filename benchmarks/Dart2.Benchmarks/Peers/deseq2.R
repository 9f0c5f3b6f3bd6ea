# DESeq2's p-values for some studies, and what its default, IHW and qvalue find in them: matrices, folder, repetitions.
# Each study gets three tables in the folder. One that is already there is not run again.
arguments <- commandArgs(trailingOnly = TRUE)
alphas <- c(0.1, 0.05, 0.01, 0.001)
read <- function(name) read.delim(file.path(arguments[1], name), row.names = 1, check.names = FALSE)

# qvalue on some of the tests. It stops with an error where the p-values do not reach to 1, and BH then stands in.
q_values <- function(p, is_kept) {
  q <- tryCatch(qvalue::qvalue(p[is_kept])$qvalues, error = function(error) p.adjust(p[is_kept], "BH"))
  replace(rep(NA, length(p)), is_kept, q)
}

# Each peer's adjusted p-values, as it comes and with its usual remedy.
peers <- function(dds, results, alpha) {
  ihw <- function(...) IHW::adj_pvalues(IHW::ihw(results$pvalue, results$baseMean, alpha, ...))
  filtered <- DESeq2::results(dds, alpha = alpha)$padj
  list(
    DESeq2 = filtered, IHW = ihw(), IHW_null_proportion = ihw(null_proportion = TRUE),
    qvalue = q_values(results$pvalue, !is.na(results$pvalue)),
    qvalue_filtered = q_values(results$pvalue, !is.na(filtered))
  )
}

# The design is every column of samples, and the last one is tested.
analyse <- function(name, counts, samples, is_real = NA) {
  path <- function(part) file.path(arguments[2], paste0(name, ".", part, ".tsv"))
  save <- function(table, part) write.table(table, path(part), sep = "\t", quote = FALSE, col.names = NA)
  if (file.exists(path("results"))) {
    return()
  }
  samples[] <- lapply(samples, factor)
  dds <- DESeq2::DESeq(DESeq2::DESeqDataSetFromMatrix(counts, samples, reformulate(names(samples))), quiet = TRUE)
  results <- data.frame(DESeq2::results(dds)[c("baseMean", "log2FoldChange", "pvalue")], real = as.integer(is_real))
  for (alpha in alphas) {
    adjusted <- peers(dds, results, alpha)
    results[paste0(names(adjusted), "_", alpha)] <- lapply(adjusted, function(q) as.integer(q <= alpha & !is.na(q)))
  }
  save(counts, "counts")
  save(samples, "samples")
  save(results, "results")
}

analyse("airway", read("airway.tsv.gz"), read("airway_samples.tsv")[c("cell", "dex")])
analyse("pasilla", read("pasilla.tsv.gz"), read("pasilla_samples.tsv")[c("type", "condition")])

rats <- read("motrpac_samples.tsv")
for (tissue in unique(rats$tissue)) {
  trained <- rats[rats$tissue == tissue & rats$weeks %in% c("SED", "8W"), c("sex", "weeks")]
  analyse(paste0("motrpac_", tissue), read("motrpac.tsv.gz")[rownames(trained)], trained)
}

yeast <- as.matrix(read("yeast_counts.tsv.gz"))
wild <- grep("^WT", colnames(yeast), value = TRUE)
mutant <- grep("^Snf2", colnames(yeast), value = TRUE)
halves <- function(names) data.frame(group = rep(c("a", "b"), each = length(names) / 2), row.names = names)
for (size in c(3, 6)) {
  chosen <- c(wild[seq_len(size)], mutant[seq_len(size)])
  analyse(paste0("yeast", size), yeast[, chosen], halves(chosen))
}

# The largest quarter of the mutant's log fold changes, times 0.4, are planted in wild-type samples by thinning reads.
logs <- edgeR::cpm(edgeR::calcNormFactors(edgeR::DGEList(yeast)), log = TRUE)
change <- rowMeans(logs[, mutant]) - rowMeans(logs[, wild])
change <- 0.4 * change * (abs(change) > quantile(abs(change), 0.75))
kept <- 2^-cbind(pmax(change, 0), pmax(-change, 0))[, rep(1:2, each = 6)]
for (repetition in seq_len(as.integer(arguments[3]))) {
  set.seed(repetition)
  counts <- yeast[, sample(wild, 12)]
  counts[] <- rbinom(length(counts), counts, kept)
  analyse(paste0("planted", repetition), counts, halves(colnames(counts)), change != 0)
}
