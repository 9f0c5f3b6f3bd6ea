namespace Dart2.IO;

/// <summary>One axis of an array of tests. The arrays are shared, and must not be changed.</summary>
/// <param name="Name">Its column.</param>
/// <param name="Labels">What each step is called.</param>
/// <param name="Steps">Each hypothesis's step, from 0, or -1.</param>
/// <param name="Values">
/// Each step's number, ascending. Null for sensors or nodes, which are in the table's order.
/// </param>
public sealed record ArrayAxis(string Name, string[] Labels, int[] Steps, double[]? Values);

/// <summary>Where the tests lie in an array.</summary>
/// <param name="Axes">Any sensors first, and then the ordered axes. For a connectome, each link's two nodes.</param>
/// <param name="IsOfLinks">Whether it is a connectome.</param>
public sealed record ArrayLayout(IReadOnlyList<ArrayAxis> Axes, bool IsOfLinks);
