namespace Dart2;

/// <summary>Whether a p-value of 0 stands for "below the step in which p-values were recorded".</summary>
internal static class ZeroCheck
{
    // So many values are all multiples of one step, to this share of a step, only if that is their cause.
    private const int ValuesToFit = 20;
    private const int MostPermutations = 100_001;
    private const double Tolerance = 0.02;

    // A zero that stands for less than this is a discovery anyway.
    private const double FinestStep = 1e-6;

    // A few zeros can be underflow, however large the next p-value.
    private const int LeastLoneZeros = 10;

    // Three significant digits leave a value off by up to this share.
    private const double Rounding = 0.005;

    public static IEnumerable<Diagnostic> Review(Problem problem, IEnumerable<Procedure> methods, double alpha)
    {
        double[] p = problem.Statistics.P;
        int zeros = problem.Statistics.IsSigned ? 0 : p.AsSpan().Count(0.0);
        if (zeros == 0)
            return [];
        if (ZerosWithoutEffect(problem) is > 0 and var missing)
            return
            [
                Diagnostic.Broken(
                    "zero-for-missing",
                    $"{missing:N0} p-value(s) are 0 where {problem.Effect!.Description} is exactly 0, so 0 seems "
                        + "to mean that there was no test. They were taken as tiny, and are false discoveries. "
                        + "Write NA for them."
                ),
            ];
        double? found = StepOf(p);
        if (
            !(found > FinestStep)
            && !problem.IsMap
            && zeros >= LeastLoneZeros
            && p.Where(value => value > 0).DefaultIfEmpty().Min() is > FinestStep and var least
        )
            return
            [
                Diagnostic.Warning(
                    "zero-for-missing",
                    $"{zeros:N0} p-values are 0, and the next smallest is {least:G2}. They were taken as tiny. "
                        + "If 0 means that there was no test, write NA for them."
                ),
            ];
        if (found is not double step)
            return [];

        string text =
            $"{zeros:N0} p-value(s) are 0, and the others come in steps of {step:G2}. A 0 from few permutations "
            + "or from rounding only means less than that, but was taken as tiny. Use (b + 1) / (B + 1) for "
            + "permutations, or write more digits.";
        bool bhIsMisled =
            StepUp
                .Solve(
                    Array.ConvertAll(p, value => value == 0 ? step : value),
                    null,
                    problem.TotalTests ?? problem.Statistics.Tested,
                    alpha
                )
                .LargestPassing < step;

        // A method that sums scores is misled by their size, even where BH would reject them anyway.
        return bhIsMisled
            ? [Diagnostic.Broken("coarse-zeros", text)]
            : methods
                .Where(method => method.TopNodes is not null)
                .Select(method => Diagnostic.Broken("coarse-zeros", text) with { Method = method })
                .DefaultIfEmpty(
                    Diagnostic.Note(
                        "coarse-zeros",
                        $"{zeros:N0} p-value(s) are 0 from rounding or few permutations. They would be "
                            + $"discoveries at {step:G2} too."
                    )
                );
    }

    private static int ZerosWithoutEffect(Problem problem) =>
        problem.Effect?.Numbers is { } effects
            ? Indices.Count(effects.Length, i => problem.Statistics.P[i] == 0 && effects[i] == 0)
            : 0;

    /// <summary>The coarsest 1 / B of which the smallest positive p-values are all multiples.</summary>
    private static double? StepOf(double[] p)
    {
        var smallest = new SortedSet<double>();
        double bar = 1;
        foreach (double value in p)
        {
            if (!(value > 0 && value < bar) || !smallest.Add(value) || smallest.Count <= ValuesToFit)
                continue;
            bar = smallest.Max;
            smallest.Remove(bar);
        }

        double[] values = [.. smallest];
        static bool IsWhole(double multiple) =>
            multiple > 0.5
            && Math.Abs(multiple - Math.Round(multiple))
                < Tolerance + (multiple < 2 * ValuesToFit ? Rounding * multiple : 0);
        bool Fits(int steps) => Array.TrueForAll(values, value => IsWhole(value * steps));
        int found = Enumerable
            .Range(2, MostPermutations - 1)
            .Concat([1_000_000, 10_000_000, 100_000_000])
            .FirstOrDefault(Fits);
        return found == 0 || values.Length == 0 ? null : 1.0 / found;
    }
}
