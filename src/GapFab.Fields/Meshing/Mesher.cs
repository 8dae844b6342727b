using GapFab.Design;
using GapFab.Geometry;

namespace GapFab.Fields.Meshing;

/// <summary>The longest side of any triangle, of one that touches a step and of one at a <see cref="MeshCorners"/> corner; and the length under which shape no longer matters.</summary>
internal readonly record struct MeshSizes(double Anywhere, double AtSteps, double AtCorners, double Floor);

/// <summary>
/// Delaunay refinement of an air map. Each round triangulates afresh, which is simple and costs little:
/// high-order elements keep the mesh down to a few triangles a pin.
/// </summary>
internal sealed class Mesher(Outlines outlines)
{
    private const double WorstShape = 2.03;
    private const int ShapeRounds = 25;

    /// <summary>
    /// The width of the things that steps bound, pins or the gaps between them: the length that three tenths of all steps fall short of.
    /// Null where the part has no steps.
    /// </summary>
    public double? StepWidth()
    {
        var (widths, lengths, total) = (new List<double>(), new List<double>(), 0.0);
        foreach (var piece in outlines.Pieces)
        {
            if (!outlines.IsStep(piece))
            {
                continue;
            }

            var (curve, h) = (piece.Curve, outlines.Net.Find(piece.From, piece.To));
            var width = curve.IsArc ? 1.6 * curve.Radius : curve.Length;
            foreach (var apex in new[] { outlines.Net.Points[outlines.Net.Apex(h)], outlines.Net.Points[outlines.Net.Apex(outlines.Net.Twin(h))] })
            {
                var sameCircle = curve.IsArc && Math.Abs((apex - curve.Centre).Length - curve.Radius) < 1e-6;
                width = sameCircle ? width : Math.Min(width, curve.DistanceTo(apex));
            }

            widths.Add(width);
            lengths.Add(curve.Length);
            total += curve.Length;
        }

        double[] sorted = [.. widths], weights = [.. lengths];
        Array.Sort(sorted, weights);
        for (var (i, passed) = (0, 0.0); i < sorted.Length; i++)
        {
            if ((passed += weights[i]) > 0.3001 * total)
            {
                return sorted[i];
            }
        }

        return null;
    }

    public PlanMesh Mesh(MeshSizes sizes, Func<Segment, bool> free, CancellationToken cancel)
    {
        var corners = MeshCorners.Shared(outlines.Pieces, outlines.Points.Count, outlines.Air);
        for (int i = 0, count = outlines.Pieces.Count; i < count; i++)
        {
            var (piece, length) = (outlines.Pieces[i], outlines.Pieces[i].Curve.Length);
            if (length > 3.01 * sizes.AtCorners)
            {
                if (corners[piece.To])
                {
                    outlines.Split(i, 1 - sizes.AtCorners / length);
                }

                if (corners[piece.From])
                {
                    outlines.Split(i, sizes.AtCorners / outlines.Pieces[i].Curve.Length);
                }
            }
        }

        outlines.Divide(piece => outlines.Air(piece.Left).Length + outlines.Air(piece.Right).Length == 0 ? 1 : piece.Curve.Length / (outlines.IsStep(piece) ? sizes.AtSteps : sizes.Anywhere));
        outlines.Triangulate();
        for (var round = 0; round < ShapeRounds && Improve(sizes); round++)
        {
            cancel.ThrowIfCancellationRequested();
            outlines.Triangulate();
        }

        return outlines.ToMesh(free);
    }

    private sealed record Candidate(Point2 Centre, double Radius, long Rank);

