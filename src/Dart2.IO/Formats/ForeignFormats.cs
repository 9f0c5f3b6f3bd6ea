using System.Text;

namespace Dart2.IO;

/// <summary>Formats that are known and not read, each with the way to convert it.</summary>
internal static class ForeignFormats
{
    /// <summary>Takes the unpacked bytes, which are compared as Latin-1 text.</summary>
    public static void Refuse(InputFile file)
    {
        string head = Encoding.Latin1.GetString(file.Bytes.Read(0, 600));
        bool Starts(params string[] marks) => marks.Any(mark => head.StartsWith(mark, StringComparison.Ordinal));
        bool Holds(string mark) => head.Contains(mark, StringComparison.Ordinal);
        bool HasAt(int place, string mark) => head.Length > place && head.AsSpan(place).StartsWith(mark);
        bool Named(params string[] endings) => endings.Any(ending => FileNames.HasExtension(file.Name, ending));
        (bool Is, string Name, string Remedy)[] formats =
        [
            (
                Starts("X\n\0\0\0", "RDX2\n", "RDX3\n"),
                "an RDS or RData file of R's",
                "In R, save it with write.csv(as.data.frame(readRDS(file)), \"table.csv\")"
            ),
            (
                Starts("ARROW1\0"),
                "an Arrow or Feather file",
                "Convert it with pandas.read_feather(file).to_csv(\"table.csv\")"
            ),
            (
                Starts("<") && Holds("GIFTI"),
                "a GIFTI surface file",
                $"For a map on a mesh, give that with {Setting.Surface}"
            ),
            (
                head is ['\0', _, _, '\u0001', ..] && (Named(".mgh", ".mgz") || HasAt(4, "\0")),
                "a FreeSurfer MGH image",
                $"For a map on a mesh, give that with {Setting.Surface}. Convert a volume with: mri_convert "
                    + "file.mgz file.nii.gz"
            ),
            (Named(".BRIK", ".HEAD"), "an AFNI BRIK and HEAD pair", "Convert it with 3dAFNItoNIFTI"),
            (HasAt(128, "DICM"), "a DICOM image", "Convert it with dcm2niix"),
            (HasAt(257, "ustar") && Holds("\0"), "a tar archive", "Unpack it with: tar xf"),
            (Starts("7z\u00BC\u00AF"), "a 7-Zip archive", "Unpack it with: 7z x"),
            (Starts("BCF\u0002"), "a BCF file", "Convert it with: bcftools view"),
            (Starts("l\u001B\u0001"), "a PLINK genotype file", "Convert it with: plink2 --export Av"),
            (Starts("\u0093NUMPY"), "a NumPy array", "Write it as CSV with its labels"),
            (
                Starts("%%MatrixMarket"),
                "a Matrix Market file",
                "It has no ids or sample names: add them to Matrix::readMM(file) in R, and save that with "
                    + "write.csv(as.matrix(counts))"
            ),
            (
                Starts("MATLAB ") && Holds("MAT-file"),
                "a MATLAB file",
                "Save the table with writetable(), or SPM's design with writematrix(SPM.xX.X)"
            ),
            (
                Starts("GroupDescriptorFile"),
                "a FreeSurfer group descriptor",
                "Give the Xg.dat that mri_glmfit wrote from it"
            ),
            (Starts("%PDF-"), "a PDF", "Give the table that it was made from"),
        ];
        if (Array.Find(formats, format => format.Is) is (true, var name, var remedy))
            throw file.Error($"this is {name}, which dart2 does not read here. {remedy}.");
    }
}
