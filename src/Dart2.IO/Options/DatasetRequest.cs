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

    /// <summary>F statistics.</summary>
    F,

    /// <summary>One minus the p-values.</summary>
    OneMinusP,

    /// <summary>Natural logs of the p-values.</summary>
    LnP,

    /// <summary>Base-10 logs of the p-values, which are negative.</summary>
    Log10P,

    /// <summary>Minus log10 of two-sided p-values, with the sign of the effect, as FreeSurfer writes them.</summary>
    SignedNegLog10P,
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

    /// <summary>A file with a list of edges.</summary>
    Graph,

    /// <summary>Two columns that name the nodes of each link of a connectome.</summary>
    Pairs,
}

/// <summary>Side information as the user named it: columns, or a file.</summary>
public sealed record SideRequest(SideKind Kind, string Value)
{
    internal bool IsFile => Kind is SideKind.Distances or SideKind.Newick or SideKind.Tree or SideKind.Graph;

    internal Setting Option => SettingOf(Kind);

    internal string[] Columns =>
        IsFile ? []
        : Kind == SideKind.Order ? [Value]
        : Value.Split(',', StringSplitOptions.TrimEntries);

    internal static Setting SettingOf(SideKind kind) => new(kind.Spell(), $"{nameof(SideKind)}.{kind}");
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

    /// <summary>The degrees of freedom of t statistics, or the first of F statistics.</summary>
    public double? DegreesOfFreedom { get; init; }

    /// <summary>The second degrees of freedom of F statistics.</summary>
    public double? DenominatorDegrees { get; init; }

    /// <summary>The sheet of a workbook. By default it is the first that holds the table.</summary>
    public string? Sheet { get; init; }

    /// <summary>Whether the first row is data. The columns are then named 1, 2, 3 and so on.</summary>
    public bool HasNoHeader { get; init; }

    /// <summary>
    /// A column, or several with commas, for each of whose values there is to be a separate analysis.
    /// </summary>
    public string? By { get; init; }

    /// <summary>Columns of numbers or categories, for the weighted method.</summary>
    public IReadOnlyList<string> Covariates { get; init; } = [];

    /// <summary>
    /// The column of signed effects, such as log fold changes. A well-known one is found without this.
    /// </summary>
    public string? Effect { get; init; }

    /// <summary>Whether each value of <see cref="By"/> borrows strength from the others.</summary>
    public bool Borrow { get; init; }

    /// <summary>
    /// Other results to borrow strength from: tables that are joined by id, or maps on the same grid.
    /// </summary>
    public IReadOnlyList<string> Related { get; init; } = [];

    /// <summary>Whether what is borrowed from shares no samples, nor individuals, with the tests.</summary>
    public bool HasNoOverlap { get; init; }

    /// <summary>The column of <see cref="Design"/> that names each sample's donor, animal or patient.</summary>
    public string? Subject { get; init; }

    /// <summary>A second table, joined by id, whose columns can be named like the input's own.</summary>
    public string? Annotations { get; init; }

    /// <summary>A column that names the folds in which the weights are estimated.</summary>
    public string? Folds { get; init; }

    /// <summary>How many tests were run, if the input holds only the smallest p-values.</summary>
    public long? TotalTests { get; init; }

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

    /// <summary>The mesh that a surface's values lie on, or the left and the right one.</summary>
    public IReadOnlyList<string> Surfaces { get; init; } = [];

    /// <summary>An anatomical image, on any grid, on which a report draws the discoveries.</summary>
    public string? Underlay { get; init; }

    /// <summary>The volume of a 4-D image, counting from 1.</summary>
    public int? Volume { get; init; }

    /// <summary>The name of one of the maps in a CIFTI or GIFTI file, in place of <see cref="Volume"/>.</summary>
    public string? MapName { get; init; }

    /// <summary>
    /// The matrix that was tested, matched by id. For an image, a 4-D image of subjects or residuals.
    /// </summary>
    public string? Data
    {
        get => field ?? (DataFiles.Count > 0 ? DataFiles[0] : null);
        init;
    }

    /// <summary>A map for each sample, or for each of its hemispheres, in place of <see cref="Data"/>.</summary>
    public IReadOnlyList<string> DataFiles { get; init; } = [];

    /// <summary>
    /// A term of the design, or "mean", whose ordinary t or F test is computed from <see cref="Data"/>.
    /// <see cref="Path"/> may then be that file too.
    /// </summary>
    public string? Tested { get; init; }

