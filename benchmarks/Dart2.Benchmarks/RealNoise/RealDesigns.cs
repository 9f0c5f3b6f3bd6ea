using System.Text;
using Dart2.IO;
using MathNet.Numerics.Statistics;

namespace Dart2.Benchmarks;

/// <summary>A real matrix as noise. It makes an experiment from each repetition's signal and random stream.</summary>
internal sealed record RealDesign(string Name, SideInformation Side, Func<Trials, Func<int, Experiment>> Prepare);

/// <summary>The repetitions of one pattern of signal.</summary>
internal sealed record Trials(
    string Name,
    int Count,
    AggregationTree Tree,
    Func<AggregationTree, RandomStream, double[]> Pattern
)
{
    /// <summary>The pattern is laid along the tree's order.</summary>
    public (double[] Means, RandomStream Random) this[int repetition]
    {
        get
        {
            var random = new RandomStream((long)TieBreaker.Hash(Encoding.UTF8.GetBytes(Name)), repetition);
            double[] means = new double[Tree.Count];
            foreach ((int leaf, double mean) in Pattern(Tree, random).Index())
                means[Tree.HypothesisAt(leaf)] = mean;
            return (means, random);
        }
    }
}

internal static class RealDesigns
{
    /// <summary>A rank test, while the user hands over the abundances themselves.</summary>
    public static RealDesign Alcohol(Workspace workspace)
    {
        var matrix = RealMatrix.Read(workspace, "alcohol");
        double[][] ranks = [.. matrix.Rows.Select(row => row.Ranks())];
        using Dataset data = Dataset.Read(
            new DatasetRequest(workspace.PublicData("matrices/alcohol.tsv.gz"))
            {
                NeedsStatistic = false,
                Side = new(SideKind.Newick, workspace.PublicData("trees/alcohol_tree.nwk")),
            }
        );
        return new("Gut microbes", data.Side!, trials => repetition =>
            {
                (double[] means, RandomStream random) = trials[repetition];
                double[] groups = Experiment.RandomGroups(matrix.Samples.Length, random);
                TestStatistics statistics = Experiment.Regress(Experiment.WithSignal(ranks, groups, means), groups);
                return Experiment.Of(Experiment.WithSignal(matrix.Rows, groups, means), groups, means, statistics);
            });
    }

    public static RealDesign Golub(Workspace workspace, bool shufflesRows)
    {
        var matrix = RealMatrix.Read(workspace, "golub");
        return new(shufflesRows ? "Leukaemia, each row shuffled" : "Leukaemia", matrix.ByMean(), trials => repetition =>
            {
                (double[] means, RandomStream random) = trials[repetition];
                double[] groups = Experiment.RandomGroups(matrix.Samples.Length, random);
                double[][] rows = [.. matrix.Rows.Select(row => row.ToArray())];
                foreach (double[] row in shufflesRows ? rows : [])
                    random.Shuffle<double>(row);
                return Experiment.Of(Experiment.WithSignal(rows, groups, means), groups, means);
            });
    }

    public static RealDesign Yeast(Workspace workspace, string strain, int perGroup)
    {
        RealMatrix matrix = RealMatrix.Read(workspace, "yeast_counts").Where(row => row.Average() >= 10);
        int[] replicates = Indices.Where(matrix.Samples.Length, j => matrix.Samples[j].StartsWith(strain));
        double[] totals = [.. matrix.Samples.Select((_, j) => matrix.Rows.Sum(row => row[j]))];
        double[] spreads =
        [
            .. matrix.Rows.Select(row =>
                replicates.Select(j => Math.Log((row[j] + 0.5) / totals[j])).StandardDeviation()
            ),
        ];
        double[] groups = [.. Enumerable.Range(0, 2 * perGroup).Select(j => (double)(j % 2))];

        // Genes go up or down at random, so that the library sizes stay as they were.
        double[][] Counts(double[] means, RandomStream random)
        {
            int[] chosen = [.. replicates];
            random.Shuffle<int>(chosen);
            double[] Row(double[] row, int i)
            {
                double change = (2 * random.Below(2) - 1) * means[i] * spreads[i] * Math.Sqrt(2.0 / perGroup);
                return [.. groups.Select((group, j) => Math.Round(row[chosen[j]] * Math.Exp(change * (group - 0.5))))];
            }
            return [.. matrix.Rows.Select(Row)];
        }
        return new($"Yeast {strain}, {perGroup} against {perGroup}", matrix.ByMean(), trials =>
        {
            double[][] CountsOf(int repetition) =>
                trials[repetition] is var (means, random) ? Counts(means, random) : [];
            double[][] p = Limma.PValues(workspace, trials.Name, trials.Count, CountsOf);
            return repetition =>
                Experiment.Of(
                    CountsOf(repetition),
                    groups,
                    trials[repetition].Means,
                    TestStatistics.FromPValues(p[repetition])
                );
        });
    }

    /// <summary>A normal trait. Signal is added to a variant's own row, so that its neighbours stay null.</summary>
    public static RealDesign Genotypes(Workspace workspace)
    {
        var matrix = RealMatrix.Read(workspace, "genotypes");
        using Dataset data = Dataset.Read(
            new DatasetRequest(workspace.PublicData("matrices/genotypes_positions.tsv"))
            {
                NeedsStatistic = false,
                Side = new(SideKind.Position, "chr,pos"),
            }
        );
        return new("Genotypes", data.Side!, trials => repetition =>
            {
                (double[] means, RandomStream random) = trials[repetition];
                double[] trait = Noise.Independent(matrix.Samples.Length, random);
                return Experiment.Of(Experiment.WithSignal(matrix.Rows, trait, means), trait, means);
            });
    }
}
