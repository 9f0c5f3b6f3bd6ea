namespace Dart2;

/// <summary>Refuses what cannot be analysed as it was asked for.</summary>
internal static class Requirements
{
    public static void OfWhole(Problem problem, IEnumerable<Procedure> methods)
    {
        if (problem.Effect is { Numbers: null })
            throw new InputException($"{Setting.Effect} needs numbers, and not categories.");
        foreach (
            Covariate column in problem.Covariates.Append(problem.Folds).Append(problem.Effect).OfType<Covariate>()
        )
            Require.SameCount(column.Count, problem.Statistics.Count, column.Name);
        foreach (RelatedResult related in problem.Borrowing?.Related ?? [])
        {
            Require.SameCount(related.Statistics.Count, problem.Statistics.Count, related.Name);
            Require.SameCount(
                related.Effect?.Count ?? related.Statistics.Count,
                problem.Statistics.Count,
                related.Name
            );
        }

        if (problem is { Borrowing.AmongStrata: true, By: null })
            throw new InputException($"{Setting.Borrow} needs {Setting.By}.");
        if (problem.Borrowing is not null && !methods.Any(method => method.TakesCovariates))
            throw new InputException(
                $"Only the weighted method can borrow from other results. Add it to {Setting.Methods}."
            );

        bool isOnGenome = problem.Side?.Places?.Kind == PlaceKind.Genome;
        if (problem.Dependence.Unit == ReachUnit.Millimetres && isOnGenome)
            throw new InputException($"{Setting.Reach} is in mm, and this input is measured in base pairs.");
        if (problem.Dependence.Unit == ReachUnit.BasePairs && problem.IsMap)
            throw new InputException($"{Setting.Reach} is in base pairs, and this input is measured in mm.");
    }

    /// <summary>Each stratum may have side information and draws of its own.</summary>
    public static void OfStratum(Problem problem, IEnumerable<Procedure> methods, AnalysisOptions options)
    {
        if (problem is { Folds: not null, NeedsWeights: false })
            throw new InputException($"{Setting.Folds} needs {Setting.Covariates}.");
        if (problem.TotalTests < problem.Statistics.Tested)
            throw new InputException(
                $"{Setting.TotalTests} is {problem.TotalTests:N0}, fewer than the {problem.Statistics.Tested:N0} "
                    + "tests that were given. It must count those too."
            );
        if (
            problem.Dependence.Reach is not null
            && (
                problem.Side is { Places: not { HaveDistances: true } }
                || (problem.Side is null && methods.Any(method => method.UsesSideInformation))
            )
        )
            throw new InputException(
                $"{Setting.Reach} is a distance, so it needs {Setting.Position}, an image, or up to three "
                    + $"{Setting.Coords}. For other side information, use {Setting.Data}."
            );

        if (problem.Dependence.Draws is null && options.Draws is not null)
            throw new InputException($"{Setting.Draws} needs {Setting.Data} or {Setting.Nulls}.");
    }
}
