using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Invocation;

namespace Dart2.Cli;

/// <summary>The standard help, followed by the command's examples, or by each command's first.</summary>
internal sealed class HelpWithExamples(HelpAction standard) : SynchronousCommandLineAction
{
    public override bool ClearsParseErrors => true;

    public override int Invoke(ParseResult parseResult)
    {
        int code = standard.Invoke(parseResult);
        Command command = parseResult.CommandResult.Command;
        TextWriter output = parseResult.InvocationConfiguration.Output;
        output.WriteLine("Examples:");
        foreach (
            string example in (command as ToolCommand)?.Examples
                ?? command.Subcommands.OfType<ToolCommand>().Select(each => each.Examples[0])
        )
            output.WriteLine("  " + example);
        return code;
    }
}
