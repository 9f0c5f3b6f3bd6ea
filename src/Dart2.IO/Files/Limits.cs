namespace Dart2.IO;

/// <summary>The largest inputs that are read. Each is checked before memory is set aside for it.</summary>
internal static class Limits
{
    public const int Rows = 500_000_000;
    public const int LineBytes = 64 << 20;
    public const int Columns = 100_000;
    public const int MatrixColumns = 10_000_000;
    public const int MatrixSide = 40_000;
    public const int Voxels = 1 << 28;
    public const int SurfaceBytes = 2000 << 20;
    public const int XmlBytes = 512 << 20;
    public const int NewickBytes = 1 << 30;

    /// <summary>In one array of an HDF5 file.</summary>
    public const int StoredValues = 2_000_000_000;

    public const int JsonBytes = 1 << 30;

    /// <summary>Compressed and piped input is held in memory, and may take half of it.</summary>
    public static long HeldBytes => GC.GetGCMemoryInfo().TotalAvailableMemoryBytes / 2;
}
