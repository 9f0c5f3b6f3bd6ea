namespace Dart2;

/// <summary>How a method's result stands beside the null draws.</summary>
/// <param name="Counts">The number of discoveries that the final rule makes on each draw, all of them false.</param>
/// <param name="KeptSideInformation">
/// False if the pattern in the side information was one that the noise alone could make, so that it was not used.
/// </param>
public sealed record Calibration(IReadOnlyList<int> Counts, bool KeptSideInformation);
