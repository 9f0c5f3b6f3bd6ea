namespace Dart2.IO;

/// <summary>The hypotheses of one input, with a way to write results back in the input's own form.</summary>
/// <example>
/// <code>
/// using Dataset data = Dataset.Read(new DatasetRequest("genes.tsv") { Side = new(SideKind.Order, "prior_rank") });
/// AnalysisResult result = Analysis.Run(data.Problem);
/// data.Save("result.tsv", result);
/// </code>
/// </example>
public abstract class Dataset : IDisposable
{
    private SampleSheet? sheet;
    private ResultColumn? shown;

    private protected Dataset(DatasetRequest request, Remarks remarks)
    {
        Request = request;
        Remarks = remarks;
    }

    /// <summary>What was asked for.</summary>
    public DatasetRequest Request { get; }

    /// <summary>What reading and writing have had to say so far.</summary>
    public Remarks Remarks { get; }

    /// <summary>The file's name, for messages.</summary>
    public abstract string Name { get; }

    /// <summary>What was read, ready for <see cref="Analysis"/>.</summary>
    /// <exception cref="InvalidOperationException">No statistic was needed, and none was evident.</exception>
    public Problem Problem =>
        new(Statistics ?? throw new InvalidOperationException("No statistic was read."), Side)
        {
            Image = Grid,
            Surfaces = Surfaces,
            TotalTests = Request.TotalTests,
            By = Strata,
            Covariates = Covariates,
            Effect = Effect,
            Borrowing = Borrowing,
            Folds = Folds,
            Ties = Ties,
            Dependence = Draws is null ? Dependence.Unknown : Dependence.FromDraws(Draws),
            Diagnostics = [.. Remarks.All],
        };

    /// <summary>Null only if the request did not need a statistic, and none was evident.</summary>
    public TestStatistics? Statistics { get; private protected set; }

    private protected IReadOnlyList<Surface> Surfaces { get; set; } = [];

    /// <summary>The design, if there is one.</summary>
    private protected SampleSheet? Sheet => sheet ??= DrawsReader.SheetOf(Request, Remarks);

    private protected Strata? Strata { get; set; }

    private protected IReadOnlyList<Covariate> Covariates { get; set; } = [];

    private protected Borrowing? Borrowing { get; set; }

    /// <summary>Each column of the strata, with each row's value.</summary>
    private protected (string Name, Func<int, string?> ValueOf)[] StrataColumns { get; set; } = [];

    private protected Covariate? Effect { get; set; }

    /// <summary>The table's own adjusted p-values, if it has a column of them.</summary>
    public Covariate? Adjusted { get; private protected set; }

    private protected Covariate? Folds { get; set; }

    private protected TieBreaker Ties { get; set; } = TieBreaker.ByRow;

    /// <summary>Null if none was asked for.</summary>
    public SideInformation? Side { get; private protected set; }

    /// <summary>The source of null draws, if the request named a matrix or draws.</summary>
    public NullDraws? Draws { get; private protected set; }

    /// <summary>
    /// Each test's statistic as it was given: z, t or F. For p-values it is minus log10 p, with the sign of the effect
    /// if that is known.
    /// </summary>
    public ResultColumn Shown =>
        shown ??= Statistics!.IsSigned
            ? new("z", ColumnKind.Real, i => Statistics.Tail == Tail.Lower ? -Statistics.Score(i) : Statistics.Score(i))
            : new("-log10 p", ColumnKind.Real, i => Statistics.NegLog10P(i) * (Effect?.Values![i] < 0 ? -1 : 1));

    /// <summary>Where the hypotheses lie, if they are the cells of an array.</summary>
    public ArrayLayout? Layout { get; private protected set; }

    /// <summary>
    /// The name of the part of the atlas that each hypothesis lies in, or null. Null if no atlas was asked for.
    /// </summary>
    public Func<int, string?>? AtlasPartOf { get; private protected set; }

    /// <summary>What the statistics are, with their degrees of freedom.</summary>
    private protected (StatisticKind Kind, double[] Degrees) Holds { get; set; } = (StatisticKind.Z, []);

    /// <summary>Null unless the statistics were computed from the data.</summary>
    private protected LinearFit? Fit { get; private set; }

    /// <summary>What a result table has of them.</summary>
    private protected ResultColumn[] FittedColumns =>
        Fit switch
        {
            null => [],
            { Estimates: { } estimates } => [new("estimate", ColumnKind.Real, i => estimates[i]), Shown, PValues],
            _ => [Shown, PValues],
        };

    private ResultColumn PValues => new("p", ColumnKind.Real, Statistics!.PValue);

    /// <summary>A hypothesis's place in millimetres, if the input is a map.</summary>
    internal virtual System.Numerics.Vector3? PointOf(int hypothesis) => null;

    /// <summary>As in "p-values in column 'p'".</summary>
    public string StatisticDescription { get; private protected set; } = "";

    /// <summary>As in "the ordering 'rank'".</summary>
    public string? SideDescription { get; private protected set; }

