# Studies on real noise, each with the right matrix and design or the wrong ones: matrices, folder, repetitions.
# cases.tsv lists the kinds. Each study gets three tables, and one that is already there is not made again.
arguments <- commandArgs(trailingOnly = TRUE)
read <- function(name) as.matrix(read.delim(file.path(arguments[1], name), row.names = 1, check.names = FALSE))
yeast <- read("yeast_counts.tsv.gz")
wild <- grep("^WT", colnames(yeast), value = TRUE)
mutant <- grep("^Snf2", colnames(yeast), value = TRUE)
leukaemia <- read("golub.tsv.gz")
gut <- read("alcohol.tsv.gz")
genotypes <- read("genotypes.tsv.gz")

some <- function(values, columns = colnames(values)) values[sample(nrow(values), 600), columns]
groups <- function(values, levels = 2) {
  data.frame(group = letters[sort(rep_len(seq_len(levels), ncol(values)))], row.names = colnames(values))
}
study <- function(p, values, samples = groups(values)) list(p = p, values = values, samples = samples)

# Half of the yeast studies are null, and half set the wild type against the mutant.
counts <- function(size) {
  some(yeast, if (runif(1) < 0.5) sample(wild, 2 * size) else c(sample(wild, size), sample(mutant, size)))
}
patients <- function(count) some(leukaemia, sample(colnames(leukaemia), count))

deseq2 <- function(values, samples = groups(values), ...) {
  dds <- DESeq2::DESeqDataSetFromMatrix(values, data.frame(group = factor(samples$group)), ~group)
  study(DESeq2::results(DESeq2::DESeq(dds, quiet = TRUE, ...))$pvalue, values, samples)
}
edger <- function(values) {
  design <- model.matrix(~group, groups(values))
  fit <- edgeR::glmQLFit(edgeR::estimateDisp(edgeR::calcNormFactors(edgeR::DGEList(values)), design), design)
  study(edgeR::glmQLFTest(fit)$table$PValue, values)
}
moderated <- function(values, samples = groups(values)) {
  study(limma::eBayes(limma::lmFit(values, model.matrix(~., samples)))$p.value[, 2], values, samples)
}
wilcoxon <- function(values) {
  first <- groups(values)$group == "a"
  study(suppressWarnings(apply(values, 1, function(row) wilcox.test(row[first], row[!first])$p.value)), values)
}
logistic <- function(values) {
  is_case <- groups(values)$group == "a"
  wald <- function(row) summary(glm(is_case ~ row, binomial))$coefficients[, 4][2]
  study(suppressWarnings(apply(values, 1, wald)), values)
}
residuals_of <- function(values) t(resid(lm(t(values) ~ group, groups(values))))

# Each pair shares this part of its variance.
paired <- function(shared) {
  values <- patients(12)
  subjects <- matrix(rnorm(6 * nrow(values)), ncol = 6) * apply(values, 1, sd) * sqrt(shared / (1 - shared))
  moderated(values + cbind(subjects, subjects), cbind(groups(values), pair = paste0("p", 1:6)))
}
handing <- function(made, ...) {
  changes <- lapply(list(...), function(change) change(made))
  replace(made, names(changes), changes)
}
no_pairs <- function(made) made$samples["group"]
relabelled <- function(order) {
  function(made) data.frame(made$samples[order(), , drop = FALSE], row.names = colnames(made$values))
}

sound <- list(
  "DESeq2, 2 against 2" = function() deseq2(counts(2)),
  "DESeq2, 6 against 6" = function() deseq2(counts(6)),
  "DESeq2, 6 against 6, no design" = function() handing(deseq2(counts(6)), samples = function(made) NULL),
  "DESeq2's likelihood ratio, four groups of 3" = function() {
    values <- counts(6)
    deseq2(values, groups(values, 4), test = "LRT", reduced = ~1)
  },
  "edgeR, 3 against 3" = function() edger(counts(3)),
  "edgeR, 20 against 20" = function() edger(counts(20)),
  "limma, 2 against 2" = function() moderated(patients(4)),
  "limma, 6 pairs" = function() paired(0.8),
  "limma, with a principal component that the design lacks" = function() {
    values <- patients(26)
    batch <- svd(t(scale(t(residuals_of(values)))))$v[, 1]
    handing(moderated(values, cbind(groups(values), batch)), samples = no_pairs)
  },
  "Wilcoxon, counts of 5 against 5" = function() wilcoxon(counts(5)),
  "Wilcoxon, sparse abundances of 98" = function() wilcoxon(some(gut, sample(colnames(gut)))),
  "Logistic regression, genotypes of 494" = function() logistic(some(genotypes, sample(colnames(genotypes)))),
  "A matrix of residuals" = function() {
    handing(moderated(patients(12)), values = function(made) residuals_of(made$values))
  }
)
wrong <- list(
  "Rows under other ids" = function() {
    handing(edger(counts(3)), p = function(made) sample(made$p))
  },
  "Other samples of the same kind" = function() {
    values <- patients(24)
    study(moderated(values[, 1:12])$p, values[, 13:24])
  },
  "Labels shuffled" = function() handing(moderated(patients(12)), samples = relabelled(function() sample(12))),
  "Two labels of 12 swapped" = function() {
    handing(moderated(patients(12)), samples = relabelled(function() c(12, 2:11, 1)))
  },
  "No design, and pairs that share 80%" = function() handing(paired(0.8), samples = function(made) NULL),
  "A pairing left out, that shares 80%" = function() handing(paired(0.8), samples = no_pairs),
  "A pairing left out, that shares 50%" = function() handing(paired(0.5), samples = no_pairs),
  "A pairing left out, that shares 25%" = function() handing(paired(0.25), samples = no_pairs)
)

cases <- c(sound, wrong)
save <- function(table, name) {
  write.table(table, file.path(arguments[2], name), sep = "\t", quote = FALSE, col.names = NA)
}
save(data.frame(sound = seq_along(cases) <= length(sound), row.names = names(cases)), "cases.tsv")
for (case in seq_along(cases)) {
  for (repetition in seq_len(as.integer(arguments[3]))) {
    name <- function(part) paste(case, repetition, part, "tsv", sep = ".")
    if (file.exists(file.path(arguments[2], name("results")))) next
    set.seed(1000 * case + repetition)
    made <- cases[[case]]()
    save(signif(made$values, 7), name("values"))
    if (!is.null(made$samples)) save(made$samples, name("samples"))
    save(data.frame(p = unname(made$p), row.names = rownames(made$values)), name("results"))
  }
}
