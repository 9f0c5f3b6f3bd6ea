namespace Dart2.IO;

/// <summary>Finds the column of p-values when no option names it. Side information is never guessed.</summary>
internal static class ColumnChooser
{
    /// <summary>Null if none is needed and none is evident, or if the statistics are to be computed.</summary>
    public static (StatisticKind Kind, int Column)? Statistic(Table table, DatasetRequest request)
    {
        (StatisticKind Kind, int Column)? found = Find(table, request);
        if (request.Tested is not null && found is var (_, own))
            throw table.File.Error(
                $"it has p-values in {table.Describe(own)}, and {Setting.Tested} would compute others. Leave out "
                    + "one or the other."
            );
        return found;
    }

    private static (StatisticKind Kind, int Column)? Find(Table table, DatasetRequest request)
    {
        string[] names = table.Names;
        if (request.Statistic is var (kind, name))
            return (kind, table.Find(name, kind.Option()));

        (StatisticKind Kind, int Column)[] fitting = StatisticsIn(names);
        if (fitting is [var only])
            return only;
        if (request.HasNoHeader && names.Length == 1)
            return (StatisticKind.P, 0);
        if (!request.NeedsStatistic || request.Tested is not null)
            return null;
        string cause =
            fitting.Length > 1
                ? "several columns could be the p-values: "
                    + $"{InputException.List(fitting.Select(one => names[one.Column]))}. Choose one with "
                    + $"{Setting.P} or {Setting.NegLog10P}."
                : $"no column has a well-known name for raw p-values. Name the statistic with {Setting.P}, "
                    + $"{Setting.NegLog10P}, {Setting.Z} or {Setting.T}. The columns are {InputException.List(names)}.";
        throw table.File.Error(
            names.Count(ColumnMeanings.MayBeRawPValue) > 1 ? $"{cause} {Catalogue.HowToStack}" : cause
        );
    }

    /// <summary>
    /// The columns with a well-known name for p-values. The doubtful names count only if there is no other.
    /// </summary>
    public static (StatisticKind Kind, int Column)[] StatisticsIn(string[] names)
    {
        (StatisticKind, int)[] Found(Func<string, StatisticKind?> kindOf) =>
            [
                .. from column in names.Index()
                let kind = kindOf(column.Item)
                where kind is not null
                select (kind.Value, column.Index),
            ];

        var usual = Found(name =>
            ColumnNames.IsPValue(name) ? StatisticKind.P
            : ColumnNames.IsNegLog10PValue(name) ? StatisticKind.NegLog10P
            : null
        );
        return new[]
        {
            usual,
            Found(ColumnNames.LesserStatistic),
            Found(name => ColumnMeanings.IsToolsPValue(name, names) ? StatisticKind.P : null),
        }.FirstOrDefault(found => found.Length > 0, []);
    }

    /// <summary>Refuses a request that needs side information and names none, with what the table offers.</summary>
    public static void RequireSide(Table table, DatasetRequest request, int? statistic)
    {
        bool hasSide = request.Side is not null || request.Along.Count > 0 || request.Covariates.Count > 0;
        bool hasOtherEvidence = request.Borrows || request.Annotations is not null;
        if (!request.NeedsSide || request.TotalTests is not null || hasSide || hasOtherEvidence)
            return;
        string[] names = table.Names;
        string[] first = table.Row(0);
        int[] others =
        [
            .. Enumerable
                .Range(0, names.Length)
                .Where(column =>
                    column != statistic && names[column].Length > 0 && !ColumnMeanings.MayBeTestResult(names[column])
                )
                .Except(ColumnNames.IdColumns(names)),
        ];
        ILookup<bool, string> numeric = others.ToLookup(
            column => !NumberParser.IsWord(first[column]),
            column => names[column]
        );
        List<string> lines =
        [
            "no side information was given, and it is never guessed. Say which tests are near each other:",
        ];
        if (
            names.FirstOrDefault(ColumnNames.IsChromosome) is { } chromosome
            && names.FirstOrDefault(ColumnNames.IsPosition) is { } position
        )
            lines.Add($"  {Setting.Position.To($"{chromosome.TrimStart('#')},{position}")}");
        if (numeric[true].Any())
            lines.Add(
                $"  {Setting.Order.To("COL")} or {Setting.Coords.To("X,Y")} with the number columns "
                    + $"{InputException.List(numeric[true])}"
            );
        else
            lines.Add($"  {Setting.Order.To("COL")}, if you add a column of numbers");
        if (numeric[false].Any())
            lines.Add($"  {Setting.Groups.To("COL,COL")} with the text columns {InputException.List(numeric[false])}");
        lines.Add($"  {Setting.Covariates.To("COL,COL")} with any columns of numbers or categories");
        lines.Add(
            $"  {Setting.Distances.To("FILE")}, {Setting.Newick.To("FILE")}, {Setting.Graph.To("FILE")} or "
                + $"{Setting.Tree.To("FILE")}"
        );
        lines.Add(
            "It must not come from the test results themselves, as an effect size does. To go without, use "
                + $"{Setting.Method.To("bh")}."
        );
        throw table.File.Error(string.Join('\n', lines));
    }
}
