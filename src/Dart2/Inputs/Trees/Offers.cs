namespace Dart2;

/// <summary>What side information can give a procedure.</summary>
[Flags]
public enum Offers
{
    /// <summary>Nothing.</summary>
    None = 0,

    /// <summary>Nested groups of hypotheses.</summary>
    Tree = 1,

    /// <summary>Numbers for each hypothesis, on which a model can be fitted.</summary>
    Features = 2,

    /// <summary>Each hypothesis's nearest others.</summary>
    Neighbours = 4,

    /// <summary>A distance for every pair.</summary>
    Distances = 8,
}
