using System.Reflection;
using System.Runtime.CompilerServices;
using Dart2.IO;

namespace Dart2.Tests;

public class AnalysisTests : ToolTest
{
    private static readonly string Genes = Path.Join(Paths.Root, "examples", "genes.tsv");

    public static TheoryData<string> Methods => [.. Procedures.All.Select(method => method.Key)];

    [Theory]
    [MemberData(nameof(Methods))]
    public void TheLibraryGoesFromAFileToTheToolsResult(string method)
    {
        using Dataset data = Dataset.Read(new DatasetRequest(Genes) { Side = new(SideKind.Order, "prior_rank") });
        AnalysisResult result = Analysis.Run(
            data.Problem,
            new AnalysisOptions { Method = Procedures.Named(method), Threads = 1 }
        );
        data.Save(PathOf("library.tsv"), result);

        Outcome tool = Run($"test {{}} --order prior_rank --method {method}", Genes);
        Assert.Equal(tool.Output, File.ReadAllText(PathOf("library.tsv")));
        Assert.Equal(
            tool.Json["diagnostics"].AsArray().Select(one => (string)one["code"]),
            result.Diagnostics.Select(one => one.Code)
        );
        Assert.Equal(tool.Table.Flags("rejected"), Seeded.Many(2000, i => result["rejected"].ValueAt(i) == 1));
    }

    [Fact]
    public void EveryProcedureIsOnTheList() =>
        Assert.Empty(
            typeof(Procedure)
                .Assembly.GetTypes()
                .Where(type => type.IsSubclassOf(typeof(Procedure)))
                .Except(Procedures.All.Select(method => method.GetType()))
        );

    [Fact]
    public void OnlyTheCommandSeesAnothersInternals() =>
        Assert.All((string[])["Dart2.Core", "Dart2.IO", "Dart2.Simulation", "Dart2.Reports"], name =>
            Assert.Equal(
                name == "Dart2.IO" ? ["Dart2.Tests", "Dart2.Benchmarks", "dart2"] : ["Dart2.Tests", "Dart2.Benchmarks"],
                Assembly
                    .Load(name)
                    .GetCustomAttributes<InternalsVisibleToAttribute>()
                    .Select(friend => friend.AssemblyName)
            )
        );

    [Fact]
    public void ABrokenAssumptionReplacesTheGuaranteeOfTheMethodsThatItConcerns()
    {
        var problem = new Problem(
            TestStatistics.FromZ(Noise.Autoregressive(5000, 0.7, new RandomStream(1))),
            Line(5000)
        );
        AnalysisResult result = Analysis.Compare(problem, [Procedures.Weighted, Procedures.Bh]);
        Diagnostic warning = Assert.Single(result.Diagnostics, one => one.Code == "correlated");
        Assert.DoesNotContain("--", warning.Message);
        Assert.StartsWith("No guarantee", result.Guarantee);
        Assert.Equal([false, true], result.Findings.Select(finding => finding.IsGuaranteed));
    }

    [Fact]
    public void AReadersErrorNamesTheLibrarysOwnSetting()
    {
        var request = new DatasetRequest(Write("t\n1\n2\n")) { Statistic = (StatisticKind.T, "t"), NeedsSide = false };
        Assert.Contains("DegreesOfFreedom", Assert.Throws<InputException>(() => Dataset.Read(request)).Message);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(3)]
    public void ARunReportsItsStagesAndStopsWhenCancelled(int threads)
    {
        var problem = new Problem(TestStatistics.FromZ(new Random(1).Scores(5000)), Line(5000));
        using var source = new CancellationTokenSource();
        var stages = new List<string>();
        var progress = new Watcher(stage =>
        {
            stages.Add(stage.Name);
            Assert.Equal(threads, Parallelism.Threads);
            if (stage.Name == "Running Weighted")
                source.Cancel();
        });
        var options = new AnalysisOptions { Threads = threads, Progress = progress };
        Assert.Throws<OperationCanceledException>(() => Analysis.Compare(problem, null, options, source.Token));
        Assert.Equal(["Building the tree", "Running DART2", "Running Weighted"], stages);
        Assert.Equal(Environment.ProcessorCount, Parallelism.Threads);
        Assert.True(Analysis.Run(problem).RejectedCount > 0);
    }

    private static SideInformation Line(int count) => SideInformation.FromOrder(Seeded.Many(count, i => (double)i));

    private sealed class Watcher(Action<Stage> see) : IProgress<Stage>
    {
        public void Report(Stage value) => see(value);
    }
}
