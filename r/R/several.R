# Several results at once: as one long table, with a value of `by` for each, or as results to borrow from.

is_several <- function(value) {
  is.list(value) && !is.object(value) && length(value) > 0 && all(vapply(value, is_result, NA))
}

is_result <- function(value) is.data.frame(value) || is_table(value) || is_a(value, "DGELRT")

# The study of one object, or of several. NULL for a plain table.
study_of <- function(object, given) {
  if (is_several(object)) {
    if (is.null(names(object)) || any(names(object) == "") || anyDuplicated(names(object))) {
      input_error("Give each result in the list a name of its own, such as its contrast or cell type.")
    }
    return(stacked(lapply(object, one_study, given), given))
  }
  if (isS4(object)) tested_study(object, given)
}

tested_study <- function(object, given) {
  tested <- tested_in(given)
  if (length(tested) < 2) {
    return(fitted_study(object, c(unlist(tested, recursive = FALSE), given)))
  }
  studies <- lapply(tested, function(one) fitted_study(object, c(one, given["data"])))
  if (is.null(studies[[1]]$used)) {
    return(studies[[1]])
  }
  names(studies) <- make.unique(vapply(studies, function(study) paste(study$contrast, collapse = ""), ""))
  stacked(studies, given)
}

# For each coefficient or contrast that was asked for, the arguments that select it.
tested_in <- function(given) {
  contrasts <- given[["contrast"]]
  if (is.matrix(contrasts)) contrasts <- lapply(seq_len(ncol(contrasts)), function(k) contrasts[, k, drop = FALSE])
  if (is.atomic(contrasts) && length(contrasts) > 0) contrasts <- list(contrasts)
  c(lapply(given[["coef"]], function(one) list(coef = one)), lapply(contrasts, function(one) list(contrast = one)))
}

one_study <- function(object, given) {
  study <- study_of(object, given[intersect(c("coef", "contrast"), names(given))])
  if (!is.null(study$by)) input_error("Each result in a list takes one coefficient or contrast.")
  if (is.null(study)) list(table = object) else study
}

# A plain data frame, whose row names have become a column.
with_id_column <- function(table) {
  has_names <- !is.data.frame(table) || is.character(.row_names_info(table, 0L))
  ids <- if (has_names) rownames(table)
  table <- as.data.frame(table, optional = TRUE)
  if (!is.null(ids) && !"id" %in% names(table)) table <- cbind(id = ids, table)
  `rownames<-`(table, NULL)
}

stacked <- function(studies, given) {
  by <- if (is.null(given[["by"]])) "contrast" else given[["by"]]
  tables <- lapply(studies, function(study) with_id_column(study$table))
  shared <- Reduce(intersect, lapply(tables, names))
  if (!is.character(by) || length(by) != 1 || by %in% shared && !is.null(given[["by"]])) {
    input_error("With several results, `by` is one new name for what tells them apart, such as \"cell_type\".")
  }
  if (length(unique(lapply(studies, `[[`, "p"))) > 1) {
    input_error("The results are of different kinds. Give tables with the same names for their columns.")
  }
  by <- make.unique(c(shared, by))[length(shared) + 1]
  table <- do.call(rbind, unname(lapply(tables, `[`, shared)))
  table[[by]] <- rep(names(studies), vapply(tables, nrow, 0L))
  matrix <- if (is.null(given[["data"]])) stacked_data(studies, by) else shared_design(studies)
  used <- Reduce(intersect, lapply(studies, `[[`, "used"))
  c(list(table = table, p = studies[[1]]$p, covariates = studies[[1]]$covariates, by = by, used = used), matrix)
}

shared_design <- function(studies) {
  designs <- unique(lapply(studies, `[[`, "design"))
  if (length(designs) == 1) list(design = designs[[1]], subject = studies[[1]]$subject)
}

# Objects that each hold their own samples, as pseudobulk has one for each cell type, are put side by side.
stacked_data <- function(studies, by) {
  objects <- lapply(studies, `[[`, "data")
  if (length(unique(objects)) == 1) {
    return(c(list(data = objects[[1]]), shared_design(studies)))
  }
  designs <- lapply(objects, design_in)
  if (!all(vapply(designs, inherits, NA, "formula")) || length(unique(lapply(designs, deparse1))) > 1) {
    input_error("The objects in the list differ in their designs. Give their results, with one `data` and `design`.")
  }
  matrices <- lapply(objects, values_in)
  genes <- unique(unlist(lapply(matrices, rownames)))
  data <- do.call(cbind, lapply(matrices, function(values) values[match(genes, rownames(values)), , drop = FALSE]))
  dimnames(data) <- list(genes, paste0("s", seq_len(ncol(data))))
  sheets <- lapply(objects, samples_in)
  samples <- do.call(rbind, lapply(sheets, `[`, setdiff(Reduce(intersect, lapply(sheets, names)), by)))
  samples[[by]] <- rep(names(studies), vapply(sheets, nrow, 0L))
  list(data = data, design = designs[[1]], samples = `rownames<-`(samples, colnames(data)))
}

# Each goes into a file that is named as the user named it, so that the summary does too.
write_related <- function(related, folder) {
  if (!is.character(related) && (is.object(related) || !is.list(related))) related <- list(related = related)
  labels <- if (is.null(names(related))) character(length(related)) else names(related)
  labels <- ifelse(labels == "", paste("related", seq_along(related)), gsub("^[-.]|[/\\\\:*?\"<>|]", "_", labels))
  taken <- c(dir(folder), "job", "result.d2c", "summary.json", "report.html", "regions.tsv")
  labels <- make.unique(c(taken, labels))[-seq_along(taken)]
  write_one <- function(result, label) {
    if (is.character(result)) {
      return(normalizePath(result, mustWork = FALSE))
    }
    if (!is_result(result)) input_error("`related` takes tables, fitted objects or paths.")
    write_columns(with_id_column(one_study(result, list())$table), file.path(folder, label))
    label
  }
  paste0("--related=", unlist(Map(write_one, related, labels)))
}

# The executable joins the annotations, so here each of their columns only holds a place.
with_placeholders <- function(table, given) {
  annotations <- given[["annotations"]]
  if (is.null(annotations)) {
    return(table)
  }
  if (is.null(table)) input_error("`annotations` needs the tests as a table. Give that as `table`.")
  named <- function(value) if (is.character(value) && length(value) != nrow(table)) unlist(strsplit(value, ","))
  asked <- unlist(lapply(given[names(given) %in% c("p", column_arguments())], function(value) {
    if (inherits(value, "formula")) all.vars(value) else named(value)
  }))
  known <- if (is.character(annotations)) asked else intersect(asked, colnames(annotations))
  for (name in setdiff(known, names(table))) table[[name]] <- structure(logical(nrow(table)), class = "dart2_joined")
  table
}

is_joined <- function(column) inherits(column, "dart2_joined")
