using System.Globalization;
using System.Text;
using ExcelDataReader;

namespace Dart2.IO;

/// <summary>Turns a sheet of an Excel workbook into tab-separated text, so that one reader serves both.</summary>
internal static class Workbook
{
    private const int HeaderRows = 20;

    public static ByteStore ToText(InputFile file, Func<string, bool> marksHeader, Remarks remarks)
    {
        var text = new ByteStore.InMemory(file.Name);
        try
        {
            using IExcelDataReader sheet = ExcelReaderFactory.CreateReader(file.Bytes.AsStream());
            int chosen = ChooseSheet(sheet, marksHeader);
            sheet.Reset();
            for (int skipped = 0; skipped < chosen; skipped++)
                sheet.NextResult();
            if (sheet.ResultsCount > 1)
                remarks.Note(
                    "several-sheets",
                    $"{file.Name} has {sheet.ResultsCount} sheets. Only {InputException.Quote(sheet.Name)} was read."
                );
            var line = new OutputBuffer();
            while (sheet.Read())
            {
                line.Clear();
                for (int column = 0; column < sheet.FieldCount; column++)
                {
                    if (column > 0)
                        line.Add((byte)'\t');
                    line.AddCell(Encoding.UTF8.GetBytes(CellText(sheet, column)), (byte)'\t');
                }

                line.Add((byte)'\n');
                text.Append(line.Written);
            }
        }
        catch (Exception error) when (error is not (InputException or OutOfMemoryException))
        {
            // The library reports a damaged workbook with many unrelated exception types.
            throw file.Error(
                $"this is not an Excel workbook that can be read ({error.Message}). "
                    + "If it is a zip archive, unpack it; else save the sheet as CSV."
            );
        }

        return text;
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

    private static string CellText(IExcelDataReader sheet, int column) =>
        sheet.GetValue(column) switch
        {
            null => "",
            DateTime date => date.ToString(
                date.TimeOfDay == TimeSpan.Zero ? "yyyy-MM-dd" : "s",
                CultureInfo.InvariantCulture
            ),
            bool flag => flag ? "TRUE" : "FALSE",
            var value => Convert.ToString(value, CultureInfo.InvariantCulture) ?? "",
        };
}
