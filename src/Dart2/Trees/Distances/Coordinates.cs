namespace Dart2;

/// <summary>Points in Euclidean space, listed by their coordinates and then by hash.</summary>
internal sealed class Coordinates(double[][] axes, TieBreaker ties) : DistanceInformation(axes[0].Length)
{
    /// <summary>Keeps squared distances finite.</summary>
    public const double Largest = 1e100;

    public double[][] Axes => axes;

    public void Sort(int[] members) =>
        ties.Sort(members, axes.Select<double[], Func<int, ulong>>(axis => i => KeySort.Key(axis[i])));

    internal override bool Covers(int hypothesis)
    {
        foreach (double[] axis in axes)
        {
            if (double.IsNaN(axis[hypothesis]))
                return false;
        }

        return true;
    }

    protected override NodeSpace ListLeaves(int[] members)
    {
        Sort(members);
        double[] points = new double[checked(members.Length * axes.Length)];
        for (int k = 0; k < members.Length; k++)
        {
            for (int axis = 0; axis < axes.Length; axis++)
                points[k * axes.Length + axis] = axes[axis][members[k]];
        }

        return new EuclideanSpace(points, axes.Length);
    }
}
