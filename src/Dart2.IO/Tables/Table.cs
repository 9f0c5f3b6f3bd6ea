namespace Dart2.IO;

/// <summary>
/// Named columns of equal length, whatever the file. A <see cref="ColumnReader"/> gives a column its type.
/// </summary>
internal abstract class Table(InputFile file) : IDisposable
{
    public InputFile File => file;

    public abstract string[] Names { get; }

    public abstract int Rows { get; }

    /// <summary>Whether the columns are only numbered.</summary>
    public virtual bool HasNoHeader => false;

    /// <summary>The column that an option names.</summary>
    public int Find(string name, Setting option) =>
        ColumnNames.Matches(Names, name).ToArray() switch
        {
            [int column] => column,
            [] => throw File.Error(
                $"there is no column {InputException.Quote(name)}. Give {option} one of: {InputException.List(Names)}."
            ),
            _ => throw File.Error(
                $"several columns are called {InputException.Quote(name)}, which {option} names. Rename all but one."
            ),
        };

    /// <summary>The columns that an option lists with commas. A column's own name may have one.</summary>
    public int[] FindAll(string? list, Setting option) =>
        list is null
            ? []
            : [.. ColumnNames.Rejoined(list.Split(','), Names).Select(name => Find(name, option)).Distinct()];

    public string Describe(int column) =>
        Names[column].Length > 0 ? $"column {InputException.Quote(Names[column])}" : $"column {column + 1} (unnamed)";

    public virtual InputException Error(int row, int column, string message) =>
        new($"{File.Name}, {Place(row)}, {Describe(column)}: {message}");

    /// <summary>Where a user would look for a row, as in "line 5".</summary>
    public abstract string Place(int row);

    /// <summary>Whether the file itself says that a column holds categories, however they look.</summary>
    public virtual bool IsText(int column) => false;

    /// <summary>
    /// Fills the readers in one pass. Rows that <paramref name="filter"/> rules out are left missing, unread.
    /// </summary>
    public abstract void Read(RowFilter? filter, params ColumnReader[] readers);

    /// <summary>Fills one reader, and hands it back.</summary>
    public T Read<T>(RowFilter? filter, T reader)
        where T : ColumnReader
    {
        Read(filter, [reader]);
        return reader;
    }

    /// <summary>
    /// Hands over a block of numbers: the row, the place among the columns, and the value. Text is refused.
    /// </summary>
    public abstract void ReadMatrix(int[] columns, Func<int, bool> isWanted, Action<int, int, double> store);

    /// <summary>
    /// The first cells of some rows, which are in ascending order. It is for messages and short lists.
    /// </summary>
    public abstract Dictionary<int, string[]> CellsOf(int[] rows, int columns);

    /// <summary>A column in memory. Text stays as it was typed.</summary>
    public virtual StoredColumn Stored(int column)
    {
        LabelColumn cells = Ids(column);
        return new StoredTexts(Names[column], row => System.Text.Encoding.UTF8.GetBytes(cells[row] ?? ""))
        {
            MayBeNumbers = true,
        };
    }

    /// <summary>A column's cells, as they were typed.</summary>
    public string[] Texts(int column) => Read(null, new TextColumn(this, column)).Values;

    /// <summary>The same with no string for each cell. A cell such as NA is a name like any other.</summary>
    public LabelColumn Ids(int column, RowFilter? filter = null) =>
        Read(filter, new LabelColumn(this, column, missingIsBlank: false));

    public string[] Row(int row) => CellsOf([row], Names.Length)[row];

    public virtual void Dispose() => File.Dispose();

    protected static string NotANumber(string cell) =>
        $"{InputException.Quote(cell)} is not a number. Correct it, or write NA.";
}
