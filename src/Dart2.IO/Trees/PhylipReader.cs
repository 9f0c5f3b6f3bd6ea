using System.Globalization;
using System.Text;

namespace Dart2.IO;

/// <summary>
/// PHYLIP distance matrices: a count, then square or triangular rows, which may wrap over lines.
/// A name ends at white space, or else fills the first ten characters as in the strict format.
/// </summary>
internal static class PhylipReader
{
    private const int StrictWidth = 10;

    /// <summary>Null if the file does not start with a count alone on its line.</summary>
    public static LabelledMatrix? TryRead(InputFile file)
    {
        string start = Encoding.UTF8.GetString(file.Bytes.Read(file.Start, 256));
        string head = start.TrimStart('\r', '\n').Split('\n', '\r')[0];

        // Some programs give the count of both rows and columns.
        string[] counts = head.Split([' ', '\t'], StringSplitOptions.RemoveEmptyEntries);
        if (counts.Length is not (1 or 2) || counts[0] != counts[^1])
            return null;
        const NumberStyles Unsigned = NumberStyles.AllowLeadingWhite | NumberStyles.AllowTrailingWhite;
        if (!long.TryParse(counts[0], Unsigned, CultureInfo.InvariantCulture, out long side))
            return null;
        MatrixReader.CheckSize(file, side);
        if (side == 0)
            throw file.Error("the PHYLIP matrix has no rows.");

        // The format does not say which shape it has. Only the right one uses up every line exactly.
        (InputException Error, long Line)? furthest = null;
        foreach (bool strict in (bool[])[false, true])
        {
            foreach (Func<int, (int Start, int End)> columnsOf in Shapes((int)side))
            {
                var attempt = new Attempt(file, (int)side, strict, columnsOf);
                if (attempt.Run() is not { } fault)
                    return attempt.Matrix;
                if (furthest is null || attempt.Line > furthest.Value.Line)
                    furthest = (file.Error(attempt.Line, fault), attempt.Line);
            }
        }

        throw furthest!.Value.Error;
    }

    /// <summary>The columns that a row holds: in a square, and in each triangle with or without the diagonal.</summary>
    private static Func<int, (int Start, int End)>[] Shapes(int side) =>
        [_ => (0, side), row => (0, row), row => (0, row + 1), row => (row + 1, side), row => (row, side)];

    private sealed class Attempt(InputFile file, int side, bool strict, Func<int, (int Start, int End)> columnsOf)
    {
        private int row = -1;
        private int filled;
        private bool sawCount;
        private FormTally tally;

        public LabelledMatrix Matrix { get; } = new(new string[side], new double[side][]);

        public long Line { get; private set; }

        /// <summary>Returns the fault, if there is one.</summary>
        public string? Run()
        {
            foreach (TextBlock block in new TextBlocks(file, file.Start, 1, (byte)' ').Blocks)
            {
                using var bytes = new PooledBytes(file.Bytes, block.Offset, block.Length);
                for (var cells = new RecordSplitter(bytes.Span, (byte)' '); cells.Next(); )
                {
                    if (cells.IsBlank)
                        continue;
                    Line = block.FirstLine + cells.LinesBefore;
                    if (sawCount && Take(cells) is { } fault)
                        return fault;
                    sawCount = true;
                }
            }

            if (row < side - 1 || filled < columnsOf(row).End)
                return $"the matrix is incomplete: it ends in row {row + 1} of {side}. Check that the file is whole.";
            FormTally.Check(file, (byte)' ', tally);
            for (int i = 0; i < side; i++)
            {
                (int start, int end) = columnsOf(i);
                for (int j = 0; j < side; j++)
                {
                    if (j < start || j >= end)
                        Matrix.Rows[i][j] = i == j ? 0 : Matrix.Rows[j][i];
                }
            }

            return null;
        }

        private string? Take(in RecordSplitter cells)
        {
            if (row >= 0 && filled < columnsOf(row).End)
                return TakeNumbers(cells, 0);
            if (++row == side)
                return $"there are more than the {side} rows that the first line gives. "
                    + "Correct the count, and keep one matrix in the file.";
            int width = Math.Min(StrictWidth, cells.Raw.Length);
            Matrix.Labels[row] = Cells.Text(strict ? cells.Raw[..width] : cells[0]);
            Matrix.Rows[row] = new double[side];
            filled = columnsOf(row).Start;
            if (!strict)
                return TakeNumbers(cells, 1);
            var rest = new RecordSplitter(cells.Raw[width..], (byte)' ');
            return rest.Next() ? TakeNumbers(rest, 0) : null;
        }

        private string? TakeNumbers(in RecordSplitter cells, int first)
        {
            for (int k = first; k < cells.Count; k++)
            {
                if (filled == columnsOf(row).End)
                    return $"the row {InputException.Quote(Matrix.Labels[row])} has too many distances. "
                        + "Check it against the count on the first line.";
                if (!tally.TryParse(cells[k], Line, out Matrix.Rows[row][filled++]))
                    return $"{InputException.Quote(Cells.Text(cells[k]))} is not a number, so the row "
                        + $"{InputException.Quote(Matrix.Labels[row])} is incomplete or damaged. Correct it.";
            }

            return null;
        }
    }
}
