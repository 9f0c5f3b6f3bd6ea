# The executable's binary column files, in which no digit is lost.

# In the C locale R does not know the encoding of what it has read, and would spell each byte out.
as_utf8 <- function(text) {
  text <- as.character(text)
  is_unmarked <- Encoding(text) == "unknown" & validUTF8(text) & !l10n_info()[["Latin-1"]]
  if (any(is_unmarked)) Encoding(text[is_unmarked]) <- "UTF-8"
  enc2utf8(text)
}

is_quantity <- function(values) is.numeric(values) || inherits(values, c("Date", "POSIXt", "difftime"))

write_columns <- function(columns, path) {
  file <- file(path, "wb")
  on.exit(close(file))
  put_text <- function(text) writeBin(as_utf8(replace(text, is.na(text), "")), file, useBytes = TRUE)
  writeBin(charToRaw("DART2COL"), file)
  writeBin(c(length(columns[[1]]), length(columns)), file, size = 4, endian = "little")
  for (k in seq_along(columns)) {
    is_number <- is_quantity(columns[[k]]) || is.logical(columns[[k]])
    put_text(names(columns)[k])
    writeBin(charToRaw(if (is_number) "d" else "s"), file)
    if (is_number) {
      writeBin(as.double(columns[[k]]), file, endian = "little")
    } else {
      put_text(as.character(columns[[k]]))
    }
  }
}

read_columns <- function(path) {
  file <- file(path, "rb")
  on.exit(close(file))
  readBin(file, "raw", 8)
  sizes <- readBin(file, "integer", 2, size = 4, endian = "little")
  columns <- list()
  for (k in seq_len(sizes[2])) {
    name <- readBin(file, "character")
    readBin(file, "raw", 1)
    values <- readBin(file, "double", sizes[1], endian = "little")
    values[is.nan(values)] <- NA
    columns[[name]] <- if (name %in% c("rejected", "bh")) values == 1 else values
  }
  columns
}
