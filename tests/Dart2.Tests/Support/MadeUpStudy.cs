using MathNet.Numerics.Statistics;

namespace Dart2.Tests;

/// <summary>Two groups of six samples. The first tenth of the genes respond, two in three of them upwards.</summary>
internal sealed record MadeUpStudy(double[][] Rows, double[] P, double[] Effects)
{
    public static readonly double[] Groups = [.. Enumerable.Range(0, 12).Select(sample => (double)(sample % 2))];

    public static string Design =>
        "sample\tgroup\n"
        + string.Concat(Groups.Select((group, j) => $"s{j}\t{(group == 1 ? "treated" : "control")}\n"));

    public string Matrix =>
        $"id\t{string.Join('\t', Groups.Select((_, j) => $"s{j}"))}\n"
        + string.Concat(Rows.Select((row, i) => $"g{i}\t{string.Join('\t', row)}\n"));

    /// <summary>Each gene's standard error, up to a factor.</summary>
    public double[] Errors =>
        Array.ConvertAll(Rows, row =>
            Math.Sqrt(row.Zip(Groups).GroupBy(cell => cell.Second, cell => cell.First).Sum(group => group.Variance()))
        );

    public static MadeUpStudy Of(int genes, int seed)
    {
        var random = new RandomStream(seed);
        double Shift(int gene) =>
            gene >= genes / 10 ? 0
            : gene % 3 == 0 ? -2.2
            : 2.2;
        double[][] rows = Seeded.Many(genes, gene =>
            Array.ConvertAll(Groups, group => Math.Round(random.Normal() + Shift(gene) * group, 4))
        );
        double[] effects = Array.ConvertAll(rows, row =>
            row.Select((value, j) => value * (2 * Groups[j] - 1)).Sum() / 6
        );
        return new(rows, [.. Experiment.Regress(rows, Groups).PValues], effects);
    }
}
