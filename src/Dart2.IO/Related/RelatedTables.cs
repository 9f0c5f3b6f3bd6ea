namespace Dart2.IO;

/// <summary>Reads the results that a table's tests may borrow from.</summary>
/// <param name="input">The table.</param>
/// <param name="ids">Its ids.</param>
/// <param name="alleles">Its alleles, if it names them.</param>
/// <param name="request">Its options, which name a related table's columns too where it has them.</param>
/// <param name="remarks">Is told what was read.</param>
internal sealed class RelatedTables(
    Table input,
    IdSource ids,
    Alleles? alleles,
    DatasetRequest request,
    Remarks remarks
)
{
    public Borrowing Read(Func<string, InputFile> open) =>
        new()
        {
            AmongStrata = request.Borrow,
            HasNoOverlap = request.HasNoOverlap,
            Related = [.. request.Related.Select(path => Read(path, open))],
        };

    private RelatedResult Read(string path, Func<string, InputFile> open)
    {
        using InputFile file = open(path);
        if (NiftiHeader.TryRead(file.Bytes) is not null)
            throw file.Error(
                $"this is an image, and the input is a table. Give {Setting.Related} a table with the same ids."
            );
        using Table table = Formats.OpenTable(file, new TableOptions([]), remarks);
        (StatisticKind kind, int column) = StatisticOf(table);
        var values = new NumberColumn(table, column, kind.AsNumbers());

        // A stray word among the effects must not pass for their absence.
        string? named =
            Has(table, request.Effect) ? request.Effect
            : kind.IsSigned() ? null
            : Array.Find(table.Names, ColumnMeanings.IsSignedEstimate);
        var companions = new CompanionColumns(table, table.Names, named, column);
        table.Read(null, [values, .. companions.Readers]);
        IdJoin join = IdJoin.OfLookUp(table, ids, remarks);

        Covariate? effect = kind.IsSigned() ? null : companions.Effect(remarks);
        double[] signs = Signs(table, join, isSigned: kind.IsSigned() || effect is not null);
        double[] Joined(IReadOnlyList<double> theirs, bool isSigned) =>
            Arrays.Of(input.Rows, row =>
                double.IsNaN(signs[row]) ? double.NaN : theirs[join.Rows[row]] * (isSigned ? signs[row] : 1)
            );
        string direction =
            kind.IsSigned() ? ""
            : effect is null ? ", no effects"
            : $", effects in column {InputException.Quote(effect.Name)}";
        remarks.Note(
            "related-columns",
            $"{file.Name} has {kind.Plural()} in {table.Describe(column)}{direction} and ids in "
                + $"{table.Describe(join.Column)}."
        );
        return new(
            file.Name,
            kind.Read(
                Joined(values.Values, kind.IsSigned()),
                kind.DegreesNeeded() > 0 ? request.Degrees : [],
                kind.IsSigned() ? Tail.Both : Tail.Upper
            )
        )
        {
            Effect = effect is null ? null : Adopt.Numbers(effect.Name, Joined(effect.Values!, isSigned: true)),
        };
    }

    /// <summary>The input's own column, or else a well-known one.</summary>
    private (StatisticKind Kind, int Column) StatisticOf(Table table)
    {
        (StatisticKind, int)[] known = ColumnChooser.StatisticsIn(table.Names);

        // A t statistic has the input's degrees of freedom only for want of anything better.
        if (request.Statistic is var (kind, name) && Has(table, name) && (kind != StatisticKind.T || known.Length != 1))
            return (kind, table.Find(name, Setting.Related));
        if (known.Length == 0)
            known =
            [
                .. Indices
                    .Where(table.Names.Length, column =>
                        ColumnNames.Bare(table.Names[column]) is "z" or "zscore" or "zstat" or "zvalue"
                    )
                    .Select(column => (StatisticKind.Z, column)),
            ];
        return known is [var only]
            ? only
            : throw table.File.Error(
                $"a table for {Setting.Related} needs one column of raw p-values or z statistics, with a "
                    + "well-known name such as 'pvalue' or 'z', or with the input's. Its columns are "
                    + $"{InputException.List(table.Names)}."
            );
    }

    /// <summary>For each row, what turns the related effect to the input's allele. NaN if it has none.</summary>
    private double[] Signs(Table table, IdJoin join, bool isSigned)
    {
        Alleles? theirs = alleles is not null && isSigned ? Alleles.Read(table) : null;
        double[] signs = Arrays.Of(input.Rows, row => join.Rows[row] < 0 ? double.NaN : 1);
        if (theirs is not null)
        {
            int[] rows = Indices.Where(input.Rows, row => join.Rows[row] >= 0);
            AlleleMatch[] matches = Array.ConvertAll(rows, row => alleles!.Match(row, theirs, join.Rows[row]));
            bool strandsDiffer = AlleleMatch.StrandsDiffer(matches);
            var notes = new AlleleNotes();
            foreach ((int row, AlleleMatch match) in rows.Zip(matches))
                signs[row] = notes.Count(match, strandsDiffer);
            notes.Tell(table.File.Name, "the input's", remarks);
        }

        if (
            isSigned
            && theirs is null
            && (alleles is not null || Alleles.Read(table) is not null)
            && !request.HasNoOverlap
        )
            remarks.Warn(
                "unaligned-alleles",
                $"Only one of {input.File.Name} and {table.File.Name} names its alleles, so both were taken to "
                    + "count the same ones. If they do not, shared samples go unseen and many discoveries may be "
                    + "false. Give both a column 'effect_allele'."
            );
        return signs;
    }

    private static bool Has(Table table, string? name) =>
        name is not null && ColumnNames.Matches(table.Names, name).Any();
}
