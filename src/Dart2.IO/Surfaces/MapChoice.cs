using System.Text.RegularExpressions;

namespace Dart2.IO;

/// <summary>Which of a file's maps is tested, and what it holds.</summary>
/// <param name="Map">Counting from 0.</param>
/// <param name="Kind">By the request, or else by the file.</param>
/// <param name="Degrees">Likewise.</param>
internal sealed partial record MapChoice(int Map, StatisticKind Kind, double[] Degrees)
{
    public static MapChoice Of(SurfaceFile file, DatasetRequest request, Remarks remarks)
    {
        int map = request.MapName is { } wanted
            ? ColumnNames.Matches(file.MapNames, wanted).ToArray() is [int only]
                ? only
                : -1
            : request.Volume - 1 ?? (file.Maps == 1 ? 0 : -1);
        bool hasNames = file.MapNames.Any(name => name != "");
        if (map < 0 || map >= file.Maps)
            throw new InputException(
                $"{file.Name} has {file.Maps:N0} "
                    + $"map(s){(hasNames ? $": {InputException.List(file.MapNames, 20)}" : "")}. Choose one with "
                    + $"{Setting.Volume}, {(hasNames ? "by its name or " : "")}counting from 1."
            );

        StatedStatistic? stated = file.Stated.ElementAtOrDefault(map);
        if (((request.ImageStatistic ?? stated?.Kind) is null && request.NeedsStatistic) || file.Endings.Length == 0)
            throw ImageChecks.Unstated(file.Name, stated);
        StatisticKind kind = request.ImageStatistic ?? stated?.Kind ?? StatisticKind.Z;
        string name = file.MapNames.ElementAtOrDefault(map) ?? "";
        if (name != "" && file.Maps > 1)
            remarks.Note(
                "map",
                $"{file.Name}: the map {InputException.Quote(name)} was tested, of "
                    + $"{InputException.List(file.MapNames, 8)}."
            );
        string remedy =
            file.Maps > 1 ? $"Choose another with {Setting.Volume}." : "Give the map of the test's statistic.";
        string doubt = $"the map is called {InputException.Quote(name)}, so it seems to hold no {kind.Plural()}.";
        if (request.NeedsStatistic && stated is null && Estimate().IsMatch(name))
            remarks.Add(Diagnostic.Broken("wrong-statistic", $"{file.Name}: {doubt} {remedy}"));
        return new(map, kind, request.Degrees.Length == 0 && stated?.Kind == kind ? stated.Degrees : request.Degrees);
    }

    [GeneratedRegex(
        @"^(effect([ _]?size)?|beta|(var)?cope|con|coef|estimate|gamma|mean|variance|se|cohen.*)[ _-]*\d*$",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Estimate();
}
