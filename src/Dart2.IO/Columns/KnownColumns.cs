using System.ComponentModel;

namespace Dart2.IO;

/// <summary>
/// What a table's column names are taken to mean. The R and Python packages ask, and keep no lists of their own.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class KnownColumns
{
    /// <summary>The columns that could be the p-values, each with the setting that names its kind.</summary>
    public static IEnumerable<(Setting Setting, int Column)> Statistics(string[] names) =>
        ColumnChooser.StatisticsIn(names).Select(one => (one.Kind.Option(), one.Column));

    /// <summary>The columns that could be the ids, the likeliest first.</summary>
    public static IEnumerable<int> Ids(string[] names) => ColumnNames.IdColumns(names);

    /// <summary>The columns that a run reads without being told to: effects and adjusted p-values.</summary>
    public static IEnumerable<int> Companions(string[] names) =>
        ColumnMeanings
            .SignedColumns(names)
            .Take(1)
            .Union(Indices.Where(names.Length, column => ColumnMeanings.IsAdjusted(names[column])));

    /// <summary>The columns by which clades are named.</summary>
    public static IEnumerable<int> Taxonomy(string[] names) => Taxa.ColumnsIn(names);
}
