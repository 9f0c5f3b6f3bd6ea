using System.IO.Compression;
using System.Xml;

namespace Dart2.IO;

/// <summary>What ExcelDataReader does not show of a sheet of an .xlsx file.</summary>
/// <param name="Unsaved">The addresses of formulas that were saved without their values.</param>
/// <param name="Errors">Each error as typed, by its row and column from 0.</param>
/// <param name="DaysToAdd">Mends the dates of a workbook that says in words that it counts from 1904.</param>
internal sealed record WorkbookXml(
    List<string> Unsaved,
    Dictionary<(int Row, int Column), string> Errors,
    int DaysToAdd
)
{
    private const int DaysFrom1900To1904 = 1462;

    /// <summary>The library would find no sheet in these.</summary>
    public static void RefuseOtherForms(InputFile file)
    {
        if (file.Bytes.Read(0, 1) is not [(byte)'P'])
            return;
        using var archive = new ZipArchive(file.Bytes.AsStream());
        string? form =
            archive.GetEntry("xl/workbook.bin") is not null ? "a binary workbook (.xlsb)"
            : Elements(archive, "xl/workbook.xml", "workbook")
                .Any(xml => xml.NamespaceURI.Contains("purl.oclc.org", StringComparison.Ordinal))
                ? "a Strict Open XML workbook"
            : null;
        if (form is not null)
            throw file.Error(
                $"this is {form}, which dart2 does not read. Save it as an ordinary Excel Workbook (.xlsx), or as CSV."
            );
    }

    /// <summary>Of a sheet, counted from 0.</summary>
    public static WorkbookXml Read(InputFile file, int sheet)
    {
        if (file.Bytes.Read(0, 1) is not [(byte)'P'])
            return new([], [], 0);
        using var archive = new ZipArchive(file.Bytes.AsStream());
        string? link = Elements(archive, "xl/workbook.xml", "sheet").Select(LinkOf).ToArray().ElementAtOrDefault(sheet);
        string? target = Elements(archive, "xl/_rels/workbook.xml.rels", "Relationship")
            .Where(xml => xml.GetAttribute("Id") == link)
            .Select(xml => xml.GetAttribute("Target"))
            .FirstOrDefault();
        bool isFrom1904 = Elements(archive, "xl/workbook.xml", "workbookPr")
            .Any(xml => xml.GetAttribute("date1904") == "true");
        var found = new WorkbookXml([], [], isFrom1904 ? DaysFrom1900To1904 : 0);
        foreach (XmlReader cell in Elements(archive, target is ['/', .. var rooted] ? rooted : $"xl/{target}", "c"))
        {
            string address = cell.GetAttribute("r") ?? "";
            string? type = cell.GetAttribute("t");
            (bool hasFormula, string? value) = Contents(cell);
            if (type != "str" && hasFormula && value is null)
                found.Unsaved.Add(address);
            if (
                type == "e"
                && value is not null
                && int.TryParse(address.AsSpan(address.Count(char.IsAsciiLetter)), out int row)
            )
                found.Errors[
                    (
                        row - 1,
                        address.TakeWhile(char.IsAsciiLetter).Aggregate(0, (sum, letter) => 26 * sum + letter - 'A' + 1)
                            - 1
                    )
                ] = value;
        }

        return found;
    }

    private static (bool HasFormula, string? Value) Contents(XmlReader cell)
    {
        bool hasFormula = false;
        string? value = null;
        string inside = "";
        using XmlReader parts = cell.ReadSubtree();
        while (parts.Read())
        {
            inside = parts.NodeType == XmlNodeType.Element ? parts.LocalName : inside;
            hasFormula |= inside == "f";
            value ??= inside != "f" && parts.NodeType == XmlNodeType.Text ? parts.Value : null;
        }

        return (hasFormula, value);
    }

    private static string? LinkOf(XmlReader sheet) =>
        sheet.GetAttribute("id", "http://schemas.openxmlformats.org/officeDocument/2006/relationships");

    /// <summary>The one reader, stopped at each element of this name in turn.</summary>
    private static IEnumerable<XmlReader> Elements(ZipArchive archive, string part, string name)
    {
        if (archive.GetEntry(part) is not { } entry)
            yield break;
        using Stream stream = entry.Open();
        using var xml = XmlReader.Create(stream);
        while (xml.Read())
        {
            if (xml.NodeType == XmlNodeType.Element && xml.LocalName == name)
                yield return xml;
        }
    }
}
