namespace Dart2.IO;

/// <summary>A column of the table of regions, and a region's cell in it.</summary>
internal sealed record RegionColumn(string Name, Func<Region, object?> Of);

/// <summary>The columns that say where a region lies and how large it is, for each kind of input.</summary>
internal static class ExtentColumns
{
    public static RegionColumn[] Of(Dataset data, Problem problem, Region[] regions, Dictionary<Region, string> peaks)
    {
        bool hasSign = problem.Statistics.IsSigned || (data.Layout is not null && problem.Effect is not null);
        var sign = new RegionColumn("sign", region =>
            hasSign ? (data.Shown.ValueAt(region.Peak) > 0 ? "+" : "-") : null
        );
        if (data.Layout is { } layout)
            return [sign, .. InArray(layout)];
        if (data is SurfaceDataset surface)
            return [sign, .. OnSurface(surface.Sites)];
        if (data.Request.Side is { Kind: SideKind.Graph })
            return [];
        if (problem.Image is { } image)
            return
            [
                sign,
                new("size_mm3", region => Math.Round(region.Discoveries.Count * image.VoxelVolume, 3)),
                .. PeakPlace((peak, axis) => Math.Round(image.Millimetres(peak, axis), 3)),
            ];
        if (problem.Side?.Places is { Kind: PlaceKind.Genome } genome)
            return [new("chromosome", region => data.ChromosomeOf?.Invoke(region.Peak)), .. Span(genome.Axes[0], "")];
        if (problem.Side?.Places is { } places)
            return places.Kind == PlaceKind.Rank
                ? Span(places.Axes[0], "")
                : [sign, .. places.Axes.SelectMany((axis, k) => Span(axis, $"{k + 1}"))];

        Dictionary<Region, string?> taxa = regions
            .Zip(data.CommonTaxa([.. regions.Select(region => region.Tests)]))
            .ToDictionary();
        string Name(Region region) =>
            taxa[region] ?? (region.Tests.Count == 1 ? peaks[region] : $"{peaks[region]} and kin");
        return [new("name", Name), new("tests", region => region.Tests.Count)];
    }

    private static RegionColumn[] Span(double[] axis, string suffix) =>
        [
            new("start" + suffix, region => region.Discoveries.Min(i => axis[i])),
            new("end" + suffix, region => region.Discoveries.Max(i => axis[i])),
        ];

    private static IEnumerable<RegionColumn> PeakPlace(Func<int, int, double> millimetres) =>
        "xyz".Select((name, axis) => new RegionColumn($"{name}", region => millimetres(region.Peak, axis)));

    private static RegionColumn[] OnSurface(Site[] sites)
    {
        bool IsOfVertices(Region region) => sites[region.Peak].Vertex is not null;
        double Size(Region region) => Math.Round(region.Discoveries.Sum(i => sites[i].Size), 1);
        RegionColumn[] volume = [new("size_mm3", region => IsOfVertices(region) ? null : Size(region))];
        return
        [
            new("area_mm2", region => IsOfVertices(region) ? Size(region) : null),
            .. sites.Any(site => site.Vertex is null) ? volume : [],
            .. PeakPlace((peak, axis) => Math.Round(sites[peak].Point[axis], 1)),
        ];
    }

    /// <summary>The sensors or nodes, those with most discoveries first, and the span on each ordered axis.</summary>
    private static IEnumerable<RegionColumn> InArray(ArrayLayout layout)
    {
        static IEnumerable<int> Steps(Region region, ArrayAxis axis) =>
            region.Discoveries.Select(i => axis.Steps[i]).Where(step => step >= 0);
        ArrayAxis[] named = [.. layout.Axes.Where(axis => axis.Values is null)];
        IEnumerable<string> Members(Region region) =>
            named
                .SelectMany(axis => Steps(region, axis).Select(step => axis.Labels[step]))
                .CountBy(label => label)
                .OrderByDescending(label => label.Value)
                .Select(label => label.Key);
        if (named.Length > 0)
        {
            string noun = layout.IsOfLinks ? "node" : "sensor";
            yield return new($"{noun}_count", region => Members(region).Count());
            yield return new($"{noun}s", region => string.Join("; ", Members(region)));
        }

        foreach (ArrayAxis axis in layout.Axes.Except(named))
        {
            yield return new($"{axis.Name}_start", region => Steps(region, axis).Min(step => axis.Values?[step]));
            yield return new($"{axis.Name}_end", region => Steps(region, axis).Max(step => axis.Values?[step]));
        }
    }
}
