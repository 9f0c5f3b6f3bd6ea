using System.CommandLine;
using Dart2.IO;

namespace Dart2.Cli;

/// <summary>The other results and tables that a run may use.</summary>
internal sealed class BorrowingOptions(Command command)
{
    private readonly Option<bool> borrow = command.Switch(
        "--borrow",
        "Each value of --by borrows strength from the others, and keeps a false discovery rate of its own."
    );
    private readonly Option<string[]> related = command.With(
        new Option<string[]>("--related")
        {
            HelpName = "FILE",
            Description =
                "Another result to borrow strength from: a table with the same ids, or a map on the same grid. "
                + "May be repeated.",
        }
    );
    private readonly Option<bool> noOverlap = command.Switch(
        "--no-overlap",
        "What is borrowed from shares no samples or individuals with these tests. Without it, that is found or "
            + "estimated."
    );
    private readonly Option<string> annotations = command.Text(
        "--annotations",
        "FILE",
        "A second table, joined by id. Its columns can then be named like the input's own."
    );

    public DatasetRequest AddTo(DatasetRequest request, ParseResult parsed) =>
        request with
        {
            Borrow = parsed.GetValue(borrow),
            Related = parsed.GetValue(related) ?? [],
            HasNoOverlap = parsed.GetValue(noOverlap),
            Annotations = parsed.GetValue(annotations),
        };
}
