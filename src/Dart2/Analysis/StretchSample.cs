namespace Dart2;

/// <summary>Evenly spread stretches of a huge problem's tree, in which neighbours stay neighbours.</summary>
internal static class StretchSample
{
    // Beyond this, shuffling every test takes longer than the run. The sample has about 130,000.
    private const int MostUnsampled = 1_000_000;
    private const int Stretches = 64;
    private const int StretchLength = 1 << 11;

    /// <summary>Null if the problem is small, or its side information cannot be cut.</summary>
    public static Problem? Of(Problem problem, AggregationTree tree)
    {
        if (tree.LeafCount <= MostUnsampled || problem.Side is not (Ordering or Coordinates or Groups))
            return null;
        int step = tree.LeafCount / Stretches;
        int[] rows = Arrays.Of(Stretches * StretchLength, k =>
            tree.Leaves[k / StretchLength * step + (step - StretchLength) / 2 + k % StretchLength]
        );
        return problem.Among(rows);
    }
}
