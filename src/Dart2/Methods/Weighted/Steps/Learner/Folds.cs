namespace Dart2;

/// <summary>A split of the tests, such that each part's weights can be learnt from the others.</summary>
/// <param name="Of">Each test's fold.</param>
/// <param name="Sizes">The number of tests in each fold. None is empty.</param>
internal sealed record Folds(int[] Of, int[] Sizes)
{
    // A fold with more of the tests leaves too few to learn from.
    private const double LargestShare = 0.7;

    // Each model then learns from three quarters of the tests.
    private const int Usual = 4;

    // Room for a fold to each human chromosome.
    private const int MostNamed = 25;

    // Long enough to keep most neighbours together, and enough for each fold to span the whole range.
    private const int UsualStretches = 20;

    public int Count => Sizes.Length;

    /// <summary>Deals the tests out one at a time.</summary>
    public static Folds InTurn(int count) => FromUnits(Arrays.Of(count, k => k % Usual));

    /// <summary>Cuts the tests into stretches, and deals those out.</summary>
    public static Folds Stretches(int count) =>
        FromUnits(Arrays.Of(count, k => (int)((long)UsualStretches * k / count) % Usual));

    /// <summary>The user's own, or null if there are none.</summary>
    public static Folds? Named(Covariate? column, int[] members)
    {
        if (column is null)
            return null;
        int[] codes = column.Codes ?? throw new InputException($"{Setting.Folds} needs categories, and not numbers.");
        Folds folds = FromUnits(Indices.Gather(codes, members), MostNamed);
        return folds.Count > 1
            ? folds
            : throw new InputException(
                $"{Setting.Folds} needs two or more values, and {column.Description} has one. Name another "
                    + "column, or leave it out."
            );
    }

    /// <summary>Keeps each unit whole. The largest go first, each to the fold that is then smallest.</summary>
    public static Folds FromUnits(int[] units, int most = Usual)
    {
        KeyValuePair<int, int>[] counted =
        [
            .. units.CountBy(unit => unit).OrderByDescending(unit => unit.Value).ThenBy(unit => unit.Key),
        ];
        int[] sizes = new int[Math.Min(most, counted.Length)];
        var foldOfUnit = new Dictionary<int, int>();
        foreach ((int unit, int size) in counted)
        {
            int fold = foldOfUnit[unit] = Array.IndexOf(sizes, sizes.Min());
            sizes[fold] += size;
        }
        return new Folds(Arrays.Of(units.Length, i => foldOfUnit[units[i]]), sizes);
    }

    /// <summary>
    /// Whole chromosomes if there are enough. Otherwise long stretches of the members, which are in the tree's order.
    /// </summary>
    public static Folds Along(Places places, int[] members)
    {
        Folds? whole = places.Chromosomes is { } chromosomes ? FromUnits(Indices.Gather(chromosomes, members)) : null;
        return whole?.Sizes.Max() <= LargestShare * members.Length ? whole! : Stretches(members.Length);
    }
}
