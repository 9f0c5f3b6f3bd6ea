# The oracle is the command line, on text files.
set.seed(1)
ids <- c("a b", "\u00fc,\u00df", "say \"hi\"", "x|y", "it's", "=1", "t\tb", paste0("g", 1:393))
values <- matrix(rnorm(400 * 12), 400, dimnames = list(ids, paste0("s", 1:12)))
group <- rep(c("a", "b"), 6)
values[1:60, group == "a"] <- values[1:60, group == "a"] + 2
genes <- data.frame(
  p = apply(values, 1, function(row) t.test(row ~ group, var.equal = TRUE)$p.value),
  x = 1:400 %/% 3, kind = paste0("k", 1:400 %/% 50), row.names = ids
)
genes$p[77] <- NA

as_file <- function(table) {
  path <- tempfile(fileext = ".csv")
  exact <- lapply(as.data.frame(table), function(column) if (is.numeric(column)) sprintf("%.17g", column) else column)
  cells <- lapply(c(list(id = rownames(table)), exact), function(text) paste0("\"", gsub("\"", "\"\"", text), "\""))
  lines <- c(paste(names(cells), collapse = ","), do.call(paste, c(cells, sep = ",")))
  writeLines(enc2utf8(lines), path, useBytes = TRUE)
  path
}

expect_as_tool <- function(result, ...) {
  out <- tempfile(fileext = ".tsv")
  system2(executable(), c("test", as_file(genes), ..., "--out", out), stderr = FALSE)
  expected <- read.delim(out, colClasses = c(rejected = "logical"))
  expect_identical(result$rejected, setNames(expected$rejected, ids))
  expect_gt(sum(result$rejected, na.rm = TRUE), sum(result$bh, na.rm = TRUE))

  # R's own parser can miss the last bit.
  for (name in intersect(c("q", "weight", "threshold"), names(expected))) {
    expect_equal(unname(result[[name]]), expected[[name]], tolerance = 1e-15)
  }
}

test_that("vectors and formulas give the tool's results", {
  expect_as_tool(dart2(setNames(genes$p, ids), order = genes$x, independent = TRUE), "--order x")
  expect_as_tool(dart2(p ~ x, genes, independent = TRUE), "--order x")
  expect_as_tool(weighted_bh(p ~ 1, genes, groups = ~kind, independent = TRUE), "--groups kind --method weighted")
  expect_as_tool(weighted_bh(p ~ x + kind, genes, independent = TRUE), "--covariates x,kind --method weighted")
})

test_that("BH is p.adjust, names and NA included", {
  p <- setNames(genes$p, ids)
  expect_equal(dart2(p, method = "bh")$q, p.adjust(p, "BH"), tolerance = 1e-15)
  expect_equal(dart2(t = c(3, -1), df = 5, tail = "both", method = "bh")$p, 2 * pt(-c(3, 1), 5))
})

test_that("a matrix and its samples come in any usual form", {
  samples <- data.frame(group, row.names = colnames(values))
  options <- c("--order x --method weighted --data", as_file(values), "--design", as_file(samples))
  expect_as_tool(weighted_bh(p ~ 1, genes, order = ~x, data = values, design = samples[12:1, , drop = FALSE]), options)
  expect_as_tool(weighted_bh(p ~ 1, genes, order = ~x, data = t(values[400:1, ]), design = factor(group)), options)
  expect_as_tool(weighted_bh(p ~ 1, genes, order = ~x, data = unname(values), design = group), options)
})

test_that("a phylo, an hclust and its distances make one tree", {
  skip_if_not_installed("ape")
  clusters <- hclust(dist(setNames(1:400 + runif(400), ids)))
  run <- function(tree) dart2(p ~ 1, genes, tree = tree, independent = TRUE, regions = TRUE)
  expected <- run(cophenetic(clusters))
  expect_gt(sum(expected$rejected, na.rm = TRUE), sum(expected$bh, na.rm = TRUE))
  expect_identical(run(clusters)$rejected, expected$rejected)
  expect_identical(run(ape::as.phylo(clusters))$rejected, expected$rejected)
  expect_identical(sum(run(clusters)$regions$discoveries), sum(expected$rejected, na.rm = TRUE))
})

test_that("warnings have classes and errors name arguments", {
  expect_warning(dart2(p ~ x, genes), "`independent = TRUE`", class = "dart2_assumed_independent")
  expect_warning(dart2(1:99 / 2000, method = "bh"), "`total_tests`", class = "dart2_no_guarantee")
  expect_error(dart2(p ~ x, genes, alpha = 2), "^`alpha` takes", class = "dart2_input_error")
  expect_error(dart2(genes$p, order = 1:2), "`order` has 2 values", class = "dart2_input_error")
  expect_error(dart2(c(0.1, 7), order = 1:2), "row 2, column 'p'", class = "dart2_input_error")
  expect_error(dart2(p ~ x, genes, ordr = 1), "`ordr`", class = "dart2_input_error")
})

test_that("forks and decimal commas change nothing", {
  skip_on_os("windows")
  run <- function(...) weighted_bh(p ~ x, genes, alpha = 0.125, independent = TRUE)
  expected <- run()
  old <- options(OutDec = ",")
  on.exit(options(old))
  expect_identical(parallel::mclapply(1:4, run, mc.cores = 2), rep(list(expected), 4))
})

test_that("the methods and the report show the result", {
  page <- tempfile(fileext = ".html")
  result <- weighted_bh(p ~ x, genes, independent = TRUE, report = page)
  expect_output(print(result), paste(sum(result$rejected, na.rm = TRUE), "discoveries"))
  expect_output(print(summary(result)), "itself added")
  expect_identical(rownames(as.data.frame(result)), ids)
  expect_match(readLines(page), "The weights", all = FALSE)
  grDevices::pdf(NULL)
  on.exit(grDevices::dev.off())
  expect_identical(plot(result), result)
})

test_that("an interrupt ends the child and leaves no files", {
  skip_on_os("windows")
  pipe <- tempfile()
  system2("mkfifo", pipe)

  # The writer's open returns once the child waits on the pipe. Its write fails if the child is gone.
  script <- sprintf("exec 3> %s; kill -INT %d; sleep 1; (echo x >&3) || echo gone > %s.end", pipe, Sys.getpid(), pipe)
  system2("sh", c("-c", shQuote(script)), wait = FALSE, stderr = FALSE)
  expect_identical(tryCatch(dart2(c(a = 0.1), newick = pipe), interrupt = function(condition) "stopped"), "stopped")
  expect_length(list.files(tempdir(), "^dart2-"), 0)
  for (attempt in 1:100) if (!file.exists(paste0(pipe, ".end"))) Sys.sleep(0.1)
  expect_true(file.exists(paste0(pipe, ".end")))
})

test_that("DESeq2 takes both filters", {
  skip_if_not_installed("DESeq2")
  dds <- DESeq2::DESeq(DESeq2::makeExampleDESeqDataSet(n = 1500, betaSD = 0.8), quiet = TRUE)
  plain <- suppressWarnings(DESeq2::results(dds, filterFun = dart2_filter))
  expected <- weighted_bh(pvalue ~ baseMean, DESeq2::results(dds), alpha = 0.1, independent = TRUE)
  expect_identical(plain$padj, unname(expected$q))
  calibrated <- DESeq2::results(dds, filterFun = dart2_filter_for(dds))
  expect_identical(calibrated@metadata$dart2$summary$dependence$degrees_of_freedom, 10L)
  expect_output(DESeq2::summary(calibrated), "adjusted p-value < 0.1")
})
