namespace Dart2.IO;

/// <summary>
/// A comma is a decimal mark only if the file never uses a point, and something shows that it does not separate
/// thousands.
/// </summary>
internal static class DecimalMarks
{
    public static bool HasComma(this NumberForm forms) =>
        (forms & (NumberForm.DecimalComma | NumberForm.DoubtfulComma)) != 0;

    /// <summary>
    /// What is wrong with a cell that has a comma, given the forms of all the file's numbers. Null if nothing is.
    /// </summary>
    public static string? Fault(string cell, NumberForm seen, byte separator)
    {
        bool points = seen.HasFlag(NumberForm.DecimalPoint);
        bool shown = seen.HasFlag(NumberForm.DecimalComma) || separator == ';';
        if (shown && !points)
            return null;
        string doubt = points
            ? "but other numbers in the file have a point"
            : "which could be a decimal mark or separate thousands";
        return $"{InputException.Quote(cell)} has a comma, {doubt}. Write every number with a decimal point and no "
            + "thousands separator.";
    }
}

/// <summary>The forms of a stretch of numbers, and the first of them that has a comma.</summary>
internal struct FormTally
{
    private NumberForm forms;
    private (long Line, string Cell)? firstComma;

    /// <summary>Refuses the file if the tallies, in the file's order, leave its commas in doubt.</summary>
    public static void Check(InputFile file, byte separator, params FormTally[] tallies)
    {
        NumberForm seen = tallies.Aggregate(NumberForm.Plain, (all, tally) => all | tally.forms);
        if (Array.Find(tallies, tally => tally.firstComma is not null).firstComma is not var (line, cell))
            return;
        if (DecimalMarks.Fault(cell, seen, separator) is { } fault)
            throw file.Error(line, fault);
    }

    public bool TryParse(ReadOnlySpan<byte> cell, long line, out double value)
    {
        NumberForm form = NumberParser.Parse(cell, out value);
        forms |= form;
        if (form.HasComma())
            firstComma ??= (line, Cells.Text(cell));
        return form != NumberForm.NotANumber;
    }
}
