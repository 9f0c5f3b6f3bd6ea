using System.Text;
using Dart2.IO;

namespace Dart2.Reports;

/// <summary>
/// The names of the strongest loci on a Manhattan plot. A name that would cover another peak or name is left out.
/// </summary>
internal static class PeakLabels
{
    private const int MostLabels = 8;
    private const int FontSize = 11;
    private const int LongestName = 18;
    private const double LetterWidth = 7.5;
    private const int Gap = 6;

    /// <param name="run">What was found.</param>
    /// <param name="chart">A chart whose axes know their pixels.</param>
    /// <param name="placeOf">Where a hypothesis lies on the x axis.</param>
    public static string Draw(Run run, Chart chart, Func<int, double> placeOf)
    {
        var table = RegionTable.Of(run.Input, run.Analysis, MostLabels);
        int nameColumn = table.Names.ToList().IndexOf("peak");
        Region[] loci = [.. run.Analysis.Regions.Take(MostLabels)];
        Stretch[] peaks = Array.ConvertAll(loci, locus => new Stretch(
            chart.X.Transform(placeOf(locus.Peak)),
            0,
            chart.Y.Transform(EvidenceFigures.Evidence(run.Statistics, locus.Peak))
        ));
        List<Stretch> taken = [.. peaks];
        bool IsFree(Stretch label) =>
            label.Left > chart.X.ScreenMin.X && label.Right <= chart.Width && !taken.Any(label.Overlaps);

        var svg = new StringBuilder();
        foreach ((int k, Stretch peak) in peaks.Index())
        {
            string name = Svg.Shortened(table.Rows[k][nameColumn], LongestName);
            var onRight = new Stretch(peak.Left + Gap, LetterWidth * name.Length, peak.Y);
            Stretch onLeft = onRight with { Left = peak.Left - Gap - onRight.Length };
            string colour = loci[k].IsNew ? Palette.Gained : Palette.Ink;
            if (IsFree(onRight))
            {
                taken.Add(onRight);
                svg.Append(Svg.Text(onRight.Left, peak.Y + 4, name, "start", colour, FontSize));
            }
            else if (IsFree(onLeft))
            {
                taken.Add(onLeft);
                svg.Append(Svg.Text(onLeft.Right, peak.Y + 4, name, "end", colour, FontSize));
            }
        }

        return svg.ToString();
    }

    /// <summary>The pixels of one line of text, or of a dot.</summary>
    private readonly record struct Stretch(double Left, double Length, double Y)
    {
        public double Right => Left + Length;

        public bool Overlaps(Stretch other) =>
            Math.Abs(other.Y - Y) <= FontSize && other.Left < Right + Gap / 2 && Left < other.Right + Gap / 2;
    }
}
