using System.Buffers.Binary;
using Dart2.IO;

namespace Dart2.Tests;

/// <summary>A file for each subject, the tests that are computed from them, and atlases.</summary>
public class SubjectTests : FieldTest
{
    private const int Vertices = 576;
    private const string Meshes = " --surface maps/lh.white,maps/rh.white --method bh";

    [Fact]
    public void VolumesGoByNameAndGiveWhatTheirSeriesGives()
    {
        using InputFile series = Formats.Open(Files("studies/subjects.nii")[0]);
        int count = NiftiImage.Read(series, 1).Header.Volumes;
        string Volume(int k)
        {
            NiftiImage image = NiftiImage.Read(series, k + 1);
            using FileStream file = File.Create(
                Path.Join(Directory.CreateDirectory(PathOf($"sub{k + 1}")).FullName, "con_0001.nii")
            );
            image.WriteOnly(file, [.. image.Values.Index()], 0, []);
            return file.Name;
        }

        string files = string.Join(' ', Seeded.Many(count, Volume).Order(StringComparer.Ordinal));
        string Design(string header, Func<int, string> row) =>
            Write(string.Join('\n', [header, .. Seeded.Many(count, row)]), "design.tsv");
        Outcome Fitted(string data, string design) =>
            Test($"--data {data} --design {design} --tested group --method bh");
        double[] Values(Outcome outcome) => [.. outcome.Table.Numbers("value").Select(t => Math.Round(t, 8))];
        double[] wanted = Values(Fitted("studies/subjects.nii", Design("group", k => $"g{k % 3 % 2}")));
        Assert.Equal(wanted, Values(Fitted(files, Design("group\tname", k => $"g{k % 3 % 2}\tsub{k + 1}"))));
        Assert.Equal(
            wanted,
            Values(Fitted(PathOf("sub*/con_*.nii"), Design("subject\tgroup", k => $"{k + 1}\tg{k % 3 % 2}")))
        );
        Assert.Contains("matched-by-order", Fitted(files, Design("group", k => $"g{k % 3 % 2}")).Codes);
        Refuses(
            "must name the samples",
            $"--data {files} --design {Design("name\tgroup", k => $"other{(char)('a' + k)}\tg{k % 2}")} --tested group"
        );
    }

    [Fact]
    public void TheWholeMapIsRsAndCanBeTestedAgain()
    {
        Outcome fitted = Test(
            $"--data {Paths.Data("images/emoreg.nii.gz")} --mask {Paths.Data("images/emoreg_mask.nii.gz")} --tested mean --method bh --map-out {PathOf("t.nii.gz")}"
        );
        Outcome given = Test($"{Paths.Data("images/emoreg_t.nii.gz")} --stat t --df 29 --tail both --method bh");
        Assert.Equal(given.Table.Numbers("value"), fitted.Table.Numbers("value"), (a, b) => Math.Abs(a - b) < 2e-3);
        Assert.Equal((2112, 2112), (fitted.Rejected, Test($"{PathOf("t.nii.gz")} --tail both --method bh").Rejected));
    }

    [Fact]
    public void HemispheresMayComeApartOrTogether()
    {
        var random = new Random(3);
        float[][] subjects = Seeded.Many(8, _ =>
            Seeded.Many(2 * Vertices, vertex => (float)(random.NextDouble() - (vertex < 100 ? 0 : 0.5)))
        );
        string together = string.Join(' ', subjects.Select((values, k) => Mgh($"s{k}.mgh", values)));
        string apart = string.Join(
            ' ',
            [
                .. subjects.Select((values, k) => Mgh($"rh.s{k}.mgh", values[Vertices..])),
                .. subjects.Select((values, k) => Mgh($"lh.s{k}.mgh", values[..Vertices])).Reverse(),
            ]
        );
        Outcome outcome = Test($"--data {together} --tested mean{Meshes}");
        double TOf(double[] values) =>
            values.Average() * Math.Sqrt(8) / MathNet.Numerics.Statistics.Statistics.StandardDeviation(values);
        Assert.Equal(
            Seeded.Many(2 * Vertices, vertex => TOf([.. subjects.Select(values => (double)values[vertex])])),
            outcome.Table.Numbers("value"),
            (a, b) => Math.Abs(a - b) < 1e-9
        );
        Assert.Equal(outcome.Output, Test($"--data {apart} --tested mean{Meshes} --map-out {PathOf("t.mgh")}").Output);
        Assert.Equal(outcome.Rejected, Test($"{PathOf("t.mgh")} --stat t --df 7 --tail both{Meshes}").Rejected);
        Refuses("other hemisphere", $"--data {apart[(apart.IndexOf(' ') + 1)..]} --tested mean{Meshes}");
    }

    [Fact]
    public void WhatCannotBeFittedIsRefused()
    {
        Refuses(
            "raw counts|DESeq2",
            "--data studies/counts.tsv --design studies/samples.tsv --tested mean --method bh"
        );
        Refuses("no term 'arm'|'group'", "--data designs/m.tsv --design designs/d.tsv --tested arm --method bh");
        Refuses("would compute others", "designs/res.tsv --data designs/m.tsv --tested mean --method bh");
        Refuses("--data", "--tested mean");
    }

