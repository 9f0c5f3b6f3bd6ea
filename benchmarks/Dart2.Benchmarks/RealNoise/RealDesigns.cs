using Dart2.IO;
using MathNet.Numerics.Statistics;

namespace Dart2.Benchmarks;

/// <summary>The public matrices, each with the test and the side information that its users would have.</summary>
internal static class RealDesigns
{
    /// <summary>A rank test. Handed the abundances, the tool finds that their ranks were tested.</summary>
    public static RealDesign Alcohol(Workspace workspace)
    {
        double[][] ranks = [.. RealMatrix.Read(workspace, "alcohol").Rows.Select(row => row.Ranks())];
        SideRequest phylogeny = new(SideKind.Newick, workspace.PublicData("trees/alcohol_tree.nwk"));
        return TwoGroups("Gut microbes", SideOf(workspace, "alcohol.tsv.gz", phylogeny), ranks);
    }

    public static RealDesign Golub(Workspace workspace)
    {
        var matrix = RealMatrix.Read(workspace, "golub");
        return TwoGroups("Leukaemia", matrix.ByMean(), matrix.Rows) with { OwnSignals = [Signals.Runs(16)] };
    }

    public static RealDesign ShuffledGolub(Workspace workspace)
    {
        var matrix = RealMatrix.Read(workspace, "golub");
        return new("Leukaemia, each row shuffled", matrix.ByMean(), matrix.Rows, trials => repetition =>
            {
                (double[] means, RandomStream random) = trials[repetition];
                double[] groups = Experiment.RandomGroups(matrix.Samples.Length, random);
                double[][] rows = [.. matrix.Rows.Select(row => row.ToArray())];
                foreach (double[] row in rows)
                    random.Shuffle<double>(row);
                return Experiment.Of(Experiment.WithSignal(rows, groups, means), groups, means);
            });
    }

    public static RealDesign Yeast(Workspace workspace, int perGroup)
    {
        RealMatrix matrix = RealMatrix.Read(workspace, "yeast_counts").Where(row => row.Average() >= 10);
        int[] replicates = Indices.Where(matrix.Samples.Length, j => matrix.Samples[j].StartsWith("WT"));
        double[][] logs = [.. LogShares(matrix.Rows).Select(row => Indices.Gather(row, replicates))];
        double[] spreads = [.. logs.Select(row => row.StandardDeviation())];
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
        return new($"Yeast WT, {perGroup} against {perGroup}", matrix.ByMean(), logs, trials =>
        {
            double[][] CountsOf(int repetition) =>
                trials[repetition] is var (means, random) ? Counts(means, random) : [];
            double[][] p = Limma.PValues(workspace, trials.Name, trials.Signal.Repetitions, CountsOf);
            return repetition =>
                Experiment.Of(
                    CountsOf(repetition),
                    groups,
                    trials[repetition].Means,
                    TestStatistics.FromPValues(p[repetition])
                );
        });
    }

    /// <summary>The logs of counts, with the low counts kept.</summary>
    public static RealDesign Melanoma(Workspace workspace)
    {
        var matrix = RealMatrix.Read(workspace, "melanoma");
        return TwoGroups("Melanoma", matrix.ByMean(), LogShares(matrix.Rows));
    }

    /// <summary>A normal trait. Signal is added to a variant's own row, so that its neighbours stay null.</summary>
    public static RealDesign Genotypes(Workspace workspace)
    {
        var matrix = RealMatrix.Read(workspace, "genotypes");
        SideInformation side = SideOf(workspace, "genotypes_positions.tsv", new(SideKind.Position, "chr,pos"));

        // Here the variants act on the trait, so linked ones share the effect. Those within 1 Mb count as real.
        Experiment Caused(double[] trait, double[] means)
        {
            int[] causes = Indices.Where(means.Length, i => means[i] > 0);
            foreach (int cause in causes)
            {
                double effect = means[cause] / (matrix.Rows[cause].StandardDeviation() * Math.Sqrt(trait.Length));
                trait = [.. trait.Zip(matrix.Rows[cause], (value, dose) => value + effect * dose)];
            }
            bool IsNear(int i) => causes.Any(cause => side.Places!.Distance(i, cause) <= AssumedDependence.GenomeReach);
            return Experiment.Of(matrix.Rows, trait, Arrays.Of(means.Length, i => IsNear(i) ? 1.0 : 0));
        }
        return new("Genotypes", side, matrix.Rows, trials => repetition =>
            {
                (double[] means, RandomStream random) = trials[repetition];
                double[] trait = Noise.Independent(matrix.Samples.Length, random);
                return trials.Signal == Signals.Causal
                    ? Caused(trait, means)
                    : Experiment.Of(Experiment.WithSignal(matrix.Rows, trait, means), trait, means);
            }) { OwnSignals = [Signals.Causal] };
    }

    /// <summary>M-values, the logits of the beta values.</summary>
    public static RealDesign Methylation(Workspace workspace)
    {
        var matrix = RealMatrix.Read(workspace, "methylation");
        double[][] logits = [.. matrix.Rows.Select(row => Array.ConvertAll(row, beta => Math.Log(beta / (1 - beta))))];
        SideInformation side = SideOf(workspace, "methylation_positions.tsv", new(SideKind.Position, "chr,pos"));
        return TwoGroups("Methylation", side, logits) with { OwnSignals = [Signals.Runs(10)] };
    }

