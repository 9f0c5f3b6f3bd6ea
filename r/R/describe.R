# What the executable's options take, and what it makes of column names. The package keeps no lists of its own.

remembered <- new.env()

describe <- function(columns = character()) {
  if (!identical(remembered$columns, columns)) {
    remembered$described <- ask_engine(columns)
    remembered$columns <- columns
  }
  remembered$described
}

ask_engine <- function(columns) {
  folder <- tempfile("dart2-", tempdir(check = TRUE))
  dir.create(folder)
  on.exit(unlink(folder, recursive = TRUE))

  # Each name goes behind one more character, since it may be empty.
  run_engine(c("describe", "--json=described.json", sprintf("--column=x%s", as_utf8(columns))), folder)
  jsonlite::read_json(file.path(folder, "described.json"), simplifyVector = TRUE)
}

# The places of a table's columns of "ids", "companions" or "taxonomy", the likeliest first.
places_of <- function(meaning, table) unlist(describe(names(table))[[meaning]]) + 1

arguments_of <- function(...) {
  if (is.null(remembered$kinds)) remembered$kinds <- vapply(describe()$options, `[[`, "", "kind")
  names(remembered$kinds)[remembered$kinds %in% c(...)]
}

statistic_arguments <- function() arguments_of("statistic")

column_arguments <- function() setdiff(arguments_of("column", "columns"), "id")
