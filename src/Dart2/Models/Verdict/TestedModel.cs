namespace Dart2;

/// <summary>The model that a matrix was read with.</summary>
/// <param name="Samples">The number of samples.</param>
/// <param name="DegreesOfFreedom">The degrees of freedom that it leaves.</param>
/// <param name="Terms">Its named terms, as they were coded.</param>
/// <param name="Contrast">
/// What the statistics test, as in "dex ('treated' against 'control')". Null if the matrix does not show it.
/// </param>
public sealed record TestedModel(int Samples, int DegreesOfFreedom, IReadOnlyList<DesignTerm> Terms, string? Contrast);

/// <summary>Puts the direction that reproduces the statistics into the design's own words.</summary>
internal static class ContrastName
{
    // A fitted direction is a little off the true one. One that mixes two terms or three levels is far below this.
    private const double LeastShare = 0.9;

    public static string? Of(MatrixCheck check, ModelledMatrix modelled, TestStatistics statistics, Covariate? effect)
    {
        (Residuals matrix, Model model, TermShares shares) = (modelled.Residuals, modelled.Terms, modelled.Shares);
        double[][] tested = [.. check.Tested.Select(matrix.Space.InSamples)];
        if (tested.Length == 0)
            return null;
        int term = Array.FindIndex(model.Terms, term =>
            term != model.Absorbed && tested.Average(direction => shares.In(term, direction)) > LeastShare
        );
        if (term < 0)
            return null;
        string name = modelled.Model.Terms[term].Name;
        if (
            model.Terms[term] is not [int only]
            || model.Variables[only] is not { Numbers: null } factor
            || tested is not [var single]
        )
            return name;

        (string Level, double Coefficient)[] levels =
        [
            .. factor
                .Cells.Zip(single)
                .GroupBy(cell => cell.First, (level, cells) => (level, cells.Sum(cell => cell.Second)))
                .OrderBy(level => level.Item2),
        ];
        if (
            levels[^1].Coefficient - levels[0].Coefficient
            < LeastShare * levels.Sum(level => Math.Abs(level.Coefficient))
        )
            return $"a contrast of the levels of {name}";
        string[] ends = [InputException.Quote(levels[0].Level), InputException.Quote(levels[^1].Level)];
        return Orientation(matrix, check.Tested[0], statistics, effect) switch
        {
            > 0 => $"{name} ({ends[1]} against {ends[0]})",
            < 0 => $"{name} ({ends[0]} against {ends[1]})",
            0 => $"{name} (between {string.Join(" and ", ends.Order(StringComparer.Ordinal))})",
        };
    }

    /// <summary>
    /// 1 if the user's positive effects lie along the direction, -1 if against it, and 0 if nothing says.
    /// </summary>
    private static int Orientation(Residuals matrix, double[] direction, TestStatistics statistics, Covariate? effect)
    {
        double side = statistics.Tail == Tail.Lower ? -1 : 1;
        double Given(int i) => effect?.Numbers?[i] ?? (statistics.IsSigned ? side * statistics.Z[i] : 0);
        int Count(int sign) =>
            Indices.Count(statistics.Count, i =>
                statistics.IsTested(i) && matrix.Varies(i) && sign * Given(i) * matrix.Effect(i, direction) > 0
            );
        (int along, int against) = (Count(1), Count(-1));
        return along > 2 * against ? 1
            : against > 2 * along ? -1
            : 0;
    }
}
