namespace Dart2;

/// <summary>The tree model that fits the real data best.</summary>
internal sealed record FrozenTree(CollapsedTree Tree, TreeModel Model) : IFrozenPredictor
{
    private static readonly TreeModel[] FlatModels = [.. ModelList.Models.Where(model => model.IsFlat)];

    public int[] Members => Tree.Leaves;

    public Cuts Cuts => Cuts.Usual;

    public bool IsBroad => Model.Shape.Signal.Length > 2;

    /// <summary>Null if a flat model fits best.</summary>
    public static FrozenTree? Fit(TestStatistics statistics, AggregationTree tree)
    {
        var collapsed = CollapsedTree.Of(tree);
        double[] fits = TreePredictor.Fits(
            Subtrees.Of(collapsed, Cuts.Usual.BinsOf(statistics, collapsed.Leaves)),
            ModelList.Models
        );
        TreeModel best = ModelList.Models[Array.IndexOf(fits, fits.Max())];
        return best.IsFlat ? null : new FrozenTree(collapsed, best);
    }

    public double Lead(TestStatistics statistics)
    {
        double[] fits = TreePredictor.Fits(Subtrees.Of(Tree, Cuts.BinsOf(statistics, Members)), [Model, .. FlatModels]);
        return fits[0] - fits[1..].Max();
    }

    public double[] U(TestStatistics statistics)
    {
        byte[] bins = Cuts.BinsOf(statistics, Members);
        double[] u = new double[bins.Length];
        new TreePasses(Subtrees.Of(Tree, bins), Model).Predict((leaf, in state) => u[leaf] = Model.U(state));
        return u;
    }
}
