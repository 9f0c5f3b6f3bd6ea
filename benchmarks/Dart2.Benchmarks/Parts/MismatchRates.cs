using Dart2.IO;

namespace Dart2.Benchmarks;

/// <summary>
/// How often statistics from R's usual tests are said not to follow from a matrix, rightly and wrongly.
/// </summary>
internal static class MismatchRates
{
    private const int Repetitions = 50;

    public static string Measure(Workspace workspace)
    {
        string folder = Directory.CreateDirectory(workspace.Scratch("mismatch")).FullName;
        string matrices = Path.GetDirectoryName(workspace.PublicData("matrices/golub.tsv.gz"))!;
        Cost.Once(["Rscript", workspace.Peer("tests.R"), matrices, folder, $"{Repetitions}"]);

        bool IsFlagged(int kind, int repetition)
        {
            string File(string part) => Path.Join(folder, $"{kind + 1}.{repetition + 1}.{part}.tsv");
            using Dataset data = Dataset.Read(
                new DatasetRequest(File("results"))
                {
                    NeedsSide = false,
                    Data = File("values"),
                    Design = Path.Exists(File("samples")) ? File("samples") : null,
                }
            );
            return !data.Draws!.Fits(data.Statistics!);
        }
        return Markdown.Table(
            ["Study", "Should get", $"Flagged, of {Repetitions}"],
            File.ReadLines(Path.Join(folder, "cases.tsv"))
                .Skip(1)
                .Select(line => line.Split('\t'))
                .Select(
                    (cells, kind) =>
                        (string[])
                            [
                                cells[0],
                                cells[1] == "TRUE" ? "nothing" : "`data-mismatch`",
                                $"{Enumerable.Range(0, Repetitions).Count(repetition => IsFlagged(kind, repetition))}",
                            ]
                )
        );
    }
}
