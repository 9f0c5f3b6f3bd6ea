namespace Dart2.IO;

/// <summary>A graph as a line for each edge: two ids and perhaps a length, with or without a header.</summary>
internal static class EdgeListReader
{
    private const int RowsToTry = 1000;

    public static EdgeList Read(InputFile file, IdSource ids, Func<int, bool> needed, TieBreaker ties, Remarks remarks)
    {
        Dictionary<ulong, int> rowOf = RowsByHash(ids, needed, ties, file.Name);
        var table = Table.Open(file, new TableOptions([]) { HasNoHeader = true }, remarks);
        string[][] first = [.. table.CellsOf(Indices.UpTo(Math.Min(RowsToTry, table.Rows)), table.Names.Length).Values];
        bool IsId(string cell) => rowOf.ContainsKey(TieBreaker.Hash(System.Text.Encoding.UTF8.GetBytes(cell)));
        string[][] headers = [.. first.TakeWhile(row => !row.Any(IsId) && !row.Any(NumberParser.IsNumber))];
        string[]? names = (table.HasNoHeader ? null : table.Names)
            ?? Array.Find(headers, row => row.Any(NamesLength))
            ?? headers.FirstOrDefault();
        if (table.Names.Length < 2)
            throw file.Error("an edge list needs two ids on each line, and may have a length after them.");

        // Row numbers have no name, and Cytoscape puts the kind of edge between its ends.
        int[] withIds = Indices.Where(table.Names.Length, column =>
            !(names is not null && (NamesLength(names[column]) || (column == 0 && names is ["", _, _, ..])))
            && first.Any(row => IsId(row[column]))
        );
        (int start, int second) = withIds is [int one, int other, ..] ? (one, other) : (0, 1);
        HashColumn[] ends = [new(table, start), new(table, second)];
        MaybeNumberColumn? lengths = LengthColumn(table, names, first, ends, remarks) is int column
            ? new(table, column)
            : null;
        table.Read(null, [.. ends, .. lengths is null ? [] : (ColumnReader[])[lengths]]);

        int[][] rows =
        [
            .. ends.Select(end => Arrays.Of(table.Rows, edge => rowOf.GetValueOrDefault(end.Hashes[edge], -1))),
        ];
        int[] kept = Indices.Where(table.Rows, edge => rows[0][edge] >= 0 && rows[1][edge] >= 0);
        if (kept.Length == 0 && rowOf.Count > 0)
            throw file.Error(
                "no edge joins two tested ids. Its ids look like "
                    + $"{InputException.List(first.TakeLast(3).Select(row => row[start]), 3)}. Name the matching "
                    + $"column with {Setting.Id}."
            );
        if (table.Rows - kept.Length - Math.Min(headers.Length, table.HasNoHeader ? 1 : 0) is > 0 and var left)
            remarks.Note(
                "pruned",
                $"{file.Name}: {left:N0} edge(s) have an end that was not tested, and were left out."
            );
        foreach (
            int edge in kept.Where(edge =>
                lengths is not null && !(lengths.Values[edge] is >= 0 and <= Adopt.LargestCoordinate)
            )
        )
            throw table.Error(
                edge,
                lengths!.Column,
                "a length must be a number, 0 or more. Correct it, or leave the column out."
            );
        return new EdgeList(
            row => rowOf[ties.HashOf(row)],
            Indices.Gather(rows[0], kept),
            Indices.Gather(rows[1], kept),
            lengths is null ? [] : Indices.Gather(lengths.Values, kept)
        );
    }

    private static bool NamesLength(string name) =>
        ColumnNames.Bare(name) is "length" or "len" or "distance" or "dist" or "cost";

    /// <summary>A weight or a score grows with closeness, so only a column that is named as a length is one.</summary>
    private static int? LengthColumn(Table table, string[]? names, string[][] first, HashColumn[] ends, Remarks remarks)
    {
        int[] numbers = Indices.Where(table.Names.Length, column =>
            ends.All(end => end.Column != column)
            && names?[column] != ""
            && first.Any(row => NumberParser.IsNumber(row[column]))
        );
        if (names is null)
            return table.Names.Length == 3 && numbers is [int third] ? third : null;
        if (Array.FindAll(numbers, column => NamesLength(names[column])) is [int named, ..])
            return named;
        if (numbers.Length > 0)
            remarks.Note(
                "not-lengths",
                $"{table.File.Name}: {InputException.List(numbers.Select(column => names[column]), 3)} was not "
                    + "used, and all edges count alike. A column of lengths must be named 'length'."
            );
        return null;
    }

    private static Dictionary<ulong, int> RowsByHash(
        IdSource ids,
        Func<int, bool> needed,
        TieBreaker ties,
        string source
    )
    {
        int[] rows = ids.InStrata(needed);
        var rowOf = new Dictionary<ulong, int>(ids.Strata is null ? rows.Length : 0);
        foreach (int row in rows)
        {
            if (rowOf.TryGetValue(ties.HashOf(row), out int before) && ids.ShareStratum(before, row))
                throw new InputException(
                    $"{ids.Name}, {ids.PlaceOf(row)}: the id {InputException.Quote(ids.IdOf(row) ?? "")} is repeated, "
                        + $"and each must be one node of {source}. Keep one row for each id, for instance with "
                        + $"{Setting.Where}."
                );
            rowOf[ties.HashOf(row)] = row;
        }
        return rowOf;
    }
}
