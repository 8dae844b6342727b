using System.Numerics;
using GapFab.Design;

namespace GapFab.Report.Tests;

/// <summary>A report whose every figure is known in closed form.</summary>
internal static class Samples
{
    public const string Hostile = "</script><img src=x onerror=\"document.title='ran'\"> <!-- & 'é'";

    /// <summary>One resonator, S21 = peak / (1 + 2j (f − centre) / width), so the half-power band is <paramref name="width"/> wide.</summary>
    public static Network Resonator(double centre, double width, double peak)
    {
        var frequencies = new Sweep(34, 37, 601).Frequencies();
        var through = frequencies.Select(f => peak / new Complex(1, 2 * (f - centre) / width));
        return new Network(frequencies, [.. through.Select(t => new[,] { { t - 1, t }, { t, t - 1 } })]);
    }

    public static ReportPage Report(string name = "sample") => new(
        name,
        "cnc-brass",
        [new Finding("slender-pin", Severity.Note, "A note about " + name), new Finding("tool-radius", Severity.Error, "No cutter fits " + name, name, new Point3(4, -3, 1))],
        [new PlateFigures(PlateId.Base, 2008, 1216, 17.07), new PlateFigures(PlateId.Lid, 2000, 1200, 17)])
    {
        Scene = new Scene([Boxes(PlateId.Base, (new(-10, -10, -5), new(10, 10, 0)), (new(3, -4, 0), new(5, -2, 2))), Lid])
        {
            Made = [Boxes(PlateId.Base, (new(-10, -10, -5), new(10, 10, 0)), (new(0, -6, 0), new(7, 0, 2))), Lid],
            Paths = [new ScenePath(name, PlateId.Base, [.. Enumerable.Range(-8, 17).Select(y => new Point3[] { new(-9, y, 0.1), new(2, y, 0.1) })])],
            Ports = [new Port(Side.MinusX, 0, 7, 3), new Port(Side.PlusX, 0, 7, 3)],
        },
        Drawn = Resonator(35.5, 0.4, 0.9),
        Made = Resonator(35.67, 0.4, 0.8),
        Specification = new Specification(new Interval(35.45, 35.55), 10, 1.5, [new Rejection(new Interval(36.5, 37), 12)]),
        ResponseNotes = [name],
        Files = [("base.step", name)],
    };

    private static SceneMesh Lid => Boxes(PlateId.Lid, (new(-10, -10, 3), new(10, 10, 8)));

    private static SceneMesh Boxes(PlateId plate, params (Point3 Min, Point3 Max)[] boxes)
    {
        int[] faces = [0, 2, 3, 0, 3, 1, 4, 5, 7, 4, 7, 6, 0, 1, 5, 0, 5, 4, 2, 6, 7, 2, 7, 3, 0, 4, 6, 0, 6, 2, 1, 3, 7, 1, 7, 5];
        var corners = boxes.SelectMany(box => Enumerable.Range(0, 8).Select(bits =>
            new Point3((bits & 1) == 0 ? box.Min.X : box.Max.X, (bits & 2) == 0 ? box.Min.Y : box.Max.Y, (bits & 4) == 0 ? box.Min.Z : box.Max.Z)));
        return new SceneMesh(plate, [.. corners], [.. boxes.SelectMany((_, box) => faces.Select(corner => corner + 8 * box))]);
    }
}
