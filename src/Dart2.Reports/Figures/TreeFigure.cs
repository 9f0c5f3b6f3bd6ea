using System.Text;
using Dart2.IO;

namespace Dart2.Reports;

/// <summary>A rooted tree with its branch lengths. A clade too thin to see is drawn as one line.</summary>
internal sealed class TreeFigure(Run run, Hierarchy tree, int width)
{
    private const int MostLabels = 20;
    private const int LabelHeight = 15;
    private const int Margin = 10;
    private readonly int[] sizes = tree.Count(run.Statistics.IsTested);
    private readonly int[] firsts = new int[tree.Parents.Length];

    private int Height => Math.Clamp(14 * sizes[0], 120, 620);

    private int TreeWidth => width < 500 ? 120 : 500;

    /// <summary>For each node, the depth of the deepest tested tip below it.</summary>
    private double[] Deepest => field ??= FindDeepest();

    public Svg Draw()
    {
        // Each node's tips are a run, which starts where its elder sibling's ends.
        int[] next = new int[sizes.Length];
        for (int node = 1; node < sizes.Length; node++)
        {
            firsts[node] = next[node] = next[tree.Parents[node]];
            next[tree.Parents[node]] += sizes[node];
        }

        string body =
            Branches()
            + Marks(Palette.Shared, run.Main.Result.Discoveries.Where(run.Baseline.Finds), 0)
            + Marks(Palette.Gained, run.Gained, 9)
            + Labels();
        return Svg.Column(EvidenceFigures.Key(run, width), new Svg(width, Height + 2 * Margin, body), ScaleBar());
    }

    private double X(double depth) => Margin + (TreeWidth - Margin) * depth / Math.Max(Deepest[0], 1e-300);

    private double Y(double tips) => Margin + Height * tips / Math.Max(1, sizes[0]);

    private double Middle(int node) => Y(firsts[node] + sizes[node] / 2.0);

    private double[] FindDeepest()
    {
        double[] deepest = [.. tree.Depths.Select((depth, node) => sizes[node] > 0 ? depth : 0)];
        for (int node = sizes.Length - 1; node > 0; node--)
            deepest[tree.Parents[node]] = Math.Max(deepest[tree.Parents[node]], deepest[node]);
        return deepest;
    }

    private string Branches()
    {
        bool IsThin(int node) => Y(sizes[node]) - Margin < 1.5;

        var strokes = new HashSet<string>();
        for (int node = 1; node < sizes.Length; node++)
        {
            int parent = tree.Parents[node];
            double end = IsThin(node) ? Deepest[node] : tree.Depths[node];
            if (sizes[node] > 0 && !IsThin(parent))
                strokes.Add($"M{X(tree.Depths[parent]):0} {Middle(parent):0}V{Middle(node):0}H{X(end):0}");
        }

        return $"<path transform=\"translate(.5 .5)\" fill=\"none\" stroke=\"{Palette.Muted}\" "
            + $"stroke-width=\".8\" d=\"{string.Concat(strokes)}\"/>";
    }

    /// <summary>A mark for each line of pixels that has a discovery, with a dotted lead from its tip.</summary>
    private string Marks(string colour, IEnumerable<int> discoveries, int offset)
    {
        int left = TreeWidth + 6 + offset;
        IEnumerable<int> found = discoveries.Select(i => tree.Tips[i]).Where(tip => tip >= 0);
        int[] tips = [.. found.DistinctBy(tip => (int)Middle(tip))];
        string leads = string.Concat(tips.Select(tip => $"M{X(tree.Depths[tip]):0} {Middle(tip):0}H{left}"));
        string dots = string.Concat(tips.Select(tip => $"M{X(tree.Depths[tip]):0} {Middle(tip):0}h0"));
        string marks = string.Concat(tips.Select(tip => $"M{left} {Middle(tip):0}h8"));
        double thickness = Math.Clamp(Y(0.8) - Margin, 2, 9);
        return $"<g stroke=\"{colour}\" transform=\"translate(.5 .5)\">"
            + $"<path stroke-width=\".6\" stroke-dasharray=\"1 3\" d=\"{leads}\"/>"
            + $"<path stroke-width=\"4.5\" stroke-linecap=\"round\" d=\"{dots}\"/>"
            + $"<path stroke-width=\"{thickness:0.#}\" d=\"{marks}\"/></g>";
    }

    /// <summary>Only a phylogeny's branches have lengths of the user's own.</summary>
    private Svg ScaleBar()
    {
        if (run.Input.Request.Side?.Kind != SideKind.Newick || Deepest[0] == 0)
            return new Svg(width, 0, "");
        double length = Math.Pow(10, Math.Floor(Math.Log10(Deepest[0] / 2)));
        string bar = $"<path fill=\"none\" stroke=\"{Palette.Ink}\" d=\"M{Margin} 6v4H{X(length):0.#}v-4\"/>";
        return new Svg(width, 20, bar + Svg.Text(X(length) + 6, 14, $"branch length {length:G3}", "start", size: 12));
    }

    private string Labels()
    {
        var table = RegionTable.Of(run.Input, run.Analysis, Math.Min(MostLabels, Height / LabelHeight));
        int nameColumn = table.Names.ToList().IndexOf("name");
        (Region Region, string Name)[] clades =
        [
            .. run
                .Analysis.Regions.Zip(table.Rows, (region, row) => (region, row[nameColumn]))
                .Where(clade => clade.region.Node >= 0)
                .OrderBy(clade => firsts[clade.region.Node]),
        ];
        var svg = new StringBuilder();
        int left = TreeWidth + 27;
        double lowest = double.NegativeInfinity;
        foreach ((int k, (Region region, string name)) in clades.Index())
        {
            // Each label takes the first free line, and leaves room for those below it.
            double middle = Middle(region.Node);
            double lowestAllowed = Margin + Height - (clades.Length - 1 - k) * LabelHeight;
            double y = lowest = Math.Min(Math.Max(middle, lowest + LabelHeight), lowestAllowed);
            double top = Y(firsts[region.Node]);
            double bottom = Y(firsts[region.Node] + sizes[region.Node]);
            string bracket = $"M{left} {top:0.#}h3V{bottom:0.#}h-3M{left + 3} {middle:0.#}L{left + 17} {y:0.#}";
            string counts = region.Tests.Count > 1 ? $" ({region.Discoveries.Count:N0}/{region.Tests.Count:N0})" : "";
            string label = Svg.Shortened(name, (width - left - 20) / 9 - counts.Length) + counts;
            svg.Append(
                "<path fill=\"none\" stroke=\"" + Palette.Ink + "\" stroke-width=\".7\" d=\"" + bracket + "\"/>"
            );
            svg.Append(Svg.Text(left + 20, y + 4, label, "start", region.IsNew ? Palette.Gained : Palette.Ink, 12));
        }

        return svg.ToString();
    }
}
