# Writes examples/study: 3,000 made-up genes in 6 controls and 6 treated samples, and DESeq2's tests of them.
set.seed(1)
genes <- sprintf("gene%04d", 1:3000)
samples <- data.frame(sample = paste0("s", 1:12), group = factor(rep(c("control", "treated"), 6)))
level <- rnorm(3000, 2.5, 2.5)
change <- (runif(3000) < 0.45 * plogis(level - 4)) * sample(c(-0.45, 0.45), 3000, replace = TRUE)

# Modules of genes rise and fall together from sample to sample, as real genes do.
shared <- matrix(rnorm(60 * 12, sd = 0.15), 60)[sample(60, 3000, replace = TRUE), ]
means <- exp(level + shared + outer(change, samples$group == "treated"))
counts <- matrix(rnbinom(3000 * 12, mu = means, size = 25), 3000, dimnames = list(NULL, samples$sample))
results <- DESeq2::results(DESeq2::DESeq(DESeq2::DESeqDataSetFromMatrix(counts, samples, ~group), quiet = TRUE))

save_table <- function(table, name) {
  write.table(table, file.path("examples/study", name), sep = "\t", quote = FALSE, row.names = FALSE)
}
save_table(data.frame(gene = genes, counts), "counts.tsv")
save_table(samples, "samples.tsv")
save_table(data.frame(gene = genes, signif(as.data.frame(results)[c(1, 2, 5)], 6)), "results.tsv")
