# Tests each gene of counts.tsv with limma-voom, and writes limma.tsv.
counts <- as.matrix(read.delim("counts.tsv", row.names = 1))
design <- model.matrix(~group, read.delim("samples.tsv"))
weighted <- limma::voom(edgeR::calcNormFactors(edgeR::DGEList(counts)), design)
top <- limma::topTable(limma::eBayes(limma::lmFit(weighted, design)), coef = 2, number = Inf)
write.table(data.frame(gene = rownames(top), top), "limma.tsv", sep = "\t", quote = FALSE, row.names = FALSE)
