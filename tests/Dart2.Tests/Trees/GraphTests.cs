namespace Dart2.Tests;

public class GraphTests : ToolTest
{
    [Fact]
    public void NoResultDependsOnTheOrderOfEdgesOrRowsNorOnRepeatsAndLoops() => Seeded.Check(6, random =>
        {
            const int Count = 300;
            double[] z = random.Scores(Count);
            (int A, int B, int Length)[] edges = Seeded.Many(600, k =>
                (k % 280, k % 9 == 0 ? 0 : (k % 280 + 1 + random.Next(3)) % 280, random.Next(3))
            );
            string Results(IEnumerable<int> rows, IEnumerable<(int A, int B, int Length)> listed, string header) =>
                string.Join(
                    '\n',
                    from method in (string[])["dart2", "weighted", "fdrl"]
                    let table = Write("id\tz\n" + string.Concat(rows.Select(i => $"g{i}\t{z[i]}\n")))
                    let graph = Write(
                        header + string.Concat(listed.Select(edge => $"g{edge.A},g{edge.B},{edge.Length}\n")),
                        "edges.csv"
                    )
                    from line in Run($"test {{}} --z z --graph {{}} --method {method}", table, graph)
                        .Output.Split('\n')
                        .Order()
                    select line
                );
            (int, int, int)[] other =
            [
                .. edges.Select(edge => (edge.B, edge.A, edge.Length)),
                .. edges[..50].Select(edge => (edge.A, edge.B, edge.Length + 1)),
                (290, 290, 1),
                (5, 999, 1),
            ];
            random.Shuffle(other);
            Assert.Equal(
                Results(Indices.UpTo(Count), edges, ""),
                Results(random.Permutation(Count), other, "from,to,length\n")
            );
        });

    [Fact]
    public void TheTreeTakesShortEdgesFirstAndKeepsComponentsApart()
    {
        AggregationTree tree = AggregationTree.Build(
            SideInformation.FromGraph(7, [0, 1, 2, 4], [1, 2, 3, 5], [1, 9, 1, 50], TieBreaker.ByRow)
        );
        Assert.Equal([0, 0, 1, 1, 2, 2, 3], Seeded.Partition(tree.NodesOn(2)));
        Assert.Equal([0, 0, 0, 0, 1, 1, 2], Seeded.Partition(tree.NodesOn(tree.Layers)));
        Assert.Equal(6, tree.LeafCount);
    }

    [Fact]
    public void AStarHasABalancedTree()
    {
        AggregationTree tree = AggregationTree.Build(
            SideInformation.FromGraph(4096, new int[4095], Seeded.Many(4095, i => i + 1), [], TieBreaker.ByRow)
        );
        Assert.Equal((13, 1), (tree.Layers, tree.NodeCount(tree.Layers)));
    }

    [Fact]
    public void NeighboursComeByHops() => Seeded.Check(20, random =>
        {
            int[][] ends = Seeded.Many(2, _ => Seeded.Many(70, _ => random.Next(50)));
            int[,] hops = new int[50, 50];
            for (int k = 0; k < 2500; k++)
                hops[k / 50, k % 50] = k / 50 == k % 50 ? 0 : 99;
            foreach ((int a, int b) in ends[0].Zip(ends[1]).Where(edge => edge.First != edge.Second))
                hops[a, b] = hops[b, a] = 1;
            for (int k = 0; k < 125_000; k++)
                hops[k / 50 % 50, k % 50] = Math.Min(
                    hops[k / 50 % 50, k % 50],
                    hops[k / 50 % 50, k / 2500] + hops[k / 2500, k % 50]
                );

            int[] members = Seeded.Many(25, i => 2 * i);
            int[] nearest = SideInformation
                .FromGraph(50, ends[0], ends[1], [], TieBreaker.ByRow)
                .NearestOthers(members, 6);
            foreach ((int place, int i) in members.Index())
                Assert.Equal(
                    members.Select(j => hops[i, j]).Order().Skip(1).Take(6),
                    nearest[(6 * place)..(6 * place + 6)].Select(found => found < 0 ? 99 : hops[i, members[found]])
                );
        });

    [Fact]
    public void RegionsAreConnectedSetsAndAWeightIsNoLength()
    {
        string table = Write("id\tp\na\t1e-9\nb\t1e-8\nc\t0.9\nd\t1e-7\ne\t1e-6\n");
        Outcome outcome = Run(
            "test {} --graph {} --regions {}",
            table,
            Write("x y weight\na b -1\nb c 2\nc d 3\n", "g.txt"),
            PathOf("r.tsv")
        );
        Assert.Equal([2, 1, 1], Tsv.Read(PathOf("r.tsv")).Numbers("discoveries"));
        Assert.Contains("'weight' was not used", outcome.Messages);
        Refused("line 1|0 or more", "test {} --graph {}", table, Write("a b -1\n", "g.txt"));
        Refused("line 2|0 or more", "test {} --graph {}", table, Write("a b 1\nb c about1\n", "g.txt"));
        Refused(
            "line 3|0 or more",
            "test {} --graph {}",
            table,
            Write("My edges,,\nlength,to,from\n-1,a,b\n", "g.csv")
        );
        Refused("no edge joins", "test {} --graph {}", table, Write("u v\nv w\n", "g.txt"));
    }
}
