namespace Dart2.IO;

/// <summary>Turns a table of samples into the terms of a model.</summary>
internal sealed class DesignTable(SampleMatch match, DatasetRequest request, Remarks remarks)
{
    private SampleSheet Sheet => match.Sheet;

    private Table Table => Sheet.Table;

    public IEnumerable<string> TermNames =>
        TermColumns.Select(term => string.Join(':', term.Select(column => Sheet.Names[column])));

    private int[][] TermColumns { get; set; } = [];

    /// <summary>A term's place among those that <see cref="Read"/> gave, or null.</summary>
    public int? PlaceOf(string term)
    {
        int[] columns = ColumnNames.Matches(Sheet.Names, term).Any()
            ? [.. ColumnNames.Matches(Sheet.Names, term)]
            : [.. term.Split(':').Select(name => ColumnNames.Matches(Sheet.Names, name.Trim()).FirstOrDefault(-1))];
        return Array.FindIndex(TermColumns, one => one.Order().SequenceEqual(columns.Order())) is >= 0 and var place
            ? place
            : null;
    }

    public DesignColumn[][] Read()
    {
        int[] factors = [.. Listed(request.Factors).Select(name => Table.Find(name, Setting.Factors))];
        int[] numbers = [.. Listed(request.Numbers).Select(name => Table.Find(name, Setting.Numbers))];
        if (factors.Intersect(numbers).ToArray() is [int both, ..])
            throw Table.File.Error(
                $"{Table.Describe(both)} is in both {Setting.Factors} and {Setting.Numbers}. Choose one."
            );

        int[][] terms =
            request.Terms.Count > 0
                ? [.. Listed(request.Terms).SelectMany(Expand).DistinctBy(term => string.Join(' ', term.Order()))]
            : Sheet.IsMatrixOwn ? []
            : [.. UsualTerms([.. factors, .. numbers]).Select(column => (int[])[column])];
        TermColumns = terms;
        int[] used = [.. terms.SelectMany(term => term).Distinct()];
        if (factors.Union(numbers).Except(used).ToArray() is [int unused, ..])
            throw Table.File.Error(
                $"{Table.Describe(unused)} is given a coding, and is not among {Setting.Terms}. Add it there."
            );
        Dictionary<int, DesignColumn> coded = used.ToDictionary(
            column => column,
            column =>
                Coded(
                    column,
                    factors.Contains(column) || column == SubjectColumn,
                    numbers.Contains(column)
                        || (Sheet.HoldsNumbers(column) && !factors.Contains(column) && column != SubjectColumn)
                )
        );
        return [.. terms.Select(term => Array.ConvertAll(term, column => coded[column]))];
    }

    /// <summary>Null if the request names none.</summary>
    public DesignColumn? Subjects()
    {
        if (SubjectColumn is not int column)
            return null;
        string[] cells = Array.ConvertAll(match.Rows, rows => Cell(rows, column));

        // Where the test is computed here, a subject that counts twice is a false replicate.
        if (SimilarLevels.AmongSubjects(cells, $"{Table.File.Name}: in {Table.Describe(column)}") is { } warning)
            remarks.Add(warning with { VoidsGuarantee = request.Tested is not null });
        return DesignColumn.FromLabels(Sheet.Names[column], cells);
    }

