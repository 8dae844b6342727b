using System.Numerics;
using GapFab.Design;
using GapFab.Fields;
using MathNet.Numerics.LinearAlgebra;

namespace GapFab.Synthesis.Diagnosis;

/// <summary>
/// Takes matched lines of unknown length and loss off a measurement. Each S-parameter gets the phase of some cable and some guide,
/// and each port the loss that its reflection shows.
/// </summary>
internal sealed class Feeds
{
    private readonly Network measured;
    private readonly double[][] shapes;

    /// <param name="width">The guide's broad wall, in mm.</param>
    public Feeds(Network measured, double width)
    {
        this.measured = measured;
        var (f, ports) = (measured.Frequencies, Enumerable.Range(0, measured.Ports));
        double Beta(double ghz) => Math.Sqrt(Math.Max(0, Math.Pow(ghz * Band.PerGigahertz, 2) - Math.Pow(Math.PI / width, 2)));
        double Bow(double ghz) => Beta(ghz) - double.Lerp(Beta(f[0]), Beta(f[^1]), (ghz - f[0]) / (f[^1] - f[0]));
        var deepest = f.Max(Bow) + 1e-300;
        shapes = [.. f.Select(ghz => new[] { 1, (ghz - f[0]) / (f[^1] - f[0]), Bow(ghz) / deepest })];

        // An analyser writes what it has not measured as 0 or -200 dB.
        Entries = [.. ports.SelectMany(to => ports.Select(from => (To: to, From: from))).Where(entry => measured.S.Any(s => s[entry.To, entry.From].Magnitude > 1e-8))];
    }

    public IReadOnlyList<(int To, int From)> Entries { get; }

    /// <summary>The measurement behind the lines that bring it nearest to a prediction.</summary>
    public Network Removed(Network predicted)
    {
        var result = measured.S.Select(_ => new Complex[measured.Ports, measured.Ports]).ToList();
        foreach (var (to, from, gains) in Gains(predicted))
        {
            for (var i = 0; i < gains.Length; i++)
            {
                result[i][to, from] = measured.S[i][to, from] / gains[i];
            }
        }

        return new(measured.Frequencies, result);
    }

    /// <summary>What the best lines leave between a prediction and the measurement: real and imaginary parts, by entry and then by frequency.</summary>
    public double[] Misses(Network predicted) =>
        [.. Gains(predicted).SelectMany(entry => entry.Gains.Select((gain, i) => gain * predicted.S[i][entry.To, entry.From] - measured.S[i][entry.To, entry.From])).SelectMany(miss => new[] { miss.Real, miss.Imaginary })];

    /// <summary>The part of its amplitude that a wave keeps on the way to a port and back. A port that reflects little does not show it.</summary>
    public double RoundTrip(Network predicted, int port)
    {
        double Power(Network network) => network.S.Average(s => Math.Pow(s[port, port].Magnitude, 2));
        return Entries.Contains((port, port)) && Power(predicted) > 0.2
            ? Math.Clamp(measured.S.Zip(predicted.S, (m, p) => m[port, port].Magnitude * p[port, port].Magnitude).Average() / Power(predicted), 0.05, 1.05) : 1;
    }

    private IEnumerable<(int To, int From, Complex[] Gains)> Gains(Network predicted)
    {
        double[] trips = [.. Enumerable.Range(0, measured.Ports).Select(port => RoundTrip(predicted, port))];
        return Entries.Select(entry => (entry.To, entry.From, Array.ConvertAll(
            Phases([.. measured.S.Zip(predicted.S, (m, p) => m[entry.To, entry.From] * Complex.Conjugate(p[entry.To, entry.From]))]),
            phase => Complex.FromPolarCoordinates(Math.Sqrt(trips[entry.To] * trips[entry.From]), phase))));
    }

    /// <summary>Starts from the turn between neighbours, which needs no unwrapping.</summary>
    private double[] Phases(Complex[] products)
    {
        var (turn, span) = (0.0, 1e-300);
        for (var i = 1; i < products.Length; i++)
        {
            var (step, product) = (shapes[i][1] - shapes[i - 1][1], products[i] * Complex.Conjugate(products[i - 1]));
            (turn, span) = (turn + product.Magnitude * product.Phase, span + product.Magnitude * step);
        }

        var start = products.Select((product, i) => product * Complex.FromPolarCoordinates(1, -turn / span * shapes[i][1])).Aggregate(Complex.Add).Phase;
        var (phases, weights) = (Array.ConvertAll(shapes, shape => start + turn / span * shape[1]), Array.ConvertAll(products, product => product.Magnitude));
        var normal = Matrix<double>.Build.Dense(3, 3, (a, b) => shapes.Select((shape, i) => weights[i] * shape[a] * shape[b]).Sum() + (a == b ? 1e-12 : 0)).LU();
        for (var round = 0; round < 5; round++)
        {
            double[] left = [.. products.Select((product, i) => (product * Complex.FromPolarCoordinates(1, -phases[i])).Imaginary)];
            var step = normal.Solve(CreateVector.Dense(3, a => shapes.Select((shape, i) => left[i] * shape[a]).Sum()));
            phases = [.. phases.Select((phase, i) => phase + step[0] + step[1] * shapes[i][1] + step[2] * shapes[i][2])];
        }

        return phases;
    }
}
