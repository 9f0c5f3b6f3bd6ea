namespace Dart2;

/// <summary>
/// The largest t with W t / max(weight of the items with p at most t, 1) at most the level, solved exactly.
/// </summary>
internal static class StepUp
{
    // Keeps rounding from dropping an item that lies exactly on the line.
    private const double Slack = 1 + 1e-12;

    // So many sweeps cost about as much as a sort.
    private const int MostSweeps = 24;

    /// <summary>Items with a NaN probability never pass. Null <paramref name="weights"/> are all 1.</summary>
    public static Cut Solve(double[] probabilities, int[]? weights, double totalWeight, double level)
    {
        int[] candidates = Indices.AtMost(probabilities, level * Slack);
        double[] kept = Indices.Gather(probabilities, candidates);
        int[] keptWeights = weights is null ? Arrays.Filled(kept.Length, 1) : Indices.Gather(weights, candidates);
        long weight = weights is null ? kept.Length : keptWeights.Sum(each => (long)each);
        int count = kept.Length;

        // Each sweep tightens a bound on the threshold, and usually only the items that pass are left.
        for (int sweep = 0, before = int.MaxValue; count < before && sweep < MostSweeps; sweep++)
        {
            double bound = level * weight / totalWeight * Slack;
            before = count;
            count = 0;
            weight = 0;
            for (int i = 0; i < before; i++)
            {
                int stays = kept[i] <= bound ? 1 : 0;
                kept[count] = kept[i];
                keptWeights[count] = keptWeights[i];
                count += stays;
                weight += stays * keptWeights[i];
            }
        }

        // If the largest passes then all do, and their order is of no account.
        double largest = count == 0 ? 0 : new ArraySegment<double>(kept, 0, count).Max();
        if (totalWeight / weight * largest > level)
            Array.Sort(kept, keptWeights, 0, count);
        else if (count > 0)
            kept[count - 1] = largest;

        // The comparison is written as in R's p.adjust, so that a p-value exactly on the line falls the same way.
        while (count > 0 && totalWeight / weight * kept[count - 1] > level)
            weight -= keptWeights[--count];
        double threshold = level * Math.Max(weight, 1) / totalWeight;
        return count == 0
            ? new Cut(threshold, -1, 0)
            : new Cut(Math.Max(threshold, kept[count - 1]), kept[count - 1], count);
    }

    /// <summary>
    /// The threshold t, the largest probability that passes (negative if none does), and how many pass.
    /// </summary>
    internal readonly record struct Cut(double Threshold, double LargestPassing, int Passed);
}
