namespace Dart2.IO;

/// <summary>Hands over the values of a matrix that are not 0.</summary>
internal delegate void Entries(Action<int, int, double> takeFeatureSampleAndValue);

/// <summary>
/// AnnData or BIOM, as a table with a row for each feature: first its ids and annotation, and then a column for each
/// sample.
/// </summary>
/// <param name="features">The ids, and then the annotation.</param>
/// <param name="samples">The samples' names, and then what is known of them.</param>
/// <param name="entries">The values.</param>
internal sealed class Container(StoredTable features, StoredTable samples, Entries entries) : Table(features.File)
{
    public StoredTable Features => features;

    public StoredTable Samples => samples;

    /// <summary>Whether its format is one for single cells.</summary>
    public bool IsOfCells { get; init; }

    public override string[] Names { get; } =
    [.. features.Names, .. Enumerable.Range(0, samples.Rows).Select(samples.Stored(0).Text)];

    public override int Rows => features.Rows;

    public static bool IsIn(InputFile file) => Hdf5File.IsIn(file.Bytes) || BiomReader.IsJson(file);

    /// <summary>Null if the file is of another format.</summary>
    public static Container? TryOpen(InputFile file, string? layer = null)
    {
        if (file.Parsed is Container parsed)
            return parsed;
        Hdf5File? hdf5 = Hdf5File.IsIn(file.Bytes) ? new(file) : null;
        bool isAnnData = hdf5 is not null && hdf5.Has("obs") && hdf5.Has("var");
        if (layer is not null && !isAnnData)
            throw file.Error($"this is no .h5ad file, so {Setting.Layer} does not apply. Leave it out.");
        file.Parsed ??=
            isAnnData ? AnnDataReader.Read(hdf5!, layer)
            : hdf5 is null
                ? BiomReader.IsJson(file) ? BiomReader.OfJson(file)
                    : null
            : hdf5.Has("observation") && hdf5.Has("sample") ? BiomReader.OfHdf5(hdf5)
            : throw file.Error(
                "this HDF5 file is neither AnnData nor BIOM 2.1. Save it as .h5ad, or export the matrix as CSV."
            );
        return file.Parsed as Container;
    }

    /// <summary>The entries of a matrix that is compressed by rows or by columns.</summary>
    /// <param name="file">The file.</param>
    /// <param name="path">The group with its data, indices and indptr.</param>
    /// <param name="major">The number of runs.</param>
    /// <param name="minor">The length of each.</param>
    /// <param name="take">Gets the run, the place in it, and the value.</param>
    public static void Sparse(Hdf5File file, string path, int major, int minor, Action<int, int, double> take)
    {
        Hdf5Numbers starts = file.Numbers($"{path}/indptr");
        Hdf5Numbers places = file.Numbers($"{path}/indices");
        Hdf5Numbers values = file.Numbers($"{path}/data");
        if (
            starts.Count != major + 1
            || places.Count != values.Count
            || starts[0] != 0
            || starts[major] != values.Count
        )
            throw file.Damaged();
        int PlaceAt(int k) => places[k] is >= 0 and var place && place < minor ? (int)place : throw file.Damaged();
        for (int run = 0; run < major; run++)
        {
            if (!(starts[run] <= starts[run + 1] && starts[run + 1] <= values.Count))
                throw file.Damaged();
            for (int k = (int)starts[run], end = (int)starts[run + 1]; k < end; k++)
                take(run, PlaceAt(k), values[k]);
        }
    }

    public override string Place(int row) => features.Place(row);

    public override bool IsText(int column) => column < features.Names.Length && features.IsText(column);

    public override StoredColumn Stored(int column) => features.Stored(column);

    public override void Read(RowFilter? filter, params ColumnReader[] readers) => features.Read(filter, readers);

    /// <summary>Zeros are not handed over, since the reader starts with them.</summary>
    public override void ReadMatrix(int[] columns, Func<int, bool> isWanted, Action<int, int, double> store)
    {
        int[] placeOf = Arrays.Filled(Names.Length, -1);
        foreach ((int place, int column) in columns.Index())
            placeOf[column] = place;
        entries(
            (feature, sample, value) =>
            {
                if (placeOf[features.Names.Length + sample] is >= 0 and var place && isWanted(feature))
                    store(feature, place, value);
            }
        );
    }

    /// <summary>Of the ids and the annotation alone.</summary>
    public override Dictionary<int, string[]> CellsOf(int[] rows, int columns) => features.CellsOf(rows, columns);
}
