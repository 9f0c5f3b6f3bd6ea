namespace Dart2.Benchmarks;

/// <summary>Whole processes against Python and R, on the same files.</summary>
internal static class Peers
{
    private static string Python => Environment.GetEnvironmentVariable("PYTHON") ?? "python3";

    public static string Measure(Workspace workspace)
    {
        string large = workspace.Ranked(10_000_000);
        string small = workspace.Ranked(1_000_000);
        string output = workspace.Scratch("out.tsv");
        string sample = workspace.Scratch("sample.tsv");
        string[] Test(string tool, string input, string method, string to) =>
            [tool, "test", input, "--order", "rank", "--method", method, "--out", to];

        // The floor: read the input once, and write as many bytes as the result has.
        Cost.Once(Test(workspace.Native, large, "dart2", sample));
        string copy =
            $"cat \"$0\" > /dev/null; head -c {new FileInfo(sample).Length} /dev/zero | dd of=\"$1\" bs=1M "
            + "iflag=fullblock status=none";
        File.Delete(sample);

        string[] report = ["--report", workspace.Scratch("report.html")];
        (string Name, string[] Command)[] processes =
        [
            ("Python: polars and SciPy's `false_discovery_control`", [Python, workspace.Peer("bh.py"), large, output]),
            ("R: `fread`, `p.adjust(, \"BH\")`, `fwrite`", ["Rscript", workspace.Peer("bh.R"), large, output]),
            ("BH", Test(workspace.Native, large, "bh", output)),
            ("DART2", Test(workspace.Native, large, "dart2", output)),
            ("DART2 with `--report`", [.. Test(workspace.Native, large, "dart2", output), .. report]),
            ("DART2, as a .NET tool", Test(workspace.Managed, large, "dart2", output)),
            ("Weighted", Test(workspace.Native, large, "weighted", output)),
            ("Weighted with `--report`", [.. Test(workspace.Native, large, "weighted", output), .. report]),
            ("Only reading the input and writing the result's bytes", ["sh", "-c", copy, large, output]),
        ];
        Cost[] bh = Cost.Medians(5, output, [.. processes.Select(process => process.Command)]);
        Cost[] ihw =
        [
            .. Cost.Medians(1, output, ["Rscript", workspace.Peer("ihw.R"), small, output]),
            .. Cost.Medians(
                5,
                output,
                Test(workspace.Native, small, "weighted", output),
                Test(workspace.Managed, small, "weighted", output)
            ),
        ];
        static string[] Row(string rows, string name, Cost[] costs, int k) =>
            [rows, name, costs[k].Time, costs[k].Memory, $"{costs[0].Seconds / costs[k].Seconds:0.00}"];
        return Markdown.Timed(
            ["Rows", "Process", "Time", "Peak memory", "Times as fast as the first of its size"],
            [
                .. processes.Select((process, k) => Row("10 million", process.Name, bh, k)),
                Row("1 million", "R: `fread`, IHW, `fwrite` (one run)", ihw, 0),
                Row("1 million", "Weighted", ihw, 1),
                Row("1 million", "Weighted, as a .NET tool", ihw, 2),
            ]
        );
    }

    public static string OnParquet(Workspace workspace)
    {
        string text = workspace.Ranked(10_000_000);
        (string input, string output) = (workspace.Scratch("ranked.parquet"), workspace.Scratch("out.parquet"));
        Cost.Once([Python, workspace.Peer("parquet.py"), text, input]);
        string[] Test(string from, string to, params string[] options) =>
            [workspace.Native, "test", from, .. options, "--out", to];
        string[] weighted = ["--order", "rank", "--method", "weighted"];
        (string Name, string[] Command)[] processes =
        [
            ("polars and SciPy, on Parquet", [Python, workspace.Peer("parquet.py"), input, output]),
            ("BH, on Parquet", Test(input, output, "--method", "bh")),
            ("Weighted, on Parquet", Test(input, output, weighted)),
            ("Weighted, on text", Test(text, workspace.Scratch("out.tsv"), weighted)),
        ];
        Cost[] costs = Cost.Medians(5, output, [.. processes.Select(process => process.Command)]);
        return Markdown.Timed(
            ["Process", "Time", "Peak memory"],
            processes.Zip(costs, (process, cost) => (string[])[process.Name, cost.Time, cost.Memory])
        );
    }

    public static string OnArrays(Workspace workspace)
    {
        string[] Row(string name, string study, string tool) =>
            Cost.Once([Python, workspace.Peer("arrays.py"), study, tool]) is var cost
                ? [name, cost.Time, cost.Memory]
                : [];
        return Markdown.Timed(
            ["Study", "Time", "Peak memory"],
            [
                Row("64 sensors by 500 times by 30 frequencies", "sensors", "dart2"),
                Row("The same, by MNE's cluster test with its 1,024 permutations", "sensors", "mne"),
                Row("A connectome of 1,000 nodes", "links", "dart2"),
            ]
        );
    }
}
