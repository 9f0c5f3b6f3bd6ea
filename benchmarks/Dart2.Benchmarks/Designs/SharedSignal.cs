namespace Dart2.Benchmarks;

/// <summary>How effects are shared among contrasts. 15% of the genes respond, with a mean score from 2 to 4.</summary>
/// <param name="Name">For the table.</param>
/// <param name="InTested">The chance that such a gene responds in the first contrast.</param>
/// <param name="InOthers">The same in each of the others.</param>
internal sealed record SharedSignal(string Name, double InTested, double InOthers = 0.7)
{
    private const double Responding = 0.15;

    public static SharedSignal Nothing { get; } = new("none anywhere", 0, 0);
    public static SharedSignal None { get; } = new("unaffected", 0);
    public static SharedSignal Half { get; } = new("half", 0.5);
    public static SharedSignal Opposite { get; } = new("opposite", 0.5) { OthersSign = -1 };
    public static SharedSignal AlongFactor { get; } = new("along a factor", 0.5) { FollowsFactor = true };
    public static SharedSignal Useless { get; } = new("unrelated", 0.7) { AreUnrelated = true };

    public int Repetitions => InTested == 0 ? 400 : 100;

    private int OthersSign { get; init; } = 1;

    /// <summary>
    /// The genes that respond are mostly those that load on the noise's first factor, and they go its way.
    /// </summary>
    private bool FollowsFactor { get; init; }

    private bool AreUnrelated { get; init; }

    /// <summary>Each gene's mean score in each contrast.</summary>
    public double[][] Means(int contrasts, int genes, double[] loadings, RandomStream random)
    {
        double[] Effects()
        {
            double[] urges = Array.ConvertAll(loadings, loading =>
                FollowsFactor ? Math.Abs(loading) * Math.Exp(random.Normal() / 2) : random.Uniform()
            );
            double least = urges.OrderDescending().ElementAt((int)(Responding * genes));
            return
            [
                .. urges.Select(
                    (urge, gene) =>
                        urge > least
                            ? Math.CopySign(2 + 2 * random.Uniform(), FollowsFactor ? loadings[gene] : random.Normal())
                            : 0
                ),
            ];
        }

        double[] shared = Effects();
        double[] In(int contrast) =>
            Array.ConvertAll(AreUnrelated ? Effects() : shared, effect =>
                random.Uniform() < (contrast == 0 ? InTested : InOthers) ? effect * (contrast == 0 ? 1 : OthersSign) : 0
            );
        return [.. Enumerable.Range(0, contrasts).Select(In)];
    }
}
