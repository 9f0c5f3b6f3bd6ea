namespace Dart2;

/// <summary>Why a method did less than it was asked to.</summary>
public enum Shortfall
{
    /// <summary>It did not.</summary>
    None,

    /// <summary>Fewer than two tests have side information.</summary>
    NoNeighbours,

    /// <summary>Neighbours are correlated, and nothing shows how much.</summary>
    UnknownCorrelation,

    /// <summary>The statistics do not follow from the matrix.</summary>
    WrongMatrix,

    /// <summary>The matrix has too few samples, or the draws are too few.</summary>
    FewSamples,

    /// <summary>The matrix cannot stand for the test's error, so neighbours were not used.</summary>
    OtherError,
}

/// <summary>What became of a piece of side information.</summary>
public enum EvidenceUse
{
    /// <summary>The route could not use it.</summary>
    Dropped,

    /// <summary>It was offered to the method, and had no clear effect.</summary>
    NoEffect,

    /// <summary>It shaped the result.</summary>
    Mattered,
}

/// <summary>What ran on one set of tests. Every account of a run reads this, and works nothing out again.</summary>
public sealed record RunRecord
{
    internal RunRecord(Route route, Dependence dependence)
    {
        Route = route;
        Dependence = dependence;
    }

    /// <summary>The value of <see cref="Problem.By"/> that it is for. Null if all the tests ran together.</summary>
    public string? Stratum { get; internal init; }

    /// <summary>The construction.</summary>
    public Route Route { get; }

    /// <summary>Why the route is not the one that the options call for, if it is not.</summary>
    public Shortfall Shortfall { get; internal init; }

    /// <summary>What the route took the correlation to be. Its kind is draws only if they were used.</summary>
    public Dependence Dependence { get; internal init; }

    /// <summary>The model that the matrix was read with, if one was given.</summary>
    public TestedModel? Model { get; internal init; }

    /// <summary>The model, if the route used the matrix.</summary>
    public TestedModel? UsedModel => Dependence.Kind == DependenceKind.Draws ? Model : null;

    /// <summary>What became of <see cref="Problem.Side"/>. Null if there was none.</summary>
    public EvidenceUse? Side { get; internal init; }

    /// <summary>What became of each of <see cref="Problem.Covariates"/>.</summary>
    public IReadOnlyList<EvidenceUse> Covariates { get; internal init; } = [];

    /// <summary>What became of each result that was borrowed from, in the order of their names.</summary>
    public IReadOnlyList<RelatedUse> Related { get; internal init; } = [];

    /// <summary>Whether the side information changed any test's weight or threshold.</summary>
    public bool UsedSideInformation { get; internal init; }

    /// <summary>
    /// The number of parts that the tests were split into, each with weights from the others. 0 if none.
    /// </summary>
    public int Folds { get; internal init; }

    /// <summary>The estimated share of the tests that are null.</summary>
    public double NullShare { get; internal init; } = 1;

    /// <summary>The number of discoveries of Benjamini-Hochberg at alpha over <see cref="NullShare"/>.</summary>
    public int AdaptiveBhRejected { get; internal init; }

    /// <summary>
    /// The number of discoveries with equal weights and the route's own estimate of the share of nulls, which for
    /// independent tests is less guarded than <see cref="NullShare"/>. Side information added only what is beyond this.
    /// </summary>
    public int EqualWeightsRejected { get; internal init; }

    /// <summary>False if a diagnostic has voided the guarantee for these tests.</summary>
    public bool IsGuaranteed { get; internal init; } = true;

    internal Safeguard Safeguard =>
        Route switch
        {
            Route.Bh => Shortfall == Shortfall.None ? Safeguard.None : Safeguard.PlainBh,
            Route.Published or Route.AdaptiveBh or Route.Tree or Route.Covariates or Route.Screening => Safeguard.None,
            Route.Genome or Route.Reach or Route.ReachScreening => Safeguard.Reach,
            Route.CorrelatedCovariates => Safeguard.Budget,
            Route.PartialTests => Safeguard.PartialTests,
            Route.EstimatedScreening => Safeguard.EstimatedSpread,
            Route.CalibratedScreening => Safeguard.Calibration,
        };

    /// <summary>With what a learner made of its features, of which the covariates come first.</summary>
    internal RunRecord Learnt(CrossFit fit, IReadOnlyList<CovariateEffect> effects, RunContext context)
    {
        bool InMostFolds(Func<int, bool> isFeature) =>
            2 * fit.Models.Count(model => model.Odds.Terms.Any(term => isFeature(term.Key.Second ?? term.Key.First)))
            > fit.Folds.Count;
        int shared = fit.Features.Mains.Count;
        return this with
        {
            Covariates =
            [
                .. effects.Select(
                    (effect, k) =>
                        context.Dropped.Contains(k) ? EvidenceUse.Dropped
                        : effect.Mattered ? EvidenceUse.Mattered
                        : EvidenceUse.NoEffect
                ),
            ],
            Side =
                !context.Plan.HasSide ? null
                : InMostFolds(k => k >= effects.Count && k < shared) ? EvidenceUse.Mattered
                : EvidenceUse.NoEffect,
            Related = fit.Features.Borrowed?.Uses(part => InMostFolds(k => k == shared + part)) ?? Related,
            UsedSideInformation = !fit.IsFlat,
            Folds = fit.Folds.Count,
        };
    }

    internal RunRecord WithSide(bool mattered) =>
        this with
        {
            Side = mattered ? EvidenceUse.Mattered : EvidenceUse.NoEffect,
            UsedSideInformation = UsedSideInformation || mattered,
        };
}
