using System.CommandLine;
using System.CommandLine.Invocation;

namespace Dart2.Cli;

/// <summary>
/// Prints the notices of the libraries in the executable, which must travel with it wherever it is copied.
/// </summary>
internal sealed class LicenceNotices : SynchronousCommandLineAction
{
    public override bool ClearsParseErrors => true;

    public override int Invoke(ParseResult parseResult)
    {
        foreach (string name in (string[])["libraries", "runtime"])
        {
            using var notices = new StreamReader(typeof(LicenceNotices).Assembly.GetManifestResourceStream(name)!);
            parseResult.InvocationConfiguration.Output.Write(notices.ReadToEnd());
        }
        return 0;
    }
}
