# What mashr or IHW finds among several contrasts: the peer, and tables of a covariate and each contrast's scores.
# Each gets a file beside it, with the seconds taken and then a line for each test in each contrast.
arguments <- commandArgs(trailingOnly = TRUE)

# The vignette's analysis, with correlated noise, and with covariances from the data as well as the canonical ones.
mashr_finds <- function(z, covariate) {
  data <- mashr::mash_set_data(z)
  data <- mashr::mash_update_data(data, V = mashr::estimate_null_correlation_simple(data))
  strong <- mashr::get_significant_results(mashr::mash_1by1(data), 0.05)
  driven <- mashr::cov_ed(data, mashr::cov_pca(data, 5, strong), strong)
  ashr::get_lfsr(mashr::mash(data, c(driven, mashr::cov_canonical(data)), verbose = FALSE)) < 0.05
}

# IHW takes one covariate: the table's own, or else the mean size of the other contrasts' scores.
ihw_finds <- function(z, covariate) {
  vapply(seq_len(ncol(z)), function(k) {
    x <- if (is.null(covariate)) rowMeans(abs(z[, -k])) else covariate[, k]
    IHW::adj_pvalues(IHW::ihw(2 * pnorm(-abs(z[, k])), x, 0.05, null_proportion = TRUE)) <= 0.05
  }, logical(nrow(z)))
}

for (input in arguments[-1]) {
  output <- paste0(input, ".", arguments[1])
  if (file.exists(output)) next
  table <- as.matrix(read.delim(input))
  z <- table[, startsWith(colnames(table), "z")]
  covariate <- if (arguments[1] == "ihw-mean") table[, startsWith(colnames(table), "mean")]
  set.seed(1)
  seconds <- system.time(found <- (if (arguments[1] == "mashr") mashr_finds else ihw_finds)(z, covariate))
  writeLines(as.character(c(seconds[["user.self"]] + seconds[["sys.self"]], as.integer(found))), output)
}
