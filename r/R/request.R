# Turns a call's arguments into files and options. Each file is named after its argument, so that errors name it.

as_option <- function(name) paste0("--", gsub("_", "-", name, fixed = TRUE))

check_names <- function(given) {
  known <- c(arguments_of("statistic", "column", "columns", "file", "switch", "value"), "samples", test_arguments)
  if ("" %in% names(given)) input_error("Name each argument but the p-values and the table, as in `order = x`.")
  if (anyDuplicated(names(given))) input_error("`", names(given)[anyDuplicated(names(given))], "` was given twice.")
  unknown <- setdiff(names(given), known)
  if (length(unknown) > 0) input_error("There is no argument `", unknown[1], "`. See `?dart2`.")
  if (sum(names(given) %in% c(statistic_arguments(), "tested")) != 1) {
    input_error("Give the statistic as one of ", paste0("`", statistic_arguments(), "`", collapse = ", "), ".")
  }
}

# The named columns of a data frame, a list, a matrix or a vector.
as_columns <- function(value, argument) {
  if (isS4(value) && length(dim(value)) == 2) value <- as.data.frame(value)
  if (is.matrix(value)) {
    value <- stats::setNames(lapply(seq_len(ncol(value)), function(k) value[, k]), colnames(value))
  }
  if (!is.list(value) || inherits(value, "POSIXlt")) {
    return(stats::setNames(list(value), argument))
  }
  labels <- if (is.null(names(value))) character(length(value)) else names(value)
  stats::setNames(as.list(value), ifelse(labels == "", paste0(argument, seq_along(value)), labels))
}

# Returns the executable's words for each argument.
write_table <- function(given, statistic, ids, folder) {
  is_fitted <- !statistic %in% names(given)
  arguments <- intersect(column_arguments(), names(given))
  parts <- Map(as_columns, given[arguments], arguments)
  parts <- c(stats::setNames(list(as_columns(statistics_in(given), statistic)), statistic), parts)
  if (!is.null(ids)) parts$id <- list(id = as.character(ids))
  count <- length(parts[[1]][[1]])
  if (count == 0 || length(parts[[1]]) != 1) input_error("`", statistic, "` must be a vector, and not empty.")
  owners <- rep(names(parts), lengths(parts))
  columns <- do.call(c, unname(parts))
  wrong <- which(lengths(columns) != count)[1]
  if (!is.na(wrong)) {
    input_error("`", owners[wrong], "` has ", lengths(columns)[wrong], " values, for ", count, " tests.")
  }
  names(columns) <- make.unique(trimws(as_utf8(names(columns))))
  companions <- Filter(function(column) length(column) == count, attr(given, "companions"))
  own <- Filter(Negate(is_joined), if (is_fitted) columns[-1] else columns)
  write_columns(c(own, companions[!names(companions) %in% names(columns)]), file.path(folder, statistic))
  listed <- function(name) as_list(names(columns)[owners == name], name %in% arguments_of("columns"))
  chosen <- vapply(names(parts), listed, "")
  words <- stats::setNames(as.list(paste0(as_option(names(parts)), "=", chosen)), names(parts))
  words[[statistic]] <- c(statistic, if (!is_fitted) words[[statistic]])
  words
}

as_list <- function(names, is_split = TRUE) {
  paste(ifelse(is_split & grepl(",", names, fixed = TRUE), paste0("\"", names, "\""), names), collapse = ",")
}

# With as few digits as give the same number back.
as_word <- function(value) {
  if (!is.numeric(value)) {
    return(as_utf8(value))
  }
  short <- sprintf("%.15g", as.double(value))
  ifelse(is.na(value) | suppressWarnings(as.double(short)) == value, short, sprintf("%.17g", as.double(value)))
}

write_values <- function(given) {
  values <- given[intersect(arguments_of("value"), names(given))]
  listed <- function(value) as_list(as_word(value), length(value) > 1)
  switches <- given[intersect(arguments_of("switch"), names(given))]
  c(
    Map(function(value, name) paste0(as_option(name), "=", listed(value)), values, names(values)),
    Map(function(value, name) if (is_on(value, name)) as_option(name) else character(), switches, names(switches))
  )
}

is_on <- function(value, name) {
  if (!isTRUE(value) && !isFALSE(value)) input_error("`", name, "` must be TRUE or FALSE.")
  value
}
