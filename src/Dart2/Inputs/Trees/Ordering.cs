namespace Dart2;

/// <summary>
/// An ordering, or one for each chromosome. The hypothesis of rank r lies in node floor(r / M^(l-1)) of layer l.
/// </summary>
internal sealed class Ordering(double[] values, int[]? chromosomes, TieBreaker ties) : SideInformation(values.Length)
{
    public override Offers Offers => Offers.Tree | Offers.Features | Offers.Neighbours;

    public override Places Places =>
        new(chromosomes is null ? PlaceKind.Rank : PlaceKind.Genome, [values], chromosomes);

    /// <summary>The only feature is the rank.</summary>
    internal override double[][] Features(int[] members)
    {
        Sort(members);
        return [Arrays.Of(members.Length, rank => (double)rank)];
    }

    private void Sort(int[] members)
    {
        if (chromosomes is not null)
            ties.Sort(members, i => (ulong)chromosomes[i], i => KeySort.Key(values[i]));
        else if (!TryPlaceByRank(members))
            ties.Sort(members, i => KeySort.Key(values[i]));
    }

    /// <summary>The ranks 1 to n, each taken once, need no sorting: each names its own place.</summary>
    private bool TryPlaceByRank(int[] members)
    {
        const int Vacant = -1;
        double total = 0;
        foreach (int member in members)
        {
            if (!double.IsInteger(values[member]) || values[member] < 1 || values[member] > members.Length)
                return false;
            total += values[member];
        }

        // The total gives most ties away early. The rest leave a place vacant.
        if (total != members.Length * (members.Length + 1.0) / 2)
            return false;
        int[] placed = Arrays.Filled(members.Length, Vacant);
        Parallelism.ForRanges(members.Length, (start, end) =>
        {
            foreach (int member in members.AsSpan(start..end))
                placed[double.ConvertToIntegerNative<int>(values[member]) - 1] = member;
        });
        if (placed.Contains(Vacant))
            return false;
        placed.CopyTo(members, 0);
        return true;
    }

    internal override int[] NearestOthers(int[] members, int count)
    {
        Sort(members);
        int[] nearest = new int[checked(members.Length * count)];
        for (int i = 0; i < members.Length; i++)
        {
            for (int k = 0, left = i - 1, right = i + 1; k < count; k++)
            {
                double toLeft = Gap(members, i, left);
                double toRight = Gap(members, i, right);
                nearest[i * count + k] =
                    double.IsPositiveInfinity(Math.Min(toLeft, toRight)) ? -1
                    : toLeft <= toRight ? left--
                    : right++;
            }
        }

        return nearest;
    }

    internal override bool Covers(int hypothesis) =>
        !double.IsNaN(values[hypothesis]) && chromosomes?[hypothesis] != Labels.Blank;

    internal override SideInformation Among(int[] rows) =>
        new Ordering(
            Indices.Gather(values, rows),
            chromosomes is null ? null : Indices.Gather(chromosomes, rows),
            ties.Among(rows)
        )
        {
            AxisNames = AxisNames,
        };

    internal override AggregationTree BuildTree(int[] members, TreeOptions options)
    {
        Sort(members);
        List<int> runs = RunLengths(members);
        var layers = new List<int[]>();
        while (options.FixedDepth is int depth ? layers.Count + 1 < depth : runs.Any(nodes => nodes > 1))
        {
            int[] offsets = Arrays.Uninitialised<int>(runs.Sum(nodes => ParentCount(nodes, options.Children)) + 1);
            offsets[0] = 0;
            for (int run = 0, node = 0, start = 0; run < runs.Count; run++)
            {
                for (long child = 0; child < runs[run]; child += options.Children)
                    offsets[node++] = start + (int)child;
                offsets[node] = start += runs[run];
                runs[run] = ParentCount(runs[run], options.Children);
            }

            layers.Add(offsets);
        }

        return new AggregationTree(Count, members, [.. layers], options.FixedDepth is null ? options.Children : null);
    }

    private static int ParentCount(int nodes, int children) => (nodes - 1) / children + 1;

    /// <summary>The number of members on each chromosome.</summary>
    private List<int> RunLengths(int[] members)
    {
        if (chromosomes is null)
            return members.Length == 0 ? [] : [members.Length];
        var runs = new List<int>();
        for (int i = 0; i < members.Length; i++)
        {
            if (i == 0 || chromosomes[members[i]] != chromosomes[members[i - 1]])
                runs.Add(0);
            runs[^1]++;
        }

        return runs;
    }

    /// <summary>Distance in ranks, or in base pairs along one chromosome.</summary>
    private double Gap(int[] members, int from, int to)
    {
        if (to < 0 || to >= members.Length)
            return double.PositiveInfinity;
        if (chromosomes is null)
            return Math.Abs(from - to);
        int a = members[from];
        int b = members[to];
        return chromosomes[a] != chromosomes[b] ? double.PositiveInfinity
            : values[a] == values[b] ? 0
            : Math.Abs(values[a] - values[b]);
    }
}
