# IHW with its defaults, and the rank as its covariate: Rscript ihw.R INPUT OUTPUT
library(data.table)
setDTthreads(2)
files <- commandArgs(trailingOnly = TRUE)
table <- fread(files[1])
table[, q := IHW::adj_pvalues(IHW::ihw(p, rank, alpha = 0.05))]
fwrite(table, files[2], sep = "\t")
