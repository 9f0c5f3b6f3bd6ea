namespace Dart2;

/// <summary>What a method made of the sound evidence. Whatever it does not mention, it could not use.</summary>
internal sealed record Usage
{
    public static Usage None { get; } = new();

    public EvidenceUse Side { get; init; } = EvidenceUse.Dropped;

    /// <summary>One for each covariate that was given, if a learner ran.</summary>
    public CovariateEffect[] Effects { get; init; } = [];

    public RelatedUse[]? Related { get; init; }

    /// <summary>Whether it changed any test's weight or threshold.</summary>
    public bool Mattered { get; init; }

    public int Folds { get; init; }

    /// <summary>What a learner made of its features: first the covariates, and then those of the side.</summary>
    public static Usage Of(CrossFit fit, Study study)
    {
        bool InMostFolds(Func<int, bool> isFeature) =>
            2 * fit.Models.Count(model => model.Odds.Terms.Any(term => isFeature(term.Key.Second ?? term.Key.First)))
            > fit.Folds.Count;
        (int covariates, int shared) = (study.Covariates.Length, fit.Features.Mains.Count);
        return new()
        {
            Side =
                shared == covariates ? EvidenceUse.Dropped
                : InMostFolds(k => k >= covariates && k < shared) ? EvidenceUse.Mattered
                : EvidenceUse.NoEffect,
            Effects = CovariateEffect.Of(fit, study),
            Related = fit.Features.Borrowed?.Uses(part => InMostFolds(k => k == shared + part)),
            Mattered = !fit.IsFlat,
            Folds = fit.Folds.Count,
        };
    }

    public Usage WithSide(bool mattered) =>
        this with
        {
            Side = mattered ? EvidenceUse.Mattered : EvidenceUse.NoEffect,
            Mattered = Mattered || mattered,
        };
}
