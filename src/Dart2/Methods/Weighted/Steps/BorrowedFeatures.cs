namespace Dart2;

/// <summary>The predictions from the related results, which each fold makes with coefficients of its own.</summary>
internal sealed class BorrowedFeatures(RelatedUse[] uses, BorrowedFeatures.Part[] parts, int[] replicates)
{
    public int Count => parts.Length;

    public Feature[] Of(int fold) => Array.ConvertAll(parts, part =>
        {
            float[] prediction = part.Combination.Predict(fold);
            int members = prediction.Length;
            double[] evidence = Arrays.Of(part.Signs.Length, k =>
                (double)part.Signs[k] * prediction[k < members ? k : replicates[k - members]]
            );
            return Binning.Of(evidence[..members]).Code(evidence) with { Rises = true };
        });

    /// <summary>What became of each result, given which of the predictions the learner used.</summary>
    public RelatedUse[] Uses(Func<int, bool> isUsed)
    {
        bool Mattered(int column) =>
            parts
                .Index()
                .Any(part =>
                    isUsed(part.Index)
                    && Array.IndexOf(part.Item.Columns, column) is >= 0 and var place
                    && part.Item.Combination.Mattered(place)
                );
        return [.. uses.Select((use, column) => Mattered(column) ? use with { Use = EvidenceUse.Mattered } : use)];
    }

    /// <summary>
    /// A prediction, the results that it combines, and the sign that turns it into each test's evidence.
    /// </summary>
    public sealed record Part(Combination Combination, int[] Columns, float[] Signs);
}
