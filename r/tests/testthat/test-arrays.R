set.seed(6)
ring <- diag(12)[c(2:12, 1), ]
times <- seq(-0.1, 0.39, by = 0.01)
eeg <- array(rnorm(12 * 50 * 16), c(12, 50, 16))
eeg[3:7, 21:35, ] <- eeg[3:7, 21:35, ] + 0.7
scores <- apply(eeg, 1:2, function(values) t.test(values)$statistic)
dimnames(scores) <- list(letters[1:12], NULL)

drawn <- function(result) {
  grDevices::pdf(NULL)
  on.exit(grDevices::dev.off())
  grDevices::dev.control("enable")
  plot(result)
  unlist(lapply(grDevices::recordPlot()[[1]], function(step) c(step[[2]][[1]]$name, Filter(is.character, step[[2]]))))
}

test_that("an array comes back in its shape", {
  axes <- list(sensor = ring, time = times)
  result <- weighted_bh(t = scores, df = 15, tail = "both", data = eeg, axes = axes, regions = TRUE)
  expect_equal(unname(result$p), apply(eeg, 1:2, function(values) t.test(values)$p.value))
  expect_identical(dimnames(result$q), dimnames(scores))
  expect_gt(sum(result$rejected[3:7, 21:35]), 1.5 * sum(result$bh))
  expect_contains <- function(values, wanted) expect_identical(setdiff(wanted, values), character())
  expect_contains(strsplit(result$regions$sensors[1], "; ")[[1]], letters[3:7])
  expect_contains(drawn(result), c("C_image", "time", "t, with the discoveries outlined"))
  expect_identical(names(as.data.frame(result))[1:2], c("sensor", "time"))

  fitted <- weighted_bh(data = aperm(eeg, c(3, 1, 2)), tested = "mean", axes = axes)
  expect_equal(fitted$t, unname(scores), tolerance = 1e-5)
  expect_error(weighted_bh(result$p, axes = rev(axes)), "12 steps on `time`", class = "dart2_input_error")
  expect_error(weighted_bh(result$p, axes = axes, data = eeg[, -1, ]), "50 steps of `time`")
})

test_that("a connectome is a symmetric matrix", {
  links <- array(rnorm(40 * 40 * 20), c(40, 40, 20))
  links[1:12, 1:12, ] <- links[1:12, 1:12, ] + 0.45
  result <- weighted_bh(data = links + aperm(links, c(2, 1, 3)), tested = "mean", pairs = TRUE)
  expect_true(isSymmetric(result$q))
  expect_gt(sum(result$rejected[1:12, 1:12], na.rm = TRUE), 1.3 * sum(result$bh[1:12, 1:12], na.rm = TRUE))
  expect_error(weighted_bh(matrix(runif(81), 9), pairs = TRUE), "symmetric", class = "dart2_input_error")
})

test_that("the computed tests are lm's", {
  samples <- data.frame(dose = gl(3, 6), age = rnorm(18, 40, 9), sex = gl(2, 1, 18), donor = gl(6, 1, 18))
  values <- matrix(rnorm(40 * 18), 40, dimnames = list(paste0("g", 1:40), paste0("s", 1:18)))
  values[cbind(1:20, rep(1:10, 2))] <- NA
  tested <- function(term, model) dart2(data = values, design = model, samples = samples, tested = term, method = "bh")
  by_lm <- function(formula, pick) apply(values, 1, function(y) pick(lm(update(formula, y ~ .), cbind(samples, y))))
  row_of <- function(name, column) function(fit) coef(summary(fit))[name, column]
  same <- function(ours, theirs) expect_equal(ours, theirs, tolerance = 1e-5)
  full <- ~ dose + age + sex
  same(tested("age", full)$estimate, by_lm(full, row_of("age", 1)))
  same(tested("sex", full)$t, by_lm(full, row_of("sex2", 3)))
  same(tested("sex", full)$p, by_lm(full, row_of("sex2", 4)))
  same(tested("age:sex", ~ age * sex)$p, by_lm(~ age * sex, row_of("age:sex2", 4)))
  same(tested("sex", ~ age * sex)$p, by_lm(~ age * sex, row_of("sex2", 4)))
  f_test <- function(fit) anova(fit)["dose", "Pr(>F)"]
  same(tested("dose", full)$p, by_lm(~ age + sex + dose, f_test))
  same(tested("dose", ~ dose + (1 | donor))$p, by_lm(~ donor + dose, f_test))
  same(tested("mean", ~age)$t[21:40], by_lm(~ scale(age), row_of(1, 3))[21:40])
  expect_error(dart2(data = round(exp(values + 4)), tested = "mean", method = "bh"), "DESeq2")
})

test_that("a plot draws the covariate that mattered", {
  kind <- rep(c("quiet", "busy"), c(2400, 600))
  z <- rnorm(3000) + 2.5 * (kind == "busy")
  result <- weighted_bh(z = z, tail = "both", covariates = list(noise = runif(3000), kind = kind), independent = TRUE)
  expect_identical(intersect(c("noise", "kind", "busy"), drawn(result)), c("kind", "busy"))
})
