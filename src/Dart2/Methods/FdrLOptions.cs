namespace Dart2;

/// <summary>The options of <see cref="FdrL"/>.</summary>
public sealed record FdrLOptions
{
    /// <summary>The target false discovery rate.</summary>
    public double Alpha { get; init; } = 0.05;

    /// <summary>How the null law of the local median is estimated.</summary>
    public FdrLVersion Version { get; init; }

    /// <summary>The seed of version II's resampling.</summary>
    public int Seed { get; init; } = 1;
}

/// <summary>The two estimates of the null law in <see cref="FdrL"/>.</summary>
public enum FdrLVersion
{
    /// <summary>Version II, which allows for nulls that lie next to signal.</summary>
    Two,

    /// <summary>Version I, by symmetry about 1/2.</summary>
    One,
}
