namespace Dart2;

/// <summary>
/// Places on a genome or in space, split in halves until each cell is small beside a reach. Every box is a run of
/// <see cref="Order"/>.
/// </summary>
internal sealed class PlaceCells
{
    private readonly List<Box> boxes = [];
    private readonly double[][] axes;

    private PlaceCells(double[][] axes)
    {
        this.axes = axes;
        Order = Indices.UpTo(axes[0].Length);
    }

    /// <summary>The members' numbers, in the order of the cells.</summary>
    public int[] Order { get; }

    /// <summary>Box 0 holds every member.</summary>
    public IReadOnlyList<Box> Boxes => boxes;

    /// <summary>The boxes that were not split.</summary>
    public Box[] Smallest => field ??= [.. boxes.Where(box => box.IsCell).OrderBy(box => box.Start)];

    public static PlaceCells Of(Places places, int[] members, double reach)
    {
        // Finer cells follow the reach more closely, but three dimensions have many of them.
        double width = reach / (members.Length > 50_000 && places.Axes.Length == 3 ? 3 : 8);
        double[][] axes = [.. places.Axes.Select(axis => Indices.Gather(axis, members))];
        if (places.Chromosomes is { } chromosomes)
            axes = [.. axes, Arrays.Of(members.Length, k => 4 * reach * chromosomes[members[k]])];
        var cells = new PlaceCells(axes);
        cells.Split(0, members.Length, width);
        return cells;
    }

    /// <summary>
    /// The boxes that <paramref name="takesWhole"/> accepts or that are cells, among those within a distance.
    /// </summary>
    public List<int> Around(Box target, double distance, Func<Box, bool> takesWhole)
    {
        var found = new List<int>();
        var waiting = new Stack<int>([0]);
        while (waiting.TryPop(out int index))
        {
            Box box = boxes[index];
            if (box.LeastDistance(target) > distance)
                continue;
            if (box.IsCell || takesWhole(box))
            {
                found.Add(index);
                continue;
            }
            waiting.Push(box.Second);
            waiting.Push(index + 1);
        }
        return found;
    }

    /// <summary>For each member, a bound on how many are within reach, itself included.</summary>
    public int[] CountsWithin(double reach)
    {
        int[] counts = new int[Order.Length];
        Box[] targets = Smallest;
        void Count(int start, int end)
        {
            foreach (Box cell in targets[start..end])
            {
                int count = Around(cell, reach, box => box.CentreDistance(cell) + box.Diameter / 2 <= reach)
                    .Sum(index => boxes[index].Count);
                foreach (int member in Order.AsSpan(cell.Start..cell.End))
                    counts[member] = count;
            }
        }
        Parallelism.ForRanges(targets.Length, Count, 256);
        return counts;
    }

    private void Split(int start, int end, double width)
    {
        double[] low = new double[Box.Axes];
        double[] high = new double[Box.Axes];
        for (int axis = 0; axis < axes.Length; axis++)
        {
            low[axis] = high[axis] = axes[axis][start];
            foreach (double value in axes[axis].AsSpan(start..end))
            {
                low[axis] = double.MinNative(low[axis], value);
                high[axis] = double.MaxNative(high[axis], value);
            }
        }
        int index = boxes.Count;
        boxes.Add(new Box(start, end, new(low[0], low[1], low[2]), new(high[0], high[1], high[2])));
        if (boxes[index].Diameter <= width)
            return;

        int widest = Enumerable.Range(0, axes.Length).MaxBy(axis => high[axis] - low[axis]);
        double cut = Math.Min((low[widest] + high[widest]) / 2, Math.BitDecrement(high[widest]));
        int middle = Partition(start, end, widest, cut);
        Split(start, middle, width);
        boxes[index] = boxes[index] with { Second = boxes.Count };
        Split(middle, end, width);
    }

    private int Partition(int start, int end, int axis, double cut)
    {
        double[] values = axes[axis];
        int middle = start;
        for (int k = start; k < end; k++)
        {
            if (values[k] > cut)
                continue;
            if (k > middle)
                Swap(k, middle);
            middle++;
        }
        return middle;
    }

    private void Swap(int a, int b)
    {
        (Order[a], Order[b]) = (Order[b], Order[a]);
        foreach (double[] values in axes)
            (values[a], values[b]) = (values[b], values[a]);
    }
}