    /// <summary>The column that has a stratum column's name and some of its values, or else all of them.</summary>
    /// <param name="name">The input's column.</param>
    /// <param name="valueOf">Each row's value in it.</param>
    /// <param name="firsts">A row of each stratum.</param>
    public SampleSplit? SplitBy(string name, Func<int, string?> valueOf, int[] firsts)
    {
        string[] Cells(int column) => Array.ConvertAll(match.Rows, rows => Sheet[rows[0], column]);
        string[] values = [.. firsts.Select(valueOf).OfType<string>().Distinct()];

        // R respells names with spaces and signs, as in CD4.T.cells.
        Dictionary<string, string> Spelling(int column)
        {
            string[] levels = [.. Cells(column).Distinct()];
            string[] Alike(string value) =>
                levels.Contains(value)
                    ? [value]
                    : Array.FindAll(levels, level => ColumnNames.Bare(level) == ColumnNames.Bare(value));
            return values
                .Where(value => Alike(value).Length == 1)
                .ToDictionary(value => value, value => Alike(value)[0]);
        }

        if (values.Length > match.Rows.Length)
            return null;
        IEnumerable<int> fitting = ColumnNames
            .Matches(Sheet.Names, name)
            .Where(column => Spelling(column).Count > 0)
            .Concat(
                Enumerable
                    .Range(0, Sheet.Names.Length)
                    .Where(column =>
                        column != match.NameColumn
                        && !values.All(NumberParser.IsNumber)
                        && Spelling(column).Count == values.Length
                    )
            );
        if (fitting.Take(1).ToArray() is not [int found])
            return null;
        Dictionary<string, string> spelling = Spelling(found);
        return new(DesignColumn.FromLabels(Sheet.Names[found], Cells(found)), row =>
            spelling.GetValueOrDefault(valueOf(row) ?? "")
        );
    }

    private int? SubjectColumn => request.Subject is null ? null : Table.Find(request.Subject, Setting.Subject);

    private IEnumerable<string> Listed(IReadOnlyList<string> names) => ColumnNames.Rejoined(names, Sheet.Names);

    /// <summary>
    /// As in R, a:b is an interaction and a*b is that with its parts. A column may have such a name too.
    /// </summary>
    private IEnumerable<int[]> Expand(string term)
    {
        string[] Split(string text, char sign) =>
            ColumnNames.Matches(Sheet.Names, text).Any() ? [text] : text.Split(sign, StringSplitOptions.TrimEntries);
        List<int[]> crossed = [];
        foreach (string part in Split(term, '*'))
        {
            int[] columns = [.. Split(part, ':').Select(name => Table.Find(name, Setting.Terms)).Distinct()];
            crossed = [.. crossed, columns, .. crossed.Select(earlier => earlier.Union(columns).ToArray())];
        }
        return crossed;
    }

    /// <summary>Every column that could be a term.</summary>
    private int[] UsualTerms(int[] coded)
    {
        int[] others = Indices.Where(Sheet.Names.Length, column =>
            column != match.NameColumn
            && column != SubjectColumn
            && Sheet.Names[column] != ""
            && Sheet.Column(column).Any(cell => cell != "")
        );
        int[] terms = [.. others.Where(column => coded.Contains(column) || CouldBeTerm(column))];
        if (others.Except(terms).Any())
            remarks.Note(
                "not-terms",
                $"{Table.File.Name}: the columns "
                    + $"{InputException.List(others.Except(terms).Select(column => Sheet.Names[column]), 8)} "
                    + "only name or index the samples, or do not vary, and were left out of the model."
            );
        return
            terms.Length > 0
            || SubjectColumn is not null
            || request.Tested is not null
            || others.Length > 0 && Table.HasNoHeader
            ? terms
            : throw Table.File.Error(
                "a design needs a column that names the samples, and one for each term of the model, such as the group."
            );
    }

    private bool CouldBeTerm(int column)
    {
        string[][] cells = [.. match.Rows.Select(rows => rows.Select(row => Sheet[row, column]).Distinct().ToArray())];
        string[] values = [.. cells.SelectMany(some => some).Distinct()];
        bool differsForAll = values.Length >= cells.Length;
        bool namesLanes =
            match.Rows.Count(rows => rows.Length > 1) > 1
            && cells.Zip(match.Rows).All(sample => sample.First.Length == sample.Second.Length);
        bool namesSamples =
            differsForAll
            && (
                2 * values.Count(NumberParser.IsNumber) < values.Length || ColumnNames.NamesSample(Sheet.Names[column])
            );
        bool isFamily = ColumnNames.Bare(Sheet.Names[column]) == "fid";
        bool countsRows = column < match.NameColumn && Sheet.IsRowNumbers(column);
        return values.Length > 1
            && !namesLanes
            && !namesSamples
            && !isFamily
            && !IsBarcode(Sheet.Names[column], values)
            && !countsRows;
    }

