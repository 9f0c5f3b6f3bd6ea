namespace Dart2;

/// <summary>
/// A hidden Markov tree. Each inner node has one of up to eight states, drawn given its parent's. The state is the
/// share of signal among the node's own leaves, and each leaf shows only the bin that its p-value falls in.
/// </summary>
/// <remarks>
/// The chance of moving from state k to j is proportional to c_j s^|j-k|, which is totally positive of order 2, and
/// higher states favour lower bins. So moving one p-value to a lower bin never lowers the predicted signal anywhere
/// else. The proof needs this.
/// </remarks>
internal sealed class TreeModel
{
    // Weak signal calls for steeper weights. The ceiling keeps one null inside a cluster from using up the budget. Both
    // were tuned on simulated designs.
    private const double ExtraPower = 1.5;
    private const double PowerDecay = 0.7;
    private const double WeakCeiling = 40;
    private const double CeilingDecay = 2.2;

    // Added to the predicted share of signal, so that no hypothesis is written off.
    private const double LeastSignal = 0.005;
    private const int States = StateVector.Length;
    private const int SizeClasses = 32;
    private readonly StateVector[] rows;
    private readonly StateVector[] columns;
    private readonly double power;
    private readonly double ceiling;

    /// <param name="cuts">The upper ends of the bins, ascending. The last is 1, and the one before is 1/2.</param>
    /// <param name="shape">The model's parameters.</param>
    /// <param name="penalty">Taken off the log-likelihood when a model is chosen.</param>
    public TreeModel(double[] cuts, ModelShape shape, double penalty)
    {
        // Unused states copy the last real one, and are never entered.
        int last = shape.Signal.Length - 1;
        Shape = shape;
        Penalty = penalty;

        power = 1 + ExtraPower / (1 + PowerDecay * shape.Mean * shape.Mean);
        ceiling = WeakCeiling / Math.Pow(shape.Mean, CeilingDecay);
        Signal = StateVector.From(state => shape.Signal[Math.Min(state, last)]);
        Prior = Normalised(state => state > last ? 0 : Math.Pow(shape.Rarity, state));

        double[] signalBelow =
        [
            0,
            .. cuts.Select(cut => NormalTail.Probability(NormalTail.Quantile(cut) - shape.Mean)),
        ];
        Emission =
        [
            .. cuts.Select(
                (cut, bin) =>
                    StateVector.From(state =>
                        (1 - Signal[state]) * (cut - (bin == 0 ? 0 : cuts[bin - 1]))
                        + Signal[state] * (signalBelow[bin + 1] - signalBelow[bin])
                    )
            ),
        ];

        LogEmission = Array.ConvertAll(Emission, chances => StateVector.From(state => Math.Log(chances[state])));

        (rows, columns) = IsFlat
            ? ([], [])
            : (new StateVector[SizeClasses * States], new StateVector[SizeClasses * States]);
        for (int first = 0; first < rows.Length; first += States)
        {
            double change = shape.ChangeAt(first / States);
            for (int from = 0; from < States; from++)
            {
                rows[first + from] = Normalised(to =>
                    to > last
                        ? 0
                        : Math.Pow(shape.Rarity, to / 2.0) * Math.Pow(change, Math.Abs(to - Math.Min(from, last)))
                );
            }

            for (int to = 0; to < States; to++)
                columns[first + to] = StateVector.From(from => rows[first + from][to]);
        }
    }

    public bool IsFlat => Shape.Signal.Length == 1;

    public ModelShape Shape { get; }

    public double Penalty { get; }

    public StateVector Signal { get; }

    /// <summary>The law of the root's state.</summary>
    public StateVector Prior { get; }

    /// <summary>For each bin, its chance in each state.</summary>
    public StateVector[] Emission { get; }

    public StateVector[] LogEmission { get; }

    /// <summary>
    /// The unscaled weight u of a leaf whose state has this law. It rises with the predicted share of signal.
    /// </summary>
    public double U(in StateVector state)
    {
        double signal = (state * Signal).Sum();
        return 1 / (Math.Pow((1 - signal) / (signal + LeastSignal), power) + 1 / ceiling);
    }

    /// <summary>For each state of the parent, the law of the state of a child of this size class.</summary>
    public ReadOnlySpan<StateVector> Rows(int sizeClass) => rows.AsSpan(sizeClass * States, States);

    public ReadOnlySpan<StateVector> Columns(int sizeClass) => columns.AsSpan(sizeClass * States, States);

    private static StateVector Normalised(Func<int, double> mass)
    {
        StateVector masses = StateVector.From(mass);
        return masses * (1 / masses.Sum());
    }
}
