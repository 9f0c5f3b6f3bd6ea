using System.Text;

namespace Dart2.Benchmarks;

/// <summary>A real matrix as noise.</summary>
/// <param name="Name">It also seeds the experiments.</param>
/// <param name="Side">The side information.</param>
/// <param name="Noise">The rows, on the scale on which they are tested.</param>
/// <param name="Prepare">Makes an experiment from each repetition's signal and random stream.</param>
internal sealed record RealDesign(
    string Name,
    SideInformation Side,
    double[][] Noise,
    Func<Trials, Func<int, Experiment>> Prepare
)
{
    /// <summary>The signals that suit this noise, beside the usual ones.</summary>
    public Signal[] OwnSignals { get; init; } = [];

    public AggregationTree Tree => field ??= AggregationTree.Build(Side);

    /// <summary>Each test's place in the tree's order, along which the gradient runs.</summary>
    public Covariate Place
    {
        get
        {
            double[] places = new double[Tree.Count];
            foreach ((int leaf, int hypothesis) in Tree.Leaves.Index())
                places[hypothesis] = leaf;
            return Covariate.FromNumbers("place", places);
        }
    }

    public IEnumerable<string> Measure(Signal signal, Contender[] contenders) =>
        Experiment
            .Repeat(signal.Repetitions, Side, Prepare(new Trials($"{Name}, {signal.Name}", Tree, signal)), contenders)
            .Select(Markdown.Rates);
}

/// <summary>The repetitions of one pattern of signal.</summary>
internal sealed record Trials(string Name, AggregationTree Tree, Signal Signal)
{
    public (double[] Means, RandomStream Random) this[int repetition]
    {
        get
        {
            var random = new RandomStream((long)TieBreaker.Hash(Encoding.UTF8.GetBytes(Name)), repetition);
            double[] means = new double[Tree.Count];
            foreach ((int leaf, double mean) in Signal.Means(Tree, random).Index())
                means[Tree.HypothesisAt(leaf)] = mean;
            return (means, random);
        }
    }
}
