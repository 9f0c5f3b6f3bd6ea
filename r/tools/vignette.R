# Makes the vignette where R CMD build has not. Its code is shown and not run, as nothing is installed yet.

dir.create("inst/doc", showWarnings = FALSE)
dir.create("build", showWarnings = FALSE)
invisible(file.copy("vignettes/dart2.Rmd", "inst/doc", overwrite = TRUE))
lines <- readLines("vignettes/dart2.Rmd", encoding = "UTF-8")
title <- sub("^title: \"(.*)\"$", "\\1", grep("^title: ", lines, value = TRUE))
lines <- gsub("<", "&lt;", gsub("&", "&amp;", lines[-seq_len(which(lines == "---")[2])]))

# The vignette has only paragraphs, headings and code.
is_fence <- startsWith(lines, "```")
is_code <- cumsum(is_fence) %% 2 == 1
text <- sub("^## (.*)", "<h2>\\1</h2>", sub("^$", "<p>", gsub("`([^`]+)`", "<code>\\1</code>", lines)))
writeLines(c(
  sprintf("<!DOCTYPE html><meta charset=utf-8><title>%s</title>", title),
  "<style>body { font-family: sans-serif; max-width: 55em; margin: 2em auto } pre { background: #f4f4f4 }</style>",
  sprintf("<h1>%s</h1>", title),
  ifelse(is_fence, ifelse(is_code, "<pre>", "</pre>"), ifelse(is_code, lines, text))
), "inst/doc/dart2.html", useBytes = TRUE)

index <- data.frame(File = "dart2.Rmd", Title = title, PDF = "dart2.html", R = "")
index$Depends <- index$Keywords <- list(character())
saveRDS(index, "build/vignette.rds", version = 2)
