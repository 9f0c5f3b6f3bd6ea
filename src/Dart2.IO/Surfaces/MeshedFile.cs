using System.Numerics;

namespace Dart2.IO;

/// <summary>A file's runs of places, each with the mesh that it lies on.</summary>
internal sealed class MeshedFile
{
    // The white and pial surfaces are within this many millimetres of each other.
    private const double Thickness = 6;

    private readonly SurfaceFile file;

    public MeshedFile(SurfaceFile file, Mesh[] meshes)
    {
        this.file = file;

        // The left comes first, unless a mesh says otherwise.
        if (meshes is [{ Structure: Structures.Right }, _] or [_, { Structure: Structures.Left }])
            meshes = [meshes[1], meshes[0]];
        Models = file.Models ?? WholeMeshes(meshes);
        BrainModel[] surfaces =
        [
            .. Models
                .Where(model => model.MeshSize is not null)
                .OrderByDescending(model => model.Structure == Structures.Left)
                .ThenByDescending(model => model.Structure == Structures.Right),
        ];
        if (surfaces.Length != meshes.Length)
            throw new InputException(
                $"{file.Name} has {surfaces.Length} surface(s), and {Setting.Surface} names {meshes.Length}. "
                    + "Give the mesh of each, the left first."
            );
        OnMeshes = [.. surfaces.Zip(meshes)];
        foreach ((BrainModel model, Mesh mesh) in OnMeshes)
        {
            if (mesh.Points.Length != model.MeshSize || (mesh.Structure ?? model.Structure) != model.Structure)
                throw new InputException(
                    $"{mesh.Name} is a mesh{(mesh.Structure is null ? "" : $" of {mesh.Structure}")} with "
                        + $"{mesh.Points.Length:N0} vertices, and {file.Name} has {model.Structure} on one of "
                        + $"{model.MeshSize:N0}. Give {Setting.Surface} the mesh that the values were computed on."
                );
        }
    }

    public int Places => file.Places;

    public BrainModel[] Models { get; }

    public (BrainModel Model, Mesh Mesh)[] OnMeshes { get; }

    /// <summary>
    /// Another file's value at each of this one's places. It may be of one hemisphere, and is then NaN in the other.
    /// </summary>
    public double[] Spread(SurfaceFile other, int map)
    {
        if (other.Models is not null)
            return ByStructure(other, map);
        if (other.Label is null && other.Places == file.Places && (OnMeshes.Length > 1 || file.Models is null))
        {
            if (OnMeshes is [var only] && (other.Structure ?? only.Model.Structure) != only.Model.Structure)
                throw NotOnMesh(other);
            return Arrays.Of(file.Places, place => other.At(map, place));
        }

        (BrainModel model, _) = OnMeshes.Where(pair => Fits(other, pair.Model, pair.Mesh)).ToArray() switch
        {
            [var one] => one,
            [] => throw NotOnMesh(other),
            _ => throw new InputException(
                $"{other.Name} could be of either hemisphere. Start its name with lh. or rh."
            ),
        };
        double[] values = Arrays.Filled(file.Places, double.NaN);
        foreach ((int k, int vertex) in model.Indices.Index())
            values[model.First + k] = other.At(map, vertex);
        return values;
    }

    /// <summary>
    /// Two CIFTI files may list different vertices of one mesh, as when only one has the medial wall.
    /// </summary>
    private double[] ByStructure(SurfaceFile other, int map)
    {
        static IEnumerable<(int, int, int)> Keys(BrainModel model) =>
            model.MeshSize is null
                ? model.Indices.Chunk(3).Select(voxel => (voxel[0], voxel[1], voxel[2]))
                : model.Indices.Select(vertex => (vertex, -1, -1));
        double[] values = Arrays.Filled(file.Places, double.NaN);
        var pairs = Models
            .Join(other.Models!, model => model.Structure, model => model.Structure, (own, theirs) => (own, theirs))
            .ToArray();
        static bool Differ(BrainModel a, BrainModel b) =>
            a.MeshSize != b.MeshSize || a.ToMillimetres != b.ToMillimetres;
        if (pairs.Length == 0 || pairs.Any(pair => Differ(pair.own, pair.theirs)))
            throw NotOnMesh(other);
        foreach ((BrainModel own, BrainModel theirs) in pairs)
        {
            Dictionary<(int, int, int), int> placeOf = Keys(theirs)
                .Index()
                .DistinctBy(key => key.Item)
                .ToDictionary(key => key.Item, key => theirs.First + key.Index);
            foreach ((int k, (int, int, int) key) in Keys(own).Index())
                values[own.First + k] = placeOf.TryGetValue(key, out int place) ? other.At(map, place) : double.NaN;
        }

        return values;
    }

