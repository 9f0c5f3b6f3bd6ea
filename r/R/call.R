# Turns a call, in any of its forms, into values for the executable's options.

side_arguments <- c("order", "coords", "position", "groups", "covariates", "newick", "distances", "tree", "graph")

# The table comes after the dots so that `t =` cannot be taken for it. It may also be first, or the first unnamed one.
read_call <- function(p, given, table) {
  if (is.null(names(given))) names(given) <- character(length(given))
  given <- Filter(Negate(is.null), c(list(p = p), given))
  names(given)[1] <- if (is_table(p)) "" else names(given)[1]
  unnamed <- which(names(given) == "")
  place <- Find(function(k) is_table(given[[k]]), unnamed)
  if (is.null(table) && !is.null(place)) {
    table <- given[[place]]
    if (!"p" %in% names(given) && length(unnamed) > 1) names(given)[setdiff(unnamed, place)[1]] <- "p"
    given <- given[-place]
  }

  study <- if (isS4(table)) fitted_study(table, given)
  if (!is.null(study)) {
    table <- study$table
    given <- with_defaults(given, study)
  }
  row_names <- if (!is.data.frame(table) || .row_names_info(table) > 0) rownames(table)
  if (!is.null(table)) table <- as.data.frame(table, optional = TRUE)
  structure(with_data(with_columns(given, table), table, row_names), contrast = study$contrast)
}

is_table <- function(value) {
  is.data.frame(value) && length(value) > 1 || (is.matrix(value) && ncol(value) > 1) ||
    (isS4(value) && (length(dim(value)) == 2 || is_a(value, "phyloseq")))
}

with_defaults <- function(given, study) {
  given[["coef"]] <- NULL
  if (!any(statistic_arguments() %in% names(given))) given[["p"]] <- study$p
  if (is.null(given[["data"]])) given[["data"]] <- study$data
  if (!is.null(given[["data"]]) && is.null(given[["design"]])) given[["design"]] <- study$design
  if (!inherits(given[["p"]], "formula") && !any(side_arguments %in% names(given))) {
    if (identical(given[["method"]], "weighted")) {
      given[["covariates"]] <- study$covariates
    } else if (!is_a(given[["data"]], "phyloseq")) {
      given[["order"]] <- study$covariates[1]
    }
    given[["tree"]] <- tree_in(given)
  }
  given
}

tree_in <- function(given) if (is_a(given[["data"]], "phyloseq")) given[["data"]]@phy_tree

with_columns <- function(given, table) {
  p <- given[["p"]]
  if (inherits(p, "formula")) {
    if (length(p) != 3) input_error("A formula for `p` needs the p-values on its left, as in `pvalue ~ baseMean`.")
    side <- formula_columns(p, table)
    if (length(side) > 0) given[[side_argument(side, given)]] <- side
    p[[2]] <- if (is.name(p[[2]])) p[[2]] else call("I", p[[2]])
    given[["p"]] <- p[-3]
  }
  if (!any(statistic_arguments() %in% names(given)) && !is.null(table)) {
    found <- describe(names(table))$statistics
    if (NROW(found) > 1) found <- found[found$argument == "p", ]
    if (NROW(found) == 1) given[[found$argument]] <- names(table)[found$column + 1]
  }
  check_names(given)
  named <- intersect(c(statistic_arguments(), column_arguments(), "id"), names(given))
  given[named] <- Map(in_table, given[named], list(table), named)
  given
}

side_argument <- function(side, given) {
  alone <- if (is_quantity(side[[1]])) "order" else "groups"
  argument <- if (identical(given[["method"]], "weighted")) "covariates" else alone
  if (argument != "covariates" && length(side) > 1) {
    input_error("`dart2()` takes one ordering. For several covariates, use `weighted_bh()`.")
  }
  if (argument %in% names(given)) input_error("The formula and `", argument, "` both give side information. Use one.")
  argument
}

with_data <- function(given, table, row_names) {
  data <- given[["data"]]
  if (!any(side_arguments %in% names(given))) given[["tree"]] <- tree_in(given)
  given[["data"]] <- values_in(data)
  given <- with_design(given, data, table)
  given[["id"]] <- ids_of(given, table, row_names)
  has_clades <- any(c("tree", "newick", "distances") %in% names(given))
  companions <- if (!is.null(table)) Filter(is.numeric, as.list(table)[places_of("companions", table)])
  structure(given, companions = c(companions, if (has_clades) taxonomy_of(table, data, given[["id"]])))
}

with_design <- function(given, data, table) {
  samples <- if (is.null(given[["samples"]])) samples_in(data) else as.data.frame(given[["samples"]], optional = TRUE)
  design <- Find(Negate(is.null), list(given[["design"]], design_in(data), given[["samples"]]))
  given[["samples"]] <- NULL
  if (inherits(given[["terms"]], "formula")) {
    if (length(dim(design)) == 2) samples <- as.data.frame(design, optional = TRUE)
    design <- given[["terms"]]
  }
  if (inherits(design, "formula")) {
    columns <- formula_columns(design, samples, "`samples`, the table of the samples")
    given[["terms"]] <- term_labels(design, samples, columns)
    design <- if (length(columns) > 0) structure(columns, samples = samples)
  }
  given[["design"]] <- design
  given
}

# The report's title, and the call as the user typed it. Values that were passed whole are too long to show.
about_call <- function(call) {
  is_short <- function(part) is.language(part) || (is.atomic(part) && length(part) <= 5)
  shown <- lapply(as.list(call), function(part) if (is_short(part)) part else quote(...))
  if (!is.language(call[[1]])) shown[[1]] <- quote(dart2)
  labels <- names(c(shown, a = 1))[seq_along(shown)]
  is_input <- seq_along(shown) > 1 & labels %in% c("", "table", statistic_arguments())
  list(
    title = strtrim(paste(vapply(shown[is_input], deparse1, ""), collapse = ", "), 100),
    call = paste(deparse(as.call(shown), 80), collapse = "\n")
  )
}
