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
        table.Read(
            null,
            [.. this.conditions.Select(condition => new Condition(condition.Column, condition.Value, Excluded))]
        );
        RequireAnyRow();
    }

    public bool[] Excluded { get; }

    public static (string Column, string Value) Split(string condition) =>
        condition.Split('=', 2, StringSplitOptions.TrimEntries) is [var column, var value]
            ? (column, value)
            : throw new InputException(
                $"{Setting.Where} takes COLUMN=VALUE, as in {Setting.Where.To("TEST=ADD")}, and "
                    + $"{InputException.Quote(condition)} has no '='."
            );

    private void RequireAnyRow()
    {
        if (Excluded.Contains(false))
            return;
        string[] first = table.Row(0);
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

    private sealed class Condition(int column, byte[] wanted, bool[] excluded) : ColumnReader(column)
    {
        public override string? Take(int row, ReadOnlySpan<byte> cell)
        {
            if (!cell.SequenceEqual(wanted))
                excluded[row] = true;
            return null;
        }
    }
}
