namespace Dart2;

/// <summary>
/// A sparse design matrix of natural splines: one spline on one axis, a tensor product on two, and a sum on more.
/// Rows with no side information (NaN) share one column of their own.
/// </summary>
internal sealed class SplineDesign
{
    private readonly int[] columns;
    private readonly double[] values;

    public SplineDesign(double[][] axes, int degreesOfFreedom)
    {
        Rows = axes[0].Length;
        static double[] Sorted(double[] axis) => [.. axis.Where(x => !double.IsNaN(x)).DefaultIfEmpty().Order()];
        NaturalSpline[] splines = [.. axes.Select(axis => new NaturalSpline(Sorted(axis), degreesOfFreedom))];
        bool tensor = axes.Length == 2;
        bool anyMissing = axes[0].Any(double.IsNaN);
        Width = tensor ? splines[0].Width * splines[1].Width : splines.Sum(spline => spline.Width);
        Columns =
            (tensor ? splines[0].Size * splines[1].Size : splines.Sum(spline => spline.Size)) + (anyMissing ? 1 : 0);
        columns = new int[Require.Entries(Rows, Width, "AdaPT")];
        values = new double[Rows * Width];
        for (int row = 0; row < Rows; row++)
        {
            if (double.IsNaN(axes[0][row]))
            {
                columns[(row + 1) * Width - 1] = Columns - 1;
                values[(row + 1) * Width - 1] = 1;
            }
            else if (tensor)
                FillTensor(row, splines[0], axes[0][row], splines[1], axes[1][row]);
            else
                FillSum(row, splines, axes);
        }
    }

    public int Rows { get; }

    public int Columns { get; }

    /// <summary>The entries stored for each row. They sum to 1, and their columns never descend.</summary>
    public int Width { get; }

    public ReadOnlySpan<int> ColumnsOf(int row) => columns.AsSpan(row * Width, Width);

    public ReadOnlySpan<double> ValuesOf(int row) => values.AsSpan(row * Width, Width);

    public double Predict(int row, double[] coefficients)
    {
        double sum = 0;
        for (int k = row * Width, end = k + Width; k < end; k++)
            sum += values[k] * coefficients[columns[k]];
        return sum;
    }

    private void FillTensor(int row, NaturalSpline across, double x, NaturalSpline along, double y)
    {
        Span<double> a = stackalloc double[across.Width];
        Span<double> b = stackalloc double[along.Width];
        int firstA = across.Evaluate(x, a);
        int firstB = along.Evaluate(y, b);
        int k = row * Width;
        for (int i = 0; i < a.Length; i++)
        {
            for (int j = 0; j < b.Length; j++, k++)
            {
                columns[k] = (firstA + i) * along.Size + firstB + j;
                values[k] = a[i] * b[j];
            }
        }
    }

    private void FillSum(int row, NaturalSpline[] splines, double[][] axes)
    {
        for (int axis = 0, k = row * Width, offset = 0; axis < splines.Length; offset += splines[axis++].Size)
        {
            int first = splines[axis].Evaluate(axes[axis][row], values.AsSpan(k, splines[axis].Width));
            for (int j = 0; j < splines[axis].Width; j++, k++)
            {
                columns[k] = offset + first + j;
                values[k] = values[k] / splines.Length;
            }
        }
    }
}
