using System.Numerics;
using GapFab.Design;
using GapFab.Geometry;
using MathNet.Numerics.Integration;
using static GapFab.Fields.Tests.Parts;

namespace GapFab.Fields.Tests;

public class SolutionTests
{
    private const double A = 7.112;
    private const double B = 3.556;

    private static double Beta(double gigahertz, double a = A) => Math.Sqrt(Math.Pow(Math.Tau * gigahertz / LightSpeed, 2) - Math.Pow(Math.PI / a, 2));

    [Fact]
    public void A_plain_guide_has_the_closed_forms_delay_and_field()
    {
        var solution = Solve(Guide(A, B, 20, new(30, 36, 3), double.PositiveInfinity));
        var k = Math.Tau * 33 / LightSpeed;
        Near(20 * k / Beta(33) / LightSpeed, solution.GroupDelay(1, 0, WallImpedance.Lossless)[1], 1e-3);
        var peak = Math.Sqrt(4 * 376.7303 * k / Beta(33) / (A * B * 1e-6));
        Near(peak, FieldMap.Of(solution, 33, WallImpedance.Lossless, 100).Values.Cast<double>().Max(), 0.01);
    }

    [Fact]
    public void Floors_and_walls_each_take_their_own_impedance()
    {
        var (solution, copper) = (Solve(Guide(A, B, 20, new(33, 33, 1), 1)), WallImpedance.Smooth(5.8e7));
        var (k, resistance) = (Math.Tau * 33 / LightSpeed, copper.Floors(33).Real);
        double Nepers(WallImpedance walls) => -Math.Log(solution.At(33, walls)[1, 0].Magnitude) / 20;
        Near(resistance * k / (B * Beta(33) * 376.7303), Nepers(copper with { Walls = _ => 0 }), 0.005);
        Near(resistance * 2 * Math.PI * Math.PI / (A * A * A * Beta(33) * k * 376.7303), Nepers(copper with { Floors = _ => 0 }), 0.005);
    }

    [Fact]
    public void A_wave_sent_back_by_a_short_loses_what_the_closed_form_says()
    {
        // The short stands on the mirror plane, so that even and odd fields are both there and must not mix in the loss.
        const double length = 6, conductivity = 3e7;
        var design = Guide(A, B, 2 * length + 1, new(33, 33, 1), conductivity, new Boss("short", PlateId.Base, new BoxFootprint(default, new(1, A)), B));
        var (k, beta, resistance) = (Math.Tau * 33 / LightSpeed, Beta(33), Walls(design).Walls(33).Real / 376.7303);
        var standing = 2 * resistance / (k * beta * beta) * Math.Sin(2 * beta * length) * ((beta * beta - Math.Pow(Math.PI / A, 2)) / B - 2 * Math.PI * Math.PI / (A * A * A));
        Near(4 * length * Attenuation(A, B, 33, conductivity) + 4 * resistance * beta / k + standing, Lost(Predict(design).Network.S[0]), 0.01);
    }

    [Fact]
    public void A_post_that_just_touches_a_wall_loses_about_as_much_as_one_that_just_misses()
    {
        double Loss(double clear) => Lost(Predict(Guide(A, B, 6, new(33, 33, 1), 1e7, new Boss("post", PlateId.Base, new RoundFootprint(new(0, A / 2 - 1 - clear), 2), 0.7))).Network.S[0]);
        Near(Loss(0.05), Loss(0), 0.1);
    }

    [Fact]
    public void An_open_end_leaks_as_a_flanged_guide_does()
    {
        // Lewin's admittance for a TE10 field in the aperture, integrated over the aperture's offsets in polar form.
        var k = Math.Tau * 33 / LightSpeed;
        Complex Integrand(double angle, double r)
        {
            var (u, v, kc) = (r * Math.Cos(angle), r * Math.Sin(angle), Math.PI / A);
            return (B - v) * ((kc * kc - k * k) * (A - u) * Math.Cos(kc * u) - (kc * kc + k * k) / kc * Math.Sin(kc * u)) * Complex.Exp(new Complex(0, -k * r));
        }

        Complex Sector(double from, double to) => GaussLegendreRule.ContourIntegrate(
            angle => GaussLegendreRule.ContourIntegrate(r => Integrand(angle, r), 0, Math.Min(A / Math.Cos(angle), B / Math.Sin(angle)), 24), from, to, 24);
        var admittance = 2 / (Math.PI * A * B) * (Sector(0, Math.Atan2(B, A)) + Sector(Math.Atan2(B, A), Math.PI / 2)) / new Complex(0, Beta(33));
        var reflection = (1 - admittance) / (1 + admittance) * Complex.Exp(new Complex(0, -2 * Beta(33) * 8));

        Feature Wall(int side) => new Boss("wall", PlateId.Base, new BoxFootprint(new(0, side * (A + 0.01) / 2), new(8, 0.01)), B);
        var design = Guide(A + 0.02, B, 8, new(33, 33, 1), double.PositiveInfinity, Wall(-1), Wall(1));

        // A lone port would make this an antenna, solved round its finite body. The second one faces solid wall.
        var prediction = Predict(design with { Ports = [new Port(Side.MinusX, 0, A, B), new Port(Side.MinusY, 0, A, B)], Analysis = design.Analysis! with { MetalSides = false } });
        Assert.InRange((prediction.Network.S[0][0, 0] - reflection).Magnitude, 0, 0.02);
        Assert.Equal(Lost(prediction.Network.S[0]), prediction.Lost[0][0].Leaked, 1e-6);
        Assert.Contains(prediction.Findings, finding => finding.Rule == "leakage");
    }

