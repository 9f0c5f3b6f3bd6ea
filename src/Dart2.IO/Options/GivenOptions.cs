using System.Diagnostics.CodeAnalysis;

namespace Dart2.IO;

/// <summary>The values of the options in one command, and the library's objects that they add up to.</summary>
internal sealed class GivenOptions(string? input, Dictionary<Setting, object> values)
{
    public bool Has(Setting setting) => values.ContainsKey(setting);

    public T? Value<T>(Setting setting) => values.TryGetValue(setting, out object? value) ? (T)value : default;

    public string? Word(Setting setting) => Value<string>(setting);

    /// <exception cref="InputException">There is no input, or the options do not go together.</exception>
    public DatasetRequest Request()
    {
        // The input may come straight after --data, which then takes it for a second file.
        string[] data = Value<string[]>(Setting.Data) ?? [];
        bool endsInInput = input is null && !Has(Setting.Tested) && data.Length == 2;
        if (data.Append(input).FirstOrDefault(word => word is ['-', '-', ..]) is { } stray)
            throw new InputException(
                $"There is no option {InputException.Quote(stray)}"
                    + $"{(stray == input ? ", and no input was named" : "")}. See --help."
            );
        string[] files = FileLists.Of(endsInInput ? data[..1] : data);
        string? path = endsInInput ? data[1] : input ?? (Has(Setting.Tested) ? files.FirstOrDefault() : null);

        DatasetRequest request = Filled(new DatasetRequest(path ?? "")) with { DataFiles = files };
        foreach (OptionEntry entry in Catalogue.All.Where(entry => entry.Store is not null && Has(entry.Setting)))
            request = entry.Store!(request, values[entry.Setting]);
        Catalogue.CheckRules(request, Has);
        return path is null
            ? throw new InputException("No input was named. Give a table or a map, or see --help.")
            : request;
    }

    public AnalysisOptions Options() => Filled(new AnalysisOptions { Tree = Filled(new TreeOptions()) });

    public Dependence DependenceWith(NullDraws? draws)
    {
        var reach = Value<(double Length, ReachUnit Unit)?>(Setting.Reach);
        if (draws is not null)
            return Dependence.FromDraws(draws, reach?.Length).InUnit(reach?.Unit ?? ReachUnit.Unstated);
        return reach is { } known ? Dependence.WithinReach(known.Length).InUnit(known.Unit)
            : Has(Setting.Correlated) ? Dependence.Estimated
            : Has(Setting.Independent) ? Dependence.Independent
            : Dependence.Unknown;
    }

    /// <summary>Sets each property that a setting names. The attribute keeps them in a native build.</summary>
    private T Filled<[DynamicallyAccessedMembers(DynamicallyAccessedMemberTypes.PublicProperties)] T>(T fresh)
    {
        foreach (OptionEntry entry in Catalogue.All.Where(entry => entry.Store is null && Has(entry.Setting)))
            typeof(T).GetProperty(entry.Setting.Property)?.SetValue(fresh, values[entry.Setting]);
        return fresh;
    }
}
