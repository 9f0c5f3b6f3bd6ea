namespace Dart2.Tests;

public class TrueDiscoveryTests : ToolTest
{
    [Fact]
    public void TheShortcutIsTheClosedTest() => Seeded.Check(150, random =>
        {
            int count = random.Next(1, 10);
            double alpha = random.Pick(0.05, 0.2);
            double[] p = Seeded.Many(count, _ => random.Pick(0, 0.01, 0.05, 0.2, 1, 1) * random.NextDouble());
            int[] sets = Seeded.Many(1 << count, set => set);
            int[] Members(int set) => Indices.Where(count, i => (set >> i & 1) == 1);
            bool Simes(int[] tests) =>
                tests
                    .Select(i => p[i])
                    .Order()
                    .Where((value, rank) => value <= (rank + 1) * alpha / tests.Length)
                    .Any();

            // The nulls are one of the sets that Simes' test leaves.
            int[] standing = Array.FindAll(sets, set => !Simes(Members(set)));
            var bounds = new TrueDiscoveries(p, count, alpha);
            foreach (int set in sets.Where(_ => random.Next(8) == 0).Append(sets[^1]))
                Assert.Equal(standing.Min(nulls => int.PopCount(set & ~nulls)), bounds.In(Members(set)));
        });

    [Fact]
    public void TheLargestClustersOfAnFmriStudyCanBeNamed()
    {
        Outcome outcome = Run(
            "test {} --stat t --df 29 --tail both --mask {} --method bh --regions {}",
            Paths.Data("images/emoreg_t.nii.gz"),
            Paths.Data("images/emoreg_mask.nii.gz"),
            PathOf("regions.tsv")
        );
        Assert.Equal([422, 42, 0, 0, 0, 0, 0], Tsv.Read(PathOf("regions.tsv")).Numbers("real_at_least")[..7]);
        Assert.Contains("cluster 1 (at least 422 real)", outcome.Messages);
        Assert.Contains("unproved, and not false", outcome.Messages);
    }

    [Fact]
    public void ABrokenInputHasNoBounds()
    {
        string filtered = Write(
            "p\tx\n" + string.Concat(Seeded.Many(200, i => $"{(i + 1) / 4000.0}\t{i * 37 % 200}\n"))
        );
        Outcome outcome = Run("test {} --order x --method bh --regions {}", filtered, PathOf("regions.tsv"));
        Assert.Equal(["NA"], Tsv.Read(PathOf("regions.tsv"))["real_at_least"].Distinct());
        Assert.Contains("no run can be named as holding", outcome.Messages);
    }
}
