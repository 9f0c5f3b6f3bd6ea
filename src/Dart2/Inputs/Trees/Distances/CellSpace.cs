using System.Numerics;

namespace Dart2;

/// <summary>
/// Branch-and-bound search over a balanced binary tree of cells, each a run of slots. Cell 1 is the root, and cell c
/// has children 2c and 2c + 1. A cell knows the least place, diameter and child count of its open groups, so ties prune
/// as well.
/// </summary>
internal abstract class CellSpace : NodeSpace
{
    private const int BucketSize = 8;
    private Summary[] summaries = [];

    /// <summary>The first of the bottom cells. There are as many of them as this number.</summary>
    protected int FirstBucket { get; private set; }

    private int slotCount;

    public sealed override Neighbour Nearest(int slot, double limit, ReadOnlySpan<int> skip = default)
    {
        var best = Neighbour.NoneWithin(limit);
        int cell = BucketOf(slot);
        SearchBucket(slot, cell, skip, ref best);

        // Outwards from the group's own cell, so that a good partner is known before distant cells are judged.
        for (; cell > 1; cell >>= 1)
            Search(slot, cell ^ 1, Bound(slot, cell ^ 1), skip, ref best);
        return best;
    }

    public sealed override void Refresh(int slot)
    {
        for (int cell = BucketOf(slot); cell >= 1 && Summarise(cell); cell >>= 1) { }
    }

    protected void PlanCells(int slots)
    {
        slotCount = slots;
        FirstBucket = (int)BitOperations.RoundUpToPowerOf2((uint)Math.Max(1, (slots + BucketSize - 1) / BucketSize));
    }

    protected (int Start, int End) SlotsOf(int cell)
    {
        int level = BitOperations.Log2((uint)cell);
        long index = cell - (1 << level);
        return ((int)(index * slotCount >> level), (int)((index + 1) * slotCount >> level));
    }

    protected sealed override void Index()
    {
        summaries = new Summary[2 * FirstBucket];
        for (int cell = summaries.Length - 1; cell >= 1; cell--)
            Summarise(cell);
    }

    /// <summary>
    /// Recomputes what <see cref="LowerBound"/> needs from the cell's open groups or its two children. True if it
    /// changed.
    /// </summary>
    protected abstract bool SummariseShape(int cell);

    /// <summary>No open group in the cell, which does not hold the slot, is closer than this.</summary>
    protected abstract double LowerBound(int slot, int cell);

    /// <summary>The diameter of the union, or any value above <paramref name="cutoff"/> if it is above that.</summary>
    protected abstract double Distance(int a, int b, double cutoff);

    private int BucketOf(int slot) => FirstBucket + (int)(((slot + 1L) * FirstBucket - 1) / slotCount);

    private double Bound(int slot, int cell) =>
        summaries[cell].Children > Groups.MostChildren - Groups.Children[slot]
            ? double.NaN
            : Larger(Larger(Groups.Diameter[slot], summaries[cell].Diameter), LowerBound(slot, cell));

    /// <summary>Math.Max without its handling of NaN and signed zero: one instruction.</summary>
    protected static double Larger(double a, double b) => double.MaxNative(a, b);

    protected static double Smaller(double a, double b) => double.MinNative(a, b);

    private void Search(int slot, int cell, double bound, ReadOnlySpan<int> skip, ref Neighbour best)
    {
        if (!Groups.Beats(bound, summaries[cell].Place, best))
            return;
        if (cell >= FirstBucket)
        {
            SearchBucket(slot, cell, skip, ref best);
            return;
        }

        int first = 2 * cell;
        int second = first + 1;
        double firstBound = Bound(slot, first);
        double secondBound = Bound(slot, second);
        if (Groups.Beats(secondBound, summaries[second].Place, new Neighbour(0, summaries[first].Place, firstBound)))
            (first, second, firstBound, secondBound) = (second, first, secondBound, firstBound);
        Search(slot, first, firstBound, skip, ref best);
        Search(slot, second, secondBound, skip, ref best);
    }

    private void SearchBucket(int slot, int cell, ReadOnlySpan<int> skip, ref Neighbour best)
    {
        LayerGroups groups = Groups;
        for ((int other, int end) = SlotsOf(cell); other < end; other++)
        {
            if (!groups.CanMerge(slot, other) || (!skip.IsEmpty && skip.Contains(other)))
                continue;
            int place = groups.Place[other];
            if (!groups.Beats(Larger(groups.Diameter[slot], groups.Diameter[other]), place, best))
                continue;
            double distance = Distance(slot, other, best.Distance);
            if (groups.Beats(distance, place, best))
                best = new Neighbour(other, place, distance);
        }
    }

    private bool Summarise(int cell)
    {
        var summary = new Summary(LayerGroups.Nowhere, int.MaxValue, double.PositiveInfinity);
        if (cell < FirstBucket)
        {
            summary = Least(summaries[2 * cell], summaries[2 * cell + 1]);
        }
        else
        {
            for ((int slot, int end) = SlotsOf(cell); slot < end; slot++)
            {
                if (Groups.Open[slot])
                    summary = Least(summary, new(Groups.Place[slot], Groups.Children[slot], Groups.Diameter[slot]));
            }
        }

        bool changed = summary != summaries[cell];
        summaries[cell] = summary;
        return SummariseShape(cell) || changed;
    }

    private Summary Least(Summary a, Summary b) =>
        new(
            Groups.Precedes(a.Place, b.Place) ? a.Place : b.Place,
            Math.Min(a.Children, b.Children),
            Smaller(a.Diameter, b.Diameter)
        );

    private readonly record struct Summary(int Place, int Children, double Diameter);
}
