namespace Dart2;

/// <summary>For each fold, a model fitted on the other folds, and the unscaled weights u that follow from it.</summary>
internal sealed class CrossFit(Folds folds, Cuts cuts, OddsModel[] models, double[] floors)
{
    private static readonly double Power = Knob.Of("POWER", 1.5);
    private static readonly double Floor = Knob.Of("FLOOR", 0.1);
    private static readonly double Ceiling = Knob.Of("CEIL", 10);

    public IReadOnlyList<OddsModel> Models => models;

    public bool IsFlat => models.All(model => model.Terms.Length == 0);

    public static CrossFit Of(IReadOnlyList<Feature> features, int mainEffects, byte[] bins, Cuts cuts, Folds folds)
    {
        OddsModel[] models = Parallelism.MapRanges(
            folds.Count,
            (fold, _) => OddsFit.Run(features, mainEffects, Sample.Of(bins, cuts, i => folds.Of[i] != fold)),
            1
        );
        double[] sums = new double[folds.Count];
        for (int i = 0; i < bins.Length; i++)
            sums[folds.Of[i]] += Held(models[folds.Of[i]].Excess(features, i));
        return new CrossFit(folds, cuts, models, [.. sums.Select((sum, fold) => Floor * sum / folds.Sizes[fold])]);
    }

    /// <summary>u rises with the excess odds, and has a floor so that no test is written off.</summary>
    public double[] U(IReadOnlyList<Feature> features) =>
        Arrays.Of(folds.Of.Length, i =>
            Math.Pow(Held(models[folds.Of[i]].Excess(features, i)) + floors[folds.Of[i]], Power)
        );

    /// <summary>The log-likelihood of the bins, less that of the best constant odds.</summary>
    public double Lead(IReadOnlyList<Feature> features, byte[] bins)
    {
        Sample sample = Sample.Of(bins, cuts, _ => true);
        double flat = sample.OverallOdds * cuts.NullOdds;
        double lead = 0;
        foreach (int i in sample.Tests)
        {
            OddsModel model = models[folds.Of[i]];
            double odds = cuts.NullOdds * (model.Base + Math.Min(model.Excess(features, i), 100));
            lead += Math.Log((bins[i] == Bin.Small ? odds / flat : 1) * (1 + flat) / (1 + odds));
        }
        return lead;
    }

    /// <summary>Once signal is all but certain, more weight would only waste the budget.</summary>
    private static double Held(double excess) => 1 / (1 / Math.Max(excess, 1e-9) + 1 / Ceiling);
}
