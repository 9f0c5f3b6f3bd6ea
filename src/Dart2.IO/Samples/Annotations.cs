using MathNet.Numerics.Statistics;

namespace Dart2.IO;

/// <summary>
/// Tells a matrix's samples from the columns that describe its features, by their names and first rows.
/// </summary>
internal static class Annotations
{
    private const int MostRows = 300;
    private const int LeastRows = 30;

    /// <summary>For each column, whether it is something other than a sample.</summary>
    public static bool[] Of(Table table, int[] known, Func<int, bool> isWanted)
    {
        if (table is Container container)
            return Arrays.Of(table.Names.Length, column => column < container.Features.Names.Length);
        double[][] rows = FirstRows(table, isWanted, out int[] texts);
        double[] Column(int column) => [.. rows.Select(row => row[column])];
        bool[] isAnnotation = Arrays.Of(table.Names.Length, column =>
            known.Contains(column)
            || (
                Column(column).Count(value => !double.IsNaN(value)) is var numbers
                && (texts[column] > numbers || (numbers == 0 && table.Names[column] == ""))
            )
            || (column == 0 && table.Names[0] == "")
            || ColumnNames.DescribesFeature(table.Names[column])
        );

        // Annotation stands before the samples or after them.
        int[] rest = Indices.Where(isAnnotation.Length, column => !isAnnotation[column]);
        if (rows.Length < LeastRows || rest.Length < 4)
            return isAnnotation;
        double[] typical = [.. rows.Select(row => Indices.Gather(row, rest).Where(double.IsFinite).Median())];
        (double Size, double Likeness) Profile(int column)
        {
            double[] values = Column(column);
            int[] present = Indices.Where(values.Length, k => double.IsFinite(values[k] + typical[k]));
            return (
                present.Select(k => Math.Abs(values[k])).Where(size => size > 0).Median(),
                present.Length < LeastRows
                    ? double.NaN
                    : Correlation.Spearman(Indices.Gather(values, present), Indices.Gather(typical, present))
            );
        }
        (double Size, double Likeness)[] middle = [.. rest.Skip(rest.Length / 2 - 2).Take(5).Select(Profile)];
        bool IsOdd(int column) =>
            Profile(column) is var (size, likeness)
            && !(likeness > 0.25)
            && (
                middle.Select(one => one.Likeness).Median() > 0.7
                || size > 100 * middle.Select(one => one.Size).Median()
            );
        foreach (int column in rest.TakeWhile(IsOdd).Concat(Enumerable.Reverse(rest).TakeWhile(IsOdd)))
            isAnnotation[column] = true;
        return isAnnotation;
    }

    private static double[][] FirstRows(Table table, Func<int, bool> isWanted, out int[] texts)
    {
        int[] first = [.. Enumerable.Range(0, table.Rows).Where(isWanted).Take(MostRows)];
        Dictionary<int, string[]> cells = table.CellsOf(first, table.Names.Length);
        int[] found = texts = new int[table.Names.Length];
        double Number(string cell, int column)
        {
            if (NumberParser.Parse(cell, out double value) != NumberForm.NotANumber)
                return value;
            found[column]++;
            return double.NaN;
        }

        return [.. first.Select(row => cells[row].Select(Number).ToArray())];
    }
}
