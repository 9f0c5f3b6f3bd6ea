#' Multiple testing with side information
#'
#' `dart2()` runs Xie and Li's DART2, or another `method`. `weighted_bh()` runs Benjamini-Hochberg with weights learnt
#' from the side information, whose false discovery rate is proved to hold for independent tests.
#'
#' Real tests are correlated. Give the matrix that you tested as `data`, and the result allows for that.
#'
#' @param p Raw p-values, or a formula such as `pvalue ~ baseMean + length`. Its right side is the covariates of
#'   `weighted_bh()`, or the one ordering of `dart2()`. Leave it out to give `z`, `t`, `neg_log10_p`, `log10_p`
#'   or `ln_p`.
#' @param table A data frame in which formulas are evaluated, which may be the second argument. Its row names
#'   name the tests.
#' @param ... The options of the `dart2` command, with underscores.
#'   * Side information, one of: `order`; `coords`, `position` (chromosome and position) or `groups`, each a data
#'     frame, a list, a matrix or a formula such as `~ chr + pos`; or `tree`, a `phylo`, `hclust` or `dist`. `newick`
#'     and `distances` take those too, and files.
#'   * `covariates` and `folds`, for `weighted_bh()`: alone, or with any of those.
#'   * Correlation: `data`, the matrix that was tested, either way round, with `design`, a vector or a table of its
#'     samples; or `nulls`, `reach`, `correlated = TRUE` or `independent = TRUE`.
#'   * `id` names the tests, which by default `names(p)` does. Trees and matrices are matched by it.
#'   * `alpha` (default 0.05), `method`, `tail`, `df`, `by`, `total_tests`, `terms`, `draws`, `refine`, `layers`,
#'     `seed`, `threads` and the like.
#' @param report A path for the HTML report.
#' @param regions Whether to group the discoveries into loci, clusters or clades.
#' @return A list of class `dart2`. `rejected`, `bh` (Benjamini-Hochberg's decisions) and the method's own columns, such
#'   as `q` and `weight`, keep the names, order and `NA` of `p`. It also has the `guarantee`, the `diagnostics`, the
#'   `regions` if asked for, and the JSON `summary`.
#' @section Conditions: Each warning has the class `dart2_warning` and one for its code, such as `dart2_filtered` or
#'   `dart2_assumed_independent`. Those that void the guarantee are also `dart2_no_guarantee`. Bad input is a
#'   `dart2_input_error`.
#' @examples
#' set.seed(1)
#' genes <- data.frame(depth = runif(2000))
#' genes$pvalue <- pnorm(rnorm(2000, 2.5 * (runif(2000) < 0.4 * genes$depth^3)), lower.tail = FALSE)
#' result <- weighted_bh(pvalue ~ depth, genes, independent = TRUE)
#' result
#' plot(result)
#' head(as.data.frame(result))
#' summary(dart2(genes$pvalue, order = genes$depth, independent = TRUE))
#' @export
dart2 <- function(p = NULL, ..., table = NULL, report = NULL, regions = FALSE) {
  analyse(read_call(p, list(...), table), report, regions)
}

#' @rdname dart2
#' @export
weighted_bh <- function(p = NULL, ..., table = NULL, report = NULL, regions = FALSE) {
  if ("method" %in% names(list(...))) input_error("`weighted_bh()` has no `method`. Use `dart2()` to choose one.")
  analyse(read_call(p, list(..., method = "weighted"), table), report, regions)
}

# The table comes after the dots so that `t =` cannot be taken for it. An unnamed first argument is the table.
read_call <- function(p, given, table) {
  if (is.null(names(given))) names(given) <- character(length(given))
  if (is.null(table) && identical(names(given)[1], "") && length(dim(given[[1]])) == 2) {
    table <- given[[1]]
    given <- given[-1]
  }
  if (!is.null(table)) table <- as.data.frame(table, optional = TRUE)
  given <- evaluate_formulas(p, given, table)
  check_names(given)
  given[["id"]] <- ids_of(given, table)
  given
}

evaluate_formulas <- function(p, given, table) {
  if (inherits(p, "formula")) {
    if (length(p) != 3) input_error("A formula for `p` needs the p-values on its left, as in `pvalue ~ baseMean`.")
    side <- evaluate(p[[3]], table, environment(p))
    if (length(side) > 0) given[[side_argument(side, given)]] <- side
    p <- p[-3]
  }
  columns_of <- function(one) if (inherits(one, "formula")) evaluate(one[[2]], table, environment(one)) else one
  lapply(Filter(Negate(is.null), c(list(p = p), given)), columns_of)
}

ids_of <- function(given, table) {
  if (!is.null(given[["id"]])) {
    return(as.character(as_columns(given[["id"]], "id")[[1]]))
  }
  values <- given[[intersect(statistic_arguments, names(given))]]
  own <- if (is.list(values)) NULL else names(values)
  if (is.null(own) && !is.null(table) && .row_names_info(table) > 0) rownames(table) else own
}

side_argument <- function(side, given) {
  if (identical(given[["method"]], "weighted")) {
    return("covariates")
  }
  if (length(side) > 1) input_error("`dart2()` takes one ordering. For several covariates, use `weighted_bh()`.")
  if (is.numeric(side[[1]])) "order" else "groups"
}

# A named column for each term of a sum.
evaluate <- function(terms, table, environment) {
  if (is.call(terms) && identical(terms[[1]], as.name("+"))) {
    return(do.call(c, lapply(as.list(terms)[-1], evaluate, table, environment)))
  }
  if (identical(terms, 1)) {
    return(list())
  }
  label <- deparse(terms)[1]
  fail <- function(error) input_error("`", label, "` is not in `table`: ", conditionMessage(error))
  value <- tryCatch(eval(terms, table, environment), error = fail)
  if (is.function(value)) input_error("`", label, "` is not in `table`.")
  stats::setNames(list(value), label)
}

analyse <- function(given, report, regions) {
  if (!is.null(report) && !dir.exists(dirname(report))) input_error("`report` is in no folder that exists.")
  locale <- Sys.getlocale("LC_NUMERIC")
  suppressWarnings(Sys.setlocale("LC_NUMERIC", "C"))
  on.exit(suppressWarnings(Sys.setlocale("LC_NUMERIC", locale)))

  # Everything is written here first, so that an interrupt leaves nothing behind.
  folder <- tempfile("dart2-", tempdir(check = TRUE))
  dir.create(folder)
  on.exit(unlink(folder, recursive = TRUE), add = TRUE)
  text <- run_engine(c(
    write_inputs(given, folder), write_values(given), "--out", "result.d2c", "--json", "summary.json",
    if (!is.null(report)) c("--report", "report.html"), if (isTRUE(regions)) c("--regions", "regions.tsv")
  ), folder)
  if (!is.null(report) && !file.copy(file.path(folder, "report.html"), report, overwrite = TRUE)) {
    input_error("`report` could not be written.")
  }
  result <- read_result(folder, given, text)
  warn_of(result$diagnostics)
  result
}

write_inputs <- function(given, folder) {
  statistic <- intersect(statistic_arguments, names(given))
  ids <- given[["id"]]
  if (is.null(ids) && any(names(given) %in% file_arguments)) {
    ids <- as.character(seq_along(as_columns(given[[statistic]], statistic)[[1]]))
  }
  c(write_table(given, statistic, ids, folder), write_files(given, ids, !is.null(given[["id"]]), folder))
}
