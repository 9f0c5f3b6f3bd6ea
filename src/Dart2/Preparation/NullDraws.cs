namespace Dart2;

/// <summary>A source of null draws: vectors of statistics that hold no signal, and have the real correlation.</summary>
public abstract class NullDraws
{
    private protected NullDraws(int hypotheses) => Hypotheses = hypotheses;

    /// <summary>The number of hypotheses.</summary>
    public int Hypotheses { get; }

    /// <summary>The number of samples in the matrix. Null for the user's own draws.</summary>
    public virtual int? Samples => null;

    /// <summary>The degrees of freedom that the design leaves. Null for the user's own draws.</summary>
    public virtual int? DegreesOfFreedom => null;

    /// <summary>The named terms of the design, as they were coded.</summary>
    public virtual IReadOnlyList<DesignTerm> Terms => [];

    internal abstract Setting Setting { get; }

    internal bool CanDraw => !(DegreesOfFreedom < PartialTests.LeastDf);

    /// <summary>How many there are, or null if any number can be made.</summary>
    internal virtual int? Available => null;

    internal virtual IEnumerable<Diagnostic> Review(TestStatistics real) => [];

    internal virtual TestError ErrorOf(TestStatistics real) => TestError.Residuals;

    /// <summary>False if the statistics are seen not to follow from it.</summary>
    internal virtual bool Fits(TestStatistics real) => true;

    /// <summary>Draws by random rotation (Langsrud 2005) of the matrix that was tested.</summary>
    /// <param name="rows">Each hypothesis's value in each sample, with NaN for missing. Null if it was not
    /// tested.</param>
    /// <param name="options">The design, and how to treat the values.</param>
    /// <exception cref="InputException">The rows differ in length, or a value is infinite.</exception>
    public static NullDraws FromData(IReadOnlyList<double[]?> rows, DataOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(rows);
        return MatrixReading.Read(
            [.. rows.Select(row => row is null ? null : Array.ConvertAll(row, value => (float)value))],
            options ?? new DataOptions()
        );
    }

    /// <summary>The user's own draws, such as the statistics after each permutation of the samples.</summary>
    /// <param name="hypotheses">The number of hypotheses.</param>
    /// <param name="count">The number of draws.</param>
    /// <param name="draw">Gives one, in the same statistic as the real ones. Several threads may call it.</param>
    public static NullDraws FromStatistics(int hypotheses, int count, Func<int, TestStatistics> draw) =>
        new GivenDraws(hypotheses, count, draw, rows => k => draw(k).Among(rows));

    /// <summary>Those of these rows alone.</summary>
    internal abstract NullDraws Among(int[] rows);

    /// <summary>Whether the samples are enough for partial tests.</summary>
    internal abstract bool CanTestAgain(TestStatistics real);

    internal abstract PartialTests PartialTestsFor(TestStatistics real);

    /// <summary>Null unless there is a matrix that reproduces the statistics.</summary>
    internal virtual TestedRows? RowsTestedBy(TestStatistics real) => null;

    /// <summary>Null for the user's own draws.</summary>
    internal virtual TestedModel? ModelOf(TestStatistics? real, Covariate? effect) => null;

    /// <summary>For each draw of the noise, which p-values are under their tests' thresholds.</summary>
    internal virtual IEnumerable<bool[]> Under(double[] thresholds, TestStatistics real, AnalysisOptions options) =>
        DrawStream
            .Of(this, real, options, vouches: false)
            .Select(DrawKind.Noise, DrawStream.Counting, draw => Arrays.Of(draw.Count, i => draw.P[i] < thresholds[i]));

    /// <summary>Fits the source to the real statistics.</summary>
    internal abstract DrawMaker For(TestStatistics real, int seed);
}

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

    internal DataOptions Among(int[] rows) => this with { Tested = Tested?.Among(rows), Ties = Ties.Among(rows) };
}

/// <summary>A column of the design that may give each stratum samples of its own, as a cell type does.</summary>
/// <param name="Samples">Each sample's value.</param>
/// <param name="ValueOf">Each hypothesis's value, spelt in the same way.</param>
public sealed record SampleSplit(DesignColumn Samples, Func<int, string?> ValueOf);

internal enum DrawKind
{
    /// <summary>The noise alone, for counting false discoveries.</summary>
    Noise,

    /// <summary>
    /// The tested effect is rotated with the noise. If all is null the real data are then one draw among these, however
    /// few the samples.
    /// </summary>
    Exchangeable,
}

/// <summary>
/// Prepares the draws from <paramref name="first"/> on, and returns a function from 0, 1, 2... to each.
/// </summary>
internal delegate Func<int, TestStatistics> DrawMaker(DrawKind kind, int first);
