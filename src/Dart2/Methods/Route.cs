namespace Dart2;

/// <summary>The construction that a method ran. docs/routes.md has a row for each.</summary>
public enum Route
{
    /// <summary>Benjamini-Hochberg, because it was asked for or because nothing more could be done.</summary>
    Bh,

    /// <summary>BY, AdaPT or FDR_L, as published.</summary>
    Published,

    /// <summary>Benjamini-Hochberg with an estimated share of nulls, and no side information.</summary>
    AdaptiveBh,

    /// <summary>Weights from a tree, for independent tests.</summary>
    Tree,

    /// <summary>
    /// Weights from covariates or related results, and from a tree if there is one, for independent tests.
    /// </summary>
    Covariates,

    /// <summary>Weights on a genome, with the default allowance for linkage.</summary>
    Genome,

    /// <summary>Weights from covariates, related results or an ordering, for correlated tests.</summary>
    CorrelatedCovariates,

    /// <summary>Weights from covariates, and from the tests beyond a reach that the user gave.</summary>
    Reach,

    /// <summary>
    /// Weights from covariates, and from each test's neighbours, tested again with it as a covariate.
    /// </summary>
    PartialTests,

    /// <summary>DART2 or DART, for independent tests.</summary>
    Screening,

    /// <summary>DART2 or DART, with the correlation estimated from the scores.</summary>
    EstimatedScreening,

    /// <summary>DART2 or DART, with the tests within a reach taken as one.</summary>
    ReachScreening,

    /// <summary>DART2 or DART, calibrated on null draws.</summary>
    CalibratedScreening,
}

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

    /// <summary>The side information carries the tests' own noise.</summary>
    OwnNoise,
}
