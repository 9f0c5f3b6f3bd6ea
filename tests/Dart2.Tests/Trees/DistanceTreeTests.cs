using Dart2.Simulation;

namespace Dart2.Tests;

public class DistanceTreeTests
{
    [Theory]
    [InlineData("tree.tsv", 12, false)]
    [InlineData("tree.tsv", 12, true)]
    [InlineData("tree-default.tsv", 13, false)]
    [InlineData("tree-default.tsv", 13, true)]
    public void ThePapersTreesAreReproducedOnEveryLayer(string name, int layers, bool fromMatrix)
    {
        Tsv points = Tsv.Reference("locations.tsv");
        Tsv wanted = Tsv.Reference(name);
        double[][] axes = [points.Numbers("x"), points.Numbers("y")];
        SideInformation side = fromMatrix
            ? Matrix(1000, Euclidean(axes))
            : SideInformation.FromCoordinates(axes, points["id"]);
        var tree = AggregationTree.Build(
            side,
            options: new TreeOptions
            {
                Layers = layers,
                MaxDistances = name == "tree.tsv" ? PaperDesign.DistanceLimits : [],
            }
        );
        for (int layer = 2; layer <= layers; layer++)
            Assert.Equal(Seeded.Partition(wanted[$"layer{layer}"]), Seeded.Partition(tree.NodesOn(layer)));
    }

    [Theory]
    [InlineData("random")]
    [InlineData("grid")]
    [InlineData("repeated")]
    public void PointsAndMatricesGiveTheLiteralTree(string kind) => Seeded.Check(120, random =>
        {
            int count = random.Next(1, 48);
            double[][] axes = Points(random, kind, count);
            AssertLiteral(random, SideInformation.FromCoordinates(axes), Listed(axes), Euclidean(axes));
            AssertLiteral(random, Matrix(count, Euclidean(axes)), ByHash(count), Euclidean(axes));
        });

    [Fact]
    public void PhylogeniesGiveTheLiteralTree() => Seeded.Check(300, random =>
        {
            (SideInformation side, int[] listed, Func<int, int, double> distance) = Phylogeny(
                random,
                random.Next(2, 70)
            );
            AssertLiteral(random, side, listed, distance);
        });

    /// <summary>
    /// Too large for the literal rule, but deep enough for the indexes to prune. The matrix has no index.
    /// </summary>
    [Fact]
    public void IndexesAgreeWithTheMatrixOnLargerInputs() => Seeded.Check(60, random =>
        {
            double[][] axes = Points(random, random.Pick("random", "grid", "repeated"), 700);
            (SideInformation side, int[] listed, Func<int, int, double> distance) =
                random.Next(2) == 0
                    ? Phylogeny(random, 900)
                    : (SideInformation.FromCoordinates(axes), Listed(axes), Euclidean(axes));
            var options = new TreeOptions { Children = random.Next(2, 5) };
            AggregationTree fast = AggregationTree.Build(side, options: options);
            AggregationTree plain = AggregationTree.Build(
                Adopt.Distances(
                    Seeded.Many(listed.Length, a => Seeded.Many(listed.Length, b => distance(listed[a], listed[b]))),
                    Indices.UpTo(listed.Length),
                    new TieBreaker(Seeded.Many(listed.Length, place => (ulong)place))
                ),
                options: options
            );
            Assert.Equal(plain.Layers, fast.Layers);
            for (int layer = 2; layer <= fast.Layers; layer++)
                Assert.Equal(
                    Seeded.Partition(plain.NodesOn(layer)),
                    Seeded.Partition(Indices.Gather(fast.NodesOn(layer), listed))
                );
        });

