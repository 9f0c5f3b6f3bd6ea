using MathNet.Numerics.Statistics;

namespace Dart2.IO;

/// <summary>
/// Tells a matrix's samples from the columns that describe its features, by their names and first rows.
/// </summary>
internal static class Annotations
{
    // The first rows are enough to judge a column by, and with too few a rank correlation is chance.
    private const int MostRows = 300;
    private const int LeastRows = 30;

    // The few columns in the middle are surely samples, and stand for all. Fewer columns have no middle.
    private const int MiddleColumns = 5;
    private const int LeastColumns = 4;

    // A column is unlike the samples if it hardly follows the rows' medians, while they follow those closely.
    private const double MostOddLikeness = 0.25;
    private const double LeastSampleLikeness = 0.7;

    // Positions and lengths can also be told by their size, as no sample is this many times another.
    private const int OddSizeRatio = 100;

    /// <summary>For each column, whether it is something other than a sample.</summary>
    public static bool[] Of(Table table, int[] known, Func<int, bool> isWanted)
    {
        if (table is Container container)
            return Arrays.Of(table.Names.Length, column => column < container.Features.Names.Length);
        int[] first = [.. Enumerable.Range(0, table.Rows).Where(isWanted).Take(MostRows)];
        string[][] cells =
        [
            .. table.CellsOf(first, table.Names.Length).OrderBy(row => row.Key).Select(row => row.Value),
        ];
        double[][] rows = Array.ConvertAll(cells, row => Array.ConvertAll(row, NumberParser.ValueOf));
        double[] Column(int column) => [.. rows.Select(row => row[column])];
        bool HoldsNoSample(int column)
        {
            int numbers = rows.Count(row => !double.IsNaN(row[column]));
            int words = cells
                .Where((_, k) => double.IsNaN(rows[k][column]))
                .Count(row => NumberParser.IsWord(row[column]));
            return words > numbers || (numbers == 0 && table.Names[column] == "");
        }

        bool[] isAnnotation = Arrays.Of(table.Names.Length, column =>
            known.Contains(column)
            || HoldsNoSample(column)
            || (column == 0 && table.Names[0] == "")
            || ColumnNames.DescribesFeature(table.Names[column])
        );

        // Annotation stands before the samples or after them.
        int[] rest = Indices.Where(isAnnotation.Length, column => !isAnnotation[column]);
        if (rows.Length < LeastRows || rest.Length < LeastColumns)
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
        (double Size, double Likeness)[] middle =
        [
            .. rest.Skip(rest.Length / 2 - MiddleColumns / 2).Take(MiddleColumns).Select(Profile),
        ];
        bool IsOdd(int column) =>
            Profile(column) is var (size, likeness)
            && !(likeness > MostOddLikeness)
            && (
                middle.Select(one => one.Likeness).Median() > LeastSampleLikeness
                || size > OddSizeRatio * middle.Select(one => one.Size).Median()
            );
        foreach (int column in rest.TakeWhile(IsOdd).Concat(Enumerable.Reverse(rest).TakeWhile(IsOdd)))
            isAnnotation[column] = true;
        return isAnnotation;
    }
}
