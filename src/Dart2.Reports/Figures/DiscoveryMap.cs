using System.Text;
using OxyPlot;
using OxyPlot.Axes;

namespace Dart2.Reports;

/// <summary>Where the discoveries lie, drawn to suit the side information.</summary>
internal sealed class DiscoveryMap(Run run, int width)
{
    private const int Height = 300;
    private const string Band = "#aab0b9";

    private readonly TestStatistics statistics = run.Statistics;
    private readonly AggregationTree tree = run.Analysis.Tree!;
    private readonly TestResult found = run.Main.Result;
    private readonly int[] leaves = Support.Arrays.Of(run.Analysis.Tree!.LeafCount, run.Analysis.Tree.HypothesisAt);

    public static string Caption(Run run) =>
        run.Input.Grid is not null
            ? "Slices of the image, from low to high, with the subject's left on the left."
            : run.Analysis.Problem.Side?.Places switch
            {
                { Kind: PlaceKind.Genome } => "A Manhattan plot: each test's evidence along the genome.",
                { Kind: PlaceKind.Rank } => "Each test's evidence along the ordering.",
                { Axes.Length: 1 } => "Each test's evidence along the coordinate.",
                { } points => points.Axes.Length > 2
                    ? "A map of the tests, on the first two coordinates."
                    : "A map of the tests.",
                _ => "The tree, with its top layer first. A deeper colour means that more of a node's tests "
                    + "are discoveries. Below it is each test's evidence.",
            };

    public Svg Draw()
    {
        if (run.Input.Grid is { } image)
            return ImageSlices.Draw(image, run.Main.Result, width);
        Chart chart = run.Analysis.Problem.Side?.Places switch
        {
            { Chromosomes: { } chromosomes } genome => Manhattan(genome.Axes[0], chromosomes),
            { Kind: PlaceKind.Rank } => Along(Chart.CountAxis("rank in the ordering", 0, leaves.Length + 1), leaf =>
                leaf + 1
            ),
            { Axes: [var axis] } => Along(Spanning("coordinate", axis), leaf => axis[leaves[leaf]]),
            { } points => Map(points.Axes[0], points.Axes[1]),
            _ => Icicle(),
        };
        return Svg.Column(
            Svg.Legend(
                width,
                [
                    (Palette.Orange, "discovery that BH misses"),
                    (Palette.Blue, "discovery that BH makes too"),
                    (Palette.Faint, "other"),
                ]
            ),
            chart.Draw($"map{width}")
        );
    }

    private double Evidence(int leaf) =>
        statistics.PValue(leaves[leaf]) == 0
            ? -NormalTail.LogProbability(statistics.Evidence(leaves[leaf])) / Math.Log(10)
            : -statistics.LogP(leaves[leaf]) / Math.Log(10);

    private LinearAxis Spanning(string title, double[] values)
    {
        double low = leaves.Min(i => values[i]);
        double high = leaves.Max(i => values[i]);
        double margin = Math.Max(high > low ? 0.03 * (high - low) : 1, 1e-6 * Math.Abs(high));
        return Chart.Axis(title, low - margin, high + margin);
    }

    /// <summary>A few huge values would flatten the rest, so the axis stops at 30, and says so.</summary>
    private Chart Along(Axis x, Func<int, double> place, Func<int, bool>? shaded = null, int extraHeight = 0)
    {
        const double Highest = 30;
        double top = Evidence(Enumerable.Range(0, leaves.Length).MinBy(leaf => statistics.PValue(leaves[leaf])));
        var chart = new Chart(
            width,
            Height + extraHeight,
            x,
            Chart.Axis(
                top > Highest ? $"-log10 p, cut at {Highest}" : "-log10 p",
                0,
                1.04 * Math.Clamp(top, 1, Highest)
            )
        );
        AddDots(chart, leaf => (place(leaf), Math.Min(Evidence(leaf), Highest)), shaded);
        return chart;
    }

    private void AddDots(Chart chart, Func<int, (double, double)> point, Func<int, bool>? shaded = null)
    {
        IEnumerable<(double, double)> Points(Func<int, bool> wanted) =>
            Enumerable.Range(0, leaves.Length).Where(wanted).Select(point);
        bool ByBh(int leaf) => run.Analysis.IsFoundByBh(leaves[leaf]);
        chart.Dots(Palette.Faint, 3.5, Points(leaf => !found.IsRejected(leaves[leaf]) && shaded?.Invoke(leaf) != true));
        if (shaded is not null)
            chart.Dots(Band, 3.5, Points(leaf => shaded(leaf) && !found.IsRejected(leaves[leaf])));
        chart.Dots(Palette.Blue, 4.5, Points(leaf => found.IsRejected(leaves[leaf]) && ByBh(leaf)));
        chart.Dots(Palette.Orange, 4.5, Points(leaf => found.IsRejected(leaves[leaf]) && !ByBh(leaf)));
    }

