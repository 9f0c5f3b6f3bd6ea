namespace Dart2;

/// <summary>What a method did about correlation between the tests, with what it was given.</summary>
public enum Safeguard
{
    /// <summary>Nothing.</summary>
    None,

    /// <summary>It left the side information unused, so that the result is BH's.</summary>
    PlainBh,

    /// <summary>It estimated the nodes' spread from the scores.</summary>
    EstimatedSpread,

    /// <summary>It took only the tests beyond a reach to be independent.</summary>
    Reach,

    /// <summary>It calibrated its thresholds on null draws.</summary>
    Calibration,

    /// <summary>It learnt weights from covariates, with a budget for shared factors.</summary>
    Budget,

    /// <summary>
    /// As <see cref="Budget"/>, and from each test's neighbours, tested again with it as a covariate.
    /// </summary>
    PartialTests,
}
