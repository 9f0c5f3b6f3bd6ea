using Dart2.IO;
using Dart2.Support;
using MathNet.Numerics.Statistics;

namespace Dart2.Benchmarks;

/// <summary>Real EEG as noise: sensors by times, and a connectome made from it.</summary>
internal static class ArrayDesigns
{
    private const double ShareInPatches = 0.08;

    public static RealDesign Eeg(Workspace workspace)
    {
        using Dataset data = Dataset.Read(Request(workspace));
        SideInformation side = data.Side!;
        return RealDesigns.OneSample("EEG", side, Rows(workspace)) with
        {
            OwnSignals = [Signals.Hops(side, 150), Signals.Hops(side, 1000, isSmooth: true)],
        };
    }

    /// <summary>Each subject's correlations between the sensors over time, as Fisher's z.</summary>
    public static RealDesign Connectome(Workspace workspace)
    {
        using Dataset data = Dataset.Read(Request(workspace));
        double[][] rows = Rows(workspace);
        int[] sensorOf = data.Layout!.Axes[0].Steps;
        int nodes = sensorOf.Max() + 1;
        double[][][] series =
        [
            .. Enumerable
                .Range(0, nodes)
                .Select(node =>
                    rows[0]
                        .Select(
                            (_, subject) =>
                                rows.Where((_, i) => sensorOf[i] == node).Select(row => row[subject]).ToArray()
                        )
                        .ToArray()
                ),
        ];
        (int A, int B)[] links =
        [
            .. from a in Enumerable.Range(0, nodes) from b in Enumerable.Range(0, a) select (a, b),
        ];
        double[][] noise = Array.ConvertAll(links, link =>
            series[link.A]
                .Zip(series[link.B], (a, b) => Math.Atanh(Math.Clamp(Correlation.Pearson(a, b), -0.999, 0.999)))
                .ToArray()
        );

        // Each node gets a rank at random, and a link's mean follows from its two ranks.
        Signal OfRanks(string name, Func<int, int, double> mean) => new(name, (tree, random) =>
            {
                int[] ranks = Indices.UpTo(nodes);
                random.Shuffle<int>(ranks);
                return Array.ConvertAll(tree.Leaves, i => mean(ranks[links[i].A], ranks[links[i].B]));
            });
        int inNetwork = (int)Math.Ceiling(nodes * Math.Sqrt(ShareInPatches));
        static double Fading(int rank) => Math.Max(0, Math.Cos(Math.PI / 2 * Math.Min(1, rank / 30.0)) - 1e-9);
        return RealDesigns.OneSample(
            "Connectome",
            Adopt.Links([.. links.Select(link => link.A)], [.. links.Select(link => link.B)]),
            noise
        ) with
        {
            OwnSignals =
            [
                OfRanks($"a network of {inNetwork} nodes", (a, b) => a < inNetwork && b < inNetwork ? 3 : 0),
                OfRanks("3 hubs", (a, b) => a < 3 || b < 3 ? 3 : 0),
                OfRanks("a network that fades", (a, b) => 4 * Fading(a) * Fading(b)),
            ],
        };
    }

    public static DatasetRequest Request(Workspace workspace) =>
        new(workspace.PublicData("matrices/eeg.tsv.gz"))
        {
            Data = workspace.PublicData("matrices/eeg.tsv.gz"),
            Tested = "mean",
            Side = new(SideKind.Graph, workspace.PublicData("graphs/eeg_edges.tsv")),
            Along = ["time"],
        };

    /// <summary>Without the column of times.</summary>
    private static double[][] Rows(Workspace workspace) =>
        Array.ConvertAll(RealMatrix.Read(workspace, "eeg").Rows, row => row[1..]);
}
