namespace Dart2;

/// <summary>A named column with a number or a category for each hypothesis.</summary>
public sealed class Covariate
{
    internal Covariate(string name, double[]? numbers, int[]? codes, Func<int, string?>? labelOf)
    {
        Name = name;
        Numbers = numbers;
        Codes = codes;
        LabelOf = labelOf;
    }

    /// <summary>What summaries call it.</summary>
    public string Name { get; }

    /// <summary>The number of hypotheses.</summary>
    public int Count => Numbers?.Length ?? Codes!.Length;

    /// <summary>Each hypothesis's number, with NaN for missing. Null for categories.</summary>
    public IReadOnlyList<double>? Values => Numbers?.AsReadOnly();

    /// <summary>Gives a hypothesis's category, or null if that is missing. Null for numbers.</summary>
    public Func<int, string?>? LabelOf { get; }

    internal double[]? Numbers { get; }

    /// <summary>In the sense of <see cref="Labels"/>.</summary>
    internal int[]? Codes { get; }

    internal string Description => Name.Length == 0 ? "it" : InputException.Quote(Name);

    /// <summary>Numbers, with NaN for missing. Only their order matters.</summary>
    public static Covariate FromNumbers(string name, ReadOnlySpan<double> values) =>
        new(name, values.ToArray(), null, null);

    /// <summary>Categories, with null or empty for missing.</summary>
    public static Covariate FromCategories(string name, IReadOnlyList<string?> categories)
    {
        string?[] copy = [.. categories];
        return new(name, null, Labels.Codes(copy), i => copy[i] is "" ? null : copy[i]);
    }

    /// <summary>The column of these rows alone.</summary>
    internal Covariate Among(int[] rows) =>
        Numbers is null
            ? new(Name, null, Indices.Gather(Codes!, rows), LabelOf is null ? null : k => LabelOf(rows[k]))
            : new(Name, Indices.Gather(Numbers, rows), null, null);
}
