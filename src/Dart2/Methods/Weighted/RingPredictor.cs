namespace Dart2;

/// <summary>Predicts a test's signal from the rings beyond its reach, so that its own noise has no say.</summary>
internal sealed record RingPredictor(int[] Members, Rings Rings, Binning[] Binnings, CrossFit Fit) : IFrozenPredictor
{
    // Smooth noise and smooth signal make a pattern look surer than it is. So many tests within reach count as one.
    private const double NeighboursPerTest = 10;

    public Cuts Cuts => Cuts.Usual;

    /// <summary>Null if the rings predict nothing.</summary>
    public static RingPredictor? Of(Assignment assignment, double reach)
    {
        int[] members = assignment.Plan.Tree.Leaves;
        Rings rings = assignment.Plan.RingsAt(reach);
        double[][] means = rings.Means(assignment.Statistics, members);
        Binning[] binnings = Array.ConvertAll(means, Binning.Of);
        byte[] bins = Cuts.Usual.BinsOf(assignment.Statistics, members);
        Folds folds = Folds.Along(assignment.Plan.Side.Places!, members);
        folds = folds with
        {
            Clumping = Math.Max(1, assignment.Plan.NeighbourCounts(reach).Average() / NeighboursPerTest),
        };
        CrossFit fit = CrossFit.Of(Features(binnings, means), Rings.Count, bins, Cuts.Usual, folds);
        return fit.IsFlat ? null : new RingPredictor(members, rings, binnings, fit);
    }

    public double[] U(TestStatistics statistics) => Fit.U(Features(Binnings, Rings.Means(statistics, Members)));

    private static Feature[] Features(Binning[] binnings, double[][] means) =>
        [
            binnings[0].Code("inner ring", means[0]) with
            {
                Rises = true,
            },
            binnings[1].Code("outer ring", means[1]) with
            {
                Rises = true,
            },
        ];
}
