namespace Dart2.IO;

/// <summary>
/// The voxels of a statistical map that lie inside the brain, with their positions in millimetres as side information.
/// </summary>
internal sealed class ImageDataset : Dataset
{
    private StatisticKind kind = StatisticKind.Z;
    private double[] degrees = [];

    private ImageDataset(string name, NiftiImage image, DatasetRequest request, Remarks remarks)
        : base(request, remarks)
    {
        Name = name;
        Image = image;
    }

    public override string Name { get; }

    public override VoxelGrid? Grid => Image.IsSurface ? null : new(Image.Shape, Image.Affine, Voxels);

    private NiftiImage Image { get; set; }

    /// <summary>The voxel of each hypothesis, ascending.</summary>
    private int[] Voxels { get; set; } = [];

    public static ImageDataset Read(InputFile file, DatasetRequest request, Remarks remarks)
    {
        if (request.NamesColumns || request.Layer is not null)
            throw file.Error(
                $"an image has no columns, and its voxels are its side information. Use {Setting.Stat.To("z")}, t "
                    + "or p, and leave out the options for tables."
            );
        if (request.MapName is not null)
            throw file.Error(
                $"the volumes of a NIfTI image have no names. Give {Setting.Volume} a number, counting from 1."
            );
        var data = new ImageDataset(
            file.Name,
            NiftiImage.Read(file, request.Tested is null ? request.Volume : 1),
            request,
            remarks
        );
        if (request.Tested is null)
            data.ReadVoxels(file);
        else
            data.FitVoxels(file);
        data.Borrowing =
            data.Statistics!.Tested > 0 && request.NeedsStatistic
                ? RelatedMaps.Read(request, data.ReadRelated, remarks)
                : null;
        data.ReadSide(file);
        if (request.Atlas.Count > 0)
            data.AtlasPartOf = Atlases.OfVolume(
                request.Atlas,
                data.Grid
                    ?? throw file.Error(
                        $"this is a surface, so {Setting.Atlas} needs its mesh. Give that with {Setting.Surface}."
                    )
            );
        if (request.Underlay is { } path && data.Grid is { } grid)
            data.Underlay = IO.Underlay.Read(path, grid).Brightness;
        return data;
    }

    public override string Label(int hypothesis) =>
        Image.IsSurface
            ? $"vertex {Voxels[hypothesis]}"
            : $"({string.Join(", ", Enumerable.Range(0, 3).Select(axis => Place(hypothesis, axis)))}) mm";

    public override void CheckOutput(string? path, bool imageAllowed)
    {
        if (!imageAllowed || !FileNames.HasExtension(path, ".nii"))
            base.CheckOutput(path, imageAllowed);
    }

    internal override System.Numerics.Vector3? PointOf(int hypothesis) =>
        new([.. Enumerable.Range(0, 3).Select(axis => (float)Image.Millimetres(Voxels[hypothesis], axis))]);

    private protected override void WriteMap(Stream stream, string path, IReadOnlyList<int> hypotheses)
    {
        bool keepsValues = kind.IsKeptInMaps();
        Image.WriteOnly(
            stream,
            [.. hypotheses.Select(i => (Voxels[i], keepsValues ? Image.Values[Voxels[i]] : Statistics!.NegLog10P(i)))],
            StatedStatistic.IntentOf(keepsValues ? kind : StatisticKind.NegLog10P),
            degrees
        );
        if (!keepsValues)
            Remarks.Note("image-values", "The image holds minus log10 p for each discovery, and 0 elsewhere.");
    }

    public override void WriteTable(Stream stream, string? path, IReadOnlyList<ResultColumn> columns)
    {
        CellColumn[] places = Image.IsSurface
            ? [new("vertex", (row, output) => output.AddInteger(Voxels[row]))]
            :
            [
                new("i", (row, output) => output.AddInteger(Image.IndexOf(Voxels[row]).I)),
                new("j", (row, output) => output.AddInteger(Image.IndexOf(Voxels[row]).J)),
                new("k", (row, output) => output.AddInteger(Image.IndexOf(Voxels[row]).K)),
                .. "xyz".Select(
                    (name, axis) =>
                        new CellColumn($"{name}", (row, output) =>
                            output.AddNumber(Image.Millimetres(Voxels[row], axis))
                        )
                ),
            ];
        var values = new CellColumn("value", (row, output) => output.AddNumber(Image.Values[Voxels[row]]));
        TableWriter.WriteNew(
            stream,
            FileNames.SeparatorOf(path),
            [.. places, values, .. columns.Select(CellColumn.Of)],
            Voxels.Length
        );
    }

    public override (IReadOnlyList<string> Names, string[][] Rows) CellsOf(int[] hypotheses) =>
        (
            ["place", "value", "p"],
            [
                .. hypotheses.Select(i =>
                    (string[])[Label(i), $"{Image.Values[Voxels[i]]:G4}", $"{Statistics!.PValue(i):0.00e0}"]
                ),
            ]
        );

    private protected override ResultColumn[] PlaceColumns => [new("voxel", ColumnKind.Whole, i => Voxels[i])];

    private protected override Func<int, string> TreeIds() =>
        hypothesis => Image.IndexOf(Voxels[hypothesis]) is var (i, j, k) ? $"{i}_{j}_{k}" : "";

    private protected override bool NamesMap(string? path) => FileNames.HasExtension(path, ".nii");

    private string Place(int hypothesis, int axis) => $"{Image.Millimetres(Voxels[hypothesis], axis):0.#}";

