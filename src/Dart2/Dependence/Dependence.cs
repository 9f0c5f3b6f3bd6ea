namespace Dart2;

/// <summary>The kinds of <see cref="Dependence"/>.</summary>
public enum DependenceKind
{
    /// <summary>Nothing is known.</summary>
    Unknown,

    /// <summary>The tests are known to be independent.</summary>
    Independent,

    /// <summary>The correlation between neighbours is estimated from the scores.</summary>
    Estimated,
}

/// <summary>What is known about the correlation between the tests' noise.</summary>
public sealed class Dependence
{
    private Dependence(DependenceKind kind) => Kind = kind;

    /// <summary>Nothing is known. Genome positions and images then get a cautious default.</summary>
    public static Dependence Unknown { get; } = new(DependenceKind.Unknown);

    /// <summary>The tests are known to be independent.</summary>
    public static Dependence Independent { get; } = new(DependenceKind.Independent);

    /// <summary>Neighbours may be correlated, and DART2 and DART estimate how much from the scores.</summary>
    public static Dependence Estimated { get; } = new(DependenceKind.Estimated);

    /// <summary>The kind of knowledge.</summary>
    public DependenceKind Kind { get; }
}
