namespace Dart2.IO;

/// <summary>
/// The voxels of a statistical map that lie inside the brain, with their positions in millimetres as side information.
/// </summary>
internal sealed class ImageDataset : MapDataset
{
    private readonly NiftiImage image;

    public ImageDataset(InputFile file, DatasetRequest request, Remarks remarks)
        : base(request, remarks)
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
        Name = file.Name;
        image = NiftiImage.Read(file, request.Tested is null ? request.Volume : 1);
        if (request.Tested is null)
            ReadVoxels(file);
        else
            FitVoxels(file);
        if (Statistics!.Tested > 0 && request.NeedsStatistic)
            ReadBorrowing();
        ReadSide(file);
        if (request.Atlas.Count > 0 && image.IsSurface)
            throw file.Error(
                $"this is a surface, so {Setting.Atlas} needs its mesh. Give that with {Setting.Surface}."
            );
        if (request.Atlas.Count > 0)
            AtlasPartOf = Atlases.OfVolume(request.Atlas, Grid!);
        if (request.Underlay is { } path && Grid is { } grid)
            Underlay = IO.Underlay.Read(path, grid).Brightness;
    }

    public override string Name { get; }

    public override VoxelGrid? Grid => image.IsSurface ? null : new(image.Shape, image.Affine, Places);

    protected override (string File, string Places) Nouns => ("image", "voxels");

    public override string Label(int hypothesis) =>
        image.IsSurface
            ? $"vertex {Places[hypothesis]}"
            : $"({string.Join(", ", Point(hypothesis).Select(place => $"{place:0.#}"))}) mm";

    public override void CheckOutput(string? path, bool imageAllowed)
    {
        if (!imageAllowed || !FileNames.HasExtension(path, ".nii"))
            base.CheckOutput(path, imageAllowed);
    }

    internal override System.Numerics.Vector3? PointOf(int hypothesis) =>
        new([.. Point(hypothesis).Select(place => (float)place)]);

    protected override void WritePlaces(Stream stream, string path, (int Place, double Value)[] values)
    {
        StatisticKind written = Holds.Kind.IsKeptInMaps() ? Holds.Kind : StatisticKind.NegLog10P;
        image.WriteOnly(stream, values, StatedStatistic.IntentOf(written), Holds.Degrees);
    }

    protected override CellColumn[] PlaceCells(byte separator) =>
        image.IsSurface
            ? [CellColumn.OfIntegers("vertex", row => Places[row])]
            :
            [
                CellColumn.OfIntegers("i", row => image.IndexOf(Places[row]).I),
                CellColumn.OfIntegers("j", row => image.IndexOf(Places[row]).J),
                CellColumn.OfIntegers("k", row => image.IndexOf(Places[row]).K),
                .. "xyz".Select((name, axis) => CellColumn.OfNumbers($"{name}", row => Millimetres(row, axis))),
            ];

    protected override SampleMatrix ReadSamples(int[] places) =>
        VolumeSeries.Read(Request.AllData, image, places, Sheet, Remarks);

    protected override (double[], StatedStatistic?) ReadRelated(string path)
    {
        using InputFile file = Formats.Open(path);
        NiftiImage other = NiftiImage.Read(file, null);
        image.RequireSameGrid(file, other, "related map");
        return (Indices.Gather(other.Values, Places), other.Stated(file, 1));
    }

    private protected override ResultColumn[] PlaceColumns => [new("voxel", ColumnKind.Whole, i => Places[i])];

    private protected override Func<int, string> TreeIds() =>
        hypothesis => image.IndexOf(Places[hypothesis]) is var (i, j, k) ? $"{i}_{j}_{k}" : "";

    private protected override bool NamesMap(string? path) => FileNames.HasExtension(path, ".nii");

    private double Millimetres(int hypothesis, int axis) => image.Millimetres(Places[hypothesis], axis);

    private double[] Point(int hypothesis) =>
        [Millimetres(hypothesis, 0), Millimetres(hypothesis, 1), Millimetres(hypothesis, 2)];

    private void ReadVoxels(InputFile file)
    {
        StatedStatistic? stated = image.Stated(file, Request.Volume ?? 1);
        StatisticKind? known = Request.ImageStatistic ?? stated?.Kind;
        Places = Request.Mask is null ? Background.Inside(image, known, Remarks) : ReadMask(Request.Mask);
        if (Places.Length == 0)
            throw file.Error(
                "every voxel is zero, NaN or outside the mask, so there is nothing to test. Check the image, or "
                    + $"give {Setting.Mask}."
            );
        if (known is null && Request.NeedsStatistic)
            throw ImageChecks.Unstated(Name, stated);
        Values = Indices.Gather(image.Values, Places);
        if (known is null)
        {
            Statistics = Adopt.Z([.. Values], Tail.Upper);
            return;
        }

        StatisticKind kind = Request.ImageStatistic?.AsSeenIn(Values) ?? known.Value;
        Holds = (kind, Request.Degrees.Length == 0 && stated?.Kind == kind ? stated.Degrees : Request.Degrees);

        // The format says to take the absolute value of a logged p-value.
        double[] tested =
            Request.ImageStatistic is null && kind is StatisticKind.LnP or StatisticKind.NegLog10P
                ? Array.ConvertAll(Values, value => Math.CopySign(value, kind.Range().Least))
                : ImageChecks.InRange(Name, kind, Values, i => $"the voxel at {Label(i)}");
        SetChecked(tested, stated);
    }

    private void FitVoxels(InputFile file)
    {
        if (!Request.HasNoInput)
            throw file.Error($"{Setting.Tested} computes the map from {Setting.Data}. Leave out one or the other.");
        Places = Request.Mask is null ? Filled(image) : ReadMask(Request.Mask);
        SampleMatrix matrix = FitPlaces(image.Values.Length);
        ReadDraws(() => matrix);
    }

    private static int[] Filled(NiftiImage image) =>
        Indices.Where(image.Values.Length, voxel => image.Values[voxel] is not (0 or double.NaN));

    private void ReadSide(InputFile file)
    {
        if (Request.Side is { } saved)
        {
            Side = ReadSavedTree(saved.Value);
            SideDescription = $"the saved tree {saved.Value}";
        }
        else if (!image.IsSurface)
        {
            double[] Axis(int axis) => Array.ConvertAll(Places, voxel => image.Millimetres(voxel, axis));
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
        image.RequireSameGrid(file, mask, "mask");
        int[] inside = Filled(mask);
        if (inside.Length < mask.Values.Length)
            Remarks.Note(
                "outside-brain",
                $"{mask.Values.Length - inside.Length:N0} of {mask.Values.Length:N0} voxels are outside the mask."
            );
        return inside;
    }

    private SideInformation ReadSavedTree(string path)
    {
        using InputFile file = Formats.Open(path);
        SavedTree tree = SavedTree.Read(file, Remarks);
        var ids = new IdSource(Places.Length, TreeIds(), $"{Name} (voxels are named i_j_k)", voxel =>
            $"the voxel at {Label(voxel)}"
        )
        {
            IsNeeded = Statistics!.IsTested,
        };
        return tree.ToGroups(IdMatcher.Match(ids, MatchKind.Side, tree.Ids, file.Name, Remarks));
    }
}
