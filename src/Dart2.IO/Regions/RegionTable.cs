using System.Globalization;

namespace Dart2.IO;

/// <summary>A result's regions in the input's own terms: a row for each, the strongest first.</summary>
/// <param name="Names">The columns.</param>
/// <param name="Rows">Each region's cells.</param>
public sealed record RegionTable(IReadOnlyList<string> Names, IReadOnlyList<string[]> Rows)
{
    /// <summary>Describes the first <paramref name="most"/> regions.</summary>
    public static RegionTable Of(Dataset data, AnalysisResult result, int most = int.MaxValue)
    {
        Region[] regions = [.. result.Regions.Take(most)];
        TestStatistics statistics = result.Problem.Statistics;
        Dictionary<Region, string> peaks = regions
            .Zip(data.LabelsOf([.. regions.Select(region => region.Peak)]))
            .ToDictionary();
        bool isMap = result.Problem.Image is not null || result.Problem.Surfaces.Count > 0;
        RegionColumn[] columns =
        [
            .. result.Problem.By is { } by
                ? [new(by.Column.Name, region => by.Column.LabelOf!(region.Peak))]
                : (RegionColumn[])[],
            new("discoveries", region => region.Discoveries.Count),
            new("found_by_bh", region => region.FoundByBh),
            new("new", region => region.IsNew ? "TRUE" : "FALSE"),
            .. ExtentColumns.Of(data, result.Problem, regions, peaks),
            new("peak", region => peaks[region]),
            new("peak_p", region => statistics.PValue(region.Peak)),
            new("real_at_least", region => region.RealAtLeast),
            .. isMap || data.Layout is not null ? ClusterColumns.Of(data, isMap) : [],
        ];
        string[] Row(Region region, int k) => [$"{k + 1}", .. columns.Select(column => Text(column.Of(region)))];
        return new(["region", .. columns.Select(column => column.Name)], [.. regions.Select(Row)]);
    }

    /// <summary>
    /// A row for each part of the atlas that has a discovery, those with most first. Null if no atlas was asked for.
    /// </summary>
    public static RegionTable? OfAtlas(Dataset data, AnalysisResult result)
    {
        if (data.AtlasPartOf is not { } partOf)
            return null;
        TestStatistics statistics = result.Problem.Statistics;
        int[] tested = Indices.Where(statistics.Count, statistics.IsTested);
        Dictionary<string, int> tests = tested.Select(partOf).OfType<string>().CountBy(part => part).ToDictionary();
        IGrouping<string?, int>[] parts =
        [
            .. result
                .Main.Result.Discoveries.GroupBy(partOf)
                .Where(part => part.Key is not null)
                .OrderByDescending(part => part.Count())
                .ThenBy(part => part.Key, StringComparer.Ordinal),
        ];
        string[] Row(IGrouping<string?, int> part, Region region) =>
            [
                Text(part.Key),
                Text(tests[part.Key!]),
                Text(region.Discoveries.Count),
                Text(region.FoundByBh),
                Text(region.RealAtLeast),
                Text(Math.Round(data.Shown.ValueAt(region.Peak), 3)),
                Text(data.Label(region.Peak)),
            ];
        return new(
            ["name", "tests", "discoveries", "found_by_bh", "real_at_least", "peak_statistic", "peak"],
            [.. parts.Zip(result.AsRegions(parts.Select(part => part.ToArray())), Row)]
        );
    }

    /// <summary>Writes it in the format that <paramref name="path"/> asks for.</summary>
    public void Write(Stream stream, string? path)
    {
        byte separator = FileNames.SeparatorOf(path);
        CellColumn[] columns = [.. Names.Select((name, k) => CellColumn.OfTexts(name, row => Rows[row][k], separator))];
        TableWriter.WriteNew(stream, separator, columns, Rows.Count);
    }

    private static string Text(object? value) =>
        Convert.ToString(value, CultureInfo.InvariantCulture) is { Length: > 0 } text and not "NaN" ? text : "NA";
}
