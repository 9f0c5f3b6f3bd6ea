library(testthat)
library(dart2)

test_check("dart2")
