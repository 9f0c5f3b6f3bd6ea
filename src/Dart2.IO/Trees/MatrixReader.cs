namespace Dart2.IO;

/// <summary>A checked, symmetric matrix of distances, with a label for each row.</summary>
internal sealed record LabelledMatrix(string[] Labels, double[][] Rows);

/// <summary>
/// Reads a labelled square table, whose rows and columns may be in different orders, or a PHYLIP matrix.
/// </summary>
internal static class MatrixReader
{
    public static LabelledMatrix Read(InputFile file, Remarks remarks)
    {
        LabelledMatrix matrix = Formats.TryOpenStored(file) is { } stored
            ? ReadStored(stored)
            : ReadText(file, remarks);
        if (Adopt.Symmetrise(matrix.Rows) is { } fault)
        {
            throw file.Error(
                $"the distance from {InputException.Quote(matrix.Labels[fault.Row])} to "
                    + $"{InputException.Quote(matrix.Labels[fault.Column])} "
                    + $"{fault.Cause}. Give a complete, symmetric matrix of distances, none negative."
            );
        }
        long side = matrix.Rows.Length;
        if (side > 2 && 2 * matrix.Rows.Sum(row => row.AsSpan().Count(0.0) - 1L) >= side * (side - 1))
            remarks.Warn(
                "not-distances",
                $"{file.Name} is mostly zeros, like an adjacency matrix. It was read as distances, in which 0 is "
                    + "nearest. If 1 marks neighbours, give the lengths of the shortest paths instead."
            );
        return matrix;
    }

    /// <summary>Refuses a size that is past the limit, or that the file is too short to hold.</summary>
    public static void CheckSize(InputFile file, long side)
    {
        if (side > Limits.MatrixSide)
            throw file.Error(
                $"the matrix has {side:N0} columns, and the limit is {Limits.MatrixSide:N0}. "
                    + $"Use {Setting.Coords} or {Setting.Newick}, which need no matrix."
            );
        if (side * (side - 1) / 2 > file.Bytes.Length)
            throw file.Error(
                $"the matrix is incomplete: the file is too short for {side:N0} rows. Check that it was "
                    + "written or copied in full."
            );
    }

    private static LabelledMatrix ReadText(InputFile file, Remarks remarks)
    {
        file.Decode(remarks);
        return PhylipReader.TryRead(file) ?? PairListReader.TryRead(file) ?? ReadSquare(file);
    }

    private static LabelledMatrix ReadStored(StoredTable table)
    {
        int side = table.Names.Length - 1;
        CheckSize(table.File, side);
        if (table.Rows != side)
            throw NotSquare(table.File, side, table.Rows);
        string[] labels = table.Texts(0);
        var matrix = new LabelledMatrix(labels, [.. labels.Select(_ => new double[side])]);
        int[] columns = [.. Enumerable.Range(1, side)];
        table.ReadMatrix(columns, _ => true, (row, column, value) => matrix.Rows[row][column] = value);
        AlignColumns(table.File, matrix, table.Names[1..]);
        return matrix;
    }

    private static InputException NotSquare(InputFile file, int columns, int rows) =>
        file.Error(
            $"the matrix is incomplete or not square: it has {columns:N0} labelled columns and {rows:N0} rows. "
                + "Give one row and one column for each id."
        );

    private static LabelledMatrix ReadSquare(InputFile file)
    {
        TableLayout layout = TableLayout.DetectMatrix(file);
        string[] names = layout.Names[..(Array.FindLastIndex(layout.Names, name => name.Length > 0) + 1)];
        CheckSize(file, Math.Max(0, names.Length - 1));
        var blocks = new TextBlocks(file, layout.DataOffset, layout.DataLine, layout.Separator);

        // Without row names there are as many rows as names, and they are in the same order.
        int firstColumn = blocks.Rows == names.Length && names is [not "", ..] ? 0 : 1;
        string[] columnLabels = [.. names.Skip(firstColumn)];
        int side = columnLabels.Length;
        if (blocks.Rows != side || side == 0)
            throw NotSquare(file, side, blocks.Rows);

        var matrix = new LabelledMatrix(new string[side], new double[side][]);
        var tallies = new FormTally[blocks.Blocks.Count];
        Parallelism.For(blocks.Blocks.Count, index =>
        {
            TextBlock block = blocks.Blocks[index];
            using var bytes = new PooledBytes(file.Bytes, block.Offset, block.Length);
            int row = block.FirstRow;
            FormTally tally = default;
            for (var cells = new RecordSplitter(bytes.Span, layout.Separator); cells.Next(); )
            {
                if (cells.IsBlank)
                    continue;
                matrix.Labels[row] = firstColumn == 0 ? columnLabels[row] : Cells.Text(cells[0]);
                long line = block.FirstLine + cells.LinesBefore;
                matrix.Rows[row++] = ReadRow(file, line, cells, firstColumn, columnLabels, ref tally);
            }

            tallies[index] = tally;
        });
        FormTally.Check(file, layout.Separator, tallies);
        AlignColumns(file, matrix, columnLabels);
        return matrix;
    }

    private static double[] ReadRow(
        InputFile file,
        long line,
        in RecordSplitter cells,
        int firstColumn,
        string[] columnLabels,
        ref FormTally tally
    )
    {
        int end = firstColumn + columnLabels.Length;
        if (cells.Count < end || !Cells.Trim(cells[end]).IsEmpty)
            throw file.Error(
                line,
                $"this row has {cells.Count - firstColumn} distances, not {columnLabels.Length}, so the matrix is "
                    + "incomplete or not square. Give the full square."
            );
        double[] row = Arrays.Uninitialised<double>(columnLabels.Length);
        for (int column = 0; column < row.Length; column++)
        {
            if (tally.TryParse(Cells.Trim(cells[column + firstColumn]), line, out row[column]))
                continue;
            throw new InputException(
                $"{file.Name}, line {line}, column {InputException.Quote(columnLabels[column])}: "
                    + $"{InputException.Quote(Cells.Text(cells[column + firstColumn]))} is not a number. Correct it."
            );
        }

        return row;
    }

    private static void AlignColumns(InputFile file, LabelledMatrix matrix, string[] columnLabels)
    {
        if (matrix.Labels.GroupBy(label => label).FirstOrDefault(same => same.Count() > 1) is { } repeated)
            throw file.Error($"the label {InputException.Quote(repeated.Key)} is repeated. Each row needs its own.");
        if (matrix.Labels.SequenceEqual(columnLabels))
            return;
        ILookup<string, int> columnOf = Indices.UpTo(columnLabels.Length).ToLookup(column => columnLabels[column]);
        if (matrix.Labels.FirstOrDefault(label => !columnOf.Contains(label)) is { } lone)
            throw file.Error(
                $"the row {InputException.Quote(lone)} has no column of that name. Rows and columns need the "
                    + "same labels."
            );
        int[] columns = Array.ConvertAll(matrix.Labels, label => columnOf[label].First());
        Parallelism.For(columns.Length, row => Indices.Gather(matrix.Rows[row], columns).CopyTo(matrix.Rows[row], 0));
    }
}
