# Formulas and column names, as columns.

# A named column for each variable of the right side that R's rules keep in the model.
formula_columns <- function(formula, table, where = "`table`") {
  right <- formula[[length(formula)]]

  # By those rules a lone minus leaves nothing, so it can only mean a reversed order.
  is_reversed <- is.call(right) && identical(right[[1]], as.name("-")) && length(right) == 2
  variables <- if (is_reversed) list(right) else model_terms(formula, table)$variables
  columns <- lapply(variables, function(variable) {
    label <- deparse1(variable, backtick = !is.name(variable))
    fail <- function(error) input_error("`", label, "` is not in ", where, ": ", conditionMessage(error))
    value <- tryCatch(eval(variable, table, environment(formula)), error = fail)
    if (is.function(value)) input_error("`", label, "` is not in ", where, ".")
    if (is.matrix(value)) as_columns(unname(unclass(value)), label) else stats::setNames(list(value), label)
  })
  structure(as.list(do.call(c, columns)), owners = rep(seq_along(columns), lengths(columns)))
}

# The variables that are used, and for each term which of them it holds.
model_terms <- function(formula, table) {
  terms <- tryCatch(stats::terms(formula, data = table), error = function(error) input_error(conditionMessage(error)))
  if (!is.null(attr(terms, "offset"))) input_error("A formula here cannot have an offset. Leave it out.")
  factors <- attr(terms, "factors")
  if (length(factors) == 0) {
    return(list(variables = list(), terms = list()))
  }
  is_used <- rowSums(factors) > 0
  holds <- lapply(seq_len(ncol(factors)), function(term) which(factors[is_used, term] > 0))
  list(variables = as.list(attr(terms, "variables"))[-1][is_used], terms = holds)
}

# The terms as the executable takes them, such as "cell" and "cell:dex".
term_labels <- function(formula, table, columns) {
  names_of <- split(names(columns), attr(columns, "owners"))
  cross <- function(left, right) c(outer(left, right, paste, sep = ":"))
  unlist(lapply(model_terms(formula, table)$terms, function(holds) Reduce(cross, names_of[holds])))
}

# A formula, or names of the table's columns, becomes those columns. Anything else is the values themselves.
in_table <- function(value, table, argument) {
  if (inherits(value, "formula")) {
    return(formula_columns(value, table))
  }
  are_names <- !is.null(table) && is.vector(value, "character") && length(value) != nrow(table)
  if (are_names) named_columns(value, table, argument) else value
}

named_columns <- function(value, table, argument) {
  if (length(value) == 1 && !value %in% names(table)) value <- strsplit(value, ",", fixed = TRUE)[[1]]
  absent <- setdiff(value, names(table))
  if (length(absent) > 0) input_error("`", argument, "` names `", absent[1], "`, which is not in `table`.")
  as.list(table[value])
}

# The terms such as (1 | subject) or (time | subject) in a mixed model's formula.
random_terms <- function(part) {
  if (!is.call(part)) {
    return(list())
  }
  if (as.character(part[[1]])[1] %in% c("|", "||")) list(part) else unlist(lapply(as.list(part)[-1], random_terms))
}

subject_in <- function(formula, named) {
  groups <- lapply(random_terms(formula), `[[`, 3)
  subjects <- unique(c(vapply(groups, deparse1, ""), named))
  if (length(subjects) > 1 || !all(vapply(groups, is.name, NA))) {
    input_error("Only one column can name the subjects, as in `(1 | donor)`. Keep the one that was tested.")
  }
  if (length(subjects) == 1) subjects
}

without_random_terms <- function(formula) {
  for (term in random_terms(formula)) formula <- stats::update(formula, bquote(~ . - (.(term))))
  for (term in random_terms(formula)) {
    input_error("`", deparse1(term), "` is inside another term, and cannot be fitted. Add `(1 | subject)` by itself.")
  }
  formula
}

# A test that is computed here allows for each subject's own effect of the tested term. No other slope is fitted.
check_slopes <- function(formula, tested, samples) {
  fitted <- if (is.character(tested)) trimws(c(tested, unlist(strsplit(tested, ":", fixed = TRUE))))
  for (term in random_terms(formula)) {
    slopes <- formula_columns(stats::as.formula(call("~", term[[2]]), environment(formula)), samples, "`samples`")
    subjects <- samples[[deparse1(term[[3]])]]
    varies <- function(slope) is.null(subjects) || nrow(unique(data.frame(subjects, slope))) > length(unique(subjects))
    if (!all(names(slopes) %in% fitted) || !all(vapply(slopes, varies, NA))) {
      input_error(
        "The random slope in `(", deparse1(term), ")` cannot be fitted. Only the term of `tested` can have one, and ",
        "only if it varies within subjects. Write `(1 | ", deparse1(term[[3]]), ")` if that is your model. Otherwise ",
        "give each subject's own effects as `data`, or your model's statistics without `data`."
      )
    }
  }
}
