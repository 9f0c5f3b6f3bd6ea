namespace Dart2;

/// <summary>Groups one set of tests' discoveries by where they lie (docs/report.md).</summary>
/// <param name="result">The analysis.</param>
/// <param name="problem">Its problem, or one stratum's.</param>
/// <param name="side">That problem's side information.</param>
/// <param name="record">What ran on it.</param>
/// <param name="rowOf">The row that each of its tests has in the whole.</param>
internal sealed class RegionFinder(
    AnalysisResult result,
    Problem problem,
    SideInformation side,
    RunRecord record,
    Func<int, int> rowOf
)
{
    // Discoveries farther apart in an ordering do not read as one run.
    private const int LongestGapInRanks = 10;

    // The usual least extent of a cluster in a paper.
    private const int LeastCluster = 10;

    private readonly TestStatistics statistics = problem.Statistics;
    private readonly int[] found = Indices.Where(problem.Statistics.Count, i =>
        result.Main.Result.IsRejected(rowOf(i))
    );

    private TrueDiscoveries Bounds =>
        field ??= new(statistics.P, problem.TotalTests ?? statistics.Tested, result.Options.Alpha);

    public static Region[] Of(AnalysisResult result)
    {
        Problem whole = result.Problem;
        IEnumerable<Region> In(Problem part, RunRecord record, Func<int, int> rowOf) =>
            part.Side is null ? [] : new RegionFinder(result, part, part.Side, record, rowOf).Find();

        IEnumerable<Region> regions = whole.By is { } strata
            ? strata
                .Rows(whole.Statistics)
                .Zip(result.Main.Records)
                .Where(part => part.First.Any(result.Main.Result.IsRejected))
                .SelectMany(part => In(strata.Of(whole, part.First), part.Second, i => part.First[i]))
            : In(whole, result.Main.Records[0], i => i);
        var bySize = regions.OrderByDescending(region => whole.IsField ? region.Discoveries.Count : 0);
        return [.. bySize.ThenByDescending(region => whole.Statistics.Evidence(region.Peak))];
    }

    /// <summary>Any sets of an analysis's discoveries, as regions.</summary>
    public static Region[] Of(AnalysisResult result, IEnumerable<int[]> sets)
    {
        var finder = new RegionFinder(result, result.Problem, result.Problem.Side!, result.Main.Records[0], i => i);
        return [.. sets.Select(set => finder.Make(RegionKind.Cluster, set))];
    }

    private bool IsUp(int i) => (statistics.IsSigned ? statistics.Z[i] : problem.Effect?.Numbers![i] ?? 1) > 0;

    private bool IsFound(int i) => result.Main.Result.IsRejected(rowOf(i));

    private IEnumerable<Region> Find()
    {
        if (found.Length == 0)
            return [];
        if (problem.Image is { } image)
            return Joined(RegionKind.Cluster, TouchingVoxels(image));
        // In a network of genes, one may well move against its partners.
        if (side is Network network)
            return Joined(
                RegionKind.Cluster,
                found.GroupBy(i => problem.IsField && IsUp(i)).SelectMany(alike => network.EdgesAmong([.. alike]))
            );
        return side.Places switch
        {
            { Kind: PlaceKind.Genome } genome => Joined(RegionKind.Locus, Linked(genome)),
            { Kind: PlaceKind.Rank } => Joined(RegionKind.Run, Following()),
            { } points => Joined(RegionKind.Cluster, NearPoints(points)),
            null => Clades(),
        };
    }

    private IEnumerable<(int, int)> Linked(Places genome)
    {
        int[] sorted = [.. found.Where(side.Covers).OrderBy(i => (genome.Chromosomes![i], genome.Axes[0][i]))];
        double gap = record.Dependence.Reach ?? AssumedDependence.GenomeReach;
        return sorted.Zip(sorted.Skip(1)).Where(pair => genome.Distance(pair.First, pair.Second) <= gap);
    }

    private IEnumerable<(int, int)> Following()
    {
        int[] leaves = (result.Tree ?? AggregationTree.Build(side, statistics)).Leaves;
        int[] ranks = Indices.Where(leaves.Length, rank => IsFound(leaves[rank]));
        return ranks
            .Zip(ranks.Skip(1))
            .Where(pair => pair.Second - pair.First <= LongestGapInRanks)
            .Select(pair => (leaves[pair.First], leaves[pair.Second]));
    }

    /// <summary>By a face, an edge or a corner.</summary>
    private IEnumerable<(int, int)> TouchingVoxels(VoxelGrid image)
    {
        Dictionary<(int, int, int), int> at = found.ToDictionary(i =>
            (image.Index(i, 0), image.Index(i, 1), image.Index(i, 2))
        );
        foreach (((int x, int y, int z), int i) in at)
        {
            for (int step = 0; step < 13; step++)
            {
                if (at.TryGetValue((x + step % 3 - 1, y + step / 3 % 3 - 1, z + step / 9 - 1), out int other))
                    yield return (i, other);
            }
        }
    }

    private IEnumerable<(int, int)> NearPoints(Places points)
    {
        int count = Math.Min(2 * points.Axes.Length + 2, 8);
        int[] members = side.Members(statistics);
        int[] nearest = side.NearestOthers(members, count);
        return Indices
            .Where(nearest.Length, k => nearest[k] >= 0 && IsFound(members[k / count]) && IsFound(members[nearest[k]]))
            .Select(k => (members[k / count], members[nearest[k]]));
    }

    /// <summary>The connected sets that the links make.</summary>
    private IEnumerable<Region> Joined(RegionKind kind, IEnumerable<(int, int)> links)
    {
        Dictionary<int, int> leaders = found.ToDictionary(i => i);
        int LeaderOf(int i)
        {
            while (leaders[i] != i)
                i = leaders[i] = leaders[leaders[i]];
            return i;
        }

        bool keepsSignsApart = kind == RegionKind.Cluster && statistics.Sides.TwoSided && side is not Network;
        HashSet<int> beaten = [];
        foreach ((int a, int b) in links.Where(link => !keepsSignsApart || IsUp(link.Item1) == IsUp(link.Item2)))
        {
            leaders[LeaderOf(a)] = LeaderOf(b);
            if (statistics.Evidence(a) != statistics.Evidence(b))
                beaten.Add(statistics.Evidence(a) < statistics.Evidence(b) ? a : b);
        }

        Region RegionOf(IEnumerable<int> members) =>
            Make(kind, members) with
            {
                IsSpeck = problem.IsField && members.Count() < LeastCluster,
                LocalPeaks = problem.IsMap
                    ? [.. StrongestFirst(members).Where(i => !beaten.Contains(i)).Select(rowOf)]
                    : [],
            };
        return found.GroupBy(LeaderOf).Select(RegionOf);
    }

    private IEnumerable<Region> Clades()
    {
        var tree = Hierarchy.Of(side, statistics, result.Tree);
        int[] tests = tree.Count(statistics.IsTested);
        int[] hits = tree.Count(i => statistics.IsTested(i) && IsFound(i));

        // A clade is the least that holds its discoveries, so no child may hold them all.
        bool[] isLoose = new bool[hits.Length];
        for (int node = 1; node < hits.Length; node++)
            isLoose[tree.Parents[node]] |= hits[node] == hits[tree.Parents[node]];

        // A group that the user named is worth telling, however few of its tests are discoveries.
        bool[] isNamed = new bool[hits.Length];
        foreach (int tip in tree.Tips.Where(tip => tip > 0 && side.GivenLayers > 1))
            isNamed[tree.Parents[tip]] = true;
        int[] cladeOf = new int[hits.Length];
        for (int node = 0; node < hits.Length; node++)
        {
            int above = node == 0 ? -1 : cladeOf[tree.Parents[node]];
            bool isClade = hits[node] > 0 && (isNamed[node] || (2 * hits[node] >= tests[node] && !isLoose[node]));
            cladeOf[node] = above < 0 && isClade ? node : above;
        }

        ILookup<int, int> members = Indices
            .Where(statistics.Count, i => statistics.IsTested(i) && tree.Tips[i] >= 0 && cladeOf[tree.Tips[i]] >= 0)
            .ToLookup(i => cladeOf[tree.Tips[i]]);
        Region RegionOf(IGrouping<int, int> clade) =>
            Make(RegionKind.Clade, clade.Where(IsFound)) with
            {
                Tests = [.. clade.Select(rowOf)],
                Node = clade.Key,
            };
        var outside = found.Where(i => tree.Tips[i] < 0).Select(i => Make(RegionKind.Clade, [i]) with { Node = -1 });
        return members.Select(RegionOf).Concat(outside);
    }

    private Region Make(RegionKind kind, IEnumerable<int> discoveries) =>
        new(kind, [.. StrongestFirst(discoveries).Select(rowOf)], discoveries.Select(rowOf).Count(result.IsFoundByBh))
        {
            RealAtLeast = record.IsGuaranteed ? Bounds.In(discoveries) : null,
        };

    private int[] StrongestFirst(IEnumerable<int> discoveries)
    {
        int[] sorted = [.. discoveries.OrderByDescending(statistics.Evidence)];
        int[] tied = [.. sorted.TakeWhile(i => statistics.Evidence(i) == statistics.Evidence(sorted[0]))];

        // A clipped map has a plateau at the top, whose first voxel can be far from its middle.
        if (tied.Length > 2 && side.Places is { } places)
            places.FromTheMiddleOut(tied).CopyTo(sorted, 0);
        return sorted;
    }
}
