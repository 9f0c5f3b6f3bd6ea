using MathNet.Numerics.Statistics;

namespace Dart2;

/// <summary>A scale on which a matrix's values may have been tested.</summary>
/// <param name="Apply">Puts a row on it, with NaN for missing.</param>
/// <param name="Note">What the user is told of it.</param>
internal sealed record ValueScale(Action<double[]> Apply, Diagnostic? Note)
{
    /// <summary>Whether the values look like counts, on whichever scale they were tested.</summary>
    public bool IsOfCounts { get; init; }

    public static ValueScale AsGiven { get; } = new(_ => { }, null);

    public static ValueScale Ranks { get; } =
        new(
            row =>
            {
                int[] present = Indices.Where(row.Length, j => !double.IsNaN(row[j]));
                foreach ((int k, double rank) in Indices.Gather(row, present).Ranks().Index())
                    row[present[k]] = rank;
            },
            Done("ranks", "was ranked within each row, which reproduces the statistics best.")
        );

    public static ValueScale LogsWithGaps { get; } =
        Each(
            value => value == 0 ? double.NaN : value,
            Done("zeros-missing", "has zeros far below its other values, which were read as missing.")
        );

    public static ValueScale Intensities { get; } =
        Each(
            value => value == 0 ? double.NaN : Math.Log(value),
            Done("zeros-missing", "holds intensities, which were logged. Its zeros were read as missing.")
        );

    /// <summary>The margin keeps 0 and 1 finite.</summary>
    public static ValueScale Logits { get; } =
        Each(
            value => Math.Log((value + 1e-3) / (1 - value + 1e-3)),
            Done("proportions", "holds proportions or beta values, which were turned into logits (M-values).")
        );

    /// <param name="offset">Keeps the log of zero finite.</param>
    public static ValueScale Logs(double offset) =>
        Each(value => Math.Log(value + offset), Done("logged", "was logged, and not scaled for library size."));

    public static ValueScale ScaledLogs(float[][] rows, double offset, string holds)
    {
        var sizes = new Lazy<double[]>(() => SizeFactors.Of(rows));
        return new(
            row =>
            {
                double[] size = sizes.Value;
                for (int sample = 0; sample < row.Length; sample++)
                    row[sample] = Math.Log(row[sample] / size[sample] + offset);
            },
            Done("counts", $"holds {holds}, which were scaled for library size and logged.")
        );
    }

    private static Diagnostic Done(string code, string what) => Diagnostic.Note(code, $"{Setting.Data} {what}");

    private static ValueScale Each(Func<double, double> convert, Diagnostic note) =>
        new(
            row =>
            {
                foreach (ref double value in row.AsSpan())
                    value = convert(value);
            },
            note
        );
}
