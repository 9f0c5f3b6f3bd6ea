using System.ComponentModel;

namespace Dart2;

/// <summary>The ordinary test of each row, with NaN where there is none.</summary>
/// <param name="Statistics">As p-values and normal scores.</param>
/// <param name="Values">Each t or F.</param>
/// <param name="Estimates">Each coefficient, for a t test.</param>
/// <param name="Degrees">Of a row with no missing value: one number for t, and two for F.</param>
/// <param name="Description">What was tested, in words.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed record LinearFit(
    TestStatistics Statistics,
    double[] Values,
    double[]? Estimates,
    double[] Degrees,
    string Description
);

/// <summary>Least squares, as R's lm. A term is tested by leaving its columns out of the whole model.</summary>
internal sealed class LinearTest
{
    // Single precision leaves about this much of a row that the model explains.
    private const double Rounding = 3e-7;

    private readonly SampleSpace others;
    private readonly List<double[]> tested = [];

    // Turns a row's length along the one tested direction into its coefficient.
    private readonly double scale = double.NaN;

    /// <param name="model">The whole model.</param>
    /// <param name="term">Null for the mean, at the mean of every other column.</param>
    /// <param name="samples">Those that have a value.</param>
    private LinearTest(Model model, int[]? term, int[] samples)
    {
        double[][] Columns(IEnumerable<int[]> terms) =>
            [.. terms.SelectMany(model.ColumnsOf).Select(column => Indices.Gather(column, samples))];
        int[][]? blocks = model.Absorbed is [int factor] ? model.Variables[factor].Among(samples).SamplesByLevel : null;
        others = SampleSpace.Of(
            samples.Length,
            Columns(model.Terms.Where(other => other != term && other != model.Absorbed)),
            blocks
        );
        Df = others.DegreesOfFreedom;
        if (term is null)
        {
            tested.Add(others.Basis[0]);
            scale = 1 / Math.Sqrt(samples.Length);
            return;
        }

        var rest = new SampleSpace(samples.Length, [.. others.Basis], blocks);
        foreach (double[] column in Columns([term]))
        {
            if (rest.DirectionOutside(column) is not { } direction)
                continue;
            tested.Add(direction);
            rest = new SampleSpace(samples.Length, [.. others.Basis, .. tested], blocks);
            scale = 1 / Products.Dot(column, direction);
        }

        (others, Df) = (rest, rest.DegreesOfFreedom);
    }

    private int Df { get; }

    public static LinearFit Fit(float[]?[] rows, DataOptions options, int? term, Tail tail)
    {
        var reading = new Reading(ValueScale.AsGiven, Model.Of(options.Terms));
        int width = Residuals.CheckedWidth(rows, reading.Model.Columns);
        DesignColumn[]? named = term is int k ? options.Terms[k] : null;
        string measures = "";
        if (Reading.Repeated(options) is { } subjects)
        {
            bool isWithin = named?.Any(column => column.VariesWithin(subjects.SamplesByLevel)) == true;
            reading = isWithin ? reading.Paired(subjects) : reading.Averaged(subjects);
            measures = isWithin ? ", within subjects" : ", on the subjects' means";
        }
        (rows, Model model) = reading.Fitted(rows);
        width = reading.Replicates?.Length ?? width;

        int[]? own = named is null
            ? null
            : Array.Find(model.Terms, one =>
                one.Select(place => model.Variables[place].Name).SequenceEqual(named.Select(column => column.Name))
            )
                ?? throw new InputException(
                    $"{Setting.Tested} names a term that only tells the subjects apart. Name another."
                );
        model = model with { Absorbs = own is not null && model.Absorbed != own };
        var whole = new LinearTest(model, own, Indices.UpTo(width));
        if (whole.Df < 1)
            throw Residuals.NothingLeft(width);
        if (whole.tested.Count == 0)
            throw new InputException(
                $"The term of {Setting.Tested} follows from the other terms, or does not vary, so it cannot be "
                    + $"tested. Name the model's terms with {Setting.Terms}."
            );
        return whole.OfEach(rows, model, own, tail) with { Description = whole.Describe(model, own) + measures };
    }

    private LinearFit OfEach(float[]?[] rows, Model model, int[]? term, Tail tail)
    {
        bool isT = tested.Count == 1;
        double[] values = Arrays.Filled(rows.Length, double.NaN);
        double[] estimates = Arrays.Filled(rows.Length, double.NaN);
        double[] evidence = Arrays.Filled(rows.Length, double.NaN);
        Parallelism.ForRanges(
            rows.Length,
            (start, end) =>
            {
                for (int i = start; i < end; i++)
                {
                    if (rows[i] is not { } row)
                        continue;

                    // A row with missing values has a model of its own, as in lm.
                    int[]? present = Array.TrueForAll(row, float.IsFinite)
                        ? null
                        : [.. Enumerable.Range(0, row.Length).Where(sample => float.IsFinite(row[sample]))];
                    LinearTest? test =
                        present is null ? this
                        : present.Length > 1 ? new(model, term, present)
                        : null;
                    if (test is not { Df: > 0 } || test.tested.Count == 0 || (isT && test.tested.Count > 1))
                        continue;
                    (values[i], estimates[i]) = test.Of(
                        present is null
                            ? Array.ConvertAll(row, value => (double)value)
                            : Array.ConvertAll(present, sample => (double)row[sample]),
                        isT
                    );
                    evidence[i] =
                        double.IsNaN(values[i]) ? double.NaN
                        : isT ? StudentTail.ToZ(values[i], test.Df)
                        : TestStatistics.TailOfF(values[i], test.tested.Count, test.Df);
                }
            },
            1024
        );
        return isT
            ? new(TestStatistics.AdoptZ(evidence, tail), values, estimates, [Df], "")
            : new(TestStatistics.AdoptPValues(evidence), values, null, [tested.Count, Df], "");
    }

    private (double Statistic, double Estimate) Of(double[] row, bool isT)
    {
        double size = Math.Sqrt(Products.Dot(row, row));
        double along = Products.Dot(row, tested[0]);
        double explained = isT ? 0 : tested.Sum(direction => Math.Pow(Products.Dot(row, direction), 2));
        double length = others.Remove(row);
        double error = length > Rounding * size ? length / Math.Sqrt(Df) : double.NaN;
        return (isT ? along / error : explained / tested.Count / (error * error), along * scale);
    }

    private string Describe(Model model, int[]? term)
    {
        if (term is null)
            return $"t tests of the mean{(model.Terms.Length > 0 ? " with the other terms centred" : "")}, on "
                + $"{Df} degrees of freedom";
        string name = InputException.Quote(string.Join(':', term.Select(place => model.Variables[place].Name)));
        string levels =
            term is [int only] && model.Variables[only] is { Numbers: null, Levels: [var first, var second] }
                ? $" ({InputException.Quote(second)} against {InputException.Quote(first)})"
                : "";
        string where = model.Terms.Any(other => other != term && !term.Except(other).Any())
            ? " where the terms that it interacts with are at their first level or 0"
            : "";
        return tested.Count == 1
            ? $"t tests of {name}{levels}{where}, on {Df} degrees of freedom"
            : $"F tests of {name}{where}, on {tested.Count} and {Df} degrees of freedom";
    }
}
