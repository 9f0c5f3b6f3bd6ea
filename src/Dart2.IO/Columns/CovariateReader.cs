namespace Dart2.IO;

/// <summary>Reads columns as numbers where they are numbers, and otherwise as categories.</summary>
internal static class CovariateReader
{
    private const int MostNumberedCategories = 50;

    public static Covariate[] Read(Table table, RowFilter? filter, int[] columns)
    {
        MaybeNumberColumn[] readers = [.. columns.Select(column => new MaybeNumberColumn(table, column))];
        if (readers.Length > 0)
            table.Read(filter, readers);
        return Array.ConvertAll(readers, reader => Finish(table, filter, reader));
    }

    public static Covariate Categories(Table table, RowFilter? filter, int column)
    {
        var labels = new LabelColumn(table, column);
        table.Read(filter, labels);
        return Adopt.Categories(table.Names[column], labels.Codes(), row => labels[row]);
    }

    private static Covariate Finish(Table table, RowFilter? filter, MaybeNumberColumn reader)
    {
        // Chromosomes are numbers and a few letters. Measurements with a stray word are a mistake.
        IEnumerable<double> numbers = reader.Values.Where(double.IsFinite);
        bool isMeasured =
            !reader.HasText
            || (numbers.Count() > 0.9 * table.Rows && numbers.Distinct().Skip(MostNumberedCategories).Any());
        if (!isMeasured || table.IsText(reader.Column))
            return Categories(table, filter, reader.Column);

        // The strict reader names the line of any stray word or doubtful comma.
        if (reader.HasText || reader.HasComma)
            table.Read(filter, new NumberColumn(table, reader.Column, NumberKind.Any));
        return Adopt.Numbers(table.Names[reader.Column], reader.Values);
    }
}
