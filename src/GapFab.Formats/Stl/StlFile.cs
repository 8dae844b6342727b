using System.Buffers.Binary;
using System.Text;
using GapFab.Design;
using GapFab.Geometry;

namespace GapFab.Formats;

/// <summary>Writes a mesh as binary STL. The format has no units, so the header states them, with the chord tolerance.</summary>
internal static class StlFile
{
    private const int FacetBytes = 50;

    public static void Write(Stream stream, Mesh exact, string name)
    {
        var mesh = exact.InSinglePrecision();
        var header = new byte[84];
        var title = FormattableString.Invariant($"GapFab; mm; chord tolerance {mesh.ChordTolerance} mm; {name}");
        Encoding.ASCII.GetBytes(string.Concat(title.Take(80).Select(letter => letter is >= ' ' and <= '~' ? letter : '_')).PadRight(80), header);
        BinaryPrimitives.WriteInt32LittleEndian(header.AsSpan(80), mesh.TriangleCount);
        stream.Write(header);

        var (buffer, used) = (new byte[1000 * FacetBytes], 0);
        for (var i = 0; i < mesh.Corners.Count; i += 3)
        {
            Pack(buffer.AsSpan(used), mesh.Vertices[mesh.Corners[i]], mesh.Vertices[mesh.Corners[i + 1]], mesh.Vertices[mesh.Corners[i + 2]]);
            used += FacetBytes;
            if (used == buffer.Length || i + 3 == mesh.Corners.Count)
            {
                stream.Write(buffer, 0, used);
                used = 0;
            }
        }
    }

    private static void Pack(Span<byte> facet, Point3 a, Point3 b, Point3 c)
    {
        // Readers work the normal out again from the first corner in single precision, which is surest at the corner facing the longest side.
        var (ab, bc, ca) = ((b - a).Length, (c - b).Length, (a - c).Length);
        (a, b, c) = bc >= ab && bc >= ca ? (a, b, c) : ca >= ab ? (b, c, a) : (c, a, b);
        var normal = (b - a).Cross(c - a);
        foreach (var point in (ReadOnlySpan<Point3>)[normal.Length > 0 ? 1 / normal.Length * normal : normal, a, b, c])
        {
            BinaryPrimitives.WriteSingleLittleEndian(facet, (float)point.X);
            BinaryPrimitives.WriteSingleLittleEndian(facet[4..], (float)point.Y);
            BinaryPrimitives.WriteSingleLittleEndian(facet[8..], (float)point.Z);
            facet = facet[12..];
        }
    }
}
