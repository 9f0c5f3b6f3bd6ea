test_that("a SummarizedExperiment brings its rows' table, its samples and the assay that is asked for", {
  skip_if_not_installed("SummarizedExperiment")
  set.seed(4)
  arm <- rep(c("a", "b"), 6)
  values <- matrix(rnorm(1200 * 12), 1200, dimnames = list(paste0("g", 1:1200), paste0("s", 1:12)))
  values[1:150, arm == "b"] <- values[1:150, arm == "b"] + 2.5
  pvalue <- apply(values, 1, function(gene) t.test(gene ~ arm, var.equal = TRUE)$p.value)
  genes <- data.frame(pvalue, rank = 1:1200)
  assays <- list(noise = values[, ] * 0 + rnorm(length(values)), tested = values)
  se <- SummarizedExperiment::SummarizedExperiment(assays, rowData = genes, colData = data.frame(arm))

  direct <- weighted_bh(pvalue ~ rank, genes, data = values, design = ~arm)
  expect_identical(weighted_bh(se, pvalue ~ rank, design = ~arm, layer = "tested")$q, direct$q)
  expect_identical(weighted_bh(se, covariates = "rank", design = ~arm, layer = "tested")$q, direct$q)

  # The matrix is held in single precision.
  expect_equal(weighted_bh(se, tested = "arm", design = ~arm, layer = "tested")$p, pvalue, tolerance = 1e-6)
  expect_warning(weighted_bh(se, pvalue ~ rank, design = ~arm), class = "dart2_data_mismatch")
  expect_error(weighted_bh(se, layer = "counts"), "noise, tested", class = "dart2_input_error")
  expect_error(weighted_bh(pvalue ~ rank, genes, data = values, layer = "tested"), class = "dart2_input_error")
})
