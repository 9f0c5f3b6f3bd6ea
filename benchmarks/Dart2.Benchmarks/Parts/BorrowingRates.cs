using Dart2.Simulation;

namespace Dart2.Benchmarks;

/// <summary>The false discovery rate and sensitivity in one contrast that borrows from the others.</summary>
internal static class BorrowingRates
{
    private static readonly string[] Header =
    [
        "Study",
        "Effects",
        "BH",
        "No borrowing",
        "`--data`, `--subject`",
        "No matrix",
        "No matrix, with a covariate",
    ];

    public static string OnMotrpac(Workspace workspace)
    {
        SeveralContrasts main = Motrpac(workspace);
        return Table(workspace, "motrpac", main.Parts[0], main);
    }

    public static SeveralContrasts Motrpac(Workspace workspace)
    {
        var matrix = RealMatrix.Read(workspace, "motrpac");
        double[][] logs = RealDesigns.LogShares(matrix.Rows);
        string[][] sheet =
        [
            .. File.ReadLines(workspace.PublicData("matrices/motrpac_samples.tsv"))
                .Skip(1)
                .Select(line => line.Split('\t')),
        ];
        Dictionary<string, string> sexOf = sheet
            .DistinctBy(cells => cells[2])
            .ToDictionary(cells => cells[2], cells => cells[3]);
        string[] rats = [.. sexOf.Keys];

        // Sex is a term of the real model, so it is no part of the noise.
        double[][] Tissue(string name)
        {
            int[] columns = Array.ConvertAll(rats, rat => Array.IndexOf(matrix.Samples, $"{name}_{rat}"));
            double[] Centred(double[] row)
            {
                Dictionary<string, double> means = rats.Index()
                    .Where(rat => columns[rat.Index] >= 0)
                    .GroupBy(rat => sexOf[rat.Item])
                    .ToDictionary(sex => sex.Key, sex => sex.Average(rat => row[columns[rat.Index]]));
                return
                [
                    .. columns.Select((column, rat) => column < 0 ? double.NaN : row[column] - means[sexOf[rats[rat]]]),
                ];
            }

            return Array.ConvertAll(logs, Centred);
        }

        double[][][] tissues = [Tissue("gastrocnemius"), Tissue("vastus"), Tissue("adipose")];
        return new("Three tissues of 50 rats, with four arms and one control", tissues, 4);
    }

    /// <summary>This noise played no part in the choice of the construction.</summary>
    public static string OnMelanoma(Workspace workspace)
    {
        double[][] logs = RealDesigns.LogShares(
            RealMatrix.Read(workspace, "melanoma").Where(row => row.Average() >= 10).Rows
        );
        return Table(workspace, "melanoma", logs, new("Five arms and one control, of 8", [logs], 5) { Subjects = 48 });
    }

    /// <summary>Each study has genes of its own, so the others have nothing to give.</summary>
    public static string WhenUseless(Workspace workspace)
    {
        var design = new SeveralContrasts("Three studies, of 8 against 8", [Motrpac(workspace).Parts[0]], 1)
        {
            Subjects = 16,
            AreApart = true,
        };
        return Markdown.Table(
            Header,
            [
                [design.Name, SharedSignal.Useless.Name, .. Cells(design, SharedSignal.Useless)],
            ]
        );
    }

    private static string Table(Workspace workspace, string name, double[][] noise, SeveralContrasts main)
    {
        SharedSignal[] usual = [SharedSignal.None, SharedSignal.Half];
        (SeveralContrasts Design, SharedSignal[] Signals)[] designs =
        [
            (
                main,
                [SharedSignal.Nothing, .. usual, SharedSignal.Opposite, SharedSignal.AlongFactor, SharedSignal.Useless]
            ),
            (new("Three arms and one control, of 8", [noise], 3) { Subjects = 32 }, usual),
            (new("Six cell types, 4 donors against 4", [noise], 1) { Subjects = 8, HasCellTypes = true }, usual),
            (new("Six cell types, 10 donors against 10", [noise], 1) { Subjects = 20, HasCellTypes = true }, usual),
            (new("Two traits of the same subjects", [noise], 2) { HasTraits = true }, usual),
            (new("Three studies, of 8 against 8", [noise], 1) { Subjects = 16, AreApart = true }, usual),
        ];
        return Markdown.Table(
            Header,
            from design in designs
            from signal in design.Signals

            select workspace.Journal.Row(name, [design.Design.Name, signal.Name], () => Cells(design.Design, signal))
        );
    }

    private static IEnumerable<string> Cells(SeveralContrasts design, SharedSignal signal)
    {
        Score[] Scores(int repetition, int _)
        {
            (Problem whole, bool[] truth) = design.Make(signal, repetition);
            int[][] strata = whole.By!.Rows(whole.Statistics);
            Score Of(Procedure method, Problem problem, bool borrows = true)
            {
                var borrowing = new Borrowing { AmongStrata = true, HasNoOverlap = design.AreApart };
                (Problem part, Study fitted, Siblings others) = new SiblingStudies(
                    problem with
                    {
                        Borrowing = borrowing,
                    },
                    strata
                )[0];
                Study study = borrows ? Prepare.Check(fitted, part, null, others) : fitted;
                return Score.Of(method.RunOn(study, new()).Result, truth);
            }

            Problem bare = whole with { Dependence = Dependence.Unknown };
            return
            [
                Of(Procedures.Bh, bare, borrows: false),
                Of(Procedures.Weighted, bare, borrows: false),
                Of(Procedures.Weighted, whole),
                Of(Procedures.Weighted, bare),
                Of(Procedures.Weighted, whole with { Dependence = Dependence.Independent }),
            ];
        }

        Score[][] scores = Parallelism.MapRanges(signal.Repetitions, Scores, 1);
        return scores[0]
            .Select(
                (_, k) =>
                    Markdown.Rates(
                        (
                            Estimate.Of(scores.Select(all => all[k].Fdp)),
                            Estimate.Of(scores.Select(all => all[k].Sensitivity))
                        )
                    )
            );
    }
}
