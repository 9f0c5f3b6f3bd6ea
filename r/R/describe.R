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

# The package writes the output itself, and R has its own ways to read and subset a table.
command_only <- c("out", "json", "report", "regions", "quiet", "where", "sheet", "no_header", "atlas_out", "map_out")

arguments_of <- function(...) {
  if (is.null(remembered$kinds)) remembered$kinds <- unlist(describe()$options)
  setdiff(names(remembered$kinds)[remembered$kinds %in% c(...)], command_only)
}

statistic_arguments <- function() arguments_of("statistic")

column_arguments <- function() setdiff(arguments_of("column", "columns"), "id")
