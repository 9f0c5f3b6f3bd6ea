namespace Dart2;

/// <summary>
/// Each subject's own value where some columns are 0. That is where a term between subjects is tested, if it interacts
/// with terms within them.
/// </summary>
internal sealed class OwnLevels(double[][] columns)
{
    /// <summary>Null if these samples do not determine it.</summary>
    public SubjectPart? Of(int subject, int[] samples)
    {
        double[][] own = Array.ConvertAll(columns, column => Indices.Gather(column, samples));
        List<double[]> basis = [];
        var withoutMean = new SampleSpace(samples.Length, basis);
        foreach (double[] column in own)
        {
            if (withoutMean.DirectionOutside(column) is { } direction)
                basis.Add(direction);
        }

        if (withoutMean.DirectionOutside(Arrays.Filled(samples.Length, 1.0)) is not { } level)
            return null;
        double total = level.Sum();
        return new(
            [new((subject, ""), samples, Array.ConvertAll(level, weight => weight / total))],
            [(samples, SampleSpace.Of(samples.Length, own))]
        );
    }
}
