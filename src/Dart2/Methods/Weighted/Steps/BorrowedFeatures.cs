namespace Dart2;

/// <summary>The predictions from the related results, which each fold makes with coefficients of its own.</summary>
internal sealed class BorrowedFeatures(RelatedUse[] uses, BorrowedFeatures.Part[] parts, int[] replicates)
{
    public int Count => parts.Length;

    /// <summary>Whether some evidence rests on signs that a null may not take by chance.</summary>
    public bool HasDoubtfulSigns => parts.Any(part => part.IsDoubtful);

    /// <summary>Combines the columns for each fold, from the other folds.</summary>
    /// <param name="related">The evidence.</param>
    /// <param name="members">The tests.</param>
    /// <param name="p">Their p-values.</param>
    /// <param name="folds">Their folds.</param>
    /// <param name="cut">The fit sees nothing of a p-value at or below this, but that it is so, and its sign.</param>
    /// <param name="replicates">The places of the members that come again after them, each with no signal.</param>
    public static BorrowedFeatures Fit(
        RelatedEvidence related,
        int[] members,
        double[] p,
        Folds folds,
        double cut,
        int[] replicates
    )
    {
        (StudyScores own, BorrowedColumn[] columns) = related;

        // A one-sided p-value says what the sign is.
        float Sign(int k) =>
            own.IsOneSided ? 1
            : own.Z[members[k]] is var z && float.IsNaN(z) ? 0
            : MathF.Sign(z);
        float Small(int k) => p[k] <= cut ? 1 : 0;
        List<Part> parts = [];
        void Add(Func<BorrowedColumn, float[]?> valuesOf, bool isSigned)
        {
            int[] used = Indices.Where(columns.Length, k => valuesOf(columns[k]) is not null);
            if (used.Length == 0)
                return;
            bool isTurned = isSigned && !own.IsOneSided;
            var combination = new Combination(
                [.. used.Select(k => Indices.Gather(valuesOf(columns[k])!, members))],
                Array.ConvertAll(used, k => isSigned ? columns[k].Sign : 1),
                Arrays.Of(members.Length, k => Small(k) * (isTurned ? Sign(k) : 1)),
                folds,
                isCentred: !isTurned
            );

            // In a replicate either sign is as likely, even where the test itself has none, as at a p-value of 1.
            float[] signs = isTurned
                ?
                [
                    .. Arrays.Of(members.Length, Sign),
                    .. replicates.Select((place, k) => (k % 2 == 0) == (Sign(place) >= 0) ? 1f : -1f),
                ]
                : Arrays.Filled(members.Length + replicates.Length, 1f);
            parts.Add(new(combination, used, signs, IsDoubtful: isTurned && own.Rows?.IsSymmetric() != true));
        }

        Add(column => column.Effects, isSigned: true);
        Add(column => column.Sizes, isSigned: false);
        return new([.. columns.Select(column => column.Use)], [.. parts], replicates);
    }

    /// <param name="fold">The fold whose coefficients to use.</param>
    /// <param name="atBest">
    /// Whether each test takes its better sign, where those are doubtful. A replicate always does.
    /// </param>
    public Feature[] Of(int fold, bool atBest) => Array.ConvertAll(parts, part =>
        {
            float[] prediction = part.Combination.Predict(fold);
            int members = prediction.Length;
            double Predicted(int k) => prediction[k < members ? k : replicates[k - members]];
            double[] evidence = Arrays.Of(part.Signs.Length, k => part.Signs[k] * Predicted(k));
            var binning = Binning.Of(evidence[..members]);
            for (int k = atBest ? 0 : members; k < evidence.Length && part.IsDoubtful; k++)
                evidence[k] = Math.Abs(Predicted(k));
            return binning.Code(evidence) with { Rises = true };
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
    /// A prediction, the results that it combines, and the sign that turns it into each test's evidence. The signs
    /// are doubtful unless the null is known to be symmetric: a skewed one gives small p-values mostly one sign.
    /// </summary>
    public sealed record Part(Combination Combination, int[] Columns, float[] Signs, bool IsDoubtful);
}
