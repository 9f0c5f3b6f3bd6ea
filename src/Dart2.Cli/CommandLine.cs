using System.CommandLine;
using System.CommandLine.Help;
using System.Text;
using Dart2.IO;

namespace Dart2.Cli;

/// <summary>Parses the arguments, runs a command, and turns every way of ending into an exit code.</summary>
internal static class CommandLine
{
    private const int Failed = 1;
    private const int WrongCall = 2;

    public static int Run(string[] args, Terminal terminal)
    {
        var root = new RootCommand(
            "Multiple testing with side information: "
                + "more discoveries than Benjamini-Hochberg, from knowing which tests are near each other."
        )
        {
            new TestCommand(terminal),
            new DescribeCommand(),
            new TreeCommand(terminal),
            new CompareCommand(terminal),
            new SimulateCommand(terminal),
            new StudyCommand(terminal),
            new Option<bool>("--licenses")
            {
                Description = "Show the licences of dart2 and of the libraries in it.",
                Action = new LicenceNotices(),
            },
        };
        HelpOption help = root.Options.OfType<HelpOption>().Single();
        help.Action = new HelpWithExamples((HelpAction)help.Action!);

        // A file or column may start with @.
        ParseResult parsed = root.Parse(
            args.Length == 0 ? ["--help"] : WithColumnsJoined(args),
            new ParserConfiguration { ResponseFileTokenReplacer = null, EnablePosixBundling = false }
        );
        try
        {
            if (parsed.Errors.Count > 0 && parsed.Action is not HelpWithExamples)
            {
                string command =
                    parsed.CommandResult.Command is RootCommand ? "" : parsed.CommandResult.Command.Name + " ";
                string pointer = terminal.Dialect == Dialects.Shell ? $" See 'dart2 {command}--help'." : "";
                throw new InputException(
                    Dialects.MarkOptions(string.Join(' ', parsed.Errors.Select(error => error.Message).Distinct()))
                        + pointer
                );
            }

            using var text = new StringWriter { NewLine = "\n" };
            int code = parsed.Invoke(
                new InvocationConfiguration
                {
                    Output = text,
                    Error = text,
                    EnableDefaultExceptionHandler = false,
                }
            );
            terminal.Output.Write(Encoding.UTF8.GetBytes(text.ToString()));
            return code;
        }
        catch (IOException error) when (Terminal.IsClosedPipe(error))
        {
            return 0;
        }
        catch (Exception error)
        {
            return Fail(error, terminal);
        }
    }

    /// <summary>
    /// A column may be named like an option, which the parser would take it for unless it is joined on.
    /// </summary>
    private static List<string> WithColumnsJoined(string[] args)
    {
        static bool TakesColumns(string word) =>
            Catalogue.All.Any(entry => entry.Takes.NamesColumns && word == $"--{entry.Setting.Key}");
        List<string> words = [];
        foreach (string word in args)
        {
            if (word is ['-', '-', ..] and not "--help" && words.Count > 0 && TakesColumns(words[^1]))
                words[^1] += "=" + word;
            else
                words.Add(word);
        }
        return words;
    }

    /// <summary>Says what went wrong, and returns the exit code.</summary>
    public static int Fail(Exception error, Terminal terminal)
    {
        terminal.Say("dart2: error: " + Cause(error, terminal.Dialect));
        return error is InputException ? WrongCall : Failed;
    }

    private static string Cause(Exception error, Dialect dialect) =>
        error switch
        {
            InputException input => dialect.Spell(input.Text),
            IOException or UnauthorizedAccessException => error.Message,
            _ when error.GetBaseException() is OutOfMemoryException or ThreadStartException =>
                "there is not enough memory for this input.",
            _ => "this is a fault in dart2; please report it with the command that you ran. "
                + $"{error.GetType().Name}: {error.Message}",
        };
}
