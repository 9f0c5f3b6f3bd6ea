using System.Globalization;
using Dart2.IO;

namespace Dart2.Tests;

/// <summary>A user's program, written against the API of release 2.2.0. It must never need an edit.</summary>
public static class ReleasedProgram22
{
    public static string Run(string folder)
    {
        var lines = new List<string>();
        string In(string name) => Path.Join(folder, name);
        string[][] Cells(string name) => [.. File.ReadLines(In(name)).Skip(1).Select(line => line.Split('\t'))];
        double Number(string cell) => double.Parse(cell, CultureInfo.InvariantCulture);
        void Show(string name, AnalysisResult result)
        {
            double Sum(string column) => Enumerable.Range(0, result.Problem.Statistics.Count).Sum(result[column].ValueAt);
            lines.Add($"{name} {result.RejectedCount} {result.BhRejectedCount} {result.Main.Result.Discoveries.Sum()} {Sum("q"):R} {Sum("weight"):R}");
            foreach (RunRecord record in result.Main.Records)
            {
                lines.Add($"{record.Stratum} {record.Route} {record.Shortfall} {record.Dependence.Kind} {record.Side} [{string.Join(' ', record.Covariates)}] {record.UsedSideInformation} {record.Folds} {record.NullShare:R} {record.AdaptiveBhRejected} {record.EqualWeightsRejected} {record.IsGuaranteed}");
                lines.Add($"{record.Model?.Samples} {record.Model?.DegreesOfFreedom} {record.UsedModel?.Contrast} [{string.Join(' ', record.Related.Select(use => $"{Path.GetFileName(use.Name)}:{use.Matched}:{use.Overlap}:{use.Use}"))}]");
            }
        }
        var weighted = new AnalysisOptions { Method = Procedures.Weighted };

        using Dataset stacked = Dataset.Read(new DatasetRequest(In("stacked.tsv"))
        {
            By = "tissue,contrast", Borrow = true, Covariates = ["level"], Effect = "estimate",
            Data = In("matrix.tsv"), Design = In("samples.tsv"), Subject = "animal",
        });
        Show("borrowed", Analysis.Run(stacked.Problem));
        lines.Add($"{stacked.Draws.Samples} {stacked.Draws.DegreesOfFreedom} {stacked.Draws.Terms.Count} {stacked.Shown.Name}");

        using Dataset apart = Dataset.Read(new DatasetRequest(In("input.tsv"))
        {
            Related = [In("earlier.tsv")], HasNoOverlap = true, Annotations = In("annotations.tsv"), Covariates = ["pathway"],
        });
        Show("related", Analysis.Run(apart.Problem with { Dependence = Dependence.Independent }));

        using Dataset eeg = Dataset.Read(new DatasetRequest(In("eeg.tsv"))
        {
            DataFiles = [In("eeg.tsv")], Tested = "mean", Along = ["time"], Side = new(SideKind.Graph, In("sensors.tsv")),
        });
        AnalysisResult array = Analysis.Run(eeg.Problem, weighted);
        Show("array", array);
        lines.Add($"{string.Join(' ', eeg.Layout.Axes.Select(axis => $"{axis.Name}:{axis.Labels.Length}"))} {array.Regions.Count} {array.Regions[0].IsSpeck} {array.Regions[0].RealAtLeast} {array.AsRegions([[.. array.Main.Result.Discoveries]])[0].RealAtLeast}");

        string[][] input = Cells("input.tsv");
        string[][] low = Cells("low.tsv");
        var own = TestStatistics.FromPValues([.. input.Select(cells => Number(cells[3]))]);
        double[][] rows = [.. Cells("matrix.tsv").Select(cells => cells[1..13].Select(Number).ToArray())];
        var options = new DataOptions { Tested = own, Terms = [[DesignColumn.FromLabels("arm", [.. Cells("liver.tsv").Select(cells => cells[1])])]], IsForBorrowing = true };
        var related = new RelatedResult("low", TestStatistics.FromPValues([.. low.Select(cells => Number(cells[2]))]))
        {
            Effect = Covariate.FromNumbers("estimate", [.. low.Select(cells => Number(cells[1]))]),
        };
        var problem = new Problem(own)
        {
            Effect = Covariate.FromNumbers("estimate", [.. input.Select(cells => Number(cells[1]))]),
            Borrowing = new Borrowing { Related = [related] },
            Dependence = Dependence.FromDraws(NullDraws.FromData(rows, options)).InUnit(ReachUnit.Unstated),
        };
        AnalysisResult inMemory = Analysis.Run(problem, weighted with { LocalFdr = true });
        Show("memory", inMemory);
        lines.Add($"{Enumerable.Range(0, own.Count).Sum(inMemory.LocalFdrOf):F2} {inMemory.Main.Result.Calibration.Counts.Sum()}");

        SideInformation order = SideInformation.FromOrder([.. input.Select(cells => Number(cells[5]))]);
        var plan = new AnalysisPlan(order, own, new TreeOptions());
        foreach (Procedure method in (Procedure[])[Procedures.Weighted, Procedures.Dart2, Procedures.Dart])
            lines.Add($"{method.Key} {plan.Run(method, own, weighted).RejectedCount} {plan.Run(method, own, weighted, problem.Dependence).RejectedCount}");
        return string.Join('\n', lines) + "\n";
    }
}
