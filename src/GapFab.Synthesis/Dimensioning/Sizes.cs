using MathNet.Numerics.RootFinding;

namespace GapFab.Synthesis.Dimensioning;

/// <summary>What a pilot filter has shown the closed forms to lack.</summary>
/// <param name="Feed">The reactance that a feed's iris really needs, over the closed form's.</param>
/// <param name="Coupling">Likewise for an iris between cavities.</param>
/// <param name="Width">In mm: how much wider a cavity acts than it is drawn between its pins.</param>
internal sealed record Calibration(double Feed = 1, double Coupling = 1, double Width = 0);

/// <summary>The dimensions of one half of a mirror-symmetric filter, in mm, from the port to the middle.</summary>
/// <param name="Openings">Of the feed's iris, then of each iris on the main line. A folded filter has pins in place of the last.</param>
/// <param name="Insets">For each cavity, how far its tuning pins reach in beyond their row.</param>
/// <param name="CrossOpening">Of a folded filter's iris between the last two cavities but one.</param>
/// <param name="CouplingPins">The height of the pins between a folded filter's middle cavities.</param>
/// <param name="JunctionOpening">Where four of a folded filter's cavities meet; 0 in an inline filter.</param>
internal sealed record Sizes(Lattice Lattice, double[] Openings, double[] Insets, double CrossOpening, double CouplingPins, double JunctionOpening = 0)
{
    /// <summary>In wavelengths: the inset of the largest cavity, which leaves room to tune both ways.</summary>
    public const double LeastInset = 0.015;

    /// <summary>The side of a cavity, which is three pitches between rows.</summary>
    public double Cavity => 3 * Lattice.Pitch - Lattice.PinWidth;

    /// <summary>The most that an iris can open, counted from the feed's. The last of a folded filter shares its wall with the junction.</summary>
    public double WidestOpening(int iris) => JunctionOpening > 0 && iris == Openings.Length - 1 ? Cavity - (JunctionOpening + Lattice.PinWidth) / 2 : 0.85 * Cavity;

    /// <summary>A first guess, from the reactance of a thick inductive iris and the resonance of a plain box.</summary>
    public static Sizes Estimate(FilterBrief brief, Lattice lattice, Calibration calibration)
    {
        var (m, band, wavelength) = (brief.Ideal.Folded(), brief.Band, brief.Wavelength);
        var (cavities, sizes) = ((brief.Order + 1) / 2, new Sizes(lattice, [], [], 0, 0));

        // A square cavity has λg² = 2λ², which makes its inverters K = πk and K² = π / Qe.
        double[] inverters = [.. Enumerable.Range(0, brief.Order / 2 + 1).Select(k => k == 0 ? Math.Sqrt(Math.PI / m.ExternalQ(band).Source) : Math.PI * m.Coefficient(k, k + 1, band))];
        for (var pass = 0; pass < 4; pass++)
        {
            var known = sizes;
            double[] openings = [.. inverters.Select((inverter, k) => known.OpeningFor(Reactance(inverter) * (k == 0 ? calibration.Feed : calibration.Coupling), wavelength))];
            double Reach(int iris) => brief.IsFolded && iris == cavities ? -inverters[iris] : Math.Atan(known.SelfReactance(openings[Math.Min(iris, brief.Order - iris)], wavelength));
            double Width(int cavity)
            {
                var length = known.Cavity * (1 + (Reach(cavity) + Reach(cavity + 1)) / Math.PI);
                return 1 / Math.Sqrt(Math.Max(4 / (wavelength * wavelength) - 1 / (length * length), 0.5 / (wavelength * wavelength))) - calibration.Width;
            }

            // An inline cavity has tuning pins on both sides, a folded one on one.
            double[] insets = [.. Enumerable.Range(0, cavities).Select(cavity => (known.Cavity - Width(cavity)) / (brief.IsFolded ? 1 : 2))];
            var excess = (insets.Min() - LeastInset * wavelength) * (brief.IsFolded ? 1 : 2);
            sizes = pass < 3 ? known with { Lattice = known.Lattice with { Pitch = Math.Round(known.Lattice.Pitch - excess / 6, 3) } }
                : known with { Openings = brief.IsFolded ? openings[..^1] : openings, Insets = insets };
        }

        // Pins below the lid are a capacitive iris, whose inverter grows with the gap over them.
        return !brief.IsFolded ? sizes : sizes with
        {
            CrossOpening = sizes.OpeningFor(calibration.Coupling * Math.PI * Math.Abs(m.Coefficient(cavities - 1, cavities + 2, band)), wavelength, inCorner: true),
            CouplingPins = lattice.Spacing - wavelength * 0.26 * inverters[^1] * (1 + 12 * inverters[^1]),
            JunctionOpening = 0.24 * wavelength,
        };
    }

    /// <summary>The mutual reactance of an iris, over the guide's impedance: a thin one's, times the decay through its thickness.</summary>
    public double MutualReactance(double opening, double wavelength) =>
        Thin(opening, wavelength) * Math.Exp(-Lattice.PinWidth * Math.Sqrt(Math.Max(0, Math.Pow(Math.PI / opening, 2) - Math.Pow(Math.Tau / wavelength, 2))));

    private static double Reactance(double inverter) => inverter / Math.Max(0.02, 1 - inverter * inverter);

    private double Thin(double opening, double wavelength) => Cavity / (Math.Sqrt(2) * wavelength) * Math.Pow(Math.Tan(Math.PI * opening / (2 * Cavity)), 2);

    /// <summary>An opening that starts in a corner meets the field where it is weaker.</summary>
    private double Share(double opening, bool inCorner) => inCorner ? Math.Pow(Math.Sin(Math.PI * opening / (2 * Cavity)), 2) : 1;

    private double SelfReactance(double opening, double wavelength) => 0.75 * Thin(opening, wavelength);

    private double OpeningFor(double reactance, double wavelength, bool inCorner = false) => Bisection.TryFindRoot(
        opening => Math.Log(MutualReactance(opening, wavelength) * Share(opening, inCorner) / reactance), 0.01 * Cavity, 0.99 * Cavity, 1e-7, 100, out var root) ? root : reactance < 1 ? 0 : Cavity;
}
