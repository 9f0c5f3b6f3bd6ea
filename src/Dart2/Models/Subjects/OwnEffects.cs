using MathNet.Numerics.LinearAlgebra;

namespace Dart2;

/// <summary>
/// Each subject's own coefficients for a term that means cannot stand for: a slope, or a term that interacts with
/// another within subjects.
/// </summary>
internal sealed class OwnEffects
{
    private readonly double[][] tested;
    private readonly double[][] others;

    // Turns a subject's coefficients into values that add up to zero, as its means in the conditions would.
    private readonly Matrix<double> spread;

    /// <param name="model">The model of the samples.</param>
    /// <param name="term">The tested term.</param>
    /// <param name="within">Those of its variables that vary within subjects.</param>
    /// <param name="related">The same of each term that shares one of those.</param>
    /// <param name="subjects">The samples of each subject.</param>
    public OwnEffects(Model model, int[] term, int[] within, int[][] related, int[][] subjects)
    {
        if (within.Length > 1 && !within.All(place => model.HasMargin(term, place)))
            throw new InputException(
                $"The term of {Setting.Tested} is an interaction within subjects, and the model lacks its parts. "
                    + $"Add them to {Setting.Terms}, as a*b does."
            );
        tested = model.CodedColumns(within);
        others = model.ColumnsUnder(related, but: within);

        Matrix<double>[] informed = [.. subjects.Select(samples => Fit(samples)?.Tested).OfType<Matrix<double>>()];
        if (informed.Length < 2)
            throw TooFew();

        // The coefficients share their reference level. This undoes the correlation that a typical subject's have.
        Matrix<double> information = informed
            .Select(own => own.TransposeThisAndMultiply(own))
            .Aggregate((a, b) => a + b);
        spread = Helmert(Count) * (information / informed.Length).Cholesky().Factor.Transpose();
    }

    /// <summary>How many coefficients a subject has.</summary>
    public int Count => tested.Length;

    public static InputException TooFew() =>
        new(
            $"Too few subjects have the samples to show an effect of their own for the term of {Setting.Tested}, "
                + $"beside the other terms. Give {Setting.Terms} fewer terms or interactions, or check that "
                + $"{Setting.Subject} names the individuals."
        );

    /// <summary>Null if these samples do not determine every coefficient.</summary>
    public SubjectPart? Of(int subject, int[] samples)
    {
        if (Fit(samples) is not var (own, space))
            return null;
        Matrix<double> weights = spread * own.TransposeThisAndMultiply(own).Inverse().TransposeAndMultiply(own);
        return new(
            [.. weights.ToRowArrays().Select((row, slot) => new SubjectCell((subject, $"{slot}"), samples, row))],
            [(samples, space)]
        );
    }

    /// <summary>What a subject's other columns leave of the tested ones, and the space of them all.</summary>
    private (Matrix<double> Tested, SampleSpace Space)? Fit(int[] samples)
    {
        double[][] Own(double[][] columns) => Array.ConvertAll(columns, column => Indices.Gather(column, samples));
        double[][] left = Own(tested);
        var rest = SampleSpace.Of(samples.Length, Own(others));
        var whole = SampleSpace.Of(samples.Length, [.. Own(others), .. left]);
        if (whole.Basis.Count < rest.Basis.Count + Count)
            return null;
        foreach (double[] column in left)
            rest.Remove(column);
        return (CreateMatrix.DenseOfColumnArrays(left), whole);
    }

    /// <summary>Orthonormal columns that each add up to zero.</summary>
    private static Matrix<double> Helmert(int count) => CreateMatrix.Dense(count + 1, count, (row, k) => (
                row <= k ? -1
                : row == k + 1 ? k + 1
                : 0
            ) / Math.Sqrt((k + 1.0) * (k + 2)));
}
