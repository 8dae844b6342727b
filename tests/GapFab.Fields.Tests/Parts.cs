using System.Globalization;
using System.Numerics;
using GapFab.Design;
using GapFab.Fields.Scattering;
using GapFab.Geometry;
using GapFab.Tests;

namespace GapFab.Fields.Tests;

internal static class Parts
{
    public const double LightSpeed = 299.792458;

    public static PartDesign Case(string name) => DesignFile.Read(Repository.Case(name + ".json")).Design;

    public static WallImpedance Walls(PartDesign design) => WallImpedance.Smooth(design.Analysis!.Conductivity ?? double.PositiveInfinity);

    public static Solution Solve(PartDesign design, SolveOptions? options = null) => Verifier.Solve(Part.From(design), design.Ports, design.Analysis!, options);

    public static Prediction Predict(PartDesign design, SolveOptions? options = null) => Solve(design, options).Predict(Walls(design));

    /// <summary>A plain guide along x between metal sides.</summary>
    public static PartDesign Guide(double a, double b, double length, Sweep sweep, double conductivity, params Feature[] features) => new(
        "guide", new Plates(new(-length / 2, length / 2), new(-a / 2, a / 2), b, 3, 3), features,
        [new Port(Side.MinusX, 0, a, b), new Port(Side.PlusX, 0, a, b)], new Analysis(sweep, conductivity, true, []));

    public static Boss Pin(double x, double y, double size, double height, PlateId on = PlateId.Base) => new("pin", on, new BoxFootprint(new(x, y), new(size, size)), height);

    /// <summary>Pozar's TE10 attenuation, in nepers a mm.</summary>
    public static double Attenuation(double a, double b, double gigahertz, double conductivity)
    {
        var (k, resistance) = (Math.Tau * gigahertz / LightSpeed, Math.Sqrt(Math.PI * gigahertz * 1e9 * 4e-7 * Math.PI / conductivity));
        return resistance * (2 * b * Math.PI * Math.PI + a * a * a * k * k) / (a * a * a * b * Math.Sqrt(k * k - Math.Pow(Math.PI / a, 2)) * k * 376.7303);
    }

    /// <summary>Reads the peer's files, which have one line a frequency, column by column.</summary>
    public static List<Complex[,]> Reference(string path) => [.. File.ReadLines(path).Where(line => char.IsDigit(line[0])).Select(line =>
    {
        var numbers = line.Split(' ').Select(word => double.Parse(word, CultureInfo.InvariantCulture)).ToArray();
        var ports = (int)Math.Sqrt(numbers.Length / 2);
        var s = new Complex[ports, ports];
        for (var i = 0; i < s.Length; i++)
        {
            s[i % ports, i / ports] = new Complex(numbers[1 + 2 * i], numbers[2 + 2 * i]);
        }

        return s;
    })];

    public static double Distance(IReadOnlyList<Complex[,]> a, IReadOnlyList<Complex[,]> b)
    {
        Assert.Equal(a.Count, b.Count);
        return a.Zip(b, Differences.Largest).Max();
    }

    public static double Lost(Complex[,] s) => 1 - Enumerable.Range(0, s.GetLength(0)).Sum(port => Math.Pow(s[port, 0].Magnitude, 2));

    public static double Decibels(Complex wave) => 20 * Math.Log10(wave.Magnitude);

    public static void Near(double expected, double actual, double relative) => Assert.InRange(actual / expected, 1 - relative, 1 + relative);
}
