namespace Dart2.IO;

/// <summary>The tested places of a brain map, whether they are voxels or vertices.</summary>
internal abstract class MapDataset(DatasetRequest request, Remarks remarks) : Dataset(request, remarks)
{
    /// <summary>Each hypothesis's place in the file, ascending.</summary>
    protected int[] Places { get; set; } = [];

    /// <summary>Each hypothesis's value, as the file has it or as it was computed.</summary>
    protected double[] Values { get; set; } = [];

    /// <summary>What messages call the file, and its places.</summary>
    protected abstract (string File, string Places) Nouns { get; }

    public override void Write(Stream stream, string? path, TestResult result)
    {
        if (NamesMap(path))
            WriteMap(stream, path!, result.Discoveries);
        else
            base.Write(stream, path, result);
    }

    /// <summary>Writes the values of these hypotheses, and 0 elsewhere.</summary>
    public void WriteMap(Stream stream, string path, IReadOnlyList<int> hypotheses)
    {
        bool keepsValues = Holds.Kind.IsKeptInMaps();
        WritePlaces(
            stream,
            path,
            [.. hypotheses.Select(i => (Places[i], keepsValues ? Values[i] : Statistics!.NegLog10P(i)))]
        );
        if (!keepsValues)
            Remarks.Note("image-values", $"The {Nouns.File} holds minus log10 p for each discovery, and 0 elsewhere.");
    }

    public override void WriteTable(Stream stream, string? path, IReadOnlyList<ResultColumn> columns)
    {
        byte separator = FileNames.SeparatorOf(path);
        CellColumn[] own = [.. PlaceCells(separator), CellColumn.OfNumbers("value", row => Values[row])];
        TableWriter.WriteNew(stream, separator, [.. own, .. columns.Select(CellColumn.Of)], Places.Length);
    }

    public override (IReadOnlyList<string> Names, string[][] Rows) CellsOf(int[] hypotheses) =>
        (
            ["place", "value", "p"],
            [.. hypotheses.Select(i => (string[])[Label(i), $"{Values[i]:G4}", $"{Statistics!.PValue(i):0.00e0}"])]
        );

    /// <summary>The columns that say where a hypothesis lies, in a table of results.</summary>
    protected abstract CellColumn[] PlaceCells(byte separator);

    protected abstract void WritePlaces(Stream stream, string path, (int Place, double Value)[] values);

    /// <summary>The samples' values at some places. A place of -1 needs no row.</summary>
    protected abstract SampleMatrix ReadSamples(int[] places);

    /// <summary>Another map's values at <see cref="Places"/>, and what its header says that they are.</summary>
    protected abstract (double[] Values, StatedStatistic? Stated) ReadRelated(string path);

    /// <summary>Checks the values against what they are said to be, and takes them over as the statistics.</summary>
    protected void SetChecked(double[] values, StatedStatistic? stated)
    {
        ImageChecks.AgainstHeader(Name, stated, Holds.Kind, Holds.Degrees, values, Remarks);
        ImageChecks.OfProbabilities(Name, Holds.Kind, values, Remarks);
        SetStatistics(Holds.Kind, values, Holds.Degrees, $"the {Nouns.Places}");
        ReadDraws(() => ReadSamples(Arrays.Of(Places.Length, i => Statistics!.IsTested(i) ? Places[i] : -1)));
    }

    /// <summary>Computes the map. Without a mask, a place is in the brain if no sample has 0 or NaN there.</summary>
    protected SampleMatrix FitPlaces(int placesInFile)
    {
        SampleMatrix matrix = ReadSamples(Places);
        if (Request.Mask is null)
        {
            int[] inside = matrix.Covered(placesInFile, Nouns.Places, Remarks);
            Places = Indices.Gather(Places, inside);
            matrix = matrix with { Rows = Array.ConvertAll(inside, i => matrix.Rows[i]) };
        }

        Values = SetFitted(matrix).Values;
        return matrix;
    }

    /// <summary>Reads the other maps, on the same grid or mesh, that the tests may borrow from.</summary>
    protected void ReadBorrowing()
    {
        if (Request.Related.Count > 0)
            Borrowing = new() { Related = [.. Request.Related.Select(Related)], HasNoOverlap = Request.HasNoOverlap };
    }

    /// <summary>It holds what its header says, or else what the input does.</summary>
    private RelatedResult Related(string path)
    {
        (double[] values, StatedStatistic? header) = ReadRelated(path);
        (StatisticKind kind, double[] degrees) =
            header is { Kind: { } stated } && header.Degrees.Length == stated.DegreesNeeded()
                ? (stated, header.Degrees)
                : Holds;

        // Zero is a map's background. A p-value of 0 taken for that loses one test's evidence, and no more.
        values = Array.ConvertAll(values, value => value == 0 ? double.NaN : value);
        values = ImageChecks.InRange(path, kind, values, i => $"the value for test {i + 1:N0}");
        Remarks.Note("related-columns", $"{path} was read as {kind.Plural()}.");
        return new(path, kind.Read(values, degrees, kind.IsSigned() ? Tail.Both : Tail.Upper));
    }
}
