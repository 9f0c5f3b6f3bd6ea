namespace Dart2.Benchmarks;

/// <summary>How a whole run grows with the number of rows.</summary>
internal static class Scaling
{
    private static readonly string[] Methods = ["dart2", "weighted"];

    public static string Measure(Workspace workspace) =>
        Markdown.Timed(
            ["Method", "Rows", "Time", "Growth", "Peak memory", "Growth"],
            Methods.SelectMany(method =>
            {
                int[] sizes = [100_000, 1_000_000, 10_000_000];
                Cost[] costs = Cost.Medians(
                    5,
                    workspace.Scratch("out.tsv"),
                    Array.ConvertAll(sizes, rows => Test(workspace, rows, method))
                );
                string Growth(int k, Func<Cost, double> of) => k == 0 ? "" : $"{of(costs[k]) / of(costs[k - 1]):0.0}";
                return costs.Select(
                    (cost, k) =>
                        (string[])
                            [
                                method,
                                $"{sizes[k]:N0}",
                                cost.Time,
                                Growth(k, c => c.Seconds),
                                cost.Memory,
                                Growth(k, c => c.Megabytes),
                            ]
                );
            })
        );

    public static string MeasureHuge(Workspace workspace)
    {
        const int Rows = 100_000_000;
        Cost[] costs = Cost.Medians(
            1,
            workspace.Scratch("out.tsv"),
            Array.ConvertAll(Methods, method => Test(workspace, Rows, method))
        );
        File.Delete(workspace.Scratch("out.tsv"));
        return Markdown.Timed(
            ["Method", "Rows", "Time", "Peak memory"],
            costs.Select((cost, k) => (string[])[Methods[k], $"{Rows:N0}", cost.Time, cost.Memory])
        );
    }

    public static string MeasureDraws(Workspace workspace)
    {
        string output = workspace.Scratch("out.tsv");
        IEnumerable<string[]> Rows((int Features, int Samples, int Rounds) size)
        {
            string[] study = workspace.TwoGroups(size.Features, size.Samples);
            string[] Command(string method) =>
                [workspace.Native, "test", .. study, "--order", "rank", "--method", method, "--out", output];
            return Methods.Zip(Cost.Medians(size.Rounds, output, Array.ConvertAll(Methods, Command)), (method, cost) =>
                (string[])
                    [
                        method,
                        $"{size.Features:N0}",
                        $"{size.Samples}",
                        cost.Time,
                        $"{cost.ProcessorSeconds:0.00} s",
                        cost.Memory,
                    ]
            );
        }
        return Markdown.Timed(
            ["Method", "Features", "Samples", "Time", "Processor time", "Peak memory"],
            new[] { (20_000, 100, 5), (100_000, 200, 1), (500_000, 200, 1) }.SelectMany(Rows)
        );
    }

    public static string MeasureGraphs(Workspace workspace) =>
        Markdown.Timed(
            ["Method", "Nodes", "Edges", "Time", "Peak memory"],
            from nodes in (int[])[100_000, 1_000_000]
            let edges = workspace.Input($"edges-{nodes}.tsv", (writer, random) =>
            {
                for (int edge = 0; edge < 3 * nodes; edge++)
                    writer.Write($"g{1 + random.Below(nodes)}\tg{1 + random.Below(nodes)}\n");
            })
            from method in Methods
            let cost = Cost.Once([
                workspace.Native,
                "test",
                workspace.Ranked(nodes),
                "--graph",
                edges,
                "--method",
                method,
                "--out",
                workspace.Scratch("out.tsv"),
            ])
            select (string[])[method, $"{nodes:N0}", $"{3 * nodes:N0}", cost.Time, cost.Memory]
        );

