using System.Globalization;
using System.Text;
using ExcelDataReader;

namespace Dart2.IO;

/// <summary>Turns a sheet of an Excel workbook into tab-separated text, so that one reader serves both.</summary>
internal static class Workbook
{
    private const int HeaderRows = 20;

    public static ByteStore ToText(InputFile file, TableOptions options, Remarks remarks)
    {
        var text = new ByteStore.InMemory(file.Name);
        try
        {
            WorkbookXml.RefuseOtherForms(file);
            using IExcelDataReader sheet = ExcelReaderFactory.CreateReader(file.Bytes.AsStream());
            List<string> names = [];
            do names.Add(sheet.Name);
            while (sheet.NextResult());
            sheet.Reset();
            int chosen = options.Sheet is { } wanted
                ? FindSheet(file, names, wanted)
                : ChooseSheet(sheet, options.MarksHeader);
            sheet.Reset();
            for (int skipped = 0; skipped < chosen; skipped++)
                sheet.NextResult();
            if (names.Count > 1 && options.Sheet is null)
                remarks.Note(
                    "several-sheets",
                    $"{file.Name} has the sheets {InputException.List(names, 8)}. Only "
                        + $"{InputException.Quote(sheet.Name)} was read: {Setting.Sheet} names another."
                );
            var xml = WorkbookXml.Read(file, chosen);
            if (xml.Unsaved is { Count: > 0 } empty)
                remarks.Warn(
                    "formulas",
                    $"{file.Name}: {empty.Count:N0} formula(s) have no saved value, and count as missing: "
                        + $"{InputException.List(empty, 5)}. Open the workbook in a spreadsheet and save it again."
                );
            var line = new OutputBuffer();
            foreach (string[] cells in Rows(sheet, xml))
            {
                line.Clear();
                for (int column = 0; column < cells.Length; column++)
                {
                    if (column > 0)
                        line.Add((byte)'\t');
                    line.AddCell(Encoding.UTF8.GetBytes(cells[column]), (byte)'\t');
                }

                line.Add((byte)'\n');
                text.Append(line.Written);
            }
        }
        catch (Exception error) when (error is not (InputException or OutOfMemoryException))
        {
            // The library reports a damaged workbook with many unrelated exception types.
            throw file.Error(
                $"this is not an Excel workbook that can be read ({error.Message}). " + "Save the sheet as CSV."
            );
        }

        return text;
    }

    private static int FindSheet(InputFile file, List<string> names, string wanted) =>
        ColumnNames.Matches([.. names], wanted).ToArray() is [int index, ..]
            ? index
            : throw file.Error(
                $"there is no sheet {InputException.Quote(wanted)}. Give {Setting.Sheet} one of: "
                    + $"{InputException.List(names)}."
            );

    /// <summary>A merged cell fills its range, but a title is not spread across the columns.</summary>
    private static IEnumerable<string[]> Rows(IExcelDataReader sheet, WorkbookXml xml)
    {
        ILookup<int, CellRange> merges = (sheet.MergeCells ?? []).ToLookup(range => range.FromRow);
        var open = new List<(CellRange Range, string Text)>();
        bool hasData = false;
        for (int row = 0; sheet.Read(); row++)
        {
            string[] cells =
            [
                .. Enumerable
                    .Range(0, sheet.FieldCount)
                    .Select(column =>
                        xml.Errors.GetValueOrDefault((row, column)) ?? CellText(sheet, column, xml.DaysToAdd)
                    ),
            ];
            hasData |= cells.Any(NumberParser.IsNumber);
            open.RemoveAll(merge => merge.Range.ToRow < row);
            open.AddRange(
                merges[row]
                    .Where(_ => hasData)
                    .Select(range => (range, cells.ElementAtOrDefault(range.FromColumn) ?? ""))
            );
            foreach ((CellRange range, string text) in open)
            {
                for (int column = range.FromColumn; column <= range.ToColumn && column < cells.Length; column++)
                    cells[column] = text;
            }
            yield return cells;
        }
    }

    /// <summary>Notes often come before the table. Its header is told from them by a number in the next rows.</summary>
    private static int ChooseSheet(IExcelDataReader sheet, Func<string, bool> marksHeader)
    {
        int? firstFilled = null;
        for (int index = 0; index < sheet.ResultsCount; index++, sheet.NextResult())
        {
            if (sheet.RowCount == 0 || sheet.VisibleState != "visible")
                continue;
            firstFilled ??= index;
            bool marked = false;
            for (int row = 0; row < HeaderRows && sheet.Read(); row++)
            {
                string[] cells =
                [
                    .. Enumerable.Range(0, sheet.FieldCount).Select(column => CellText(sheet, column).Trim()),
                ];
                if (marked && cells.Any(NumberParser.IsNumber))
                    return index;
                marked |= cells.Any(marksHeader);
            }
        }

        return firstFilled ?? 0;
    }

    private static string CellText(IExcelDataReader sheet, int column, int daysToAdd = 0) =>
        sheet.GetValue(column) switch
        {
            null => "",
            DateTime date => date.AddDays(daysToAdd)
                .ToString(date.TimeOfDay == TimeSpan.Zero ? "yyyy-MM-dd" : "s", CultureInfo.InvariantCulture),
            bool flag => flag ? "TRUE" : "FALSE",
            var value => Convert.ToString(value, CultureInfo.InvariantCulture) ?? "",
        };
}
