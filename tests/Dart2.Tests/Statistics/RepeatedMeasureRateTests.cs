using Dart2.Support;

namespace Dart2.Tests;

/// <summary>Null rates of the tests of subjects with several samples, and the reading of their matrices.</summary>
public class RepeatedMeasureRateTests
{
    private const int Rows = 4000;
    private const int Subjects = 24;

    private sealed record Sample(int Subject, int Condition, int Visit, double Load, bool IsLost)
    {
        // The smaller group is the one that drops out, which is the worse case for a test of means.
        public int Group => Subject < Subjects / 4 ? 1 : 0;
    }

    [Theory]
    [InlineData("cond", "trials")]
    [InlineData("cond load", "trials")]
    [InlineData("cond load", "trials with gaps")]
    [InlineData("cond visit", "trials")]
    [InlineData("cond:group cond group load", "trials")]
    [InlineData("cond group cond:group", "trials")]
    [InlineData("slope", "trials")]
    [InlineData("slope:group slope group", "trials with gaps")]
    [InlineData("cond:slope cond slope", "trials")]
    [InlineData("group visit", "dropout")]
    [InlineData("group visit", "dropout with gaps")]
    [InlineData("group cond group:cond", "trials")]
    [InlineData("group time age", "dropout")]
    [InlineData("group visit group:visit", "dropout")]
    public void TheFirstTermIsNullAtItsLevelAndItsMatrixFits(string terms, string layout)
    {
        var random = new RandomStream(1);
        Sample[] all = [.. layout.StartsWith("trials") ? Trials(random) : Visits(random)];
        bool hasGaps = layout.EndsWith("gaps");
        Sample[] samples = Array.FindAll(all, sample => hasGaps || !sample.IsLost);
        DataOptions options = Options(terms, samples);
        float[][] rows = Seeded.Many(Rows, _ => Row(terms, samples, random));

        LinearFit fit = Adopt.Fit(rows, options, 0, Tail.Both);
        Assert.Empty(fit.Diagnostics);
        Assert.InRange(fit.Statistics.PValues.Average(p => p < 0.05 ? 1 : 0), 0.025, 0.062);

        MatrixFit read = MatrixReading.Read(rows, options with { Tested = fit.Statistics }).Fit(fit.Statistics);
        Assert.Equal(Verdict.Reproduced, read.Check.Verdict);
        Assert.Equal(fit.Degrees[^1], (double)read.DegreesOfFreedom);
        Assert.Equal(TestError.Residuals, read.Error);
    }

    [Fact]
    public void DropoutIsTheSameAsAbsentRowsOrAsMissingValues()
    {
        var random = new RandomStream(2);
        Sample[] all = [.. Visits(random)];
        int[] kept = Indices.Where(all.Length, j => !all[j].IsLost);
        float[] whole = Row("group visit", [.. all.Select(sample => sample with { IsLost = false })], random);
        float[] gaps = [.. whole.Select((value, j) => all[j].IsLost ? float.NaN : value)];
        DataOptions fewer = Options("group visit", Array.ConvertAll(kept, j => all[j]));
        Assert.Equal(
            Adopt.Fit([Array.ConvertAll(kept, j => whole[j])], fewer, 0, Tail.Both).Values[0],
            Adopt.Fit([whole, gaps], Options("group visit", all), 0, Tail.Both).Values[1],
            1e-5
        );
    }

    [Fact]
    public void TrialsOfAVisitAreNoReplicatesOfItsSlope()
    {
        const int TrialsPerVisit = 8;
        var random = new RandomStream(3);
        Sample[] visits =
        [
            .. from subject in Enumerable.Range(0, Subjects)
            from visit in Enumerable.Range(0, subject < Subjects / 4 ? 4 : 1)
            select new Sample(subject, 0, visit, 0, IsLost: false),
        ];
        float[] Repeated(float[] row) =>
            [.. row.SelectMany(value => Seeded.Many(TrialsPerVisit, _ => value + (float)random.Normal()))];
        float[][] rows = Seeded.Many(Rows, _ => Repeated(Row("group visit", visits, random)));
        Sample[] samples = [.. visits.SelectMany(visit => Enumerable.Repeat(visit, TrialsPerVisit))];
        LinearFit fit = Adopt.Fit(rows, Options("group visit", samples), 0, Tail.Both);
        Assert.InRange(fit.Statistics.PValues.Average(p => p < 0.05 ? 1 : 0), 0.025, 0.062);
    }

    private static IEnumerable<Sample> Trials(RandomStream random) =>
        from subject in Enumerable.Range(0, Subjects)
        from condition in Enumerable.Range(0, 2)
        from trial in Enumerable.Range(0, 3 + random.Below(4))
        select new Sample(subject, condition, trial, random.Normal() + 3 * condition, IsLost: false) into sample
        select sample with
        {
            IsLost = sample.Visit > 2,
        };

    private static IEnumerable<Sample> Visits(RandomStream random) =>
        from subject in Enumerable.Range(0, Subjects)
        let stays = subject < Subjects / 4 ? 1 + subject % 3 / 2 : 4
        let age = 10 * random.Normal()
        from visit in Enumerable.Range(0, 4)
        select new Sample(subject, 0, visit, age + visit, IsLost: visit >= stays);

    /// <summary>Each subject has responses of its own, with mean zero. Only untested terms have an effect.</summary>
    private static float[] Row(string terms, Sample[] samples, RandomStream random)
    {
        double[][] own = Seeded.Many(Subjects, _ => Seeded.Many(3, _ => random.Normal()));
        double Has(params string[] names) => terms.Split(' ').Intersect(names).Any() ? 1 : 0;
        (double load, double visit, double slope) = (Has("load", "age"), Has("visit", "time"), Has("slope"));
        double Value(Sample one) =>
            0.5 * own[one.Subject][0]
            + own[one.Subject][1] * one.Condition
            + (slope * own[one.Subject][2] + load) * one.Load
            + visit * one.Visit
            + random.Normal();

        // A lost trial is lost in half of the rows, and a lost visit in all.
        bool hasTrials = samples.Any(sample => sample.Condition > 0);
        bool IsMissing(Sample one) => one.IsLost && (!hasTrials || random.Below(2) == 0);
        return Array.ConvertAll(samples, one => IsMissing(one) ? float.NaN : (float)Value(one));
    }

    private static DataOptions Options(string terms, Sample[] samples)
    {
        DesignColumn Factor(string name, Func<Sample, int> value) =>
            DesignColumn.FromLabels(name, [.. samples.Select(sample => $"{value(sample)}")]);
        DesignColumn Number(string name, Func<Sample, double> value) =>
            DesignColumn.FromNumbers(name, [.. samples.Select(value)], mayBeLabels: false);
        DesignColumn[] columns =
        [
            Factor("cond", sample => sample.Condition),
            Factor("group", sample => sample.Group),
            Factor("visit", sample => sample.Visit),
            Number("time", sample => sample.Visit),
            .. ((string[])["load", "slope", "age"]).Select(name => Number(name, sample => sample.Load)),
        ];
        DesignColumn Named(string name) => columns.Single(column => column.Name == name);
        return new()
        {
            Terms = [.. terms.Split(' ').Select(term => Array.ConvertAll(term.Split(':'), Named))],
            Subjects = Factor("subject", sample => sample.Subject),
            AreCounts = false,
            GaveStatistics = true,
            TestedTerm = 0,
        };
    }
}