    public static RealDesign Cortex(Workspace workspace)
    {
        SideInformation side = SideOf(workspace, "cortex_vertices.tsv", new(SideKind.Coords, "x,y,z"));
        return TwoGroups("Cortex", side, RealMatrix.Read(workspace, "cortex").Rows) with
        {
            OwnSignals = [Signals.Blobs(side.Places!.Axes, 150), Signals.Bumps(side.Places.Axes, 1000)],
        };
    }

    public static RealDesign CortexMesh(Workspace workspace)
    {
        SideInformation side = SideOf(
            workspace,
            "cortex_vertices.tsv",
            new(SideKind.Graph, workspace.PublicData("graphs/cortex_edges.tsv"))
        );
        return TwoGroups("Cortex, by its mesh", side, RealMatrix.Read(workspace, "cortex").Rows) with
        {
            OwnSignals = [Signals.Hops(side, 150)],
        };
    }

    /// <summary>The 48 wild-type replicates of the genes that are in a network of protein interactions.</summary>
    public static RealDesign YeastNetwork(Workspace workspace)
    {
        var matrix = RealMatrix.Read(workspace, "yeast_counts");
        SideInformation all = SideOf(
            workspace,
            "yeast_counts.tsv.gz",
            new(SideKind.Graph, workspace.PublicData("graphs/yeast_edges.tsv"))
        );
        int[] genes = all.Members(null);
        (int From, int To)[] edges = [.. ((Graph)all).EdgesAmong(genes)];
        var side = SideInformation.FromGraph(
            genes.Length,
            [.. edges.Select(edge => Array.BinarySearch(genes, edge.From))],
            [.. edges.Select(edge => Array.BinarySearch(genes, edge.To))],
            [],
            TieBreaker.ByRow
        );
        int[] replicates = Indices.Where(matrix.Samples.Length, j => matrix.Samples[j].StartsWith("WT"));
        double[][] logs = LogShares(matrix.Rows);
        return TwoGroups(
            "Yeast WT, by its network",
            side,
            [.. genes.Select(i => Indices.Gather(logs[i], replicates))]
        ) with
        {
            OwnSignals = [Signals.Hops(side, 20)],
        };
    }

    public static RealDesign Emoreg(Workspace workspace)
    {
        using Dataset map = Dataset.Read(PublicStudies.Emoreg(workspace) with { Data = null });
        using InputFile file = Formats.Open(workspace.PublicData("images/emoreg.nii.gz"));
        double[][] subjects = [.. Enumerable.Range(1, 30).Select(volume => NiftiImage.Read(file, volume).Values)];
        double[][] axes = map.Side!.Places!.Axes;
        return OneSample(
            "fMRI",
            map.Side,
            [.. map.Grid!.Voxels.Select(voxel => subjects.Select(image => image[voxel]).ToArray())]
        ) with
        {
            OwnSignals = [Signals.Blobs(axes, 300), Signals.Bumps(axes, 1000)],
        };
    }

    /// <summary>A one-sample t-test of the subjects' departures from their mean, each with a random sign.</summary>
    public static RealDesign OneSample(string name, SideInformation side, double[][] values)
    {
        static double[] Centred(double[] row) => row.Average() is var mean ? [.. row.Select(x => x - mean)] : [];
        double[][] noise = Array.ConvertAll(values, Centred);
        double[] subjects = noise[0];
        double[] errors = [.. noise.Select(row => row.StandardDeviation() / Math.Sqrt(subjects.Length))];

        Experiment Make(double[] means, RandomStream random)
        {
            int[] signs = [.. subjects.Select(_ => 2 * random.Below(2) - 1)];
            double[][] rows =
            [
                .. noise.Select((row, i) => row.Select((x, j) => x * signs[j] + means[i] * errors[i]).ToArray()),
            ];
            double[] t = [.. rows.Select(row => row.Average() * Math.Sqrt(row.Length) / row.StandardDeviation())];
            var draws = new Lazy<NullDraws>(() => NullDraws.FromData(rows));
            return new(
                TestStatistics.FromT(t, subjects.Length - 1, Tail.Both),
                [.. means.Select(mean => mean > 0)],
                () => draws.Value
            );
        }
        return new(name, side, noise, trials =>
            repetition => trials[repetition] is var (means, random) ? Make(means, random) : null!
        );
    }

    private static RealDesign TwoGroups(string name, SideInformation side, double[][] rows) =>
        new(name, side, rows, trials => repetition =>
            {
                (double[] means, RandomStream random) = trials[repetition];
                double[] groups = Experiment.RandomGroups(rows[0].Length, random);
                return Experiment.Of(Experiment.WithSignal(rows, groups, means), groups, means);
            });

    public static double[][] LogShares(double[][] counts)
    {
        double[] totals = [.. counts[0].Select((_, j) => counts.Sum(row => row[j]))];
        return [.. counts.Select(row => row.Select((count, j) => Math.Log((count + 0.5) / totals[j])).ToArray())];
    }

    private static SideInformation SideOf(Workspace workspace, string table, SideRequest side)
    {
        using Dataset data = Dataset.Read(
            new DatasetRequest(workspace.PublicData($"matrices/{table}")) { NeedsStatistic = false, Side = side }
        );
        return data.Side!;
    }
}
