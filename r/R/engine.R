# Runs the executable as a child process. Loaded into R, .NET would hang after a fork.

input_error <- function(...) {
  stop(errorCondition(paste0(...), class = c("dart2_input_error", "dart2_error")))
}

executable <- function() {
  name <- if (.Platform$OS.type == "windows") "dart2.exe" else "dart2"
  system.file("bin", name, package = "dart2", mustWork = TRUE)
}

# Closing the pipe ends the child, so an interrupt does too.
run_engine <- function(arguments, folder, about = list(), progress = FALSE) {
  heading <- vapply(c("title", "call", "contrast"), function(part) paste(about[[part]], collapse = ""), "")
  writeBin(as_utf8(c("r", heading, arguments)), file.path(folder, "job"), useBytes = TRUE)
  child <- start_engine(folder)
  on.exit(close(child))
  messages <- character()
  status <- "none"
  shown <- 0
  while (length(line <- readLines(child, 1, encoding = "UTF-8", warn = FALSE)) > 0) {
    text <- sub("^[a-z]+ ", "", line)
    if (startsWith(line, "alive ")) Sys.sleep(0.001) # R looks for an interrupt while it sleeps.
    if (startsWith(line, "status ")) status <- text
    if (startsWith(line, "message ")) messages <- c(messages, text)
    if (startsWith(line, "progress ") && progress) {
      shown <- max(shown, nchar(text))
      message("\r", formatC(text, width = -shown), if (text == "") "\r", appendLF = FALSE)
    }
  }

  cause <- sub("^dart2: error: ", "", paste(messages, collapse = "\n"))
  if (status == "2") input_error(cause)
  if (status == "none") cause <- "dart2 could not start, or was ended from outside, as it is when memory runs out."
  if (status != "0") stop(errorCondition(cause, class = "dart2_error"))
}

# R can start a program only through a shell. So the command is the program alone, which finds the rest in the folder.
start_engine <- function(folder) {
  Sys.setenv(DART2_JOB = folder)
  on.exit(Sys.unsetenv("DART2_JOB"))
  pipe(paste(if (.Platform$OS.type == "windows") "call" else "exec", shQuote(executable())), "r")
}