    private Chart Map(double[] x, double[] y)
    {
        LinearAxis across = Spanning("first coordinate", x);
        LinearAxis up = Spanning("second coordinate", y);
        double aspect = (up.Maximum - up.Minimum) / (across.Maximum - across.Minimum);
        var chart = new Chart(width, 60 + (int)Math.Clamp(aspect * (width - 70), 160, 440), across, up);
        AddDots(chart, leaf => (x[leaves[leaf]], y[leaves[leaf]]));
        return chart;
    }

    private Chart Manhattan(double[] positions, int[] chromosomes)
    {
        int[] starts = Indices.Where(leaves.Length, leaf =>
            leaf == 0 || chromosomes[leaves[leaf]] != chromosomes[leaves[leaf - 1]]
        );
        double[] lengths =
        [
            .. starts.Select(
                (start, k) =>
                    1
                    + positions[leaves[(k + 1 < starts.Length ? starts[k + 1] : leaves.Length) - 1]]
                    - positions[leaves[start]]
            ),
        ];
        double[] offsets = new double[starts.Length + 1];
        double gap = 0.1 * lengths.Average();
        for (int k = 0; k < starts.Length; k++)
            offsets[k + 1] = offsets[k] + lengths[k] + gap;
        int RunOf(int leaf) => Array.BinarySearch(starts, leaf) is var at && at >= 0 ? at : ~at - 1;

        Chart chart = Along(
            Chart.BareAxis("chromosome", -gap, offsets[^1]),
            leaf => offsets[RunOf(leaf)] + positions[leaves[leaf]] - positions[leaves[starts[RunOf(leaf)]]],
            leaf => RunOf(leaf) % 2 == 1
        );
        chart.Overlay(() =>
        {
            var labels = new StringBuilder();
            double free = 0;
            for (int k = 0; k < starts.Length; k++)
            {
                string name = string.Concat((run.Input.ChromosomeOf?.Invoke(leaves[starts[k]]) ?? "").Take(12));
                double middle = chart.X.Transform(offsets[k] + lengths[k] / 2);
                double half = 3.5 * name.Length + 2;
                if (middle - half < free)
                    continue;
                labels.Append(Svg.Text(middle, chart.Y.Transform(0) + 17, name, size: 12));
                free = middle + half;
            }

            return labels.ToString();
        });
        return chart;
    }

    /// <summary>A band for each layer, above the evidence. Nodes too narrow to see are drawn together.</summary>
    private Chart Icicle()
    {
        const int BandHeight = 11;
        const int MostBands = 16;
        int bands = Math.Min(tree.Layers, MostBands);

        Chart chart = Along(
            Chart.BareAxis("tests, in the tree's order", 0, leaves.Length),
            leaf => leaf + 0.5,
            extraHeight: bands * BandHeight - 60
        );
        chart.Model.Padding = new OxyThickness(6, 18 + bands * BandHeight, 16, 8);
        chart.Overlay(() =>
        {
            var boxes = new StringBuilder();
            for (int band = 0; band < bands; band++)
            {
                int layer = tree.Layers - (bands == 1 ? 0 : band * (tree.Layers - 1) / (bands - 1));
                int y = 6 + band * BandHeight;
                if (band == 0 || band == bands - 1)
                    boxes.Append(Svg.Text(chart.X.Transform(0) - 4, y + 9, $"layer {layer}", "end", size: 10));
                for (int node = 0, start = 0; node < tree.NodeCount(layer); node++)
                {
                    int end = tree.LeafRange(layer, node).End.Value;
                    double left = chart.X.Transform(start);
                    double span = chart.X.Transform(end) - left;
                    if (span < 2.5 && end < leaves.Length)
                        continue;
                    double share = (double)leaves[start..end].Count(i => found.IsRejected(i)) / (end - start);
                    string colour = share == 0 ? "#e1e4e8" : Palette.Blend("#f8dcc0", "#8f3b00", Math.Sqrt(share));
                    boxes.Append(
                        FormattableString.Invariant(
                            $"<rect x=\"{left:0.#}\" y=\"{y}\" width=\"{Math.Max(span - 0.7, 0.3):0.#}\" "
                        )
                    );
                    boxes.Append(FormattableString.Invariant($"height=\"{BandHeight - 1}\" fill=\"{colour}\"/>"));
                    start = end;
                }
            }

            return boxes.ToString();
        });
        return chart;
    }
}
