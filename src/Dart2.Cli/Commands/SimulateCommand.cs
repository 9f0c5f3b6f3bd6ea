using System.CommandLine;
using Dart2.IO;
using Dart2.Simulation;

namespace Dart2.Cli;

internal sealed class SimulateCommand : ToolCommand
{
    private readonly Option<PaperSetting?> setting;
    private readonly Option<double?> misleading;
    private readonly DesignOptions design;
    private readonly Option<string> output;

    public SimulateCommand(Terminal terminal)
        : base("simulate", "Write one data set of the paper's design: id, x, y, z, alternative.", terminal)
    {
        setting = this.Value(
            "--setting",
            Readers.Choice<PaperSetting>(),
            "How the statistics are made. Default: gaussian."
        );
        misleading = this.Value(
            "--misleading",
            Readers.Misleading,
            "The share of alternatives swapped with random nulls. Default: 0."
        );
        design = new DesignOptions(this);
        output = this.Text(
            "--out",
            "FILE",
            "Where the table goes: .tsv or .csv, with or without .gz. Default: standard output."
        );
        AddOptionsOf(Commands.Simulations);
    }

    public override string[] Examples =>
        [
            "dart2 simulate --out simulated.tsv",
            "dart2 simulate --setting cox --misleading 0.4 --size 5000 --seed 7 --out simulated.tsv",
        ];

    protected override void Execute(ParseResult parsed)
    {
        string? path = parsed.GetValue(output);
        using OutputFiles outputs = OpenOutputs([]);
        outputs.Claim(path, Setting.Out);
        OutputFiles.RequireTableName(path);
        Stage("Simulating");
        (EtaVersion eta, int? size, int seed) = design.Read(parsed);
        var points = new PaperDesign(eta, size, seed);
        Draw draw = Simulator.Run(points, parsed.GetValue(setting) ?? default, parsed.GetValue(misleading) ?? 0, seed);
        Stage("Writing");
        ResultColumn[] columns =
        [
            new("x", ColumnKind.Real, row => points.X[row]),
            new("y", ColumnKind.Real, row => points.Y[row]),
            new("z", ColumnKind.Real, row => draw.Z[row]),
            new("alternative", ColumnKind.Decision, row => draw.Alternative[row] ? 1 : 0),
        ];
        int count = draw.Z.Length;
        Write(outputs, path, stream => NewTable.Write(stream, path, count, row => $"h{row + 1}", columns));
        outputs.Commit();
        int alternatives = draw.Alternative.AsSpan().Count(true);
        Conclude([$"Simulated {count:N0} hypotheses, {alternatives:N0} of them alternatives, with seed {seed}."], []);
    }
}
