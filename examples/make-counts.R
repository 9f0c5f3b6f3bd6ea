# Writes counts.tsv, samples.tsv and truth.tsv: a made-up RNA-seq experiment with 8 controls and 8 treated samples.
set.seed(1)
genes <- sprintf("gene%04d", 1:8000)
samples <- data.frame(sample = paste0("s", 1:16), group = rep(c("control", "treated"), 8))
level <- rnorm(8000, 3.5, 2)
responds <- runif(8000) < 0.25 * plogis(level - 5)
change <- responds * sample(c(-0.45, 0.45), 8000, replace = TRUE)

# Modules of 100 genes rise and fall together from sample to sample, as real genes do.
shared <- matrix(rnorm(80 * 16, sd = 0.15), 80)[sample(80, 8000, replace = TRUE), ]
means <- exp(level + shared + outer(change, samples$group == "treated"))
counts <- matrix(rnbinom(8000 * 16, mu = means, size = 25), 8000, dimnames = list(NULL, samples$sample))

save_table <- function(table, name) write.table(table, name, sep = "\t", quote = FALSE, row.names = FALSE)
save_table(data.frame(gene = genes, counts), "counts.tsv")
save_table(samples, "samples.tsv")
save_table(data.frame(gene = genes, responds), "truth.tsv")
