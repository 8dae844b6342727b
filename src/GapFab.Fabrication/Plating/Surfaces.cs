using System.Numerics;
using GapFab.Design;
using GapFab.Design.Processes;
using MathNet.Numerics;

namespace GapFab.Fabrication.Plating;

/// <summary>The surface impedance of a stack of layers on a core, smooth or rough. Lengths are mm, frequencies GHz, impedances ohms.</summary>
internal static class Surfaces
{
    private const double Mu0 = 4e-7 * Math.PI;
    private const double Epsilon0 = 8.8541878128e-12;

    public static WallImpedance Of(Process process)
    {
        var rough = process.Roughness;
        return new(
            ghz => Rough(process, rough.Floors, rough.SphereArea.Floors, ghz),
            ghz => Rough(process, rough.Walls, rough.SphereArea.Walls, ghz));
    }

    /// <summary>The process's surface in a few words.</summary>
    public static string Describe(Process process)
    {
        var layers = process.Plating.Reverse().Select(layer => FormattableString.Invariant($"{1000 * layer.Thickness:0.###} µm of {layer.Material.Name} on "));
        var (floors, walls, model) = process.Roughness;
        var what = model == RoughnessModel.Huray ? "spheres of radius" : "RMS roughness";
        var name = model == RoughnessModel.Gradient ? "the gradient model" : $"{model}'s model";
        return string.Concat(layers) + process.Material.Name
            + (floors == 0 && walls == 0 ? ", smooth" : FormattableString.Invariant($", {what} {1000 * floors:0.###} µm on floors and {1000 * walls:0.###} µm on walls, by {name}"));
    }

    /// <summary>Infinite in an insulator.</summary>
    public static double SkinDepth(Material material, double ghz) => 1000 / Math.Sqrt(Math.PI * ghz * 1e9 * Mu0 * material.Permeability * material.Conductivity);

    /// <summary>The conductivity in S/m of the smooth, solid metal that has the same surface resistance.</summary>
    public static double EffectiveConductivity(Complex impedance, double ghz) => Math.PI * ghz * 1e9 * Mu0 / (impedance.Real * impedance.Real);

    /// <summary>Each layer is a length of transmission line, loaded by what lies under it. An insulator's permittivity is taken as 1: behind metal it hardly counts.</summary>
    public static Complex Smooth(Material core, IEnumerable<PlatingLayer> layers, double ghz) => layers.Aggregate(
        Line(core.Conductivity, core.Permeability, ghz).Impedance,
        (load, layer) => Through(load, layer.Material.Conductivity, layer.Material.Permeability, layer.Thickness, ghz));

    private static Complex Rough(Process process, double size, double sphereArea, double ghz)
    {
        if (size > 0 && process.Roughness.Model == RoughnessModel.Gradient)
        {
            return Gradient(process.Material, process.Plating, size, ghz);
        }

        // The other two models are corrections of the loss alone. They scale the resistance, by the skin depth of the metal that the field meets first.
        var outermost = process.Plating.Select(layer => layer.Material).LastOrDefault(material => material.Conductivity > 0) ?? process.Material;
        var ratio = size / SkinDepth(outermost, ghz);
        var factor = process.Roughness.Model == RoughnessModel.Huray
            ? 1 + 1.5 * sphereArea * ratio * ratio / (ratio * ratio + ratio + 0.5)
            : 1 + 2 / Math.PI * Math.Atan(1.4 * ratio * ratio);
        var smooth = Smooth(process.Material, process.Plating, ghz);
        return new(factor * smooth.Real, smooth.Imaginary);
    }

    /// <summary>
    /// Gold and Helmreich's model: every interface is blurred by the normal distribution of heights, and the field is solved through the blur.
    /// The result is referred to the mean surface, where the drawing puts the wall. Peaks stand before it, so the reactance may be negative.
    /// </summary>
    private static Complex Gradient(Material core, IReadOnlyList<PlatingLayer> layers, double rms, double ghz)
    {
        // Beyond seven deviations a blur holds 1e-12 of its step. Slices of 1/30 deviation err by under 0.1 %.
        const int deviations = 7, slices = 30;
        Material[] materials = [new("air", 0, 0), .. layers.Reverse().Select(layer => layer.Material), core];
        List<double> interfaces = [0];
        interfaces.AddRange(layers.Reverse().Select((_, i) => layers.TakeLast(i + 1).Sum(layer => layer.Thickness)));
        var depths = interfaces.SelectMany(depth => Enumerable.Range(-deviations * slices, 2 * deviations * slices + 1).Select(i => depth + i * rms / slices)).OrderDescending().ToList();

        var impedance = Line(core.Conductivity, core.Permeability, ghz).Impedance;
        foreach (var (deeper, shallower) in depths.Zip(depths.Skip(1)))
        {
            var (conductivity, permeability) = (0.0, 1.0);
            for (var i = 0; i < interfaces.Count; i++)
            {
                var share = SpecialFunctions.Erfc((interfaces[i] - (deeper + shallower) / 2) / (Math.Sqrt(2) * rms)) / 2;
                conductivity += share * (materials[i + 1].Conductivity - materials[i].Conductivity);
                permeability += share * (materials[i + 1].Permeability - materials[i].Permeability);
            }

            impedance = Through(impedance, Math.Max(0, conductivity), permeability, deeper - shallower, ghz);
        }

        return Through(impedance, 0, 1, depths[^1], ghz);
    }

    private static (Complex Impedance, Complex Propagation) Line(double conductivity, double permeability, double ghz)
    {
        var omega = Math.Tau * ghz * 1e9;
        var (series, shunt) = (new Complex(0, omega * Mu0 * permeability), new Complex(conductivity, omega * Epsilon0));
        var impedance = Complex.Sqrt(series / shunt);
        return (impedance, impedance * shunt / 1000);
    }

    private static Complex Through(Complex load, double conductivity, double permeability, double thickness, double ghz)
    {
        var (own, propagation) = Line(conductivity, permeability, ghz);
        var tanh = (propagation * thickness).Real > 20 ? 1 : Complex.Tanh(propagation * thickness);
        return own * (load + own * tanh) / (own + load * tanh);
    }
}
