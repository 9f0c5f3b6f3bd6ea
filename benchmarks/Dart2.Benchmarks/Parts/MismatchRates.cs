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

        (bool Mismatch, bool Neighbours, bool Mean) Flags(int kind, int repetition)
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
            var matrix = (MatrixFit)data.Draws!.Read().Fit(data.Statistics!);
            Covariate mean = Covariate.FromNumbers(
                "mean",
                [
                    .. System
                        .IO.File.ReadLines(File("values"))
                        .Skip(1)
                        .Select(line => line.Split('\t').Skip(1).Where(cell => cell != "NA").Average(double.Parse)),
                ]
            );
            return (
                !matrix.Fits,
                matrix.Error != TestError.Residuals,
                !new CovariateCheck(data.Statistics!, matrix).Of(mean).IsSound
            );
        }

        string[] Counts(int kind)
        {
            var flags = Parallelism.MapRanges(Repetitions, (repetition, _) => Flags(kind, repetition), 1);
            return
            [
                $"{flags.Count(flag => flag.Mismatch)}",
                $"{flags.Count(flag => flag.Neighbours)}",
                $"{flags.Count(flag => flag.Mean)}",
            ];
        }
        return Markdown.Table(
            [
                "Study",
                "Should get",
                $"`data-mismatch`, of {Repetitions}",
                "`neighbours-dropped`",
                "The mean is dropped",
            ],
            File.ReadLines(Path.Join(folder, "cases.tsv"))
                .Skip(1)
                .Select(line => line.Split('\t'))
                .Select(
                    (cells, kind) =>
                        (string[])[cells[0], cells[1] == "TRUE" ? "nothing" : "`data-mismatch`", .. Counts(kind)]
                )
        );
    }
}
