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

    /// <summary>Tests more than some distance apart are independent.</summary>
    Reach,

    /// <summary>Null draws show the correlation.</summary>
    Draws,
}

/// <summary>What a reach was measured in, if that was said.</summary>
public enum ReachUnit
{
    /// <summary>The units of the places, whatever they are.</summary>
    Unstated,

    /// <summary>Base pairs.</summary>
    BasePairs,

    /// <summary>Millimetres.</summary>
    Millimetres,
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

    /// <summary>The distance beyond which tests are independent, in the units of their places.</summary>
    public double? Reach { get; private init; }

    /// <summary>The source of null draws.</summary>
    public NullDraws? Draws { get; private init; }

    /// <summary>Whether it is a default, and not what the user said.</summary>
    public bool IsDefault { get; private init; }

    internal ReachUnit Unit { get; private init; }

    /// <summary>The setting that asks for it.</summary>
    internal Setting Setting => Draws?.Setting ?? (Kind == DependenceKind.Reach ? Setting.Reach : Setting.Correlated);

    /// <summary>
    /// Tests more than <paramref name="reach"/> apart are independent. For positions and coordinates.
    /// </summary>
    public static Dependence WithinReach(double reach) => new(DependenceKind.Reach) { Reach = Checked(reach) };

    /// <summary>The result is calibrated on null draws.</summary>
    /// <param name="draws">Their source.</param>
    /// <param name="reach">The distance within which a weight may use nothing. By default the draws show it.</param>
    public static Dependence FromDraws(NullDraws draws, double? reach = null)
    {
        ArgumentNullException.ThrowIfNull(draws);
        return new(DependenceKind.Draws) { Draws = draws, Reach = reach is double given ? Checked(given) : null };
    }

    /// <summary>
    /// The same with the unit of its reach, so that an analysis can refuse one that does not fit its places.
    /// </summary>
    public Dependence InUnit(ReachUnit unit) =>
        new(Kind)
        {
            Reach = Reach,
            Draws = Draws,
            Unit = unit,
        };

    /// <summary>The reach if there is one, and otherwise what stands in for the draws.</summary>
    internal Dependence WithoutDraws(Dependence otherwise) =>
        Draws is null ? this
        : Reach is double reach ? WithinReach(reach)
        : otherwise;

    /// <summary>What a record keeps of it: no matrix, of which each stratum has its own.</summary>
    internal Dependence Summarised() => Draws is null ? this : new(Kind) { Reach = Reach };

    /// <summary>What all of several strata have in common.</summary>
    internal static Dependence CommonTo(IReadOnlyList<Dependence> parts, Dependence given) =>
        given.Kind != DependenceKind.Unknown || parts.Any(part => part.Kind != parts[0].Kind) ? given
        : parts.All(part => part.Reach == parts[0].Reach) ? parts[0]
        : new(parts[0].Kind) { IsDefault = true };

    internal Dependence AsDefault() => new(Kind) { Reach = Reach, IsDefault = true };

    private static double Checked(double reach) =>
        reach is > 0 and < Require.LargestCoordinate
            ? reach
            : throw new ArgumentOutOfRangeException(nameof(reach), reach, "A reach must be positive and finite.");
}
