# Writes genes.tsv: 2,000 made-up genes. A gene's chance of responding falls with its rank in an earlier experiment.
set.seed(1)
m <- 2000
prior_rank <- sample(m)
responds <- runif(m) < plogis((200 - prior_rank) / 30)
pvalue <- signif(pnorm(rnorm(m, mean = 2 * responds), lower.tail = FALSE), 4)
genes <- data.frame(gene = sprintf("gene%04d", 1:m), pvalue, prior_rank, responds)
write.table(genes, "genes.tsv", sep = "\t", quote = FALSE, row.names = FALSE)
