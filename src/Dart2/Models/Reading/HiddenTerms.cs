namespace Dart2;

/// <summary>Readings with what a test may have allowed for, and the design does not say.</summary>
internal static class HiddenTerms
{
    // Few studies adjust for more surrogate variables.
    private const int MostFactors = 5;

    // The clustering grows with the cube of the samples.
    private const int MostClustered = 300;

    // Fewer means leave nothing to test against.
    private const int LeastSubjects = 4;

    /// <summary>
    /// The means within a factor of the design, or within groups of samples whose residuals are alike.
    /// </summary>
    public static IEnumerable<Reading> Replicates(Reading reading, Residuals matrix)
    {
        foreach (
            DesignColumn factor in reading.Model.Variables.Where(variable =>
                (variable.Numbers is null || variable.MayBeLabels) && variable.SamplesByLevel.Length >= LeastSubjects
            )
        )
            yield return (reading with { Model = reading.Model.With(factor.AsFactor()) }).Averaged(factor);
        if (
            matrix.Space.Samples <= MostClustered
            && AlikeSamples(matrix) is { Length: >= LeastSubjects } groups
            && groups.Length < matrix.Space.Samples
        )
            yield return reading with
            {
                Replicates = groups,
                Notes =
                [
                    .. reading.Notes,
                    Diagnostic.Warning(
                        "replicates",
                        $"The {matrix.Space.Samples} samples of {Setting.Data} look like repeated measures of "
                            + $"{groups.Length} subjects, whose means reproduce the statistics. So those means "
                            + $"were used. To be sure of them, name the subjects with {Setting.Subject}."
                    ),
                ],
            };
    }

    /// <summary>With the leading components of the residuals as terms, as surrogate variables are.</summary>
    public static IEnumerable<Reading> Factors(Reading reading, Residuals matrix)
    {
        float[][] components = Components.Of(
            [.. matrix.Rows.OfType<float[]>()],
            Math.Min(MostFactors, matrix.Space.DegreesOfFreedom / 2)
        );
        return Enumerable
            .Range(1, components.Length)
            .Select(count =>
                reading with
                {
                    Added =
                    [
                        .. components
                            .Take(count)
                            .Select(component => Array.ConvertAll(component, value => (double)value)),
                    ],
                    Notes =
                    [
                        .. reading.Notes,
                        Diagnostic.Note(
                            "hidden-factor",
                            $"The test seems to have adjusted for something that {Setting.Design} lacks, such as "
                                + "a surrogate variable. The leading "
                                + $"{(count == 1 ? "component" : $"{count} components")} of the residuals stood "
                                + "in for it. Add it to the design."
                        ),
                    ],
                }
            );
    }

    /// <summary>Average linkage, down to half of the correlation that a typical sample has with its nearest.</summary>
    private static int[][] AlikeSamples(Residuals matrix)
    {
        float[][] samples =
        [
            .. Enumerable
                .Range(0, matrix.Space.Samples)
                .Select(j => Components.Unit([.. matrix.Rows.Select(row => row![j])])),
        ];
        double[][] alike =
        [
            .. samples.Select(
                (first, a) => samples.Select((second, b) => a == b ? -1.0 : Products.Dot(first, second)).ToArray()
            ),
        ];
        double least = alike.Select(row => row.Max()).Order().ElementAt(alike.Length / 2) / 2;
        List<int>[] groups = [.. samples.Select((_, j) => new List<int> { j })];
        while (alike.Index().MaxBy(row => row.Item.Max()) is var (kept, row) && row.Max() > Math.Max(least, 0))
        {
            int merged = Array.IndexOf(row, row.Max());
            double share = (double)groups[merged].Count / (groups[kept].Count + groups[merged].Count);
            for (int other = 0; other < row.Length; other++)
            {
                alike[other][kept] = row[other] =
                    other == kept ? -1 : Interpolation.Between(row[other], alike[merged][other], share);
                alike[other][merged] = alike[merged][other] = -1;
            }

            alike[merged][kept] = -1;
            groups[kept].AddRange(groups[merged]);
            groups[merged].Clear();
        }

        return [.. groups.Where(group => group.Count > 0).Select(group => group.ToArray())];
    }
}
