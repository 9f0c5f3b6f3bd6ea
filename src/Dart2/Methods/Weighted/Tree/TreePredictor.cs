namespace Dart2;

/// <summary>
/// For each small leaf, its model and its u; and for each model in use, the sum of u over the large leaves of each
/// pool. The other leaves' entries of <paramref name="U"/> are scratch.
/// </summary>
internal sealed record TreePrediction(byte[] ModelOf, double[] U, double[][] SumOverLarge)
{
    /// <summary>Each leaf's <see cref="PriorBand"/> under the likeliest model. No weight depends on it.</summary>
    public byte[] Priors { get; } = new byte[ModelOf.Length];

    /// <summary>Whether every small leaf chose a flat model, so that their weights are equal.</summary>
    public bool IsFlat(byte[] bins, TreeModel[] models)
    {
        bool[] isFlat = Array.ConvertAll(models, model => model.IsFlat);
        for (int leaf = 0; leaf < bins.Length; leaf++)
        {
            if (bins[leaf] == Bin.Small && !isFlat[ModelOf[leaf]])
                return false;
        }
        return true;
    }
}

/// <summary>Several budgets: each leaf's pool, and the factor by which its u counts there if it is large.</summary>
internal sealed record Pools(int Count, int[] Of, double[] Costs);

/// <summary>
/// Predicts each leaf's signal from the bins of the other leaves alone: steps 2 and 3 of docs/weighted.md.
/// </summary>
internal static class TreePredictor
{
    /// <summary>Each small leaf takes the model that is likeliest with that leaf turned large.</summary>
    public static TreePrediction Predict(CollapsedTree tree, TreeModel[] models, Pools? pools = null)
    {
        byte[] bins = tree.Bins;
        double[] fits = Fits(tree, models);
        int[] rivals = Rivals(models, fits);
        var prediction = new TreePrediction(
            new byte[bins.Length],
            Arrays.Filled(bins.Length, 0.0),
            [.. models.Select(_ => new double[pools?.Count ?? 1])]
        );
        // With many tests one model is usually far ahead, and no leaf has a choice.
        double[]? bestFits = rivals.Length == 1 ? null : Arrays.Filled(bins.Length, double.NegativeInfinity);
        int likeliest = rivals.MaxBy(k => fits[k]);
        foreach (int k in rivals)
        {
            TreeModel model = models[k];
            double flatU = model.U(model.Prior);
            double U(in StateVector state) => model.IsFlat ? flatU : model.U(state);
            void Visit(int leaf, in StateVector state)
            {
                if (k == likeliest && (state * model.Signal).Sum() is var signal)
                    prediction.Priors[leaf] = PriorBand.Of(signal / (1 - signal));
                if (bins[leaf] == Bin.Large)
                    prediction.U[leaf] = U(state);
                if (bins[leaf] != Bin.Small)
                    return;

                if (bestFits is not null)
                {
                    double fitIfLarge =
                        fits[k]
                        + Math.Log(
                            (state * model.Emission[Bin.Large]).Sum() / (state * model.Emission[Bin.Small]).Sum()
                        );
                    if (!(fitIfLarge > bestFits[leaf]))
                        return;
                    bestFits[leaf] = fitIfLarge;
                }
                prediction.ModelOf[leaf] = (byte)k;
                prediction.U[leaf] = U(state);
            }

            if (model.IsFlat)
            {
                for (int leaf = 0; leaf < bins.Length; leaf++)
                    Visit(leaf, model.Prior);
            }
            else
            {
                new TreePasses(tree, model).Predict(Visit, withMiddling: k == likeliest);
            }
            SumOverLarge(tree, model, prediction.U, pools, prediction.SumOverLarge[k]);
        }

        return prediction;
    }

    /// <summary>
    /// Adds in a fixed order, so that the threads change no digit: from the last node, or if flat the first leaf.
    /// </summary>
    private static void SumOverLarge(CollapsedTree tree, TreeModel model, double[] u, Pools? pools, double[] sums)
    {
        byte[] bins = tree.Bins;
        void Add(int first, int end)
        {
            // Multiplying by 0 is quicker than a branch that cannot be foreseen.
            for (int leaf = first; leaf < end; leaf++)
                sums[pools?.Of[leaf] ?? 0] += (bins[leaf] == Bin.Large ? 1 : 0) * (pools?.Costs[leaf] ?? 1) * u[leaf];
        }

        if (model.IsFlat)
        {
            Add(0, bins.Length);
            return;
        }
        ReadOnlySpan<int> nodes = tree.Nodes;
        ReadOnlySpan<Subtrees.Subtree> all = tree.Subtrees.All;
        for (int node = nodes.Length - 1, end = bins.Length; node >= 0; end -= all[nodes[node--]].LeafCount)
            Add(end - all[nodes[node]].LeafCount, end);
    }

    /// <summary>Each model's log-likelihood, less its penalty.</summary>
    private static double[] Fits(CollapsedTree tree, TreeModel[] models)
    {
        int[] counts = [.. Enumerable.Range(0, Bin.Count).Select(bin => tree.Bins.AsSpan().Count((byte)bin))];
        double LogLikelihood(TreeModel model) =>
            model.IsFlat
                ? counts.Select((count, bin) => count * model.LogEmission[bin][0]).Sum()
                : new TreePasses(tree, model).LogLikelihood();
        double[] fits = new double[models.Length];
        Parallelism.For(models.Length, k => fits[k] = LogLikelihood(models[k]) - models[k].Penalty);
        return fits;
    }

    /// <summary>
    /// The models that some leaf could choose. Turning a leaf large moves a fit by between its lowest and highest
    /// state's amounts.
    /// </summary>
    private static int[] Rivals(TreeModel[] models, double[] fits)
    {
        const int Highest = StateVector.Length - 1;
        double Turned(int k, int state) =>
            fits[k] + models[k].LogEmission[Bin.Large][state] - models[k].LogEmission[Bin.Small][state];
        int surest = Enumerable.Range(0, models.Length).MaxBy(k => Turned(k, Highest));
        return Indices.Where(models.Length, k => k == surest || Turned(k, 0) > Turned(surest, Highest));
    }
}
