using System.Buffers.Binary;
using System.IO.Compression;
using GapFab.Design;

namespace GapFab.Report;

/// <summary>A plate's surface in design coordinates.</summary>
/// <param name="Triangles">Three indices into the vertices for each triangle, anticlockwise from outside.</param>
internal sealed record SceneMesh(PlateId Plate, IReadOnlyList<Point3> Vertices, IReadOnlyList<int> Triangles);

/// <summary>The cutting moves of one cutter or operation: polylines of the tool's tip, in design coordinates.</summary>
internal sealed record ScenePath(string Name, PlateId Plate, IReadOnlyList<IReadOnlyList<Point3>> Lines);

/// <summary>What the 3-D view shows.</summary>
internal sealed record Scene(IReadOnlyList<SceneMesh> Drawn)
{
    public IReadOnlyList<SceneMesh> Made { get; init; } = [];

    public IReadOnlyList<ScenePath> Paths { get; init; } = [];

    public IReadOnlyList<Port> Ports { get; init; } = [];

    /// <summary>The names of the features on the lid, whose findings move with it.</summary>
    public IReadOnlyList<string> LidFeatures { get; init; } = [];

    public Html ToHtml()
    {
        var options = Paths.Select((path, index) => Html.Of($"<option value=\"{index}\">{path.Name}</option>"));
        var toolpaths = Paths.Count == 0 ? Html.Empty : Html.Of(
            $"<label>Toolpaths <select id=\"paths\"><option value=\"none\">none</option><option value=\"all\">all</option>{options}</select></label>");
        var made = Made.Count == 0 ? Html.Empty : Html.Of($"<label><input type=\"checkbox\" id=\"made\">As made</label>");
        var data = new
        {
            drawn = Drawn.Select(Describe),
            made = Made.Select(Describe),
            paths = Paths.Select(path => new
            {
                plate = Name(path.Plate),
                points = Pack(path.Lines.SelectMany(line => line).SelectMany(Microns), 3),
                counts = Pack(path.Lines.Select(line => line.Count), 1),
            }),
            lidFeatures = LidFeatures,
            ports = Ports.Select(port => new { side = (int)port.Side, at = port.At, a = port.A, b = port.B, floor = port.Floor }),
        };
        return Html.Of($"""
            <div id="viewer"><canvas aria-label="Both plates in three dimensions"></canvas><p id="viewer-caption"></p></div>
            <div class="controls">
            <label><input type="checkbox" id="show-base" checked>Base</label>
            <label><input type="checkbox" id="show-lid" checked>Lid</label>
            {made}
            <label>Explode <input type="range" id="explode" min="0" max="1" step="0.01" value="1"></label>
            <label>Section <select id="axis"><option value="">none</option><option>x</option><option>y</option><option>z</option></select></label>
            <label hidden><input type="range" id="cut" min="0" max="1" step="0.001" value="0.5" aria-label="Place of the section"><output id="cut-at"></output></label>
            {toolpaths}
            <button type="button" id="reset">Reset view</button>
            </div>
            <p class="note screen">Drag to orbit, scroll or pinch to zoom, and drag with the right button or two fingers to pan.</p>
            <script type="application/json" id="scene">{Html.Json(data)}</script>
            """);
    }

    private static object Describe(SceneMesh mesh) =>
        new { plate = Name(mesh.Plate), points = Pack(mesh.Vertices.SelectMany(Microns), 3), triangles = Pack(mesh.Triangles, 3) };

    private static string Name(PlateId plate) => plate == PlateId.Base ? "base" : "lid";

    private static int[] Microns(Point3 point) => [(int)Math.Round(point.X * 1000), (int)Math.Round(point.Y * 1000), (int)Math.Round(point.Z * 1000)];

    /// <summary>Each value less the one a stride before it, deflated. Lattices and cutting levels repeat their steps, so little is left.</summary>
    private static string Pack(IEnumerable<int> source, int stride)
    {
        var values = source.ToArray();
        var bytes = new byte[4 * values.Length];
        for (var i = 0; i < values.Length; i++)
        {
            BinaryPrimitives.WriteInt32LittleEndian(bytes.AsSpan(4 * i), values[i] - (i < stride ? 0 : values[i - stride]));
        }

        using var packed = new MemoryStream();
        using (var deflate = new ZLibStream(packed, CompressionLevel.Optimal))
        {
            deflate.Write(bytes);
        }

        return Convert.ToBase64String(packed.ToArray());
    }
}
