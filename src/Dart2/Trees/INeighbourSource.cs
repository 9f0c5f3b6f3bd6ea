namespace Dart2;

/// <summary>Side information that can name each hypothesis's nearest others.</summary>
internal interface INeighbourSource
{
    /// <summary>
    /// Sorts <paramref name="members"/> into their listed order, and returns <paramref name="count"/> entries for each:
    /// the places of its nearest others in that order, or -1 where there are too few.
    /// </summary>
    int[] NearestOthers(int[] members, int count);
}
