# The objects of DESeq2, limma, edgeR and phyloseq, as tables and matrices.

is_a <- function(value, classes) any(vapply(classes, function(class) methods::is(value, class), NA))

# For a fitted object: its `table`, the `p` and `covariates` in that, and its `contrast`, `data` and `design` if any.
# `used` names the arguments that chose the test. Any other is left for the call to use or to refuse.
fitted_study <- function(fit, given) {
  if (is_a(fit, "DESeqDataSet")) {
    c(fitted_study(deseq2_results(fit, given), given), list(data = fit, used = c("coef", "contrast")))
  } else if (is_a(fit, "DESeqResults")) {
    list(table = fit, p = "pvalue", covariates = "baseMean", contrast = deseq2_contrast(fit))
  } else if (is_a(fit, "MArrayLM")) {
    limma_study(fit, given[["coef"]])
  } else if (is_a(fit, "DGEGLM") || is_a(fit, "DGELRT") && any(test_arguments %in% names(given))) {
    study <- fitted_study(edger_test(fit, given), list())
    c(study, list(data = fit$counts, used = c("coef", "contrast")))
  } else if (is_a(fit, c("DGELRT", "DGEExact", "TopTags"))) {
    contrast <- paste(rev(fit$comparison), collapse = if (is.null(fit$design)) " vs " else " and ")
    list(table = fit$table, p = "PValue", covariates = "logCPM", design = fit$design, contrast = contrast)
  } else if (is_a(fit, "phyloseq")) {
    rank_tests(fit, given[["design"]])
  } else if (is_a(fit, "SummarizedExperiment")) {
    list(table = SummarizedExperiment::rowData(fit), data = fit)
  }
}

# Its name, whether it was given by that or by its number.
coefficient <- function(coef, known) {
  if (!all(coef %in% c(seq_along(known), known))) input_error("`coef` must be one of: ", toString(known), ".")
  if (is.numeric(coef)) known[coef] else coef
}

refusing <- function(test) tryCatch(test, error = function(error) input_error(conditionMessage(error)))

deseq2_results <- function(dds, given) {
  chosen <- c(list(name = coefficient(given[["coef"]], DESeq2::resultsNames(dds))), given["contrast"])
  chosen <- Filter(Negate(is.null), chosen)

  # After a likelihood ratio test, DESeq2 would give that one p-value for every coefficient.
  if (length(chosen) > 0 && identical(attr(dds, "test"), "LRT")) chosen$test <- "Wald"
  refusing(do.call(DESeq2::results, c(list(dds), chosen)))
}

# edgeR's result holds the whole fit but for the counts, so with those another coefficient can be tested.
edger_test <- function(fit, given) {
  known <- colnames(fit$design, do.NULL = FALSE)
  coef <- coefficient(given[["coef"]], known)
  if (!is.null(coef) && identical(coef, fit$comparison)) {
    return(fit)
  }
  if (is.null(fit$counts)) fit$counts <- values_in(given[["data"]])
  if (!is.null(fit$lfc) || !identical(dim(fit$counts), dim(fit$fitted.values))) {
    input_error("This object holds another test. Give edgeR's fit, or the counts that it was fitted to as `data`.")
  }

  test <- if (any(c("var.post", "s2.post") %in% names(fit))) edgeR::glmQLFTest else edgeR::glmLRT
  parts <- unclass(fit)[setdiff(names(fit), c("table", "comparison", "df.test", "df.total"))]
  chosen <- given[intersect(c("coef", "contrast"), names(given))]
  refusing(do.call(test, c(list(methods::new("DGEGLM", parts)), chosen)))
}

# DESeq2 describes its column of p-values as, for example, "Wald test p-value: dex trt vs untrt".
deseq2_contrast <- function(results) {
  description <- results@elementMetadata$description[names(results) == "pvalue"]
  if (isTRUE(grepl(": ", description, fixed = TRUE))) sub("^[^:]*: ", "", description)
}

limma_study <- function(fit, coef) {
  if (is.null(fit$p.value)) input_error("This fit has no p-values. Pass it through `limma::eBayes()` first.")
  effects <- which(!colnames(fit$p.value, do.NULL = FALSE) %in% c("(Intercept)", "Intercept"))
  if (length(effects) == 0) effects <- 1
  if (is.null(coef) && length(effects) == 1) coef <- effects
  if (length(coef) != 1 || !coef %in% c(seq_len(ncol(fit$p.value)), colnames(fit$p.value))) {
    input_error("Say with `coef` which one was tested: ", toString(colnames(fit$p.value, do.NULL = FALSE)), ".")
  }
  list(
    table = cbind(P.Value = fit$p.value[, coef], AveExpr = fit$Amean, logFC = fit$coefficients[, coef]),
    p = "P.Value", covariates = "AveExpr", design = limma_design(fit), subject = if (!is.null(fit$block)) "block",
    used = "coef",
    contrast = colnames(fit$p.value[, coef, drop = FALSE])
  )
}

