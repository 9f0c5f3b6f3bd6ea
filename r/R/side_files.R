# Trees, matrices and tables of samples. Whatever has no labels, or meets tests without names, goes by position.

write_files <- function(given, ids, are_named, folder) {
  words <- list()
  ids <- as_utf8(ids)
  samples <- NULL
  for (name in setdiff(intersect(arguments_of("file"), names(given)), "related")) {
    value <- given[[name]]
    path <- file.path(folder, name)
    kind <- kind_of_file(name, value)
    if (is_path(name, value)) {
      words[[name]] <- c(as_option(name), as_paths(value, name))
      next
    }
    if (kind == "newick") {
      writeLines(as_utf8(as_newick(value, name, ids, are_named)), path, useBytes = TRUE)
    } else if (kind == "graph") {
      write_columns(edge_columns(value, unique(ids), are_named), path)
    } else if (inherits(value, "dart2_cells")) {
      samples <- setdiff(names(Filter(is.numeric, unclass(value))), names(c(given[["along"]], given[["pairs"]])))
      write_columns(unclass(value), path)
    } else if (kind == "annotations") {
      write_columns(with_id_column(value), path)
    } else if (kind == "design") {
      write_columns(design_columns(value, samples), path)
    } else {
      columns <- matrix_columns(value, name, ids, are_named, is_square = kind == "distances")
      samples <- names(columns)[-1]
      write_columns(columns, path)
    }
    words[[name]] <- c(as_option(kind), name)
  }
  c(words, if (!is.null(given[["related"]])) list(related = write_related(given[["related"]], folder)))
}

as_paths <- function(value, name) {
  paths <- normalizePath(value, mustWork = FALSE)
  if (name == "data") paths else paste(paths, collapse = ",")
}

is_path <- function(name, value) {
  is_text <- is.vector(value, "character") && (length(value) == 1 || name %in% c("surface", "mask", "atlas", "data"))
  is_text && (name != "newick" || file.exists(value) || !grepl("(", value, fixed = TRUE))
}

kind_of_file <- function(name, value) {
  if (inherits(value, c("phylo", "hclust"))) {
    return("newick")
  }
  if (inherits(value, "dist") || name == "tree") "distances" else name
}

matrix_columns <- function(value, name, ids, are_named, is_square) {
  has_labels <- if (inherits(value, "dist")) !is.null(attr(value, "Labels")) else TRUE
  value <- as.matrix(value)
  if (!is.numeric(value)) input_error("`", name, "` must be a matrix of numbers.")
  shared <- c(sum(ids %in% as_utf8(rownames(value))), sum(ids %in% as_utf8(colnames(value))))
  by_label <- are_named && has_labels && (any(shared > 0) || all(lengths(list(rownames(value), colnames(value))) > 0))
  is_turned <- if (by_label) shared[2] > shared[1] else nrow(value) != length(ids)
  value <- if (is_turned) t(unclass(value)) else unclass(value)
  if (!by_label) rownames(value) <- by_position(ids, nrow(value), name)
  if (is_square) {
    if (!by_label || is.null(colnames(value))) colnames(value) <- by_position(rownames(value), ncol(value), name)
  } else if (is.null(colnames(value))) {
    colnames(value) <- paste("sample", seq_len(ncol(value)))
  }
  c(list(id = rownames(value)), as_columns(value, name))
}

edge_columns <- function(value, ids, are_named) {
  if (length(dim(value)) != 2 || ncol(value) < 2) input_error("`graph` must be a table of edges, or a square matrix.")
  is_square <- all(is.matrix(value), !is.character(value), nrow(value) == ncol(value))
  if (is_a(value, "Matrix") || is_square) {
    return(adjacent(value, ids, are_named))
  }
  if (all(is.matrix(value), nrow(value) == 2, ncol(value) > 3)) value <- t(value)
  columns <- as_columns(value, "graph")
  if (is.null(colnames(value))) names(columns) <- seq_along(columns)

  # The executable chooses the ends, by which columns match the ids.
  lapply(columns, function(column) if (is.numeric(column)) column else as.character(column))
}

# An adjacency matrix says only which tests are joined. Its entries are not lengths.
adjacent <- function(value, ids, are_named) {
  nodes <- if (are_named && !is.null(rownames(value))) rownames(value) else by_position(ids, nrow(value), "graph")
  ends <- (if (isS4(value)) Matrix::which else which)(value != 0, arr.ind = TRUE)
  across <- if (are_named && !is.null(colnames(value)) && setequal(colnames(value), nodes)) colnames(value) else nodes
  list(from = nodes[ends[, 1]], to = across[ends[, 2]])
}

