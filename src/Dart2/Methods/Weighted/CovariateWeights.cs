namespace Dart2;

/// <summary>
/// The weights from covariates for independent tests, alone or times a tree's (docs/covariates.md). Each fold has its
/// own budget.
/// </summary>
internal static class CovariateWeights
{
    public static WeightedResult Run(Assignment assignment, AggregationTree? tree)
    {
        TestStatistics statistics = assignment.Statistics;

        // The tree's part of the proof needs a counted p-value to be large for the tree too.
        var predictor = LearntPredictor.Of(assignment, null, leastLambda: tree is null ? 0 : Bin.Lambda);
        CrossFit fit = predictor.Fit;
        int[] members = predictor.Members;
        double[] u = predictor.U(statistics);
        double[] p = Indices.Gather(statistics.P, members);
        double[] weights = new double[members.Length];

        bool[] isInTree = new bool[members.Length];
        if (tree is not null)
            WeighWithTree(statistics, tree, predictor, u, weights, isInTree);

        int[] sizes = new int[fit.Folds.Count];
        double[] counted = new double[fit.Folds.Count];
        int[] others = Indices.Where(members.Length, k => !isInTree[k]);
        foreach (int k in others)
        {
            sizes[fit.Folds.Of[k]]++;
            counted[fit.Folds.Of[k]] += fit.IsCounted(k, p[k]) ? u[k] : 0;
        }

        foreach (int k in others)
        {
            int fold = fit.Folds.Of[k];
            double ofOthers = counted[fold] - (fit.IsCounted(k, p[k]) ? u[k] : 0);
            weights[k] = Budget.Weight(sizes[fold], fit.Models[fold].Lambda, u[k], ofOthers);
        }

        double tau = fit.Tau;
        return WeightedResult
            .Of(statistics, assignment.Alpha, members, k => p[k] <= tau ? weights[k] : 0)
            .Learnt(fit, assignment);
    }

    private static void WeighWithTree(
        TestStatistics statistics,
        AggregationTree tree,
        LearntPredictor predictor,
        double[] u,
        double[] weights,
        bool[] isInTree
    )
    {
        CrossFit fit = predictor.Fit;
        var collapsed = CollapsedTree.Of(tree);
        int[] placeOf = new int[statistics.Count];
        foreach ((int k, int member) in predictor.Members.Index())
            placeOf[member] = k;
        int[] places = Indices.Gather(placeOf, collapsed.Leaves);
        int[] folds = Indices.Gather(fit.Folds.Of, places);
        double[] costs = Arrays.Of(places.Length, leaf =>
            fit.IsCounted(places[leaf], statistics.P[collapsed.Leaves[leaf]]) ? u[places[leaf]] : 0
        );
        byte[] bins = Cuts.Usual.BinsOf(statistics, collapsed.Leaves);
        TreePrediction prediction = TreePredictor.Predict(
            collapsed,
            bins,
            ModelList.Models,
            new Pools(fit.Folds.Count, folds, costs)
        );

        int[] sizes = [.. Enumerable.Range(0, fit.Folds.Count).Select(fold => folds.AsSpan().Count(fold))];
        for (int leaf = 0; leaf < places.Length; leaf++)
        {
            int fold = folds[leaf];
            isInTree[places[leaf]] = true;
            if (bins[leaf] == Bin.Small)
                weights[places[leaf]] = Budget.Weight(
                    sizes[fold],
                    fit.Models[fold].Lambda,
                    u[places[leaf]] * prediction.U[leaf],
                    prediction.SumOverLarge[prediction.ModelOf[leaf]][fold]
                );
        }
    }
}
