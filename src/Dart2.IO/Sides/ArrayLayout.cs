namespace Dart2.IO;

/// <summary>One axis of an array of tests. The arrays are shared, and must not be changed.</summary>
/// <param name="Name">Its column.</param>
/// <param name="Labels">What each step is called.</param>
/// <param name="Steps">Each hypothesis's step, from 0, or -1.</param>
/// <param name="Values">
/// Each step's number, ascending. Null for sensors or nodes, which are in the table's order.
/// </param>
public sealed record ArrayAxis(string Name, string[] Labels, int[] Steps, double[]? Values);

/// <summary>Where the tests lie in an array.</summary>
/// <param name="Axes">Any sensors first, and then the ordered axes. For a connectome, each link's two nodes.</param>
/// <param name="IsOfLinks">Whether it is a connectome.</param>
public sealed record ArrayLayout(IReadOnlyList<ArrayAxis> Axes, bool IsOfLinks)
{
    /// <summary>
    /// A region's sensors or nodes, those with most discoveries first, and its span on each ordered axis.
    /// </summary>
    internal IEnumerable<(string, Func<Region, object?>)> Extent()
    {
        ArrayAxis[] named = [.. Axes.Where(axis => axis.Values is null)];
        string[] Members(Region region) =>
            [
                .. named
                    .SelectMany(axis =>
                        region.Discoveries.Where(i => axis.Steps[i] >= 0).Select(i => axis.Labels[axis.Steps[i]])
                    )
                    .CountBy(label => label)
                    .OrderByDescending(label => label.Value)
                    .Select(label => label.Key),
            ];
        if (named.Length > 0)
        {
            string noun = IsOfLinks ? "node" : "sensor";
            yield return ($"{noun}_count", region => Members(region).Length);
            yield return ($"{noun}s", region => string.Join("; ", Members(region)));
        }

        foreach (ArrayAxis axis in Axes.Except(named))
        {
            IEnumerable<double?> Places(Region region) =>
                region.Discoveries.Where(i => axis.Steps[i] >= 0).Select(i => (double?)axis.Values![axis.Steps[i]]);
            yield return ($"{axis.Name}_start", region => Places(region).Min());
            yield return ($"{axis.Name}_end", region => Places(region).Max());
        }
    }
}
