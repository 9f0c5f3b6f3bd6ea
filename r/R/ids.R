# Which test is which. Position is the last resort, since tables are often sorted.

ids_of <- function(given, table, row_names) {
  if (!is.null(given[["id"]])) {
    return(as_ids(as_columns(given[["id"]], "id")[[1]]))
  }
  if (is_keyed(given)) {
    return(sensors_in(given, table))
  }
  values <- statistics_in(given)
  own <- if (is.list(values)) NULL else names(values)
  if (is.null(own) && !is.null(table)) ids_in_table(given, table, row_names) else own
}

# With no statistic, something that has a value for each row of the matrix.
statistics_in <- function(given) {
  statistic <- intersect(statistic_arguments(), names(given))
  data <- given[["data"]]
  if (length(statistic) > 0) {
    given[[statistic]]
  } else if (is.character(data)) {
    data
  } else {
    stats::setNames(numeric(if (is.list(data)) length(data[[1]]) else NROW(data)), rownames(data))
  }
}

sensors_in <- function(given, table) {
  names <- Filter(function(column) is.character(column) || is.factor(column), table)
  if (!is.null(given[["graph"]]) && length(names) > 0) as.character(names[[1]])
}

ids_in_table <- function(given, table, row_names) {
  # What is left of row numbers after sorting or filtering names nothing.
  are_numbers <- is.numeric(.row_names_info(table, 0L))
  labels <- labels_in(given)
  matching <- matching_ids(c(if (!are_numbers) list(row_names), table), labels)
  if (!is.null(matching) || !are_numbers) {
    return(if (is.null(matching)) row_names else matching)
  }
  known <- known_ids(table, given)
  if (is.null(known)) row_names else known
}

as_ids <- function(values) if (is.double(values)) sprintf("%.15g", values) else as.character(values)

labels_in <- function(given) {
  labelled <- setdiff(arguments_of("file"), c("design", "graph", "related", "annotations"))
  labels <- lapply(given[names(given) %in% labelled], function(value) {
    is_tree <- inherits(value, c("phylo", "hclust"))
    if (is_tree) c(value$tip.label, value$labels) else c(attr(value, "Labels"), unlist(dimnames(value)))
  })
  setdiff(as_utf8(unlist(labels)), as.character(seq_len(max(0, lengths(labels)))))
}

# The column that has most of its values among the labels.
matching_ids <- function(columns, labels) {
  is_named <- vapply(columns, function(column) is.character(column) || is.factor(column) || is.integer(column), NA)
  columns <- if (length(labels) > 0) lapply(columns[is_named], as_ids)
  shares <- vapply(columns, function(column) length(intersect(as_utf8(column), labels)) / length(column), 0)
  if (length(shares) == 0 || max(shares) <= 0.5) {
    return(NULL)
  }
  best <- unique(unname(columns[shares == max(shares)]))
  if (length(best) > 1 && names(which.max(shares)) != "") {
    rivals <- toString(names(which(shares == max(shares))))
    input_error("Several columns could be the ids: ", rivals, ". Name one with `id`.")
  }
  best[[1]]
}

# A column with a well-known name, unless it is side information.
known_ids <- function(table, given) {
  used <- unlist(lapply(given[names(given) %in% c(statistic_arguments(), column_arguments())], names))
  places <- setdiff(c(places_of("ids", table), which(names(table) == "rowname")), which(names(table) %in% used))
  if (length(places) > 0) as_ids(table[[places[1]]])
}

# Repeated names are no doubt where the tests and the matrix have the very same ones.
with_unique_ids <- function(given) {
  if (anyDuplicated(given[["id"]]) && identical(as.character(rownames(given[["data"]])), given[["id"]])) {
    given[["id"]] <- rownames(given[["data"]]) <- make.unique(given[["id"]])
  }
  given
}

# Tests that have no names are numbered, where that can match a file.
needed_ids <- function(given) {
  ids <- given[["id"]]
  if (is.null(ids) && (isTRUE(given[["borrow"]]) || any(c("related", "annotations") %in% names(given)))) {
    input_error("Other results and annotations are matched by id, and these tests have none. Name them with `id`.")
  }
  if (is.null(ids) && any(names(given) %in% arguments_of("file"))) {
    ids <- as.character(seq_along(as_columns(statistics_in(given), "p")[[1]]))
  }
  ids
}
