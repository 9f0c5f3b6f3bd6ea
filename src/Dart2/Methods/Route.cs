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

/// <summary>Chooses the route, row for row as the table in docs/routes.md does. Nothing else may.</summary>
internal static class RouteChoice
{
    public static RunRecord Of(Procedure method, RunContext context)
    {
        Dependence given = context.Dependence;
        if (!method.UsesSideInformation)
            return new(method == Procedures.Bh ? Route.Bh : Route.Published, given.WithoutDraws(Dependence.Unknown));
        if (method.Allows.Count == 0)
            return new(Route.Published, given);

        // A matrix that cannot be used shows only that the tests may be correlated.
        bool isWrong = given.Draws?.Fits(context.Statistics) == false;
        RunRecord record =
            method == Procedures.Weighted
                ? OfWeighted(context, isWrong ? given.WithoutDraws(Dependence.Estimated) : given)
                : OfScreening(context, given, isWrong);
        return isWrong ? record with { Shortfall = Shortfall.WrongMatrix } : record;
    }

    private static RunRecord OfWeighted(RunContext context, Dependence dependence)
    {
        bool hasTree = context.HasTree;
        bool borrows = context.Related.IsUsable;
        bool hasCovariates = (context.Covariates.Count > 0 || borrows) && context.Statistics.Tested >= 2;
        bool isOnlyCorrelated = dependence.Kind == DependenceKind.Estimated;
        bool isReachGiven = dependence is { Reach: not null, IsDefault: false };
        bool hasNothingElse = (!context.Plan.HasSide || context.IsOrderDropped) && context.Covariates.Count == 0;
        if (hasNothingElse && !(borrows && hasCovariates))
            return new(Route.AdaptiveBh, dependence);
        if (hasNothingElse && dependence.Kind == DependenceKind.Unknown)
            return new(Route.CorrelatedCovariates, Dependence.Estimated.AsDefault());
        if (!hasTree && !hasCovariates)
            return Bh(dependence, Shortfall.NoNeighbours);
        if (isOnlyCorrelated && (!hasCovariates || (dependence.IsDefault && !borrows)))
            return Bh(dependence, Shortfall.UnknownCorrelation);
        if (dependence is { Reach: not null, IsDefault: true } && hasTree)
            return new(Route.Genome, dependence);
        if (dependence.Draws is { } draws)
            return WithDraws(context, dependence, draws);
        if (isReachGiven)
            return new(Route.Reach, dependence);
        if (isOnlyCorrelated)
            return new(Route.CorrelatedCovariates, dependence);
        return new(hasCovariates ? Route.Covariates : Route.Tree, dependence);
    }

    private static RunRecord WithDraws(RunContext context, Dependence dependence, NullDraws draws)
    {
        bool hasNeighbours = context.HasTree || context.Covariates.Any(covariate => covariate.Codes is not null);
        if (hasNeighbours && draws.CanTestAgain(context.Statistics))
            return draws.ErrorOf(context.Statistics) == TestError.Residuals
                ? new(Route.PartialTests, dependence)
                : new(dependence.Reach is null ? Route.CorrelatedCovariates : Route.Reach, dependence)
                {
                    Shortfall = Shortfall.OtherError,
                };
        return new(
            dependence.Reach is null ? Route.CorrelatedCovariates : Route.Reach,
            draws.CanDraw ? dependence : dependence.WithoutDraws(Dependence.Estimated)
        )
        {
            Shortfall = hasNeighbours || !draws.CanDraw ? Shortfall.FewSamples : Shortfall.None,
        };
    }

    private static RunRecord OfScreening(RunContext context, Dependence dependence, bool isMatrixWrong) =>
        dependence.Kind switch
        {
            DependenceKind.Draws when context.Plan.Tree.LeafCount == 0 => Bh(dependence, Shortfall.NoNeighbours),
            DependenceKind.Draws when isMatrixWrong => Bh(dependence, Shortfall.WrongMatrix),
            DependenceKind.Draws when dependence.Draws!.DegreesOfFreedom < CalibratedScreening.LeastDf => Bh(
                dependence,
                Shortfall.FewSamples
            ),
            DependenceKind.Draws when dependence.Draws!.ErrorOf(context.Statistics) == TestError.Other => Bh(
                dependence,
                Shortfall.OtherError
            ),
            DependenceKind.Draws => new(Route.CalibratedScreening, dependence),
            DependenceKind.Reach => new(Route.ReachScreening, dependence),
            DependenceKind.Estimated => new(Route.EstimatedScreening, dependence),
            DependenceKind.Unknown or DependenceKind.Independent => new(Route.Screening, dependence),
        };

    private static RunRecord Bh(Dependence dependence, Shortfall cause) =>
        new(Route.Bh, dependence.WithoutDraws(Dependence.Estimated)) { Shortfall = cause };
}
