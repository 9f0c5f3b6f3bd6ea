set.seed(2)
level <- runif(600, 3, 9)
samples <- data.frame(cell = rep(c("u", "v", "w", "x"), each = 2), dex = c("no", "yes"), row.names = paste0("s", 1:8))
means <- exp(level + outer(1.2 * (runif(600) < 0.6 * (level / 9)^3), (samples$dex == "yes") - 0.5))
counts <- matrix(rnbinom(600 * 8, mu = means, size = 30), 600, dimnames = list(paste0("g", 1:600), rownames(samples)))
tested <- function(row) summary(lm(row ~ cell + dex, samples))$coefficients["dexyes", 4]
genes <- data.frame(gene = rownames(counts), p = unname(apply(log(counts + 1), 1, tested)), x = level, y = runif(600))
usual <- weighted_bh(setNames(genes$p, genes$gene), covariates = list(x = level), data = counts, design = samples)
covariates_of <- function(...) vapply(weighted_bh(..., independent = TRUE)$summary$covariates, `[[`, "", "name")
model_of <- function(result) c(result$summary$dependence$degrees_of_freedom, sum(result$diagnostics$level == "warning"))

test_that("a sorted table is matched by its id column", {
  expect_gt(sum(usual$rejected), sum(usual$bh))
  sorted <- genes[order(genes$p), ]
  plain <- `rownames<-`(sorted, NULL)
  for (table in list(sorted, plain, setNames(plain, c("symbol", names(plain)[-1])))) {
    expect_identical(weighted_bh(p ~ x, table, data = counts, design = samples)$q[genes$gene], usual$q)
  }
  expect_warning(weighted_bh(p ~ x, plain[-1], data = counts, design = samples), class = "dart2_data_mismatch")
  sheet <- data.frame(samples, name = rownames(samples), row.names = NULL)[8:1, ]
  expect_identical(weighted_bh(p ~ x, genes, data = counts, design = ~ cell + dex, samples = sheet)$q, usual$q)
})

test_that("formulas follow R's rules for terms", {
  expect_identical(covariates_of(p ~ x * y, genes), c("x", "y"))
  expect_identical(covariates_of(p ~ (x + y), genes), c("x", "y"))
  expect_identical(covariates_of(p ~ x - y, genes), "x")
  expect_identical(covariates_of(p ~ . - gene, genes), c("x", "y"))
  expect_identical(covariates_of(p ~ I(x * y) + pmax(x, y), genes), c("I(x * y)", "pmax(x, y)"))
  genes$day <- as.Date("2020-01-01") + round(100 * genes$x)
  run <- function(formula) weighted_bh(formula, genes, independent = TRUE)$q
  expect_identical(run(p ~ day), run(p ~ as.numeric(day)))
})

test_that("a pipe, column names and a design formula work", {
  expect_identical((genes |> weighted_bh(p ~ x, data = counts, design = ~ cell + dex, samples = samples))$q, usual$q)
  expect_identical(weighted_bh(genes, covariates = "x", id = "gene", data = counts, design = samples)$q, usual$q)
  odd <- setNames(genes, c("gene", "p", "--alpha=0.5", "a,b"))
  expect_identical(covariates_of(odd, covariates = names(odd)[3:4]), names(odd)[3:4])
  expect_error(weighted_bh(genes, covariates = "z"), "`z`, which is not in", class = "dart2_input_error")
})

test_that("accents survive the C locale, in ids and in the temporary folder", {
  skip_on_os("windows")
  folder <- file.path(tempfile(), rawToChar(as.raw(c(0x44, 0xc3, 0xa9))))
  dir.create(folder, recursive = TRUE)
  writeLines("mine", file.path(folder, "status"))
  writeLines(c(
    "setwd(Sys.getenv('TMPDIR')); id <- rawToChar(as.raw(c(0x44, 0xc3, 0xa9)))",
    "result <- dart2::dart2(setNames(c(1e-9, 0.9), c(id, 'b')), order = 1:2, regions = TRUE)",
    "cat(charToRaw(result$regions$peak), readLines('status'))"
  ), file.path(folder, "script.R"))
  settings <- c("LC_ALL=C", paste0("TMPDIR=", shQuote(folder)))
  said <- system2(file.path(R.home("bin"), "Rscript"), shQuote(file.path(folder, "script.R")), TRUE, env = settings)
  expect_identical(said, "44 c3 a9 mine")
})

test_that("the report shows the call, and names clades from the table", {
  page <- tempfile(fileext = ".html")
  genes$Genus <- "Blautia"
  tree <- hclust(dist(setNames(genes$x, genes$gene)))
  result <- weighted_bh(p ~ 1, genes, tree = tree, alpha = 0.1, independent = TRUE, report = page, regions = TRUE)
  expect_match(readLines(page), "<title>dart2 report: p ~ 1, genes<", all = FALSE, fixed = TRUE)
  expect_match(readLines(page), "weighted_bh(p ~ 1, genes, tree = tree, alpha = 0.1,", all = FALSE, fixed = TRUE)
  expect_identical(result$regions$name[1], "Blautia")
})

test_that("DESeq2 may have repeated row names", {
  skip_if_not_installed("DESeq2")
  rownames(counts)[2] <- rownames(counts)[1]
  dds <- suppressWarnings(DESeq2::DESeq(DESeq2::DESeqDataSetFromMatrix(counts, samples, ~ cell + dex), quiet = TRUE))
  filtered <- DESeq2::results(dds, alpha = 0.05, filterFun = dart2_filter_for(dds))
  expect_identical(model_of(filtered@metadata$dart2), c(3L, 0L))
  expect_identical(unname(weighted_bh(dds)$q), filtered$padj)
})

test_that("limma, edgeR and phyloseq each take one line", {
  skip_if_not_installed("edgeR")
  skip_if_not_installed("phyloseq")
  model <- model.matrix(~ cell + dex, samples)
  voomed <- limma::voom(counts, model)
  fit <- limma::eBayes(limma::lmFit(voomed))
  expect_error(weighted_bh(fit, data = voomed), "`coef`")
  expect_identical(weighted_bh(fit, data = voomed, coef = "dexyes")$p, fit$p.value[, "dexyes"])
  reads <- edgeR::estimateDisp(edgeR::DGEList(counts), model)
  expect_identical(model_of(weighted_bh(edgeR::glmQLFTest(edgeR::glmQLFit(reads, model)), data = reads)), c(3L, 0L))
  tree <- ape::rtree(600, tip.label = rownames(counts))
  study <- phyloseq::phyloseq(phyloseq::otu_table(counts, TRUE), phyloseq::sample_data(samples), tree)
  expect_identical(model_of(weighted_bh(study, design = ~dex)), c(6L, 0L))
})

test_that("a graph is a table of edges or an adjacency matrix", {
  skip_if_not_installed("Matrix")
  along <- order(genes$x)
  run <- function(graph) weighted_bh(genes, graph = graph, independent = TRUE)
  expected <- run(data.frame(a = genes$gene[along[-1]], b = genes$gene[along[-600]]))
  expect_gt(mean(expected$weight[along[501:600]]), mean(expected$weight[along[1:100]]))
  expect_identical(run(Matrix::sparseMatrix(along[-1], along[-600], x = 5, dims = c(600, 600)))$q, expected$q)
})
