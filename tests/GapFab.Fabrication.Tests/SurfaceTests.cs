using System.Numerics;
using GapFab.Design;
using GapFab.Design.Processes;
using GapFab.Fabrication.Plating;

namespace GapFab.Fabrication.Tests;

public class SurfaceTests
{
    // Copper of 58 MS/m at 10 GHz, from δ = 1 / √(π f μ σ) and Rs = 1 / (σ δ).
    private const double SkinDepth = 0.660855e-3;
    private const double Resistance = 0.0260895;

    private static readonly Material Copper = new("copper", 8.96, 5.8e7);
    private static readonly Material Resin = new("resin", 1.18, 0);

    private static Process Made(Material core, Roughness roughness, params PlatingLayer[] layers) => new("test", "", core, layers, roughness, null, null);

    private static Complex Floors(Process process) => Surfaces.Of(process).Floors(10);

    [Theory]
    [InlineData(0.1)]
    [InlineData(0.3)]
    [InlineData(1)]
    [InlineData(Math.PI / 2)]
    [InlineData(3)]
    [InlineData(10)]
    public void A_thin_layer_on_an_insulator_follows_line_theory(double depths)
    {
        var (sinh, sin, below) = (Math.Sinh(2 * depths), Math.Sin(2 * depths), Math.Cosh(2 * depths) - Math.Cos(2 * depths));
        var expected = Resistance * new Complex((sinh + sin) / below, (sinh - sin) / below);
        Assert.Equal(0, (Floors(Made(Resin, new(0, 0), new PlatingLayer(Copper, depths * SkinDepth))) / expected - 1).Magnitude, 1e-3);
    }

    [Theory]
    [InlineData(0.1)]
    [InlineData(1)]
    [InlineData(10)]
    public void A_layer_on_magnetic_metal_matches_the_sum_of_its_reflections(double depths)
    {
        // The nickel's impedance is √(μr σ of copper / σ) = 20 times copper's.
        var echo = 19.0 / 21 * Complex.Exp(-2 * depths * new Complex(1, 1));
        var expected = Resistance * new Complex(1, 1) * (1 + echo) / (1 - echo);
        var stack = Made(Resin, new(0, 0), new(new("nickel", 8.9, 1.45e7, 100), 0.01), new(Copper, depths * SkinDepth));
        Assert.Equal(0, (Floors(stack) / expected - 1).Magnitude, 1e-5);
    }

    [Fact]
    public void The_gradient_model_meets_the_published_value()
    {
        // MetalSurfaceImpedance.jl gives 22.76 MS/m for 0.5 µm on copper at 10 GHz.
        var rough = new Roughness(0.5e-3, 0, RoughnessModel.Gradient);
        Assert.Equal(1, Surfaces.EffectiveConductivity(Floors(Made(Copper, rough)), 10) / 22.76e6, 0.01);
        Assert.Equal(0, (Floors(Made(Resin, rough, new PlatingLayer(Copper, 0.02))) / Floors(Made(Copper, rough)) - 1).Magnitude, 1e-4);
    }

    [Fact]
    public void The_gradient_model_becomes_smooth_as_the_roughness_vanishes()
    {
        PlatingLayer[] layers = [new(new("nickel", 8.9, 1e6, 4), 1e-3), new(Copper, 0.3e-3)];
        Assert.Equal(0, (Floors(Made(Resin, new(1e-6, 0, RoughnessModel.Gradient), layers)) / Floors(Made(Resin, new(0, 0), layers)) - 1).Magnitude, 1e-4);
    }

    [Fact]
    public void Floors_and_walls_have_their_own_roughness()
    {
        var hammerstad = Surfaces.Of(Made(Copper, new(SkinDepth / Math.Sqrt(1.4), 0)));
        Assert.Equal(1.5 * Resistance, hammerstad.Floors(10).Real, 1e-6);
        Assert.Equal(Resistance, hammerstad.Walls(10).Real, 1e-6);
        var huray = Surfaces.Of(Made(Copper, new(SkinDepth, SkinDepth / 2, RoughnessModel.Huray) { SphereArea = (2, 1) }));
        Assert.Equal((1 + 3 / 2.5) * Resistance, huray.Floors(10).Real, 1e-6);
        Assert.Equal((1 + 1.5 / 5) * Resistance, huray.Walls(10).Real, 1e-6);
    }

    [Theory]
    [InlineData(0.9, Severity.Error)]
    [InlineData(4.9, Severity.Warning)]
    [InlineData(5.1, null)]
    public void Plating_is_judged_at_the_lowest_frequency(double depths, object? severity)
    {
        var design = new PartDesign("test", new(new(0, 1), new(0, 1), 1, 1, 1), [], [], new(new(10, 40, 3), null, false, []));
        var finding = PlatingChecks.Run(design, Made(Resin, new(0, 0), new PlatingLayer(Copper, depths * SkinDepth))).SingleOrDefault();
        Assert.Equal(severity, finding?.Severity);
        Assert.True(finding is null || finding.Message.Contains("at least 3.4 µm", StringComparison.Ordinal));
    }

    [Fact]
    public void Every_built_in_process_has_a_lossy_surface_no_better_than_silver() => Assert.All(ProcessFile.Names, name =>
        Assert.InRange(Surfaces.EffectiveConductivity(Surfaces.Of(ProcessFile.Load(name)).Walls(35), 35), 1e6, 6.3e7));
}