by_position <- function(ids, count, name) {
  if (count != length(ids)) {
    input_error("`", name, "` has ", count, " entries for ", length(ids), " tests. Name both, or match them.")
  }
  as.character(ids)
}

design_columns <- function(value, samples) {
  sheet <- if (is.null(attr(value, "samples"))) value else attr(value, "samples")
  columns <- as_columns(value, "design")
  count <- length(columns[[1]])
  if (any(lengths(columns) != count)) input_error("The columns of `design` differ in length.")
  labels <- if (is.null(dim(sheet))) names(if (is.atomic(sheet)) sheet) else rownames(sheet)

  # A column that names the samples is surer than their order.
  names_samples <- function(column) !is.double(column) && sum(samples %in% column) > min(count, length(samples)) / 2
  naming <- Filter(names_samples, as_columns(sheet, "design"))
  if (length(naming) > 0 && (!all(samples %in% labels) || identical(labels, as.character(seq_len(count))))) {
    return(c(naming[1], columns[names(columns) != names(naming)[1]]))
  }
  first <- list(sample = sample_labels(labels, samples, count))
  names(first) <- make.unique(c(names(columns), "sample"))[length(columns) + 1]
  c(if (!is.null(samples)) first, columns)
}

sample_labels <- function(labels, samples, count) {
  # Row numbers name nothing, even where the samples' names are numbers too.
  are_rows <- identical(labels, as.character(seq_along(labels)))
  is_numbered <- is.null(labels) || (are_rows && count == length(samples)) ||
    all(grepl("^[0-9]+$", labels)) && !all(samples %in% labels)
  if (is.null(samples) || !(is_numbered || identical(samples, paste("sample", seq_along(samples))))) {
    return(labels)
  }
  if (count != length(samples)) input_error("`design` has ", count, " samples, and `data` has ", length(samples), ".")
  samples
}

as_newick <- function(tree, name, ids, are_named) {
  if (is.character(tree)) {
    return(tree)
  }
  if (inherits(tree, "hclust")) tree <- hclust_edges(tree)
  if (!is.list(tree) || is.null(tree$edge)) input_error("`", name, "` must be a phylo, an hclust or Newick text.")
  tips <- sum(!tree$edge[, 2] %in% tree$edge[, 1])
  if (!are_named && inherits(tree, "phylo")) input_error("`", name, "` needs named p-values, or `id`.")
  labels <- if (are_named && !is.null(tree$tip.label)) tree$tip.label else by_position(ids, tips, name)
  opening <- c(paste0("'", gsub("'", "''", as_utf8(labels), fixed = TRUE), "'"), rep("(", max(tree$edge) - tips))
  closing <- rep(c("", ")"), c(tips, max(tree$edge) - tips))
  if (!is.null(tree$edge.length)) {
    closing[tree$edge[, 2]] <- paste0(closing[tree$edge[, 2]], sprintf(":%.17g", as.double(tree$edge.length)))
  }
  steps <- walk_tree(tree$edge)
  tokens <- ifelse(steps > 0, opening[abs(steps)], closing[abs(steps)])
  follows_sibling <- steps > 0 & c(FALSE, steps[-length(steps)] < 0)
  paste0(paste0(ifelse(follows_sibling, ",", ""), tokens, collapse = ""), ";")
}

# Each node on the way down, and its negative on the way back. A loop, since trees can be very deep.
walk_tree <- function(edge) {
  children <- split(as.integer(edge[, 2]), factor(as.integer(edge[, 1]), levels = seq_len(max(edge))))
  steps <- integer(2 * max(edge))
  waiting <- c(setdiff(edge[, 1], edge[, 2]), steps)
  top <- 1
  for (k in seq_along(steps)) {
    steps[k] <- waiting[top]
    added <- if (steps[k] > 0) c(-steps[k], children[[steps[k]]])
    waiting[top - 1 + seq_along(added)] <- added
    top <- top - 1 + length(added)
  }
  steps
}

# Halving the heights makes each path as long as the height at which its ends merge.
hclust_edges <- function(tree) {
  tips <- nrow(tree$merge) + 1
  edge <- cbind(tips + c(row(tree$merge)), ifelse(c(tree$merge) < 0, -c(tree$merge), tips + c(tree$merge)))
  heights <- c(numeric(tips), tree$height / 2)
  list(edge = edge, edge.length = heights[edge[, 1]] - heights[edge[, 2]], tip.label = tree$labels)
}
