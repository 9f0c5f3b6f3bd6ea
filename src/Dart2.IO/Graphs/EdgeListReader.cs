using System.Text.RegularExpressions;

namespace Dart2.IO;

/// <summary>A graph as a row for each edge. Its ends are the two columns that match the tested ids best.</summary>
internal static partial class EdgeListReader
{
    // Enough edges to tell which columns hold ids and which numbers.
    private const int RowsToTry = 1000;

    // A third column that names this share as many tested ids as the second could be an end as well.
    private const double Tie = 0.9;

    public static ListedEdges Read(Table table, NodeIndex nodes, Remarks remarks)
    {
        if (table.Names.Length < 2)
            throw table.File.Error("an edge list needs two ids on each line, and may have a length after them.");
        string[][] sample = [.. table.CellsOf(Sampling.Evenly(table.Rows, RowsToTry), table.Names.Length).Values];
        int[] possible = Indices.Where(table.Names.Length, column => table.Names is not ["", _, _, ..] || column > 0);
        int[] unnamed = Array.FindAll(possible, column =>
            !IsLength(table.Names[column]) && !Measure().IsMatch(table.Names[column])
        );
        int[] matching = Array.FindAll(unnamed, column => sample.Any(cells => nodes.Has(cells[column])));
        int[] candidates =
            matching.Length >= 2 ? matching
            : unnamed.Length >= 2 ? unnamed
            : possible;
        NodeColumn[] columns = [.. candidates.Select(column => new NodeColumn(table, column, nodes))];
        table.Read(null, columns);
        NodeColumn[] ends = columns.Length == 2 ? columns : Choose(table, columns, sample, remarks);

        bool HasNumbers(int column) => sample.Any(cells => NumberParser.IsNumber(cells[column]));
        int[] numbers = [.. possible.Where(column => ends.All(end => end.Column != column) && HasNumbers(column))];
        string reading =
            $"has the ends of its edges in {Describe(table, ends[0].Column)} and {Describe(table, ends[1].Column)}";
        return LengthColumn(table, numbers, remarks) is int length
            ? new(ends[0].Rows, ends[1].Rows, $"{reading}, and their lengths in {Describe(table, length)}")
            {
                Lengths = Lengths(table, length, ends),
            }
            : new(ends[0].Rows, ends[1].Rows, reading);
    }

    /// <summary>The packages number the columns of an array.</summary>
    private static bool IsBare(Table table) =>
        table.HasNoHeader || table.Names.Index().All(name => name.Item == $"{name.Index + 1}");

    private static string Describe(Table table, int column) =>
        IsBare(table) ? $"column {column + 1}" : table.Describe(column);

    private static bool IsLength(string name) =>
        ColumnNames.Bare(name) is "length" or "len" or "distance" or "dist" or "cost";

    private static NodeColumn[] Choose(Table table, NodeColumn[] columns, string[][] sample, Remarks remarks)
    {
        Dictionary<NodeColumn, (int Edges, int Ids)> matched = columns.ToDictionary(
            column => column,
            column => (column.Rows.Count(row => row >= 0), column.Rows.Where(row => row >= 0).Distinct().Count())
        );
        double[] Numbers(NodeColumn column) => [.. sample.Select(cells => NumberParser.ValueOf(cells[column.Column]))];

        // Where the ids are numbers, so are a serial number, which never repeats, and a weight, which has a few values
        // in a row.
        const int LeastIdsPerWeight = 4;
        bool IsSerial(NodeColumn column) =>
            Numbers(column).All(double.IsInteger) && matched[column].Edges == matched[column].Ids;
        bool IsWeight(NodeColumn column) =>
            Numbers(column).Max() - Numbers(column).Min() < 2 * matched[column].Ids
            && LeastIdsPerWeight * matched[column].Ids < matched.Values.Max(other => other.Ids);
        foreach (Func<NodeColumn, bool> isNoEnd in (Func<NodeColumn, bool>[])[IsSerial, IsWeight])
            columns = Array.FindAll(columns, column => !isNoEnd(column)) is { Length: >= 2 } rest ? rest : columns;

        NodeColumn[] best = [.. columns.OrderByDescending(column => matched[column].Edges)];
        NodeColumn[] tied = [.. columns.Where(column => matched[column].Edges >= Tie * matched[best[1]].Edges)];
        if (tied.Length == 2 || matched[best[1]].Edges == 0)
            return [.. best[..2].OrderBy(column => column.Column)];
        NodeColumn[] named = Array.FindAll(tied, column => End().IsMatch(ColumnNames.Bare(table.Names[column.Column])));
        if (named.Length == 2)
            return named;

        // Three bare columns of numbers are two ids and a length, by the format.
        if (IsBare(table) && table.Names.Length == 3 && !Numbers(tied[2]).Any(double.IsNaN))
        {
            remarks.Warn(
                "edge-ends",
                $"{table.File.Name}: all three columns could be ids, and the first two were taken as the ends. "
                    + "If that is wrong, add a header that names the ends 'from' and 'to'."
            );
            return tied[..2];
        }

        throw table.File.Error(
            $"{string.Join(", ", tied.Select(column => Describe(table, column.Column)))} match the tested ids "
                + "equally well, and only two can be the ends of an edge. Name those 'from' and 'to' in the header."
        );
    }

    /// <summary>A weight or a score grows with closeness, so only a column that is named as a length is one.</summary>
    private static int? LengthColumn(Table table, int[] numbers, Remarks remarks)
    {
        if (IsBare(table) && table.Names.Length == 3 && numbers is [2])
        {
            remarks.Warn(
                "bare-lengths",
                $"{table.File.Name}: its third column has no name, and was taken as lengths, so that small "
                    + "values are near. If it holds confidence scores or weights, name it 'score' in a header. "
                    + "If it holds lengths, name it 'length'."
            );
            return 2;
        }

        if (Array.FindAll(numbers, column => IsLength(table.Names[column])) is [int named, ..])
            return named;
        if (numbers.Length > 0)
            remarks.Note(
                "not-lengths",
                $"{table.File.Name}: "
                    + $"{string.Join(", ", numbers.Take(3).Select(column => Describe(table, column)))} was not "
                    + "used, and all edges count alike. A column of lengths must be named 'length'."
            );
        return null;
    }

    private static double[] Lengths(Table table, int column, NodeColumn[] ends)
    {
        double[] lengths = table.Read(null, new MaybeNumberColumn(table, column)).Values;
        bool IsWrong(int edge) =>
            ends[0].Rows[edge] >= 0
            && ends[1].Rows[edge] >= 0
            && !(lengths[edge] is >= 0 and <= Adopt.LargestCoordinate);
        if (Indices.Where(table.Rows, IsWrong) is [int wrong, ..])
            throw table.Error(
                wrong,
                column,
                "a length must be a number, 0 or more. Correct it, or leave the column out."
            );
        return lengths;
    }

    [GeneratedRegex(
        @"^(edge[ ._]?)?weights?$|score$"
            + @"|^(confidence|count|rank|pmid|index|suid|unnamed: 0)$|(interaction|edge)[ ._]?id$",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Measure();

    [GeneratedRegex(
        "^(from|to|source|target|src|dst|head|tail|regulator|tf)(node|id|nodeid)?$"
            + "|(node|gene|protein|interactor|id|vertex)[ab12]$"
    )]
    private static partial Regex End();
}
