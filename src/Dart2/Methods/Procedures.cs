namespace Dart2;

/// <summary>The one list of procedures.</summary>
public static class Procedures
{
    /// <summary>Every procedure. The tool's options, comparisons and colours follow this order.</summary>
    public static IReadOnlyList<Procedure> All { get; } =
    [
        new Dart2Procedure(),
        new TreeWeightedBH(),
        new DartProcedure(),
        new BenjaminiHochberg(),
        new BenjaminiYekutieli(),
        new Adapt(),
        new FdrL(FdrLVersion.Two),
        new FdrL(FdrLVersion.One),
    ];

    /// <summary>DART2.</summary>
    public static Procedure Dart2 => Named("dart2");

    /// <summary>Weighted Benjamini-Hochberg.</summary>
    public static Procedure Weighted => Named("weighted");

    /// <summary>DART.</summary>
    public static Procedure Dart => Named("dart");

    /// <summary>Benjamini-Hochberg.</summary>
    public static Procedure Bh => Named("bh");

    /// <summary>The procedure with this <see cref="Procedure.Key"/>.</summary>
    /// <exception cref="ArgumentException">There is none.</exception>
    public static Procedure Named(string key) =>
        All.FirstOrDefault(procedure => procedure.Key == key)
        ?? throw new ArgumentException(
            $"There is no procedure '{key}'. There are {string.Join(", ", All)}.",
            nameof(key)
        );
}
