namespace Dart2.IO;

/// <summary>What a column or an image holds.</summary>
public enum StatisticKind
{
    /// <summary>Raw p-values.</summary>
    P,

    /// <summary>Minus log10 of the p-values.</summary>
    NegLog10P,

    /// <summary>z statistics.</summary>
    Z,

    /// <summary>t statistics.</summary>
    T,
}

/// <summary>The kinds of side information that can be read.</summary>
public enum SideKind
{
    /// <summary>A column that orders the tests.</summary>
    Order,

    /// <summary>Columns of chromosome and position.</summary>
    Position,

    /// <summary>Columns of coordinates.</summary>
    Coords,

    /// <summary>A file with a matrix of distances.</summary>
    Distances,

    /// <summary>A file with a phylogeny.</summary>
    Newick,

    /// <summary>Columns of nested groups, coarsest first.</summary>
    Groups,

    /// <summary>A file with a saved tree.</summary>
    Tree,
}

/// <summary>Side information as the user named it: columns, or a file.</summary>
public sealed record SideRequest(SideKind Kind, string Value)
{
    internal bool IsFile => Kind is SideKind.Distances or SideKind.Newick or SideKind.Tree;

    internal Setting Option => new(Kind.Spell(), $"{nameof(SideKind)}.{Kind}");

    internal string[] Columns =>
        IsFile ? []
        : Kind == SideKind.Order ? [Value]
        : Value.Split(',', StringSplitOptions.TrimEntries);
}

/// <summary>What to take from an input.</summary>
public sealed record DatasetRequest(string Path)
{
    /// <summary>The statistic and its column. A well-known column of p-values is found without this.</summary>
    public (StatisticKind Kind, string Column)? Statistic { get; init; }

    /// <summary>
    /// False when a tree alone is wanted, and rows with no statistic need only be left out if one is evident.
    /// </summary>
    public bool NeedsStatistic { get; init; } = true;

    /// <summary>
    /// Which z or t values are evidence. The default is the upper tail. With <see cref="Data"/> it also says whether
    /// p-values are one-sided, which by default they are not.
    /// </summary>
    public Tail? Tail { get; init; }

    /// <summary>The degrees of freedom of t statistics.</summary>
    public double? DegreesOfFreedom { get; init; }

    /// <summary>The column of ids. A well-known one is found without this.</summary>
    public string? Id { get; init; }

    /// <summary>Conditions such as <c>TEST=ADD</c>, all of which a row must meet to be tested.</summary>
    public IReadOnlyList<string> Where { get; init; } = [];

    /// <summary>The side information. An image brings its own.</summary>
    public SideRequest? Side { get; init; }

    /// <summary>Whether a table without side information is refused.</summary>
    public bool NeedsSide { get; init; } = true;

    /// <summary>What the voxels of an image hold, if its header does not say.</summary>
    public StatisticKind? ImageStatistic { get; init; }

    /// <summary>An image that is non-zero where voxels are to be tested.</summary>
    public string? Mask { get; init; }

    /// <summary>The volume of a 4-D image, counting from 1.</summary>
    public int? Volume { get; init; }

    /// <summary>
    /// The matrix that was tested, matched by id. For an image, a 4-D image of subjects or residuals.
    /// </summary>
    public string? Data { get; init; }

    /// <summary>The table of the samples of <see cref="Data"/>, with the sample in its first column.</summary>
    public string? Design { get; init; }

    /// <summary>The columns of <see cref="Design"/> that are in the model. By default all are.</summary>
    public IReadOnlyList<string> Terms { get; init; } = [];

    /// <summary>The user's own null draws: an id, and a column of the input's statistic for each.</summary>
    public string? Nulls { get; init; }

    /// <summary>Every file that the request reads.</summary>
    public IEnumerable<string> Files =>
        new[] { Path, Mask, Data, Design, Nulls, Side is { IsFile: true } ? Side.Value : null }.OfType<string>();

    /// <summary>A setting whose file can be matched only by id, if there is one.</summary>
    internal Setting? MatchedById =>
        Side is { IsFile: true, Kind: not SideKind.Tree } ? Side.Option
        : Data is not null ? Setting.Data
        : Nulls is not null ? Setting.Nulls
        : null;

    internal TestStatistics ToStatistics(StatisticKind kind, double[] values, double? degreesOfFreedom)
    {
        if (!kind.IsSigned() && Data is null && Tail is not (null or Dart2.Tail.Upper))
            throw new InputException(
                $"{Setting.Tail} applies to z and t statistics. A p-value has its tail built in, so leave "
                    + $"{Setting.Tail} out."
            );
        if (kind != StatisticKind.T && DegreesOfFreedom is not null)
            throw new InputException($"{Setting.Df} applies to t statistics only. Leave it out.");
        return kind switch
        {
            StatisticKind.P => Adopt.PValues(values),
            StatisticKind.NegLog10P => TestStatistics.FromNegLog10PValues(values),
            StatisticKind.Z => Adopt.Z(values, Tail ?? default),
            _ => TestStatistics.FromT(
                values,
                degreesOfFreedom
                    ?? throw new InputException(
                        $"A t statistic needs its degrees of freedom. Add {Setting.Df.To("N")}."
                    ),
                Tail ?? default
            ),
        };
    }

    internal string DescribeStatistic(StatisticKind kind) =>
        !kind.IsSigned()
            ? kind.Plural()
            : kind.Plural()
                + Tail switch
                {
                    Dart2.Tail.Both => " (both tails)",
                    Dart2.Tail.Lower => " (lower tail)",
                    _ => " (upper tail)",
                };
}
