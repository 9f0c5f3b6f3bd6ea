namespace Dart2;

internal readonly record struct Point(double X, double Y, double Z);

/// <summary>The bounds of a run of places.</summary>
internal readonly record struct Box(int Start, int End, Point Low, Point High)
{
    public const int Axes = 3;

    /// <summary>The index of its second half. The first half follows it.</summary>
    public int Second { get; init; }

    public bool IsCell => Second == 0;

    public int Count => End - Start;

    public double Diameter => Length(High.X - Low.X, High.Y - Low.Y, High.Z - Low.Z);

    public double LeastDistance(in Box other) =>
        Length(
            Gap(Low.X - other.High.X, other.Low.X - High.X),
            Gap(Low.Y - other.High.Y, other.Low.Y - High.Y),
            Gap(Low.Z - other.High.Z, other.Low.Z - High.Z)
        );

    public double CentreDistance(in Box other) =>
        Length(
            Low.X + High.X - other.Low.X - other.High.X,
            Low.Y + High.Y - other.Low.Y - other.High.Y,
            Low.Z + High.Z - other.Low.Z - other.High.Z
        ) / 2;

    private static double Gap(double after, double before) => double.MaxNative(0, double.MaxNative(after, before));

    private static double Length(double x, double y, double z) => Math.Sqrt(x * x + y * y + z * z);
}
