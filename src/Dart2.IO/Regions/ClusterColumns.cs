using System.Numerics;

namespace Dart2.IO;

/// <summary>What a paper's table of clusters has, beside their sizes and places.</summary>
internal static class ClusterColumns
{
    // SPM's defaults.
    private const int MostPeaks = 3;
    private const double LeastMillimetres = 8;

    // A part of the atlas with less than this share of a cluster is not named.
    private const double LeastShare = 0.02;

    public static IEnumerable<RegionColumn> Of(Dataset data, bool isMap)
    {
        yield return new("peak_statistic", region => Math.Round(data.Shown.ValueAt(region.Peak), 3));
        if (isMap)
            yield return new("local_peaks", region =>
                string.Join("; ", LocalPeaks(data, region).Select(peak => Describe(data, peak)))
            );
        if (data.AtlasPartOf is not { } partOf)
            yield break;
        yield return new("peak_name", region => partOf(region.Peak));
        IEnumerable<string> Shares(Region region) =>
            from part in region.Discoveries.CountBy(i => partOf(i) ?? "")
            where part.Key != "" && part.Value >= LeastShare * region.Discoveries.Count
            orderby part.Value descending
            select $"{part.Key} {100.0 * part.Value / region.Discoveries.Count:0}%";
        yield return new("names", region => string.Join("; ", Shares(region)));
    }

    /// <summary>The strongest ones beside the peak, each well away from all that are stronger.</summary>
    private static List<int> LocalPeaks(Dataset data, Region region)
    {
        List<int> peaks = [region.Peak];
        foreach (int peak in region.LocalPeaks.TakeWhile(_ => peaks.Count <= MostPeaks))
        {
            Vector3 point = data.PointOf(peak)!.Value;
            if (peaks.All(other => Vector3.Distance(point, data.PointOf(other)!.Value) >= LeastMillimetres))
                peaks.Add(peak);
        }

        return peaks[1..];
    }

    private static string Describe(Dataset data, int peak)
    {
        Vector3 point = Vector3.Round(data.PointOf(peak)!.Value) + Vector3.Zero;
        return $"{data.Shown.ValueAt(peak):0.00} at ({point.X}, {point.Y}, "
            + $"{point.Z}){(data.AtlasPartOf?.Invoke(peak) is { } part ? $" in {part}" : "")}";
    }
}
