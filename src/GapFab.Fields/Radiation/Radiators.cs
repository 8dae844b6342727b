using GapFab.Design;
using GapFab.Fields.Scattering;
using static System.FormattableString;

namespace GapFab.Fields.Radiation;

/// <summary>Whether a part is solved as an antenna, and what its openings ask too much of.</summary>
internal static class Radiators
{
    private const int MostCurrents = 3000;
    private const int TrimmedCurrents = 1500;
    private const int MostWaves = 300;
    private const int MostCells = 2500;

    /// <summary>Whether the openings radiate round the body. If they should and cannot, the obstacle says why, with the remedy. Sets the enclosure's margin too.</summary>
    /// <exception cref="LimitException">A slot in the lid or base cannot be solved. Closing it, as is done with a small hole, would give a wrong answer.</exception>
    public static (bool Radiates, string? Obstacle) Decide(Enclosure enclosure, bool patterns, double k, SolveOptions options)
    {
        var mouths = Mouth.Of(enclosure);
        var slot = mouths.Find(mouth => IsLong(mouth.Length, k) && !mouth.IsChoked(k));
        if (!patterns && slot is null && !(enclosure.Ports.Count == 1 && HasSideSlot(enclosure, k)))
        {
            return (false, null);
        }

        if (mouths.Count + Window.Of(enclosure).Count > 0)
        {
            Trim(enclosure, k, options);
        }

        var obstacle = Obstacle(enclosure, mouths, k, options);
        return obstacle is null || slot is null ? (obstacle is null, obstacle) : throw new LimitException($"{Describe(slot)} radiates, and cannot be solved: {obstacle}.");
    }

    /// <summary>Whether a side has a long slot that stops short of its ends.</summary>
    public static bool HasSideSlot(Enclosure enclosure, double k) => Window.Of(enclosure).Exists(window =>
        window.IsSlot && IsLong(Math.Max(window.Span.Length, window.Z.Length), k) && window.Span.Length < window.Rim.Extent(window.Panes[0].Side).Length - Window.Touching);

    public static List<Finding> Cautions(Enclosure enclosure, double k) =>
    [
        .. double.IsFinite(enclosure.BodyMargin) ? [new Finding("radiation-approximate", Severity.Warning, Invariant(
            $"The body is too many wavelengths across to be solved whole, so only what lies within {enclosure.BodyMargin:0.#} mm of its openings is. The match is close, but the edges that ripple the pattern and the gain are not the real ones. Check those with an antenna solver."))] : (Finding[])[],
        .. Window.Of(enclosure).Where(window => !window.IsRectangle && window.Z.Length * k > 2).Take(1).Select(window => new Finding("radiation-approximate", Severity.Warning, Invariant(
            $"An opening {window.Z.Length:0.###} mm high is no rectangle, so the verifier radiates only the voltage from its floor to its ceiling. At this height it may pass a wave with level E too, which the verifier reflects. Draw it as a rectangle, or check it with an antenna solver."))),
        .. Mouth.Of(enclosure).Where(mouth => !mouth.IsCompact && IsLong(mouth.Length, k)).Take(1).Select(mouth => new Finding("radiation-approximate", Severity.Warning,
            $"{Describe(mouth)} fills little of the rectangle round it, whose modes radiate for it. They miss some of the field at its edges, so it will resonate lower than predicted. Check it with an antenna solver.")),
    ];

    /// <summary>A quarter of a wavelength or more. A shorter opening is far below its cutoff.</summary>
    private static bool IsLong(double length, double k) => k * length > Math.PI / 2;

    private static string Describe(Mouth mouth) =>
        Invariant($"The opening through the {(mouth.Plate == PlateId.Lid ? "lid" : "base")} at x = {mouth.Bounds.Middle.X:0.###}, y = {mouth.Bounds.Middle.Y:0.###}");

    /// <summary>Cuts a body that is too large down to what lies a wavelength or more round its openings. Edges so far away hardly change their admittance.</summary>
    private static void Trim(Enclosure enclosure, double k, SolveOptions options)
    {
        var wavelength = Math.Tau / k;
        if (options.BodyMargin is null && !IsTooLarge(enclosure, k, options))
        {
            return;
        }

        // The size is judged at one level for all, so that the levels solve the same body.
        var cell = Body.Cell(k, Resolution.Levels[(int)Refinement.Normal]);
        for (var tenths = (int)Math.Round(10 * (options.BodyMargin ?? 4)); tenths >= 10; tenths--)
        {
            enclosure.BodyMargin = tenths * wavelength / 10;
            if (Body.Size(enclosure, cell) <= TrimmedCurrents)
            {
                return;
            }
        }
    }

    private static bool IsTooLarge(Enclosure enclosure, double k, SolveOptions options)
    {
        // Each frequency that is being solved holds up to nine full complex matrices, and the fields inside need room too.
        var fitting = Math.Sqrt(options.Memory / 2 / (150 * Math.Min(Environment.ProcessorCount, 12)));
        return Body.Size(enclosure, Body.Cell(k, Resolution.Levels[(int)options.Refinement])) > Math.Min(MostCurrents, fitting);
    }

    private static string? Obstacle(Enclosure enclosure, List<Mouth> mouths, double k, SolveOptions options)
    {
        var (plates, windows, order) = (enclosure.Plates, Window.Of(enclosure), Resolution.Levels[(int)options.Refinement].Order);
        if (windows.Count + mouths.Count == 0)
        {
            return "no air reaches an open side or an outer face, so nothing radiates. Cut a pocket through the lid, or a slot through to a side without a port with \"sides\" left open";
        }

        if (mouths.Exists(mouth => mouth.Bounds.Grown(Window.Touching) is var box && (box.MinX < plates.X.Min || box.MaxX > plates.X.Max || box.MinY < plates.Y.Min || box.MaxY > plates.Y.Max)))
        {
            return "an opening through the lid or base runs out to the plate's edge. Leave metal all round it, or use an antenna solver on the STEP files";
        }

        return IsTooLarge(enclosure, k, options)
            || windows.Sum(window => window.Waves(k, order).Count) + mouths.Sum(mouth => mouth.Waves(k, order).Count) > MostWaves
            || windows.Sum(window => new WindowGrid(window, k, order).Count) + mouths.Sum(mouth => mouth.Cells(k, order)) > MostCells
            ? "the body is too many wavelengths across, or has too many openings. Use a lower --accuracy, or an antenna solver on the STEP files" : null;
    }
}
