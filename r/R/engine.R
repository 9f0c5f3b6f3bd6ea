# Runs the executable as a child process. Loaded into R, .NET would hang after a fork.

input_error <- function(...) {
  stop(errorCondition(paste0(...), class = c("dart2_input_error", "dart2_error")))
}

# Returns the lines of the summary. R cannot be interrupted inside system(), so the child runs in the background.
run_engine <- function(arguments, folder) {
  command <- paste(shQuote(c(system.file("bin", "dart2", package = "dart2"), "test", arguments)), collapse = " ")
  inside <- function(name) file.path(folder, name)
  writeLines(enc2utf8(c(
    paste("cd", shQuote(folder)),
    paste("DART2_DIALECT=r", command, "< /dev/null > /dev/null 2> messages &"),
    "child=$!",
    "trap 'kill -KILL $child; wait $child' TERM",
    "wait $child",
    "echo $? > ended && mv ended status"
  )), inside("run"), useBytes = TRUE)
  start <- paste("sh", shQuote(inside("run")), "> /dev/null 2>&1 & echo $!")
  shell <- as.integer(system(start, intern = TRUE))
  on.exit(end_engine(shell, inside("status")))
  while (!file.exists(inside("status"))) {
    Sys.sleep(0.004)
    if (!tools::pskill(shell, 0L) && !file.exists(inside("status"))) stop("dart2 was ended from outside.")
  }

  status <- readLines(inside("status"))
  messages <- readLines(inside("messages"), encoding = "UTF-8")
  cause <- sub("^dart2: error: ", "", paste(messages, collapse = "\n"))
  if (status == "2") input_error(cause)
  if (status != "0") stop(errorCondition(paste0(cause, " (status ", status, ")"), class = "dart2_error"))
  messages[-1][!startsWith(messages[-1], "Warning: ")]
}

end_engine <- function(shell, status_file) {
  if (file.exists(status_file)) {
    return()
  }
  tools::pskill(shell, tools::SIGTERM)
  for (attempt in seq_len(200)) {
    if (file.exists(status_file)) break
    Sys.sleep(0.01)
  }
}
