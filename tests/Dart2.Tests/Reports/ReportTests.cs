using System.Diagnostics;
using System.Net;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace Dart2.Tests;

public class ReportTests : ToolTest
{
    private const string Markup = "<img src=x><script>document.title='run'</script>&amp;";

    private const string Inspector = """
        <!DOCTYPE html><body><script>
        const facts = [];
        for (const width of [360, 1200]) {
          const frame = Object.assign(document.createElement("iframe"), { src: "report.html", width, height: 600 });
          frame.onload = () => {
            const page = frame.contentDocument, shown = [...page.querySelectorAll("svg")].filter(svg => svg.getBoundingClientRect().width > 0);
            const outside = (inner, outer) => inner.left < outer.left - 1 || inner.right > outer.right + 1 || inner.top < outer.top - 1 || inner.bottom > outer.bottom + 1;
            facts.push({
              overflow: page.documentElement.scrollWidth - page.documentElement.clientWidth,
              figures: page.querySelectorAll("figure").length,
              shown: shown.length,
              clipped: shown.flatMap(svg => [...svg.querySelectorAll("text")].filter(text => text.textContent.trim() && outside(text.getBoundingClientRect(), svg.getBoundingClientRect())).map(text => text.textContent)),
              foreign: page.querySelectorAll("script, img, link, iframe, [src], [href]:not([href^='data:image/svg'][download])").length,
              text: page.body.innerText,
            });
            document.getElementById("facts").textContent = JSON.stringify(facts);
          };
          document.body.append(frame);
        }
        </script><pre id="facts"></pre>
        """;

    [Theory]
    [InlineData("test {} --z z --order x", 4)]
    [InlineData("test {} --z z --position chrom,x", 4)]
    [InlineData("test {} --z z --groups chrom --method weighted", 4)]
    [InlineData("test {} --z z --covariates x,chrom --method weighted", 3)]
    [InlineData("compare {} --z z --coords x,y --truth truth", 5)]
    public void TheReportHoldsUpInABrowser(string command, int figures)
    {
        // Chrome comes first, since Ubuntu gives its Chromium no sandbox.
        string[] folders = (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator);
        string browser = new[] { "google-chrome", "chromium", "chromium-browser" }
            .SelectMany(name => folders.Select(folder => Path.Join(folder, name)))
            .FirstOrDefault(File.Exists);
        Assert.SkipWhen(browser is null, "Chromium is not on the PATH.");
        Run(command + " --report {}", Input(600), PathOf("report.html"));

        string[] arguments =
        [
            "--headless",
            "--disable-gpu",
            "--disable-quic",
            "--no-first-run",
            "--disable-background-networking",
            "--disable-component-update",
            "--disable-sync",
            "--allow-file-access-from-files",
            $"--user-data-dir={PathOf("profile")}",
            .. Environment.IsPrivilegedProcess ? (string[])["--no-sandbox"] : [],
            "--dump-dom",
            new Uri(Write(Inspector, "inspector.html")).AbsoluteUri,
        ];
        using var process = Process.Start(
            new ProcessStartInfo(browser, arguments) { RedirectStandardOutput = true, RedirectStandardError = true }
        );
        process.BeginErrorReadLine();
        string dom = process.StandardOutput.ReadToEnd();
        process.WaitForExit();

        JsonArray views = JsonNode
            .Parse(
                WebUtility.HtmlDecode(
                    Regex.Match(dom, "<pre id=\"facts\">(.*?)</pre>", RegexOptions.Singleline).Groups[1].Value
                )
            )
            .AsArray();
        Assert.Equal(2, views.Count);
        foreach (JsonNode view in views)
        {
            Assert.Equal(
                (0, 0, figures, figures, "[]"),
                (
                    (int)view["overflow"],
                    (int)view["foreign"],
                    (int)view["figures"],
                    (int)view["shown"],
                    view["clipped"].ToJsonString()
                )
            );
            Assert.Contains(Markup, (string)view["text"]);
        }
    }

    [Fact]
    public void TheReportStatesTheAnswerAndStaysSmall()
    {
        Outcome outcome = Run("test {} --z z --coords x,y --report {}", Input(60_000), PathOf("report.html"));
        string page = File.ReadAllText(PathOf("report.html"));
        Assert.Contains($"<h1>{outcome.Rejected:N0} discoveries among 60,000 tests</h1>", page);
        Assert.All(
            (string[])
                [
                    $"{outcome.Rejected - (int)outcome.Json["bh_rejected"]:N0} gained",
                    "asymptotic",
                    "--coords x,y",
                    "version 2.",
                    "Xie and Li",
                ],
            part => Assert.Contains(part, page)
        );
        Assert.InRange(page.Length, 0, 2_000_000);
        string[] ids = [.. Regex.Matches(page, " id=\"([^\"]+)\"").Select(match => match.Groups[1].Value)];
        Assert.Equal(ids.Distinct(), ids);
    }

    [Fact]
    public void AHugeTableIsShuffledInStretchesOfNeighbours()
    {
        // The signal is in runs along the ordering, which is not that of the rows.
        const int Count = 1_000_001;
        var noise = new RandomStream(1);
        double[] ranks = Arrays.Of(Count, i => (double)(i * 7919L % Count));
        double[] z = Array.ConvertAll(ranks, rank => noise.Normal() + (rank % 500 < 32 ? 2.5 : 0));
        var problem = new Problem(TestStatistics.FromZ(z), SideInformation.FromOrder(ranks));
        AnalysisResult whole = Analysis.Run(problem);
        AnalysisResult sample = whole.ForShuffling();
        (int real, int[] shuffled) = sample.Shuffle(Procedures.Dart2);
        Assert.Equal(131_072, sample.Problem.Statistics.Tested);
        Assert.Equal(whole.BhRejectedCount * 131_072.0 / Count, sample.BhRejectedCount, 0.1 * sample.BhRejectedCount);
        Assert.InRange(shuffled.Max(), 0, 0.7 * real);
        Assert.Same(sample, sample.ForShuffling());
    }

    [Fact]
    public void ShufflingExposesTheRobustRuleOnEstrogen()
    {
        Run(
            "test {} --order ord_high --refine robust --report {}",
            Paths.Data("tables/estrogen.tsv"),
            PathOf("report.html")
        );
        Assert.Contains(
            "No: shuffled side information usually finds more. The count is 1,514",
            File.ReadAllText(PathOf("report.html"))
        );
    }

    private string Input(int rows)
    {
        double[] z = new Random(1).Scores(rows);
        return Write(
            "id\tz\tx\ty\tchrom\ttruth\n"
                + string.Concat(
                    z.Select(
                        (score, i) =>
                            $"{Markup}{i}\t{score}\t{i}\t{i % 7}\t{(i < 200 ? Markup : $"{i / 200}")}\t{(score > 2 ? 1 : 0)}\n"
                    )
                ),
            "a<b>.tsv"
        );
    }
}
