# limma's results for studies of several contrasts: matrices, folder. A table that is already there is not made again.
arguments <- commandArgs(trailingOnly = TRUE)
read <- function(name) read.delim(file.path(arguments[1], name), row.names = 1, check.names = FALSE)
path <- function(name) file.path(arguments[2], paste0(name, ".tsv"))
save <- function(table, name) write.table(table, path(name), sep = "\t", quote = FALSE, row.names = FALSE)
named <- function(table) data.frame(id = rownames(table), table, check.names = FALSE)

voom_fit <- function(counts, model) {
  limma::eBayes(limma::lmFit(limma::voom(edgeR::calcNormFactors(edgeR::DGEList(counts)), model), model))
}
results_of <- function(fit, coef) named(limma::topTable(fit, coef, Inf, sort.by = "none")[1:4])

counts <- as.matrix(read("motrpac.tsv.gz"))
rats <- read("motrpac_samples.tsv")
rats$weeks <- relevel(factor(rats$weeks), "SED")
contrasts_in <- function(samples) {
  do.call(rbind, lapply(split(samples, samples$tissue), function(tissue) {
    fit <- voom_fit(counts[, rownames(tissue)], model.matrix(~ sex + weeks, tissue))
    do.call(rbind, lapply(levels(rats$weeks)[-1], function(weeks) {
      data.frame(results_of(fit, paste0("weeks", weeks)), tissue = tissue$tissue[1], contrast = weeks)
    }))
  }))
}
if (!file.exists(path("motrpac"))) save(contrasts_in(rats), "motrpac")

# Three of the five rats of each sex and group find the genes, and the other two give their signs.
animals <- rats[!duplicated(rats$animal), ]
for (number in Filter(function(number) !file.exists(path(paste0("split", number))), 1:20)) {
  set.seed(number)
  is_chosen <- rats$animal %in% unlist(lapply(split(animals$animal, animals[c("sex", "weeks")]), sample, 3))
  save(named(rats[is_chosen, ]), paste0("split", number, ".samples"))
  held_out <- contrasts_in(rats[!is_chosen, ])$logFC
  save(data.frame(contrasts_in(rats[is_chosen, ]), held_out), paste0("split", number))
}

yeast <- as.matrix(read("yeast_counts.tsv.gz"))
yeast <- yeast[rowMeans(yeast) >= 10, ]
for (number in Filter(function(number) !file.exists(path(paste0("yeast", number, "b"))), 1:10)) {
  set.seed(number)
  draw <- function(strain) sample(grep(strain, colnames(yeast), value = TRUE), 6)
  drawn <- cbind(draw("^WT"), draw("^Snf2"))
  for (half in c("a", "b")) {
    samples <- data.frame(id = c(drawn[if (half == "a") 1:3 else 4:6, ]), strain = rep(c("WT", "Snf2"), each = 3))
    save(samples, paste0("yeast", number, half, ".samples"))
    save(results_of(voom_fit(yeast[, samples$id], model.matrix(~strain, samples)), 2), paste0("yeast", number, half))
  }
}

shares <- as.matrix(read("colorectal.tsv.gz"))
logs <- log10(shares[rowMeans(shares > 0) >= 0.05, ] + 1e-6)
people <- read("colorectal_samples.tsv")[c("study", "condition")]
save(named(logs), "colorectal.logs")
save(named(people), "colorectal.samples")
save(do.call(rbind, lapply(split(people, people$study), function(cohort) {
  fit <- limma::eBayes(limma::lmFit(logs[, rownames(cohort)], model.matrix(~condition, cohort)))
  data.frame(results_of(fit, 2), study = cohort$study[1])
})), "colorectal")
