# IHW's most discoveries with any one numeric column: input, p-values, columns, alpha, output.
arguments <- commandArgs(trailingOnly = TRUE)
tests <- read.delim(arguments[1])
columns <- Filter(is.numeric, tests[strsplit(arguments[3], ",")[[1]]])
count <- function(covariate) IHW::rejections(IHW::ihw(tests[[arguments[2]]], covariate, as.numeric(arguments[4])))
writeLines(format(max(vapply(columns, count, numeric(1)))), arguments[5])
