namespace Dart2;

/// <summary>Which values of a z or t statistic count as evidence.</summary>
public enum Tail
{
    /// <summary>Large positive values.</summary>
    Upper,

    /// <summary>Large negative values.</summary>
    Lower,

    /// <summary>Either sign. Signs are kept when a node is summed, so neighbours must agree in direction.</summary>
    Both,
}
