namespace Dart2;

/// <summary>What became of a piece of side information.</summary>
public enum EvidenceUse
{
    /// <summary>The route could not use it.</summary>
    Dropped,

    /// <summary>It was offered to the method, and had no clear effect.</summary>
    NoEffect,

    /// <summary>It shaped the result.</summary>
    Mattered,
}