    private static bool Fits(SurfaceFile other, BrainModel model, Mesh mesh) =>
        (other.Structure ?? model.Structure) == model.Structure
        && (other.Label is { } label ? IsDrawnOn(label, mesh) : other.Places == mesh.Points.Length);

    /// <summary>A label does not say how many vertices its mesh has, but most say where their own lie.</summary>
    private static bool IsDrawnOn(Dictionary<int, Vector3> label, Mesh mesh)
    {
        static double Median(IEnumerable<float> distances) => MathNet.Numerics.Statistics.Statistics.Median(distances);
        if (label.Keys.Any(vertex => vertex < 0 || vertex >= mesh.Points.Length))
            return false;
        if (label.Values.All(point => point == Vector3.Zero))
            return true;
        string name = Path.GetFileName(mesh.Name);
        string[] inflated = ["infl", "sphere", "flat"];
        if (!inflated.Any(word => name.Contains(word, StringComparison.OrdinalIgnoreCase)))
            return Median(label.Select(vertex => Vector3.Distance(vertex.Value, mesh.Points[vertex.Key]))) < Thickness;

        // Inflating moves every vertex, and keeps neighbours together.
        IEnumerable<float> sides = mesh
            .Triangles.Chunk(3)
            .Where(corners => label.ContainsKey(corners[0]) && label.ContainsKey(corners[1]))
            .Select(corners => Vector3.Distance(label[corners[0]], label[corners[1]]));
        return !(Median(sides) > 2 * Thickness);
    }

    private InputException NotOnMesh(SurfaceFile other) =>
        new(
            other.Label is null
                ? $"{other.Name}, with {other.Places:N0} values in a map, is not on the same vertices or "
                    + $"hemisphere as {file.Name}, with {file.Places:N0}. Resample it to the map's mesh."
                : $"{other.Name} is a label of another mesh or hemisphere than {file.Name}'s: its vertices are "
                    + "not where the mesh has them. Move it with mri_label2label."
        );

    /// <summary>A file that does not say has a value for each vertex, of one mesh after the other.</summary>
    private BrainModel[] WholeMeshes(Mesh[] meshes)
    {
        if (file.Places != meshes.Sum(mesh => mesh.Points.Length))
            throw new InputException(
                $"{file.Name} has {file.Places:N0} values, and the mesh has "
                    + $"{string.Join(" + ", meshes.Select(mesh => $"{mesh.Points.Length:N0}"))} vertices. Give "
                    + $"{Setting.Surface} the mesh that the values were computed on."
            );
        static string Hemisphere(bool isLeft) => isLeft ? Structures.Left : Structures.Right;
        string StructureOf(Mesh mesh, int k) =>
            meshes.Length == 1
                ? file.Structure ?? mesh.Structure ?? Hemisphere(mesh.Points.Average(point => point.X) < 0)
            : mesh.Structure is null or Structures.Left or Structures.Right ? Hemisphere(k == 0)
            : mesh.Structure;
        BrainModel ModelOf(Mesh mesh, int k) =>
            new(
                StructureOf(mesh, k),
                k * meshes[0].Points.Length,
                Indices.UpTo(mesh.Points.Length),
                mesh.Points.Length
            );
        return [.. meshes.Select(ModelOf)];
    }
}
