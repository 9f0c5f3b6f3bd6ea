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
        (string Name, Func<Region, object?> Of)[] columns =
        [
            .. result.Problem.By is { } by
                ? [(by.Column.Name, region => by.Column.LabelOf!(region.Peak))]
                : Array.Empty<(string, Func<Region, object?>)>(),
            ("discoveries", region => region.Discoveries.Count),
            ("found_by_bh", region => region.FoundByBh),
            ("new", region => region.IsNew ? "TRUE" : "FALSE"),
            .. Extent(data, result.Problem, regions, peaks),
            ("peak", region => peaks[region]),
            ("peak_p", region => statistics.PValue(region.Peak)),
            ("real_at_least", region => region.RealAtLeast),
            .. isMap || data.Layout is not null ? ClusterColumns.Of(data, isMap) : [],
        ];
        return new(
            ["region", .. columns.Select(column => column.Name)],
            [
                .. regions.Select(
                    (region, k) => (string[])[$"{k + 1}", .. columns.Select(column => Text(column.Of(region)))]
                ),
            ]
        );
    }

    /// <summary>
    /// A row for each part of the atlas that has a discovery, those with most first. Null if no atlas was asked for.
    /// </summary>
    public static RegionTable? OfAtlas(Dataset data, AnalysisResult result)
    {
        if (data.AtlasPartOf is not { } partOf)
            return null;
        TestStatistics statistics = result.Problem.Statistics;
        Dictionary<string, int> tests = Indices
            .Where(statistics.Count, statistics.IsTested)
            .Select(partOf)
            .OfType<string>()
            .CountBy(part => part)
            .ToDictionary();
        IGrouping<string?, int>[] parts =
        [
            .. result
                .Main.Result.Discoveries.GroupBy(partOf)
                .Where(part => part.Key is not null)
                .OrderByDescending(part => part.Count())
                .ThenBy(part => part.Key, StringComparer.Ordinal),
        ];
        string[] Row(IGrouping<string?, int> part, Region region) =>
            Array.ConvertAll<object?, string>(
                [
                    part.Key,
                    tests[part.Key!],
                    region.Discoveries.Count,
                    region.FoundByBh,
                    region.RealAtLeast,
                    Math.Round(data.Shown.ValueAt(region.Peak), 3),
                    data.Label(region.Peak),
                ],
                Text
            );
        return new(
            ["name", "tests", "discoveries", "found_by_bh", "real_at_least", "peak_statistic", "peak"],
            [.. parts.Zip(result.AsRegions(parts.Select(part => part.ToArray())), Row)]
        );
    }

    /// <summary>Writes it in the format that <paramref name="path"/> asks for.</summary>
    public void Write(Stream stream, string? path)
    {
        byte separator = FileNames.SeparatorOf(path);
        CellColumn[] columns =
        [
            .. Names.Select(
                (name, k) =>
                    new CellColumn(name, (row, output) =>
                        TableWriter.AddGuarded(output, System.Text.Encoding.UTF8.GetBytes(Rows[row][k]), separator)
                    )
            ),
        ];
        TableWriter.WriteNew(stream, separator, columns, Rows.Count);
    }

    private static string Text(object? value) =>
        Convert.ToString(value, CultureInfo.InvariantCulture) is { Length: > 0 } text and not "NaN" ? text : "NA";

    private static (string, Func<Region, object?>)[] Extent(
        Dataset data,
        Problem problem,
        Region[] regions,
        Dictionary<Region, string> peaks
    )
    {
        (string, Func<Region, object?>) Sign() => ("sign", region => !problem.Statistics.IsSigned
                && (data.Layout is null || problem.Effect is null)
                    ? null
                : data.Shown.ValueAt(region.Peak) > 0 ? "+"
                : "-");
        (string, Func<Region, object?>)[] Span(double[] axis, string suffix) =>
            [
                ("start" + suffix, region => region.Discoveries.Min(i => axis[i])),
                ("end" + suffix, region => region.Discoveries.Max(i => axis[i])),
            ];
        if (data.Layout is { } layout)
            return [Sign(), .. layout.Extent()];
        if (data is SurfaceDataset surface)
            return [Sign(), .. surface.Extent()];
        if (data.Request.Side is { Kind: SideKind.Graph })
            return [];
        if (problem.Image is { } image)
            return
            [
                Sign(),
                ("size_mm3", region => Math.Round(region.Discoveries.Count * image.VoxelVolume, 3)),
                .. "xyz".Select<char, (string, Func<Region, object?>)>(
                    (name, axis) => ($"{name}", region => Math.Round(image.Millimetres(region.Peak, axis), 3))
                ),
            ];
        if (problem.Side?.Places is { Kind: PlaceKind.Genome } genome)
            return [("chromosome", region => data.ChromosomeOf?.Invoke(region.Peak)), .. Span(genome.Axes[0], "")];
        if (problem.Side?.Places is { } places)
            return places.Kind == PlaceKind.Rank
                ? Span(places.Axes[0], "")
                : [Sign(), .. places.Axes.SelectMany((axis, k) => Span(axis, $"{k + 1}"))];

        Dictionary<Region, string?> taxa = regions
            .Zip(data.CommonTaxa([.. regions.Select(region => region.Tests)]))
            .ToDictionary();
        return
        [
            ("name", region => taxa[region] ?? (region.Tests.Count == 1 ? peaks[region] : $"{peaks[region]} and kin")),
            ("tests", region => region.Tests.Count),
        ];
    }
}
