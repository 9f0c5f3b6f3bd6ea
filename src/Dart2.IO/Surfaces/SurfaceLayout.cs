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

    /// <param name="file">The map, with its meshes.</param>
    /// <param name="places">The places that are tests.</param>
    public SurfaceLayout(MeshedFile file, int[] places)
    {
        hypothesisAt = Arrays.Filled(file.Places, -1);
        foreach ((int hypothesis, int place) in places.Index())
            hypothesisAt[place] = hypothesis;
        Sites = new Site[places.Length];
        Surfaces = [.. file.OnMeshes.Select(pair => AddVertices(pair.Model, pair.Mesh))];
        foreach (BrainModel model in file.Models.Where(model => model.MeshSize is null))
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

    private Surface AddVertices(BrainModel model, Mesh mesh)
    {
        int[] hypotheses = Arrays.Filled(mesh.Points.Length, -1);
        double[] areas = mesh.Areas();
        foreach ((int k, int vertex) in model.Indices.Index())
        {
            if ((hypotheses[vertex] = hypothesisAt[model.First + k]) is >= 0 and var hypothesis)
                Sites[hypothesis] = new(model.Structure, vertex, mesh.Points[vertex], areas[vertex]);
        }
        int[] triangles = mesh.Triangles;
        for (int corner = 0; corner < triangles.Length; corner++)
            Join(hypotheses[triangles[corner]], hypotheses[triangles[corner % 3 == 2 ? corner - 2 : corner + 1]]);
        bool isLeft = model.Structure.EndsWith("LEFT", StringComparison.Ordinal);
        return new Surface(isLeft, mesh.Points, triangles, hypotheses) { Structure = model.Structure };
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
