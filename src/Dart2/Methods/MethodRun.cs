namespace Dart2;

/// <summary>One method's run on one study.</summary>
internal sealed record MethodRun(Procedure Method, RouteChoice Choice, TestResult Result)
{
    public Usage Usage => Method.UsesSideInformation && Choice.Route != Route.Bh ? Result.Usage : Usage.None;
}
