namespace Dart2.IO;

/// <summary>Keeps a file's name from promising another format than it gets.</summary>
public static class OutputNames
{
    private static readonly string[] Tables = [".tsv", ".csv"];

    private static readonly string[] Known =
    [
        .. Tables,
        .. ".nii .img .hdr .gii .mgh .mgz .brik .head".Split(' '),
        .. ".xlsx .xls .ods .docx .html .htm .json .pdf .png .svg .jpg .jpeg .tif .tiff .eps".Split(' '),
        .. ".parquet .feather .arrow .h5 .h5ad .rds .rdata .biom .qza .npy .vcf .bcf .nwk".Split(' '),
        .. ".zip .bz2 .xz .zst .7z .tar".Split(' '),
    ];

    /// <summary>Refuses a name with a well-known ending other than the <paramref name="endings"/>.</summary>
    public static void Require(string? path, Setting option, params string[] endings)
    {
        endings = endings.Contains(".tsv") ? [.. endings, ".parquet"] : endings;
        if (Known.Except(endings).FirstOrDefault(other => FileNames.HasExtension(path, other)) is { } ending)
            throw new InputException(
                $"{option} {path}: dart2 does not write {ending} here. Name a {string.Join(" or ", endings)} "
                    + "file, with or without .gz."
            );
    }
}
