using System.Text.Json;
using PureHDF;

namespace Dart2.IO;

/// <summary>
/// BIOM tables: version 1, which is JSON, and version 2.1, which is HDF5 and is what a QIIME 2 feature table holds.
/// </summary>
internal static class BiomReader
{
    public static bool IsJson(InputFile file) =>
        Cells.Text(file.Bytes.Read(0, 2000)) is ['{', ..] and var head
        && (
            head.Contains("biom-format", StringComparison.Ordinal)
            || head.Contains("Biological Observation", StringComparison.Ordinal)
            || FileNames.HasExtension(file.Name, ".biom")
        );

    public static Container OfHdf5(Hdf5File file)
    {
        StoredTable Axis(string path, string name)
        {
            string[] ids = file.Texts($"{path}/ids");
            string[] keys = file.Children($"{path}/metadata");
            StoredTexts Load(int column) =>
                column == 0
                    ? Texts(ids, name)
                    : Texts(Metadata(file, $"{path}/metadata/{keys[column - 1]}", ids.Length), keys[column - 1]);
            return new(file.File, [name, .. keys], Load, ids.Length);
        }

        (StoredTable features, StoredTable samples) = (Axis("observation", "id"), Axis("sample", "sample"));
        return new(features, samples, take =>
            Container.Sparse(file, "observation/matrix", features.Rows, samples.Rows, take)
        );
    }

    public static Container OfJson(InputFile file)
    {
        if (file.Bytes.Length > Limits.JsonBytes)
            throw file.Error(
                $"it is larger than {Limits.JsonBytes >> 20:N0} MiB, the limit for BIOM 1. Convert it with: biom "
                    + "convert --to-hdf5"
            );
        try
        {
            using var json = JsonDocument.Parse(file.Bytes.Read(0, (int)file.Bytes.Length));
            StoredTable features = JsonAxis(file, json.RootElement.GetProperty("rows"), "id");
            StoredTable samples = JsonAxis(file, json.RootElement.GetProperty("columns"), "sample");
            JsonElement.ArrayEnumerator data = json.RootElement.GetProperty("data").EnumerateArray();
            static IEnumerable<(int, int, double)> EntriesOf(JsonElement row, int feature) =>
                row.EnumerateArray().Select((value, sample) => (feature, sample, value.GetDouble()));
            (int Feature, int Sample, double Value)[] entries =
                json.RootElement.GetProperty("matrix_type").GetString() == "dense"
                    ? [.. data.SelectMany(EntriesOf)]
                    : [.. data.Select(entry => (entry[0].GetInt32(), entry[1].GetInt32(), entry[2].GetDouble()))];
            return entries.Any(entry => (uint)entry.Feature >= features.Rows || (uint)entry.Sample >= samples.Rows)
                ? throw new JsonException()
                : new(features, samples, take =>
                    Array.ForEach(entries, entry => take(entry.Feature, entry.Sample, entry.Value))
                );
        }
        catch (Exception error)
            when (error
                    is JsonException
                        or KeyNotFoundException
                        or InvalidOperationException
                        or FormatException
                        or IndexOutOfRangeException
            )
        {
            throw file.Error("the BIOM table is truncated or damaged. Copy or write it again.");
        }
    }

    /// <summary>BIOM does not say what is a number.</summary>
    private static StoredTexts Texts(IEnumerable<string> cells, string name) =>
        StoredTexts.Of(name, cells, mayBeNumbers: true);

    /// <summary>A taxonomy has several cells for each feature, which become one lineage.</summary>
    private static IEnumerable<string> Metadata(Hdf5File file, string path, int rows)
    {
        string[] cells =
            file.ClassOf(path) is H5DataTypeClass.String or H5DataTypeClass.VariableLength ? file.Texts(path)
            : file.Numbers(path) is var numbers ? [.. Enumerable.Range(0, numbers.Count).Select(k => $"{numbers[k]}")]
            : [];
        return cells.Length >= rows && rows > 0 && cells.Length % rows == 0
            ? cells.Chunk(cells.Length / rows).Select(parts => string.Join("; ", parts).TrimEnd(';', ' '))
            : throw file.Damaged();
    }

    private static StoredTable JsonAxis(InputFile file, JsonElement list, string name)
    {
        static string Text(JsonElement value) =>
            value.ValueKind == JsonValueKind.Array ? string.Join("; ", value.EnumerateArray()) : value.ToString();
        static Dictionary<string, string> MetadataOf(JsonElement one) =>
            one.TryGetProperty("metadata", out JsonElement own) && own.ValueKind == JsonValueKind.Object
                ? own.EnumerateObject()
                    .DistinctBy(entry => entry.Name)
                    .ToDictionary(entry => entry.Name, entry => Text(entry.Value))
                : [];
        Dictionary<string, string>[] metadata = [.. list.EnumerateArray().Select(MetadataOf)];
        IEnumerable<StoredTexts> columns = metadata
            .SelectMany(one => one.Keys)
            .Distinct()
            .Select(key => Texts(metadata.Select(one => one.GetValueOrDefault(key, "")), key));
        StoredTexts ids = Texts(list.EnumerateArray().Select(one => one.GetProperty("id").ToString()), name);
        return new(file, [ids, .. columns], metadata.Length);
    }
}
