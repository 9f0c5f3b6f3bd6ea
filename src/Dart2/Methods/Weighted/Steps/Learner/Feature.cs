namespace Dart2;

/// <summary>
/// One thing that is known of each test, as a level for each. Ordered levels have places from 0 to 1.
/// </summary>
/// <param name="Codes">Each test's level.</param>
/// <param name="Levels">The number of levels.</param>
/// <param name="Places">Where each ordered level lies. One more level follows them, for missing. Null for
/// categories.</param>
internal sealed record Feature(int[] Codes, int Levels, double[]? Places = null)
{
    // An interaction sees a number as low, lowish, highish or high.
    private const double LowPlace = 0.33;
    private const double HighPlace = 0.67;

    private const int CoarseLevels = 4;

    /// <summary>Whether a higher level can only mean more signal.</summary>
    public bool Rises { get; init; }

    /// <summary>The information that each test holds on it, as a fraction of an independent test's.</summary>
    public double InformationFraction { get; init; } = 1;

    /// <summary>Whether its curve must be too stiff to follow one block of correlated tests.</summary>
    public bool IsStiff { get; init; }

    public bool CanInteract => !Rises && (Places is not null || Levels <= 2 * CoarseLevels);

    public static Feature Of(Covariate covariate, int[] members)
    {
        if (covariate.Numbers is { } numbers && Indices.Gather(numbers, members) is var values)
            return Binning.Of(values).Code(values);
        int[] codes = Indices.Gather(covariate.Codes!, members);
        Dictionary<int, int> levels = codes
            .Distinct()
            .Order()
            .Index()
            .ToDictionary(level => level.Item, level => level.Index);
        return new Feature(Array.ConvertAll(codes, code => levels[code]), levels.Count);
    }

    /// <summary>A category for each pair of coarse levels of the two.</summary>
    public static Feature Cross(Feature first, Feature second)
    {
        int[] across = first.Coarse();
        int[] along = second.Coarse();
        int width = along.Max() + 1;
        int[] codes = Arrays.Of(first.Codes.Length, i => across[first.Codes[i]] * width + along[second.Codes[i]]);
        return new Feature(codes, (across.Max() + 1) * width)
        {
            InformationFraction = Math.Min(first.InformationFraction, second.InformationFraction),
        };
    }

    private int[] Coarse() =>
        Places is null
            ? Indices.UpTo(Levels)
            :
            [
                .. Places.Select(place =>
                    place < LowPlace ? 0
                    : place < 0.5 ? 1
                    : place < HighPlace ? 2
                    : 3
                ),
                CoarseLevels,
            ];
}
