namespace Dart2.Benchmarks;

/// <summary>Whole processes against R, on the same files.</summary>
internal static class Peers
{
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

        Cost[] bh = Cost.Medians(
            5,
            output,
            ["Rscript", workspace.Peer("bh.R"), large, output],
            Test(workspace.Native, large, "dart2", output),
            Test(workspace.Managed, large, "dart2", output),
            ["sh", "-c", copy, large, output],
            Test(workspace.Native, large, "weighted", output)
        );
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
            [rows, name, costs[k].Time, costs[k].Memory, $"{costs[0].Seconds / costs[k].Seconds:0.0}"];
        return Markdown.Timed(
            ["Rows", "Process", "Time", "Peak memory", "Times as fast as R"],
            [
                Row("10 million", "R: `fread`, `p.adjust(, \"BH\")`, `fwrite`", bh, 0),
                Row("10 million", "DART2, native binary", bh, 1),
                Row("10 million", "DART2, .NET tool", bh, 2),
                Row("10 million", "Weighted, native binary", bh, 4),
                Row("10 million", "Only reading the input and writing the result's bytes", bh, 3),
                Row("1 million", "R: `fread`, IHW, `fwrite` (one run)", ihw, 0),
                Row("1 million", "Weighted, native binary", ihw, 1),
                Row("1 million", "Weighted, .NET tool", ihw, 2),
            ]
        );
    }
}
