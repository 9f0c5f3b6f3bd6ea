using System.Text;

namespace Dart2.IO;

/// <summary>The conditions, all of which a row must meet to be tested.</summary>
internal sealed class RowFilter
{
    private readonly Table table;
    private readonly (int Column, byte[] Value)[] conditions;

    public RowFilter(Table table, IEnumerable<string> conditions)
    {
        this.table = table;
        Excluded = new bool[table.Rows];
        this.conditions =
        [
            .. conditions
                .Select(Split)
                .Select(pair => (table.Find(pair.Column, Setting.Where), Encoding.UTF8.GetBytes(pair.Value))),
        ];
    }

    public bool[] Excluded { get; }

    public static (string Column, string Value) Split(string condition) =>
        condition.Split('=', 2, StringSplitOptions.TrimEntries) is [var column, var value]
            ? (column, value)
            : throw new InputException(
                $"{Setting.Where} takes COLUMN=VALUE, as in {Setting.Where.To("TEST=ADD")}, and "
                    + $"{InputException.Quote(condition)} has no '='."
            );

    public bool Keeps(int row, in RecordSplitter cells)
    {
        foreach ((int column, byte[] value) in conditions)
        {
            if (!Cells.Trim(cells[column]).SequenceEqual(value))
                Excluded[row] = true;
        }

        return !Excluded[row];
    }

    public void RequireAnyRow()
    {
        if (Excluded.Contains(false))
            return;
        string[] first = table.Row(0).Cells;
        throw table.File.Error(
            $"no row meets {Setting.Where}. Values must match exactly; the first row has "
                + string.Join(
                    " and ",
                    conditions.Select(condition =>
                        $"{InputException.Quote(first[condition.Column])} in {table.Describe(condition.Column)}"
                    )
                )
                + "."
        );
    }
}
