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
)
{
    /// <summary>What puts these tests in doubt.</summary>
    public IReadOnlyList<Diagnostic> Diagnostics { get; init; } = [];
}

/// <summary>One row's t or F, with its coefficient and its degrees of freedom.</summary>
internal readonly record struct RowTest(double Statistic, double Estimate, int Columns, double Df);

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

    public int Df { get; }

    public bool IsT => tested.Count == 1;

    public bool CanTest => Df > 0 && tested.Count > 0;

    /// <summary>The unit vectors that are tested.</summary>
    public IReadOnlyList<double[]> Directions => tested;

    /// <summary>The whole model.</summary>
    public SampleSpace Space => others;

    public static LinearFit Fit(float[]?[] rows, DataOptions options, int? term, Tail tail)
    {
        var model = Model.Of(options.Terms);
        int width = Residuals.CheckedWidth(rows, model.Columns);
        if (SubjectPlan.OfOwnTests(options with { GaveStatistics = true, TestedTerm = term }) is { } plan)
            return SubjectTest.Fit(rows, plan, tail);

        int[]? own = term is int k ? model.Terms[k] : null;
        model = ForTesting(model, own);
        var whole = new LinearTest(model, own, Indices.UpTo(width));
        whole.Require();

        // A row with missing values has a model of its own, as in lm.
        RowTest? OfRow(float[] row)
        {
            if (Array.TrueForAll(row, float.IsFinite))
                return whole.Of(Array.ConvertAll(row, value => (double)value), whole.IsT);
            int[] present = Indices.Where(row.Length, sample => float.IsFinite(row[sample]));
            double[] values = Array.ConvertAll(present, sample => (double)row[sample]);
            return present.Length > 1 ? new LinearTest(model, own, present).Of(values, whole.IsT) : null;
        }
        return whole.OfEach(rows, OfRow, tail) with { Description = whole.Describe(model, own) };
    }

    public static LinearTest Of(Model model, int[]? term, int samples) =>
        new(ForTesting(model, term), term, Indices.UpTo(samples));

    private static Model ForTesting(Model model, int[]? term) =>
        model with
        {
            Absorbs = term is not null && model.Absorbed != term,
        };

    /// <summary>Refuses a design that cannot test the term.</summary>
    public void Require()
    {
        if (Df < 1)
            throw Residuals.NothingLeft(others.Samples);
        if (tested.Count == 0)
            throw new InputException(
                $"The term of {Setting.Tested} follows from the other terms, or does not vary, so it cannot be "
                    + $"tested. Name the model's terms with {Setting.Terms}."
            );
    }

    public LinearFit OfEach(float[]?[] rows, Func<float[], RowTest?> ofRow, Tail tail)
    {
        double[] values = Arrays.Filled(rows.Length, double.NaN);
        double[] estimates = Arrays.Filled(rows.Length, double.NaN);
        double[] evidence = Arrays.Filled(rows.Length, double.NaN);
        Parallelism.ForRanges(
            rows.Length,
            (start, end) =>
            {
                for (int i = start; i < end; i++)
                {
                    if (rows[i] is not { } row || ofRow(row) is not { } test)
                        continue;
                    (values[i], estimates[i]) = (test.Statistic, test.Estimate);
                    evidence[i] =
                        double.IsNaN(values[i]) ? double.NaN
                        : IsT ? StudentTail.ToZ(values[i], test.Df)
                        : TestStatistics.TailOfF(values[i], test.Columns, test.Df);
                }
            },
            1024
        );
        return IsT
            ? new(TestStatistics.AdoptZ(evidence, tail), values, estimates, [Df], "")
            : new(TestStatistics.AdoptPValues(evidence), values, null, [tested.Count, Df], "");
    }

    /// <summary>Overwrites the row. Null if this model cannot test it.</summary>
    /// <param name="row">A value for each sample.</param>
    /// <param name="isT">Whether a row with every sample gets a t test.</param>
    /// <param name="source">The size of what the row was worked out from.</param>
    /// <param name="added">Variance that the residuals do not show, with its degrees of freedom.</param>
    public RowTest? Of(double[] row, bool isT, double source = 0, (double Variance, double Df) added = default)
    {
        if (!CanTest || (isT && tested.Count > 1))
            return null;
        double size = Math.Max(source, Math.Sqrt(Products.Dot(row, row)));
        double along = Products.Dot(row, tested[0]);
        double explained = isT ? 0 : tested.Sum(direction => Math.Pow(Products.Dot(row, direction), 2));
        double length = others.Remove(row);
        double error = length > Rounding * size ? length / Math.Sqrt(Df) : double.NaN;
        double df = Df;
        if (added.Variance > 0)
        {
            // Satterthwaite's degrees of freedom, which matter only if the added part has few.
            double total = error * error + added.Variance;
            df = Math.Min(Df, total * total / (Math.Pow(error, 4) / Df + Math.Pow(added.Variance, 2) / added.Df));
            error = Math.Sqrt(total);
        }
        return new(isT ? along / error : explained / tested.Count / (error * error), along * scale, tested.Count, df);
    }

    public string Describe(Model model, int[]? term)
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
