using System.Numerics;
using GapFab.Design;
using GapFab.Fields.Algebra;
using GapFab.Fields.Loss;
using GapFab.Fields.Scattering;
using static System.FormattableString;

namespace GapFab.Fields.Radiation;

/// <summary>What a unit wave into port 1 radiates at one frequency. Powers are parts of that wave's, and gains are ratios.</summary>
/// <param name="Accepted">What does not come back out of a port.</param>
/// <param name="Radiated">The far field's power, integrated over the sphere.</param>
/// <param name="Lost">What heats the walls.</param>
/// <param name="RealisedGain">At the peak, which lies <paramref name="Towards"/>.</param>
/// <param name="Uneven">The part of the radiated power that leaves by openings that are no slots.</param>
internal sealed record Beam(double Gigahertz, double Accepted, double Radiated, double Lost, double RealisedGain, Triple Towards, double Uneven)
{
    public double Directivity => Radiated > 0 ? RealisedGain / Radiated : 0;

    public double Efficiency => Radiated > 0 ? Radiated / (Radiated + Lost) : 0;

    /// <summary>By how much radiated and lost power miss the accepted power, as a part of it.</summary>
    public double Imbalance => Math.Abs(Radiated + Lost - Accepted) / Math.Max(Accepted, 1e-6);

    /// <summary>A gain in dBi. Nulls stop at −99.</summary>
    public static double Decibels(double gain) => Math.Max(-99, 10 * Math.Log10(gain));
}

/// <summary>Realised gains round a plane through the boresight, at <see cref="Antenna.Angles"/>.</summary>
/// <param name="Plane">"E" or "H".</param>
/// <param name="Towards">The axis towards which angles turn.</param>
/// <param name="Upright">Whether the plane holds the z axis.</param>
internal sealed record Cut(string Plane, Triple Towards, bool Upright, double[] Co, double[] Cross);

/// <param name="Boresight">Straight out from the open side or face that gives the greatest gain that way.</param>
internal sealed record Pattern(Beam Beam, Triple Boresight, Cut[] Cuts)
{
    /// <summary>The realised gain on the boresight, which is the middle of each cut.</summary>
    public double Ahead => Cuts[0].Co[Antenna.Angles.Length / 2] + Cuts[0].Cross[Antenna.Angles.Length / 2];

    /// <summary>From the boresight to the peak, in degrees.</summary>
    public double Squint => double.RadiansToDegrees(Math.Acos(Math.Clamp(Boresight.Dot(Beam.Towards), -1, 1)));
}

/// <summary>The far field of a solved part, driven at port 1.</summary>
/// <param name="Sweep">At the sweep's points, thinned to about a hundred.</param>
internal sealed record Antenna(Pattern[] Patterns, Beam[] Sweep)
{
    private const int MostPoints = 101;

    /// <summary>The cuts' angles from the boresight, in degrees.</summary>
    public static double[] Angles { get; } = [.. Enumerable.Range(-90, 181).Select(i => 2.0 * i)];

    /// <summary>Null if the part was not solved round its body.</summary>
    public static Antenna? Of(Solution solution, Analysis analysis, WallImpedance walls)
    {
        var sweep = analysis.Sweep.Frequencies();
        var count = Math.Min(MostPoints, sweep.Length);
        return !solution.Enclosure.Radiates ? null : new Antenna(
            Work.Map(analysis.Patterns.Count, i => PatternAt(solution, analysis.Patterns[i], walls)),
            Work.Map(count, i => BeamAt(solution, sweep[(int)((long)i * (sweep.Length - 1) / Math.Max(1, count - 1))], walls)));
    }

    public static Beam BeamAt(Solution solution, double gigahertz, WallImpedance walls) => Radiate(solution, gigahertz, walls).Beam;

