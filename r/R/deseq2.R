#' Weighted p-values inside DESeq2
#'
#' `results(dds, filterFun = dart2_filter)` weights each gene by its mean count, in place of DESeq2's independent
#' filtering. That assumes independent genes. `results(dds, filterFun = dart2_filter_for(dds))` passes the counts and
#' the design along, so that the result allows for their correlation.
#'
#' @param res,filter,alpha,pAdjustMethod As `DESeq2::results()` passes them. The method must be `"BH"`.
#' @param dds The `DESeqDataSet` that was tested.
#' @param ... Further arguments of [weighted_bh()]. `covariates` are used beside the mean count.
#' @return `dart2_filter()` gives `res` with `padj` and `weight`, and the whole result in its metadata as `dart2`.
#'   `dart2_filter_for()` gives such a function.
#' @examples
#' \donttest{
#' if (requireNamespace("DESeq2", quietly = TRUE)) {
#'   dds <- DESeq2::DESeq(DESeq2::makeExampleDESeqDataSet(n = 500, betaSD = 1), quiet = TRUE)
#'   DESeq2::results(dds, filterFun = dart2_filter_for(dds))
#' }
#' }
#' @export
dart2_filter <- function(res, filter, alpha = 0.1, pAdjustMethod = "BH", ...) { # nolint: object_name_linter.
  if (!pAdjustMethod %in% c("BH", "fdr")) input_error("`pAdjustMethod` must be \"BH\".")
  covariates <- if (missing(filter)) list(baseMean = res$baseMean) else as_columns(filter, "filter")
  arguments <- list(...)
  table <- as.data.frame(if (is.null(arguments[["table"]])) res else arguments[["table"]], optional = TRUE)
  shown <- names(arguments) %in% c("report", "regions", "progress")
  options <- utils::modifyList(list(report = NULL, regions = FALSE, progress = interactive()), arguments[shown])
  more <- in_table(arguments[["covariates"]], table, "covariates")
  if (!is.null(more)) covariates <- c(covariates, as_columns(more, "covariates"))
  own <- list(id = rownames(res), covariates = covariates[!duplicated(covariates)], alpha = alpha, method = "weighted")
  given <- c(own, arguments[!shown & !names(arguments) %in% c("covariates", "table")])
  about <- about_call(Find(function(call) "filterFun" %in% names(call), sys.calls(), nomatch = sys.call()))
  given <- read_call(list(pvalue = res$pvalue), given, table)
  attr(given, "companions") <- list(log2FoldChange = res$log2FoldChange)
  attr(given, "contrast") <- deseq2_contrast(res)
  result <- analyse(given, about, options$report, options$regions, options$progress)
  res$padj <- unname(result$q)
  res$weight <- unname(result$weight)
  added <- match(c("padj", "weight"), names(res))
  res@elementMetadata$type[added] <- "results"
  res@elementMetadata$description[added] <- c("weighted BH adjusted p-values", "dart2 weights")
  res@metadata[c("alpha", "dart2")] <- list(alpha, result)
  res
}

#' @rdname dart2_filter
#' @export
dart2_filter_for <- function(dds, ...) {
  force(dds)
  function(res, filter, alpha, pAdjustMethod) { # nolint: object_name_linter.
    if (missing(filter)) filter <- list(baseMean = res$baseMean)
    dart2_filter(res, filter, alpha, pAdjustMethod, data = dds, ...)
  }
}
