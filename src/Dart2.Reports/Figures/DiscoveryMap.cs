using System.Text;
using OxyPlot.Axes;

namespace Dart2.Reports;

/// <summary>Where the discoveries lie, drawn to suit the side information.</summary>
internal sealed class DiscoveryMap(Run run, Places places, AggregationTree tree)
{
    private const int Height = 300;
    private const int QuantilesWidth = 250;
    private readonly int[] leaves = Support.Arrays.Of(tree.LeafCount, tree.HypothesisAt);

    private TestDots Dots => field ??= new(run, leaves);

    private GenomeAxis Genome => field ??= new(places, leaves);

    private Func<int, int, Svg> Quantiles => field ??= EvidenceFigures.Quantiles(run);

    public static string Caption(Run run, Places places) =>
        places.Axes.Length == 1 && run.Analysis.BhRejectedCount > 0
            ? Subject(places) + " The dashed blue line is BH's threshold."
            : Subject(places);

    private static string Subject(Places places) =>
        places switch
        {
            { Kind: PlaceKind.Genome } =>
                "A Manhattan plot of each test's evidence along the genome, and a QQ plot against p-values with "
                    + "no signal.",
            { Kind: PlaceKind.Rank } => "Each test's evidence along the ordering.",
            { Axes.Length: 1 } => "Each test's evidence along the coordinate.",
            { Axes.Length: 2 } => "A map of the tests.",
            _ => "A map of the tests, on the first two coordinates.",
        };

    public Svg Draw(int width)
    {
        bool isWide = width > 500;
        LinearAxis Ranks() => Chart.CountAxis("rank in the ordering", 0, leaves.Length + 1);
        Chart chart = places switch
        {
            { Chromosomes: not null } => Manhattan(isWide ? width - QuantilesWidth : width),
            { Kind: PlaceKind.Rank } => Along(width, Ranks(), leaf => leaf + 1),
            { Axes: [var axis] } => Along(width, Spanning("coordinate", axis), leaf => axis[leaves[leaf]]),
            _ => Map(width, places.Axes[0], places.Axes[1]),
        };
        List<Svg> panels = [chart.Draw($"map{width}")];
        if (places.Kind == PlaceKind.Genome)
            panels.Add(Quantiles(isWide ? QuantilesWidth : width, Height));
        return Svg.Column(EvidenceFigures.Key(run, width), isWide ? Svg.Row(panels) : Svg.Column(panels));
    }

    private LinearAxis Spanning(string title, double[] values)
    {
        double low = leaves.Min(i => values[i]);
        double high = leaves.Max(i => values[i]);
        double margin = Math.Max(high > low ? 0.03 * (high - low) : 1, 1e-6 * Math.Abs(high));
        return Chart.Axis(title, low - margin, high + margin);
    }

    private Chart Along(int width, Axis x, Func<int, double> place, Func<int, bool>? isShaded = null)
    {
        float[] evidence = Dots.Evidence;
        var chart = new Chart(width, Height, x, EvidenceFigures.EvidenceAxis(evidence.Max()));
        Dots.AddTo(chart, place, leaf => evidence[leaf], isShaded);
        if (run.Analysis.BhRejectedCount > 0)
        {
            double cut = Math.Min(EvidenceFigures.MostEvidence, -Math.Log10(run.BhThreshold));
            chart.Line(Palette.Shared, [(x.Minimum, cut), (x.Maximum, cut)], 1, dashed: true);
        }

        return chart;
    }

    private Chart Map(int width, double[] x, double[] y)
    {
        LinearAxis across = Spanning("first coordinate", x);
        LinearAxis up = Spanning("second coordinate", y);
        double aspect = (up.Maximum - up.Minimum) / (across.Maximum - across.Minimum);
        var chart = new Chart(width, 60 + (int)Math.Clamp(aspect * (width - 70), 160, 440), across, up);
        Dots.AddTo(chart, leaf => x[leaves[leaf]], leaf => y[leaves[leaf]]);
        return chart;
    }

    private Chart Manhattan(int width)
    {
        if (Genome.Chromosomes is [var (only, _)])
        {
            double[] positions = places.Axes[0];
            LinearAxis axis = Spanning($"position on chromosome {run.Input.ChromosomeOf?.Invoke(only)}", positions);
            Chart one = Along(width, axis, leaf => positions[leaves[leaf]]);
            one.X.IntervalLength = 80;
            one.Overlay(() => PeakLabels.Draw(run, one, peak => positions[peak]));
            return one;
        }

        double[] along = Genome.Places;
        bool[] isShaded = Genome.IsShaded;
        LinearAxis chromosomes = Chart.BareAxis("chromosome", -Genome.Gap, Genome.End);
        Chart chart = Along(width, chromosomes, leaf => along[leaf], leaf => isShaded[leaf]);
        chart.Overlay(() => PeakLabels.Draw(run, chart, peak => along[Array.IndexOf(leaves, peak)]));
        chart.Overlay(() =>
        {
            var labels = new StringBuilder();
            double free = 0;
            foreach ((int member, double place) in Genome.Chromosomes)
            {
                string name = string.Concat((run.Input.ChromosomeOf?.Invoke(member) ?? "").Take(12));
                double middle = chart.X.Transform(place);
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
}
