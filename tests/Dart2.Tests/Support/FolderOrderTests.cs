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

    private static readonly ConcurrentDictionary<string, Compilation> Projects = new();

    [Theory]
    [InlineData("Dart2", "Numerics Inputs Models Preparation Methods Analysis")]
    [InlineData("Dart2.IO", Readers)]
    public void AFileUsesOnlyItsOwnFolderAndEarlierOnes(string project, string folders)
    {
        string[] faults = [.. Faults(project, folders.Split(' '))];
        Assert.True(faults.Length == 0, string.Join('\n', faults));
    }

    [Fact]
    public void TheReverseOrderIsRefused() =>
        Assert.Contains(Faults("Dart2.IO", [.. Readers.Split(' ').Reverse()]), fault =>
            fault.EndsWith("uses InputFile, of Files/InputFile.cs")
        );

    [Fact]
    public void AnExtensionMethodIsAUseThoughItsClassIsNotNamed() =>
        Assert.Contains(Faults("Dart2.IO", [.. Readers.Split(' ').OrderBy(folder => folder == "Text")]), fault =>
            fault.EndsWith("uses Decode, of Text/TextDecoder.cs")
        );

    [Fact]
    public void AFolderThatIsNotListedIsRefused() =>
        Assert.Contains("Datasets/Dataset.cs lies in no listed folder", Faults("Dart2.IO", []));

    private static IEnumerable<string> Faults(string project, string[] folders)
    {
        int Rank(SyntaxTree file) => Array.IndexOf(folders, file.FilePath.Split('/')[0]);
        Compilation compilation = Projects.GetOrAdd(project, Compile);
        SyntaxTree[] files = [.. compilation.SyntaxTrees.Where(file => file.FilePath != "")];
        foreach (SyntaxTree file in files.Where(file => Rank(file) < 0))
            yield return $"{file.FilePath} lies in no listed folder";

        ILookup<string, SyntaxTree> declaring = files
            .SelectMany(WaysIn, (file, name) => (file, name))
            .ToLookup(way => way.name, way => way.file);
        foreach (SyntaxTree file in files.Where(file => Rank(file) >= 0))
        {
            // Comments are not among a tree's nodes, so a doc comment may name anything.
            SemanticModel model = compilation.GetSemanticModel(file);
            foreach (SimpleNameSyntax name in file.GetRoot().DescendantNodes().OfType<SimpleNameSyntax>())
            {
                if (declaring[name.Identifier.Text].All(other => Rank(other) <= Rank(file)))
                    continue;

                // A partial type belongs to the earliest of its folders.
                SyntaxTree home = FilesDeclaring(name, model).MinBy(Rank);
                int line = name.GetLocation().GetLineSpan().StartLinePosition.Line + 1;
                if (home is not null && Rank(home) > Rank(file))
                    yield return $"{file.FilePath}:{line} uses {name.Identifier}, of {home.FilePath}";
            }
        }
    }

    /// <summary>
    /// The names by which another file can come to use this one: its types, its extension methods and its share of a
    /// partial type. Any other member is reached through one of those, and resolving every name would take 20 seconds.
    /// </summary>
    private static IEnumerable<string> WaysIn(SyntaxTree file)
    {
        static bool IsPartial(SyntaxNode node) =>
            node is ExtensionBlockDeclarationSyntax
            || (node is TypeDeclarationSyntax type && type.Modifiers.Any(SyntaxKind.PartialKeyword));
        static bool IsExtension(MethodDeclarationSyntax method) =>
            method.ParameterList.Parameters is [var first, ..] && first.Modifiers.Any(SyntaxKind.ThisKeyword);
        return file.GetRoot()
            .DescendantNodes(node => node is not (BlockSyntax or ArrowExpressionClauseSyntax))
            .Select(node =>
                node switch
                {
                    BaseTypeDeclarationSyntax type => type.Identifier.Text,
                    DelegateDeclarationSyntax type => type.Identifier.Text,
                    MethodDeclarationSyntax method when IsExtension(method) || IsPartial(node.Parent) => method
                        .Identifier
                        .Text,
                    PropertyDeclarationSyntax property when IsPartial(node.Parent) => property.Identifier.Text,
                    ParameterSyntax property when IsPartial(node.Parent.Parent) => property.Identifier.Text,
                    VariableDeclaratorSyntax variable when IsPartial(node.Parent.Parent.Parent) => variable
                        .Identifier
                        .Text,
                    _ => null,
                }
            )
            .OfType<string>();
    }

    private static IEnumerable<SyntaxTree> FilesDeclaring(SimpleNameSyntax name, SemanticModel model)
    {
        SymbolInfo found = model.GetSymbolInfo(name);
        ISymbol symbol = found.Symbol ?? found.CandidateSymbols.FirstOrDefault();
        return symbol is null or INamespaceSymbol
            ? []
            : symbol.Locations.Where(place => place.IsInSource).Select(place => place.SourceTree);
    }

    private static Compilation Compile(string project)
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
        return CSharpCompilation.Create(
            project,
            [.. trees, CSharpSyntaxTree.ParseText(GlobalUsings)],
            references,
            new CSharpCompilationOptions(OutputKind.DynamicallyLinkedLibrary, allowUnsafe: true)
        );
    }
}
