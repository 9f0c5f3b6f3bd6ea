namespace Dart2;

/// <summary>A split of the tests, such that each part's weights can be learnt from the others.</summary>
/// <param name="Of">Each test's fold.</param>
/// <param name="Sizes">The number of tests in each fold. None is empty.</param>
internal sealed record Folds(int[] Of, int[] Sizes)
{
    private const int Usual = 5;
    private const int Stretches = 4 * Usual;

    public int Count => Sizes.Length;

    /// <summary>How many tests are worth one independent test.</summary>
    public double Clumping { get; init; } = 1;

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
        return whole?.Sizes.Max() <= 0.7 * members.Length
            ? whole!
            : FromUnits(Arrays.Of(members.Length, k => (int)((long)Stretches * k / members.Length) % Usual));
    }
}
