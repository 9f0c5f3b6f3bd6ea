using System.Collections.Concurrent;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Dart2.Tests;

/// <summary>
/// A project's folders depend one way: a file uses only its own folder and earlier ones. The namespace is flat, so the
/// compiler does not see to this.
/// </summary>
public class FolderOrderTests
{
    private const string Readers =
        "Files Options Text Tables Parquet Containers Formats Output Ids Trees Graphs Samples Images Surfaces Atlases "
        + "Columns Related Sides Datasets Regions";

    // The build adds these to every file.
    private const string GlobalUsings = """
        global using System;
        global using System.Collections.Generic;
        global using System.IO;
        global using System.Linq;
        global using System.Threading;
        global using System.Threading.Tasks;
        global using Dart2.Support;
        """;

    private static readonly ConcurrentDictionary<string, Source[]> Projects = new();

    [Theory]
    [InlineData("Dart2.IO", Readers)]
    public void A_file_uses_only_its_own_folder_and_earlier_ones(string project, string folders)
    {
        string[] faults = [.. Faults(project, folders.Split(' '))];
        Assert.True(faults.Length == 0, string.Join('\n', faults));
    }

    [Fact]
    public void The_reverse_order_is_refused() =>
        Assert.Contains(Faults("Dart2.IO", [.. Readers.Split(' ').Reverse()]), fault =>
            fault.StartsWith("Datasets/Dataset.cs:") && fault.Contains("uses InputFile")
        );

    [Fact]
    public void A_folder_that_is_not_listed_is_refused() =>
        Assert.Contains(
            "Datasets/Dataset.cs lies in no listed folder",
            Faults("Dart2.IO", [.. Readers.Split(' ').Except(["Datasets"])])
        );

    private static IEnumerable<string> Faults(string project, string[] folders)
    {
        int Rank(string file) => Array.IndexOf(folders, file.Split('/')[0]);
        foreach (Source source in Projects.GetOrAdd(project, Read))
        {
            if (Rank(source.File) < 0)
            {
                yield return $"{source.File} lies in no listed folder";
                continue;
            }

            // A partial type belongs to the earliest of its folders.
            foreach (Use use in source.Uses.Where(use => use.DeclaredIn.Min(Rank) > Rank(source.File)))
                yield return $"{source.File}:{use.Line} uses {use.Name}, of {use.DeclaredIn.MinBy(Rank)}";
        }
    }

    private static Source[] Read(string project)
    {
        string root = Path.Join(Paths.Root, "src", project);
        SyntaxTree[] trees =
        [
            .. from path in Directory.EnumerateFiles(root, "*.cs", SearchOption.AllDirectories).Order()
            let file = Path.GetRelativePath(root, path).Replace('\\', '/')
            where file.Split('/')[0] is not ("bin" or "obj")
            select CSharpSyntaxTree.ParseText(File.ReadAllText(path), path: file),
        ];

        // The project's own assembly would declare every name a second time.
        IEnumerable<MetadataReference> references = ((string)AppContext.GetData("TRUSTED_PLATFORM_ASSEMBLIES"))
            .Split(Path.PathSeparator)
            .Where(path => !Path.GetFileName(path).StartsWith($"{project}.", StringComparison.OrdinalIgnoreCase))
            .Select(path => MetadataReference.CreateFromFile(path));
        var compilation = CSharpCompilation.Create(
            project,
            [.. trees, CSharpSyntaxTree.ParseText(GlobalUsings)],
            references,
            new CSharpCompilationOptions(OutputKind.DynamicallyLinkedLibrary, allowUnsafe: true)
        );
        return
        [
            .. trees
                .AsParallel()
                .AsOrdered()
                .Select(tree => new Source(tree.FilePath, [.. UsesIn(compilation.GetSemanticModel(tree))])),
        ];
    }

    /// <summary>Comments are not among a tree's nodes, so a doc comment may name anything.</summary>
    private static IEnumerable<Use> UsesIn(SemanticModel model) =>
        from node in model.SyntaxTree.GetRoot().DescendantNodes()
        where node is SimpleNameSyntax or ImplicitObjectCreationExpressionSyntax or ElementAccessExpressionSyntax
        let found = model.GetSymbolInfo(node)
        let symbol = found.Symbol ?? found.CandidateSymbols.FirstOrDefault()
        where symbol is not (null or INamespaceSymbol) && symbol.Locations.Any(place => place.IsInSource)
        select new Use(
            symbol.Name,
            node.GetLocation().GetLineSpan().StartLinePosition.Line + 1,
            [.. symbol.Locations.Select(place => place.SourceTree.FilePath)]
        );

    private sealed record Source(string File, Use[] Uses);

    private sealed record Use(string Name, int Line, string[] DeclaredIn);
}
