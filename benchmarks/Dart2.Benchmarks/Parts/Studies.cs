namespace Dart2.Benchmarks;

/// <summary>The costly parts of the paper's study.</summary>
internal static class Studies
{
    /// <summary>AdaPT on the estrogen data, beside the discoveries of the adaptMT package.</summary>
    public static string MeasureAdapt(Workspace workspace)
    {
        string input = workspace.PublicData("tables/estrogen.tsv");
        string inR = workspace.PublicData("tables/estrogen_adapt_q.tsv");
        string output = workspace.Scratch("out.tsv");
        return Markdown.Timed(
            ["Ordering", "Time", "Found at 0.1", "adaptMT finds", "Jaccard index"],
            ((string[])["high", "mod"]).Select(order =>
            {
                Cost cost = Cost.Medians(
                    3,
                    output,
                    [workspace.Native, "test", input, "--order", $"ord_{order}", "--method", "adapt", "--out", output]
                )[0];
                HashSet<int> ours = Found(output, name => name == "q");
                HashSet<int> theirs = Found(inR, name => name.Contains(order));
                double jaccard = (double)ours.Intersect(theirs).Count() / ours.Union(theirs).Count();
                return (string[])
                    [$"`ord_{order}`", cost.Time, $"{ours.Count:N0}", $"{theirs.Count:N0}", $"{jaccard:0.00}"];
            })
        );
    }

    public static string MeasureGrid(Workspace workspace)
    {
        string[] Row(string name, params string[] options)
        {
            string folder = workspace.Scratch("study");
            if (Directory.Exists(folder))
                Directory.Delete(folder, recursive: true);
            Cost cost = Cost.Once([workspace.Native, "study", "--out", folder, .. options]);
            return [name, cost.Time, cost.Memory];
        }

        return Markdown.Timed(
            ["The paper's whole grid", "Time", "Peak memory"],
            [Row("Without AdaPT", "--methods", "dart2,bh,dart,fdrl,weighted"), Row("With AdaPT")]
        );
    }

    /// <summary>The rows whose q-value is at most 0.1.</summary>
    private static HashSet<int> Found(string path, Predicate<string> isColumn)
    {
        string[][] rows = [.. File.ReadLines(path).Select(line => line.Split('\t'))];
        int column = Array.FindIndex(rows[0], isColumn);
        return
        [
            .. Enumerable
                .Range(1, rows.Length - 1)
                .Where(row => double.TryParse(rows[row][column], out double q) && q <= 0.1),
        ];
    }
}
