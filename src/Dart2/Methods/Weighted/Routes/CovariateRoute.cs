namespace Dart2;

/// <summary>
/// The weights from covariates for independent tests, alone or times a tree's (docs/covariates.md). Each fold has its
/// own budget.
/// </summary>
internal static class CovariateRoute
{
    public static WeightedResult Run(RunContext context)
    {
        TestStatistics statistics = context.Statistics;
        AggregationTree? tree = context.HasTree ? context.Plan.Tree : null;
        int[] members = context.ByCovariates();
        double[] p = Indices.Gather(statistics.P, members);
        (CrossFit fit, double[] u) = Learn(context, members, p);
        double[] weights = new double[members.Length];

        bool[] isInTree = new bool[members.Length];
        byte[]? priors = tree is null ? null : WeighWithTree(statistics, tree, fit, members, u, weights, isInTree);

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
        WeightedResult result = WeightedResult
            .Of(statistics, context.Alpha, members, k => p[k] <= tau ? weights[k] : 0)
            .Learnt(fit, context, members, u);
        if (priors is not null)
            (result.Priors, result.Record) = (priors, result.Record!.WithSide(mattered: true));
        return result;
    }

    public static (CrossFit Fit, double[] U) Learn(RunContext context, int[] members, double[] p)
    {
        var features = new FeatureSet(
            Parallelism.MapRanges(context.Covariates.Count, (k, _) => Feature.Of(context.Covariates[k], members), 1)
        );
        Folds folds = Folds.Named(context.Folds, members) ?? FoldsOf(context, members);

        // No p-value that can be rejected may show how small it is.
        features = features.With(context.Related.Fit(members, p, folds, CutChoice.HighestTau, []));

        // The tree's part of the proof needs a counted p-value to be large for the tree too.
        var fit = CrossFit.Tuned(features, p, folds, leastLambda: context.HasTree ? Bin.Lambda : 0);
        return (fit, fit.U());
    }

    private static Folds FoldsOf(RunContext context, int[] members)
    {
        if (context.Plan.Places is not { Kind: PlaceKind.Genome } genome)
            return Folds.InTurn(members.Length);

        // Tests without a position join the first fold.
        int[] leaves = context.Plan.Tree.Leaves;
        int[] foldOf = new int[context.Statistics.Count];
        foreach ((int leaf, int fold) in leaves.Zip(Folds.Along(genome, leaves).Of))
            foldOf[leaf] = fold;
        return Folds.FromUnits(Indices.Gather(foldOf, members));
    }

    /// <summary>Returns each test's <see cref="PriorBand"/>, or null if the tree changed no weight.</summary>
    private static byte[]? WeighWithTree(
        TestStatistics statistics,
        AggregationTree tree,
        CrossFit fit,
        int[] members,
        double[] u,
        double[] weights,
        bool[] isInTree
    )
    {
        var collapsed = CollapsedTree.Of(tree, statistics.P);
        int[] placeOf = new int[statistics.Count];
        foreach ((int k, int member) in members.Index())
            placeOf[member] = k;
        int[] places = Indices.Gather(placeOf, collapsed.Leaves);
        int[] folds = Indices.Gather(fit.Folds.Of, places);
        double[] costs = Arrays.Of(places.Length, leaf =>
            fit.IsCounted(places[leaf], statistics.P[collapsed.Leaves[leaf]]) ? u[places[leaf]] : 0
        );
        TreePrediction prediction = TreePredictor.Predict(
            collapsed,
            ModelList.Models,
            new Pools(fit.Folds.Count, folds, costs)
        );

        int[] sizes = [.. Enumerable.Range(0, fit.Folds.Count).Select(fold => folds.AsSpan().Count(fold))];
        for (int leaf = 0; leaf < places.Length; leaf++)
        {
            int fold = folds[leaf];
            isInTree[places[leaf]] = true;
            if (collapsed.Bins[leaf] == Bin.Small)
                weights[places[leaf]] = Budget.Weight(
                    sizes[fold],
                    fit.Models[fold].Lambda,
                    u[places[leaf]] * prediction.U[leaf],
                    prediction.SumOverLarge[prediction.ModelOf[leaf]][fold]
                );
        }
        return prediction.IsFlat(collapsed.Bins, ModelList.Models)
            ? null
            : WeightedResult.PriorsOf(statistics, collapsed.Leaves, leaf =>
                PriorBand.Times(prediction.Priors[leaf], PriorBand.Of(u[places[leaf]]))
            );
    }
}
