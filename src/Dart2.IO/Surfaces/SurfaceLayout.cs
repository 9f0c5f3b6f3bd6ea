using System.Numerics;

namespace Dart2.IO;

/// <summary>
/// A vertex or a voxel. Its size is an area for a vertex, which has a number, and a volume for a voxel.
/// </summary>
internal readonly record struct Site(string Structure, int? Vertex, Vector3 Point, double Size);

/// <summary>
/// Where some of a file's places lie, and which of them are neighbours: along a mesh, or by a voxel's face.
/// </summary>
internal sealed class SurfaceLayout
{
    private readonly List<int> from = [];
    private readonly List<int> to = [];
    private readonly Dictionary<Vector3, int> voxels = [];
    private readonly int[] hypothesisAt;

    /// <param name="file">The map.</param>
    /// <param name="meshes">Its meshes.</param>
    /// <param name="places">The places that are tests.</param>
    public SurfaceLayout(SurfaceFile file, Mesh[] meshes, int[] places)
    {
        hypothesisAt = Arrays.Filled(file.Places, -1);
        foreach ((int hypothesis, int place) in places.Index())
            hypothesisAt[place] = hypothesis;
        Sites = new Site[places.Length];
        BrainModel[] models = file.Models ?? WholeMeshes(file, meshes);
        BrainModel[] onMeshes = Array.FindAll(models, model => model.MeshSize is not null);
        if (onMeshes.Length != meshes.Length)
            throw new InputException(
                $"{file.Name} has {onMeshes.Length} surface(s), and {Setting.Surface} names {meshes.Length}. "
                    + "Give the mesh of each, the left first."
            );
        Surfaces =
        [
            .. onMeshes.Select(
                (model, k) =>
                    AddVertices(file, model, Array.Find(meshes, mesh => mesh.IsLeft == IsLeft(model)) ?? meshes[k])
            ),
        ];
        foreach (BrainModel model in models.Except(onMeshes))
            AddVoxels(model);
    }

    public Site[] Sites { get; }

    public Surface[] Surfaces { get; }

    public SideInformation Graph =>
        SideInformation.FromGraph(
            Sites.Length,
            [.. from],
            [.. to],
            [.. from.Zip(to, (a, b) => (double)Vector3.Distance(Sites[a].Point, Sites[b].Point))],
            TieBreaker.ByRow
        );

    private static bool IsLeft(BrainModel model) => model.Structure.EndsWith("LEFT", StringComparison.Ordinal);

    /// <summary>A file that does not say has a value for each vertex, of one mesh after the other.</summary>
    private static BrainModel[] WholeMeshes(SurfaceFile file, Mesh[] meshes)
    {
        if (file.Places != meshes.Sum(mesh => mesh.Points.Length))
            throw new InputException(
                $"{file.Name} has {file.Places:N0} values, and the mesh has "
                    + $"{string.Join(" + ", meshes.Select(mesh => $"{mesh.Points.Length:N0}"))} vertices. Give "
                    + $"{Setting.Surface} the mesh that the values were computed on."
            );
        bool isFirstLeft =
            meshes.Length > 1 || (file.IsLeft ?? meshes[0].IsLeft ?? meshes[0].Points.Average(point => point.X) < 0);
        return
        [
            .. meshes.Select(
                (mesh, k) =>
                    new BrainModel(
                        k == 0 && isFirstLeft ? "CORTEX_LEFT" : "CORTEX_RIGHT",
                        k * meshes[0].Points.Length,
                        Indices.UpTo(mesh.Points.Length),
                        mesh.Points.Length
                    )
            ),
        ];
    }

    private Surface AddVertices(SurfaceFile file, BrainModel model, Mesh mesh)
    {
        if (mesh.Points.Length != model.MeshSize || mesh.IsLeft == !IsLeft(model))
            throw new InputException(
                $"{mesh.Name} is a {mesh.IsLeft switch { true => "left ", false => "right ", null => "" }}mesh "
                    + $"of {mesh.Points.Length:N0} vertices, and {file.Name} has "
                    + $"{model.Structure} on one of {model.MeshSize:N0}. Give {Setting.Surface} the mesh that "
                    + "the values were computed on."
            );
        int[] hypotheses = Arrays.Filled(mesh.Points.Length, -1);
        double[] areas = mesh.Areas();
        foreach ((int k, int vertex) in model.Indices.Index())
        {
            if ((hypotheses[vertex] = hypothesisAt[model.First + k]) is >= 0 and var hypothesis)
                Sites[hypothesis] = new(model.Structure, vertex, mesh.Points[vertex], areas[vertex]);
        }
        for (int corner = 0; corner < mesh.Triangles.Length; corner++)
            Join(
                hypotheses[mesh.Triangles[corner]],
                hypotheses[mesh.Triangles[corner % 3 == 2 ? corner - 2 : corner + 1]]
            );
        return new Surface(IsLeft(model), mesh.Points, mesh.Triangles, hypotheses);
    }

    private void AddVoxels(BrainModel model)
    {
        double volume = Math.Abs((model.ToMillimetres with { M44 = 1 }).GetDeterminant());
        foreach (int k in Indices.Where(model.Count, k => hypothesisAt[model.First + k] >= 0))
        {
            int hypothesis = hypothesisAt[model.First + k];
            var voxel = new Vector3(model.Indices[3 * k], model.Indices[3 * k + 1], model.Indices[3 * k + 2]);
            Sites[hypothesis] = new(model.Structure, null, Vector3.Transform(voxel, model.ToMillimetres), volume);
            voxels[voxel] = hypothesis;
            foreach (Vector3 step in (Vector3[])[Vector3.UnitX, Vector3.UnitY, Vector3.UnitZ])
            {
                Join(hypothesis, voxels.GetValueOrDefault(voxel + step, -1));
                Join(hypothesis, voxels.GetValueOrDefault(voxel - step, -1));
            }
        }
    }

    private void Join(int a, int b)
    {
        if (a < 0 || b < 0)
            return;
        from.Add(a);
        to.Add(b);
    }
}
