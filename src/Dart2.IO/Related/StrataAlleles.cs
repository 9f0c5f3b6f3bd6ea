namespace Dart2.IO;

/// <summary>Sets every stratum's row of a variant against that of the first stratum that names its allele.</summary>
internal sealed class StrataAlleles
{
    private readonly AlleleNotes notes = new();
    private readonly bool[] isUnknown;
    private readonly int[] strata;

    public StrataAlleles(Alleles alleles, IdSource ids, int[] strata)
    {
        this.strata = strata;
        IsReversed = new bool[ids.Count];
        isUnknown = new bool[ids.Count];
        var pairs =
            from variant in Indices.Where(ids.Count, ids.IsNeeded).GroupBy(ids.IdOf)
            let first = variant.MinBy(row => (alleles.Counted(row) == "", strata[row]))
            from row in variant
            where row != first
            group (Row: row, Match: alleles.Match(first, alleles, row)) by (strata[first], strata[row]);
        foreach (var pair in pairs)
        {
            bool strandsDiffer = AlleleMatch.StrandsDiffer([.. pair.Select(one => one.Match)]);
            foreach ((int row, AlleleMatch match) in pair)
            {
                double sign = notes.Count(match, strandsDiffer);
                IsReversed[row] = sign < 0;
                isUnknown[row] = double.IsNaN(sign);
            }
        }
    }

    public bool[] IsReversed { get; }

    public void Note(string file, Remarks remarks) =>
        notes.Tell(file, $"those of another value of {Setting.By}", remarks);

    /// <summary>Strata are matched by these hashes. A row that cannot be aligned gets one that no other has.</summary>
    public TieBreaker Apart(TieBreaker ties)
    {
        ulong HashOf(int row) => ties.HashOf(row) + (isUnknown[row] ? TieBreaker.RowHash(strata[row]) : 0);
        return isUnknown.Contains(true) ? new(Arrays.Of(isUnknown.Length, HashOf)) : ties;
    }
}