    /// <summary>The field's table has R's p-values, and the input may follow --data as it always could.</summary>
    [Fact]
    public void ATablesTestsAreThoseThatWereGiven() =>
        Assert.Equal(
            Test("--method bh --data designs/m.tsv designs/res.tsv").Table.Numbers("p"),
            Test("--data designs/m.tsv --design designs/d.tsv --tested group --method bh").Table.Numbers("p"),
            (a, b) => Math.Abs(a - b) < 2e-3
        );

    [Theory]
    [InlineData("1 Low_L 2001\n2 High_L 2002\n")]
    [InlineData("# FreeSurfer\n0 Unknown 0 0 0 0\n2 High_L 9 9 9 0\n1 Low_L 1 2 3 0\n")]
    [InlineData("index\tname\tcolor\n1\tLow_L\tred\n2\tHigh_L\tblue\n")]
    [InlineData("Background\nLow_L\nHigh_L\n")]
    [InlineData("My atlas\nindex;name\n1;Low_L\n;\n2;High_L\n")]
    [InlineData(
        "<atlas><header><type>Probabilistic</type></header><data><label index=\"0\">Low_L</label><label index=\"1\">High_L</label></data></atlas>"
    )]
    public void AnAtlasNamesTheClustersAndBoundsItsOwnParts(string names)
    {
        using InputFile file = Formats.Open(Files("images/p_map.nii.gz")[0]);
        NiftiImage image = NiftiImage.Read(file, 1);
        using (FileStream atlas = File.Create(PathOf("atlas.nii")))
            image.WriteOnly(
                atlas,
                Seeded.Many(image.Values.Length, voxel => (voxel, 1.0 + image.IndexOf(voxel).K % 2)),
                0,
                []
            );
        Outcome outcome = Test(
            $"images/p_map.nii.gz --method bh --atlas {PathOf("atlas.nii")},{Write(names, "names.txt")} --atlas-out {PathOf("parts.tsv")} --regions {PathOf("regions.tsv")}"
        );
        int[] levels = [.. outcome.Table.Numbers("k").Select(k => (int)k % 2)];
        bool[] found = outcome.Table.Flags("rejected");
        var bounds = new TrueDiscoveries(outcome.Table.Numbers("value"), levels.Length, 0.05);
        Tsv parts = Tsv.Read(PathOf("parts.tsv"));
        foreach ((int level, string name) in new[] { "Low_L", "High_L" }.Index())
        {
            int[] own = Indices.Where(found.Length, i => found[i] && levels[i] == level);
            Assert.Equal(
                [name, $"{levels.Count(level)}", $"{own.Length}", $"{own.Length}", $"{bounds.In(own)}"],
                parts.Lines.Single(row => row[0] == name)[..5]
            );
            Assert.Contains(name, Tsv.Read(PathOf("regions.tsv"))["names"][0]);
        }

        Refuses(
            "no name for the label 2",
            $"images/p_map.nii.gz --atlas {PathOf("atlas.nii")},{Write("1 Low\n3 Other\n", "names.txt")}"
        );
    }

    [Fact]
    public void AClusterGivesItsOwnStatisticLocalPeaksAndNames()
    {
        Dart2.IO.Mesh mesh = Dart2.IO.Mesh.Read(Files("maps/lh.white")[0]);
        float Bump(int vertex, int centre, float height) =>
            height - 0.1f * System.Numerics.Vector3.Distance(mesh.Points[vertex], mesh.Points[centre]);
        string map = Mgh(
            "lh.t.mgh",
            Seeded.Many(Vertices, vertex => Math.Max(Bump(vertex, 0, 9), Bump(vertex, Vertices - 1, 8)))
        );
        byte[] Whole(params int[] values) => [.. values.SelectMany(value => BitConverter.GetBytes(value).Reverse())];
        string annot = Write(
            [
                .. Whole([
                    Vertices,
                    .. Seeded.Many(Vertices, vertex => new[] { vertex, vertex < 432 ? 1 : 2 }).SelectMany(pair => pair),
                    1,
                    -2,
                    2,
                    0,
                    2,
                    0,
                    5,
                ]),
                .. "near\0"u8,
                .. Whole(1, 0, 0, 0, 1, 4),
                .. "far\0"u8,
                .. Whole(2, 0, 0, 0),
            ],
            "lh.parts.annot"
        );
        Test(
            $"{map} --stat t --df 30 --surface maps/lh.white --method bh --atlas {annot} --regions {PathOf("regions.tsv")}"
        );
        Tsv regions = Tsv.Read(PathOf("regions.tsv"));
        Assert.Equal(
            ("9", "near", "near 75%; far 25%"),
            (regions["peak_statistic"].Single(), regions["peak_name"][0], regions["names"][0])
        );
        Assert.Equal(
            $"8.00 at ({mesh.Points[^1].X}, {mesh.Points[^1].Y}, {mesh.Points[^1].Z:0}) in far",
            regions["local_peaks"][0]
        );
    }

    private string Mgh(string name, float[] values)
    {
        byte[] bytes = new byte[284 + 4 * values.Length];
        foreach ((int k, int field) in new[] { 1, values.Length, 1, 1, 1, 3 }.Index())
            BinaryPrimitives.WriteInt32BigEndian(bytes.AsSpan(4 * k), field);
        foreach ((int k, float value) in values.Index())
            BinaryPrimitives.WriteSingleBigEndian(bytes.AsSpan(284 + 4 * k), value);
        return Write(bytes, name);
    }
}
