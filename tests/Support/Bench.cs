using System.Numerics;
using GapFab.Design;

namespace GapFab.Tests;

/// <summary>What a network analyser adds to a two-port in WR-28.</summary>
internal static class Bench
{
    /// <summary>An inch of guide at port 1 and 61 mm at port 2, each with some loss, and seeded noise of the given deviation in each part of S.</summary>
    public static Network Measure(Network part, double noise)
    {
        var random = new Random(1);
        double Normal() => noise * Math.Sqrt(-2 * Math.Log(1 - random.NextDouble())) * double.CosPi(2 * random.NextDouble());
        return part with
        {
            S = [.. part.Frequencies.Zip(part.S, (ghz, s) =>
            {
                var beta = Math.Sqrt(Math.Pow(Math.Tau * ghz / 299.792458, 2) - Math.Pow(Math.PI / 7.112, 2));
                Complex[] feeds = [Complex.FromPolarCoordinates(0.985, -25.4 * beta), Complex.FromPolarCoordinates(0.97, -61 * beta)];
                Complex Seen(int to, int from) => s[to, from] * feeds[to] * feeds[from] + new Complex(Normal(), Normal());
                return new[,] { { Seen(0, 0), Seen(0, 1) }, { Seen(1, 0), Seen(1, 1) } };
            })],
        };
    }
}
