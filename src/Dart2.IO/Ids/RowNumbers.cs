using System.Globalization;

namespace Dart2.IO;

/// <summary>Tells a column that only numbers the rows. It matches any other numbered column, and means nothing.</summary>
internal static class RowNumbers
{
    /// <summary>What stands for an id in a table that has none.</summary>
    public static string Of(int row) => (row + 1).ToString(CultureInfo.InvariantCulture);
}
