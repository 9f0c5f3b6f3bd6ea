namespace Dart2;

/// <summary>What ran on one set of tests. Every account of a run reads this, and works nothing out again.</summary>
public sealed record RunRecord
{
    internal RunRecord(MethodRun run, Study study, Baselines baselines, bool isGuaranteed)
    {
        (Route, Dependence given, Shortfall) = run.Choice;
        Usage usage = run.Usage;
        EvidenceUse UseOf(Checked<Covariate> covariate, int k) =>
            !covariate.IsSound || usage.Effects.Length == 0 ? EvidenceUse.Dropped
            : usage.Effects[k].Mattered ? EvidenceUse.Mattered
            : EvidenceUse.NoEffect;

        Stratum = study.Stratum;
        Dependence = given.Summarised();

        // A matrix that was not used may not fit the statistics, so it cannot show their contrast.
        Model =
            given.Draws is not null && study.Noise is MatrixFit fit
                ? study.Model! with
                {
                    Contrast = fit.Contrast(study.Effect),
                }
                : study.Model;
        Side = study.GivenSide is null ? null : usage.Side;
        Covariates = [.. study.GivenCovariates.Select(UseOf)];
        Related = usage.Related ?? [.. study.Related.Columns.Select(one => one.Use with { Use = EvidenceUse.Dropped })];
        UsedSideInformation = usage.Mattered;
        Folds = usage.Folds;
        NullShare = baselines.NullShare;
        AdaptiveBhRejected = baselines.Adaptive;
        EqualWeightsRejected = baselines.WithEqualWeights(Route);
        IsGuaranteed = isGuaranteed;
        HasDoubtfulEvidence =
            study.GivenCovariates.Any(one => one is { IsSound: true, Warning: not null })
            || study.GivenSide is { IsSound: true, Warning: not null };
    }

    /// <summary>The value of <see cref="Problem.By"/> that it is for. Null if all the tests ran together.</summary>
    public string? Stratum { get; }

    /// <summary>The construction.</summary>
    public Route Route { get; }

    /// <summary>Why the route is not the one that the options call for, if it is not.</summary>
    public Shortfall Shortfall { get; }

    /// <summary>What the route took the correlation to be. Its kind is draws only if they were used.</summary>
    public Dependence Dependence { get; }

    /// <summary>The model that the matrix was read with, if one was given.</summary>
    public TestedModel? Model { get; }

    /// <summary>The model, if the route used the matrix.</summary>
    public TestedModel? UsedModel => Dependence.Kind == DependenceKind.Draws ? Model : null;

    /// <summary>What became of <see cref="Problem.Side"/>. Null if there was none.</summary>
    public EvidenceUse? Side { get; }

    /// <summary>What became of each of <see cref="Problem.Covariates"/>.</summary>
    public IReadOnlyList<EvidenceUse> Covariates { get; }

    /// <summary>What became of each result that was borrowed from, in the order of their names.</summary>
    public IReadOnlyList<RelatedUse> Related { get; }

    /// <summary>Whether the side information changed any test's weight or threshold.</summary>
    public bool UsedSideInformation { get; }

    /// <summary>
    /// The number of parts that the tests were split into, each with weights from the others. 0 if none.
    /// </summary>
    public int Folds { get; }

    /// <summary>The estimated share of the tests that are null.</summary>
    public double NullShare { get; }

    /// <summary>The number of discoveries of Benjamini-Hochberg at alpha over <see cref="NullShare"/>.</summary>
    public int AdaptiveBhRejected { get; }

    /// <summary>
    /// The number of discoveries with equal weights and the route's own estimate of the share of nulls, which for
    /// independent tests is less guarded than <see cref="NullShare"/>. Side information added only what is beyond this.
    /// </summary>
    public int EqualWeightsRejected { get; }

    /// <summary>False if a diagnostic has voided the guarantee for these tests.</summary>
    public bool IsGuaranteed { get; }

    /// <summary>Whether it used side information that looks as if it may hold the tests' own noise.</summary>
    internal bool HasDoubtfulEvidence { get; }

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
}
