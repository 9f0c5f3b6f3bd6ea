namespace Dart2.IO;

/// <summary>Whether annotations or related results matched so badly that the ids are in doubt.</summary>
internal static class MatchCheck
{
    // Two studies of the same kind of feature share more than this of the smaller one.
    private const double LeastShare = 0.2;

    // A few symbols differ in case between any two sources, as C1orf1 and C1ORF1 do.
    private const double MostShareInOtherCase = 0.05;

    /// <param name="other">The second table.</param>
    /// <param name="labels">Its column of ids.</param>
    /// <param name="ids">The input's.</param>
    /// <param name="rows">Each of the input's rows in the second table, or -1.</param>
    /// <param name="allLabels">Reads all that could be an id in the second table.</param>
    public static Diagnostic? Review(Table other, IdColumn labels, IdSource ids, int[] rows, Func<string[]> allLabels)
    {
        int tests = Indices.Count(ids.Count, ids.IsNeeded);
        int matched = rows.Count(row => row >= 0);
        int possible = Math.Min(tests, other.Rows);
        bool isWhole = matched >= IdRules.Tie * Math.Max(tests, other.Rows);
        bool isNamesake = ColumnNames.Matches(other.Names, ids.ColumnName).Contains(labels.Column);

        // Ids from 1 up are always as good as chance. A shared name or a whole match speaks for them.
        bool isByChance = labels.IsByChance && !isWhole && !isNamesake;
        if (!isByChance && matched >= IdRules.Tie * possible)
            return null;

        string seen = $"{other.File.Name} matched {matched:N0} of the {tests:N0} tests";
        int[] unmatched = Indices.Where(ids.Count, row => ids.IsNeeded(row) && rows[row] < 0);
        (string Id, string Label)[] recased = InOtherCase(unmatched.Select(row => ids.IdOf(row) ?? ""), labels.Cells);
        if (recased.Length > MostShareInOtherCase * possible)
            return Poor(
                $"{seen}. Another {recased.Length:N0} ids differ only in case, as "
                    + $"{InputException.Quote(recased[0].Id)} and {InputException.Quote(recased[0].Label)} do. "
                    + "If they are the same features, write them in one case in both tables."
            );
        if (!labels.IsByChance && IdRules.IsEnough(matched, possible))
            return null;

        string by = $"{seen}, by its {other.Describe(labels.Column)}";
        string chance = labels.IsByChance ? ", which is no more than unrelated numbers would" : "";
        if (ids.BetterColumn(allLabels(), labels.IsByChance ? 0 : labels.Shared) is { } better)
            return Poor(
                $"{by}{chance}. The input's column {InputException.Quote(better)} matches it better: use "
                    + $"{Setting.Id.To(better)}."
            );
        return isByChance || matched < LeastShare * possible
            ? Poor(
                $"{by}{chance}. The two may have different kinds of id. Give both the same kind, and name that "
                    + $"column with {Setting.Id}."
            )
            : null;
    }

    /// <summary>Ids that the user named are used, but ranks would pair each top hit with another.</summary>
    public static Diagnostic? OfRanks(Table table, int ids, int statistic)
    {
        var sample = new ColumnSample(table, [ids, statistic]);
        return RowNumbers.AreRanks(sample[ids], sample[statistic])
            ? Diagnostic.Broken(
                "ranks-as-ids",
                $"The ids in {table.Describe(ids)} follow the order of the results, as the row numbers of a sorted "
                    + "table do. Tests are then paired by rank, and many discoveries may be false. Give "
                    + $"{Setting.Id} a column that names the features."
            )
            : null;
    }

    /// <summary>The ids that would match if case were ignored, each with its label.</summary>
    public static (string Id, string Label)[] InOtherCase(IEnumerable<string> ids, IEnumerable<string> labels)
    {
        var known = new HashSet<string>(labels.Where(label => label != ""), StringComparer.OrdinalIgnoreCase);
        return [.. ids.Where(known.Contains).Select(id => (id, known.TryGetValue(id, out string? label) ? label : id))];
    }

    private static Diagnostic Poor(string text) => Diagnostic.Warning("poor-match", text);
}