    /// <summary>As in "column 'gene'". Null if there are no ids.</summary>
    public string? IdDescription { get; private protected set; }

    /// <summary>
    /// The rows that <see cref="DatasetRequest.Where"/> ruled out. They are neither tested nor missing.
    /// </summary>
    public int Excluded { get; private protected set; }

    /// <summary>The name of a hypothesis's chromosome, if positions were read.</summary>
    public Func<int, string>? ChromosomeOf { get; private protected set; }

    /// <summary>Where the hypotheses lie, if the input is an image.</summary>
    public virtual VoxelGrid? Grid => null;

    /// <summary>
    /// The anatomy's brightness at three voxel indices, which need not be whole. Null if none was asked for.
    /// </summary>
    public Func<double[], byte>? Underlay { get; private protected set; }

    /// <summary>Reads a table or an image, whichever the file holds.</summary>
    /// <exception cref="InputException">The input is bad, or does not fit the request.</exception>
    public static Dataset Read(DatasetRequest request)
    {
        ArgumentNullException.ThrowIfNull(request);
        if (request.Files.Count(path => path == "-") > 1)
            throw new InputException("Only one input can come from standard input. Give the others as files.");

        request.Validate();
        request = DrawsReader.WithImpliedTerm(request);
        var remarks = new Remarks();
        if (request.Surfaces.Count > 0)
            return new SurfaceDataset(request, remarks);
        InputFile file = Formats.Open(request.Path);
        return file.ClosedOnError(() => Read(file, request, remarks));
    }

    private static Dataset Read(InputFile file, DatasetRequest request, Remarks remarks)
    {
        NiftiHeader? header = NiftiHeader.TryRead(file.Bytes);
        if (header is null && !FileNames.HasExtension(request.Path, ".nii"))
        {
            TableDataset table = TableInput.Read(file, request, remarks);
            if (file.Parsed is StoredTable { IsParquet: true } stored)
                stored.Release();
            return table;
        }

        if (
            header is { IsCifti: true }
            && header.Extensions(file.Bytes).Contains("CIFTI_INDEX_TYPE_PARCELS", StringComparison.Ordinal)
        )
            return TableInput.OfParcels(file, request, remarks);
        using (file)
            return new ImageDataset(file, request, remarks);
    }

    /// <summary>A name for one hypothesis that a reader can look up.</summary>
    public abstract string Label(int hypothesis);

    /// <summary>A second ordering of the same rows, which <paramref name="setting"/> named.</summary>
    /// <exception cref="InputException">There is no such column, as there is none in a map.</exception>
    public virtual SideInformation ReadOrder(string column, Setting setting) => throw NoColumns(setting);

    /// <summary>Which tested rows are marked true in a column.</summary>
    /// <exception cref="InputException">There is no such column, as there is none in a map.</exception>
    public virtual bool[] ReadTruth(string column) => throw NoColumns(Setting.Truth);

    /// <summary>Refuses an output name that this input cannot be written to.</summary>
    public virtual void CheckOutput(string? path, bool imageAllowed) => OutputFiles.RequireTableName(path);

    /// <summary>Writes the result to a file, which appears whole or not at all.</summary>
    public void Save(string path, AnalysisResult result)
    {
        CheckOutput(path, imageAllowed: true);
        using var outputs = new OutputFiles(Request.Files, Console.OpenStandardOutput());
        outputs.Claim(path, Setting.Out);
        outputs.Write(path, stream => Write(stream, path, result));
        outputs.Commit();
    }

    /// <summary>As the other overload, and a name that ends in .d2c gets binary columns.</summary>
    public void Write(Stream stream, string? path, AnalysisResult result)
    {
        if (NamesMap(path))
        {
            if (result.Options.LocalFdr)
                throw new InputException(Catalogue.LocalFdrInMap);
            Write(stream, path, result.Main.Result);
            return;
        }
        if (!FileNames.HasExtension(path, ColumnFile.Ending))
        {
            WriteTable(stream, path, result.Columns);
            return;
        }

        TestStatistics statistics = result.Problem.Statistics;
        ColumnFile.Write(
            stream,
            statistics.Count,
            [
                .. result.Columns,
                ResultColumn.Decisions("bh", statistics, result.IsFoundByBh),
                new("p", ColumnKind.Real, statistics.PValue),
                .. FittedColumns.SkipLast(1),
                .. PlaceColumns,
                .. DrawingColumns(),
            ]
        );
    }

    /// <summary>The input's own columns, and their cells for some hypotheses.</summary>
    public abstract (IReadOnlyList<string> Names, string[][] Rows) CellsOf(int[] hypotheses);

    /// <summary>As <see cref="Label"/>, for many at once.</summary>
    internal virtual IEnumerable<string> LabelsOf(int[] hypotheses) => hypotheses.Select(Label);

    /// <summary>The finest taxon that each set of hypotheses shares, where the input says.</summary>
    internal virtual IEnumerable<string?> CommonTaxa(IReadOnlyList<int>[] sets) => sets.Select(_ => (string?)null);

    private protected virtual ResultColumn[] PlaceColumns => [];

