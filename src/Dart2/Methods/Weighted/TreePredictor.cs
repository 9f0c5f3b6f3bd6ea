namespace Dart2;

/// <summary>
/// For each small leaf, its model and its u; and for each model in use, the sum of u over the large leaves.
/// </summary>
internal sealed record TreePrediction(byte[] ModelOf, double[] U, double[] SumOverLarge);

/// <summary>
/// Predicts each leaf's signal from the bins of the other leaves alone: steps 2 and 3 of docs/weighted.md.
/// </summary>
internal static class TreePredictor
{
    /// <summary>Each small leaf takes the model that is likeliest with that leaf turned large.</summary>
    public static TreePrediction Predict(CollapsedTree tree, byte[] bins, TreeModel[] models)
    {
        double[] fits = Fits(tree, bins, models);
        var prediction = new TreePrediction(
            new byte[bins.Length],
            Arrays.Filled(bins.Length, 0.0),
            new double[models.Length]
        );
        double[] bestFits = Arrays.Filled(bins.Length, double.NegativeInfinity);
        StateVector[] scratch = Arrays.Uninitialised<StateVector>(tree.Nodes.Length);
        foreach (int k in Rivals(models, fits))
        {
            TreeModel model = models[k];
            void Visit(int leaf, in StateVector state)
            {
                if (bins[leaf] == Bin.Large)
                    prediction.SumOverLarge[k] += model.U(state);
                if (bins[leaf] != Bin.Small)
                    return;

                double fitIfLarge =
                    fits[k]
                    + Math.Log((state * model.Emission[Bin.Large]).Sum() / (state * model.Emission[Bin.Small]).Sum());
                if (fitIfLarge > bestFits[leaf])
                {
                    bestFits[leaf] = fitIfLarge;
                    prediction.ModelOf[leaf] = (byte)k;
                    prediction.U[leaf] = model.U(state);
                }
            }

            if (model.IsFlat)
            {
                for (int leaf = 0; leaf < bins.Length; leaf++)
                    Visit(leaf, model.Prior);
            }
            else
            {
                new TreePasses(tree, bins, model).Predict(scratch, Visit);
            }
        }

        return prediction;
    }

    /// <summary>Each model's log-likelihood, less its penalty.</summary>
    public static double[] Fits(CollapsedTree tree, byte[] bins, TreeModel[] models)
    {
        int[] counts = [.. Enumerable.Range(0, Bin.Count).Select(bin => bins.AsSpan().Count((byte)bin))];
        double LogLikelihood(TreeModel model) =>
            model.IsFlat
                ? counts.Select((count, bin) => count * model.LogEmission[bin][0]).Sum()
                : new TreePasses(tree, bins, model).LogLikelihood();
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
