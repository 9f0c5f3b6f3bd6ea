using Dart2.IO;

namespace Dart2.Tests;

public class SurfaceTests : ToolTest
{
    private const string Command = "test {} --stat z --surface {}";

    [Fact]
    public void ClustersFollowTheMeshAndNotTheGapAcrossAFold()
    {
        // A strip 1 mm wide runs out for 10 mm and folds back. Its two ends all but touch.
        Outcome outcome = Run(
            Command + " --regions {} --report {}",
            Map(i =>
                i / 2 is < 3 or > 18 ? 6
                : i == 20 ? 0
                : 0.1
            ),
            Strip(),
            PathOf("r.tsv"),
            PathOf("r.html")
        );
        Tsv regions = Tsv.Read(PathOf("r.tsv"));
        Assert.Equal([6, 6], regions.Numbers("discoveries"));
        Assert.Equal([2.5, 2.5], regions.Numbers("area_mm2"));
        Assert.Equal((43, "estimated"), ((int)outcome.Json["tested"], (string)outcome.Json["dependence"]["kind"]));
        Assert.Contains("Left, medial", File.ReadAllText(PathOf("r.html")));
    }

    [Fact]
    public void WhatDoesNotFitIsRefusedByCause()
    {
        string map = Map(_ => 1);
        string text = File.ReadAllText(map);
        Refused(
            "88 values|44 vertices",
            Command,
            Write(text.Replace("\"44\"", "\"88\"").Replace("1 ", "1 1 "), "long.gii"),
            Strip()
        );
        Refused("entities", Command, Write("<!DOCTYPE GIFTI [<!ENTITY a 'b'>]>" + text, "entity.gii"), Strip());
        Refused("truncated or damaged", Command, Write(text[..^20], "cut.gii"), Strip());
        Refused("mesh of CORTEX_LEFT|CORTEX_RIGHT", Command, Write(text, "rh.z.gii"), Strip());
        Refused("this is a mesh", Command, Strip(), Strip());
        Refused("does not write .mgh|.gii", Command + " --out {}", map, Strip(), PathOf("found.mgh"));
    }

    [Theory]
    [InlineData("lh.thickness.mgh", "lh.white", "", 9354)]
    [InlineData("lh.curv", "fsaverage5_white_left.gii.gz", "lh.cortex.label", 9354)]
    [InlineData("fsaverage5_thick_left.gii.gz", "lh.white", "lh.thickness.mgh", 9354)]
    [InlineData(
        "Conte69.MyelinAndCorrThickness.32k_fs_LR.dtseries.nii",
        "S1200.R.midthickness_MSMAll.32k_fs_LR.surf.gii,S1200.L.midthickness_MSMAll.32k_fs_LR.surf.gii",
        "",
        60951
    )]
    public void RealFilesAreRead(string map, string meshes, string mask, int tested)
    {
        string Real(string name) => Paths.Data($"surfaces/{name}");
        using Dataset data = Dataset.Read(
            new DatasetRequest(Real(map))
            {
                Surfaces = [.. meshes.Split(',').Select(Real)],
                Mask = mask == "" ? null : Real(mask),
                ImageStatistic = StatisticKind.Z,
                Volume = 1,
            }
        );
        Assert.Equal(tested, data.Statistics.Tested);
        Assert.All(data.Problem.Surfaces, surface =>
            Assert.Equal(surface.IsLeft, surface.Points.Average(point => point.X) < 0)
        );
    }

    [Theory]
    [InlineData("lh.thickness.mgh")]
    [InlineData("lh.white")]
    [InlineData("ones_1k.dscalar.nii")]
    [InlineData("base64bin.gii")]
    [InlineData("task.func.gii")]
    public void DamageNeverCrashes(string name)
    {
        byte[] sound = File.ReadAllBytes(Paths.Data($"surfaces/{name}"));
        Seeded.Check(40, random =>
        {
            byte[] bytes = sound[..(random.Next(3) == 0 ? random.Next(1, sound.Length) : sound.Length)];
            for (int k = 0; k < 3; k++)
                bytes[random.Next(Math.Min(bytes.Length, random.Pick(24, 80, 560, int.MaxValue)))] = (byte)
                    random.Next(256);
            string path = Write(bytes, name);
            Exception error = Record.Exception(() =>
                name is "lh.white" or "base64bin.gii" ? Mesh.Read(path).Areas() : SurfaceFile.Read(path).At(0, 0)
            );
            Assert.True(error is null or InputException, error?.ToString());
        });
    }

    private static string ArrayOf(string intent, int rows, int columns, IEnumerable<double> values) =>
        $"<DataArray Intent=\"NIFTI_INTENT_{intent}\" Dimensionality=\"2\" Dim0=\"{rows}\" Dim1=\"{columns}\" Encoding=\"ASCII\"><Data>{string.Concat(values.Select(value => $"{value} "))}</Data></DataArray>";

    private string Map(Func<int, double> z) =>
        Write($"<GIFTI>{ArrayOf("NONE", 44, 1, Seeded.Many(44, z))}</GIFTI>", "z.gii");

    private string Strip()
    {
        IEnumerable<double> points = Seeded
            .Many(44, i => (double[])[i < 22 ? -30 : -30.1, Math.Min(i / 2, 21 - i / 2), i % 2])
            .SelectMany(point => point);
        IEnumerable<double> triangles = Seeded
            .Many(42, i => (double[])[i, i + 1, i + 2])
            .SelectMany(corners => corners);
        return Write(
            $"<GIFTI>{ArrayOf("POINTSET", 44, 3, points)}{ArrayOf("TRIANGLE", 42, 3, triangles)}</GIFTI>",
            "lh.strip.gii"
        );
    }
}
