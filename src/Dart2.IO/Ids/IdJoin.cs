namespace Dart2.IO;

/// <summary>How the rows of a second table match the input's.</summary>
/// <param name="Column">The second table's column of ids.</param>
/// <param name="Rows">Each of the input's rows in the second table, or -1.</param>
internal sealed record IdJoin(int Column, int[] Rows)
{
    private const int MostSampled = 2000;
    private const int MostColumns = 40;

    /// <param name="other">The second table.</param>
    /// <param name="ids">The input's ids.</param>
    /// <param name="idName">What the input calls its column of them.</param>
    /// <param name="needed">Which of the input's rows to look up.</param>
    /// <param name="remarks">Is told of ids that match only without their versions.</param>
    public static IdJoin Of(Table other, IdSource ids, string idName, Func<int, bool> needed, Remarks remarks)
    {
        if (ids.Keys is { } keys)
            return new(keys.ColumnsIn(other)[0], keys.RowsIn(other, needed, mayLack: true));
        int[] rows = Indices.Where(ids.Count, needed);
        string[] wanted =
        [
            .. rows.Where((_, k) => k % (1 + rows.Length / MostSampled) == 0).Select(row => ids.IdOf(row) ?? ""),
        ];
        Candidate Read(int column)
        {
            var labels = new TextColumn(other, column);
            other.Read(null, labels);
            return new(column, labels.Values, IdMatcher.CountShared(wanted, labels.Values));
        }

        // A column of the same name that matches well needs no rival. R's row numbers have no name.
        Candidate? namesake =
            idName == "" ? null : ColumnNames.Matches(other.Names, idName).Take(1).Select(Read).FirstOrDefault();
        Candidate best =
            2 * namesake?.Shared >= wanted.Length
                ? namesake!
                : Best(
                    other,
                    ColumnNames
                        .IdColumns(other.Names)
                        .Union(Indices.UpTo(Math.Min(MostColumns, other.Names.Length)))
                        .Select(Read)
                );
        return new(
            best.Column,
            IdMatcher.Match(
                ids with
                {
                    MayHaveVersions = true,
                    IsLookUp = true,
                },
                needed,
                best.Labels,
                other.File.Name,
                remarks
            )
        );
    }

    private static Candidate Best(Table other, IEnumerable<Candidate> candidates)
    {
        Candidate? best = null;
        int? rival = null;
        foreach (Candidate next in candidates)
        {
            if (best is null || next.Shared > best.Shared)
                (best, rival) = (next, null);
            else if (next.Shared == best.Shared && next.Shared > 0 && !next.Labels.SequenceEqual(best.Labels))
                rival = next.Column;
        }

        return rival is int column
            ? throw other.File.Error(
                $"{other.Describe(best!.Column)} and {other.Describe(column)} match the ids equally well. Give "
                    + "the right one the name that the input's ids have."
            )
            : best!;
    }

    private sealed record Candidate(int Column, string[] Labels, int Shared);
}
