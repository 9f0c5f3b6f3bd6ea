# Writes tests/Field/subjects/trials*.tsv, and prints the values that RepeatedMeasureTests expects. Run from the root.
set.seed(1)
folder <- "tests/Field/subjects/"
d <- expand.grid(trial = 1:3, cond = c("a", "b"), dose = c("d1", "d2", "d3"), person = sprintf("p%02d", 1:10))
d <- d[d$trial == 1 | runif(nrow(d)) < 0.6, -1]
d$group <- ifelse(as.integer(d$person) <= 4, "g1", "g2")
d$load <- round(rnorm(nrow(d)) + (d$cond == "b"), 2)
own <- function(by) rnorm(nlevels(by))[by]
y <- t(replicate(3, round(own(d$person) + own(d$person:d$cond) + own(d$person:d$dose) + d$load + rnorm(nrow(d)), 3)))
y[3, d$person == "p02" & d$cond == "a" | seq_len(nrow(d)) %% 11 == 0] <- NA
names <- paste0("s", seq_len(nrow(d)))
save <- function(table, name) write.table(table, paste0(folder, name), sep = "\t", quote = FALSE, row.names = FALSE)
save(cbind(sample = names, d), "trials_samples.tsv")
save(data.frame(id = paste0("g", 1:3), `colnames<-`(y, names)), "trials.tsv")

show <- function(name, test) cat(name, signif(apply(y, 1, function(y) test(na.omit(cbind(d, y)))), 7), "\n")
means <- function(d) tapply(d$y, d[c("person", "cond")], mean)
paired <- function(d) t.test(means(d)[, 2], means(d)[, 1], paired = TRUE)$p.value
groups <- d$group[match(levels(d$person), d$person)]
lme_t <- function(...) summary(nlme::lme(...))$tTable[2, 4]
show("cond", paired)
show("cond at d1", function(d) paired(d[d$dose == "d1", ]))
show("cond:group", function(d) t.test(means(d) %*% c(-1, 1) ~ groups, var.equal = TRUE)$p.value)
show("group at a", function(d) t.test(means(d)[, 1] ~ groups, var.equal = TRUE)$p.value)
show("load", function(d) t.test(sapply(split(d, d$person), function(one) coef(lm(y ~ load, one))[2]))$p.value)
show("dose", function(d) {
  summary(aov(y ~ dose + Error(person), aggregate(y ~ dose + person, d, mean)))[[2]][[1]][1, 5]
})

runs <- read.delim(paste0(folder, "runs.tsv"))
runs$third <- c("x", "y", "z", "z")
values <- as.matrix(read.delim(paste0(folder, "runs_null.tsv"), row.names = 1))[1:3, runs$recording]
cat("task:third", signif(apply(values, 1, function(y) {
  cells <- aggregate(y ~ task + third + person, cbind(runs, y)[c(TRUE, TRUE, TRUE, FALSE), ], mean)
  summary(aov(y ~ task * third + Error(person / (task * third)), cells))[[4]][[1]][1, 5]
}), 7), "\n")

visits <- read.delim(paste0(folder, "dropout_samples.tsv"))
values <- as.matrix(read.delim(paste0(folder, "dropout.tsv"), row.names = 1))[1:12, visits$sample]
cat("dropout", round(apply(values, 1, function(y) lme_t(y ~ group + visit, cbind(visits, y), ~ 1 | subject)), 3), "\n")
