using GapFab.Design;
using MathNet.Numerics.Distributions;

namespace GapFab.Synthesis.Tolerances;

/// <summary>Random numbers that depend only on what they are for, so that any sample can be made on any machine, in any order.</summary>
internal static class Draws
{
    /// <summary>A standard normal number.</summary>
    public static double Normal(long seed, int sample, int variable)
    {
        var bits = Scramble(Scramble(Scramble((ulong)seed) + (ulong)sample) + (ulong)variable);
        return MathNet.Numerics.Distributions.Normal.InvCDF(0, 1, ((bits >> 12) + 0.5) / (1UL << 52));
    }

    /// <summary>The size in mm of each pattern of each dimension, in one sample.</summary>
    public static double[] Sizes(IReadOnlyList<Dimension> dimensions, long seed, int sample) =>
        [.. dimensions.SelectMany(dimension => dimension.Patterns.Select(_ => dimension.Tolerance / 3)).Select((sigma, variable) => sigma * Normal(seed, sample, variable))];

    /// <summary>Clopper and Pearson's 95 % interval, which holds for any count.</summary>
    public static Interval Confidence(int passed, int samples) =>
        new(passed == 0 ? 0 : Beta.InvCDF(passed, samples - passed + 1, 0.025), passed == samples ? 1 : Beta.InvCDF(passed + 1, samples - passed, 0.975));

    /// <summary>One step of SplitMix64.</summary>
    private static ulong Scramble(ulong state)
    {
        state += 0x9E3779B97F4A7C15;
        state = (state ^ (state >> 30)) * 0xBF58476D1CE4E5B9;
        state = (state ^ (state >> 27)) * 0x94D049BB133111EB;
        return state ^ (state >> 31);
    }
}
