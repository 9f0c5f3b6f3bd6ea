namespace Dart2;

/// <summary>A matrix or the user's own draws, before they are set beside any statistics.</summary>
internal interface INoiseSource
{
    /// <summary>Null for the user's own draws.</summary>
    TestedModel? Model { get; }

    /// <summary>Those of these rows alone. A matrix that serves several strata is read now.</summary>
    INoiseSource Among(int[] rows);

    /// <exception cref="InputException">It lacks some of the tests.</exception>
    NoiseModel Fit(TestStatistics statistics);
}

/// <summary>What a matrix, or the user's own draws, show of the noise in one set of statistics.</summary>
internal abstract class NoiseModel
{
    /// <summary>So many draws are made at once.</summary>
    public const int Batch = 16;

    /// <summary>Null for the user's own draws.</summary>
    public virtual int? DegreesOfFreedom => null;

    /// <summary>How many draws there are, or null if any number can be made.</summary>
    public virtual int? Available => null;

    public bool CanDraw => !(DegreesOfFreedom < PartialTests.LeastDf);

    /// <summary>False if the statistics are seen not to follow from it.</summary>
    public virtual bool Fits => true;

    public virtual TestError Error => TestError.Residuals;

    /// <summary>Whether the samples are enough for partial tests.</summary>
    public abstract bool CanTestAgain { get; }

    /// <summary>What the user is told of it.</summary>
    public virtual IEnumerable<Diagnostic> Remarks => [];

    public abstract PartialTests TestsAgain();

    public abstract DrawMaker Draws(int seed);

    /// <summary>For each draw of the noise, which p-values are under their tests' thresholds.</summary>
    public abstract IEnumerable<bool[]> Under(double[] thresholds, int count, int seed);
}

internal enum DrawKind
{
    /// <summary>The noise alone, for counting false discoveries.</summary>
    Noise,

    /// <summary>
    /// The tested effect is rotated with the noise. If all is null the real data are then one draw among these, however
    /// few the samples.
    /// </summary>
    Exchangeable,
}

/// <summary>
/// Prepares the draws from <paramref name="first"/> on, and returns a function from 0, 1, 2... to each.
/// </summary>
internal delegate Func<int, TestStatistics> DrawMaker(DrawKind kind, int first);
