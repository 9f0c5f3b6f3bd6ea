using System.CommandLine;
using Dart2.IO;

namespace Dart2.Cli;

/// <summary>What the user knows of the correlation between the tests.</summary>
internal sealed class DependenceOptions(Command command)
{
    private static readonly (string Name, double Size, ReachUnit Unit)[] Units =
    [
        ("kb", 1e3, ReachUnit.BasePairs),
        ("Mb", 1e6, ReachUnit.BasePairs),
        ("bp", 1, ReachUnit.BasePairs),
        ("mm", 1, ReachUnit.Millimetres),
        ("", 1, ReachUnit.Unstated),
    ];

    private readonly Option<string[]> data = command.With(
        new Option<string[]>("--data")
        {
            HelpName = "FILE...",
            Description =
                "The matrix that was tested, either way round, a 4-D image, or a map for each sample. The result "
                + "then allows for its real correlation.",
            AllowMultipleArgumentsPerToken = true,
        }
    );

    private readonly Option<string> layer = command.Text(
        "--layer",
        "NAME",
        "The layer of an .h5ad file of --data. Default: its X."
    );

    private readonly Option<string> tested = command.Text(
        "--tested",
        "TERM",
        "Computes the ordinary t or F test of this term of --design, or of the mean, from --data. No input is "
            + "then needed."
    );
    private readonly Option<string> design = command.Text(
        "--design",
        "FILE",
        "The table of samples of --data: a column that names them, and the terms of the model that you tested."
    );
    private readonly Option<string> terms = command.Text(
        "--terms",
        "COL,...",
        "The columns of --design to use, with a:b for an interaction. Default: all. Without --design, those of "
            + "an .h5ad file's obs."
    );
    private readonly Option<string> factors = command.Text(
        "--factors",
        "COL,...",
        "Terms that are labels, though they look like numbers, such as patients 1 to 6."
    );
    private readonly Option<string> numbers = command.Text(
        "--numbers",
        "COL,...",
        "Terms that are numbers, though they look like labels, such as doses."
    );
    private readonly Option<string> subject = command.Text(
        "--subject",
        "COL",
        "The column of --design that names each sample's donor, animal or patient. Repeated measures are then "
            + "paired or averaged."
    );
    private readonly Option<string> nulls = command.Text(
        "--nulls",
        "FILE",
        "Your own null statistics: an id, and a column of the input's statistic for each permutation."
    );
    private readonly Option<int?> draws = command.Value(
        "--draws",
        Flags.Whole("N", 1, 1_000_000),
        "How many sets of null statistics to draw, for DART2's calibration. Default: 200, or all in --nulls."
    );
    private readonly Option<Distance?> reach = command.Value(
        "--reach",
        new Reader<Distance>("D", "a positive distance, such as 12, 500kb, 2Mb or 20mm", ReadDistance),
        "Tests more than this far apart are independent. Without it, --position has its own allowance for linkage."
    );
    private readonly Option<bool> correlated = command.Switch(
        "--correlated",
        "The tests may be correlated, and there is no matrix. For --covariates, DART2 and DART. The default for images."
    );
    private readonly Option<bool> independent = command.Switch(
        "--independent",
        "The tests are known to be independent."
    );

    public DatasetRequest Request(InputOptions input, ParseResult parsed)
    {
        // The input may come straight after --data, which then takes it for a second file.
        string[] words = parsed.GetValue(data) ?? [];
        bool endsInInput = !input.HasInput(parsed) && !parsed.Has(tested) && words.Length == 2;
        string[] files = FileLists.Of(endsInInput ? words[..1] : words);
        if (Array.Find(words, word => word.StartsWith("--", StringComparison.Ordinal)) is { } stray)
            throw new InputException($"There is no option {InputException.Quote(stray)}. See --help.");
        if (parsed.Has(tested) && files.Length == 0)
            throw new InputException($"{Setting.Tested} computes the tests from {Setting.Data}. Give that too.");
        DatasetRequest request = input.Request(
            parsed,
            endsInInput ? words[1]
                : parsed.Has(tested) ? files[0]
                : null
        );
        parsed.OneOf<Option>([data, nulls, correlated, independent]);
        parsed.OneOf<Option>([reach, correlated, independent]);
        string[] Listed(Option<string> option) =>
            parsed.GetValue(option)?.Split(',', StringSplitOptions.TrimEntries) ?? [];
        return request with
        {
            DataFiles = files,
            Tested = parsed.GetValue(tested),
            Layer = parsed.GetValue(layer),
            Design = parsed.GetValue(design),
            Terms = Listed(terms),
            Factors = Listed(factors),
            Numbers = Listed(numbers),
            Subject = parsed.GetValue(subject),
            Nulls = parsed.GetValue(nulls),
        };
    }

    public int? Draws(ParseResult parsed) => parsed.GetValue(draws);

    public Dependence Read(ParseResult parsed, Dataset input)
    {
        Distance? distance = parsed.GetValue(reach);

        if (input.Draws is { } source)
            return Dependence.FromDraws(source, distance?.Length).InUnit(distance?.Unit ?? ReachUnit.Unstated);
        if (distance is { } known)
            return Dependence.WithinReach(known.Length).InUnit(known.Unit);
        return parsed.Has(correlated) ? Dependence.Estimated
            : parsed.Has(independent) ? Dependence.Independent
            : Dependence.Unknown;
    }

    private static Distance? ReadDistance(string word)
    {
        (string name, double size, ReachUnit unit) = Array.Find(Units, unit =>
            word.EndsWith(unit.Name, StringComparison.OrdinalIgnoreCase)
        );
        return Flags.TryParse(word[..^name.Length], out double number) && number is > 0 and < 1e90
            ? new Distance(number * size, unit)
            : null;
    }

    private readonly record struct Distance(double Length, ReachUnit Unit);
}
