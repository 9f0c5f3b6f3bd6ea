#' @rdname dart2-methods
#' @export
plot.dart2 <- function(x, ...) {
  places <- attr(x, "places")
  if (".x" %in% names(places)) {
    plot_brain(places, x$rejected %in% TRUE, ...)
  } else if (length(places) > 0 && length(attr(x, "layout")$shape) > 1) {
    plot_array(places, x$rejected, attr(x, "layout"), ...)
  } else {
    plot_along(x, ...)
  }
  invisible(x)
}

plot_along <- function(x, ...) {
  along <- if (length(attr(x, "along")) > 0) attr(x, "along") else list(test = seq_along(x$p))
  levels <- if (!is_quantity(along[[1]])) factor(along[[1]])

  # Each category's tests are spread over its own stretch.
  spread <- 0.7 * ((seq_along(x$p) * 0.618) %% 1 - 0.5)
  place <- if (is.null(levels)) as.double(along[[1]]) else as.integer(levels) + spread
  drawn <- which(!is.na(x$p) & is.finite(place))
  positive <- place[drawn][place[drawn] > 0]
  is_skewed <- is.null(levels) && all(place[drawn] >= 0) && isTRUE(mean(positive) > 2 * stats::median(positive))
  if (is_skewed) place <- pmax(place, min(positive))
  axis <- list(log = if (is_skewed) "x" else "", xlab = names(along), bty = "l", las = 1, xlim = range(place[drawn]))
  if (!is.null(levels)) axis$xaxt <- "n"
  name_levels <- function() if (!is.null(levels)) graphics::axis(1, seq_len(nlevels(levels)), levels(levels))

  is_weighted <- any(x$weight[drawn] > 0)
  old <- graphics::par(c(list(mar = c(4.1, 4.1, 2.6, 1)), if (is_weighted) list(mfrow = 1:2)))
  on.exit(graphics::par(old))
  plot_evidence(x, place, drawn, axis, ...)
  name_levels()
  if (is_weighted) plot_weights(x$weight, place, drawn[x$weight[drawn] > 0], axis, levels)
  name_levels()
}

# The gains lie near the threshold, so stronger evidence is drawn as triangles along the top.
plot_evidence <- function(x, place, drawn, axis, ...) {
  colours <- c("neither" = "#c9cdd3", "both" = "#0072b2", "gained" = "#d55e00", "lost" = "#222222")
  kind <- ifelse(x$rejected, ifelse(x$bh, 2, 3), ifelse(x$bh, 4, 1))
  drawn <- drawn[order(kind[drawn])]
  threshold <- -log10(x$summary$alpha * max(1, x$summary$bh_rejected) / x$summary$tested)
  top <- 2 * threshold + 1
  evidence <- -log10(x$p[drawn])
  usual <- list(
    x = place[drawn], y = pmin(evidence, top), col = colours[kind[drawn]], pch = ifelse(evidence > top, 17, 16),
    cex = if (length(drawn) > 2000) 0.35 else 0.8, ylab = expression(-log[10] ~ p), ylim = c(0, top)
  )
  do.call(graphics::plot, utils::modifyList(c(usual, axis), list(...)))
  graphics::abline(h = threshold, lty = 2)
  labels <- paste(format(tabulate(kind, 4), big.mark = ",", trim = TRUE), c("", "by BH too", "gained", "lost"))
  graphics::legend(
    "bottom", labels[-1],
    col = colours[-1], pch = 16, horiz = TRUE, bty = "n", inset = 1, xpd = NA, cex = 0.8, x.intersp = 0.6,
    text.width = NA
  )
}

plot_weights <- function(weight, place, drawn, axis, levels) {
  bands <- split(drawn, ceiling(rank(place[drawn], ties.method = "first") / length(drawn) * 30))
  if (!is.null(levels)) bands <- split(drawn, levels[drawn], drop = TRUE)
  middles <- vapply(bands, function(band) stats::median(place[band]), 0)
  spread <- vapply(bands, function(band) stats::quantile(weight[band], c(0.1, 0.5, 0.9)), numeric(3))
  frame <- list(x = middles, y = spread[2, ], type = "n", ylab = "weight", ylim = c(0, max(spread, 1)))
  do.call(graphics::plot, c(frame, axis))
  graphics::polygon(c(middles, rev(middles)), c(spread[1, ], rev(spread[3, ])), col = "#e4e6ea", border = NA)
  graphics::lines(middles, spread[2, ], lwd = 2)
  graphics::abline(h = 1, lty = 2)
  graphics::mtext("Median and middle 80%. BH is dashed", line = 0.5, cex = 0.8)
}
