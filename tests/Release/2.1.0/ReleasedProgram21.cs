using System.Globalization;
using Dart2.IO;

namespace Dart2.Tests;

/// <summary>A user's program, written against the API of release 2.1.0. It must never need an edit.</summary>
public static class ReleasedProgram21
{
    public static string Run(string folder)
    {
        var lines = new List<string>();
        string In(string name) => Path.Join(folder, name);
        string[][] Cells(string name) => [.. File.ReadLines(In(name)).Skip(1).Select(line => line.Split('\t'))];
        double Number(string cell) => double.Parse(cell, CultureInfo.InvariantCulture);
        void Show(string name, AnalysisResult result) =>
            lines.Add($"{name} {result.RejectedCount} {result.BhRejectedCount} {result.Main.Result.Discoveries.Sum()} {result.Main.IsGuaranteed} {result.Main.Safeguard}");
        var weighted = new AnalysisOptions { Method = Procedures.Weighted };

        var request = new DatasetRequest(In("input.tsv"))
        {
            Side = new(SideKind.Graph, In("edges.tsv")), Covariates = ["level"],
            Data = In("matrix.tsv"), Design = In("samples.tsv"), Factors = ["batch"], Numbers = ["dose"],
        };
        using Dataset data = Dataset.Read(request);
        AnalysisResult read = Analysis.Run(data.Problem, weighted);
        Show("files", read);
        lines.Add(string.Join(' ', data.Draws.Terms.Select(term => $"{term.Name}:{term.Levels?.Count}")));
        lines.Add($"{((WeightedResult)read.Main.Result).Weights.Sum():R} {read.Regions.Count} {read.Regions[0].RealAtLeast}");

        string[][] samples = Cells("samples.tsv");
        double[][] rows = [.. Cells("matrix.tsv").Select(cells => cells[1..].Select(Number).ToArray())];
        var options = new DataOptions
        {
            Tested = data.Statistics,
            Terms =
            [
                [DesignColumn.FromLabels("group", [.. samples.Select(cells => cells[1])])],
                [DesignColumn.FromNumbers("batch", [.. samples.Select(cells => Number(cells[2]))], mayBeLabels: true)],
                [DesignColumn.FromNumbers("dose", [.. samples.Select(cells => Number(cells[3]))], mayBeLabels: false)],
            ],
        };
        int[] from = [.. Enumerable.Range(0, rows.Length - 1)];
        SideInformation path = SideInformation.FromGraph(rows.Length, from, [.. from.Select(node => node + 1)], [], TieBreaker.ByRow);
        var problem = new Problem(data.Statistics, path) { Dependence = Dependence.FromDraws(NullDraws.FromData(rows, options)) };
        Show("arrays", Analysis.Run(problem, weighted));

        var halves = new Strata(Covariate.FromCategories("half", [.. rows.Select((_, i) => i % 100 < 50 ? "first" : "second")]));
        AnalysisResult apart = Analysis.Run(problem with { By = halves }, weighted);
        Show("strata", apart);
        lines.Add(string.Join(' ', apart.Strata.Select(one => $"{one.Name}:{one.Tested}:{one.Rejected}:{one.BhRejected}")));

        SideInformation order = SideInformation.FromOrder([.. rows.Select((_, i) => (double)i)]);
        Strata completed = halves with { Complete = part => part with { Side = order } };
        Show("completed", Analysis.Run(new Problem(data.Statistics, path) { By = completed }, weighted));

        using Dataset stacked = Dataset.Read(request with { Path = In("stacked.tsv"), By = "term" });
        Show("stacked", Analysis.Run(stacked.Problem, weighted));
        lines.Add($"{stacked.Draws.Samples} {stacked.Draws.DegreesOfFreedom} {stacked.Side.Count}");
        return string.Join('\n', lines) + "\n";
    }
}
