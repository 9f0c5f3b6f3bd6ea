namespace Dart2.IO;

/// <summary>Reads columns as numbers where they are numbers, and otherwise as categories.</summary>
internal static class CovariateReader
{
    // A column with words in it holds measurements if nearly all its cells are numbers, and of many values.
    private const double LeastShareOfNumbers = 0.9;
    private const int MostNumberedCategories = 50;

    public static int[] Find(Table table, IReadOnlyList<string> names, int? statistic)
    {
        int[] columns =
        [
            .. ColumnNames.Rejoined(names, table.Names).Select(name => table.Find(name, Setting.Covariates)),
        ];
        if (statistic is int own && columns.Contains(own))
            throw new InputException(
                $"{Setting.Covariates} names the statistic's own {table.Describe(own)}. Covariates must "
                    + "be independent of the null statistics. Leave it out."
            );
        return [.. columns.Distinct()];
    }

    public static Covariate[] Read(Table table, RowFilter? filter, int[] columns, Remarks remarks)
    {
        MaybeNumberColumn[] readers = [.. columns.Select(column => new MaybeNumberColumn(table, column))];
        if (readers.Length > 0)
            table.Read(filter, readers);
        Covariate[] covariates = Array.ConvertAll(readers, reader => Finish(table, filter, reader));
        foreach (Covariate one in covariates)
            ThousandsCheck.Review(
                $"{table.File.Name}, column {InputException.Quote(one.Name)}",
                one.Values ?? [],
                remarks
            );
        return covariates;
    }

    public static Covariate Categories(Table table, RowFilter? filter, int column)
    {
        LabelColumn labels = table.Read(filter, new LabelColumn(table, column));
        return Adopt.Categories(table.Names[column], labels.Codes(), row => labels[row]);
    }

    private static Covariate Finish(Table table, RowFilter? filter, MaybeNumberColumn reader)
    {
        // Chromosomes are numbers and a few letters. Measurements with a stray word are a mistake.
        IEnumerable<double> numbers = reader.Values.Where(double.IsFinite);
        bool isMeasured =
            !reader.HasText
            || (
                numbers.Count() > LeastShareOfNumbers * table.Rows
                && numbers.Distinct().Skip(MostNumberedCategories).Any()
            );
        if (!isMeasured || table.IsText(reader.Column))
            return Categories(table, filter, reader.Column);

        // The strict reader names the line of any stray word or doubtful comma.
        if (reader.HasText || reader.HasComma)
            table.Read(filter, new NumberColumn(table, reader.Column, NumberKind.Any));
        return Adopt.Numbers(table.Names[reader.Column], reader.Values);
    }
}
