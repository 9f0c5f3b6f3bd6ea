set.seed(3)
genes <- paste0("g", 1:1500)
effects <- c(rep(c(1.3, -1.3), 150), numeric(1200))
arms <- factor(rep(c("control", "a", "b", "c"), each = 6), c("control", "a", "b", "c"))
values <- matrix(rnorm(1500 * 24, 8), 1500, dimnames = list(genes, paste0("s", 1:24)))
values <- values + outer(effects, arms != "control")
overlaps <- function(result) unique(vapply(result$summary$related, `[[`, "", "overlap"))

test_that("several coefficients of a limma fit borrow from each other", {
  skip_if_not_installed("limma")
  fit <- limma::eBayes(limma::lmFit(values, model.matrix(~arms)))
  result <- weighted_bh(fit, coef = 2:4, data = values)
  frame <- as.data.frame(result)
  expect_equal(frame$p[frame$contrast == "armsb"], unname(fit$p.value[, 3]))
  expect_identical(frame$id, rep(genes, 3))
  expect_identical(overlaps(result), "design")
  apart <- weighted_bh(fit, coef = 2:4, data = values, borrow = FALSE)
  expect_null(apart$summary$related)
  expect_true(all(vapply(result$summary$related, `[[`, NA, "mattered")))
  expect_gt(sum(result$rejected), sum(apart$rejected))
})

test_that("contrasts of a DESeq2 object, and a list of such objects, are each tested as DESeq2 tests them", {
  skip_if_not_installed("DESeq2")
  counts <- matrix(rpois(length(values), 2^(values / 2 + 2)), 1500, dimnames = dimnames(values))
  fitted <- function(kept) {
    samples <- data.frame(arm = droplevels(arms[kept]), donor = paste0("d", 1:12), row.names = colnames(counts)[kept])
    DESeq2::DESeq(DESeq2::DESeqDataSetFromMatrix(counts[, kept], samples, ~arm), quiet = TRUE, fitType = "mean")
  }
  dds <- fitted(c(1:4, 7:10, 13:16))
  result <- weighted_bh(dds, contrast = list(c("arm", "a", "control"), c("arm", "b", "a")))
  expect_equal(unname(result$p[1501:3000]), DESeq2::results(dds, c("arm", "b", "a"))$pvalue)
  expect_identical(overlaps(result), "design")
  expect_equal(unname(weighted_bh(dds, coef = 2)$p), DESeq2::results(dds, name = "arm_a_vs_control")$pvalue)
  expect_error(weighted_bh(DESeq2::results(dds), coef = 2), "`coef` does not apply", class = "dart2_input_error")

  first <- fitted(1:12)
  counts[] <- rpois(length(values), 2^(4 + (0.7 * values + rnorm(length(values), sd = 0.7)) / 2))
  types <- weighted_bh(list(B = first, T = fitted(1:12)), by = "cell_type", subject = "donor")
  expect_identical(overlaps(types), "subjects")
  expect_identical(vapply(types$summary$by, function(one) one$dependence$samples, 0L), c(12L, 12L))
  expect_identical(unique(as.data.frame(types)$cell_type), c("B", "T"))
})

test_that("related tables and annotations are joined by id", {
  study <- function() data.frame(z = rnorm(1500) + 2 * effects, depth = 1, row.names = genes)
  own <- study()
  other <- study()[1400:1, ]
  result <- dart2(own, z = "z", tail = "both", related = list(earlier = other), no_overlap = TRUE, independent = TRUE)
  expected <- list(name = "earlier", matched = 1400L, overlap = "none", mattered = TRUE)
  expect_identical(result$summary$related, list(expected))

  notes <- data.frame(gene = rev(genes), size = rev(abs(effects) + runif(1500)))
  joined <- weighted_bh(own, z = "z", tail = "both", covariates = ~size, annotations = notes, independent = TRUE)
  direct <- weighted_bh(own, z = "z", tail = "both", covariates = rev(notes$size), independent = TRUE)
  expect_identical(joined$q, direct$q)
  expect_error(weighted_bh(runif(1500), related = other), "matched by id", class = "dart2_input_error")
  expect_error(weighted_bh(list(own, other), z = "z"), "a name of its own", class = "dart2_input_error")
})
