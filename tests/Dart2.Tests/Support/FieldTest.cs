namespace Dart2.Tests;

/// <summary>Runs the command on the files of tests/Field. A word with a slash names one, or several with commas.</summary>
public abstract class FieldTest : ToolTest
{
    internal static string[] Files(string arguments) =>
        [
            .. arguments
                .Split(' ')
                .Where(word => word.Contains('/'))
                .Select(word =>
                    string.Join(',', word.Split(',').Select(name => Path.Combine(Paths.Root, "tests", "Field", name)))
                ),
        ];

    protected static string Pattern(string arguments) =>
        string.Join(' ', arguments.Split(' ').Select(word => word.Contains('/') ? "{}" : word));

    private protected Outcome Field(string command, string arguments, params string[] more) =>
        Run($"{command} {Pattern(arguments)}{string.Concat(more.Select(_ => " {}"))}", [.. Files(arguments), .. more]);

    private protected Outcome Test(string arguments) => Field("test", arguments);

    protected void Refuses(string phrases, string arguments) =>
        Refused(phrases, "test " + Pattern(arguments), Files(arguments));

    protected static string Text(string name) => File.ReadAllText(Files(name)[0]);
}
