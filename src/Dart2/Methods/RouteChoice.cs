namespace Dart2;

/// <summary>The route that a method takes on a study.</summary>
/// <param name="Route">The construction.</param>
/// <param name="Dependence">What it takes the correlation to be. The kind is draws only if it uses them.</param>
/// <param name="Shortfall">Why it is not the route that the options call for, if it is not.</param>
internal sealed record RouteChoice(Route Route, Dependence Dependence, Shortfall Shortfall = Shortfall.None)
{
    /// <summary>Chooses row for row as the table in docs/routes.md does. Nothing else may.</summary>
    public static RouteChoice Of(Procedure method, Study study)
    {
        Dependence given = study.Dependence;
        if (!method.UsesSideInformation)
            return new(method == Procedures.Bh ? Route.Bh : Route.Published, given.WithoutDraws(Dependence.Unknown));
        if (method.Allows.Count == 0)
            return new(Route.Published, given);
        if (method != Procedures.Weighted)
            return OfScreening(study);

        // A matrix that cannot be used shows only that the tests may be correlated.
        return study.Noise is { Fits: false }
            ? OfWeighted(study, given.WithoutDraws(Dependence.Estimated)) with
            {
                Shortfall = Shortfall.WrongMatrix,
            }
            : OfWeighted(study, given);
    }

    /// <summary>The study as this route sees it.</summary>
    public Study ViewOf(Study study) =>
        study with
        {
            Dependence = Dependence,
            Noise = Dependence.Kind == DependenceKind.Draws ? study.Noise : null,
        };

    private static RouteChoice OfWeighted(Study study, Dependence dependence)
    {
        bool borrows = study.Related.IsUsable && study.Statistics.Tested >= 2;
        bool hasCovariates = borrows || (study.GivenCovariates.Count > 0 && study.Statistics.Tested >= 2);
        if (study is { Side: null, GivenCovariates.Count: 0 } && !borrows)
            return new(Route.AdaptiveBh, dependence);
        if (study.Tree is null && !hasCovariates)
            return Bh(dependence, Shortfall.NoNeighbours);
        return dependence.Kind switch
        {
            DependenceKind.Draws => WithDraws(study, study.Noise!),
            DependenceKind.Reach when !dependence.IsDefault => new(Route.Reach, dependence),
            DependenceKind.Reach when study.Tree is not null => new(Route.Genome, dependence),
            DependenceKind.Estimated when hasCovariates => new(Route.CorrelatedCovariates, dependence),
            DependenceKind.Estimated => Bh(dependence, Shortfall.UnknownCorrelation),
            DependenceKind.Unknown when borrows => new(Route.CorrelatedCovariates, Dependence.Estimated.AsDefault()),
            _ => new(hasCovariates ? Route.Covariates : Route.Tree, dependence),
        };
    }

    private static RouteChoice WithDraws(Study study, NoiseModel noise)
    {
        Dependence dependence = study.Dependence;
        Route withoutNeighbours = dependence.Reach is null ? Route.CorrelatedCovariates : Route.Reach;
        bool hasNeighbours = study.Tree is not null || study.Covariates.Any(covariate => covariate.Codes is not null);
        if (!noise.CanDraw)
            return new(withoutNeighbours, dependence.WithoutDraws(Dependence.Estimated), Shortfall.FewSamples);
        if (!hasNeighbours)
            return new(withoutNeighbours, dependence);
        if (!noise.CanTestAgain)
            return new(withoutNeighbours, dependence, Shortfall.FewSamples);
        return noise.Error == TestError.Residuals
            ? new(Route.PartialTests, dependence)
            : new(withoutNeighbours, dependence, Shortfall.OtherError);
    }

    private static RouteChoice OfScreening(Study study)
    {
        Dependence dependence = study.Dependence;
        if (study.Noise is not { } noise)
            return dependence.Kind switch
            {
                DependenceKind.Reach => new(Route.ReachScreening, dependence),
                DependenceKind.Estimated => new(Route.EstimatedScreening, dependence),
                _ => new(Route.Screening, dependence),
            };
        Shortfall cause =
            !noise.Fits ? Shortfall.WrongMatrix
            : study.Side is null ? Shortfall.OwnNoise
            : study.Side.Tree.LeafCount == 0 ? Shortfall.NoNeighbours
            : noise.DegreesOfFreedom < CalibratedScreening.LeastDf ? Shortfall.FewSamples
            : noise.Error == TestError.Other ? Shortfall.OtherError
            : Shortfall.None;
        return cause == Shortfall.None ? new(Route.CalibratedScreening, dependence) : Bh(dependence, cause);
    }

    private static RouteChoice Bh(Dependence dependence, Shortfall cause) =>
        new(Route.Bh, dependence.WithoutDraws(Dependence.Estimated), cause);
}