    [Fact]
    public void Leakage_past_a_lattice_is_told_apart_from_wall_loss()
    {
        var design = Case("channel-full-pins");
        var lost = Predict(design with { Analysis = design.Analysis! with { MetalSides = false } }).Lost;
        var reference = Reference(GapFab.Tests.Repository.Case("channel-full-pins.s2p"));
        Assert.All(lost.Zip(reference), point => Near(Lost(point.Second), point.First[0].Walls, 0.1));

        // Two rows of pins in their stopband let something through, but far less than brass absorbs.
        Assert.All(lost, point => Assert.InRange(point[0].Leaked, 1e-12, point[0].Walls / 10));
    }

    [Fact]
    public void A_second_mode_in_a_port_is_a_warning_and_its_power_is_accounted_for()
    {
        var prediction = Predict(Guide(A, 3, 6, new(41, 46, 6), double.PositiveInfinity, Pin(0, 1.5, 1, 3)));
        Assert.Contains(prediction.Findings, finding => finding.Rule == "port-overmoded" && finding.Message.Contains("TE20 too above 42.15", StringComparison.Ordinal));
        Assert.Equal(0, prediction.Lost[0][0].HigherModes, 1e-9);
        Assert.InRange(prediction.Lost[^1][0].HigherModes, 0.05, 1);
        Assert.Equal(Lost(prediction.Network.S[^1]), prediction.Lost[^1][0].HigherModes, 1e-6);
    }

    [Fact]
    public void A_sweep_too_wide_for_one_model_is_solved_in_bands()
    {
        var network = Predict(Guide(A, 1, 5, new(22, 80, 30), double.PositiveInfinity)).Network;
        Assert.All(network.Frequencies.Zip(network.S), point => Assert.InRange((point.Second[1, 0] - Complex.Exp(new Complex(0, -5 * Beta(point.First)))).Magnitude, 0, 1e-3));
    }

    [Fact]
    public void Widening_a_guide_turns_its_phase_as_the_closed_form_says()
    {
        const double step = 1e-4;
        var (solution, wider) = (Solve(Guide(A, B, 20, new(33, 33, 1), 1)), Guide(A + step, B, 20, new(33, 33, 1), 1));
        var turn = (solution.Moved(Part.From(wider), wider.Ports)!.At(33, WallImpedance.Lossless)[1, 0] / solution.At(33, WallImpedance.Lossless)[1, 0]).Phase;
        Near(-20 * (Beta(33, A + step) - Beta(33)), turn, 2e-3);
    }

    [Theory]
    [InlineData(1, 0, 0)]
    [InlineData(0, 1, 0)]
    [InlineData(0, 0, 1)]
    public void Derivatives_agree_with_differences_of_whole_solves(double height, double diameter, double place)
    {
        PartDesign Changed(double by) =>
            Guide(A, B, 7, new(33, 33, 1), 1, new Boss("post", PlateId.Base, new RoundFootprint(new(0.4, 1 + by * place), 1.5 + by * diameter), 1.4 + by * height));
        Complex Reflection(Solution? solution) => solution!.At(33, WallImpedance.Lossless)[0, 0];
        var solved = Solve(Changed(0));
        var fine = new SolveOptions { Refinement = Refinement.Fine, EstimateError = false };
        var expected = (Reflection(Solve(Changed(0.05), fine)) - Reflection(Solve(Changed(-0.05), fine))) / 0.1;
        Assert.InRange(((Reflection(solved.Moved(Part.From(Changed(1e-4)))) - Reflection(solved)) / 1e-4 / expected - 1).Magnitude, 0, 0.02);
    }

    [Fact]
    public void A_move_that_opens_a_gap_is_not_passed_off_as_small() =>
        Assert.Null(Solve(Guide(A, B, 7, new(33, 33, 1), 1, Pin(0, 0, 1, B))).Moved(Part.From(Guide(A, B, 7, new(33, 33, 1), 1, Pin(0, 0, 1, B - 1e-4)))));

    [Fact]
    public void A_part_too_large_for_memory_is_refused_with_its_size()
    {
        var refusal = Assert.Throws<LimitException>(() => Solve(Case("quadruplet"), new() { Memory = 2e7 }));
        Assert.Matches(@"needs .* 0\.\d+ GB", refusal.Message);
    }

    [Fact]
    public void A_solve_stops_when_cancelled()
    {
        using var cancellation = new CancellationTokenSource();
        void CancelOnFactoring(string stage)
        {
            if (stage.StartsWith("factoring", StringComparison.Ordinal))
            {
                cancellation.Cancel();
            }
        }

        Assert.Throws<OperationCanceledException>(() => Solve(Case("square-post"), new() { Cancel = cancellation.Token, Progress = CancelOnFactoring }));
    }

    [Theory]
    [InlineData(0.2, 0.1, 0.02, true)]
    [InlineData(0.2, 0.005, 0.15, true)]
    [InlineData(0.2, 0.005, 0.02, false)]
    [InlineData(0.01, 0.5, 0.01, false)]
    public void Only_an_error_that_matters_is_a_warning(double s, double gigahertz, double unshifted, bool warns) =>
        Assert.Equal(warns, Cautions.Unconverged(new ErrorEstimate(s, gigahertz, unshifted), 0, 35, Refinement.Normal) is { Rule: "not-converged" });
}
