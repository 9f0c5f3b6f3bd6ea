namespace Dart2;

/// <summary>The parameters of one <see cref="TreeModel"/>.</summary>
/// <param name="Signal">The share of signal in each state, ascending. A flat model has one state.</param>
/// <param name="Mean">The mean score of a signal.</param>
internal sealed record ModelShape(double[] Signal, double Mean)
{
    // Below 1, so that a node's state still favours its parent's.
    private const double MostChange = 0.9;

    /// <summary>How much rarer each state is than the one below.</summary>
    public double Rarity { get; init; } = 1;

    /// <summary>The factor s of a node of one leaf: how readily a node's state differs from its parent's.</summary>
    public double Change { get; init; }

    /// <summary>s grows as this power of a node's size, since a larger node is likelier to straddle an edge.</summary>
    public double Growth { get; init; }

    public double ChangeAt(int sizeClass) => Math.Min(MostChange, Change * Math.Pow(2, Growth * sizeClass));
}
