read_result <- function(folder, given, text) {
  columns <- lapply(read_columns(file.path(folder, "result.d2c")), stats::setNames, given[["id"]])
  json <- jsonlite::read_json(file.path(folder, "summary.json"))
  field <- function(name, type) vapply(json$diagnostics, `[[`, type, name)
  regions <- file.path(folder, "regions.tsv")
  along <- Filter(is.numeric, do.call(c, lapply(intersect(c("order", "covariates"), names(given)), function(name) {
    as_columns(given[[name]], name)
  })))
  extras <- list(
    guarantee = json$guarantee,
    diagnostics = data.frame(
      code = field("code", ""), level = field("level", ""), message = field("message", ""),
      voids_guarantee = field("voids_guarantee", NA)
    ),
    regions = if (file.exists(regions)) {
      utils::read.delim(regions, encoding = "UTF-8", colClasses = c(peak = "character"))
    },
    summary = json
  )
  structure(c(columns, extras), class = "dart2", columns = names(columns), text = text, along = utils::head(along, 1))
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
#' `print()` gives the count and the guarantee, and `summary()` all that the command prints. `plot()` draws each test's
#' evidence along the ordering or the first numeric covariate.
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
  count <- grep(" at a target false discovery rate", attr(x, "text"), value = TRUE)
  writeLines(strwrap(c(count, x$guarantee, warning_lines(x))))
  invisible(x)
}

#' @rdname dart2-methods
#' @export
summary.dart2 <- function(object, ...) {
  structure(c(attr(object, "text"), warning_lines(object)), class = "dart2_summary")
}

#' @export
print.dart2_summary <- function(x, ...) {
  writeLines(strwrap(unclass(x), exdent = 2))
  invisible(x)
}

#' @rdname dart2-methods
#' @export
as.data.frame.dart2 <- function(x, ...) {
  ids <- names(x$rejected)
  frame <- data.frame(lapply(unclass(x)[attr(x, "columns")], unname))
  if (anyDuplicated(ids) || anyNA(ids)) cbind(id = ids, frame) else `rownames<-`(frame, ids)
}

#' @rdname dart2-methods
#' @export
plot.dart2 <- function(x, ...) {
  along <- if (length(attr(x, "along")) > 0) attr(x, "along") else list(test = seq_along(x$p))
  colours <- c("other" = "#c9cdd3", "found by BH too" = "#0072b2", "missed by BH" = "#d55e00")
  kind <- 1 + x$rejected + (x$rejected & !x$bh)
  drawn <- order(kind, na.last = NA)
  place <- along[[1]][drawn]
  known <- place[!is.na(place)]
  is_skewed <- all(known > 0) && isTRUE(mean(known) > 3 * stats::median(known))
  usual <- list(
    x = place, y = -log10(pmax(x$p[drawn], 1e-300)), col = colours[kind[drawn]], pch = 20,
    log = if (is_skewed) "x" else "", xlab = names(along), ylab = expression(-log[10] ~ p), bty = "l"
  )
  do.call(graphics::plot, utils::modifyList(usual, list(...)))
  graphics::legend("topleft", rev(names(colours)), col = rev(colours), pch = 20, bty = "n")
  invisible(x)
}

warning_lines <- function(x) sprintf("Warning: %s", x$diagnostics$message[x$diagnostics$level == "warning"])
