# Brain maps and arrays, with the statistic that was given in warm and cool colours.

shown_in <- function(places) {
  column <- which(startsWith(names(places), ".shown "))
  list(name = sub(".shown ", "", names(places)[column], fixed = TRUE), values = places[[column]])
}

plot_brain <- function(places, found, ...) {
  shown <- shown_in(places)
  sizes <- range(if (any(found)) abs(shown$values[found]) else 1)
  colour_of <- function(values) {
    strength <- pmin(1, pmax(0, abs(values) - sizes[1]) / max(diff(sizes), 1e-9))
    warm <- grDevices::colorRamp(c("#c81e0f", "#ffdf2b"))(strength)
    cool <- grDevices::colorRamp(c("#1f3fc4", "#4fe3ff"))(strength)
    ((values > 0) * warm + (values < 0) * cool) / 255 * (abs(values) >= sizes[1]) + 0.8 * (abs(values) < sizes[1])
  }
  shades <- colour_of(ifelse(found, shown$values, 0))
  points <- cbind(places$.x, places$.y, places$.z)
  sides <- intersect(c(-1, 1), places$.part)
  old <- graphics::par(mfrow = if (length(sides) > 0) c(length(sides), 2) else c(1, 3), mar = c(0, 0, 2, 0), ...)
  old <- c(old, graphics::par(oma = c(4, 0, 0, 0)))
  on.exit(graphics::par(old))
  for (side in sides) {
    own <- places$.part == side
    plot_surface(points[own, ], shades[own, ], side, paste0(if (side < 0) "Left" else "Right", ", lateral"))
    plot_surface(points[own, ], shades[own, ], -side, paste0(if (side < 0) "Left" else "Right", ", medial"))
  }
  peak <- points[which.max(abs(shown$values) * (found | !any(found))), ]
  for (axis in if (length(sides) == 0) 1:3) plot_slice(points, shades, axis, peak[axis])
  if (any(found)) plot_scale(sizes[2], function(values) grDevices::rgb(colour_of(values)), shown$name)
}

# An oblique grid has no steps along x, y and z, so it gets those of a usual voxel.
spacing <- function(values) {
  gap <- stats::median(diff(sort(unique(round(values, 2)))))
  if (isTRUE(gap > 0.3)) gap else 4
}

plot_slice <- function(points, shades, axis, level) {
  near <- abs(points[, axis] - level) <= spacing(points[, axis]) / 2
  plane <- points[, -axis, drop = FALSE]
  half <- apply(plane, 2, spacing) / 2
  title <- sprintf("%s = %.0f mm%s", c("x", "y", "z")[axis], level, if (axis > 1) ", left on the left" else "")
  graphics::plot(apply(plane, 2, range), type = "n", asp = 1, axes = FALSE, ann = FALSE)
  graphics::title(title, font.main = 1)
  colours <- grDevices::rgb(shades[near, , drop = FALSE])
  x <- plane[near, 1]
  y <- plane[near, 2]
  graphics::rect(x - half[1], y - half[2], x + half[1], y + half[2], col = colours, border = colours)
}

# The nearest vertices are drawn last, and lighter.
plot_surface <- function(points, shades, side, title) {
  depth <- side * points[, 1]
  light <- 0.55 + 0.45 * (depth - min(depth)) / max(diff(range(depth)), 1e-9)
  drawn <- order(depth)
  graphics::plot(
    side * points[drawn, 2], points[drawn, 3],
    col = grDevices::rgb(shades * light)[drawn], pch = 16, cex = min(2, 90 / sqrt(nrow(points))), asp = 1,
    axes = FALSE, ann = FALSE
  )
  graphics::title(title, font.main = 1)
}

