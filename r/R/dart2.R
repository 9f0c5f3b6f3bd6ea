#' Multiple testing with side information
#'
#' `dart2()` runs Xie and Li's DART2, or another `method`. `weighted_bh()` runs Benjamini-Hochberg with weights that
#' are estimated from the side information. Its false discovery rate is proved to hold for independent tests.
#'
#' Real tests are correlated. Give the matrix that you tested as `data`, and the result allows for that.
#'
#' @param p Raw p-values; or a formula such as `pvalue ~ baseMean + length`; or a table, with that formula next; or a
#'   fitted object (see below). Leave it out to give `z`, `t`, `neg_log10_p`, `log10_p` or `ln_p`.
#'
#'   A formula's right side is the covariates of `weighted_bh()`, or the one ordering of `dart2()`. It follows R's rules
#'   for terms: `x * y` is `x` and `y`, whose interaction is always looked for, and `I(x * y)` is their product.
#' @param table A data frame in which formulas and column names are looked up. It may be the first or second argument.
#' @param ... The table or the formula, where it is given without a name. Every other argument is named in full. One
#'   that is about the tests takes values, a formula or column names.
#' @param id Names the tests. By default the names or the index of `p` do, or else the column of `table` that matches
#'   the labels of your matrix or tree, or else a column such as `gene`. Position is the last resort.
#' @param newick,distances,tree Side information: a `phylo`, an `hclust`, a `dist`, a square matrix, or the path of a
#'   Newick file, of a distance matrix or of a saved tree.
#' @param graph Side information: a table of edges, or an adjacency matrix.
#' @param surface The paths of the mesh, or of the left and right ones, of a GIFTI, MGH or CIFTI map.
#' @param stat,mask,volume,underlay For a brain map: what it holds ("z", "t", "f", "p", "1-p" or "neg-log10-p"); an
#'   image that is not zero where it is to be tested; which volume of a 4-D image, from 1; and an anatomical image for
#'   the report.
#' @param data The matrix that was tested, either way round, or an object that holds it. The result then allows for
#'   the real correlation between the tests.
#' @param layer The assay of a SummarizedExperiment, or the layer of an .h5ad file, to use as `data`. The default is the
#'   first assay, or `X`.
#' @param design The model of `data`: a vector, a table of the samples, a model matrix, or a formula such as `~ cell +
#'   dex`, whose columns are in `samples` or in `data`.
#' @param nulls Your own null statistics, with a column for each permutation.
#' @param borrow Whether each value of `by` borrows strength from the others. Each keeps a false discovery rate of its
#'   own. Several results that are given together do so by default.
#' @param subject The name of the column of the samples' table that names each one's donor, animal or patient.
#'   `(1 | donor)` in `design` says the same. Repeated measures are paired or averaged, as the test was.
#' @param annotations A second table, or its path, which is joined by id. Its columns can then be named like those of
#'   `table`.
#' @param related Other results to borrow strength from: a table, a fitted object or a path, or a list of those.
#' @param contrast A contrast of a DESeq2 or edgeR fit to test, as those packages take it, or a list of them.
#' @param name Another name for `coef`, as `DESeq2::results()` calls it.
#' @param along,pairs Side information, in columns: axes such as time, at each point of which the ids of `graph` come
#'   again; or the two nodes of each link. `pairs = TRUE` takes a symmetric matrix of statistics.
#' @param axes For an array of statistics, a list with an entry for each axis: `NULL` for plain steps, its
#'   coordinates, or an adjacency matrix. `data` has one more axis, last or first. The result has the array's shape.
#' @param atlas Names the clusters of a brain map: the paths of an image of labels and of their names, or of a
#'   surface's labels.
#' @param samples The table of the samples, in which a formula for `design` is looked up.
#' @param coef Which coefficient of a limma, edgeR or DESeq2 fit to test. It may name several.
#' @param progress Whether to show what a long run is doing.
#' @param report A path for the HTML report.
#' @param regions Whether to group the discoveries into loci, clusters or clades.
# packaging/signatures writes the help from here to the value, and the two signatures.
#' @param neg_log10_p Minus log10 of the p-values.
#' @param log10_p Log10 of the p-values, which is negative.
#' @param ln_p The natural log of the p-values.
#' @param z z statistics.
#' @param t t statistics; needs `df`.
#' @param df Degrees of freedom: one for t, two for F.
#' @param tail Which z or t values are evidence. Default: upper. With `data`, upper or lower marks p-values as
#'   one-sided. One of "upper", "lower", "both".
#' @param total_tests How many tests were run, if the table holds only the smallest p-values. For bh and by.
#' @param order Side information: an ordering.
#' @param position Side information: genome positions, in two columns or one like chr2:900.
#' @param coords Side information: coordinates.
#' @param groups Side information: nested groups, coarsest first, or a lineage.
#' @param covariates Columns of numbers or categories, alone or with any other side information. They select the
#'   weighted method.
#' @param folds Splits the tests into parts, each of which gets its weights from the others. Default: by id, or by
#'   chromosome.
#' @param effect A signed effect or statistic, such as a log fold change. A well-known column is found without this.
#' @param by A separate analysis for each value of these columns, such as each contrast.
#' @param no_overlap What is borrowed from shares no samples or individuals with these tests. Without it, that is found
#'   or estimated.
#' @param layers Layers of the tree. Default: from the number of tests, or all that are given.
#' @param children The most children of a node. Default: 2.
#' @param max_distance The largest diameter of a new node on layers 2, 3 and so on. Default: chosen from the data.
#' @param method Default: dart2, or weighted with `covariates`, `borrow` or `related`. fdrl is FDR_L II. One of "dart2",
#'   "weighted", "dart", "bh", "by", "adapt", "fdrl", "fdrl1".
#' @param alpha The target false discovery rate. Default: 0.05.
#' @param local_fdr Add the column local_fdr, an estimate of each test's own chance of being false.
#' @param refine DART2's refining rule. Default: auto, which is robust unless that looks too liberal, and then strict.
#'   One of "auto", "naive", "robust", "strict".
#' @param layer_level DART2's level on higher layers: alpha over the largest node's size (default), or alpha. One of
#'   "scaled", "alpha".
#' @param floor What to do with a threshold below 1/(m log m). Default: off. One of "off", "reject-none", "fallback".
#' @param seed The seed of the null draws, of FDR_L II and of the report's shuffles. Default: 1.
#' @param tested Computes the ordinary t or F test of this term of `design`, or of the mean, from `data`. No input is
#'   then needed.
#' @param terms The columns of `design` to use, with a:b for an interaction. Default: all. Without `design`, those of an
#'   .h5ad file's obs.
#' @param factors Terms that are labels, though they look like numbers, such as patients 1 to 6.
#' @param numbers Terms that are numbers, though they look like labels, such as doses.
#' @param draws How many sets of null statistics to draw, for DART2's calibration. Default: 200, or all in `nulls`.
#' @param reach Tests more than this far apart are independent. Without it, `position` has its own allowance for
#'   linkage.
#' @param correlated The tests may be correlated, and there is no matrix. For `covariates`, DART2 and DART. The default
#'   for images.
#' @param independent The tests are known to be independent.
#' @param threads Threads to use. It changes no result. Default: every core.
#' @return A list of class `dart2`. `rejected`, `bh` (Benjamini-Hochberg's decisions) and the method's own columns, such
#'   as `q` and `weight`, keep the names, order and `NA` of `p`. It also has the `guarantee`, the `diagnostics`, the
#'   `methods` paragraph for a paper with its `references`, the `regions` if asked for, and the JSON `summary`.
#' @section Fitted objects: Each brings its p-values, its design, and its mean count or expression as side information.
#'   * DESeq2: `weighted_bh(dds)`, or `weighted_bh(res, data = dds)`.
#'   * limma: `weighted_bh(fit, data = voomed)`, with `coef` if it has several.
#'   * edgeR: `weighted_bh(tested, data = counts)`, with a matrix or a `DGEList`; or `weighted_bh(fit, coef = 2)`.
#'   * Several contrasts, which borrow from each other: `weighted_bh(fit, coef = 2:5, data = voomed)`,
#'     `weighted_bh(dds, contrast = list(...))`, or a named list of results, such as one for each cell type. `by` then
#'     says what the list's names are values of, and the result has that column.
#'   * SummarizedExperiment: `weighted_bh(se, pvalue ~ average, design = ~ dex)` looks in its `rowData` and `colData`.
#'   * phyloseq: `weighted_bh(study, design = ~ diet)` runs [kruskal.test()] on each taxon's shares, or Spearman's
#'     test for a number. It uses the phylogeny,
#'     the prevalence and the mean share. For your own p-values, use `weighted_bh(p, data = study, ...)`.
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
dart2 <- function(
    p = NULL, ..., neg_log10_p = NULL, log10_p = NULL, ln_p = NULL, z = NULL, t = NULL, df = NULL, tail = NULL,
    id = NULL, stat = NULL, mask = NULL, volume = NULL, annotations = NULL, total_tests = NULL, order = NULL,
    position = NULL, coords = NULL, distances = NULL, newick = NULL, groups = NULL, graph = NULL, pairs = NULL,
    tree = NULL, along = NULL, surface = NULL, covariates = NULL, folds = NULL, effect = NULL, by = NULL, borrow = NULL,
    related = NULL, no_overlap = NULL, layers = NULL, children = NULL, max_distance = NULL, method = NULL, alpha = NULL,
    local_fdr = NULL, refine = NULL, layer_level = NULL, floor = NULL, seed = NULL, data = NULL, layer = NULL,
    tested = NULL, design = NULL, terms = NULL, factors = NULL, numbers = NULL, subject = NULL, nulls = NULL,
    draws = NULL, reach = NULL, correlated = NULL, independent = NULL, underlay = NULL, atlas = NULL, threads = NULL,
    table = NULL, axes = NULL, samples = NULL, coef = NULL, name = NULL, contrast = NULL, report = NULL,
    regions = FALSE, progress = interactive()) {
  given <- c(list(...), options_in(environment(), dart2))
  analyse(read_call(p, given, table), about_call(sys.call()), report, regions, progress)
}

