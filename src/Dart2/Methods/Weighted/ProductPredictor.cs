namespace Dart2;

/// <summary>The covariates' u times a tree's.</summary>
internal sealed record ProductPredictor(LearntPredictor Covariates, FrozenTree Tree) : IFrozenPredictor
{
    public int[] Members => Tree.Members;

    public Cuts Cuts => Covariates.Cuts;

    public bool IsBroad => Tree.IsBroad;

    public double Lead(TestStatistics statistics) => Tree.Lead(statistics);

    public double[] U(TestStatistics statistics)
    {
        double[] byHypothesis = new double[statistics.Count];
        foreach ((int member, double factor) in Covariates.Members.Zip(Covariates.U(statistics)))
            byHypothesis[member] = factor;
        return [.. Tree.U(statistics).Select((u, leaf) => u * byHypothesis[Members[leaf]])];
    }
}
