namespace Dart2;

/// <summary>
/// A matrix whose rows serve several strata. Strata that borrow from each other, or have samples of their own, share
/// one reading of it. Otherwise each puts a copy on the scale that fits it.
/// </summary>
/// <param name="values">Each hypothesis's values. Hypotheses with one id share an array.</param>
/// <param name="options">The design, with the statistics and ids of all the hypotheses.</param>
/// <param name="strata">Each hypothesis's stratum.</param>
internal sealed class MatrixByStratum(float[]?[] values, DataOptions options, Covariate strata) : INoiseSource
{
    private readonly Lazy<SharedMatrix?> shared = new(() =>
    {
        if (!options.IsForBorrowing && options.Splits.Count == 0)
            return null;
        var matrix = new SharedMatrix(values, options, strata);
        return options.IsForBorrowing || matrix.IsSplit ? matrix : null;
    });

    /// <summary>That of the first row's stratum.</summary>
    public TestedModel? Model => field ??= Among(StratumOf(Array.FindIndex(values, row => row is not null))).Model;

    public INoiseSource Among(int[] rows) =>
        shared.Value?.Among(rows)
        ?? MatrixReading.Read([.. rows.Select(row => values[row]?.ToArray())], options.Among(rows));

    public NoiseModel Fit(TestStatistics statistics) => Among(Indices.UpTo(values.Length)).Fit(statistics);

    private int[] StratumOf(int row) =>
        Indices.Where(values.Length, i => values[i] is not null && strata.Codes![i] == strata.Codes[row]);
}
