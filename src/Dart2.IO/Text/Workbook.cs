using System.Globalization;
using System.Text;
using ExcelDataReader;

namespace Dart2.IO;

/// <summary>Turns the first sheet of an Excel workbook into tab-separated text, so that one reader serves both.</summary>
internal static class Workbook
{
    public static ByteStore ToText(InputFile file, Remarks remarks)
    {
        var text = new ByteStore.InMemory(file.Name);
        try
        {
            using IExcelDataReader sheet = ExcelReaderFactory.CreateReader(file.Bytes.AsStream());
            while ((sheet.RowCount == 0 || sheet.VisibleState != "visible") && sheet.NextResult())
            {
            }

            if (sheet.ResultsCount > 1) remarks.Notes.Add($"{file.Name} has {sheet.ResultsCount} sheets. Only {InputException.Quote(sheet.Name)} was read.");
            var line = new OutputBuffer();
            while (sheet.Read())
            {
                line.Clear();
                for (int column = 0; column < sheet.FieldCount; column++)
                {
                    if (column > 0) line.Add((byte)'\t');
                    line.AddCell(Encoding.UTF8.GetBytes(CellText(sheet, column)), (byte)'\t');
                }

                line.Add((byte)'\n');
                text.Append(line.Written);
            }
        }
        catch (Exception error) when (error is not (InputException or OutOfMemoryException))
        {
            // The library reports a damaged workbook with many unrelated exception types.
            throw file.Error($"this is not an Excel workbook that can be read ({error.Message}). If it is a zip archive, unpack it; else save the sheet as CSV.");
        }

        return text;
    }

    private static string CellText(IExcelDataReader sheet, int column) => sheet.GetValue(column) switch
    {
        null => "",
        DateTime date => date.ToString(date.TimeOfDay == TimeSpan.Zero ? "yyyy-MM-dd" : "s", CultureInfo.InvariantCulture),
        bool flag => flag ? "TRUE" : "FALSE",
        var value => Convert.ToString(value, CultureInfo.InvariantCulture) ?? "",
    };
}
