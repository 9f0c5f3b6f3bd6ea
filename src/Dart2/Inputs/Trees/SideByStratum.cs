namespace Dart2;

/// <summary>
/// Side information that is matched by ids which repeat, so that only each stratum has one of its own.
/// </summary>
internal sealed class SideByStratum(int count, Func<int[], TieBreaker, SideInformation> ofRows, TieBreaker ties)
    : SideInformation(count)
{
    private readonly SideInformation ofNone = ofRows([], ties.Among([]));

    public override Offers Offers => ofNone.Offers;

    internal override int? GivenLayers => ofNone.GivenLayers;

    internal override SideInformation Among(int[] rows) => ofRows(rows, ties.Among(rows));

    internal override bool NeedsStrata => true;

    internal override bool Covers(int hypothesis) => false;

    internal override AggregationTree BuildTree(int[] members, TreeOptions options) => new(Count, [], [], null);
}
