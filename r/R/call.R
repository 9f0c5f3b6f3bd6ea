# Turns a call, in any of its forms, into values for the executable's options.

test_arguments <- c("coef", "name", "contrast")
side_arguments <- c("order", "coords", "position", "groups", "covariates", "newick", "distances", "tree", "graph")

# The table comes after the dots so that `t =` cannot be taken for it. It may also be first, or the first unnamed one.
read_call <- function(p, given, table) {
  if (is.null(names(given))) names(given) <- character(length(given))
  given <- Filter(Negate(is.null), c(list(p = p), given))
  if (is_array_call(given)) {
    return(read_array_call(given, table))
  }

  names(given)[1] <- if (is_input(p)) "" else names(given)[1]
  place <- Find(function(k) is_input(given[[k]]), which(names(given) == ""))
  if (is.null(table) && !is.null(place)) {
    table <- given[[place]]
    given <- without_table(given, place)
  }

  read_table_call(given, table)
}

read_table_call <- function(given, table) {
  if (is.vector(table) && !is.list(table)) input_error("`table` must be a data frame.")
  given <- with_coef(given[!(names(given) == "pairs" & vapply(given, isFALSE, NA))])
  if (is.null(table) && has_own_columns(given)) table <- given[["data"]]
  study <- study_of(table, given)
  if (!is.null(study)) {
    table <- study$table
    given <- with_defaults(given, study)
  }
  row_names <- if (!is.data.frame(table) || .row_names_info(table) > 0) rownames(table)
  if (!is.null(table)) table <- as.data.frame(table, optional = TRUE)
  given <- with_columns(given, with_placeholders(table, given))
  structure(with_data(given, table, row_names), contrast = study$contrast)
}

read_array_call <- function(given, table) {
  if (!is.null(table)) input_error("An array has no `table`. Leave it out.")
  check_names(given[names(given) != "axes"])
  flat <- flattened(given)
  structure(with_design(flat, NULL, NULL), layout = attr(flat, "layout"))
}

is_input <- function(value) is_table(value) || is_several(value)

without_table <- function(given, place) {
  others <- setdiff(which(names(given) == ""), place)
  if (!"p" %in% names(given) && length(others) > 0) names(given)[others[1]] <- "p"
  given[-place]
}

# With no statistic, the matrix's own columns may say which cell each row is.
has_own_columns <- function(given) "tested" %in% names(given) && is_keyed(given) && is.data.frame(given[["data"]])

is_keyed <- function(given) any(c("along", "pairs") %in% names(given))

with_coef <- function(given) {
  if (sum(test_arguments %in% names(given)) > 1) input_error("Give only one of `coef`, `name` and `contrast`.")
  names(given)[names(given) == "name"] <- "coef"
  given
}

is_table <- function(value) {
  is.data.frame(value) && length(value) > 1 || (is.matrix(value) && ncol(value) > 1) ||
    (isS4(value) && (length(dim(value)) == 2 || is_a(value, c("phyloseq", "DGEGLM"))))
}

with_defaults <- function(given, study) {
  given[study$used] <- NULL
  if (!is.null(study$by)) given <- with_stacking(given, study)
  if (!any(statistic_arguments() %in% names(given))) given[["p"]] <- study$p
  if (is.null(given[["data"]])) given[["data"]] <- study$data
  given <- with_own_design(given, study)
  if (!inherits(given[["p"]], "formula") && !any(side_arguments %in% names(given))) {
    if (is_weighted(given)) {
      given[["covariates"]] <- study$covariates
    } else if (!is_a(given[["data"]], "phyloseq")) {
      given[["order"]] <- study$covariates[1]
    }
    given[["tree"]] <- tree_in(given)
  }
  given
}

with_own_design <- function(given, study) {
  if (!is.null(given[["data"]]) && is.null(given[["design"]])) {
    given[["design"]] <- study$design
    if (is.null(given[["subject"]])) given[["subject"]] <- study$subject
  }
  given
}

