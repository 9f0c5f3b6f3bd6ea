namespace Dart2;

/// <summary>One term of the model that was tested.</summary>
/// <param name="Name">A column of the design, or several joined by colons.</param>
/// <param name="Levels">A factor's levels, in order. Null for a number.</param>
public sealed record DesignTerm(string Name, IReadOnlyList<string>? Levels);

/// <summary>A column of the design, with a cell for each sample.</summary>
/// <param name="Name">Its name.</param>
/// <param name="Cells">As they were typed.</param>
/// <param name="Numbers">Null for a factor.</param>
internal sealed record Variable(string Name, string[] Cells, double[]? Numbers)
{
    /// <summary>Whether it is whole numbers that repeat, and the user has not said how to code them.</summary>
    public bool MayBeLabels { get; init; }

    public string[] Levels =>
        [
            .. Cells
                .Distinct()
                .OrderBy(cell => cell.All(char.IsAsciiDigit) ? cell.Length : 0)
                .ThenBy(cell => cell, StringComparer.Ordinal),
        ];

    /// <summary>A number is one column, and a factor is an indicator for each level that is not skipped.</summary>
    public double[][] Columns(int skipped) =>
        Numbers is not null
            ? [Numbers]
            : [.. Levels.Skip(skipped).Select(level => Array.ConvertAll(Cells, cell => cell == level ? 1.0 : 0))];
}

/// <summary>A linear model.</summary>
/// <param name="Variables">The columns of the design that it uses.</param>
/// <param name="Terms">Each term's places among those.</param>
internal sealed record Model(Variable[] Variables, int[][] Terms)
{
    public static Model None { get; } = new([], []);

    public double[][] Columns => [.. Terms.SelectMany(ColumnsOf)];

    public DesignTerm[] Described =>
        Array.ConvertAll(Terms, term => new DesignTerm(
            string.Join(':', term.Select(k => Variables[k].Name)),
            LevelsOf(term)
        ));

    public Model WithFactor(int place) =>
        this with
        {
            Variables =
            [
                .. Variables.Select((variable, k) => k == place ? variable with { Numbers = null } : variable),
            ],
        };

    /// <summary>As in R, a factor loses its first level only if the model has the term without it.</summary>
    private IEnumerable<double[]> ColumnsOf(int[] term)
    {
        bool HasMargin(int place) =>
            term.Length == 1 || Terms.Any(other => other.Order().SequenceEqual(term.Except([place]).Order()));
        return term.Select(place => Variables[place].Columns(skipped: HasMargin(place) ? 1 : 0))
            .Aggregate((left, right) => [.. from a in left from b in right select a.Zip(b, (x, y) => x * y).ToArray()]);
    }

    private string[]? LevelsOf(int[] term)
    {
        Variable[] factors = [.. term.Select(k => Variables[k]).Where(variable => variable.Numbers is null)];
        string Cell(int sample) => string.Join(':', factors.Select(factor => factor.Cells[sample]));
        return factors.Length == 0
            ? null
            : new Variable("", [.. factors[0].Cells.Select((_, j) => Cell(j))], null).Levels;
    }
}
