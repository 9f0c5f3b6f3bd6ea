namespace Dart2;

/// <summary>The largest t with W t / max(weight of the items with p at most t, 1) at most the level, solved exactly.</summary>
internal static class StepUp
{
    /// <summary>Items with a NaN probability never pass. Empty <paramref name="weights"/> are all 1.</summary>
    public static Cut Solve(ReadOnlySpan<double> probabilities, ReadOnlySpan<int> weights, double totalWeight, double level)
    {
        // Each sweep tightens a bound on the threshold, so that only a few items are left to sort.
        double bound = level * (1 + 1e-12);
        int count = int.MaxValue;
        for (int before = -1; before < 0 || count < before / 2;)
        {
            (before, count) = (count, 0);
            long below = 0;
            for (int i = 0; i < probabilities.Length; i++)
            {
                if (probabilities[i] <= bound) (count, below) = (count + 1, below + (weights.IsEmpty ? 1 : weights[i]));
            }

            bound = Math.Min(bound, level * below / totalWeight * (1 + 1e-12));
        }

        double[] kept = new double[count];
        int[] keptWeights = new int[count];
        long weight = count = 0;
        for (int i = 0; i < probabilities.Length; i++)
        {
            if (!(probabilities[i] <= bound)) continue;
            kept[count] = probabilities[i];
            weight += keptWeights[count++] = weights.IsEmpty ? 1 : weights[i];
        }

        Array.Sort(kept, keptWeights, 0, count);

        // The comparison is written as in R's p.adjust, so that a p-value exactly on the line falls the same way.
        while (count > 0 && totalWeight / weight * kept[count - 1] > level) weight -= keptWeights[--count];
        double threshold = level * Math.Max(weight, 1) / totalWeight;
        return count == 0 ? new Cut(threshold, -1, 0) : new Cut(Math.Max(threshold, kept[count - 1]), kept[count - 1], count);
    }

    /// <summary>The threshold t, the largest probability that passes (negative if none does), and how many pass.</summary>
    internal readonly record struct Cut(double Threshold, double LargestPassing, int Passed);
}