#' @rdname dart2
#' @export
weighted_bh <- function(
    p = NULL, ..., neg_log10_p = NULL, log10_p = NULL, ln_p = NULL, z = NULL, t = NULL, df = NULL, tail = NULL,
    id = NULL, stat = NULL, mask = NULL, volume = NULL, annotations = NULL, total_tests = NULL, order = NULL,
    position = NULL, coords = NULL, distances = NULL, newick = NULL, groups = NULL, graph = NULL, pairs = NULL,
    tree = NULL, along = NULL, surface = NULL, covariates = NULL, folds = NULL, effect = NULL, by = NULL, borrow = NULL,
    related = NULL, no_overlap = NULL, layers = NULL, children = NULL, max_distance = NULL, alpha = NULL,
    local_fdr = NULL, refine = NULL, layer_level = NULL, floor = NULL, seed = NULL, data = NULL, layer = NULL,
    tested = NULL, design = NULL, terms = NULL, factors = NULL, numbers = NULL, subject = NULL, nulls = NULL,
    draws = NULL, reach = NULL, correlated = NULL, independent = NULL, underlay = NULL, atlas = NULL, threads = NULL,
    table = NULL, axes = NULL, samples = NULL, coef = NULL, name = NULL, contrast = NULL, report = NULL,
    regions = FALSE, progress = interactive()) {
  if ("method" %in% names(list(...))) input_error("`weighted_bh()` has no `method`. Use `dart2()` to choose one.")
  given <- c(list(..., method = "weighted"), options_in(environment(), weighted_bh))
  analyse(read_call(p, given, table), about_call(sys.call()), report, regions, progress)
}

