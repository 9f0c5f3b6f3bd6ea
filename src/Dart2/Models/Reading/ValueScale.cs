using MathNet.Numerics.Statistics;

namespace Dart2;

/// <summary>A scale on which a matrix's values may have been tested.</summary>
/// <param name="Apply">Puts a row on it, with NaN for missing.</param>
/// <param name="Note">What the user is told of it.</param>
internal sealed record ValueScale(Action<double[]> Apply, Diagnostic? Note)
{
    // Keeps the logits of 0 and 1 finite.
    private const double LogitMargin = 1e-3;

    /// <summary>The same for this kind of scale in any matrix.</summary>
    public string Name { get; private init; } = "";

    /// <summary>Whether the values look like counts, on whichever scale they were tested.</summary>
    public bool IsOfCounts { get; init; }

    public static ValueScale AsGiven { get; } = new(_ => { }, null);

    public static ValueScale Ranks { get; } =
        Named("ranks", "was ranked within each row, which reproduces the statistics best.", row =>
        {
            int[] present = Indices.Where(row.Length, j => !double.IsNaN(row[j]));
            foreach ((int k, double rank) in Indices.Gather(row, present).Ranks().Index())
                row[present[k]] = rank;
        });

    public static ValueScale LogsWithGaps { get; } =
        Named(
            "zeros-missing",
            "has zeros far below its other values, which were read as missing.",
            Each(value => value == 0 ? double.NaN : value)
        );

    public static ValueScale Intensities { get; } =
        Named(
            "zeros-missing",
            "holds intensities, which were logged. Its zeros were read as missing.",
            Each(value => value == 0 ? double.NaN : Math.Log(value))
        );

    public static ValueScale Logits { get; } =
        Named(
            "proportions",
            "holds proportions or beta values, which were turned into logits (M-values).",
            Each(value => Math.Log((value + LogitMargin) / (1 - value + LogitMargin)))
        );

    /// <param name="offset">Keeps the log of zero finite.</param>
    public static ValueScale Logs(double offset) =>
        Named("logged", "was logged, and not scaled for library size.", Each(value => Math.Log(value + offset)));

    public static ValueScale ScaledLogs(float[][] rows, double offset, string holds)
    {
        var sizes = new Lazy<double[]>(() => SizeFactors.Of(rows));
        return Named("counts", $"holds {holds}, which were scaled for library size and logged.", row =>
        {
            double[] size = sizes.Value;
            for (int sample = 0; sample < row.Length; sample++)
                row[sample] = Math.Log(row[sample] / size[sample] + offset);
        });
    }

    private static ValueScale Named(string name, string done, Action<double[]> apply) =>
        new(apply, Diagnostic.Note(name, $"{Setting.Data} {done}")) { Name = name };

    private static Action<double[]> Each(Func<double, double> convert) =>
        row =>
        {
            foreach (ref double value in row.AsSpan())
                value = convert(value);
        };
}
