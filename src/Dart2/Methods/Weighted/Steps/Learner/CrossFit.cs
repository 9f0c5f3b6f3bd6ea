namespace Dart2;

/// <summary>For each fold, a model fitted on the other folds, and the unscaled weights u that follow from it.</summary>
internal sealed record CrossFit(Folds Folds, FeatureSet Features, FeatureSet[] OfFold, FoldModel[] Models)
{
    public bool IsFlat => Models.All(model => model.Odds.Terms.Length == 0);

    /// <summary>No model has seen how small a p-value at or below this is, so only those may be rejected.</summary>
    public double Tau => Models.Min(model => model.Tau);

    /// <summary>With a tau that is given, and the usual lambda.</summary>
    public static CrossFit At(double tau, FeatureSet features, double[] p, Folds folds) =>
        Of(features, folds, (_, own, training) => FoldModel.Fit(own, p, training, tau));

    /// <summary>Each fold chooses its own cuts, with a lambda of at least <paramref name="leastLambda"/>.</summary>
    public static CrossFit Tuned(FeatureSet features, double[] p, Folds folds, double leastLambda) =>
        Of(features, folds, (fold, own, training) =>
        {
            FoldModel model = CutChoice.Descend(own, p, training);
            return model with { Lambda = CutChoice.Lambda(model, own, p, training, folds.Sizes[fold], leastLambda) };
        });

    public CrossFit WithFloor(double least) =>
        this with
        {
            Models = [.. Models.Select(model => model with { Floor = Math.Max(model.Floor, least) })],
        };

    public double[] U()
    {
        Func<int, double>[] uOf = ByFold();
        return Arrays.Of(Folds.Of.Length, i => uOf[Folds.Of[i]](i));
    }

    /// <summary>
    /// What the budget counts for each test: its u, or the larger of its two signs' if those are doubtful.
    /// </summary>
    public double[] Costs(double[] u) =>
        Features.Borrowed is { HasDoubtfulSigns: true }
            ? (this with { OfFold = Parallelism.Map(Folds.Count, fold => Features.For(fold, atBest: true)) }).U()
            : u;

    /// <summary>
    /// Each model's u over its mean on all the tests. A fold that holds much of the signal has a model that saw little,
    /// and would otherwise lose weight to the other folds.
    /// </summary>
    /// <param name="replicates">The test that each null replicate stands for. Their features follow the tests'.</param>
    public double[] RelativeU(int[] replicates)
    {
        int[] all = Indices.UpTo(Folds.Of.Length);
        int[] foldOf = [.. Folds.Of, .. Indices.Gather(Folds.Of, replicates)];
        Func<int, double>[] uOf = ByFold();
        double[] means = Array.ConvertAll(uOf, FoldModel.Thinned(all).Average);
        return Arrays.Of(foldOf.Length, i => uOf[foldOf[i]](i) / means[foldOf[i]]);
    }

    /// <summary>Each test's <see cref="PriorBand"/>, from the members' u. Null if the models are flat.</summary>
    public byte[]? PriorsOf(TestStatistics statistics, int[] members, double[] u) =>
        IsFlat ? null : WeightedResult.PriorsOf(statistics, members, k => PriorBand.Of(u[k]));

    /// <summary>Whether the budget counts a test's u. It must, if the test's fold has a lambda of 0.</summary>
    public bool IsCounted(int test, double p) =>
        Models[Folds.Of[test]].Lambda is var lambda && (p > lambda || lambda == 0);

    private Func<int, double>[] ByFold() => [.. Models.Zip(OfFold, (model, features) => model.U(features))];

    private static CrossFit Of(FeatureSet features, Folds folds, Func<int, FeatureSet, int[], FoldModel> fit)
    {
        FeatureSet[] ofFold = Parallelism.MapRanges(folds.Count, (fold, _) => features.For(fold), 1);
        FoldModel Fit(int fold, int _) =>
            fit(fold, ofFold[fold], Indices.Where(folds.Of.Length, i => folds.Of[i] != fold));
        return new(folds, features, ofFold, Parallelism.MapRanges(folds.Count, Fit, 1));
    }
}
