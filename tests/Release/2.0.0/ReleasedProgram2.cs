using System.Globalization;
using Dart2;
using Dart2.IO;
using Dart2.Support;

/// <summary>A user's program, written against the API of release 2.0.0. It must never need an edit.</summary>
public static class ReleasedProgram2
{
    public static string Run(string folder)
    {
        var lines = new List<string>();
        string In(string name) => Path.Join(folder, name);
        void Show(string name, AnalysisResult result) =>
            lines.Add($"{name} {result.RejectedCount} {result.BhRejectedCount} {result.Main.Result.Discoveries.Sum()} {result.Main.IsGuaranteed} {result.Dependence.Kind}");

        var request = new DatasetRequest(In("input.tsv")) { Statistic = (StatisticKind.P, "p"), Id = "id", Side = new(SideKind.Order, "rank") };
        var weighted = new AnalysisOptions { Method = Procedures.Weighted, Threads = 1 };
        using Dataset plain = Dataset.Read(request with { Covariates = ["depth", "kind"] });
        AnalysisResult learnt = Analysis.Run(plain.Problem with { Dependence = Dependence.Independent }, weighted);
        Show("covariates", learnt);
        lines.Add(string.Join(' ', ((WeightedResult)learnt.Main.Result).Effects.Select(effect => $"{effect.Name}:{effect.Mattered}")));
        lines.Add($"{string.Join(' ', learnt.Columns.Select(column => column.Name))} {learnt.Regions.Count}");

        using Dataset withData = Dataset.Read(request with { Data = In("matrix.tsv"), Design = In("samples.tsv"), Terms = ["group"] });
        AnalysisResult drawn = Analysis.Run(withData.Problem, new AnalysisOptions { Alpha = 0.1, Draws = 150, Seed = 4 });
        Show("dart2", drawn);
        Calibration calibration = drawn.Main.Result.Calibration;
        lines.Add($"{calibration.Counts.Count} {calibration.Counts.Sum()} {calibration.KeptSideInformation} {withData.Draws.Samples} {withData.Draws.DegreesOfFreedom}");

        double[][] rows = [.. File.ReadLines(In("matrix.tsv")).Skip(1).Select(line => line.Split('\t')[1..].Select(cell => double.Parse(cell, CultureInfo.InvariantCulture)).ToArray())];
        var options = new DataOptions { Design = [[.. rows[0].Select((_, j) => j % 2 * 1.0)]], AreCounts = false, Ties = TieBreaker.ByRow };
        NullDraws[] sources =
        [
            NullDraws.FromData(rows, options),
            NullDraws.FromStatistics(rows.Length, 100, k => new RandomStream(k) is var random ? TestStatistics.FromPValues([.. rows.Select(_ => random.Uniform())]) : null),
        ];
        foreach (NullDraws source in sources)
        {
            var problem = new Problem(plain.Statistics, plain.Side) { Dependence = Dependence.FromDraws(source) };
            Show("dart2", Analysis.Run(problem));

            // The weights from draws may improve from release to release. What a program can read of them may not go.
            var result = (WeightedResult)Analysis.Run(problem, weighted).Main.Result;
            lines.Add($"{result.Weights.Count} {result.QValues.Count} {result.Calibration.Counts.Count} {result.Calibration.KeptSideInformation} {result.RejectedCount > 50}");
            var plan = new AnalysisPlan(plain.Side, null, new TreeOptions());
            lines.Add($"{plan.Run(Procedures.Weighted, plain.Statistics, weighted, problem.Dependence).Calibration.Counts.Count}");
        }

        AnalysisResult compared = Analysis.Compare(new Problem(plain.Statistics, plain.Side), [Procedures.Bh, Procedures.Named("by"), Procedures.Dart]);
        lines.Add(string.Join(' ', compared.Findings.Select(finding => $"{finding.Method.Key}:{finding.Result.RejectedCount}")));
        return string.Join('\n', lines) + "\n";
    }
}
