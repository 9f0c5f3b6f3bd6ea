namespace Dart2;

/// <summary>For each fold, a model fitted on the other folds, and the unscaled weights u that follow from it.</summary>
internal sealed class CrossFit(Folds folds, OddsModel[] models, double[] floors)
{
    private const double Power = 1.5;
    private const double Floor = 0.1;
    private const double Ceiling = 10;

    public IReadOnlyList<OddsModel> Models => models;

    public bool IsFlat => models.All(model => model.Terms.Length == 0);

    public static CrossFit Of(IReadOnlyList<Feature> features, int mainEffects, byte[] bins, Cuts cuts, Folds folds)
    {
        OddsModel[] models = Parallelism.MapRanges(
            folds.Count,
            (fold, _) =>
                OddsFit.Run(
                    features,
                    mainEffects,
                    Sample.Of(bins, cuts, i => folds.Of[i] != fold) with
                    {
                        Worth = 1 / folds.Clumping,
                    }
                ),
            1
        );
        double[] sums = new double[folds.Count];
        for (int i = 0; i < bins.Length; i++)
            sums[folds.Of[i]] += Held(models[folds.Of[i]].Excess(features, i));
        return new CrossFit(folds, models, [.. sums.Select((sum, fold) => Floor * sum / folds.Sizes[fold])]);
    }

    /// <summary>u rises with the excess odds, and has a floor so that no test is written off.</summary>
    public double[] U(IReadOnlyList<Feature> features) =>
        Arrays.Of(folds.Of.Length, i =>
            Math.Pow(Held(models[folds.Of[i]].Excess(features, i)) + floors[folds.Of[i]], Power)
        );

    /// <summary>Once signal is all but certain, more weight would only waste the budget.</summary>
    private static double Held(double excess) => 1 / (1 / Math.Max(excess, 1e-9) + 1 / Ceiling);
}
