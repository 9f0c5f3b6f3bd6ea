using System.Globalization;

namespace Dart2;

/// <summary>One term of the model that was tested, as it was coded.</summary>
/// <param name="Name">A column of the design, or several joined by colons.</param>
/// <param name="Levels">A factor's levels, in order. Null for a number.</param>
public sealed record DesignTerm(string Name, IReadOnlyList<string>? Levels);

/// <summary>A named column of the design, with a value for each sample.</summary>
public sealed class DesignColumn
{
    private DesignColumn(string name, string[] cells, double[]? numbers, bool mayBeLabels)
    {
        Name = name;
        Cells = cells;
        Numbers = numbers;
        MayBeLabels = mayBeLabels;
    }

    internal string Name { get; }

    internal string[] Cells { get; }

    /// <summary>Null for a factor.</summary>
    internal double[]? Numbers { get; }

    internal bool MayBeLabels { get; }

    /// <summary>Whole numbers come in their own order.</summary>
    internal string[] Levels =>
        [
            .. Cells
                .Distinct()
                .OrderBy(cell => cell.All(char.IsAsciiDigit) ? cell.Length : 0)
                .ThenBy(cell => cell, StringComparer.Ordinal),
        ];

    /// <summary>A factor.</summary>
    public static DesignColumn FromLabels(string name, IReadOnlyList<string> labels) =>
        new(name, [.. labels], null, false);

    /// <summary>A slope.</summary>
    /// <param name="name">Its name.</param>
    /// <param name="values">Each sample's value.</param>
    /// <param name="mayBeLabels">Makes it a factor if that reproduces <see cref="DataOptions.Tested"/> better.</param>
    public static DesignColumn FromNumbers(string name, IReadOnlyList<double> values, bool mayBeLabels) =>
        new(name, [.. values.Select(value => value.ToString(CultureInfo.InvariantCulture))], [.. values], mayBeLabels);

    internal int[][] SamplesByLevel =>
        field ??= [.. Indices.UpTo(Cells.Length).GroupBy(sample => Cells[sample], (_, samples) => samples.ToArray())];

    internal static double[] Means(double[] values, int[][] groups) =>
        Array.ConvertAll(groups, group => group.Average(sample => values[sample]));

    /// <summary>Each group's mean, or its first label.</summary>
    internal DesignColumn Averaged(int[][] groups) =>
        Numbers is null
            ? Among(Array.ConvertAll(groups, group => group[0]))
            : FromNumbers(Name, Means(Numbers, groups), mayBeLabels: false);

    /// <summary>Each group's value. If it varies within them it is a number, since no label would be true.</summary>
    internal DesignColumn InCells(int[][] groups) =>
        VariesWithin(groups)
            ? FromNumbers(Name, Means(Numbers ?? new double[Cells.Length], groups), MayBeLabels)
            : Among(Array.ConvertAll(groups, group => group[0]));

    internal DesignColumn Among(int[] samples) =>
        new(
            Name,
            Array.ConvertAll(samples, sample => Cells[sample]),
            Numbers is null ? null : Indices.Gather(Numbers, samples),
            MayBeLabels
        );

    internal bool VariesWithin(int[][] groups) =>
        groups.Any(group => group.Any(sample => Cells[sample] != Cells[group[0]]));

    internal DesignColumn AsFactor() => new(Name, Cells, null, MayBeLabels);

    /// <summary>A number is one column, and a factor is an indicator for each level that is not skipped.</summary>
    internal double[][] Columns(int skipped) =>
        Numbers is not null
            ? [Numbers]
            : [.. Levels.Skip(skipped).Select(level => Array.ConvertAll(Cells, cell => cell == level ? 1.0 : 0))];
}
