using System.Text;
using BenchmarkDotNet.Attributes;
using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Loggers;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.Emit;
using Dart2.IO;
using Dart2.Simulation;

namespace Dart2.Benchmarks;

/// <summary>The steps of a run, one at a time, in memory.</summary>
[MemoryDiagnoser]
public class Kernels
{
    private const int Size = 1_000_000;
    private readonly double[] p;
    private readonly byte[][] cells;
    private readonly TestStatistics statistics;
    private readonly SideInformation order;
    private readonly SideInformation paperPoints = new PaperDesign(EtaVersion.Main).Side;
    private readonly AggregationTree tree;

    public Kernels()
    {
        var random = new RandomStream(1);
        double[] ranks = [.. Enumerable.Range(1, Size).Select(rank => (double)rank)];
        random.Shuffle<double>(ranks);
        p = Array.ConvertAll(ranks, rank => Inputs.PValue(rank / Size, random));
        cells = Array.ConvertAll(p, value => Encoding.ASCII.GetBytes($"{value:G15}"));
        statistics = TestStatistics.FromPValues(p);
        order = SideInformation.FromOrder(ranks);
        tree = AggregationTree.Build(order, statistics);
    }

    public static string Measure()
    {
        IConfig config = ManualConfig
            .CreateEmpty()
            .AddJob(Job.ShortRun.WithToolchain(InProcessEmitToolchain.Instance))
            .AddLogger(ConsoleLogger.Default)
            .AddColumnProvider(BenchmarkDotNet.Columns.DefaultColumnProviders.Instance);
        return Markdown.Timed(
            ["Step", "Mean time", "Allocated"],
            BenchmarkRunner
                .Run<Kernels>(config)
                .Reports.Select(report =>
                    (string[])
                        [
                            report.BenchmarkCase.Descriptor.WorkloadMethodDisplayInfo.Trim('\''),
                            $"{report.ResultStatistics!.Mean / 1e6:0.0} ms",
                            $"{report.GcStats.GetBytesAllocatedPerOperation(report.BenchmarkCase) / 1e6:0.0} MB",
                        ]
                )
        );
    }

    [Benchmark(Description = "Parse a million numbers, on one thread")]
    public double Parse() =>
        cells.Sum(cell => NumberParser.Parse(cell, out double value) == NumberForm.NotANumber ? 0 : value);

    [Benchmark(Description = "Turn a million p-values into scores")]
    public object Scores() => TestStatistics.FromPValues(p);

    [Benchmark(Description = "Build their tree from a shuffled ordering")]
    public object Tree() => AggregationTree.Build(order, statistics);

    [Benchmark(Description = "Run DART2 on them")]
    public object Dart2() => Dart2Procedure.Run(statistics, tree);

    [Benchmark(Description = "Run the weighted method on them")]
    public object Weighted() => TreeWeightedBH.Run(statistics, tree);

    [Benchmark(Description = "Run BH on them, with q-values")]
    public object Bh() => BenjaminiHochberg.Run(statistics);

    [Benchmark(Description = "Check them for correlated neighbours")]
    public object Correlation() => NeighbourCorrelation.Check(statistics, tree);

    [Benchmark(Description = "Build the tree of the paper's 1,000 points")]
    public object PaperTree() => AggregationTree.Build(paperPoints);
}