    /// <summary>Whether an output's name asks for a map in the input's own format.</summary>
    private protected virtual bool NamesMap(string? path) => false;

    /// <summary>Writes the result in the form that <paramref name="path"/> asks for.</summary>
    public virtual void Write(Stream stream, string? path, TestResult result) =>
        WriteTable(stream, path, result.Columns);

    /// <summary>Writes every test's statistic as a map in the input's format.</summary>
    /// <exception cref="InputException">The input is a table, or the name asks for another format.</exception>
    public void WriteWholeMap(Stream stream, string path)
    {
        if (Fit is null || this is not MapDataset map || !NamesMap(path))
            throw new InputException(
                $"{path}: the whole map can be saved only with {Setting.Tested}, and in the format of the "
                    + "subjects' files. A result table has every statistic already."
            );
        map.WriteMap(stream, path, Indices.Where(Fit.Values.Length, Fit.Statistics.IsTested));
    }

    /// <summary>Writes the input's rows with these columns added.</summary>
    public abstract void WriteTable(Stream stream, string? path, IReadOnlyList<ResultColumn> columns);

    /// <summary>Writes a tree of these hypotheses as id, layer2, layer3 and so on.</summary>
    public void WriteTree(Stream stream, string? path, AggregationTree tree) =>
        SavedTree.Write(stream, FileNames.SeparatorOf(path), tree, SavedIds);

    /// <summary>Asking for these refuses ids that a saved tree could not be matched by.</summary>
    internal Func<int, string?> SavedIds => field ??= TreeIds();

    /// <summary>Closes the input.</summary>
    public virtual void Dispose()
    {
        sheet?.Dispose();
        GC.SuppressFinalize(this);
    }

    /// <summary>Each hypothesis's id for a saved tree, or null for one to leave out.</summary>
    private protected abstract Func<int, string?> TreeIds();

    /// <summary>Takes over the values.</summary>
    private protected void SetStatistics(StatisticKind kind, double[] values, double[] degrees, string place)
    {
        if (!kind.IsSigned() && Request is { Data: null, Tail: not (null or Tail.Upper) })
            throw new InputException(
                $"{Setting.Tail} applies to z and t statistics. A p-value has its tail built in, so leave "
                    + $"{Setting.Tail} out."
            );
        shown = kind switch
        {
            StatisticKind.T => new("t", ColumnKind.Real, i => values[i]),
            StatisticKind.F => new("F", ColumnKind.Real, i => values[i]),
            StatisticKind.SignedNegLog10P => new("-log10 p", ColumnKind.Real, i => values[i]),
            _ => null,
        };
        Holds = (kind, degrees);
        Statistics = kind.Read(values, degrees, Request.TailFor(kind));
        StatisticDescription = $"{Request.DescribeStatistic(kind)} in {place}";
        if (Statistics.Tested == 0)
            Remarks.Warn("all-missing", $"Every value in {place} is missing, so nothing was tested.");
        if (kind.IsSigned() && Request.Tail is null && Statistics.Tail != Tail.Both)
            TailCheck.Review(Statistics, Remarks);
    }

    /// <summary>Computes the statistics from the matrix.</summary>
    private protected LinearFit SetFitted(SampleMatrix matrix)
    {
        LinearFit fit = Fit = OwnTests.Fit(matrix, Request, Remarks);
        Statistics = fit.Statistics;
        Holds = (fit.Estimates is null ? StatisticKind.F : StatisticKind.T, fit.Degrees);
        shown = new(fit.Estimates is null ? "F" : "t", ColumnKind.Real, i => fit.Values[i]);
        Effect = fit.Estimates is null ? null : Adopt.Numbers("estimate", fit.Estimates);
        StatisticDescription = fit.Description;
        return fit;
    }

    /// <summary>Reads the matrix or the draws that the request names, if any.</summary>
    private protected void ReadDraws(Func<SampleMatrix> read)
    {
        if (Request.AllData.Count == 0 || Statistics is not { Tested: > 0 })
            return;
        (StatisticKind kind, double[] degrees) = Holds;
        Draws = Request.Data is null
            ? DrawsReader.FromNulls(read(), kind, values => kind.Read(values, degrees, Request.TailFor(kind)))
            : DrawsReader.FromData(read(), Request, Statistics, Ties, Strata?.Column, StrataColumns, Remarks);
    }

    /// <summary>
    /// What the packages draw a map or an array from. The dot keeps these apart from the result's own columns.
    /// </summary>
    private IEnumerable<ResultColumn> DrawingColumns()
    {
        bool isMap = Statistics!.Count > 0 && PointOf(0) is not null;
        if (isMap || Layout is not null)
            yield return Shown with
            {
                Name = $".shown {Shown.Name}",
            };
        foreach (int axis in Enumerable.Range(0, isMap ? 3 : 0))
            yield return new($".{"xyz"[axis]}", ColumnKind.Real, i => PointOf(i)!.Value[axis]);
    }

    private static InputException NoColumns(Setting setting) =>
        new($"{setting} names a column, and an image has none. Leave it out.");
}
