namespace Dart2;

/// <summary>For each fold, a model fitted on the other folds, and the unscaled weights u that follow from it.</summary>
internal sealed record CrossFit(Folds Folds, FoldModel[] Models)
{
    public bool IsFlat => Models.All(model => model.Odds.Terms.Length == 0);

    /// <summary>No model has seen how small a p-value at or below this is, so only those may be rejected.</summary>
    public double Tau => Models.Min(model => model.Tau);

    /// <summary>With a tau that is given, and the usual lambda.</summary>
    public static CrossFit At(double tau, FeatureSet features, double[] p, Folds folds) =>
        Of(folds, (_, training) => FoldModel.Fit(features, p, training, tau));

    /// <summary>Each fold chooses its own cuts, with a lambda of at least <paramref name="leastLambda"/>.</summary>
    public static CrossFit Tuned(FeatureSet features, double[] p, Folds folds, double leastLambda) =>
        Of(folds, (fold, training) =>
        {
            FoldModel model = CutChoice.Descend(features, p, training);
            return model with
            {
                Lambda = CutChoice.Lambda(model, features, p, training, folds.Sizes[fold], leastLambda),
            };
        });

    public CrossFit WithFloor(double least) =>
        this with
        {
            Models = [.. Models.Select(model => model with { Floor = Math.Max(model.Floor, least) })],
        };

    public double[] U(FeatureSet features) => Arrays.Of(Folds.Of.Length, i => Models[Folds.Of[i]].U(features, i));

    /// <summary>
    /// Each model's u over its mean on all the tests. A fold that holds much of the signal has a model that saw little,
    /// and would otherwise lose weight to the other folds.
    /// </summary>
    /// <param name="features">Those of the tests, and then those of the null replicates.</param>
    /// <param name="replicates">The test that each null replicate stands for.</param>
    public double[] RelativeU(FeatureSet features, int[] replicates)
    {
        int[] all = Indices.UpTo(Folds.Of.Length);
        int[] foldOf = [.. Folds.Of, .. Indices.Gather(Folds.Of, replicates)];
        double[] means = [.. Models.Select(model => FoldModel.Thinned(all).Average(test => model.U(features, test)))];
        return Arrays.Of(foldOf.Length, i => Models[foldOf[i]].U(features, i) / means[foldOf[i]]);
    }

    /// <summary>Whether the budget counts a test's u. It must, if the test's fold has a lambda of 0.</summary>
    public bool IsCounted(int test, double p) =>
        Models[Folds.Of[test]].Lambda is var lambda && (p > lambda || lambda == 0);

    private static CrossFit Of(Folds folds, Func<int, int[], FoldModel> fit) =>
        new(
            folds,
            Parallelism.MapRanges(
                folds.Count,
                (fold, _) => fit(fold, Indices.Where(folds.Of.Length, i => folds.Of[i] != fold)),
                1
            )
        );
}
