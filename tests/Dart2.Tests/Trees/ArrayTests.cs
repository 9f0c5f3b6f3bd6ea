namespace Dart2.Tests;

public class ArrayTests : ToolTest
{
    /// <summary>The twin lists every edge of the product.</summary>
    [Fact]
    public void AProductHasTheEdgesThatItNeverLists() => Seeded.Check(40, random =>
        {
            (int sites, int times, int bands) = (random.Next(1, 7), random.Next(1, 9), random.Next(1, 4));
            (int A, int B)[] edges = Seeded.Many(random.Next(8), _ => (random.Next(sites), random.Next(sites)));
            (int Site, int Time, int Band)[] cells =
            [
                .. (
                    from s in Indices.UpTo(sites)
                    from t in Indices.UpTo(times)
                    from b in Indices.UpTo(bands)
                    select (s, t, b)
                ).OrderBy(_ => random.Next()),
            ];
            var graph = SideInformation.FromGraph(
                sites,
                [.. edges.Select(edge => edge.A)],
                [.. edges.Select(edge => edge.B)],
                [],
                TieBreaker.ByRow
            );
            var product = (Network)
                Adopt.Product(
                    graph,
                    [.. cells.Select(cell => cell.Site)],
                    [
                        [.. cells.Select(cell => cell.Time)],
                        [.. cells.Select(cell => cell.Band)],
                    ]
                );
            bool Touch(int i, int j) =>
                (cells[i], cells[j]) is var (a, b)
                && Math.Abs(a.Time - b.Time) + Math.Abs(a.Band - b.Band) is var steps
                && (
                    a.Site == b.Site
                        ? steps == 1
                        : steps == 0 && (edges.Contains((a.Site, b.Site)) || edges.Contains((b.Site, a.Site)))
                );
            int[] all = Indices.UpTo(cells.Length);
            Assert.Equal(
                from i in all
                from j in all
                where i < j && Touch(i, j)
                select (i, j),
                product
                    .EdgesAmong(all)
                    .Select(edge => (Math.Min(edge.Item1, edge.Item2), Math.Max(edge.Item1, edge.Item2)))
                    .Order()
            );

            int[] members = [.. all];
            int[] nearest = product.NearestOthers(members, 1);
            Assert.All(members.Index(), one =>
                Assert.Equal(
                    all.Any(other => Touch(one.Item, other)),
                    nearest[one.Index] >= 0 && Touch(one.Item, members[nearest[one.Index]])
                )
            );

            // A node of the tree is a block: all the cells of some sites, times and bands.
            AggregationTree tree = AggregationTree.Build(product);
            foreach (int[] nodes in Enumerable.Range(1, tree.Layers).Select(tree.NodesOn))
                Assert.All(all.GroupBy(i => nodes[i], i => cells[i]), node =>
                    Assert.Equal(
                        node.Count(),
                        node.DistinctBy(cell => cell.Site).Count()
                            * node.DistinctBy(cell => cell.Time).Count()
                            * node.DistinctBy(cell => cell.Band).Count()
                    )
                );
        });

    [Fact]
    public void ALinksRingsShareANodeWithItAndNeverHoldIt() => Seeded.Check(10, random =>
        {
            int nodes = random.Pick(3, 20, 150);
            (int A, int B)[] links =
            [
                .. from a in Indices.UpTo(nodes)
                from b in Indices.UpTo(a)
                where random.Next(9) > 0 || a == 1
                select (a, b),
            ];
            SideInformation side = Adopt.Links([.. links.Select(link => link.A)], [.. links.Select(link => link.B)]);
            AggregationTree tree = AggregationTree.Build(side);
            int leaf = random.Next(links.Length);
            int own = tree.Leaves[leaf];
            int[] others = new int[Rings.MostInLevel];
            int[] inRings = [.. Rings.Of(side, tree).SelectMany(ring => others[..ring(leaf, others)])];
            int[] sharing = Indices.Where(links.Length, i =>
                i != own && new[] { links[i].A, links[i].B }.Intersect([links[own].A, links[own].B]).Any()
            );
            Assert.Empty(inRings.Except(sharing));
            Assert.InRange(inRings.Distinct().Count(), Math.Min(sharing.Length, Rings.MostInLevel), sharing.Length);
        });

