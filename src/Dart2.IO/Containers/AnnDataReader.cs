using PureHDF;

namespace Dart2.IO;

/// <summary>AnnData's .h5ad, from version 0.7: a matrix of observations by variables, with a table for each.</summary>
internal static class AnnDataReader
{
    public static Container Read(Hdf5File file, string? layer)
    {
        (StoredTable samples, StoredTable features) = (Frame(file, "obs", "sample"), Frame(file, "var", "id"));
        string[] layers = file.Children("layers");
        string path = layer is null || (layer == "X" && !layers.Contains(layer)) ? "X" : $"layers/{layer}";
        void Entries(Action<int, int, double> take)
        {
            string absent = path == "X" ? "X" : $"layer {InputException.Quote(layer!)}";
            string remedy =
                layers.Length > 0
                    ? $"Give {Setting.Layer} one of: {InputException.List(layers)}."
                    : "It has no other layer either.";
            if (!file.Has(path))
                throw file.File.Error($"it has no {absent}. {remedy}");
            string[] Encodings() =>
                [.. file.Attribute(path, "encoding-type"), .. file.Attribute(path, "h5sparse_format")];
            if (!file.IsGroup(path))
                Dense(file, path, samples.Rows, features.Rows, take);
            else if (Encodings() is ["csc_matrix" or "csc", ..])
                Container.Sparse(file, path, features.Rows, samples.Rows, take);
            else
                Container.Sparse(file, path, samples.Rows, features.Rows, (sample, feature, value) =>
                    take(feature, sample, value)
                );
        }

        return new(features, samples, Entries) { IsOfCells = true };
    }

    private static void Dense(Hdf5File file, string path, int samples, int features, Action<int, int, double> take)
    {
        Hdf5Numbers values = file.Numbers(path);
        if (!file.Shape(path).SequenceEqual([samples, features]))
            throw file.Damaged();
        for (int k = 0; k < values.Count; k++)
        {
            if (values[k] is not 0 and var value)
                take(k % features, k / features, value);
        }
    }

    private static StoredTable Frame(Hdf5File file, string path, string indexName)
    {
        if (file.Attribute(path, "_index") is not [var index])
            throw file.File.Error("it is from before AnnData 0.7. Read it with anndata, and write it again.");
        string[] columns = [index, .. file.Attribute(path, "column-order").Except([index])];
        int rows = Column(file, path, index).Count;
        StoredColumn Load(int column) =>
            Column(file, path, columns[column]) is var (stored, count) && count == rows ? stored : throw file.Damaged();
        string name = index is "_index" or "" ? indexName : index;
        return new(file.File, [columns.Skip(1).Contains(name) ? "" : name, .. columns.Skip(1)], Load, rows);
    }

    private static (StoredColumn Column, int Count) Column(Hdf5File file, string frame, string name)
    {
        string path = $"{frame}/{name}";
        string? categories = Array.Find([$"{path}/categories", $"{frame}/__categories/{name}"], file.Has);
        if (categories is null)
            return Plain(file, path, name);
        (StoredColumn levels, int count) = Plain(file, categories, name);
        Hdf5Numbers codes = file.Numbers(file.IsGroup(path) ? $"{path}/codes" : path);
        string Level(int row) =>
            codes[row] < 0 ? ""
            : codes[row] < count ? levels.Text((int)codes[row])
            : throw file.Damaged();
        return (StoredTexts.Of(name, Enumerable.Range(0, codes.Count).Select(Level)), codes.Count);
    }

    /// <summary>A column that may have missing values is a group, with a mask beside them.</summary>
    private static (StoredColumn Column, int Count) Plain(Hdf5File file, string path, string name)
    {
        Hdf5Numbers? mask = file.IsGroup(path) ? file.Numbers($"{path}/mask") : null;
        path = mask is null ? path : $"{path}/values";
        bool IsMasked(int row) => mask is not null && (row >= mask.Count || mask[row] != 0);
        if (file.ClassOf(path) is H5DataTypeClass.String or H5DataTypeClass.VariableLength)
        {
            string[] texts = file.Texts(path);
            return (StoredTexts.Of(name, texts.Select((text, row) => IsMasked(row) ? "" : text)), texts.Length);
        }

        Hdf5Numbers numbers = file.Numbers(path);
        double[] values = Arrays.Of(numbers.Count, row => IsMasked(row) ? double.NaN : numbers[row]);
        return (new StoredNumbers(name, values), numbers.Count);
    }
}
