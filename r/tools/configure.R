# Builds the executable when the package is installed from its source. DART2_EXECUTABLE names one that is built already.

fail <- function(...) stop("dart2 cannot be built: ", ..., call. = FALSE)

# tools/engine links to the C# source, which R CMD build copies into the archive. A clone without links has it above.
root <- Find(function(folder) dir.exists(file.path(folder, "src", "Dart2.Cli")), c("tools/engine", ".."))
if (is.null(root)) fail("its C# source is missing. Install from a whole clone, with R CMD INSTALL r.")
packaging <- normalizePath(file.path(root, "packaging"))
dir.create("inst/bin", showWarnings = FALSE)

if (nzchar(Sys.getenv("DART2_EXECUTABLE"))) {
  name <- if (.Platform$OS.type == "windows") "dart2.exe" else "dart2"
  if (!file.copy(Sys.getenv("DART2_EXECUTABLE"), file.path("inst/bin", name), TRUE)) fail("see DART2_EXECUTABLE.")
} else {
  if (!nzchar(Sys.which("dotnet")) || !any(grepl("^[1-9][0-9]\\.", system2("dotnet", "--list-sdks", stdout = TRUE)))) {
    fail("the .NET 10 SDK is missing. See https://dotnet.microsoft.com/download")
  }
  Sys.setenv(Into = normalizePath("inst/bin"))
  project <- shQuote(file.path(packaging, "executable.proj"))
  if (system2("dotnet", c("msbuild", project, "-nologo", "-nodeReuse:false", "-tl:off")) != 0) fail("see above.")
}

writeLines(unlist(lapply(dir(file.path(packaging, "notices"), full.names = TRUE), readLines)), "inst/COPYRIGHTS")
if (!file.exists("inst/doc/dart2.html")) source("tools/vignette.R")
