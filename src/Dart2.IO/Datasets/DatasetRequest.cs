namespace Dart2.IO;

internal enum StatisticKind
{
    P,
    NegLog10P,
    Z,
    T,
}

internal enum SideKind
{
    Order,
    Position,
    Coords,
    Distances,
    Newick,
    Groups,
    Tree,
}

/// <summary>Side information as the user named it: columns, or a file.</summary>
internal sealed record SideRequest(SideKind Kind, string Value)
{
    public bool IsFile => Kind is SideKind.Distances or SideKind.Newick or SideKind.Tree;

    public string Option => "--" + Kind.ToString().ToLowerInvariant();

    public string[] Columns =>
        IsFile ? []
        : Kind == SideKind.Order ? [Value]
        : Value.Split(',', StringSplitOptions.TrimEntries);
}

/// <summary>What to take from an input.</summary>
internal sealed record DatasetRequest(string Path)
{
    public (StatisticKind Kind, string Column)? Statistic { get; init; }

    /// <summary>
    /// False when a tree alone is wanted, and rows with no statistic need only be left out if one is evident.
    /// </summary>
    public bool NeedsStatistic { get; init; } = true;

    public Tail? Tail { get; init; }

    public double? DegreesOfFreedom { get; init; }

    public string? Id { get; init; }

    public IReadOnlyList<string> Where { get; init; } = [];

    public SideRequest? Side { get; init; }

    public bool NeedsSide { get; init; } = true;

    public StatisticKind? ImageStatistic { get; init; }

    public string? Mask { get; init; }

    public int? Volume { get; init; }

    public IEnumerable<string> Files =>
        new[] { Path, Mask, Side is { IsFile: true } ? Side.Value : null }.OfType<string>();

    public TestStatistics ToStatistics(StatisticKind kind, double[] values, double? degreesOfFreedom)
    {
        if (kind is StatisticKind.P or StatisticKind.NegLog10P && Tail is not (null or Dart2.Tail.Upper))
            throw new InputException(
                "--tail applies to z and t statistics. A p-value has its tail built in, so leave --tail out."
            );
        if (kind != StatisticKind.T && DegreesOfFreedom is not null)
            throw new InputException("--df applies to t statistics only. Leave it out.");
        return kind switch
        {
            StatisticKind.P => TestStatistics.AdoptPValues(values),
            StatisticKind.NegLog10P => TestStatistics.FromNegLog10PValues(values),
            StatisticKind.Z => TestStatistics.AdoptZ(values, Tail ?? default),
            _ => TestStatistics.FromT(
                values,
                degreesOfFreedom ?? throw new InputException("A t statistic needs its degrees of freedom. Add --df N."),
                Tail ?? default
            ),
        };
    }

    public string DescribeStatistic(StatisticKind kind) =>
        kind switch
        {
            StatisticKind.P => "p-values",
            StatisticKind.NegLog10P => "minus log10 p-values",
            _ => $"{kind.ToString().ToLowerInvariant()} statistics "
                + $"({Tail switch { Dart2.Tail.Both => "both tails", Dart2.Tail.Lower => "lower tail", _ => "upper tail" }})",
        };
}
