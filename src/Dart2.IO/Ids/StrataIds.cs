namespace Dart2.IO;

/// <summary>Finds a long table's ids: the column whose values come once in a stratum, and again in others.</summary>
internal static class StrataIds
{
    // A column of counts has a few values in common between strata by chance.
    private const double LeastShareRepeated = 0.1;

    /// <summary>Null if no column is like that.</summary>
    public static int? Among(Table table, int[] candidates, int[] by, int[] wellKnown, Func<int, bool> countsUp)
    {
        if (candidates.Length == 0 || by.Length == 0)
            return null;
        HashColumn[] splits = Array.ConvertAll(by, column => new HashColumn(table, column));
        HashColumn[] columns = Array.ConvertAll(candidates, column => new HashColumn(table, column));
        table.Read(null, [.. splits, .. columns]);
        ulong[] strata = Arrays.Of(table.Rows, row =>
            splits.Aggregate(0UL, (hash, split) => RandomStream.Mix(hash + split.Hashes[row]))
        );
        IdColumn[] fitting =
        [
            .. from column in columns
            let pairs = column.Hashes.Zip(strata).Distinct().Count()
            let repeats = pairs - column.Hashes.Distinct().Count()
            where pairs >= IdRules.Tie * table.Rows && repeats >= LeastShareRepeated * table.Rows
            orderby pairs descending, repeats descending
            select new IdColumn(column.Column, [], repeats, countsUp(column.Column)),
        ];
        return fitting.Length == 0 ? null : IdRules.InInput(fitting, wellKnown)[0];
    }
}
