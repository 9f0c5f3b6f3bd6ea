namespace Dart2;

/// <summary>Points in Euclidean space, listed by their coordinates and then by hash.</summary>
internal sealed class Coordinates(double[][] axes, TieBreaker ties) : DistanceInformation(axes[0].Length)
{
    public override Offers Offers => base.Offers | Offers.Features;

    public override Places Places => new(PlaceKind.Space, axes);

    internal override double[][] Features(int[] members)
    {
        Sort(members);
        return [.. axes.Select(axis => Indices.Gather(axis, members))];
    }

    private void Sort(int[] members) =>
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

    internal override SideInformation Among(int[] rows) =>
        new Coordinates(Array.ConvertAll(axes, axis => Indices.Gather(axis, rows)), ties.Among(rows))
        {
            AxisNames = AxisNames,
        };

    protected override NodeSpace ListLeaves(int[] members)
    {
        Sort(members);
        double[] points = new double[Require.Entries(members.Length, axes.Length, "A tree from coordinates")];
        for (int k = 0; k < members.Length; k++)
        {
            for (int axis = 0; axis < axes.Length; axis++)
                points[k * axes.Length + axis] = axes[axis][members[k]];
        }

        return new EuclideanSpace(points, axes.Length);
    }
}
