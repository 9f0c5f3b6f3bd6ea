namespace Dart2.IO;

/// <summary>Makes a source of null draws from the matrix that was tested, or from the user's own draws.</summary>
internal static class DrawsReader
{
    /// <summary>An AnnData file has its own design, so naming the tested term is enough.</summary>
    public static DatasetRequest WithImpliedTerm(DatasetRequest request) =>
        request is { Design: null, Terms.Count: 0, Tested: not (null or "mean") }
        && FileNames.HasExtension(request.Data, ".h5ad")
            ? request with
            {
                Terms = [request.Tested],
            }
            : request;

    /// <summary>Null if the request names no design, nor any column of the matrix's own table of samples.</summary>
    public static SampleSheet? SheetOf(DatasetRequest request, Remarks remarks) =>
        (
            request.Design
            ?? (
                request.Terms.Count + request.Factors.Count + request.Numbers.Count > 0 || request.Subject is not null
                    ? request.Data
                    : null
            )
        )
            is not { } path
            ? null
            : SampleSheet.Read(path, request, remarks);

    /// <summary>With <paramref name="strata"/>, each reads the matrix for itself when its turn comes.</summary>
    public static NullDraws FromData(
        SampleMatrix matrix,
        DatasetRequest request,
        TestStatistics tested,
        TieBreaker ties,
        Covariate? strata,
        (string Name, Func<int, string?> ValueOf)[] strataColumns,
        Remarks remarks
    )
    {
        ThousandsCheck.Review(
            matrix.Name,
            matrix.Rows.OfType<float[]>().SelectMany(row => row, (_, value) => (double)value),
            remarks
        );
        DesignTable? design = matrix.InSheet is { } match ? new(match, request, remarks) : null;
        int[] firsts = strata is null
            ? []
            : [.. Indices.Where(tested.Count, tested.IsTested).DistinctBy(row => strata.LabelOf!(row))];
        var options = new DataOptions
        {
            Tested = tested,
            AreCounts = matrix.IsImage || request.Tested is not null ? false : null,
            AreOneSided = request.Tail is Tail.Upper or Tail.Lower,
            Ties = ties,
            Terms = design?.Read() ?? [],
            Subjects = design?.Subjects(),
            Splits =
            [
                .. strataColumns
                    .Select(column => design?.SplitBy(column.Name, column.ValueOf, firsts))
                    .OfType<SampleSplit>(),
            ],
            IsForBorrowing = request.Borrows,
            GaveStatistics = request.Tested is not null,
            TestedTerm = request.Tested is { } term ? design?.PlaceOf(term) : null,
        };

        // Tests that were computed here used every sample.
        if (options is { GaveStatistics: true, Subjects: not null })
            options = options with { Splits = [] };
        return strata is null ? Adopt.Data(matrix.Rows, options) : Adopt.DataByStratum(matrix.Rows, options, strata);
    }

    /// <param name="matrix">A column for each draw.</param>
    /// <param name="kind">The input's statistic.</param>
    /// <param name="convert">Reads numbers as the input's were read.</param>
    public static NullDraws FromNulls(SampleMatrix matrix, StatisticKind kind, Func<double[], TestStatistics> convert)
    {
        float least = float.PositiveInfinity;
        float most = float.NegativeInfinity;
        foreach (float[] row in matrix.Rows.OfType<float[]>())
        {
            foreach (float value in row)
            {
                least = float.MinNumber(least, value);
                most = float.MaxNumber(most, value);
            }
        }

        if (!kind.CouldRange(least, most))
            throw new InputException(
                $"{matrix.Name}: its values run from {least:G3} to {most:G3}, so they are not null "
                    + $"{kind.Plural()}. {Setting.Nulls} must hold the same statistic as the input."
            );
        return Adopt.Nulls(matrix.Rows, matrix.Width, convert);
    }
}