# In the outer margin, under all the panels.
plot_scale <- function(limit, colour_of, name) {
  x <- graphics::grconvertX(seq(0.3, 0.7, length.out = 101), "ndc")
  y <- graphics::grconvertY(c(2.4, 3.2, 1.7, 0.7), "lines")
  colours <- colour_of(seq(-limit, limit, length.out = 100))
  graphics::rect(x[-101], y[1], x[-1], y[2], col = colours, border = colours, xpd = NA)
  graphics::text(x[c(1, 51, 101, 51)], y[c(3, 3, 3, 4)], c(sprintf("%.1f", c(-limit, 0, limit)), name), xpd = NA)
}

# With over two axes, each panel goes through the strongest test.
plot_array <- function(places, rejected, layout, ...) {
  shown <- shown_in(places)
  values <- shaped(shown$values, layout)
  found <- !is.na(rejected) & rejected
  peak <- arrayInd(which.max(abs(values) * (found | !any(found))), layout$shape)
  limit <- stats::quantile(abs(shown$values), 0.998, na.rm = TRUE)
  ramp <- grDevices::colorRamp(c("#2166ac", "#92c5de", "#f7f7f7", "#f4a582", "#b2182b"))
  colour_of <- function(values) grDevices::rgb(ramp(pmin(1, pmax(0, 0.5 + values / limit / 2))) / 255)
  is_named <- vapply(layout$axes, function(axis) !is.null(axis$edges), NA) | layout$is_of_links
  across <- which.max(layout$shape * (1 - is_named) + seq_along(is_named) / 100)
  downs <- utils::head(setdiff(seq_along(layout$shape), across), 2)
  old <- graphics::par(mfrow = c(1, length(downs)), mar = c(4, 4.5, 2, 1), oma = c(4, 0, 0, 0), las = 1, ...)
  on.exit(graphics::par(old))
  for (down in downs) {
    rows <- if (is_named[down]) rev(seq_len(layout$shape[down])) else seq_len(layout$shape[down])
    cells <- matrix(peak, layout$shape[across] * length(rows), length(peak), byrow = TRUE)
    cells[, c(across, down)] <- as.matrix(expand.grid(seq_len(layout$shape[across]), rows))
    cut <- function(whole) matrix(whole[cells], layout$shape[across])
    graphics::image(
      0:layout$shape[across] + 0.5, 0:length(rows) + 0.5, pmin(pmax(cut(values), -limit), limit),
      zlim = c(-limit, limit), col = colour_of(seq(-limit, limit, length.out = 101)), axes = FALSE, ann = FALSE
    )
    plot_outline(cut(found))
    label_panel(layout, across, down, rows, peak)
  }
  plot_scale(limit, colour_of, paste0(shown$name, ", with the discoveries outlined"))
}

plot_outline <- function(marks) {
  sides <- which(rbind(FALSE, marks) != rbind(marks, FALSE), arr.ind = TRUE) - 0.5
  graphics::segments(sides[, 1], sides[, 2], y1 = sides[, 2] + 1)
  tops <- which(cbind(FALSE, marks) != cbind(marks, FALSE), arr.ind = TRUE) - 0.5
  graphics::segments(tops[, 1], tops[, 2], x1 = tops[, 1] + 1)
}

label_panel <- function(layout, across, down, rows, peak) {
  text <- lapply(layout$axes, function(axis) {
    if (!is.null(axis$names)) axis$names else if (is.numeric(axis$labels)) signif(axis$labels, 3) else axis$labels
  })
  steps <- seq(1, layout$shape[across], by = ceiling(layout$shape[across] / 6))
  graphics::axis(1, steps, text[[across]][steps])
  graphics::axis(2, seq_along(rows), text[[down]][rows], tick = FALSE, line = -0.7, cex.axis = 0.7)
  labels <- if (layout$is_of_links) c("node", "node") else names(text)
  fixed <- paste(labels, "=", Map(`[`, text, peak))[-c(across, down)]
  graphics::title(toString(fixed), xlab = labels[across], ylab = labels[down], font.main = 1)
}
