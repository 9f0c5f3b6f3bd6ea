namespace Dart2.Tests;

internal static class Fitting
{
    public static NoiseModel Beside(this NullDraws source, TestStatistics statistics) => source.Read().Fit(statistics);

    public static TestedRows RowsTestedBy(this NullDraws matrix, TestStatistics statistics) =>
        ((MatrixFit)matrix.Beside(statistics)).Rows;
}
