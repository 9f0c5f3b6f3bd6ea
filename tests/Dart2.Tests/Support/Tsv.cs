using System.Globalization;

namespace Dart2.Tests;

/// <summary>A plain TSV reader that shares no code with the product.</summary>
internal sealed class Tsv(string text)
{
    public string[][] Lines { get; } =
    [.. text.Split('\n', StringSplitOptions.RemoveEmptyEntries).Select(line => line.Split('\t'))];

    public string[] this[string name] => [.. Lines.Skip(1).Select(cells => cells[Array.IndexOf(Lines[0], name)])];

    public static Tsv Read(string path) => new(File.ReadAllText(path));

    public static Tsv Reference(string name) => Read(Paths.Reference(name));

    public double[] Numbers(string name) =>
        [
            .. this[name]
                .Select(cell =>
                    cell switch
                    {
                        "NA" => double.NaN,
                        "Inf" => double.PositiveInfinity,
                        _ => double.Parse(cell, CultureInfo.InvariantCulture),
                    }
                ),
        ];

    public bool[] Flags(string name) => [.. this[name].Select(cell => cell == "TRUE")];
}