    [Fact]
    public void NearestOthersAreTheNearest() => Seeded.Check(40, random =>
        {
            double[][] axes = Points(random, random.Pick("random", "grid", "repeated"), random.Next(5, 200));
            (SideInformation side, int[] listed, Func<int, int, double> distance) =
                random.Next(2) == 0
                    ? Phylogeny(random, 200)
                    : (SideInformation.FromCoordinates(axes), Listed(axes), Euclidean(axes));
            IEnumerable<int> Nearest(int a) =>
                Enumerable
                    .Range(0, listed.Length)
                    .Where(b => b != a)
                    .OrderBy(b => distance(listed[a], listed[b]))
                    .Concat([-1, -1, -1, -1])
                    .Take(4);
            Assert.Equal(
                Enumerable.Range(0, listed.Length).SelectMany(Nearest),
                side.NearestOthers(Seeded.Many(listed.Length, i => i), 4)
            );
        });

    private static void AssertLiteral(
        Random random,
        SideInformation side,
        int[] listed,
        Func<int, int, double> distance
    )
    {
        int children = random.Next(2, 5);
        double[] limits = Seeded.Many(random.Pick(0, 0, 2, 5), k => (k + 1) * random.Pick(0, 0.5, 1, 2));
        var tree = AggregationTree.Build(
            side,
            options: new TreeOptions
            {
                Layers = 6,
                Children = children,
                MaxDistances = limits,
            }
        );
        foreach ((int k, int[] nodes) in LiteralTreeBuilder.Build(listed, distance, 6, children, limits).Index())
            Assert.Equal(Seeded.Partition(nodes), Seeded.Partition(tree.NodesOn(k + 2)));
    }

    private static double[][] Points(Random random, string kind, int count)
    {
        int dimensions = random.Next(1, 5);
        int side = (int)Math.Ceiling(Math.Pow(count, 1.0 / dimensions));
        int spots = random.Next(1, 4);
        int[] cells = random.Permutation(count);
        return Seeded.Many(dimensions, axis => Seeded.Many(count, i => kind switch
                {
                    "random" => 5 * random.NextDouble(),
                    "grid" => cells[i] / (int)Math.Pow(side, axis) % side,
                    _ => random.Next(spots),
                }));
    }

    private static int[] ByHash(int count) => [.. Enumerable.Range(0, count).OrderBy(TieBreaker.RowHash)];

    private static int[] Listed(double[][] axes) =>
        [
            .. axes.Aggregate(Enumerable.Range(0, axes[0].Length).OrderBy(_ => 0), (order, axis) =>
                    order.ThenBy(i => axis[i])
                )
                .ThenBy(TieBreaker.RowHash),
        ];

    private static Func<int, int, double> Euclidean(double[][] axes) =>
        (a, b) =>
        {
            double sum = 0;
            foreach (double[] axis in axes)
                sum += (axis[a] - axis[b]) * (axis[a] - axis[b]);
            return Math.Sqrt(sum);
        };

    private static SideInformation Matrix(int count, Func<int, int, double> distance) =>
        SideInformation.FromDistances(Seeded.Many(count, a => Seeded.Many(count, b => distance(a, b))));

    /// <summary>
    /// Bushes, stars and ladders, with lengths in tenths so that ties are common, and some tips unused.
    /// </summary>
    private static (SideInformation Side, int[] Listed, Func<int, int, double> Distance) Phylogeny(
        Random random,
        int nodes
    )
    {
        int shape = random.Next(4);
        int longest = random.Pick(2, 4, 1000);
        int[] parents = Seeded.Many(nodes, node => node == 0 ? -1
            : shape == 0 ? 0
            : shape == 1 ? (node - 1) / 2 * 2
            : random.Next(shape == 2 ? 0 : Math.Max(0, node - 6), node));
        int[] tenths = Seeded.Many(nodes, _ => random.Next(longest));
        int[] tips =
        [
            .. random
                .Permutation(nodes)
                .Where(node => !parents.Contains(node) && (node == nodes - 1 || random.Next(6) > 0)),
        ];
        double Path(int a, int b)
        {
            int sum = 0;
            for ((a, b) = (tips[a], tips[b]); a != b; (a, b) = (Math.Min(a, b), parents[Math.Max(a, b)]))
                sum += tenths[Math.Max(a, b)];
            return sum / 10.0;
        }

        return (
            SideInformation.FromPhylogeny(parents, [.. tenths.Select(length => length / 10.0)], tips),
            ByHash(tips.Length),
            Path
        );
    }
}
