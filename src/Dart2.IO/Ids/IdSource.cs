namespace Dart2.IO;

/// <summary>The input's ids, with words for where they come from and for where one of them stands.</summary>
internal sealed record IdSource(int Count, Func<int, string?> IdOf, string Name, Func<int, string> PlaceOf)
{
    /// <summary>What the input calls its column of them. Empty if it has no name, or there is none.</summary>
    public string ColumnName { get; init; } = "";

    /// <summary>Whether the user named that column, and so vouches for ids that look like row numbers.</summary>
    public bool IsVouchedFor { get; init; }

    /// <summary>The input's column that matches more of these labels than so many, if another does.</summary>
    public Func<string[], int, string?> BetterColumn { get; init; } = (_, _) => null;

    /// <summary>Which rows are to be matched.</summary>
    public Func<int, bool> IsNeeded { get; init; } = _ => true;

    /// <summary>In an array, several columns together name a row.</summary>
    public CellKeys? Keys { get; init; }

    /// <summary>Each row's stratum, if there are any. An id may then come once in each.</summary>
    public int[]? Strata { get; init; }

    /// <summary>A table with no column of ids has its rows' numbers.</summary>
    public static IdSource Of(Table table, LabelColumn? ids) =>
        ids is null
            ? new(table.Rows, RowNumbers.Of, $"{table.File.Name}, row numbers", table.Place)
            : new(table.Rows, row => ids[row], $"{table.File.Name}, {table.Describe(ids.Column)}", table.Place)
            {
                ColumnName = table.Names[ids.Column],
            };

    /// <summary>The rows that are needed, with those of one stratum together.</summary>
    public int[] InStrata()
    {
        int[] rows = Indices.Where(Count, IsNeeded);
        return Strata is null ? rows : [.. rows.OrderBy(row => Strata[row])];
    }

    public bool ShareStratum(int first, int second) => Strata?[first] == Strata?[second];

    /// <summary>Enough of the needed ids to judge a column of another table by.</summary>
    public string[] Sample() =>
        [.. Sampling.Evenly(Indices.Where(Count, IsNeeded), IdRules.MostSampled).Select(row => IdOf(row) ?? "")];
}
