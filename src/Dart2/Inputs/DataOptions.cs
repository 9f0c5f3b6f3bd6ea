namespace Dart2;

/// <summary>How <see cref="NullDraws.FromData"/> treats a matrix.</summary>
public sealed record DataOptions
{
    /// <summary>
    /// The columns of the model that was tested, the effect included, each with a value for each sample. The mean is
    /// always removed.
    /// </summary>
    public IReadOnlyList<double[]> Design { get; init; } = [];

    /// <summary>
    /// The same as named terms, in place of those columns or beside them. A term of several columns is their
    /// interaction.
    /// </summary>
    public IReadOnlyList<DesignColumn[]> Terms { get; init; } = [];

    /// <summary>
    /// The statistics that the matrix gave. With them, the values are put on the scale that reproduces them.
    /// </summary>
    public TestStatistics? Tested { get; init; }

    /// <summary>
    /// True for raw counts, to be scaled and logged, and false to use the values as they are. By default they show it.
    /// </summary>
    public bool? AreCounts { get; init; }

    /// <summary>Whether p-values are one-sided. Other statistics carry their own tail.</summary>
    public bool AreOneSided { get; init; }

    /// <summary>Keeps the result free of the order of the rows where some are constant.</summary>
    public TieBreaker Ties { get; init; } = TieBreaker.ByRow;

    /// <summary>
    /// The individual that each sample is from. Repeated measures are paired or averaged, whichever reproduces the
    /// statistics.
    /// </summary>
    public DesignColumn? Subjects { get; init; }

    /// <summary>
    /// For each column of the strata, the design's column that may name each sample's own value of it.
    /// </summary>
    public IReadOnlyList<SampleSplit> Splits { get; init; } = [];

    /// <summary>Whether results will be borrowed. All strata then read the matrix on one scale.</summary>
    public bool IsForBorrowing { get; init; }

    /// <summary>Whether the statistics were computed from this matrix, so that it is of use to every method.</summary>
    public bool GaveStatistics { get; init; }

    /// <summary>
    /// With <see cref="GaveStatistics"/>, the place in <see cref="Terms"/> of the one that was tested, or null for the
    /// mean. Repeated measures are then read as that test read them.
    /// </summary>
    public int? TestedTerm { get; init; }

    internal DataOptions Among(int[] rows) => this with { Tested = Tested?.Among(rows), Ties = Ties.Among(rows) };
}

/// <summary>A column of the design that may give each stratum samples of its own, as a cell type does.</summary>
/// <param name="Samples">Each sample's value.</param>
/// <param name="ValueOf">Each hypothesis's value, spelt in the same way.</param>
public sealed record SampleSplit(DesignColumn Samples, Func<int, string?> ValueOf);
