namespace Dart2;

/// <summary>Turns one stratum's problem into a <see cref="Study"/>.</summary>
internal static class Prepare
{
    /// <summary>For methods that read nothing but the p-values. Nothing is fitted or checked.</summary>
    public static Study Plain(Problem problem) =>
        Unchecked(problem) with
        {
            Model = problem.Dependence.Draws?.Read().Model,
            GivenSide = problem.Side is null ? null : new(new(problem.Side, problem.Statistics, new()), IsSound: false),
            GivenCovariates = [.. problem.Covariates.Select(one => new Checked<Covariate>(one, IsSound: false))],
        };

    /// <summary>The first step: finds in the matrix what was tested.</summary>
    public static Study Fit(Problem problem)
    {
        Require.Whole(problem.Dependence.Draws?.NeedsStrata == true);
        INoiseSource? source = problem.Dependence.Draws?.Read();
        if (problem.Dependence.Draws is { } draws)
            Require.SameCount(draws.Hypotheses, problem.Statistics.Count, nameof(draws));
        return Unchecked(problem) with { Model = source?.Model, Noise = source?.Fit(problem.Statistics) };
    }

    /// <summary>The second step: sets each piece of evidence beside that fit.</summary>
    /// <param name="fitted">From <see cref="Fit"/>.</param>
    /// <param name="problem">Its problem.</param>
    /// <param name="side">The geometry of that problem's side information.</param>
    /// <param name="siblings">The other strata, if it borrows from them.</param>
    public static Study Check(Study fitted, Problem problem, Geometry? side, Siblings? siblings = null)
    {
        var check = new CovariateCheck(fitted.Statistics, fitted.Noise as MatrixFit);

        // Voxels lie where they do whatever their values, and a category holds no one test's noise.
        IEnumerable<Covariate> places = problem.Image is null ? side?.Side.Columns ?? [] : [];
        Checked<Covariate>? worst = places
            .Where(column => column.Numbers is not null)
            .Select(column => check.Of(column.Name == "" ? new("the ordering", column.Numbers, null, null) : column))
            .MinBy(column => (column.IsSound, column.Warning is null, column.LooksLikeResult));
        return fitted with
        {
            GivenSide = side is null
                ? null
                : new(side, worst?.IsSound ?? true, worst?.Warning)
                {
                    LooksLikeResult = worst?.LooksLikeResult ?? false,
                },
            GivenCovariates = [.. problem.Covariates.Select(check.Of)],
            Related = RelatedEvidence.Of(
                fitted.Statistics,
                fitted.Effect,
                fitted.Noise as MatrixFit,
                problem.Borrowing,
                siblings
            ),
        };
    }

    /// <summary>Both steps, for a problem that stands alone.</summary>
    public static Study Both(Problem problem, Geometry? side) => Check(Fit(problem), problem, side);

    private static Study Unchecked(Problem problem) =>
        new(problem.Statistics)
        {
            Effect = problem.Effect,
            Ties = problem.Ties,
            TotalTests = problem.TotalTests,
            Folds = problem.Folds,
            Stratum = problem.Stratum,
            Dependence = problem.Dependence,
        };
}
