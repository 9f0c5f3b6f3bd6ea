namespace Dart2;

/// <summary>
/// Near groups by scanning rows. Each layer gets a smaller matrix of the longest distances between its nodes.
/// </summary>
internal sealed class MatrixSpace(double[][] rows, int[] rowOfSlot) : NodeSpace
{
    private const int RowsPerTask = 32;

    // The slots of a group form a ring.
    private int[] nextInGroup = [];

    public override Neighbour Nearest(int slot, double limit, ReadOnlySpan<int> skip = default)
    {
        LayerGroups groups = Groups;
        var best = Neighbour.NoneWithin(limit);
        double[] row = rows[rowOfSlot[slot]];
        int[] columns = rowOfSlot;
        for (int other = 0; other < columns.Length; other++)
        {
            if (row[columns[other]] > best.Distance || !groups.CanMerge(slot, other) || skip.Contains(other))
                continue;
            double distance = Math.Max(Longest(slot, other), Math.Max(groups.Diameter[slot], groups.Diameter[other]));
            if (groups.Beats(distance, groups.Place[other], best))
                best = new Neighbour(other, groups.Place[other], distance);
            if (best.Distance == groups.Diameter[slot] && best.Place < groups.Nodes)
                break;
        }

        return best;
    }

    public override int Join(int a, int b)
    {
        (nextInGroup[a], nextInGroup[b]) = (nextInGroup[b], nextInGroup[a]);
        return a;
    }

    protected override int[] Arrange(int[] slots)
    {
        if (nextInGroup.Length > 0)
        {
            rows = Condense(slots);
            rowOfSlot = Indices.UpTo(slots.Length);
        }
        nextInGroup = Indices.UpTo(slots.Length);
        return Indices.UpTo(slots.Length);
    }

    private double[][] Condense(int[] slots)
    {
        int[] nodeOfSlot = new int[rowOfSlot.Length];
        for (int node = 0; node < slots.Length; node++)
        {
            foreach (int member in Members(slots[node]))
                nodeOfSlot[member] = node;
        }

        double[][] condensed = new double[slots.Length][];
        int[] columns = rowOfSlot;
        void Fill(int start, int end)
        {
            for (int node = start; node < end; node++)
            {
                double[] longest = condensed[node] = new double[slots.Length];
                foreach (int member in Members(slots[node]))
                {
                    double[] row = rows[columns[member]];
                    for (int other = 0; other < columns.Length; other++)
                        longest[nodeOfSlot[other]] = double.MaxNative(longest[nodeOfSlot[other]], row[columns[other]]);
                }
            }
        }
        Parallelism.ForRanges(slots.Length, Fill, RowsPerTask);
        return condensed;
    }

    private IEnumerable<int> Members(int slot)
    {
        yield return slot;
        for (int member = nextInGroup[slot]; member != slot; member = nextInGroup[member])
            yield return member;
    }

    private double Longest(int a, int b)
    {
        double longest = 0;
        int i = a;
        int j = b;
        do
        {
            do longest = Math.Max(longest, rows[rowOfSlot[i]][rowOfSlot[j]]);
            while ((j = nextInGroup[j]) != b);
        } while ((i = nextInGroup[i]) != a);
        return longest;
    }
}
