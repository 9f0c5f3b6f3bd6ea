namespace Dart2.IO;

/// <summary>What an option names. The packages choose how to pass an argument by this.</summary>
internal enum OptionKind
{
    Switch,
    Statistic,
    Column,
    Columns,
    DesignColumns,
    Condition,
    File,
    Value,
}

/// <summary>What follows an option: its kind, its shape in the help, and how its words become a value.</summary>
internal sealed record Takes(OptionKind Kind, string? Shape, Func<string[], object> Read)
{
    public static Takes Switch => new(OptionKind.Switch, null, _ => true);
    public static Takes Column => Word(OptionKind.Column, "COL");
    public static Takes Columns => Names(OptionKind.Columns);
    public static Takes DesignColumn => Name("COL") with { Kind = OptionKind.DesignColumns };
    public static Takes DesignColumns => Names(OptionKind.DesignColumns);
    public static Takes File => Word(OptionKind.File, "FILE");

    public bool MayRepeat { get; init; }

    /// <summary>Whether several words may follow it, as when a shell has expanded a star.</summary>
    public bool HasSeveralWords { get; init; }

    public bool NamesColumns => Kind is not (OptionKind.Switch or OptionKind.File or OptionKind.Value);

    /// <summary>If it takes one plain value: "whole", "number", "word" or "number or word".</summary>
    public string? Plain { get; private init; }

    public static Takes Word(OptionKind kind, string shape) => new(kind, shape, words => words[0]);

    public static Takes Name(string shape) => Word(OptionKind.Value, shape) with { Plain = "word" };

    public static Takes Repeated(OptionKind kind, string shape) =>
        new(kind, shape, words => words) { MayRepeat = true };

    public static Takes One<T>(Reader<T> reader) =>
        new(OptionKind.Value, reader.Shape, words => reader.Read(words[0])!) { Plain = reader.Plain };

    /// <summary>Values with commas between them.</summary>
    public static Takes List<T>(Reader<T> reader) =>
        Repeated(OptionKind.Value, reader.Shape + ",...") with
        {
            Read = words => words.SelectMany(word => word.Split(',')).Select(reader.Read).ToArray(),
        };

    private static Takes Names(OptionKind kind) =>
        new(kind, "COL,...", words => words[0].Split(',', StringSplitOptions.TrimEntries));
}
