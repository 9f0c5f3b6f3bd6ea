test_that("a random term is used or refused", {
  set.seed(1)
  samples <- data.frame(cond = gl(2, 1, 48), person = gl(8, 6), group = gl(2, 24), trial = rep(1:6, 8))
  values <- matrix(rnorm(40 * 48), 40, dimnames = list(paste0("g", 1:40), paste0("s", 1:48)))
  run <- function(model, ...) dart2(data = values, design = model, samples = samples, method = "bh", ...)
  paired <- apply(values, 1, function(y) {
    means <- tapply(y, samples[c("person", "cond")], mean)
    t.test(means[, 2], means[, 1], paired = TRUE)$p.value
  })
  for (model in c(~ cond + (1 | person), ~ cond + (cond | person), ~ cond + (1 + cond || person))) {
    expect_equal(unname(run(model, tested = "cond")$p), unname(paired), tolerance = 1e-5)
  }
  expect_error(run(~ cond + (cond | person), p = paired), "random slope")
  expect_error(run(~ cond + trial + (trial | person), tested = "cond"), "random slope")
  expect_error(run(~ group + (group | person), tested = "group"), "random slope")
  expect_error(run(~ cond + (1 | person) + (1 | trial), tested = "cond"), "Only one column")
  expect_error(run(~ cond + diag(1 | person), tested = "cond"), "inside another term")
  expect_error(run(~ cond + (1 | person), terms = ~cond, tested = "cond"), "Give one formula")
})
