namespace Dart2;

/// <summary>
/// The fixed models among which the weighted method chooses. They were tuned beforehand, on simulated designs.
/// Any list keeps the guarantee, but fitting any of these numbers to the data at hand would break its proof.
/// </summary>
internal static class ModelList
{
    private static readonly double[] Cuts = [Bin.Tau, Bin.Lambda, 1];

    // The second term keeps two models from tying exactly, where rounding could choose differently for different
    // leaves.
    private const double StructurePenalty = 2;
    private const double PenaltyStep = 1e-4;

    public static TreeModel[] Models { get; } =
    [
        .. Penalised(0, Flat())
            .Concat(Penalised(StructurePenalty, [.. Clusters(), .. NoisyClusters(), .. Gradients()]))
            .Concat(Penalised(0, RareClusters()))
            .Select((model, k) => new TreeModel(Cuts, model.Shape, model.Penalty + k * PenaltyStep)),
    ];

    private static IEnumerable<(ModelShape Shape, double Penalty)> Penalised(
        double penalty,
        IEnumerable<ModelShape> shapes
    ) => shapes.Select(shape => (shape, penalty));

    /// <summary>
    /// The tree says nothing. These all give equal weights, and are many so that one of them fits whenever that is
    /// true.
    /// </summary>
    private static IEnumerable<ModelShape> Flat() =>
        from mean in (double[])[1, 1.5, 2, 2.5, 3, 4]
        from signal in (double[])
            [0, .003, .01, .02, .035, .05, .075, .1, .13, .16, .2, .25, .3, .35, .4, .5, .6, .7, .85]
        where signal > 0 || mean == 1
        select new ModelShape([signal], mean);

    /// <summary>Nearly pure clusters, long to short, among nearly pure nulls.</summary>
    private static IEnumerable<ModelShape> Clusters() =>
        from mean in (double[])[1.4, 2, 3]
        from rarity in (double[])[.02, .2]
        from edges in ((double Change, double Growth)[])[(.01, 0), (.05, .25), (.15, 1)]
        select new ModelShape([.002, .98], mean)
        {
            Rarity = rarity,
            Change = edges.Change * Math.Sqrt(rarity),
            Growth = edges.Growth,
        };

    /// <summary>A few short clusters in all. They add too little to the likelihood to pay a penalty.</summary>
    private static IEnumerable<ModelShape> RareClusters() =>
        from kind in ((double Mean, double Change)[])[(3, .015), (2, .005)]
        select new ModelShape([.002, .98], kind.Mean)
        {
            Rarity = .001,
            Change = kind.Change,
            Growth = .5,
        };

    /// <summary>Long clusters with nulls inside and signal outside.</summary>
    private static IEnumerable<ModelShape> NoisyClusters() =>
        from mean in (double[])[1.4, 2]
        from outside in (double[])[.04, .1]
        from inside in (double[])[.7, .95]
        select new ModelShape([outside, inside], mean) { Rarity = .25, Change = .012 };

    /// <summary>A share of signal that drifts along the tree, slowly to quickly.</summary>
    private static IEnumerable<ModelShape> Gradients() =>
        from mean in (double[])[1, 1.7, 2.7]
        from rarity in (double[])[.5, 1]
        from edges in ((double Change, double Growth)[])[(.001, .5), (.04, 0), (.2, 0)]
        select new ModelShape([0, .03, .08, .17, .3, .5, .75, .97], mean)
        {
            Rarity = rarity,
            Change = edges.Change,
            Growth = edges.Growth,
        };
}
