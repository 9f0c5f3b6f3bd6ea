namespace Dart2;

/// <summary>
/// For each member, two rings of others: from the reach D to 1.4 D, and on to 2.5 D. None is within D of it.
/// </summary>
internal sealed class ReachRings(PlaceCells cells, int[][] inner, int[][] outer)
{
    // A box this small beside its distance lies nearly all in one ring.
    private const double SmallBox = 0.35;

    public const int Count = 2;

    // In reaches. They were tuned on smooth images, and any others keep the rings beyond the reach.
    private const double InnerEdge = 1.4;
    private const double OuterEdge = 2.5;

    public static ReachRings Of(PlaceCells cells, double reach)
    {
        Box[] targets = cells.Smallest;
        int[][] inner = new int[targets.Length][];
        int[][] outer = new int[targets.Length][];
        void FindRings(int start, int end)
        {
            for (int k = start; k < end; k++)
            {
                Box cell = targets[k];

                // The outer edges need not be exact, so a far box goes wholly where its centre is.
                bool IsSmallAndFar(Box box) =>
                    box.Diameter <= SmallBox * box.LeastDistance(cell) && box.LeastDistance(cell) > reach;
                List<int> around = cells.Around(cell, OuterEdge * reach, IsSmallAndFar);
                int[] beyond = [.. around.Where(index => cells.Boxes[index].LeastDistance(cell) > reach)];
                double Distance(int index) => (cells.Boxes[index].CentreDistance(cell) - cell.Diameter / 2) / reach;
                inner[k] = Array.FindAll(beyond, index => Distance(index) <= InnerEdge);
                outer[k] = Array.FindAll(beyond, index => Distance(index) is > InnerEdge and <= OuterEdge);
            }
        }
        Parallelism.ForRanges(targets.Length, FindRings, 256);
        return new ReachRings(cells, inner, outer);
    }

    /// <summary>For each ring, each member's mean score in it. NaN where the ring is empty.</summary>
    public double[][] Means(TestStatistics statistics, int[] members)
    {
        // Clipping keeps one strong test from speaking for a ring.
        double lowest = statistics.Sides.TwoSided ? -3 : -1;
        double[] before = new double[members.Length + 1];
        for (int k = 0; k < members.Length; k++)
            before[k + 1] = before[k] + Math.Clamp(statistics.Z[members[cells.Order[k]]], lowest, 3);
        var totals = cells.Boxes.Select(box => (Sum: before[box.End] - before[box.Start], box.Count)).ToArray();

        double[] MeansIn(int[][] ring)
        {
            double[] means = new double[members.Length];
            void Average(int start, int end)
            {
                for (int k = start; k < end; k++)
                {
                    double sum = 0;
                    int count = 0;
                    foreach (int box in ring[k])
                    {
                        sum += totals[box].Sum;
                        count += totals[box].Count;
                    }
                    foreach (int member in cells.Order.AsSpan(cells.Smallest[k].Start..cells.Smallest[k].End))
                        means[member] = statistics.Sides.Evidence(sum / count);
                }
            }
            Parallelism.ForRanges(ring.Length, Average, 4096);
            return means;
        }
        return [MeansIn(inner), MeansIn(outer)];
    }
}
