namespace Dart2;

/// <summary>
/// Near groups in a phylogeny, with no matrix. A group is fully described by its deepest tip, at depth h, and the
/// middle of its longest path, which lies above that tip at depth c. The longest path between groups A and B is then hA
/// + hB - 2 min(cA, cB, depth at which the two tips' lineages fork). Slots are in left-to-right order of those tips.
/// </summary>
internal sealed class PhylogenySpace : CellSpace
{
    private readonly double unitsPerLength;
    private int[] positions;
    private double[] tipDepths;
    private double[] centreDepths;

    // The fork depth between each position and the one before it.
    private RangeMinimum forks;
    private Shape[] shapes = [];

    public PhylogenySpace(int[] positions, double[] tipDepths, double[] forkDepths, double unitsPerLength)
    {
        this.positions = positions;
        this.tipDepths = tipDepths;
        centreDepths = [.. tipDepths];
        this.unitsPerLength = unitsPerLength;
        forks = new RangeMinimum(forkDepths);
    }

    public override int Join(int a, int b)
    {
        int kept = tipDepths[a] >= tipDepths[b] ? a : b;
        centreDepths[kept] = tipDepths[kept] - Units(a, b) / 2;
        return kept;
    }

    protected override int[] Arrange(int[] slots)
    {
        PlanCells(slots.Length);
        shapes = new Shape[2 * FirstBucket];
        int[] places = Indices.UpTo(slots.Length);
        KeySort.SortBy(places, place => (ulong)positions[slots[place]]);
        int[] oldSlots = Indices.Gather(slots, places);
        double[] forkDepths = new double[slots.Length];
        for (int slot = 1; slot < slots.Length; slot++)
            forkDepths[slot] = Fork(positions[oldSlots[slot - 1]], positions[oldSlots[slot]]);
        tipDepths = Indices.Gather(tipDepths, oldSlots);
        centreDepths = Indices.Gather(centreDepths, oldSlots);
        positions = Indices.UpTo(slots.Length);
        forks = new RangeMinimum(forkDepths);
        return places;
    }

    protected override bool SummariseShape(int cell)
    {
        (int start, int end) = SlotsOf(cell);
        var shape = new Shape(double.PositiveInfinity, double.PositiveInfinity, double.PositiveInfinity);
        if (cell < FirstBucket)
        {
            Shape left = shapes[2 * cell];
            Shape right = shapes[2 * cell + 1];
            int middle = SlotsOf(2 * cell).End;
            double fromEnd = Larger(left.FromEnd, left.Depth - 2 * Fork(middle - 1, end - 1));
            double fromStart = Larger(right.FromStart, right.Depth - 2 * Fork(start, middle));
            shape = Least(left with { FromEnd = fromEnd }, right with { FromStart = fromStart });
        }
        else
        {
            for (int slot = start; slot < end; slot++)
            {
                if (!Groups.Open[slot])
                    continue;
                double h = tipDepths[slot];
                double c = centreDepths[slot];
                var own = new Shape(h, h - 2 * Smaller(c, Fork(start, slot)), h - 2 * Smaller(c, Fork(slot, end - 1)));
                shape = Least(shape, own);
            }
        }

        bool changed = shape != shapes[cell];
        shapes[cell] = shape;
        return changed;
    }

    protected override double LowerBound(int slot, int cell)
    {
        (int start, int end) = SlotsOf(cell);
        Shape shape = shapes[cell];
        (double fork, double within) =
            slot < start ? (Fork(slot, start), shape.FromStart) : (Fork(end - 1, slot), shape.FromEnd);
        return (tipDepths[slot] + Larger(shape.Depth - 2 * Smaller(centreDepths[slot], fork), within)) / unitsPerLength;
    }

    protected override double Distance(int a, int b, double cutoff) => Units(a, b) / unitsPerLength;

    private static Shape Least(Shape a, Shape b) =>
        new(Smaller(a.Depth, b.Depth), Smaller(a.FromStart, b.FromStart), Smaller(a.FromEnd, b.FromEnd));

    private double Units(int a, int b)
    {
        double top = Smaller(Smaller(centreDepths[a], centreDepths[b]), Fork(Math.Min(a, b), Math.Max(a, b)));
        double radius = Larger(tipDepths[a] - centreDepths[a], tipDepths[b] - centreDepths[b]);
        return Larger(2 * radius, tipDepths[a] + tipDepths[b] - 2 * top);
    }

    private double Fork(int left, int right) => left == right ? double.MaxValue / 4 : forks.Least(left + 1, right);

    /// <summary>
    /// Lower bounds, over a cell's open groups, of h and of h - 2 min(c, fork with the cell's first or last slot).
    /// </summary>
    private readonly record struct Shape(double Depth, double FromStart, double FromEnd);
}