    // Illumina's shortest index. Shorter words of these letters are ordinary labels.
    private const int ShortestBarcode = 6;

    /// <summary>Sequencing indexes repeat, so they could pass for a factor.</summary>
    private static bool IsBarcode(string name, string[] values) =>
        ColumnNames.Bare(name) is "i7indexid" or "i5indexid" or "indexplatewell" or "samplewell"
        || values.All(value => value.Length >= ShortestBarcode && value.All("ACGTNRYKMSWBDHV-+".Contains));

    private DesignColumn Coded(int column, bool isFactor, bool isNumber)
    {
        string name = (Table.HasNoHeader ? "column " : "") + Sheet.Names[column];
        string[] cells = Array.ConvertAll(match.Rows, rows => Cell(rows, column));

        // A word among numbers is most likely a slip. If they all differ, it cannot be anything else.
        string[] words = Array.FindAll(cells, cell => !NumberParser.IsNumber(cell));
        const int CellsPerSlip = 4;
        bool hasSlip = !isFactor && words.Length > 0 && CellsPerSlip * words.Length < cells.Length;
        isNumber |= hasSlip && cells.Distinct().Count() == cells.Length;
        if (isNumber && Array.FindIndex(cells, cell => !NumberParser.IsNumber(cell)) is >= 0 and var text)
            throw Error(
                match.Rows[text][0],
                column,
                $"{InputException.Quote(cells[text])} is not a number. Correct it, or leave the column out with "
                    + $"{Setting.Terms}."
            );
        if (isNumber || (!isFactor && !Sheet.HoldsLabels(column) && cells.All(NumberParser.IsNumber)))
        {
            double[] values = Array.ConvertAll(cells, NumberParser.ValueOf);

            // Two values span the same model either way. A design with no header is coded already.
            bool repeats = values.Distinct().Count() is > 2 and var count && 3 * count <= 2 * values.Length;
            return DesignColumn.FromNumbers(
                name,
                values,
                mayBeLabels: !isNumber && !Table.HasNoHeader && repeats && values.All(double.IsInteger)
            );
        }

        string[] levels = [.. cells.Distinct()];
        if (levels.Length == cells.Length)
            throw Table.File.Error(
                $"{Table.Describe(column)} is text that differs for every sample, so it cannot be a term of the "
                    + $"model. Name the terms with {Setting.Terms}."
            );
        if (hasSlip)
            remarks.Warn(
                "word-among-numbers",
                $"{Table.File.Name}: {Table.Describe(column)} has {InputException.Quote(words[0])} among its "
                    + $"numbers, so it was taken as a factor. Correct that, or name it in {Setting.Factors}."
            );
        string place = $"{Table.File.Name}: in {Table.Describe(column)}";
        if (column != SubjectColumn && SimilarLevels.AmongLevels(levels, place) is { } warning)
            remarks.Add(warning);
        return DesignColumn.FromLabels(name, cells);
    }

    private string Cell(int[] rows, int column)
    {
        string cell = Sheet[rows[0], column];
        if (Cells.IsMissing(System.Text.Encoding.UTF8.GetBytes(cell)))
            throw Error(
                rows[0],
                column,
                "the value is missing. Fill it in, take out that sample's row, or leave the column out with "
                    + $"{Setting.Terms}."
            );
        foreach (int other in rows.Where(row => Sheet[row, column] != cell))
            throw Error(
                other,
                column,
                $"the sample {InputException.Quote(Sheet[other, match.NameColumn!.Value])} is repeated, with "
                    + $"{InputException.Quote(Sheet[other, column])} here and {InputException.Quote(cell)} "
                    + $"above. Correct it, or leave the column out with {Setting.Terms}."
            );
        return cell;
    }

    private InputException Error(int row, int column, string message) => Table.Error(row, column, message);
}
