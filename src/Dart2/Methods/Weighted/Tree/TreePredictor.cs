namespace Dart2;

/// <summary>
/// For each small leaf, its model and its u; and for each model in use, the sum of u over the large leaves of each
/// pool.
/// </summary>
internal sealed record TreePrediction(byte[] ModelOf, double[] U, double[][] SumOverLarge);

/// <summary>Several budgets: each leaf's pool, and the factor by which its u counts there if it is large.</summary>
internal sealed record Pools(int Count, int[] Of, double[] Costs);

/// <summary>
/// Predicts each leaf's signal from the bins of the other leaves alone: steps 2 and 3 of docs/weighted.md.
/// </summary>
internal static class TreePredictor
{
    /// <summary>Each small leaf takes the model that is likeliest with that leaf turned large.</summary>
    public static TreePrediction Predict(CollapsedTree tree, byte[] bins, TreeModel[] models, Pools? pools = null)
    {
        var subtrees = Subtrees.Of(tree, bins);
        double[] fits = Fits(subtrees, models);
        int[] rivals = Rivals(models, fits);
        var prediction = new TreePrediction(
            new byte[bins.Length],
            Arrays.Filled(bins.Length, 0.0),
            [.. models.Select(_ => new double[pools?.Count ?? 1])]
        );
        // With many tests one model is usually far ahead, and no leaf has a choice.
        double[]? bestFits = rivals.Length == 1 ? null : Arrays.Filled(bins.Length, double.NegativeInfinity);
        foreach (int k in rivals)
        {
            TreeModel model = models[k];
            double flatU = model.U(model.Prior);
            double U(in StateVector state) => model.IsFlat ? flatU : model.U(state);
            void Visit(int leaf, in StateVector state)
            {
                if (bins[leaf] == Bin.Large)
                    prediction.SumOverLarge[k][pools?.Of[leaf] ?? 0] += (pools?.Costs[leaf] ?? 1) * U(state);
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
                new TreePasses(subtrees, model).Predict(Visit);
            }
        }

        return prediction;
    }

    /// <summary>Each model's log-likelihood, less its penalty.</summary>
    public static double[] Fits(Subtrees subtrees, TreeModel[] models)
    {
        byte[] bins = subtrees.Bins;
        int[] counts = [.. Enumerable.Range(0, Bin.Count).Select(bin => bins.AsSpan().Count((byte)bin))];
        using var messages = new ThreadLocal<StateVector[]>(() =>
            Arrays.Uninitialised<StateVector>(subtrees.All.Length)
        );
        double LogLikelihood(TreeModel model) =>
            model.IsFlat
                ? counts.Select((count, bin) => count * model.LogEmission[bin][0]).Sum()
                : new TreePasses(subtrees, model).LogLikelihood(messages.Value!);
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
