namespace Dart2;

/// <summary>
/// Each leaf's weight, from the other leaves' p-values alone. The steps keep the budget that the proof in
/// docs/weighted.md needs: the weights that the leaves with p above 1/2 would get, were each in turn small, sum to at
/// most half the number of leaves.
/// </summary>
internal static class TreeWeights
{
    /// <summary>
    /// Takes the bins of the tree's leaves. Each leaf in bin 0 gets its weight from the model that is likeliest with
    /// that leaf turned large. The others get 0.
    /// </summary>
    public static double[] Compute(CollapsedTree tree, byte[] bins, TreeModel[] models)
    {
        int large = models[0].Emission.Length - 1;
        int[] counts = [.. Enumerable.Range(0, large + 1).Select(bin => bins.AsSpan().Count((byte)bin))];
        double[] fits = new double[models.Length];
        Parallelism.For(models.Length, k =>
            fits[k] =
                -models[k].Penalty
                + (
                    models[k].IsFlat
                        ? counts.Select((count, bin) => count * models[k].LogEmission[bin][0]).Sum()
                        : new TreePasses(tree, bins, models[k]).LogLikelihood()
                )
        );

        // Turning a leaf large moves a model's fit by an amount between its lowest and its highest state's.
        double Turned(int k, int state) =>
            fits[k] + models[k].LogEmission[large][state] - models[k].LogEmission[0][state];
        int surest = Enumerable.Range(0, models.Length).MaxBy(k => Turned(k, StateVector.Length - 1));
        int[] rivals = Indices.Where(models.Length, k =>
            k == surest || Turned(k, 0) > Turned(surest, StateVector.Length - 1)
        );

        int[] chosen = Arrays.Filled(bins.Length, -1);
        double[] weights = Arrays.Filled(bins.Length, 0.0);
        double[] bestFits = Arrays.Filled(bins.Length, double.NegativeInfinity);
        StateVector[] scratch = Arrays.Uninitialised<StateVector>(tree.Nodes.Length);
        foreach (int k in rivals)
        {
            TreeModel model = models[k];
            double largeTotal = 0;
            void Visit(int leaf, in StateVector state)
            {
                if (bins[leaf] == large)
                    largeTotal += model.Appeal(state);
                if (bins[leaf] != 0)
                    return;
                double fit =
                    fits[k] + Math.Log((state * model.Emission[large]).Sum() / (state * model.Emission[0]).Sum());
                if (fit > bestFits[leaf])
                {
                    bestFits[leaf] = fit;
                    chosen[leaf] = k;
                    weights[leaf] = model.Appeal(state);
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

            // Only now is the total known that scales this model's leaves.
            for (int leaf = 0; leaf < bins.Length; leaf++)
            {
                if (chosen[leaf] == k)
                    weights[leaf] = bins.Length / 2.0 * weights[leaf] / (weights[leaf] + largeTotal);
            }
        }

        return weights;
    }
}
