# Statistics in an array of any shape, as a long table with a column for each axis.

is_array_call <- function(given) {
  statistics <- given[intersect(statistic_arguments(), names(given))]
  "axes" %in% names(given) || isTRUE(given[["pairs"]]) || any(vapply(statistics, function(x) length(dim(x)) > 2, NA))
}

flattened <- function(given) {
  clash <- intersect(c("graph", "along", "id"), names(given))
  if (length(clash) > 0) input_error("An array's neighbours come from `axes`. Leave `", clash[1], "` out.")
  statistic <- intersect(statistic_arguments(), names(given))
  layout <- layout_of(given, if (length(statistic) > 0) as.array(given[[statistic[1]]]))
  for (name in setdiff(intersect(c(statistic, column_arguments()), names(given)), "pairs")) {
    given[[name]] <- flat(given[[name]], layout, name)
  }
  has_side <- layout$is_of_links || "axes" %in% names(given)
  given[c("axes", "pairs")] <- NULL
  side <- if (has_side) side_of(layout)
  keys <- c(side[names(side) == "id"], side$along, side$pairs)
  for (name in intersect(c("data", "nulls"), names(given))) {
    samples <- samples_of(given[[name]], layout, name)
    given[[name]] <- if (has_side) structure(c(keys, samples), class = "dart2_cells") else do.call(cbind, samples)
  }
  structure(c(given, side), layout = layout)
}

layout_of <- function(given, statistics) {
  entries <- given[["axes"]]
  is_of_links <- isTRUE(given[["pairs"]])
  if (!is.null(entries) && !is.list(entries)) input_error("`axes` must be a list, with an entry for each axis.")
  shape <- if (is.null(statistics)) shape_in(dim(given[["data"]]), entries, is_of_links) else dim(statistics)
  if (is.null(entries)) entries <- vector("list", length(shape))
  if (length(entries) != length(shape)) {
    input_error("`axes` has ", length(entries), " entries, and the statistics have ", length(shape), " axes.")
  }
  if (is_of_links && !identical(shape, rep(shape[1], 2))) input_error("With `pairs`, give a square matrix.")
  labels <- names(as_columns(entries, "axis "))
  own <- c(dimnames(statistics), vector("list", length(shape)))[seq_along(shape)]
  cells <- if (is_of_links) which(upper.tri(diag(shape[1])), arr.ind = TRUE) else arrayInd(seq_len(prod(shape)), shape)
  axes <- stats::setNames(Map(axis_of, entries, shape, labels, own), labels)
  list(axes = axes, shape = shape, cells = unname(cells), is_of_links = is_of_links, dimnames = dimnames(statistics))
}

# The samples come last, unless only the other way fits.
shape_in <- function(shape, entries, is_of_links) {
  if (length(shape) < 2) input_error("Give the statistics, or an array as `data` with `tested`.")
  fits <- function(rest) {
    sizes <- vapply(seq_along(entries), function(k) NROW(entries[[k]]) %in% c(0, rest[k]), NA)
    all(sizes, !is_of_links || identical(rest, rep(rest[1], 2)))
  }
  last <- utils::head(shape, -1)
  if (fits(shape[-1]) && !fits(last)) shape[-1] else last
}

axis_of <- function(entry, size, name, own) {
  if (is.null(entry)) {
    return(list(labels = seq_len(size), names = own))
  }
  if (NROW(entry) != size || !NCOL(entry) %in% c(1, size)) {
    input_error("There are ", size, " steps on `", name, "`, and its entry has ", NROW(entry), ".")
  }
  if (length(dim(entry)) == 2) {
    labels <- as.character(Find(Negate(is.null), list(own, rownames(entry), seq_len(size))))
    if (!is.null(rownames(entry)) && !setequal(labels, rownames(entry))) {
      input_error("The names on `", name, "` are not those of its adjacency matrix.")
    }
    return(list(labels = labels, edges = adjacent(entry, labels, TRUE)))
  }
  if (anyDuplicated(entry) || anyNA(entry)) input_error("The coordinates of `", name, "` must all differ.")
  if (is_quantity(entry)) list(labels = entry) else list(labels = as.character(entry), edges = list())
}

flat <- function(value, layout, name) {
  if (is.list(value)) {
    return(lapply(value, flat, layout, name))
  }
  if (!identical(dim(as.array(value)), layout$shape)) input_error("`", name, "` must have the statistics' shape.")
  if (layout$is_of_links) triangle(value, layout, name) else c(value)
}

# One half of a symmetric matrix may be left empty.
triangle <- function(matrix, layout, name) {
  halves <- list(matrix[layout$cells], matrix[layout$cells[, 2:1]])
  filled <- Filter(function(half) any(half != 0, na.rm = TRUE), halves)
  if (length(filled) == 2 && !isTRUE(all.equal(halves[[1]], halves[[2]], tolerance = 1e-5))) {
    input_error("With `pairs`, `", name, "` must be symmetric, or have one half empty.")
  }
  c(filled, halves)[[1]]
}

samples_of <- function(value, layout, name) {
  shape <- dim(value)
  is_first <- !identical(utils::head(shape, -1), layout$shape) ||
    (layout$is_of_links && identical(shape[-1], layout$shape) && isSymmetric(unname(value[1, , ])))
  if (length(shape) != length(layout$shape) + 1) input_error("`", name, "` needs one more axis than the statistics.")
  if (is_first && !identical(shape[-1], layout$shape)) {
    misfits <- list(which(utils::head(shape, -1) != layout$shape), which(shape[-1] != layout$shape))
    wrong <- misfits[[which.min(lengths(misfits))]][1]
    input_error("`", name, "` does not have the ", layout$shape[wrong], " steps of `", names(layout$axes)[wrong], "`.")
  }
  samples <- lapply(asplit(value, if (is_first) 1 else length(shape)), flat, layout, name)
  if (is.null(names(samples))) names(samples) <- paste("sample", seq_along(samples))
  c(samples)
}

# The arguments that name each cell, and any graph.
side_of <- function(layout) {
  labels <- Map(function(axis, k) axis$labels[layout$cells[, k]], layout$axes, seq_along(layout$axes))
  if (layout$is_of_links) {
    nodes <- as.character(Find(Negate(is.null), layout$axes[[1]][c("names", "labels")]))
    return(list(pairs = list(from = nodes[layout$cells[, 1]], to = nodes[layout$cells[, 2]])))
  }
  is_named <- vapply(layout$axes, function(axis) !is.null(axis$edges), NA)
  along <- if (all(is_named)) list(step = numeric(nrow(layout$cells))) else labels[!is_named]
  edges <- site_edges(layout$axes[is_named])
  Filter(length, list(along = along, id = do.call(paste, unname(labels[is_named])), graph = if (NROW(edges) > 0) edges))
}

# Several axes of sensors make one graph, with a step on any one of them as an edge.
site_edges <- function(axes) {
  on_axis <- function(k) {
    ends <- function(end) {
      labels <- lapply(axes, `[[`, "labels")
      labels[[k]] <- as.character(axes[[k]]$edges[[end]])
      do.call(paste, unname(expand.grid(labels, stringsAsFactors = FALSE)))
    }
    data.frame(from = ends("from"), to = ends("to"))
  }
  do.call(rbind, lapply(seq_along(axes), on_axis))
}

shaped <- function(column, layout) {
  whole <- array(column[NA_integer_], layout$shape, layout$dimnames)
  whole[layout$cells] <- column
  if (layout$is_of_links) whole[layout$cells[, 2:1]] <- column
  whole
}