    [Theory]
    [InlineData("--along time --graph {}")]
    [InlineData("--pairs site,time")]
    public void NothingDependsOnTheOrderOfTheRows(string side)
    {
        var random = new Random(2);
        string[] rows = Cells(random);
        string[] graph = side.Contains('{') ? [Ring()] : [];
        string[] Result(IEnumerable<string> some) =>
            [
                .. Run($"test --data {{}} --tested mean --method weighted {side}", [Matrix(some), .. graph])
                    .Output.Split('\n')
                    .Order(),
            ];
        Assert.Equal(Result(rows), Result(rows.OrderBy(_ => random.Next())));
    }

    [Fact]
    public void ClustersHaveOneSignAndGiveTheirSensorsAndSpan()
    {
        Outcome outcome = Run(
            "test --data {} --tested mean --method weighted --along time --graph {} --regions {} --report {}",
            Matrix(Cells(new Random(2))),
            Ring(),
            PathOf("regions.tsv"),
            PathOf("report.html")
        );
        Tsv regions = Tsv.Read(PathOf("regions.tsv"));
        Assert.Equal(["+", "-"], regions["sign"][..2].Order(StringComparer.Ordinal));
        int up = Array.IndexOf(regions["sign"], "+");
        Assert.Superset(new HashSet<string> { "e2", "e3", "e4" }, regions["sensors"][up].Split("; ").ToHashSet());
        Assert.InRange(regions.Numbers("time_start")[up], 8, 10);
        Assert.InRange(regions.Numbers("time_end")[up], 19, 20);
        Assert.All(regions.Numbers("discoveries").Zip(regions.Flags("new")), region =>
            Assert.False(region.Second && region.First < 10)
        );
        Assert.Contains("with the discoveries outlined", File.ReadAllText(PathOf("report.html")));

        // The same statistics, given beside the matrix, make the same discoveries.
        string given = Write(
            string.Join('\n', outcome.Table.Lines.Select(cells => string.Join('\t', cells[..2].Append(cells[3])))),
            "t.tsv"
        );
        Assert.Equal(
            outcome.Table["rejected"],
            Run(
                "test {} --t t --df 11 --tail both --method weighted --along time --graph {} --data {}",
                given,
                Ring(),
                PathOf("matrix.tsv")
            ).Table["rejected"]
        );
    }

    [Fact]
    public void WhatIsNoArrayIsRefused()
    {
        string[] rows = Cells(new Random(2));
        Refused("comes again|--along", "test --data {} --tested mean --along time", Matrix(rows));
        Refused("comes again|one triangle", "test {} --pairs a,b", Write("a\tb\tp\nx\ty\t0.1\ny\tx\t0.1\n"));
        Refused("not with --order", "test {} --along a --order b", Write("a\tb\tp\n1\t2\t0.1\n"));
        Refused(
            "lacks 1 test|e0, time 0",
            "test {} --along time --id site --data {}",
            Write("site\ttime\tp\ne0\t0\t0.1\ne0\t1\t0.5\n"),
            Matrix(rows[1..])
        );
    }

    [Fact]
    public void RealEegGainsOnBh()
    {
        Outcome outcome = Run(
            "test --data {} --tested mean --method weighted --along time --graph {}",
            Paths.Data("matrices/eeg.tsv.gz"),
            Paths.Data("graphs/eeg_edges.tsv")
        );
        Assert.Equal(1002, (int)outcome.Json["bh_rejected"]);
        Assert.InRange(outcome.Rejected, 1700, 3000);
    }

    /// <summary>Three sensors go up for ten steps, and then straight down for ten.</summary>
    private static string[] Cells(Random random) =>
        [
            .. from site in Indices.UpTo(10)
            from time in Indices.UpTo(40)
            let mean = site is < 2 or > 4 || time is < 10 or >= 30 ? 0
            : time < 20 ? 2
            : -2
            select $"e{site}\t{time}\t{string.Join('\t', Seeded.Many(12, _ => Math.Round(MathNet.Numerics.Distributions.Normal.Sample(random, mean, 1), 3)))}",
        ];

    private string Matrix(IEnumerable<string> rows) =>
        Write(
            $"site\ttime\t{string.Join('\t', Seeded.Many(12, k => $"s{k}"))}\n{string.Join('\n', rows)}\n",
            "matrix.tsv"
        );

    private string Ring() => Write(string.Concat(Seeded.Many(10, k => $"e{k} e{(k + 1) % 10}\n")), "ring.txt");
}
