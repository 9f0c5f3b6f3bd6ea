using System.CommandLine;
using Dart2.IO;
using Dart2.Simulation;

namespace Dart2.Cli;

/// <summary>The options of the paper's design that simulate and study share.</summary>
internal sealed class DesignOptions(Command command)
{
    private const int MostPoints = 100_000_000;
    private readonly Option<EtaVersion?> eta = command.Value(
        "--eta",
        Readers.Choice<EtaVersion>(),
        "The signal of the paper's main text (216 alternatives, default) or of its appendix (233)."
    );
    private readonly Option<int?> size = command.Value(
        "--size",
        Readers.Whole("M", 1, MostPoints),
        "This many fresh points, instead of the paper's own 1,000."
    );
    private readonly Option<int?> seed = command.Value("--seed", Readers.Seed, "The seed. Default: 1.");

    public (EtaVersion Eta, int? Size, int Seed) Read(ParseResult parsed) =>
        (parsed.GetValue(eta) ?? default, parsed.GetValue(size), parsed.GetValue(seed) ?? 1);
}
