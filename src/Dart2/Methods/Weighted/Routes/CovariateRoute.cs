namespace Dart2;

/// <summary>
/// The weights from covariates for independent tests, alone or times a tree's (docs/covariates.md). Each fold has its
/// own budget.
/// </summary>
internal static class CovariateRoute
{
    public static WeightedResult Run(Study study, double alpha)
    {
        TestStatistics statistics = study.Statistics;
        AggregationTree? tree = study.Tree;
        int[] members = study.ByCovariates();
        double[] p = Indices.Gather(statistics.P, members);
        (CrossFit fit, double[] u) = Learn(study, members, p);
        double[] costs = fit.Costs(u);
        double[] weights = new double[members.Length];

        bool[] isInTree = new bool[members.Length];
        byte[]? priors = tree is null
            ? null
            : WeighWithTree(statistics, tree, fit, members, (u, costs), weights, isInTree);

        int[] sizes = new int[fit.Folds.Count];
        double[] counted = new double[fit.Folds.Count];
        int[] others = Indices.Where(members.Length, k => !isInTree[k]);
        foreach (int k in others)
        {
            sizes[fit.Folds.Of[k]]++;
            counted[fit.Folds.Of[k]] += fit.IsCounted(k, p[k]) ? costs[k] : 0;
        }

        foreach (int k in others)
        {
            int fold = fit.Folds.Of[k];
            double ofOthers = counted[fold] - (fit.IsCounted(k, p[k]) ? costs[k] : 0);
            weights[k] = Budget.Weight(sizes[fold], fit.Models[fold].Lambda, u[k], ofOthers);
        }

        double tau = fit.Tau;
        var usage = Usage.Of(fit, study);
        return new(
            statistics,
            alpha,
            WeightedResult.Spread(statistics, members, k => p[k] <= tau ? weights[k] : 0),
            study.Side is null ? usage : usage.WithSide(mattered: priors is not null)
        )
        {
            Priors = priors ?? fit.PriorsOf(statistics, members, u),
        };
    }

    public static (CrossFit Fit, double[] U) Learn(Study study, int[] members, double[] p)
    {
        Covariate[] covariates = study.Covariates;
        var features = new FeatureSet(Parallelism.Map(covariates.Length, k => Feature.Of(covariates[k], members)));
        Folds folds = Folds.Named(study.Folds, members) ?? FoldsOf(study, members);

        // No p-value that can be rejected may show how small it is, and under a skewed null its sign would.
        features = features.With(
            BorrowedFeatures.Fit(study.Related.WithoutOwnSigns(), members, p, folds, Bin.HighestTau, [])
        );

        // The tree's part of the proof needs a counted p-value to be large for the tree too.
        var fit = CrossFit.Tuned(features, p, folds, leastLambda: study.Tree is not null ? Bin.Lambda : 0);
        return (fit, fit.U());
    }

    private static Folds FoldsOf(Study study, int[] members)
    {
        if (study.Places is not { Kind: PlaceKind.Genome } genome)
            return Folds.InTurn(members.Length);

        // Tests without a position join the first fold.
        int[] leaves = study.Side!.Tree.Leaves;
        int[] foldOf = new int[study.Statistics.Count];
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
        (double[] U, double[] Costs) learnt,
        double[] weights,
        bool[] isInTree
    )
    {
        double[] u = learnt.U;
        var collapsed = CollapsedTree.Of(tree, statistics.P);
        int[] placeOf = new int[statistics.Count];
        foreach ((int k, int member) in members.Index())
            placeOf[member] = k;
        int[] places = Indices.Gather(placeOf, collapsed.Leaves);
        int[] folds = Indices.Gather(fit.Folds.Of, places);
        double[] costs = Arrays.Of(places.Length, leaf =>
            fit.IsCounted(places[leaf], statistics.P[collapsed.Leaves[leaf]]) ? learnt.Costs[places[leaf]] : 0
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
