using System.Numerics;
using GapFab.Design;
using GapFab.Design.Processes;
using GapFab.Fabrication.Plating;
using GapFab.Fields;
using GapFab.Fields.Radiation;
using GapFab.Report;

namespace GapFab.Workflow;

/// <summary>A solved part with one surface, and the figures of its loss. None of them needs another solve.</summary>
internal sealed class LossFigures(PartDesign design, Solution solution, WallImpedance walls)
{
    private const double Micrometre = 1e-3;

    public Network Network { get; } = solution.Response(walls);

    /// <summary>An antenna's, at its first pattern, or else at the middle of its passband or its sweep.</summary>
    public Beam? Beam { get; } = !solution.Enclosure.Radiates ? null : Antenna.BeamAt(solution, design.Analysis is { Patterns: [var first, ..] } ? first : Middle(design), walls);

    /// <summary>The least insertion loss in dB and its frequency; null with one port.</summary>
    public (double Loss, double At)? Least => Network.Ports < 2 ? null : ResponseSection.Best(Network, design.Specification?.Passband);

    /// <summary>
    /// A filter's: the energy that it stores is the power times the group delay, so Q = ω τ over the nepers of power dissipated.
    /// Null for what is not a filter, and without loss.
    /// </summary>
    public double? UnloadedQ
    {
        get
        {
            if (Network.Ports != 2 || (Bands.HalfPower(Network)?.Middle ?? design.Specification?.Passband.Middle) is not { } ghz)
            {
                return null;
            }

            // That holds only while the loss is slight, so the walls' share is found with a thousandth of their resistance.
            const double step = 1e-7, slight = 1e-3;
            var (floors, sides) = (walls.Floors(ghz), walls.Walls(ghz));
            WallImpedance Scaled(double by) => new(_ => new(by * floors.Real, floors.Imaginary), _ => new(by * sides.Real, sides.Imaginary));
            var leaked = Dissipated(ghz, Scaled(0));
            var nepers = leaked + (Dissipated(ghz, Scaled(slight)) - leaked) / slight;
            var turn = solution.At(ghz * (1 - step), Scaled(0))[1, 0] * Complex.Conjugate(solution.At(ghz * (1 + step), Scaled(0))[1, 0]);
            return turn.Phase > 0 && nepers > 1e-9 ? turn.Phase / (2 * step) / nepers : null;
        }
    }

    /// <summary>A line's: what is dissipated at the middle of the sweep, over the distance between two facing ports.</summary>
    public double? DecibelsPerCentimetre
    {
        get
        {
            var length = design.Ports.Select(port => port.Side).Order().ToArray() switch
            {
                [Side.MinusX, Side.PlusX] => design.Plates.X.Length,
                [Side.MinusY, Side.PlusY] => design.Plates.Y.Length,
                _ => (double?)null,
            };
            return Bands.HalfPower(Network) is null && design.Specification is null ? 100 / Math.Log(10) * Dissipated((Network.Frequencies[0] + Network.Frequencies[^1]) / 2, walls) / length : null;
        }
    }

    /// <summary>The loss against the outer layer's thickness in µm, then the process's own point.</summary>
    public List<Curve> AgainstThickness(string name, Process process)
    {
        if (process.Plating is not [.., var outer] || Least is not var (_, ghz))
        {
            return [];
        }

        double Loss(double thickness) => LossWith(process with { Plating = [.. process.Plating.SkipLast(1), outer with { Thickness = Micrometre * thickness }] }, ghz);
        var own = outer.Thickness / Micrometre;
        var thicknesses = Decades(Math.Min(0.05, own), Math.Max(30, own), 41);
        return [new($"{name}: {outer.Material.Name}", thicknesses, [.. thicknesses.Select(Loss)]), new("", [own], [Loss(own)], Stroke.Points)];
    }

    /// <summary>The loss against one roughness in µm for floors and walls, by the process's model and by the gradient model.</summary>
    public List<Curve> AgainstRoughness(string name, Process process)
    {
        if (Least is not var (_, ghz))
        {
            return [];
        }

        var sizes = Decades(0.02, 20, 22);
        return [.. new[] { process.Roughness.Model, RoughnessModel.Gradient }.Distinct().Select((model, i) => new Curve(
            $"{name}, {(model == RoughnessModel.Gradient ? "gradient" : model.ToString())}",
            sizes,
            [.. sizes.Select(size => LossWith(process with { Roughness = process.Roughness with { Floors = Micrometre * size, Walls = Micrometre * size, Model = model } }, ghz))],
            i == 0 ? Stroke.Solid : Stroke.Dashed))];
    }

    private static double Middle(PartDesign design) => design.Analysis!.Sweep is var sweep && design.Specification?.Passband.Middle is { } middle && middle >= sweep.From && middle <= sweep.To
        ? middle : (sweep.From + sweep.To) / 2;

    private static double[] Decades(double from, double to, int count) => [.. Enumerable.Range(0, count).Select(i => from * Math.Pow(to / from, i / (count - 1.0)))];

    /// <summary>Only the resistance is changed. Another reactance would move the band off this frequency, and pass for loss.</summary>
    private double LossWith(Process process, double ghz)
    {
        var surface = Surfaces.Of(process);
        Complex floors = new(surface.Floors(ghz).Real, walls.Floors(ghz).Imaginary), sides = new(surface.Walls(ghz).Real, walls.Walls(ghz).Imaginary);
        var s = solution.At(ghz, new(_ => floors, _ => sides));
        return -10 * Math.Log10(Math.Max(1e-30, Enumerable.Range(1, Network.Ports - 1).Sum(port => Math.Pow(s[port, 0].Magnitude, 2))));
    }

    /// <summary>In nepers of power: the mean for a wave into each of two ports.</summary>
    private double Dissipated(double ghz, WallImpedance surface) => Math.Max(0, -Math.Log(solution.At(ghz, surface).Cast<Complex>().Sum(wave => Math.Pow(wave.Magnitude, 2)) / 2));
}