options_in <- function(frame, caller) {
  mget(setdiff(names(formals(caller)), c("p", "...", "table", "report", "regions", "progress")), frame)
}

analyse <- function(given, about, report, regions, progress) {
  if (!is.null(report) && !dir.exists(dirname(report))) input_error("`report` is in no folder that exists.")
  force(given)
  progress <- is_on(progress, "progress")
  locale <- Sys.getlocale("LC_NUMERIC")
  suppressWarnings(Sys.setlocale("LC_NUMERIC", "C"))
  on.exit(suppressWarnings(Sys.setlocale("LC_NUMERIC", locale)))

  # Everything is written here first, so that an interrupt leaves nothing behind.
  folder <- tempfile("dart2-", tempdir(check = TRUE))
  dir.create(folder)
  on.exit(unlink(folder, recursive = TRUE), add = TRUE)
  about$contrast <- attr(given, "contrast")
  words <- c(write_inputs(with_unique_ids(given), folder), write_values(given))
  require_used(given, words)
  run_engine(c(
    "test", unlist(words, use.names = FALSE),
    "--out=result.d2c", "--json=summary.json",
    if (!is.null(report)) "--report=report.html", if (is_on(regions, "regions")) "--regions=regions.tsv"
  ), folder, about, progress)
  if (!is.null(report) && !file.copy(file.path(folder, "report.html"), report, overwrite = TRUE)) {
    input_error("`report` could not be written.")
  }
  result <- read_result(folder, given)
  warn_of(result$diagnostics)
  result
}

# Each writer gives its words under the name of the argument that they stand for, so none can be passed over.
require_used <- function(given, words) {
  unused <- setdiff(names(given), names(words))
  if (length(unused) > 0) input_error("`", unused[1], "` does not apply to this input. Leave it out.")
}

write_inputs <- function(given, folder) {
  statistic <- c(intersect(statistic_arguments(), names(given)), "tests")[1]
  if (statistic == "tests" && is.character(given[["data"]])) {
    return(write_files(given, NULL, FALSE, folder))
  }
  if (is_path(statistic, given[[statistic]])) {
    kind <- if (statistic != "p") paste0("--stat=", gsub("_", "-", statistic))
    input <- stats::setNames(list(c(normalizePath(given[[statistic]], mustWork = FALSE), kind)), statistic)
    return(c(input, write_files(given, NULL, FALSE, folder)))
  }
  ids <- if (is_keyed(given)) given[["id"]] else needed_ids(given)
  c(write_table(given, statistic, ids, folder), write_files(given, ids, !is.null(given[["id"]]), folder))
}
