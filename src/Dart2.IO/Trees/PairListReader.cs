namespace Dart2.IO;

/// <summary>
/// Distances as a line for each pair, as mothur writes them: two names and a number, with or without a header.
/// </summary>
internal static class PairListReader
{
    /// <summary>
    /// Null if the file is not of this form. Three lines of three cells could be a square, and are tried as one first.
    /// </summary>
    public static LabelledMatrix? TryRead(InputFile file)
    {
        string head = Cells.Text(file.Bytes.Read(file.Start, 1024));
        byte separator = (byte)
            Array.Find(['\t', ',', ' '], mark => head.Split('\n', '\r')[0].Contains(mark, StringComparison.Ordinal));
        if (separator == 0)
            return null;

        var pairs = new List<(int From, int To, double Distance)>();
        var places = new Dictionary<string, int>();
        int PlaceOf(ReadOnlySpan<byte> cell) =>
            Cells.Text(cell) is var name && places.TryAdd(name, places.Count) ? places.Count - 1 : places[name];
        FormTally tally = default;
        int lines = 0;
        bool hasTextSecond = false;
        foreach (TextBlock block in new TextBlocks(file, file.Start, 1, separator).Blocks)
        {
            using var bytes = new PooledBytes(file.Bytes, block.Offset, block.Length);
            for (var cells = new RecordSplitter(bytes.Span, separator); cells.Next(); )
            {
                if (cells.IsBlank)
                    continue;
                long line = block.FirstLine + cells.LinesBefore;
                bool isNumber = tally.TryParse(Cells.Trim(cells[2]), line, out double distance);
                if (cells.Count != 3 || Cells.Trim(cells[0]).IsEmpty || (!isNumber && lines > 0))
                    return null;
                lines++;
                hasTextSecond |=
                    isNumber && !NumberParser.IsNumber(Cells.Trim(cells[1])) && !Cells.IsMissing(Cells.Trim(cells[1]));
                if (isNumber)
                    pairs.Add((PlaceOf(cells[0]), PlaceOf(cells[1]), distance));
            }
        }

        if (lines <= 4 && !hasTextSecond)
            return null;
        FormTally.Check(file, separator, tally);
        MatrixReader.CheckSize(file, places.Count);
        double[][] rows = [.. places.Select(_ => Arrays.Filled(places.Count, double.NaN))];
        for (int k = 0; k < rows.Length; k++)
            rows[k][k] = 0;

        // A pair that is given both ways keeps both values, for the check of symmetry.
        pairs.ForEach(pair => rows[pair.To][pair.From] = pair.Distance);
        pairs.ForEach(pair => rows[pair.From][pair.To] = pair.Distance);
        return new LabelledMatrix([.. places.OrderBy(place => place.Value).Select(place => place.Key)], rows);
    }
}
