# Plain BH, as fast as R does it: Rscript bh.R INPUT OUTPUT
library(data.table)
setDTthreads(2)
files <- commandArgs(trailingOnly = TRUE)
table <- fread(files[1])
table[, q := p.adjust(p, "BH")]
fwrite(table, files[2], sep = "\t")
