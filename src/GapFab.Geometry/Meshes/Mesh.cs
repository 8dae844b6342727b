using GapFab.Design;

namespace GapFab.Geometry;

/// <summary>A closed surface of triangles, each three numbers in <paramref name="Corners"/>, anticlockwise as seen from the air.</summary>
/// <param name="ChordTolerance">How far, in mm, the mesh may lie from a round face.</param>
internal sealed record Mesh(IReadOnlyList<Point3> Vertices, IReadOnlyList<int> Corners, double ChordTolerance)
{
    public const double DefaultChordTolerance = 0.002;

    public int TriangleCount => Corners.Count / 3;

    public static Mesh Of(Solid solid, double chordTolerance = DefaultChordTolerance) => new Tessellation(solid, chordTolerance).Run();

    /// <summary>The mesh with its vertices moved by a rotation or a shift.</summary>
    public Mesh Moved(Func<Point3, Point3> motion) => this with { Vertices = [.. Vertices.Select(motion)] };

    /// <summary>
    /// The mesh as a reader in single precision will see it, still closed: vertices that round to one are one,
    /// and every pair of vertices has at most one edge, although metal may touch metal there.
    /// </summary>
    public Mesh InSinglePrecision()
    {
        List<Point3> vertices = [];
        Dictionary<Point3, int> numbers = new(Vertices.Count);
        int Number(Point3 point)
        {
            // What is zero but for rounding would keep its noise in floating point.
            static double Single(double value) => Math.Abs(value) < 1e-9 ? 0 : (float)value;
            point = new(Single(point.X), Single(point.Y), Single(point.Z));
            if (numbers.TryAdd(point, vertices.Count))
            {
                vertices.Add(point);
            }

            return numbers[point];
        }

        int[] welded = [.. Vertices.Select(Number)];
        List<int> corners = new(Corners.Count);
        for (var i = 0; i < Corners.Count; i += 3)
        {
            var (a, b, c) = (welded[Corners[i]], welded[Corners[i + 1]], welded[Corners[i + 2]]);
            if (a != b && b != c && c != a)
            {
                corners.AddRange((ReadOnlySpan<int>)[a, b, c]);
            }
        }

        for (var round = 0; SharedEdges(corners) is { Count: > 0 } shared; round++)
        {
            if (round == 20)
            {
                throw new LimitException("The part has detail too fine for a mesh file. Make features that nearly touch either overlap or stand 0.001 mm clear.");
            }

            // A vertex part of the way along one of the coincident edges tells it from the other, and changes no shape.
            PartEdges(corners, shared, (from, to) => Number(vertices[from] + 1.0 / (round + 2) * (vertices[to] - vertices[from])));
        }

        return new(vertices, corners, ChordTolerance);
    }

    private static int Next(int side) => side % 3 == 2 ? side - 2 : side + 1;

    private static HashSet<(int, int)> SharedEdges(List<int> corners)
    {
        List<long> keys = new(corners.Count / 2);
        for (var side = 0; side < corners.Count; side++)
        {
            if (corners[side] < corners[Next(side)])
            {
                keys.Add(((long)corners[side] << 32) + corners[Next(side)]);
            }
        }

        keys.Sort();
        return [.. keys.Where((key, i) => i > 0 && keys[i - 1] == key).Select(key => ((int)(key >> 32), (int)key))];
    }

    private static void PartEdges(List<int> corners, HashSet<(int, int)> shared, Func<int, int, int> between)
    {
        (int, int) Ends(int side) => (Math.Min(corners[side], corners[Next(side)]), Math.Max(corners[side], corners[Next(side)]));
        HashSet<int> changed = [];
        foreach (var group in Enumerable.Range(0, corners.Count).Where(side => shared.Contains(Ends(side))).ToLookup(Ends))
        {
            if (group.Any(side => changed.Contains(side / 3)))
            {
                continue;
            }

            var (from, to) = group.Key;
            var middle = between(from, to);
            foreach (var side in new[] { group.First(side => corners[side] == from), group.First(side => corners[side] == to) })
            {
                corners.AddRange([middle, corners[Next(side)], corners[Next(Next(side))]]);
                corners[Next(side)] = middle;
                changed.Add(side / 3);
            }
        }
    }
}