    public IEnumerable<Finding> Cautions()
    {
        Beam[] beams = [.. Patterns.Select(pattern => pattern.Beam), Sweep.MaxBy(beam => beam.Radiated)!];
        if (Array.Find(beams, beam => beam.Uneven > 0.25) is { } uneven)
        {
            yield return new Finding("radiation-approximate", Severity.Warning, Invariant(
                $"{100 * uneven.Uneven:0} % of the radiation at {uneven.Gigahertz:0.###} GHz leaves between pins or by other uneven openings, of which only the voltage is solved. The pattern and the match are only approximate. If that is leakage, add a row of pins."));
        }

        if (Array.Find(beams, beam => beam.Imbalance > 0.02) is { } off)
        {
            yield return new Finding("radiation-approximate", Severity.Warning, Invariant(
                $"Radiated and lost power miss the accepted power by {100 * off.Imbalance:0.#} % at {off.Gigahertz:0.###} GHz, so gains may be off by as much. Solve again with a higher --accuracy or a narrower sweep."));
        }
    }

    private static (Beam Beam, FarField Field) Radiate(Solution solution, double gigahertz, WallImpedance walls)
    {
        var (band, k) = (Solution.BandAt(solution.Bands, gigahertz), gigahertz * Band.PerGigahertz);
        var (answer, surroundings) = (Solution.Evaluate(band, gigahertz, walls), band.Reduced.Surroundings);
        var (exterior, entering) = (surroundings.Exterior!, surroundings.ToOutline(0, k, Skin.Of(walls, gigahertz)));
        var (amplitudes, uneven) = (new Complex[exterior.Waves.Count], 0.0);
        for (var a = 0; a < amplitudes.Length; a++)
        {
            var overlaps = band.Reduced.Overlaps[surroundings.Guided + a];
            for (var i = 0; i < overlaps.Length; i++)
            {
                amplitudes[a] += overlaps[i] * entering * answer.Weights[0][i];
            }

            uneven += exterior.Waves[a] is not WindowWave { Window.IsSlot: false } ? 0 : (Complex.Conjugate(amplitudes[a]) * entering * answer.Currents[0][surroundings.Guided + a]).Imaginary;
        }

        var accepted = 1 - answer.Converted[0] - Enumerable.Range(0, surroundings.Ports).Sum(port => Math.Pow(answer.S[port, 0].Magnitude, 2));
        var field = exterior.Radiate(k, amplitudes);
        var (radiated, peak, towards) = field.Survey();
        return (new Beam(gigahertz, accepted, radiated, Math.Max(0, accepted - answer.Leaked[0]), peak, towards, uneven / Math.Max(answer.Leaked[0], 1e-30)), field);
    }

    private static Pattern PatternAt(Solution solution, double gigahertz, WallImpedance walls)
    {
        var (beam, field) = Radiate(solution, gigahertz, walls);
        var enclosure = solution.Enclosure;
        var ahead = enclosure.Openings().Select(opening => Rim.Outward(opening.Side)).Concat(Mouth.Of(enclosure).Select(mouth => mouth.Outward)).MaxBy(outward => field.Gains(outward)[0]);
        var (first, second) = ahead.Z == 0 ? (Triple.Along(2, 1), Triple.Along(2, 1).Cross(ahead)) : (Triple.Along(0, 1), Triple.Along(1, 1));
        var (alongFirst, alongSecond) = field.Gains([ahead], _ => first)[0];
        var (electric, magnetic) = alongFirst >= alongSecond ? (first, second) : (second, first);
        Cut Round(string plane, Triple towards, Triple square)
        {
            var gains = field.Gains(Array.ConvertAll(Angles, angle => double.CosPi(angle / 180) * ahead + double.SinPi(angle / 180) * towards), _ => square);
            var (normal, within) = (Array.ConvertAll(gains, gain => gain.Along), Array.ConvertAll(gains, gain => gain.Across));
            return new Cut(plane, towards, square.Z == 0, plane == "E" ? within : normal, plane == "E" ? normal : within);
        }

        return new Pattern(beam, ahead, [Round("E", electric, magnetic), Round("H", magnetic, electric)]);
    }
}
