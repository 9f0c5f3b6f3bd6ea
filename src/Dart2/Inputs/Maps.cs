namespace Dart2;

/// <summary>One hemisphere's mesh. The arrays are shared, and must not be changed.</summary>
/// <param name="IsLeft">Which hemisphere it is.</param>
/// <param name="Points">Each vertex's x, y and z, in millimetres.</param>
/// <param name="Triangles">Each triangle's three vertices.</param>
/// <param name="Hypotheses">Each vertex's hypothesis, or -1.</param>
public sealed record Surface(bool IsLeft, System.Numerics.Vector3[] Points, int[] Triangles, int[] Hypotheses)
{
    /// <summary>The part of the brain, by its name in CIFTI.</summary>
    public string Structure { get; init; } = IsLeft ? "CORTEX_LEFT" : "CORTEX_RIGHT";
}

/// <summary>Where the hypotheses lie in an image.</summary>
/// <param name="Shape">The number of voxels along each of three axes.</param>
/// <param name="Affine">Three rows of four, from voxel indices to millimetres.</param>
/// <param name="Voxels">Each hypothesis's voxel, ascending, with the first axis running fastest.</param>
public sealed record VoxelGrid(int[] Shape, double[] Affine, int[] Voxels)
{
    /// <summary>The volume of one voxel, in cubic millimetres.</summary>
    public double VoxelVolume =>
        Math.Abs(
            MathNet
                .Numerics.LinearAlgebra.CreateMatrix.Dense(3, 3, (row, column) => Affine[4 * row + column])
                .Determinant()
        );

    /// <summary>A hypothesis's index along one of the three axes of voxels.</summary>
    public int Index(int hypothesis, int axis) =>
        Voxels[hypothesis]
        / (
            axis == 0 ? 1
            : axis == 1 ? Shape[0]
            : Shape[0] * Shape[1]
        )
        % Shape[axis];

    /// <summary>A hypothesis's x, y or z.</summary>
    public double Millimetres(int hypothesis, int world) =>
        Affine[4 * world + 3] + Enumerable.Range(0, 3).Sum(axis => Affine[4 * world + axis] * Index(hypothesis, axis));
}
