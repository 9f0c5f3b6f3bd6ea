namespace Dart2.IO;

/// <summary>Reads a table of features by samples, or its transpose, straight into the hypotheses' rows.</summary>
internal static class SampleTable
{
    private const int LabelColumnsToTry = 6;

    public static SampleMatrix Read(InputFile file, IdSource ids, Func<int, bool> needed, Remarks remarks)
    {
        var table = Table.OfMatrix(file, remarks);
        bool[] isAnnotation = Annotations(table);
        string[] rowLabels = Labels(table, 0);
        string[] wanted = [.. Indices.Where(ids.Count, needed).Select(row => ids.IdOf(row) ?? "")];
        int inHeader = IdMatcher.CountShared(wanted, table.Names[1..]);
        int inRows = IdMatcher.CountShared(wanted, rowLabels);
        if (inHeader > inRows)
            return ByColumns(
                table,
                IdMatcher.Match(ids, needed, ["", .. table.Names[1..]], file.Name, remarks, firstLabel: 1),
                rowLabels
            );

        // PLINK, among others, does not put the ids first.
        for (
            int column = 1;
            2 * inRows < wanted.Length && column < Math.Min(LabelColumnsToTry, table.Names.Length);
            column++
        )
        {
            string[] labels = isAnnotation[column] ? Labels(table, column) : [];
            if (IdMatcher.CountShared(wanted, labels) is var shared && shared <= inRows)
                continue;
            rowLabels = labels;
            inRows = shared;
        }

        int[] rowOf = IdMatcher.Match(ids, needed, rowLabels, file.Name, remarks);
        string[] passedOver =
        [
            .. table.Names.Where((name, column) => column > 0 && isAnnotation[column] && name.Length > 0),
        ];
        if (passedOver.Length > 0)
            remarks.Note(
                "not-samples",
                $"{file.Name}: the columns {InputException.List(passedOver, 8)} are not samples, and were passed over."
            );
        return ByRows(table, rowOf, Indices.Where(table.Names.Length, column => !isAnnotation[column]));
    }

    /// <summary>The labels, the columns that hold only text, and the numbers that describe a feature.</summary>
    private static bool[] Annotations(Table table)
    {
        bool[] hasText = new bool[table.Names.Length];
        bool[] hasNumber = new bool[table.Names.Length];
        table.Visit(table.Blocks.First(block => block.Rows > 0), (_, _, in cells) =>
        {
            for (int column = 0; column < hasText.Length; column++)
            {
                hasText[column] |=
                    NumberParser.Parse(Cells.Trim(cells[column]), out double value) == NumberForm.NotANumber;
                hasNumber[column] |= !double.IsNaN(value);
            }
        });
        return
        [
            .. table.Names.Select(
                (name, column) =>
                    column == 0
                    || (!hasNumber[column] && (hasText[column] || name.Length == 0))
                    || ColumnNames.DescribesFeature(name)
            ),
        ];
    }

    private static string[] Labels(Table table, int column)
    {
        string[] labels = new string[table.Rows];
        Parallelism.For(table.Blocks.Count, block =>
            table.Visit(table.Blocks[block], (row, _, in cells) => labels[row] = Cells.Text(cells[column]))
        );
        return labels;
    }

    private static SampleMatrix ByRows(Table table, int[] rowOf, int[] columns)
    {
        float[]?[] rows = Allocate(rowOf, columns.Length);
        float[]?[] targets = new float[table.Rows][];
        foreach (int hypothesis in Indices.Where(rowOf.Length, i => rowOf[i] >= 0))
            targets[rowOf[hypothesis]] = rows[hypothesis];
        Fill(table, columns, row => targets[row] is not null, (row, k, value) => targets[row]![k] = value);
        return new SampleMatrix(table.File.Name, rows, Array.ConvertAll(columns, column => table.Names[column]));
    }

    private static SampleMatrix ByColumns(Table table, int[] columnOf, string[] samples)
    {
        float[]?[] rows = Allocate(columnOf, table.Rows);
        float[][] targets = [.. rows.OfType<float[]>()];
        Fill(
            table,
            Array.FindAll(columnOf, column => column >= 0),
            _ => true,
            (row, k, value) => targets[k][row] = value
        );
        return new SampleMatrix(table.File.Name, rows, samples);
    }

    private static float[]?[] Allocate(int[] matches, int samples) =>
        Array.ConvertAll(matches, match => match < 0 ? null : new float[samples]);

    private static void Fill(Table table, int[] columns, Func<int, bool> isWanted, Action<int, int, float> store)
    {
        var tallies = new FormTally[table.Blocks.Count];
        Parallelism.For(table.Blocks.Count, block =>
        {
            FormTally tally = default;
            table.Visit(table.Blocks[block], (row, line, in cells) =>
            {
                for (int k = isWanted(row) ? 0 : columns.Length; k < columns.Length; k++)
                {
                    ReadOnlySpan<byte> cell = Cells.Trim(cells[columns[k]]);
                    if (!tally.TryParse(cell, line, out double value))
                        throw table.Error(
                            line,
                            columns[k],
                            $"{InputException.Quote(Cells.Text(cell))} is not a number. Correct it, or write NA."
                        );
                    store(row, k, (float)value);
                }
            });
            tallies[block] = tally;
        });
        FormTally.Check(table.File, table.Separator, tallies);
    }
}
