namespace Dart2;

/// <summary>How much of a direction among the samples belongs to each term of a model.</summary>
internal sealed class TermShares(Model model, int samples)
{
    private readonly Lazy<SampleSpace> whole = new(() => SampleSpace.Of(samples, model.Columns, model.Blocks));

    private readonly Lazy<SampleSpace>[] withoutTerm = Array.ConvertAll(model.Terms, term => new Lazy<SampleSpace>(() =>
        SampleSpace.Of(
            samples,
            model.Terms.Where(other => other != term && other != model.Absorbed).SelectMany(model.ColumnsOf),
            model.Blocks
        )
    ));

    /// <summary>The squared length of a unit vector in what the other terms leave of one term.</summary>
    public double In(int[] term, double[] direction) =>
        Math.Pow(withoutTerm[Array.IndexOf(model.Terms, term)].Value.Remove([.. direction]), 2)
        - Math.Pow(whole.Value.Remove([.. direction]), 2);
}
