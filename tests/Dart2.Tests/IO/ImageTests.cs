using System.Text;

namespace Dart2.Tests;

public class ImageTests : ToolTest
{
    // A 3 x 2 x 2 image with 2 x 3 x 4 mm voxels. Stored as 2 * value - 2, with a slope of 0.5 and an intercept of 1.
    private static readonly double[] Values = [0, 5, 0.5, -6, 0, 1, 0, 0, 7.5, 0.5, 0, -1];

    public static TheoryData<bool, bool, int> Forms =>
        [
            .. from second in (bool[])[false, true]
            from big in (bool[])[false, true]
            from type in (int[])[4, 16, 64]
            select new TheoryDataRow<bool, bool, int>(second, big, type),
        ];

    [Theory]
    [MemberData(nameof(Forms))]
    public void EveryFormIsReadAndWrittenBack(bool second, bool bigEndian, int type)
    {
        string image = Write(Nifti(Values, second, bigEndian, type), "map.nii");
        Tsv table = Run("test {} --stat z --tail both", image).Table;
        Assert.Equal(Values.Where(value => value != 0), table.Numbers("value"));
        Assert.Equal([12, 14, 10, 14, 14, 10, 14], table.Numbers("x"));
        Assert.Equal([0, 0, 0, 0, 4, 4, 4], table.Numbers("z"));

        Assert.True(
            (bool)Run("test {} --stat z --tail both --out {}", image, PathOf("found.nii.gz")).Json["correlated"]
        );
        Tsv found = Run("test {} --stat z --method bh", PathOf("found.nii.gz")).Table;
        Assert.Equal(
            table.Lines.Skip(1).Where(cells => cells[7] == "TRUE").Select(cells => cells[..7]),
            found.Lines.Skip(1).Select(cells => cells[..7])
        );
        Assert.Equal([5, -6, 7.5], found.Numbers("value"));
    }

    [Fact]
    public void AMapBorrowsFromAnotherOnItsGrid()
    {
        var random = new RandomStream(1);
        string Map(string name) =>
            Write(
                Nifti(Seeded.Many(3000, i => random.Normal() + (i % 7 == 0 ? 2.5 : 0)), type: 16, shape: [10, 15, 20]),
                name
            );
        Outcome outcome = Run(
            "test {} --stat z --tail both --related {} --no-overlap",
            Map("map.nii"),
            Map("other.nii")
        );
        Assert.Equal(
            (3000, true),
            ((int)outcome.Json["related"][0]["matched"], (bool)outcome.Json["related"][0]["mattered"])
        );
        Assert.InRange(outcome.Rejected, 1.3 * (int)outcome.Json["bh_rejected"], 3000 / 7 * 1.1);
        Refused(
            "related map's shape",
            "test {} --stat z --related {}",
            PathOf("map.nii"),
            Write(Nifti(Values), "small.nii")
        );
    }

    [Fact]
    public void AMaskDecidesWhichVoxelsAreTested()
    {
        string image = Write(Nifti([double.NaN, .. Values[1..]], type: 16), "map.nii");
        string mask = Write(Nifti([1, 1, 1, 1, 1, 0, 0, 0, 0, 0, 0, 0]), "mask.nii");
        Outcome outcome = Run("test {} --stat z --mask {}", image, mask);
        Assert.Equal((4, 1), ((int)outcome.Json["tested"], (int)outcome.Json["missing"]));
        Assert.Equal(7, (int)Run("test {} --stat z", image).Json["tested"]);
        Refused("shape", "test {} --stat z --mask {}", image, Write(Nifti(Values, shape: [2, 3, 2]), "other.nii"));
    }

    [Fact]
    public void ASavedTreeServesAnImage()
    {
        string image = Write(Nifti(Values), "map.nii");
        Run("tree {} --layers 3 --out {}", image, PathOf("tree.tsv"));
        Assert.Equal(
            Run("test {} --stat z --layers 3", image).Output,
            Run("test {} --stat z --tree {}", image, PathOf("tree.tsv")).Output
        );
    }

    [Fact]
    public void BadImagesAreRefused()
    {
        string series = Write(Nifti([.. Values, .. Values.Reverse()], shape: [3, 2, 2, 2]), "series.nii");
        Refused("4-D|--volume", "test {} --stat z", series);
        Refused("from 1 to 2", "test {} --stat z --volume 3", series);
        Assert.Equal(-1, Run("test {} --stat z --volume 2", series).Table.Numbers("value")[0]);
        Refused("truncated", "test {} --stat z", Write(Nifti(Values)[..^1], "a.nii"));
        Refused("limit", "test {} --stat z", Write(Nifti(Values, shape: [30000, 30000, 30000]), "a.nii"));
        Refused("not a p-value", "test {} --stat p", Write(Nifti(Values), "a.nii"));
        Refused("not a NIfTI", "test {} --stat z", Write("id\tp\n", "a.nii"));
    }

    /// <summary>Lays out a header field by field, from nifti1.h and nifti2.h.</summary>
    internal static byte[] Nifti(
        double[] values,
        bool second = false,
        bool bigEndian = false,
        int type = 4,
        int[] shape = null
    )
    {
        int start = second ? 544 : 352;
        int width = type switch
        {
            4 => 2,
            16 => 4,
            _ => 8,
        };
        shape = shape ?? [3, 2, 2];
        byte[] bytes = new byte[start + width * values.Length];
        void Put(int offset, byte[] field) => (bigEndian ? [.. field.Reverse()] : field).CopyTo(bytes, offset);
        void Real(int first, int other, int k, double value) =>
            Put(
                second ? other + 8 * k : first + 4 * k,
                second ? BitConverter.GetBytes(value) : BitConverter.GetBytes((float)value)
            );

        Put(0, BitConverter.GetBytes(start - 4));
        Encoding.ASCII.GetBytes(second ? "n+2\0\r\n\x1a\n" : "n+1\0").CopyTo(bytes, second ? 4 : 344);
        foreach ((int k, int size) in shape.Prepend(shape.Length).Index())
            Put(
                second ? 16 + 8 * k : 40 + 2 * k,
                second ? BitConverter.GetBytes((long)size) : BitConverter.GetBytes((short)size)
            );
        Put(second ? 12 : 70, BitConverter.GetBytes((short)type));
        Put(second ? 168 : 108, second ? BitConverter.GetBytes((long)start) : BitConverter.GetBytes((float)start));
        Real(112, 176, 0, 0.5);
        Real(112, 176, 1, 1);
        Put(second ? 348 : 254, second ? BitConverter.GetBytes(1) : BitConverter.GetBytes((short)1));
        foreach ((int k, double entry) in ((double[])[2, 0, 0, 10, 0, 3, 0, 0, 0, 0, 4, 0]).Index())
            Real(280, 400, k, entry);
        foreach ((int k, double stored) in values.Select(value => 2 * value - 2).Index())
            Put(
                start + k * width,
                type switch
                {
                    4 => BitConverter.GetBytes((short)stored),
                    16 => BitConverter.GetBytes((float)stored),
                    _ => BitConverter.GetBytes(stored),
                }
            );
        return bytes;
    }
}
