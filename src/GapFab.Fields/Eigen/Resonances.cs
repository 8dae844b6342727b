using System.Numerics;
using GapFab.Design;
using GapFab.Fields.Loss;
using GapFab.Fields.Matching;
using GapFab.Geometry;

namespace GapFab.Fields.Eigen;

/// <param name="Gigahertz">With the walls' reactance, which lowers it by about one part in 2Q.</param>
/// <param name="Q">From the walls alone; infinite if they are lossless.</param>
/// <param name="Error">In GHz: the distance to the nearest resonance of the next coarser level. Null if that was not solved.</param>
internal sealed record Resonance(double Gigahertz, double Q, double? Error);

/// <summary>The resonances of a part whose ports and sides are closed by metal on the outline.</summary>
internal static class Resonances
{
    public static List<Resonance> Of(Part part, Interval gigahertz, WallImpedance walls, SolveOptions? options = null) => ForAnyWalls(part, gigahertz, options)(walls);

    /// <summary>Solves once, and then gives the resonances for any walls at no further cost.</summary>
    public static Func<WallImpedance, List<Resonance>> ForAnyWalls(Part part, Interval gigahertz, SolveOptions? options = null)
    {
        options ??= new SolveOptions();
        var map = AirMap.Of(part);
        if (map.Zones.All(zone => zone.Count == 0))
        {
            return _ => [];
        }

        var (model, modes) = Modes(map, gigahertz, Resolution.Levels[(int)options.Refinement], options);
        var coarse = options.EstimateError && modes.Count > 0
            ? Modes(map, new Interval(0.99 * modes[0].K / Band.PerGigahertz, 1.01 * modes[^1].K / Band.PerGigahertz), Resolution.Levels[(int)options.Refinement - 1], options).Modes
            : null;
        var resonances = new List<Func<WallImpedance, Resonance>>();
        foreach (var group in modes.Chunk(8))
        {
            var currents = WallCurrents.Between(model, [.. group.Select(mode => mode.Field())]);
            resonances.AddRange(group.Select((mode, i) => (Func<WallImpedance, Resonance>)(walls =>
            {
                var change = Damping(currents, i, mode.K, walls);
                var error = coarse?.Select(other => Math.Abs(other.K - mode.K)).Append(0.01 * mode.K).Min() / Band.PerGigahertz;
                return new Resonance(mode.K * (1 + change.Real / 2) / Band.PerGigahertz, 1 / Math.Abs(change.Imaginary), error);
            })));
        }

        return walls => resonances.ConvertAll(resonance => resonance(walls));
    }

    /// <summary>The relative change of k² that the walls give a field of unit energy; its imaginary part is 1/Q.</summary>
    public static Complex Damping(WallCurrents currents, int field, double k, WallImpedance walls)
    {
        var skin = Skin.Of(walls, k / Band.PerGigahertz);
        return -(skin.Floors * currents.Floors[field][field] + skin.Walls * currents.Walls[field][field]) / (k * k);
    }

    private static (FieldModel Model, List<Mode> Modes) Modes(AirMap map, Interval gigahertz, Resolution resolution, SolveOptions options)
    {
        var band = Band.Gigahertz(gigahertz.Min, gigahertz.Max);
        options.Progress?.Invoke("meshing");
        var model = FieldModel.Of(map, _ => false, resolution, band, true, options);
        var plan = model.Plan(_ => false);
        var spectrum = new Spectrum(model, k =>
        {
            options.Progress?.Invoke(FormattableString.Invariant($"searching near {k / Band.PerGigahertz:0.##} GHz"));
            return model.Factor(plan, k, options);
        }, options.Cancel);
        return (model, spectrum.Between(band.Low, band.High, spectrum.Below(band.Low), spectrum.Below(band.High)));
    }
}
