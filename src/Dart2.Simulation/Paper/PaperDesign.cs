using System.Globalization;

namespace Dart2.Simulation;

/// <summary>The paper gives the signal strength twice, with different constants.</summary>
public enum EtaVersion
{
    Main,
    Appendix,
}

/// <summary>The points of the paper's simulation, and the signal strength eta at each.</summary>
public sealed class PaperDesign
{
    public const int PaperSize = 1000;

    /// <summary>The paper's distance limits for layers 2 to 13.</summary>
    public static readonly double[] DistanceLimits =
    [
        1.33,
        1.56,
        1.90,
        2.10,
        2.60,
        3.93,
        4.13,
        4.96,
        5.40,
        6.96,
        9.58,
        12.12,
    ];

    private static readonly double[][] PaperPoints = ReadPaperPoints();

    /// <summary>
    /// The paper's own points, or <paramref name="size"/> fresh ones from the same law around the same two centres.
    /// </summary>
    public PaperDesign(EtaVersion version, int? size = null, int seed = 1)
    {
        var random = new RandomStream(seed, -1);
        double[][] points = size is int count
            ? [.. Enumerable.Range(0, count).Select(_ => new[] { 2 * random.Normal(), 4 * random.Uniform() })]
            : PaperPoints;
        X = [.. points.Select(point => point[0])];
        Y = [.. points.Select(point => point[1])];
        (double broad, double offset, double narrow) = version == EtaVersion.Main ? (3.4, 0.6, 3) : (5.1, 0.9, 4.5);
        double EtaAt(double[] point) =>
            Math.Max(Math.Max(broad * Bump(point, 156, 1) - offset, 0) + narrow * Bump(point, 800, 0.1) - 0.1, 0);
        Eta = Array.ConvertAll(points, EtaAt);
    }

    public double[] X { get; }

    public double[] Y { get; }

    public double[] Eta { get; }

    public SideInformation Side => field ??= SideInformation.FromCoordinates([X, Y]);

    /// <summary>
    /// Swaps the share <paramref name="misleading"/> of the alternatives with nulls, all chosen at random.
    /// </summary>
    public double[] Mislead(double misleading, RandomStream random)
    {
        double[] eta = [.. Eta];
        int[] alternatives = Indices.Where(eta.Length, i => eta[i] > 0);
        int[] nulls = Indices.Where(eta.Length, i => eta[i] == 0);
        random.Shuffle<int>(alternatives);
        random.Shuffle<int>(nulls);
        int swaps = Math.Min(nulls.Length, (int)Math.Round(misleading * alternatives.Length));
        for (int k = 0; k < swaps; k++)
            (eta[alternatives[k]], eta[nulls[k]]) = (0, eta[alternatives[k]]);
        return eta;
    }

    /// <summary>
    /// The normal density, with this standard deviation, of the distance to the paper's point of that number.
    /// </summary>
    private static double Bump(double[] point, int centre, double deviation) =>
        MathNet.Numerics.Distributions.Normal.PDF(
            0,
            deviation,
            double.Hypot(point[0] - PaperPoints[centre - 1][0], point[1] - PaperPoints[centre - 1][1])
        );

    private static double[][] ReadPaperPoints()
    {
        using Stream resource = typeof(PaperDesign).Assembly.GetManifestResourceStream("paper-locations.tsv")!;
        using var reader = new StreamReader(resource);
        string[] lines = reader.ReadToEnd().Split('\n', StringSplitOptions.RemoveEmptyEntries);
        static double Number(string cell) => double.Parse(cell, CultureInfo.InvariantCulture);
        return [.. lines.Skip(1).Select(line => Array.ConvertAll(line.Split('\t'), Number))];
    }
}
