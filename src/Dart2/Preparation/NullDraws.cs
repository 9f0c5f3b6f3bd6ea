namespace Dart2;

/// <summary>A source of null draws: vectors of statistics that hold no signal, and have the real correlation.</summary>
public class NullDraws
{
    private readonly INoiseSource source;

    internal NullDraws(INoiseSource source, int hypotheses, DataOptions? options)
    {
        this.source = source;
        Hypotheses = hypotheses;
        Options = options;
    }

    /// <summary>The number of hypotheses.</summary>
    public int Hypotheses { get; }

    /// <summary>The number of samples in the matrix. Null for the user's own draws.</summary>
    public virtual int? Samples => source.Model?.Samples;

    /// <summary>The degrees of freedom that the design leaves. Null for the user's own draws.</summary>
    public virtual int? DegreesOfFreedom => source.Model?.DegreesOfFreedom;

    /// <summary>The named terms of the design, as they were coded.</summary>
    public virtual IReadOnlyList<DesignTerm> Terms => source.Model?.Terms ?? [];

    /// <summary>Null for the user's own draws.</summary>
    internal DataOptions? Options { get; }

    internal Setting Setting => Options is null ? Setting.Nulls : Setting.Data;

    internal bool NeedsStrata => source is MatrixByStratum && Rows is null;

    /// <summary>Null if it stands for all the rows of its source.</summary>
    private int[]? Rows { get; init; }

    /// <summary>Draws by random rotation (Langsrud 2005) of the matrix that was tested.</summary>
    /// <param name="rows">Each hypothesis's value in each sample, with NaN for missing. Null if it was not
    /// tested.</param>
    /// <param name="options">The design, and how to treat the values.</param>
    /// <exception cref="InputException">The rows differ in length, or a value is infinite.</exception>
    public static NullDraws FromData(IReadOnlyList<double[]?> rows, DataOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(rows);
        return OfMatrix(
            [.. rows.Select(row => row is null ? null : Array.ConvertAll(row, value => (float)value))],
            options ?? new DataOptions()
        );
    }

    /// <summary>The user's own draws, such as the statistics after each permutation of the samples.</summary>
    /// <param name="hypotheses">The number of hypotheses.</param>
    /// <param name="count">The number of draws.</param>
    /// <param name="draw">Gives one, in the same statistic as the real ones. Several threads may call it.</param>
    public static NullDraws FromStatistics(int hypotheses, int count, Func<int, TestStatistics> draw) =>
        new(new GivenDraws(count, draw, rows => k => draw(k).Among(rows)), hypotheses, null);

    /// <summary>Takes over the rows.</summary>
    internal static NullDraws OfMatrix(float[]?[] rows, DataOptions options) =>
        new(MatrixReading.Read(rows, options), rows.Length, options);

    /// <summary>A view of some rows. Nothing is read or fitted until a study is prepared from it.</summary>
    internal NullDraws Among(int[] rows) =>
        new(source, rows.Length, Options) { Rows = Rows is null ? rows : Indices.Gather(Rows, rows) };

    internal INoiseSource Read() => Rows is null ? source : source.Among(Rows);
}
