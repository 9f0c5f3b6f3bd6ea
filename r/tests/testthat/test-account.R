set.seed(2)
group <- rep(c("a", "b"), 6)
values <- matrix(rnorm(600 * 12), 600, dimnames = list(paste0("g", 1:600), paste0("s", 1:12)))
values[1:90, group == "b"] <- values[1:90, group == "b"] + rep(c(2.5, 2.5, -2.5), 30)
genes <- data.frame(
  pvalue = apply(values, 1, function(row) t.test(row ~ group, var.equal = TRUE)$p.value),
  logFC = rowMeans(values[, group == "b"]) - rowMeans(values[, group == "a"]), rank = 1:600
)
genes$padj <- p.adjust(genes$pvalue, "BY")

test_that("the signatures and the help page name every option of the command", {
  options <- arguments_of("statistic", "column", "columns", "file", "switch", "value")
  own <- c("...", "table", "samples", "axes", "coef", "name", "contrast", "report", "regions", "progress")
  expect_setequal(names(formals(dart2)), c(options, own))
  expect_setequal(names(formals(weighted_bh)), setdiff(c(options, own), "method"))
  arguments <- Find(function(part) attr(part, "Rd_tag") == "\\arguments", tools::Rd_db("dart2")[["dart2.Rd"]])
  items <- Filter(function(part) attr(part, "Rd_tag") == "\\item", arguments)
  documented <- unlist(strsplit(vapply(items, function(item) paste(unlist(item[[1]]), collapse = ""), ""), ", *"))
  expect_identical(setdiff(options, documented), character())
})

test_that("the table's own effects and adjusted p-values are counted", {
  result <- dart2(genes, covariates = "rank", independent = TRUE, local_fdr = TRUE)
  expect_identical(result$summary$method, "weighted")
  expect_identical(result$summary$own_rejected, sum(genes$padj <= 0.05))
  expect_identical(result$summary$up, sum(result$rejected & genes$logFC > 0))
  expect_identical(result$summary$down, sum(result$rejected & genes$logFC < 0))
  expect_lt(mean(result$local_fdr[result$rejected]), 0.1)
  reversed <- dart2(genes, covariates = "rank", independent = TRUE, effect = -genes$logFC)
  expect_identical(reversed$summary$up, result$summary$down)
  expect_output(print(summary(result)), "\n  Your table's 'padj'  +[0-9]+\n")
})

test_that("the methods paragraph names a fitted object's model and contrast", {
  skip_if_not_installed("limma")
  skip_if_not_installed("DESeq2")
  fit <- limma::eBayes(limma::lmFit(values, model.matrix(~group)))
  result <- weighted_bh(fit, data = values)
  expect_match(result$methods, "600 hypotheses about groupb.*model of the 12 samples")
  expect_identical(result$summary$up, sum(result$rejected & fit$coefficients[, 2] > 0))
  expect_match(result$references, "Benjamini", all = FALSE)
  dds <- DESeq2::DESeq(DESeq2::makeExampleDESeqDataSet(n = 400, betaSD = 1), quiet = TRUE)
  expect_match(weighted_bh(dds)$methods, "about condition B vs A")
})

test_that("a random intercept in the design names the subjects", {
  samples <- data.frame(group = rep(group, 2), donor = paste0("d", 1:12), row.names = paste0("s", 1:24))
  twice <- cbind(values, values) + rnorm(600 * 24, sd = 0.5)
  colnames(twice) <- rownames(samples)
  p <- apply(twice[, 1:12] + twice[, 13:24], 1, function(row) t.test(row ~ group, var.equal = TRUE)$p.value)
  result <- weighted_bh(p, order = 1:600, data = twice, design = ~ group + (1 | donor), samples = samples)
  expect_identical(result$summary$dependence$samples, 12L)
  expect_identical(result$q, weighted_bh(p, order = 1:600, data = twice, design = samples, subject = "donor")$q)
  expect_true("averaged" %in% result$diagnostics$code)
})
