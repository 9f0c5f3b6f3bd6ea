skip_if_not_installed("DESeq2")
skip_if_not_installed("edgeR")
skip_if_not_installed("phyloseq")
set.seed(4)
samples <- data.frame(condition = gl(2, 6, labels = c("A", "B")), batch = gl(2, 1, 12), age = c(31:42) + 0.5)
rownames(samples) <- paste0("s", 1:12)
means <- 2^(runif(300, 4, 9) + outer(rep(c(1.5, 0), c(60, 240)), samples$condition == "B"))
counts <- matrix(rnbinom(3600, mu = means, size = 10), 300, dimnames = list(paste0("g", 1:300), rownames(samples)))
model <- model.matrix(~ condition + batch, samples)
dds <- DESeq2::DESeqDataSetFromMatrix(counts, samples, ~ condition + batch)
dds <- DESeq2::DESeq(dds, quiet = TRUE, fitType = "mean")
genes <- edgeR::estimateDisp(edgeR::DGEList(counts), model)
quasi <- edgeR::glmQLFit(genes, model)
moderated <- limma::eBayes(limma::lmFit(log(counts + 1), model[, 1:2]))
taxa <- phyloseq::phyloseq(phyloseq::otu_table(counts[1:20, ], TRUE), phyloseq::sample_data(samples))
quietly <- function(...) suppressWarnings(weighted_bh(...))

test_that("no argument is passed over, whatever the object", {
  table <- as.data.frame(DESeq2::results(dds))
  objects <- list(
    vector = list(table$pvalue), table = list(table), dds = list(dds), results = list(DESeq2::results(dds)),
    limma = list(moderated), edger_fit = list(quasi), edger_test = list(edgeR::glmQLFTest(quasi)),
    top_tags = list(edgeR::topTags(edgeR::glmQLFTest(quasi), Inf)), several = list(list(a = table, b = table[300:1, ])),
    phyloseq = list(taxa, design = ~condition)
  )
  for (kind in names(objects)) {
    expect_s3_class(do.call(quietly, objects[[kind]]), "dart2")
    for (argument in setdiff(names(formals(weighted_bh)), c("p", "...", names(objects[[kind]])))) {
      # With several results, one word for `by` is a name.
      nonsense <- stats::setNames(list(if (argument == "by") 1:2 else "no/such thing"), argument)
      outcome <- tryCatch(do.call(quietly, c(objects[[kind]], nonsense)), dart2_input_error = function(error) "refused")
      expect_identical(outcome, "refused", label = paste(argument, "for", kind))
    }
  }
})

test_that("an argument that is sound, and has no use, is refused", {
  refused <- function(...) expect_error(weighted_bh(...), "does not apply", class = "dart2_input_error")
  refused(runif(9), coef = 2)
  refused(moderated, contrast = c(0, 1))
  refused(edgeR::exactTest(edgeR::DGEList(counts, group = samples$condition), dispersion = 0.1), coef = 2)
  refused(moderated, data = log(counts + 1), samples = samples)
  refused("map.nii", order = 1:9)
})

test_that("coef, name and contrast choose what DESeq2 and edgeR test", {
  wanted <- DESeq2::results(dds, name = "condition_B_vs_A")$pvalue
  expect_equal(unname(quietly(dds, coef = "condition_B_vs_A")$p), wanted)
  expect_equal(unname(quietly(dds, name = "condition_B_vs_A")$p), wanted)
  expect_equal(unname(quietly(dds, contrast = c("condition", "B", "A"))$p), wanted)
  wanted <- edgeR::glmQLFTest(quasi, coef = 2)$table$PValue
  expect_equal(unname(quietly(quasi, coef = "conditionB")$p), wanted)
  expect_equal(unname(quietly(quasi, contrast = c(0, 1, 0))$p), wanted)
  expect_equal(unname(quietly(edgeR::glmQLFTest(quasi), coef = 2, data = genes)$p), wanted)
  expect_equal(unname(quietly(edgeR::glmQLFTest(quasi, coef = 2), coef = 2)$p), wanted)
  expect_error(quietly(edgeR::glmQLFTest(quasi), coef = 2), "another test", class = "dart2_input_error")
  plain <- edgeR::glmFit(genes, model)
  expect_equal(unname(quietly(plain, coef = 2)$p), edgeR::glmLRT(plain, coef = 2)$table$PValue)
})

test_that("DESeq2's filter takes further covariates", {
  filter <- dart2_filter_for(dds, covariates = list(known = rep(1:0, c(60, 240))))
  result <- S4Vectors::metadata(DESeq2::results(dds, name = "condition_B_vs_A", filterFun = filter))$dart2
  expect_identical(vapply(result$summary$covariates, `[[`, "", "name"), c("baseMean", "known"))
})

test_that("the top of a table is known by its adjusted column", {
  expect_true("filtered" %in% quietly(edgeR::topTags(edgeR::glmQLFTest(quasi)))$diagnostics$code)
  expect_false(quietly(limma::topTable(limma::eBayes(limma::lmFit(log(counts + 1), model)), 3))$summary$guaranteed)
})

test_that("a model matrix is the model, whatever the formula says", {
  other <- DESeq2::DESeq(DESeq2::DESeqDataSetFromMatrix(counts, samples, ~batch), full = model[, 1:2], quiet = TRUE)
  expect_match(toString(vapply(quietly(other)$summary$dependence$terms, `[[`, "", "name")), "conditionB$")
})

test_that("limma runs with an intercept alone, and with samples that are named by numbers", {
  values <- matrix(rnorm(3600, rep(c(1, 0), c(60, 240))), 300, dimnames = dimnames(counts))
  alone <- quietly(limma::eBayes(limma::lmFit(values)), data = values)
  expect_false("data-mismatch" %in% alone$diagnostics$code)
  expect_gt(sum(alone$rejected), 30)
  numbered <- `colnames<-`(log(counts + 1), sort(as.character(1:12)))
  fit <- limma::eBayes(limma::lmFit(numbered, model.matrix(~condition, `rownames<-`(samples, NULL))))
  expect_identical(quietly(fit, data = numbered)$q, quietly(moderated, data = log(counts + 1))$q)
})

test_that("phyloseq tests a number by its ranks", {
  shares <- proportions(counts[1:20, ], 2)
  wanted <- apply(shares, 1, function(taxon) cor.test(taxon, samples$age, method = "spearman", exact = FALSE)$p.value)
  expect_equal(quietly(taxa, design = ~age)$p, wanted)
})

test_that("a table of edges may have its ends in any columns", {
  p <- setNames(runif(300)^rep(c(6, 1), c(60, 240)), 1e5 + 0:299)
  names(p)[1] <- "100000"
  ends <- data.frame(a = 1e5 + 0:298, b = 1e5 + 1:299)
  wanted <- quietly(p, graph = ends)$q
  expect_identical(quietly(p, graph = data.frame(serial = 1:299, ends[1], weight = 3, ends[2]))$q, wanted)
  expect_identical(quietly(p, graph = t(as.matrix(unname(ends))))$q, wanted)
})