    private void ReadVoxels(InputFile file)
    {
        var stated = StatedStatistic.Of(Image.Header, Image.Header.Extensions(file.Bytes), Request.Volume ?? 1);
        StatisticKind? known = Request.ImageStatistic ?? stated?.Kind;
        Voxels = Request.Mask is null ? Background.Inside(Image, known, Remarks) : ReadMask(Request.Mask);
        if (Voxels.Length == 0)
            throw file.Error(
                "every voxel is zero, NaN or outside the mask, so there is nothing to test. Check the image, or "
                    + $"give {Setting.Mask}."
            );
        if (known is null && Request.NeedsStatistic)
            throw ImageChecks.Unstated(Name, stated);
        double[] values = Indices.Gather(Image.Values, Voxels);
        if (known is null)
        {
            Statistics = Adopt.Z(values, Tail.Upper);
            return;
        }

        kind = Request.ImageStatistic?.AsSeenIn(values) ?? known.Value;
        degrees = Request.Degrees.Length == 0 && stated?.Kind == kind ? stated.Degrees : Request.Degrees;

        // The format says to take the absolute value of a logged p-value.
        values =
            Request.ImageStatistic is null && kind is StatisticKind.LnP or StatisticKind.NegLog10P
                ? Array.ConvertAll(values, value => Math.CopySign(value, kind.Range().Least))
                : ImageChecks.InRange(Name, kind, values, i => $"the voxel at {Label(i)}");
        ImageChecks.AgainstHeader(Name, stated, kind, degrees, values, Remarks);
        ImageChecks.OfProbabilities(Name, kind, values, Remarks);
        SetStatistics(kind, values, degrees, "the voxels");
        Draws = ReadDraws(ReadSamples, Remarks, kind, degrees);
    }

    /// <summary>Without a mask, a voxel is in the brain if no sample has 0 or NaN there.</summary>
    private void FitVoxels(InputFile file)
    {
        if (!Request.HasNoInput)
            throw file.Error($"{Setting.Tested} computes the map from {Setting.Data}. Leave out one or the other.");
        Voxels = Request.Mask is null
            ? Indices.Where(Image.Values.Length, voxel => Image.Values[voxel] is not (0 or double.NaN))
            : ReadMask(Request.Mask);
        SampleMatrix matrix = VolumeSeries.Read(Request.AllData, Image, Voxels, Sheet, Remarks);
        if (Request.Mask is null)
        {
            int[] inside = matrix.Covered(Image.Values.Length, "voxels", Remarks);
            (Voxels, matrix) = (
                Indices.Gather(Voxels, inside),
                matrix with
                {
                    Rows = Array.ConvertAll(inside, i => matrix.Rows[i]),
                }
            );
        }

        LinearFit fit = SetFitted(matrix);
        (kind, degrees) = (fit.Estimates is null ? StatisticKind.F : StatisticKind.T, fit.Degrees);
        Image = Image with { Values = new double[Image.Values.Length] };
        foreach ((int hypothesis, int voxel) in Voxels.Index())
            Image.Values[voxel] = fit.Values[hypothesis];
        Draws = ReadDraws(_ => matrix, Remarks, kind, degrees);
    }

    /// <summary>It holds what its header says, or else what the input does.</summary>
    private (double[], StatisticKind, double[]) ReadRelated(string path)
    {
        using InputFile file = Formats.Open(path);
        NiftiImage other = NiftiImage.Read(file, null);
        Image.RequireSameGrid(file, other, "related map");
        double[] values = Indices.Gather(other.Values, Voxels);
        return
            StatedStatistic.Of(other.Header, other.Header.Extensions(file.Bytes), 1) is { Kind: { } stated } header
            && header.Degrees.Length == stated.DegreesNeeded()
            ? (values, stated, header.Degrees)
            : (values, kind, degrees);
    }

    private void ReadSide(InputFile file)
    {
        if (Request.Side is { } saved)
        {
            Side = ReadSavedTree(saved.Value);
            SideDescription = $"the saved tree {saved.Value}";
        }
        else if (!Image.IsSurface)
        {
            double[] Axis(int axis) => Array.ConvertAll(Voxels, voxel => Image.Millimetres(voxel, axis));
            Side = Adopt.Coordinates([Axis(0), Axis(1), Axis(2)], TieBreaker.ByRow);
            SideDescription = "the voxels' positions in mm";
        }
        else if (Request.NeedsSide)
        {
            throw file.Error(
                "this is a surface, and the file does not say which vertices are neighbours. Use "
                    + $"{Setting.Method.To("bh")}, or convert it to MGH and give its mesh with {Setting.Surface}."
            );
        }
    }

    private int[] ReadMask(string path)
    {
        using InputFile file = Formats.Open(path);
        NiftiImage mask = NiftiImage.Read(file, null);
        Image.RequireSameGrid(file, mask, "mask");
        int[] inside = Indices.Where(mask.Values.Length, voxel => mask.Values[voxel] is not (0 or double.NaN));
        if (inside.Length < mask.Values.Length)
            Remarks.Note(
                "outside-brain",
                $"{mask.Values.Length - inside.Length:N0} of {mask.Values.Length:N0} voxels are outside the mask."
            );
        return inside;
    }

    private SampleMatrix ReadSamples(SampleSheet? sheet) =>
        VolumeSeries.Read(
            Request.AllData,
            Image,
            Arrays.Of(Voxels.Length, i => Statistics!.IsTested(i) ? Voxels[i] : -1),
            sheet,
            Remarks
        );

    private SideInformation ReadSavedTree(string path)
    {
        using InputFile file = Formats.Open(path);
        SavedTree tree = SavedTree.Read(file, Remarks);
        var ids = new IdSource(Voxels.Length, TreeIds(), $"{Name} (voxels are named i_j_k)", voxel =>
            $"the voxel at {Label(voxel)}"
        );
        return tree.ToGroups(IdMatcher.Match(ids, Statistics!.IsTested, tree.Ids, file.Name, Remarks));
    }
}
