namespace Dart2.IO;

/// <summary>
/// The sums of single cells' counts within each subject and each combination of the terms, which is what a pseudobulk
/// test saw.
/// </summary>
/// <param name="GroupOf">The sum that each of the matched cells goes into.</param>
/// <param name="Match">A sample for each sum, which its first cell describes.</param>
internal sealed record Pseudobulk(int[] GroupOf, SampleMatch Match)
{
    // Bulk studies seldom have so many samples, or so many from one subject.
    private const int LeastCells = 200;
    private const int LeastCellsPerSum = 15;

    // Enough rows to tell the share of zeros.
    private const int RowsToTry = 200;

    // Bulk counts have far fewer zeros.
    private const double LeastShareOfZeros = 0.3;

    public static string Advice =>
        "If they are single cells, and the statistics came from their sums within subjects (pseudobulk), name "
        + $"the subjects with {Setting.Subject}, and the counts will be summed in the same way. "
        + $"Give only the cells that were tested, or name their types with {Setting.By}.";

    /// <summary>Null unless the matrix is of single cells, and their subjects are named.</summary>
    public static Pseudobulk? Of(Table table, int[] columns, bool[] isWanted, SampleMatch? match, Remarks remarks)
    {
        if (columns.Length < LeastCells)
            return null;
        int[]? groups = match?.Sheet.SubjectGroups(match.Rows);
        if (groups is not null && columns.Length < LeastCellsPerSum * (groups.Max() + 1))
            return null;
        if (groups is null && table is not Container { IsOfCells: true })
            return null;
        (double zeros, bool areCounts) = Look(table, columns, isWanted);
        if (zeros < LeastShareOfZeros || (!areCounts && table is not Container))
            return null;
        if (groups is null)
        {
            remarks.Warn(
                "single-cells",
                $"{table.File.Name} has {columns.Length:N0} samples, with many zeros. {Advice}"
            );
            return null;
        }

        if (!areCounts)
            throw table.File.Error(
                "it seems to hold single cells, and their values are not counts, so they cannot be summed "
                    + $"within subjects. Name the counts with {Setting.Layer}."
            );
        int[] firsts = [.. Indices.UpTo(groups.Length).DistinctBy(cell => groups[cell])];
        remarks.Note(
            "pseudobulk",
            $"{table.File.Name}: the counts of {columns.Length:N0} cells were summed within each subject and "
                + $"group, into {firsts.Length:N0} samples."
        );
        return new(
            groups,
            match! with
            {
                Samples = Indices.Gather(match.Samples, firsts),
                Rows = Array.ConvertAll(firsts, cell => match.Rows[cell]),
            }
        );
    }

    private static (double Zeros, bool AreCounts) Look(Table table, int[] columns, bool[] isWanted)
    {
        int[] wanted = Indices.Where(isWanted.Length, row => isWanted[row]);
        HashSet<int> tried = [.. Sampling.Evenly(wanted, RowsToTry)];
        (long filled, bool areCounts) = (0, true);
        table.ReadMatrix(columns, tried.Contains, (_, _, value) =>
        {
            if (value != 0)
                Interlocked.Increment(ref filled);
            if (!(value >= 0 && double.IsInteger(value)))
                areCounts = false;
        });
        return (1 - filled / ((double)tried.Count * columns.Length), areCounts);
    }
}
