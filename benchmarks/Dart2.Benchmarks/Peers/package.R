# The installed R package beside IHW, in one process: Rscript package.R
set.seed(1)
for (count in c(2e4, 1e6)) {
  covariate <- runif(count)
  p <- pnorm(rnorm(count, 2.5 * (runif(count) < 0.4 * covariate^3)), lower.tail = FALSE)
  seconds <- function(run, rounds) median(replicate(rounds, system.time(run())[["elapsed"]]))
  print(c(
    tests = count,
    order = seconds(function() dart2::weighted_bh(p, order = covariate, independent = TRUE), 5),
    covariates = seconds(function() dart2::weighted_bh(p ~ covariate, independent = TRUE), 5),
    ihw = seconds(function() IHW::ihw(p, covariate, 0.05), 1)
  ))
}