    private bool Improve(MeshSizes sizes)
    {
        var onStep = new bool[outlines.Net.Points.Length];
        foreach (var piece in outlines.Pieces)
        {
            if (outlines.IsStep(piece))
            {
                onStep[piece.From] = onStep[piece.To] = true;
            }
        }

        var nearby = new BoxTree(outlines.Pieces.Select(piece => piece.Curve.Bounds));
        var candidates = new List<Candidate>();
        for (var t = 0; t < outlines.ZoneOf.Length; t++)
        {
            if (outlines.Air(outlines.ZoneOf[t]).Length > 0)
            {
                var limit = onStep[outlines.Net.From(3 * t)] || onStep[outlines.Net.To(3 * t)] || onStep[outlines.Net.Apex(3 * t)] ? sizes.AtSteps : sizes.Anywhere;
                Examine(t, limit, sizes.Floor, nearby, candidates);
            }
        }

        candidates.Sort((a, b) => a.Rank.CompareTo(b.Rank));
        var rivals = new BoxTree(candidates.Select(candidate => Box2.Around(candidate.Centre)));
        var taken = new bool[candidates.Count];
        for (var i = 0; i < candidates.Count; i++)
        {
            var (centre, radius, _) = candidates[i];
            if (taken[i] = !rivals.Find(Box2.Around(centre, radius)).Exists(j => taken[j] && (candidates[j].Centre - centre).Length < 0.971 * radius))
            {
                outlines.Points.Add(centre);
            }
        }

        return outlines.ApplySplits() | candidates.Count > 0;
    }

    private void Examine(int t, double limit, double floor, BoxTree nearby, List<Candidate> candidates)
    {
        double Length(int edge) => (outlines.Points[outlines.Net.To(edge)] - outlines.Points[outlines.Net.From(edge)]).Length;
        var (h, shortest) = (3 * t, Length(3 * t));
        for (var other = h + 1; other < 3 * t + 3; other++)
        {
            (h, shortest) = (Length(other) > Length(h) * (1 + 1e-9) ? other : h, Math.Min(shortest, Length(other)));
        }

        var (a, b, c) = (outlines.Points[outlines.Net.From(h)], outlines.Points[outlines.Net.To(h)], outlines.Points[outlines.Net.Apex(h)]);
        if (outlines.Net.Tag(h) >= 0 && Cosine(a, b, c) < -0.731)
        {
            // A vertex close over a long side leaves a flat triangle that approximates badly at any size.
            var foot = outlines.Pieces[outlines.Net.Tag(h)].Curve.FractionAt(c);
            if (Math.Min(foot, 1 - foot) * Length(h) > 0.02 * floor)
            {
                outlines.Splits[outlines.Net.Tag(h)] = foot;
            }

            return;
        }

        for (var far = 3 * t; far < 3 * t + 3; far++)
        {
            // Two arcs that run on into each other make a corner of half a turn, where the triangle's map has no area.
            var (next, previous) = (Triangulation.Next(far), Triangulation.Previous(far));
            if (outlines.Net.Tag(far) < 0 && Math.Min(outlines.Net.Tag(next), outlines.Net.Tag(previous)) >= 0 && Length(far) > 0.1 * floor
                && MeshNumbering.Curve(outlines.Net, outlines.Pieces, next).Direction(1).Dot(MeshNumbering.Curve(outlines.Net, outlines.Pieces, previous).Direction(0)) > 0.9)
            {
                candidates.Add(new Candidate(0.5 * (outlines.Points[outlines.Net.From(far)] + outlines.Points[outlines.Net.To(far)]), Length(far) / 4, t));
                return;
            }
        }

        var (u, v) = (a - c, b - c);
        var offset = 1 / (2 * u.Cross(v)) * (v.Dot(v) * u.Left - u.Dot(u) * v.Left);
        var (centre, radius) = (c + offset, offset.Length);
        if (Length(h) <= 1.2345 * limit && (radius <= WorstShape * Math.Max(shortest, floor) || Length(h) < 2 * floor))
        {
            return;
        }

        var blocked = outlines.Net.Obstacle(h, centre);
        var encroached = blocked >= 0 ? [blocked] : nearby.Find(Box2.Around(centre, radius))
            .FindAll(i => Cosine(outlines.Pieces[i].Curve.From, outlines.Pieces[i].Curve.To, centre) < -0.171);
        foreach (var piece in encroached)
        {
            if (outlines.Pieces[piece].Curve.Length > 2 * floor)
            {
                outlines.Splits.TryAdd(piece, 0.5);
            }
        }

        if (encroached.Count == 0)
        {
            candidates.Add(new Candidate(centre, radius, ((long)(-radius / limit * 1237.1) << 32) + t));
        }
    }

    /// <summary>The cosine of the angle at which a and b are seen from a point.</summary>
    private static double Cosine(Point2 a, Point2 b, Point2 from) => (a - from).Dot(b - from) / ((a - from).Length * (b - from).Length);
}
