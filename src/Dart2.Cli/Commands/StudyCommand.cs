using System.CommandLine;
using Dart2.IO;
using Dart2.Reports;
using Dart2.Simulation;

namespace Dart2.Cli;

internal sealed class StudyCommand : ToolCommand
{
    private const string JournalName = ".journal";
    private readonly Option<string> output;
    private readonly Option<PaperSetting[]> settings;
    private readonly Option<double[]> misleading;
    private readonly Option<double[]> alphas;
    private readonly Option<Procedure[]> methods;
    private readonly Option<int[]> layers;
    private readonly Option<RefineRule[]> rules;
    private readonly Option<int?> repetitions;
    private readonly DesignOptions design;

    public StudyCommand(Terminal terminal)
        : base(
            "study",
            "Run the paper's simulation study, or a part of it, into a folder of tables and figures.",
            terminal
        )
    {
        output = this.Text(
            "--out",
            "FOLDER",
            "The folder. The same command resumes a study that was interrupted there. Default: dart2-study."
        );
        settings = this.List("--setting", Readers.Choice<PaperSetting>(), "Default: all four.", "--settings");
        misleading = this.List("--misleading", Readers.Misleading, "Misleading levels. Default: 0,0.2,0.4,0.6,0.8,1.");
        alphas = this.List("--alpha", Readers.Alpha, "Target false discovery rates. Default: 0.01,0.05.");
        methods = this.List("--methods", Readers.Method, "Default: dart2,bh,dart,adapt,fdrl,weighted.", "--method");
        layers = this.List("--layers", Readers.Layers, "DART2's depths. Default: 1 to 13.");
        rules = this.List("--refine", Readers.Choice<RefineRule>(), "DART2's rules. Default: all four.");
        repetitions = this.Value(
            "--repetitions",
            Readers.Whole("N", 1, 1_000_000),
            "Repetitions in each cell. Default: 200."
        );
        design = new DesignOptions(this);
        AddOptionsOf(Commands.Simulations);
    }

    public override string[] Examples =>
        [
            "dart2 study --out study",
            "dart2 study --setting gaussian --misleading 0,1 --alpha 0.05 --methods dart2,bh,weighted "
                + "--repetitions 50 --out quick",
        ];

    protected override void Execute(ParseResult parsed)
    {
        StudyPlan plan = Plan(parsed);
        string folder = parsed.GetValue(output) ?? "dart2-study";
        using StudyJournal journal = OpenJournal(folder, plan);
        int total = plan.AllRepetitions().Length;
        int resumed = plan.AllRepetitions().Count(journal.Finished.ContainsKey);
        var remarks = new Remarks();
        if (resumed > 0)
            remarks.Note("resumed", $"Resumed: {resumed:N0} of the {total:N0} repetitions had been run before.");
        Stage("Running the study");
        var study = new PaperStudy(plan);
        StudyRow[] rows = study.Run(journal, Terminal.Progress.Report);

        Dictionary<string, string> files = new()
        {
            ["results.tsv"] = StudyTables.Results(rows),
            ["times.tsv"] = StudyTables.Times(rows),
            ["methods.svg"] = StudyFigures.ByMethod(rows, study.ComparedLayers).Element("The methods compared"),
            ["eta.svg"] = StudyFigures.EtaMap(study.Design).Element("Where the signal lies"),
        };
        foreach (RefineRule rule in plan.Methods.Contains(Procedures.Dart2) ? plan.Rules : [])
            files[$"layers-{rule.Spell()}.svg"] = StudyFigures
                .ByLayer(rows, rule)
                .Element($"DART2 by number of layers, {rule.Spell()} rule");
        using OutputFiles outputs = OpenOutputs([]);
        foreach ((string name, string text) in files)
            Write(outputs, Path.Join(folder, name), Utf8(text));
        outputs.Commit();
        int failures = rows.Sum(row => row.Failures);
        if (failures > 0)
            remarks.Warn("failed-runs", $"{failures:N0} runs failed. See times.tsv.");
        Conclude([$"Ran {total:N0} repetitions, and wrote {string.Join(", ", files.Keys)} in {folder}."], remarks.All);
    }

    private static StudyJournal OpenJournal(string folder, StudyPlan plan)
    {
        if (folder is "" or "-" || File.Exists(folder))
            throw new InputException($"--out {InputException.Quote(folder)} is not a folder. Name one.");
        Directory.CreateDirectory(folder);
        string journal = Path.Join(folder, JournalName);
        IEnumerable<string?> strangers = File.Exists(journal)
            ? []
            : Directory.EnumerateFiles(folder).Select(Path.GetFileName);
        if (strangers.FirstOrDefault(IsWrittenByStudy) is { } name)
            throw new InputException(
                $"{folder} holds a {name} that no study here has written, and it would be replaced. Name another "
                    + "folder with --out."
            );
        var stream = new FileStream(journal, FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.None, 0);
        try
        {
            return new StudyJournal(stream, plan);
        }
        catch (InvalidDataException error)
        {
            stream.Dispose();
            throw new InputException(
                $"{folder} cannot be resumed: {error.Message}. Name another folder with --out, or delete this one."
            );
        }
    }

    private static bool IsWrittenByStudy(string? name) =>
        name is "results.tsv" or "times.tsv" or "methods.svg" or "eta.svg"
        || Enum.GetValues<RefineRule>().Any(rule => name == $"layers-{rule.Spell()}.svg");

    private StudyPlan Plan(ParseResult parsed)
    {
        IReadOnlyList<T> Chosen<T>(Option<T[]> option, IReadOnlyList<T> usual) =>
            parsed.Has(option) ? [.. parsed.GetRequiredValue(option).Distinct()] : usual;
        var whole = new StudyPlan();
        (EtaVersion eta, int? size, int seed) = design.Read(parsed);
        var plan = new StudyPlan
        {
            Settings = Chosen(settings, whole.Settings),
            Misleading = Chosen(misleading, whole.Misleading),
            Alphas = Chosen(alphas, whole.Alphas),
            Methods = Chosen(methods, whole.Methods),
            Layers = Chosen(layers, whole.Layers),
            Rules = Chosen(rules, whole.Rules),
            Repetitions = parsed.GetValue(repetitions) ?? whole.Repetitions,
            Eta = eta,
            Size = size,
            Seed = seed,
        };
        return size is null && plan.Layers.Max() > whole.Layers[^1]
            ? throw new InputException(
                $"The paper's tree has {whole.Layers[^1]} layers. Give --layers no more than that."
            )
            : plan;
    }
}