    public static string MeasureCovariates(Workspace workspace) =>
        Markdown.Timed(
            ["Tests", "Time", "Peak memory"],
            from rows in (int[])[100_000, 1_000_000, 4_000_000]
            let cost = Cost.Once([
                workspace.Native,
                "test",
                workspace.WithCovariates(rows),
                "--method",
                "weighted",
                "--covariates",
                "a,b,c,d,e",
                "--out",
                workspace.Scratch("out.tsv"),
            ])
            select (string[])[$"{rows:N0}", cost.Time, cost.Memory]
        );

    /// <summary>A million rows, with and without --by.</summary>
    public static string MeasureStrata(Workspace workspace)
    {
        string input = workspace.Input("contrasts.tsv", (writer, random) =>
        {
            writer.Write("id\tcontrast\tlocus\tp\tmean\n");
            for (int row = 0; row < 1_000_000; row++)
                writer.Write(
                    $"g{row % 20_000}\tc{row / 20_000}\tl{row / 10}\t"
                        + $"{Inputs.PValue((row % 20_000 + 1) / 20_000.0, random):G15}\t{row % 20_000}\n"
                );
        });
        string output = workspace.Scratch("out.tsv");
        string[] Command(string options) =>
            [
                workspace.Native,
                "test",
                input,
                .. options.Split(' ', StringSplitOptions.RemoveEmptyEntries),
                "--out",
                output,
            ];
        string[] strata = ["", "--by contrast", "--by locus"];
        return Markdown.Timed(
            ["Options", "Without `--by`", "50 values", "100,000 values"],
            from options in (string[])
                ["--method bh", "--order mean", "--order mean --method weighted", "--covariates mean"]
            let costs = Cost.Medians(3, output, Array.ConvertAll(strata, split => Command($"{options} {split}")))
            select (string[])[$"`{options}`", .. costs.Select(cost => $"{cost.Time}, {cost.Memory}")]
        );
    }

    /// <summary>Subjects with several samples each, and an effect within them.</summary>
    public static string MeasurePairs(Workspace workspace) =>
        Markdown.Timed(
            ["Tests", "Subjects", "Samples", "Time", "Peak memory"],
            from size in ((int Rows, int Subjects, int Each)[])
                [(2000, 50, 2), (2000, 200, 2), (87, 124, 12), (20_000, 2000, 2)]
            let cost = Cost.Once([
                workspace.Native,
                "test",
                .. workspace.Repeated(size.Rows, size.Subjects, size.Each),
                "--order",
                "rank",
                "--method",
                "weighted",
                "--out",
                workspace.Scratch("out.tsv"),
            ])
            select (string[])
                [$"{size.Rows:N0}", $"{size.Subjects:N0}", $"{size.Subjects * size.Each:N0}", cost.Time, cost.Memory]
        );

    /// <summary>Arms that share one control, as each of the three sizes grows.</summary>
    public static string MeasureBorrowing(Workspace workspace)
    {
        string output = workspace.Scratch("out.tsv");
        string[] Row((int Features, int Arms, int PerArm) size)
        {
            string[] study = workspace.ManyArms(size.Features, size.Arms, size.PerArm);
            string[] Command(string[] files) =>
                [workspace.Native, "test", .. files, "--by", "arm", "--borrow", "--out", output];
            return
            [
                $"{size.Features:N0}",
                $"{size.Arms}",
                $"{(size.Arms + 1) * size.PerArm:N0}",
                .. Cost.Medians(3, output, Command(study[..1]), Command(study))
                    .Select(cost => $"{cost.ProcessorSeconds:0.0} s, {cost.Memory}"),
            ];
        }
        return Markdown.Timed(
            ["Features", "Contrasts", "Samples", "Overlap estimated", "With `--data`"],
            new[] { (5000, 50, 4), (20_000, 50, 4), (5000, 200, 4), (5000, 50, 40) }.Select(Row)
        );
    }

    private static string[] Test(Workspace workspace, int rows, string method) =>
        [
            workspace.Native,
            "test",
            workspace.Ranked(rows),
            "--order",
            "rank",
            "--method",
            method,
            "--out",
            workspace.Scratch("out.tsv"),
        ];
}
