using GapFab.Design;
using GapFab.Fields.Matching;
using GapFab.Fields.Scattering;
using GapFab.Geometry;

namespace GapFab.Fields.Radiation;

/// <summary>A mode of the rectangle round a mouth: E along one axis, as a cosine along that axis and a sine across it.</summary>
internal sealed record MouthWave(Mouth Mouth, int Axis, int Along, int Across) : FaceOutlet(Mouth.Plate, Mouth.Bounds)
{
    public override Point2 At(Point2 point)
    {
        var (x, y) = ((point.X - Bounds.MinX) / Bounds.X.Length, (point.Y - Bounds.MinY) / Bounds.Y.Length);
        var size = Math.Sqrt((Along == 0 ? 2 : 4) / (Bounds.X.Length * Bounds.Y.Length)) * double.CosPi(Along * (Axis == 0 ? x : y)) * double.SinPi(Across * (Axis == 0 ? y : x));
        return Axis == 0 ? new(size, 0) : new(0, size);
    }
}

/// <summary>An opening in a plate's outer face. Whatever its shape, its field radiates as modes of the rectangle round it.</summary>
/// <param name="Area">Of its air.</param>
/// <param name="Depth">How far in from the face its walls are whole.</param>
internal sealed record Mouth(PlateId Plate, Box2 Bounds, double Area, double Depth)
{
    public Triple Outward => Triple.Along(2, Plate == PlateId.Lid ? 1 : -1);

    public double Length => Math.Max(Bounds.X.Length, Bounds.Y.Length);

    /// <summary>Whether it fills its bounds at least as a circle does.</summary>
    public bool IsCompact => Area > 0.78 * Bounds.X.Length * Bounds.Y.Length;

    /// <summary>Openings whose bounds meet are one mouth.</summary>
    public static List<Mouth> Of(Enclosure enclosure)
    {
        var (mouths, map) = (new List<Mouth>(), enclosure.Whole);
        foreach (var plate in Enum.GetValues<PlateId>())
        {
            bool Open(int zone) => zone >= 0 && map.Zones[zone].Any(air => Lift.Reaches(air, enclosure.Faces, plate));
            foreach (var edge in map.Edges.Where(edge => Open(edge.Left) != Open(edge.Right)))
            {
                var (beside, faces) = (Open(edge.Left) ? edge.Right : edge.Left, enclosure.Faces);
                var depth = (beside < 0 ? [] : map.Zones[beside]).Select(air => plate == PlateId.Lid ? faces.Max - air.Max : air.Min - faces.Min).Append(faces.Length).Min();
                var mouth = new Mouth(plate, edge.Curve.Bounds, (Open(edge.Left) ? 1 : -1) * edge.Curve.AreaFrom(enclosure.Outline.Middle), depth);
                while (mouths.FindIndex(other => other.Plate == plate && other.Bounds.Grown(Window.Touching).Meets(mouth.Bounds)) is >= 0 and var met)
                {
                    mouth = new Mouth(plate, mouth.Bounds.With(mouths[met].Bounds), mouth.Area + mouths[met].Area, Math.Min(mouth.Depth, mouths[met].Depth));
                    mouths.RemoveAt(met);
                }

                mouths.Add(mouth);
            }
        }

        return mouths;
    }

    /// <summary>Whether under 1e-4 of the power gets through it, as through a vent. No convex guide's cutoff is below half a wave across its diagonal.</summary>
    public bool IsChoked(double k) => IsCompact && (Math.PI * Math.PI / (Bounds.X.Length * Bounds.X.Length + Bounds.Y.Length * Bounds.Y.Length) - k * k) * Depth * Depth > 4.6 * 4.6;

    public Triple[] Corners(Interval faces)
    {
        var z = Plate == PlateId.Lid ? faces.Max : faces.Min;
        return [new(Bounds.MinX, Bounds.MinY, z), new(Bounds.MaxX, Bounds.MaxY, z)];
    }

    public List<MouthWave> Waves(double k, int order)
    {
        var waves = new List<MouthWave>();
        for (var axis = 0; axis < 2; axis++)
        {
            for (var along = 0; along <= Rooftops.HalfWaves(k, Extent(axis).Length, order); along++)
            {
                waves.AddRange(Enumerable.Range(1, Rooftops.HalfWaves(k, Extent(1 - axis).Length, order)).Select(across => new MouthWave(this, axis, along, across)));
            }
        }

        return waves;
    }

    public int Cells(double k, int order) => Cells(0, k, order) * Cells(1, k, order);

    /// <summary>Its cells in the body's frame, with the magnetic currents E × n of its waves, numbered as in <paramref name="waves"/>.</summary>
    public List<Panel> Panels(List<Outlet> waves, Body body, double k, int order)
    {
        int[] counts = [Cells(0, k, order), Cells(1, k, order)];
        var (panels, size) = (new List<Panel>(), new Triple(Bounds.X.Length / counts[0], Bounds.Y.Length / counts[1], 0));
        for (var cell = 0; cell < counts[0] * counts[1]; cell++)
        {
            int[] at = [cell / counts[1], cell % counts[1]];
            var centre = new Triple(Bounds.MinX + (at[0] + 0.5) * size.X - body.Origin.X, Bounds.MinY + (at[1] + 0.5) * size.Y - body.Origin.Y, Outward.Z * body.Half.Z);
            panels.Add(new Panel(2, centre, size, []));
            foreach (var (number, outlet) in waves.Index())
            {
                if (outlet is MouthWave { Axis: var axis } wave && wave.Mouth == this)
                {
                    var (low, high) = Rooftops.OfMode((wave.Across, at[1 - axis], counts[1 - axis]), (wave.Along, at[axis], counts[axis]), Bounds.X.Length * Bounds.Y.Length);
                    var sense = Triple.Along(axis, 1).Cross(Outward)[1 - axis];
                    panels[^1].Carry(number, 1 - axis, sense * low, sense * high);
                }
            }
        }

        return panels;
    }

    private Interval Extent(int axis) => axis == 0 ? Bounds.X : Bounds.Y;

    private int Cells(int axis, double k, int order) => (int)Math.Ceiling(Rooftops.Cells(k, Extent(axis).Length, Rooftops.HalfWaves(k, Extent(axis).Length, order)));
}
