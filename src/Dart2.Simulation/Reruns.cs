namespace Dart2.Simulation;

/// <summary>
/// A method's count of discoveries, beside its counts on shuffles of the side information or on null draws.
/// </summary>
public sealed record ShuffleRow(string Name, int Real, int[] Shuffled)
{
    public double Median => MathNet.Numerics.Statistics.Statistics.Median(Shuffled.Select(count => (double)count));
}

/// <summary>The further runs that a report shows.</summary>
/// <param name="Shuffled">
/// The analysis whose side information was shuffled: the whole, or a sample of a huge one.
/// </param>
/// <param name="Shuffles">A row for each method. Empty where there is no tree, or null draws say more.</param>
/// <param name="Robust">DART2 with the paper's rule, where the stricter one was used.</param>
/// <param name="BhQValues">
/// BH's q-values, as far as <see cref="HighestTarget"/>. Empty unless the method has its own.
/// </param>
public sealed record Reruns(AnalysisResult Shuffled, ShuffleRow[] Shuffles, ShuffleRow? Robust, double[] BhQValues)
{
    public static double HighestTarget(double alpha) => Math.Min(1, Math.Max(0.2, 2 * alpha));

    public static Reruns Of(AnalysisResult whole)
    {
        double[] bh =
            whole.Main.Result is QValueResult && whole.Main.Method != Procedures.Bh ? SmallQValues(whole) : [];
        if (whole is not { Tree.LeafCount: > 1, Dependence.Draws: null })
            return new(whole, [], null, bh);

        AnalysisResult analysis = whole.ForShuffling();
        string NameOf(Procedure method) =>
            method == Procedures.Dart2
                ? $"DART2, {(analysis.Options.Refine ?? RefineRule.Auto).Spell()} rule"
                : method.Title;
        ShuffleRow Row(string name, Procedure method, RefineRule? refine = null)
        {
            (int real, int[] shuffled) = analysis.Shuffle(method, refine);
            return new ShuffleRow(name, real, shuffled);
        }

        var methods = analysis.Findings.Select(finding => finding.Method).Where(method => method.UsesSideInformation);
        ShuffleRow[] shuffles = [.. methods.Select(method => Row(NameOf(method), method))];
        ShuffleRow? robust = analysis.Main.Result is Dart2Result { Refine: RefineRule.Strict }
            ? Row("DART2, robust rule (not used)", Procedures.Dart2, RefineRule.Robust)
            : null;
        return new(analysis, shuffles, robust, bh);
    }

    /// <summary>No other p-value passes BH at any of the targets, so only these need to be sorted.</summary>
    private static double[] SmallQValues(AnalysisResult analysis)
    {
        TestStatistics statistics = analysis.Problem.Statistics;
        double most = HighestTarget(analysis.Options.Alpha);
        double total = analysis.Problem.TotalTests ?? statistics.Tested;
        double bound = most * Indices.Count(statistics.Count, i => statistics.PValue(i) <= most) / total;
        int[] small = Indices.Where(statistics.Count, i => statistics.PValue(i) <= bound);
        var amongSmall = BenjaminiHochberg.Run(TestStatistics.FromPValues(Array.ConvertAll(small, statistics.PValue)));
        return [.. amongSmall.QValues.Select(q => q * total / small.Length)];
    }
}
