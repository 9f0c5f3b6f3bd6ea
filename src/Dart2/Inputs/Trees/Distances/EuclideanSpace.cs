namespace Dart2;

/// <summary>
/// A k-d tree over one member of each group, its anchor. A union is at least as wide as the distance from either end of
/// one group's diameter to the other's anchor.
/// </summary>
internal sealed class EuclideanSpace(double[] listedPoints, int dimensions) : CellSpace
{
    // Squares that differ by less than this factor may share a square root.
    private const double RoundingSlack = 1 + 1e-14;
    private const int ParallelSlots = 1 << 14;

    private PointClusters clusters = new([], dimensions);
    private int[] clusterOfSlot = [];
    private int[] anchorOfSlot = [];
    private double[] cellBoxes = [];
    private bool pointsArranged;

    public override int Join(int a, int b)
    {
        int union = clusters.Join(clusterOfSlot[a], clusterOfSlot[b]);
        int kept = clusters.IsMoreCentral(anchorOfSlot[a], anchorOfSlot[b], union) ? a : b;
        clusterOfSlot[kept] = union;
        return kept;
    }

    protected override int[] Arrange(int[] slots)
    {
        PlanCells(slots.Length);
        cellBoxes = new double[4 * FirstBucket * dimensions];
        int[] places = Indices.UpTo(slots.Length);
        double[] anchors = listedPoints;
        if (pointsArranged)
        {
            anchors = new double[slots.Length * dimensions];
            for (int k = 0; k < slots.Length; k++)
                clusters.Point(anchorOfSlot[slots[k]]).CopyTo(anchors.AsSpan(k * dimensions));
        }

        Split(1, anchors, places);
        if (pointsArranged)
        {
            int[] oldSlots = Indices.Gather(slots, places);
            clusterOfSlot = Indices.Gather(clusterOfSlot, oldSlots);
            anchorOfSlot = Indices.Gather(anchorOfSlot, oldSlots);
        }
        else
        {
            // The points stay in the first layer's order, which keeps near points near in memory.
            clusters = new PointClusters(anchors, dimensions);
            clusterOfSlot = Indices.UpTo(slots.Length);
            anchorOfSlot = Indices.UpTo(slots.Length);
            pointsArranged = true;
        }

        return places;
    }

    protected override bool SummariseShape(int cell)
    {
        Span<double> box = Box(cell);
        (int start, int end) = SlotsOf(cell);
        bool changed = false;
        for (int axis = 0; axis < dimensions; axis++)
        {
            double low = double.PositiveInfinity;
            double high = double.NegativeInfinity;
            if (cell < FirstBucket)
            {
                low = Smaller(Box(2 * cell)[axis], Box(2 * cell + 1)[axis]);
                high = Larger(Box(2 * cell)[dimensions + axis], Box(2 * cell + 1)[dimensions + axis]);
            }
            else
            {
                for (int slot = start; slot < end; slot++)
                {
                    if (!Groups.Open[slot])
                        continue;
                    double value = clusters.Point(anchorOfSlot[slot])[axis];
                    low = Smaller(low, value);
                    high = Larger(high, value);
                }
            }

            changed |= low != box[axis] || high != box[dimensions + axis];
            box[axis] = low;
            box[dimensions + axis] = high;
        }

        return changed;
    }

    protected override double LowerBound(int slot, int cell)
    {
        (int from, int to, _) = clusters.Diameter(clusterOfSlot[slot]);
        ReadOnlySpan<double> box = Box(cell);
        ReadOnlySpan<double> a = clusters.Point(from);
        ReadOnlySpan<double> b = clusters.Point(to);
        double fromA = 0;
        double fromB = 0;
        for (int axis = 0; axis < a.Length; axis++)
        {
            double low = box[axis];
            double high = box[a.Length + axis];
            double gapA = Larger(Larger(low - a[axis], a[axis] - high), 0);
            double gapB = Larger(Larger(low - b[axis], b[axis] - high), 0);
            fromA += gapA * gapA;
            fromB += gapB * gapB;
        }

        return Math.Sqrt(Larger(fromA, fromB));
    }

    protected override double Distance(int a, int b, double cutoff) =>
        Math.Sqrt(clusters.UnionDiameter(clusterOfSlot[a], clusterOfSlot[b], cutoff * cutoff * RoundingSlack).Squared);

    private Span<double> Box(int cell) => cellBoxes.AsSpan(2 * cell * dimensions, 2 * dimensions);

    private void Split(int cell, double[] anchors, int[] places)
    {
        if (cell >= FirstBucket)
            return;
        (int start, int end) = SlotsOf(cell);
        MedianSplit.AlongWidestAxis(
            anchors.AsSpan((start * dimensions)..(end * dimensions)),
            places.AsSpan(start..end),
            SlotsOf(2 * cell).End - start
        );
        if (end - start >= ParallelSlots)
        {
            SplitBoth(cell, anchors, places);
            return;
        }

        Split(2 * cell, anchors, places);
        Split(2 * cell + 1, anchors, places);
    }

    private void SplitBoth(int cell, double[] anchors, int[] places) =>
        Parallelism.For(2, side => Split(2 * cell + side, anchors, places));
}
