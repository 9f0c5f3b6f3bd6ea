#' Multiple testing with side information
#'
#' `dart2()` runs Xie and Li's DART2, or another `method`. `weighted_bh()` runs Benjamini-Hochberg with weights learnt
#' from the side information, whose false discovery rate is proved to hold for independent tests.
#'
#' Real tests are correlated. Give the matrix that you tested as `data`, and the result allows for that.
#'
#' @param p Raw p-values; or a formula such as `pvalue ~ baseMean + length`; or a table, with that formula next; or a
#'   fitted object (see below). Leave it out to give `z`, `t`, `neg_log10_p`, `log10_p` or `ln_p`.
#'
#'   A formula's right side is the covariates of `weighted_bh()`, or the one ordering of `dart2()`. It follows R's rules
#'   for terms: `x * y` is `x` and `y`, whose interaction is always looked for, and `I(x * y)` is their product.
#' @param table A data frame in which formulas and column names are looked up. It may be the first or second argument.
#' @param ... The options of the `dart2` command, with underscores. Each takes values, a formula or column names.
#'   * Side information, one of: `order`; `coords`, `position` (chromosome and position) or `groups`; `tree`, a `phylo`,
#'     `hclust` or `dist`. `newick` and `distances` take those too, and files. `graph` is a table of edges
#'     or an adjacency matrix. A brain map is a path, with `mask`, and with the paths of its meshes in `surface`.
#'   * `covariates` and `folds`, for `weighted_bh()`: alone, or with any of those.
#'   * `data`, the matrix that was tested, either way round. `design` is a vector, a table of the samples, a model
#'     matrix, or a formula such as `~ cell + dex` whose columns are in `samples` or in `data`. `factors` and `numbers`
#'     say how whole numbers are coded.
#'   * Without a matrix: `nulls`, `reach`, `correlated = TRUE` or `independent = TRUE`.
#'   * `id` names the tests. By default the names of `p` do, or else the row names or column of `table` that match the
#'     labels of your matrix or tree, or else a column such as `gene`. Only where there is none is position used.
#'   * `alpha` (default 0.05), `method`, `tail`, `df`, `by`, `total_tests`, `terms`, `draws`, `refine`, `layers`,
#'     `seed`, `threads` and the like.
#' @param progress Whether to show what a long run is doing.
#' @param report A path for the HTML report.
#' @param regions Whether to group the discoveries into loci, clusters or clades.
#' @return A list of class `dart2`. `rejected`, `bh` (Benjamini-Hochberg's decisions) and the method's own columns, such
#'   as `q` and `weight`, keep the names, order and `NA` of `p`. It also has the `guarantee`, the `diagnostics`, the
#'   `regions` if asked for, and the JSON `summary`.
#' @section Fitted objects: Each brings its p-values, its design, and its mean count or expression as side information.
#'   * DESeq2: `weighted_bh(dds)`, or `weighted_bh(res, data = dds)`.
#'   * limma: `weighted_bh(fit, data = voomed)`, with `coef` if it has several.
#'   * edgeR: `weighted_bh(tested, data = counts)`, with a matrix or a `DGEList`.
#'   * phyloseq: `weighted_bh(study, design = ~ diet)` runs [kruskal.test()] on each taxon's shares, and uses the
#'     phylogeny, the prevalence and the mean share. For your own p-values, use `weighted_bh(p, data = study, ...)`.
#' @section Conditions: Each warning has the class `dart2_warning` and one for its code, such as `dart2_filtered` or
#'   `dart2_assumed_independent`. Those that void the guarantee are also `dart2_no_guarantee`. Bad input is a
#'   `dart2_input_error`.
#' @examples
#' set.seed(1)
#' level <- runif(2000, 2, 12)
#' treated <- rep(0:1, 6)
#' values <- level + matrix(rnorm(2000 * 12), 2000) + outer(2 * (runif(2000) < 0.4 * (level / 12)^3), treated - 0.5)
#' genes <- data.frame(
#'   average = rowMeans(values),
#'   pvalue = apply(values, 1, function(gene) t.test(gene ~ treated, var.equal = TRUE)$p.value)
#' )
#' result <- weighted_bh(pvalue ~ average, genes, data = values, design = ~treated)
#' summary(result)
#' plot(result)
#' head(as.data.frame(result))
#' @export
dart2 <- function(p = NULL, ..., table = NULL, report = NULL, regions = FALSE, progress = interactive()) {
  analyse(read_call(p, list(...), table), about_call(sys.call()), report, regions, progress)
}

#' @rdname dart2
#' @export
weighted_bh <- function(p = NULL, ..., table = NULL, report = NULL, regions = FALSE, progress = interactive()) {
  if ("method" %in% names(list(...))) input_error("`weighted_bh()` has no `method`. Use `dart2()` to choose one.")
  analyse(read_call(p, list(..., method = "weighted"), table), about_call(sys.call()), report, regions, progress)
}

analyse <- function(given, about, report, regions, progress) {
  if (!is.null(report) && !dir.exists(dirname(report))) input_error("`report` is in no folder that exists.")
  force(given)
  locale <- Sys.getlocale("LC_NUMERIC")
  suppressWarnings(Sys.setlocale("LC_NUMERIC", "C"))
  on.exit(suppressWarnings(Sys.setlocale("LC_NUMERIC", locale)))

  # Everything is written here first, so that an interrupt leaves nothing behind.
  folder <- tempfile("dart2-", tempdir(check = TRUE))
  dir.create(folder)
  on.exit(unlink(folder, recursive = TRUE), add = TRUE)
  text <- run_engine(c(
    write_inputs(with_unique_ids(given), folder), write_values(given), "--out=result.d2c", "--json=summary.json",
    if (!is.null(report)) "--report=report.html", if (isTRUE(regions)) "--regions=regions.tsv"
  ), folder, about, isTRUE(progress))
  if (!is.null(report) && !file.copy(file.path(folder, "report.html"), report, overwrite = TRUE)) {
    input_error("`report` could not be written.")
  }
  result <- read_result(folder, given, text)
  warn_of(result$diagnostics)
  result
}

write_inputs <- function(given, folder) {
  statistic <- intersect(statistic_arguments, names(given))
  if (is_path(statistic, given[[statistic]])) {
    kind <- if (statistic != "p") paste0("--stat=", gsub("_", "-", statistic))
    return(c(normalizePath(given[[statistic]], mustWork = FALSE), kind, write_files(given, NULL, FALSE, folder)))
  }
  ids <- given[["id"]]
  if (is.null(ids) && any(names(given) %in% file_arguments)) {
    ids <- as.character(seq_along(as_columns(given[[statistic]], statistic)[[1]]))
  }
  c(write_table(given, statistic, ids, folder), write_files(given, ids, !is.null(given[["id"]]), folder))
}
