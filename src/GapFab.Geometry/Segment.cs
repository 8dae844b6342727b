using GapFab.Design;

namespace GapFab.Geometry;

/// <summary>A line, or an arc about <paramref name="Centre"/> through <paramref name="Sweep"/> radians (positive anticlockwise, at most half a turn).</summary>
internal readonly record struct Segment(Point2 From, Point2 To, Point2 Centre = default, double Sweep = 0)
{
    public bool IsArc => Sweep != 0;

    public double Radius => (From - Centre).Length;

    public double Length => IsArc ? Math.Abs(Sweep) * Radius : (To - From).Length;

    public Segment Reversed => new(To, From, Centre, -Sweep);

    /// <summary>The point a fraction <paramref name="t"/> of the way along.</summary>
    public Point2 At(double t)
    {
        if (!IsArc)
        {
            return From + t * (To - From);
        }

        var (sin, cos) = Math.SinCos(t * Sweep);
        var spoke = From - Centre;
        return Centre + cos * spoke + sin * spoke.Left;
    }

    /// <summary>Positive where the segment bends to the left.</summary>
    public double Curvature => IsArc ? Math.Sign(Sweep) / Radius : 0;

    public Box2 Bounds
    {
        get
        {
            var box = Box2.Around(From).With(To);
            if (IsArc)
            {
                var radius = Radius;
                foreach (var spoke in (ReadOnlySpan<Point2>)[new(radius, 0), new(0, radius), new(-radius, 0), new(0, -radius)])
                {
                    // An arc holds the points of its circle that lie on its own side of the chord.
                    if ((To - From).Cross(Centre + spoke - From) * Sweep < 0)
                    {
                        box = box.With(Centre + spoke);
                    }
                }
            }

            return box;
        }
    }

    /// <summary>The unit tangent a fraction <paramref name="t"/> of the way along.</summary>
    public Point2 Direction(double t)
    {
        var along = IsArc ? Math.Sign(Sweep) * ((t == 0 ? From : t == 1 ? To : At(t)) - Centre).Left : To - From;
        return 1 / along.Length * along;
    }

    /// <summary>The fraction at which the segment's line or circle comes nearest a point; outside 0 to 1 beyond the ends.</summary>
    public double FractionAt(Point2 point)
    {
        if (!IsArc)
        {
            var along = To - From;
            return along == default ? 0 : (point - From).Dot(along) / along.Dot(along);
        }

        var (start, spoke) = (From - Centre, point - Centre);
        var angle = Math.Atan2(start.Cross(spoke), start.Dot(spoke));
        return (angle - Math.Tau * Math.Round((angle - Sweep / 2) / Math.Tau)) / Sweep;
    }

    public Point2 NearestTo(Point2 point) => FractionAt(point) switch
    {
        <= 0 => From,
        >= 1 => To,
        var t => At(t),
    };

    public double DistanceTo(Point2 point) => FractionAt(point) switch
    {
        <= 0 => (point - From).Length,
        >= 1 => (point - To).Length,
        _ => Math.Abs(IsArc ? (point - Centre).Length - Radius : (To - From).Cross(point - From) / Length),
    };

    /// <summary>The stretch between two fractions of the way along.</summary>
    public Segment Between(double from, double to) => new(from == 0 ? From : At(from), to == 1 ? To : At(to), Centre, (to - from) * Sweep);

    public Segment Moved(Point2 by) => new(From + by, To + by, IsArc ? Centre + by : default, Sweep);

    /// <summary>The signed area swept by a string from <paramref name="origin"/> to a point that runs along the segment.</summary>
    public double AreaFrom(Point2 origin) =>
        ((From - origin).Cross(To - origin) + (IsArc ? (From - Centre).Dot(From - Centre) * (Sweep - Math.Sin(Sweep)) : 0)) / 2;

    // A record's own text would list Reversed, and its Reversed, without end.
    public override string ToString() => FormattableString.Invariant($"{From} to {To}{(IsArc ? $" about {Centre}" : "")}");
}
