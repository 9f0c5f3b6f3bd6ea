namespace Dart2;

public sealed partial record Diagnostic
{
    /// <summary>The method that it concerns, or null if it concerns them all.</summary>
    public Procedure? Method { get; init; }

    internal bool Voids(Procedure method) =>
        VoidsGuarantee && (Method ?? method) == method && (method.UsesSideInformation || !ConcernsOnlySideInformation);
}
