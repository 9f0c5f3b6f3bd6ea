using System.IO.Compression;
using System.Xml;

namespace Dart2.IO;

/// <summary>Finds formulas that were saved without their values, which ExcelDataReader shows as empty cells.</summary>
internal static class WorkbookFormulas
{
    /// <summary>The addresses of such cells in a sheet, counted from 0.</summary>
    public static List<string> WithoutValues(InputFile file, int sheet)
    {
        if (file.Bytes.Read(0, 1) is not [(byte)'P'])
            return [];
        using var archive = new ZipArchive(file.Bytes.AsStream());
        string? link = Elements(archive, "xl/workbook.xml", "sheet").Select(LinkOf).ToArray().ElementAtOrDefault(sheet);
        string? target = Elements(archive, "xl/_rels/workbook.xml.rels", "Relationship")
            .Where(xml => xml.GetAttribute("Id") == link)
            .Select(xml => xml.GetAttribute("Target"))
            .FirstOrDefault();
        var addresses = new List<string>();
        foreach (XmlReader cell in Elements(archive, target is ['/', .. var rooted] ? rooted : $"xl/{target}", "c"))
        {
            string address = cell.GetAttribute("r") ?? "";
            if (cell.GetAttribute("t") != "str" && LacksValue(cell))
                addresses.Add(address);
        }

        return addresses;
    }

    private static bool LacksValue(XmlReader cell)
    {
        bool hasFormula = false;
        bool hasValue = false;
        string inside = "";
        using XmlReader parts = cell.ReadSubtree();
        while (parts.Read())
        {
            inside = parts.NodeType == XmlNodeType.Element ? parts.LocalName : inside;
            hasFormula |= inside == "f";
            hasValue |= inside != "f" && parts.NodeType == XmlNodeType.Text;
        }

        return hasFormula && !hasValue;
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
