read_result <- function(folder, given) {
  all <- read_columns(file.path(folder, "result.d2c"))
  layout <- attr(given, "layout")
  is_drawn <- startsWith(names(all), ".")
  columns <- lapply(all[!is_drawn], function(column) {
    if (is.null(layout)) stats::setNames(column, given[["id"]]) else shaped(column, layout)
  })
  json <- jsonlite::read_json(file.path(folder, "summary.json"))
  field <- function(name, type) vapply(json$diagnostics, `[[`, type, name)
  regions <- file.path(folder, "regions.tsv")
  along <- lapply(intersect(c("order", "covariates"), names(given)), function(name) as_columns(given[[name]], name))
  along <- Filter(Negate(is_joined), do.call(c, along))
  extras <- list(
    guarantee = json$guarantee,
    methods = json$methods_paragraph,
    references = as.character(json$references),
    diagnostics = data.frame(
      code = field("code", ""), level = field("level", ""), message = field("message", ""),
      voids_guarantee = field("voids_guarantee", NA)
    ),
    regions = if (file.exists(regions)) {
      utils::read.delim(regions, encoding = "UTF-8", colClasses = c(peak = "character"))
    },
    summary = json
  )
  strata <- if (!is.null(given[["by"]])) Filter(Negate(is_joined), as_columns(given[["by"]], "by"))
  structure(
    c(columns, extras),
    class = "dart2", columns = names(columns), along = strongest(along, json$covariates), by = strata,
    places = all[is_drawn], layout = layout
  )
}

# The covariate that mattered most. Failing that, the ordering or the first of numbers.
strongest <- function(columns, effects) {
  mattered <- Filter(function(one) one$mattered && one$name %in% names(columns), effects)
  if (length(mattered) == 0) {
    return(utils::head(Filter(is_quantity, columns), 1))
  }
  columns[mattered[[which.max(vapply(mattered, function(one) max(0, one$evidence), 0))]]$name]
}

warn_of <- function(diagnostics) {
  for (k in which(diagnostics$level == "warning")) {
    own <- paste0("dart2_", gsub("-", "_", diagnostics$code[k], fixed = TRUE))
    classes <- c(own, if (diagnostics$voids_guarantee[k]) "dart2_no_guarantee", "dart2_warning")
    warning(warningCondition(diagnostics$message[k], class = classes))
  }
}

#' Look at a result
#'
#' `print()` gives the count and the guarantee, and `summary()` all that the command prints. `plot()` draws a brain map
#' as a brain, and an array over two of its axes. Otherwise it draws the p-values near the threshold, and the weights,
#' along the covariate that mattered most, or the ordering.
#'
#' @param x,object A result of [dart2()] or [weighted_bh()].
#' @param ... For `plot()`, graphical parameters. Otherwise unused.
#' @return `as.data.frame()` gives a row for each test. The others are called for what they show.
#' @examples
#' result <- dart2(c(a = 0.001, b = 0.02, c = NA, d = 0.7), method = "bh")
#' as.data.frame(result)
#' @name dart2-methods
#' @export
print.dart2 <- function(x, ...) {
  writeLines(strwrap(c(x$summary$headline, x$guarantee, warning_lines(x))))
  invisible(x)
}

#' @rdname dart2-methods
#' @export
summary.dart2 <- function(object, ...) {
  text <- strsplit(object$summary$text, "\n", fixed = TRUE)[[1]]
  notes <- sprintf("Note: %s", as.character(object$summary$notes))
  structure(c(text, notes, warning_lines(object)), class = "dart2_summary")
}

#' @export
print.dart2_summary <- function(x, ...) {
  writeLines(unlist(lapply(unclass(x), wrapped)))
  invisible(x)
}

# A long line goes on under its own start, past its label. The rows of a table are left as they are.
wrapped <- function(line) {
  if (nchar(line) <= getOption("width") || grepl("^  [^ ]", line)) {
    return(line)
  }
  label <- c(regmatches(line, regexpr("^[[:alpha:] ]{11}  ", line)), "")[1]
  lines <- strwrap(substring(line, nchar(label) + 1), getOption("width") - nchar(label))
  paste0(c(label, rep(strrep(" ", nchar(label)), length(lines) - 1)), lines)
}

#' @rdname dart2-methods
#' @export
as.data.frame.dart2 <- function(x, ...) {
  layout <- attr(x, "layout")
  if (!is.null(layout)) {
    places <- Map(function(axis, k) axis$labels[layout$cells[, k]], layout$axes, seq_along(layout$axes))
    return(data.frame(places, lapply(unclass(x)[attr(x, "columns")], `[`, layout$cells), check.names = FALSE))
  }
  ids <- names(x$rejected)
  frame <- data.frame(lapply(c(unclass(x)[attr(x, "columns")], attr(x, "by")), unname))
  if (anyDuplicated(ids) || anyNA(ids)) cbind(id = ids, frame) else `rownames<-`(frame, ids)
}

warning_lines <- function(x) sprintf("Warning: %s", x$diagnostics$message[x$diagnostics$level == "warning"])
