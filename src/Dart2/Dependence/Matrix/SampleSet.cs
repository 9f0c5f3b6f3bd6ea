namespace Dart2;

/// <summary>Some of a matrix's samples, with the model that is left among them.</summary>
/// <param name="Samples">Their places in the matrix.</param>
/// <param name="Options">The design of those samples alone.</param>
/// <param name="Notes">What was left out of it.</param>
internal sealed record SampleSet(int[] Samples, DataOptions Options, Diagnostic[] Notes)
{
    public static SampleSet Of(int[] samples, DataOptions whole)
    {
        Dictionary<DesignColumn, DesignColumn> cut = whole
            .Terms.SelectMany(term => term)
            .Distinct()
            .ToDictionary(column => column, column => column.Among(samples));
        int Levels(DesignColumn column) => column.Cells.Distinct().Count();
        DesignColumn[] naming =
        [
            .. cut.Values.Where(column => column.Numbers is null && Levels(column) == samples.Length),
        ];
        IEnumerable<DesignColumn[]> terms = whole
            .Terms.Select(term => term.Select(column => cut[column]).Where(column => Levels(column) > 1).ToArray())
            .Where(term => term.Length > 0 && !term.Intersect(naming).Any());

        // A subject with several samples pairs them.
        DesignColumn? subjects = whole.Subjects?.Among(samples);
        if (subjects is not null && Levels(subjects) < samples.Length)
            terms = terms.Append([subjects]);

        DataOptions options = whole with
        {
            Design = [.. whole.Design.Select(column => Indices.Gather(column, samples))],
            Terms =
            [
                .. terms.DistinctBy(term =>
                    string.Join('\t', term.Select(column => column.Name).Order(StringComparer.Ordinal))
                ),
            ],
            Subjects = subjects,
        };
        Diagnostic Note(DesignColumn column) =>
            Diagnostic.Note(
                "not-terms",
                $"{InputException.Quote(column.Name)} differs for every sample of a value of {Setting.By}, so it "
                    + $"was left out of the model. If it names the individuals, give it to {Setting.Subject}."
            );
        return new(samples, options, [.. naming.Where(column => column.Name != subjects?.Name).Select(Note)]);
    }

    /// <summary>The samples in an order that follows from their values, and owes nothing to that of the file.</summary>
    public static int[] InOwnOrder(float[]?[] values, TieBreaker ties)
    {
        const int MostRows = 200;
        int[] rows = Indices.Where(values.Length, i => values[i] is not null);
        ties.Sort(rows);
        float[][] some = [.. rows.Select(i => values[i]!).Distinct().Take(MostRows)];
        ulong Hash(int sample) =>
            some.Aggregate(0UL, (hash, row) => RandomStream.Mix(hash + BitConverter.SingleToUInt32Bits(row[sample])));
        return [.. Enumerable.Range(0, some[0].Length).OrderBy(Hash)];
    }

    /// <summary>Whether its model leaves anything to test against.</summary>
    public bool HasResiduals =>
        Samples.Length > 1
        && SampleSpace.Of(Samples.Length, [.. Options.Design, .. Model.Of(Options.Terms).Columns]).DegreesOfFreedom > 0;

    /// <summary>A copy of these samples' values.</summary>
    public float[]?[] Cut(IEnumerable<float[]?> rows) =>
        [.. rows.Select(row => row is null ? null : Array.ConvertAll(Samples, sample => row[sample]))];
}
