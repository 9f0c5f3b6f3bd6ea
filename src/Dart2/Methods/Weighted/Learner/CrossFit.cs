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

    public double[] U(FeatureSet features) => Arrays.Of(Folds.Of.Length, i => Models[Folds.Of[i]].U(features, i));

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