# Several results borrow from each other, unless a method is named that cannot.
with_stacking <- function(given, study) {
  given[["by"]] <- study$by
  if (is.null(given[["samples"]])) given[["samples"]] <- study$samples
  if (is.null(given[["borrow"]])) given[["borrow"]] <- all(given[["method"]] == "weighted")
  given
}

is_weighted <- function(given) {
  borrows <- isTRUE(given[["borrow"]]) || !is.null(given[["related"]])
  if (is.null(given[["method"]])) borrows else identical(given[["method"]], "weighted")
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
  if (!any(c(statistic_arguments(), "tested") %in% names(given)) && !is.null(table)) {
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
  argument <- if (is_weighted(given)) "covariates" else alone
  if (argument != "covariates" && length(side) > 1) {
    input_error("`dart2()` takes one ordering. For several covariates, use `weighted_bh()`.")
  }
  if (argument %in% names(given)) input_error("The formula and `", argument, "` both give side information. Use one.")
  argument
}

with_data <- function(given, table, row_names) {
  given <- with_layer(given)
  data <- given[["data"]]
  if (!any(side_arguments %in% names(given))) given[["tree"]] <- tree_in(given)
  is_long <- is_keyed(given) && is.data.frame(data)
  given[["data"]] <- if (is_long) structure(as.list(data), class = "dart2_cells") else values_in(data)
  given <- with_design(given, data, table)
  if (length(as_columns(given[["id"]], "id")) > 1) input_error("`id` takes one column.")
  given[["id"]] <- ids_of(given, table, row_names)
  has_clades <- any(c("tree", "newick", "distances") %in% names(given))
  companions <- if (!is.null(table)) Filter(is.numeric, as.list(table)[places_of("companions", table)])
  structure(given, companions = c(companions, if (has_clades) taxonomy_of(table, data, given[["id"]])))
}

with_design <- function(given, data, table) {
  samples <- if (is.null(given[["samples"]])) samples_in(data) else as.data.frame(given[["samples"]], optional = TRUE)
  design <- Find(Negate(is.null), list(given[["design"]], design_in(data), given[["samples"]]))
  if (uses_samples(given, design)) given[["samples"]] <- NULL
  if (inherits(given[["terms"]], "formula")) {
    if (inherits(design, "formula") && length(random_terms(design)) > 0) {
      input_error("`terms` would replace the formula of `design`, and its random terms. Give one formula.")
    }
    if (length(dim(design)) == 2) samples <- as.data.frame(design, optional = TRUE)
    design <- given[["terms"]]
  }
  if (inherits(design, "formula")) {
    given[["subject"]] <- subject_in(design, given[["subject"]])
    check_slopes(design, given[["tested"]], samples)
    design <- without_random_terms(design)
    columns <- formula_columns(design, samples, "`samples`, the table of the samples")
    if (!is.character(given[["terms"]])) {
      given[["terms"]] <- term_labels(design, samples, columns)
    }
    design <- if (length(columns) > 0) structure(columns, samples = samples)
  }
  given[["design"]] <- with_labels(design, samples, given)
  if (is.null(given[["terms"]]) && !identical(given[["design"]], design)) {
    given[["terms"]] <- names(as_columns(design, "design"))
  }
  given
}

uses_samples <- function(given, design) {
  has_formula <- any(vapply(list(design, given[["terms"]]), inherits, NA, "formula"))
  has_labels <- any(c("subject", "by") %in% names(given))
  length(dim(given[["samples"]])) == 2 && any(has_formula, has_labels, identical(design, given[["samples"]]))
}

# The executable needs the columns that name each sample's subject and stratum, though they are no terms.
with_labels <- function(design, samples, given) {
  columns <- if (!is.null(design) && !is_path("design", design)) as_columns(design, "design")
  strata <- if (!is.null(given[["by"]])) as_columns(given[["by"]], "by")
  holds_strata <- function(column) any(vapply(strata, function(values) all(unique(values) %in% column), NA))
  wanted <- c(given[["subject"]], names(strata), names(Filter(holds_strata, Filter(Negate(is.numeric), samples))))
  added <- setdiff(intersect(wanted, names(samples)), names(columns))
  if (length(added) == 0 || length(columns) == 0) design else structure(c(columns, samples[added]), samples = samples)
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
