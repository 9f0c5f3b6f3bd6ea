namespace Dart2;

/// <summary>
/// The variance that the tested directions of adjusted cells have beyond that of their residuals. The slopes' error is
/// shared by all the cells, and a mean of few samples varies more than one of many.
/// </summary>
internal sealed class AdjustmentError
{
    // With fewer, the subjects' own slopes have no spread to show.
    private const double LeastDf = 1;

    private readonly SubjectSummary summary;

    // Both are multiples of a variance within subjects.
    private readonly double ofSlopes;
    private readonly double ofCounts;

    // What the subjects' own slopes differ by, in all, for a variance of 1. It is 0 if their spread is not used.
    private readonly double expectedSpread;
    private readonly double df;

    public AdjustmentError(SubjectSummary summary, IReadOnlyList<double[]> tested, SampleSpace model)
    {
        this.summary = summary;
        df = summary.WithinDf;
        double[][] shifts = [.. summary.Slopes.Select(slope => slope.Shift)];
        double inTested = tested.Average(along => shifts.Sum(shift => Math.Pow(Products.Dot(along, shift), 2)));
        double inResiduals = shifts.Sum(shift => Math.Pow(model.Remove([.. shift]), 2)) / model.DegreesOfFreedom;
        ofSlopes = inTested - inResiduals;

        // Within subjects, an own slope is part of the subject's own effect, and the residuals show it.
        if (summary.Plan.IsWithin)
            return;
        double[] variances = summary.Variances;
        ofCounts = tested.Average(along => along.Zip(variances, (a, v) => a * a * v).Sum()) - variances.Average();

        // Between subjects the slopes' error is judged by their spread over subjects, since trials are no replicates.
        double[][] directions = [.. summary.Slopes.Select(slope => slope.Within)];
        double ownDf = directions.Sum(within => 1 / SquaresBySubject(within, within) - 1);
        if (ownDf < LeastDf)
            return;
        expectedSpread = directions.Sum(first => 1 - directions.Sum(second => SquaresBySubject(first, second)));
        df = Math.Min(df, ownDf);
    }

    public (double Variance, double Df) Of(double[] row)
    {
        double[] left = summary.Left(row);
        double ofSamples = Products.Dot(left, left) / summary.WithinDf;
        double ofSubjects =
            expectedSpread > 0
                ? summary.Slopes.Sum(slope => SquaresBySubject(slope.Within, left)) / expectedSpread
                : ofSamples;
        return (Math.Max(0, ofSlopes * ofSubjects + ofCounts * ofSamples), df);
    }

    private double SquaresBySubject(double[] first, double[] second) =>
        summary.Plan.Subjects.SamplesByLevel.Sum(samples => Math.Pow(samples.Sum(j => first[j] * second[j]), 2));
}