    /// <summary>Columns of numbers, such as time and frequency, at each point of which the ids come again.</summary>
    public IReadOnlyList<string> Along { get; init; } = [];

    /// <summary>A map of labels, or one for each hemisphere, and perhaps a file of their names.</summary>
    public IReadOnlyList<string> Atlas { get; init; } = [];

    /// <summary>The layer of an .h5ad file that <see cref="Data"/> names, in place of its X.</summary>
    public string? Layer { get; init; }

    /// <summary>The table of the samples of <see cref="Data"/>. One of its columns names them.</summary>
    public string? Design { get; init; }

    /// <summary>
    /// The columns of <see cref="Design"/> that are in the model, with a:b for an interaction. By default all are.
    /// </summary>
    public IReadOnlyList<string> Terms { get; init; } = [];

    /// <summary>Columns of <see cref="Design"/> whose values are labels, though they may look like numbers.</summary>
    public IReadOnlyList<string> Factors { get; init; } = [];

    /// <summary>Columns of <see cref="Design"/> whose values are numbers, though they may look like labels.</summary>
    public IReadOnlyList<string> Numbers { get; init; } = [];

    /// <summary>The user's own null draws: an id, and a column of the input's statistic for each.</summary>
    public string? Nulls { get; init; }

    /// <summary>Every file that the request reads.</summary>
    public IEnumerable<string> Files =>
        new[] { Path, Underlay, Data, Design, Nulls, Annotations, Side is { IsFile: true } ? Side.Value : null }
            .OfType<string>()
            .Concat(DataFiles)
            .Concat(Atlas)
            .Concat(Masks)
            .Concat(Surfaces)
            .Concat(Related);

    /// <summary>A setting whose file can be matched only by id, if there is one.</summary>
    internal Setting? MatchedById =>
        Side is { IsFile: true, Kind: not SideKind.Tree } ? Side.Option
        : Data is not null ? Setting.Data
        : Nulls is not null ? Setting.Nulls
        : Annotations is not null ? Setting.Annotations
        : Borrows ? (Borrow ? Setting.Borrow : Setting.Related)
        : null;

    /// <summary>A surface may have a label for each hemisphere.</summary>
    internal string[] Masks =>
        Mask is null ? []
        : File.Exists(Mask) ? [Mask]
        : Mask.Split(',');

    internal IReadOnlyList<string> AllData =>
        DataFiles.Count > 0 ? DataFiles
        : (Data ?? Nulls) is { } path ? [path]
        : [];

    internal bool IsArray => Along.Count > 0 || Side is { Kind: SideKind.Pairs };

    /// <summary>Whether the data are all that there is.</summary>
    internal bool HasNoInput => Tested is not null && Path == Data;

    internal bool Borrows => Borrow || Related.Count > 0;

    internal double[] Degrees => [.. new[] { DegreesOfFreedom, DenominatorDegrees }.OfType<double>()];

    internal bool NamesColumns =>
        Statistic is not null
        || (Id ?? By ?? Sheet ?? Folds ?? Effect ?? Annotations) is not null
        || Covariates.Count > 0
        || Along.Count > 0
        || HasNoHeader
        || Where.Count > 0
        || Side is { Kind: not SideKind.Tree };

    internal void Validate()
    {
        Catalogue.CheckRules(this, setting => Catalogue.IsIn(this, setting));
        if (Related.CountBy(System.IO.Path.GetFullPath).FirstOrDefault(path => path.Value > 1).Key is { } twice)
            throw new InputException(
                $"{Setting.Related} names {System.IO.Path.GetFileName(twice)} twice. Name it once."
            );
    }

    internal void RequireSavableTree()
    {
        if (IsArray)
            throw new InputException(
                $"The tree of an array is built at once, and cannot be saved. Give {Setting.Along} or "
                    + $"{Setting.Pairs} to the test itself."
            );
    }

    /// <summary>Signed logs are of two-sided p-values already, and lm's are two-sided too.</summary>
    internal Tail TailFor(StatisticKind kind) =>
        Tail ?? (kind == StatisticKind.SignedNegLog10P || Tested is not null ? Dart2.Tail.Both : default);

    internal string DescribeStatistic(StatisticKind kind) =>
        !kind.IsSigned()
            ? kind.Plural()
            : kind.Plural()
                + TailFor(kind) switch
                {
                    Dart2.Tail.Both => " (both tails)",
                    Dart2.Tail.Lower => " (lower tail)",
                    _ => " (upper tail)",
                };
}
