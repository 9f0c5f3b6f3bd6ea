namespace Dart2.Tests;

/// <summary>The greedy rule word for word, with no index and no shortcut.</summary>
internal static class LiteralTreeBuilder
{
    /// <summary>
    /// Each hypothesis's node on layers 2 and up. <paramref name="listed"/> is the order of the leaves.
    /// </summary>
    public static List<int[]> Build(
        int[] listed,
        Func<int, int, double> distance,
        int layers,
        int children,
        double[] limits
    )
    {
        double Diameter(int[] members) => members.Max(a => members.Max(b => distance(a, b)));
        List<int[]> nodes = [.. listed.Select(leaf => new[] { leaf })];
        var result = new List<int[]>();
        for (int layer = 2; layer <= layers; layer++)
        {
            double limit =
                layer - 2 < limits.Length ? limits[layer - 2]
                : nodes.Count < 2 ? 0
                : nodes.Max(a => nodes.Where(b => b != a).Min(b => Diameter([.. a, .. b])));
            List<(int[] Members, int Children)> list = [.. nodes.Select(node => (node, 1))];
            while (true)
            {
                var (width, first, second) = (
                    from i in Enumerable.Range(0, list.Count)
                    from j in Enumerable.Range(i + 1, list.Count - i - 1)
                    where list[i].Children + list[j].Children <= children
                    select (Diameter([.. list[i].Members, .. list[j].Members]), i, j)
                )
                    .DefaultIfEmpty((double.NaN, 0, 0))
                    .Min();
                if (!(width <= limit))
                    break;
                list.Add(
                    ([.. list[first].Members, .. list[second].Members], list[first].Children + list[second].Children)
                );
                list.RemoveAt(second);
                list.RemoveAt(first);
            }

            nodes = [.. list.Select(group => group.Members)];
            result.Add(Seeded.Many(listed.Length, leaf => nodes.FindIndex(node => node.Contains(leaf))));
        }

        return result;
    }
}