# Blocks of correlated samples are the subjects.
limma_design <- function(fit) {
  if (!is.null(fit$block)) {
    data.frame(fit$design, block = as.character(fit$block), check.names = FALSE)
  } else if (NROW(unique(fit$design)) > 1) {
    fit$design
  }
}

# A phyloseq object holds no p-values, so each taxon's shares get one of R's own rank tests.
rank_tests <- function(study, design) {
  group <- if (inherits(design, "formula")) formula_columns(design, samples_in(study), "the sample data")
  if (length(group) != 1) {
    input_error("Name one group to test, as in `design = ~ diet`, or give p-values and this object as `data`.")
  }
  shares <- proportions(values_in(study), 2)
  tested <- group[[1]]
  test <- if (is_quantity(tested) && length(unique(stats::na.omit(tested))) > 2) {
    function(taxon) suppressWarnings(stats::cor.test(taxon, as.double(tested), method = "spearman", exact = FALSE))
  } else {
    function(taxon) stats::kruskal.test(taxon, factor(tested))
  }
  p <- apply(shares, 1, function(taxon) test(taxon)$p.value)
  table <- cbind(p = p, prevalence = rowMeans(shares > 0), abundance = rowMeans(shares))
  study@otu_table <- phyloseq::otu_table(shares, taxa_are_rows = TRUE)
  list(table = table, p = "p", covariates = c("prevalence", "abundance"), data = study)
}

# Leaves a SummarizedExperiment the one assay that was asked for. A file's layer is for the executable to find.
with_layer <- function(given) {
  if (is.null(given[["layer"]]) || !is_a(given[["data"]], "SummarizedExperiment")) {
    return(given)
  }
  known <- SummarizedExperiment::assayNames(given[["data"]])
  if (!isTRUE(given[["layer"]] %in% known)) input_error("`layer` must be one of the assays: ", toString(known), ".")
  SummarizedExperiment::assays(given[["data"]]) <- SummarizedExperiment::assays(given[["data"]])[given[["layer"]]]
  given[names(given) != "layer"]
}

# Features by samples.
values_in <- function(data) {
  if (is_a(data, "phyloseq")) {
    counts <- methods::as(phyloseq::otu_table(data), "matrix")
    if (phyloseq::taxa_are_rows(data)) counts else t(counts)
  } else if (is_a(data, "SummarizedExperiment")) {
    as.matrix(SummarizedExperiment::assay(data))
  } else if (is_a(data, c("EList", "DGEList"))) {
    as.matrix(data)
  } else if (is.data.frame(data) && !all(vapply(data, is.numeric, NA))) {
    is_number <- vapply(data, is.numeric, NA)
    values <- as.matrix(data[is_number])
    if (is.null(rownames(values))) `rownames<-`(values, as.character(data[!is_number][[1]])) else values
  } else {
    data
  }
}

samples_in <- function(data) {
  if (is_a(data, "phyloseq") && !is.null(data@sam_data)) {
    methods::as(data@sam_data, "data.frame")
  } else if (is_a(data, "SummarizedExperiment")) {
    as.data.frame(SummarizedExperiment::colData(data), optional = TRUE)
  } else if (is_a(data, c("EList", "DGEList"))) {
    if (is.null(data$samples)) data$targets else data$samples
  }
}

design_in <- function(data) {
  if (is_a(data, "DESeqDataSet")) {
    if (identical(attr(data, "modelMatrixType"), "user-supplied")) attr(data, "modelMatrix") else DESeq2::design(data)
  } else if (is_a(data, c("EList", "DGEList"))) {
    if (is.null(data$design) && nlevels(data$samples$group) > 1) ~group else data$design
  }
}

# The columns by which clades are named.
taxonomy_of <- function(table, data, ids) {
  if (is_a(data, "phyloseq") && !is.null(data@tax_table) && !is.null(ids)) {
    ranks <- methods::as(data@tax_table, "matrix")
    table <- as.data.frame(ranks[match(ids, rownames(ranks)), , drop = FALSE])
  }
  Filter(Negate(is.numeric), as.list(table)[places_of("taxonomy", table)])
}
