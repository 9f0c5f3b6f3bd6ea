namespace Dart2;

/// <summary>Some of a matrix's samples, with the model that is left among them.</summary>
/// <param name="Samples">Their places in the matrix.</param>
/// <param name="Options">The design of those samples alone.</param>
/// <param name="Notes">What was left out of it.</param>
internal sealed record SampleSet(int[] Samples, DataOptions Options, Diagnostic[] Notes)
{
    public static SampleSet Of(int[] samples, DataOptions whole)
    {
        DataOptions cut = Among(samples, whole);

        // The test was computed with all of these terms, and the tested one is known by its place.
        if (whole.GaveStatistics && Reading.Repeated(cut) is not null)
            return new(samples, cut, []);
        int Levels(DesignColumn column) => column.Cells.Distinct().Count();
        DesignColumn[] naming =
        [
            .. cut
                .Terms.SelectMany(term => term)
                .Distinct()
                .Where(column => column.Numbers is null && Levels(column) == samples.Length),
        ];
        IEnumerable<DesignColumn[]> terms = cut
            .Terms.Select(term => term.Where(column => Levels(column) > 1).ToArray())
            .Where(term => term.Length > 0 && !term.Intersect(naming).Any());

        DataOptions options = cut with
        {
            Terms =
            [
                .. terms.DistinctBy(term =>
                    string.Join('\t', term.Select(column => column.Name).Order(StringComparer.Ordinal))
                ),
            ],
        };
        Diagnostic Note(DesignColumn column) =>
            Diagnostic.Note(
                "not-terms",
                $"{InputException.Quote(column.Name)} differs for every sample of a value of {Setting.By}, so it "
                    + $"was left out of the model. If it names the individuals, give it to {Setting.Subject}."
            );
        return new(samples, options, [.. naming.Where(column => column.Name != cut.Subjects?.Name).Select(Note)]);
    }

    /// <summary>The design of these samples, in this order.</summary>
    public static DataOptions Among(int[] samples, DataOptions whole)
    {
        Dictionary<DesignColumn, DesignColumn> cut = whole
            .Terms.SelectMany(term => term)
            .Distinct()
            .ToDictionary(column => column, column => column.Among(samples));
        return whole with
        {
            Design = [.. whole.Design.Select(column => Indices.Gather(column, samples))],
            Terms = [.. whole.Terms.Select(term => Array.ConvertAll(term, column => cut[column]))],
            Subjects = whole.Subjects?.Among(samples),
        };
    }

    /// <summary>The samples in an order that follows from their values, and owes nothing to that of the file.</summary>
    public static int[] InOwnOrder(float[]?[] values, DataOptions options)
    {
        const int MostRows = 200;
        IEnumerable<DesignColumn> named = Model
            .Of(options.Terms)
            .Variables.Append(options.Subjects)
            .OfType<DesignColumn>();
        int samples = Residuals.CheckedWidth(
            values,
            [.. options.Design, .. named.Select(column => column.Numbers ?? new double[column.Cells.Length])]
        );
        int[] rows = Indices.Where(values.Length, i => values[i] is not null);
        options.Ties.Sort(rows);
        float[][] some = [.. rows.Select(i => values[i]!).Distinct().Take(MostRows)];
        ulong Hash(int sample) =>
            some.Aggregate(0UL, (hash, row) => RandomStream.Mix(hash + BitConverter.SingleToUInt32Bits(row[sample])));
        return [.. Enumerable.Range(0, samples).OrderBy(Hash)];
    }

    /// <summary>A copy of these samples' values.</summary>
    public float[]?[] Cut(IEnumerable<float[]?> rows) =>
        [.. rows.Select(row => row is null ? null : Array.ConvertAll(Samples, sample => row[sample]))];
}
