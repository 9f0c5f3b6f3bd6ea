# limma-voom on each of a file's count matrices: input, genes, samples, matrices, output.
arguments <- commandArgs(trailingOnly = TRUE)
sizes <- as.integer(arguments[2:4])
design <- cbind(1, rep_len(0:1, sizes[2]))
input <- file(arguments[1], "rb")
p_values <- lapply(seq_len(sizes[3]), function(repetition) {
  counts <- matrix(readBin(input, "double", sizes[1] * sizes[2]), sizes[1], byrow = TRUE)
  weighted <- limma::voom(edgeR::calcNormFactors(edgeR::DGEList(counts)), design)
  limma::eBayes(limma::lmFit(weighted, design))$p.value[, 2]
})
close(input)
writeBin(unname(unlist(p_values)), arguments[5])
