namespace Dart2;

/// <summary>
/// Notices a term that varies within very few subjects. One mistyped name would otherwise turn a test between subjects
/// into a test within that one.
/// </summary>
internal static class StraySubjects
{
    // Slips are few in number, or in a large study a small share. A design that crosses over has far more.
    private const int MostSlips = 3;
    private const double MostShareOfSlips = 0.1;

    /// <summary>The subjects, with each stray one split by its values, and the warning if there is any.</summary>
    public static (DesignColumn Subjects, Diagnostic? Warning) Split(DesignColumn subjects, DesignColumn[] variables)
    {
        int[][] groups = subjects.SamplesByLevel;
        int[][] Varying(DesignColumn variable) => Array.FindAll(groups, group => variable.VariesWithin([group]));
        bool AreFew(int count) =>
            count > 0 && count <= Math.Max(MostSlips, MostShareOfSlips * groups.Length) && 2 * count < groups.Length;
        DesignColumn[] stray = Array.FindAll(variables, variable => AreFew(Varying(variable).Length));
        if (stray is not [var first, ..])
            return (subjects, null);

        string[] names = Array.ConvertAll(Varying(first), group => subjects.Cells[group[0]]);
        string Label(string subject, int sample) =>
            string.Join('\t', [subject, .. stray.Select(variable => variable.Cells[sample])]);
        return (
            DesignColumn.FromLabels(subjects.Name, [.. subjects.Cells.Select(Label)]),
            Diagnostic.Broken(
                "stray-subjects",
                $"{InputException.Quote(first.Name)} varies within only {names.Length} of the {groups.Length:N0} "
                    + $"subjects ({InputException.List(names, 4)}), so a name or a value may be mistyped. Each such "
                    + $"subject was counted once for each of its values. Correct {Setting.Design}. If it is right, "
                    + "keep one value's samples for each of those subjects, or test those subjects alone."
            )
        );
    }
}
