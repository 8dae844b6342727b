namespace GapFab.Design;

/// <summary>A point or vector in plan, in mm.</summary>
internal readonly record struct Point2(double X, double Y)
{
    public double Length => Math.Sqrt(X * X + Y * Y);

    /// <summary>This vector turned a quarter turn anticlockwise.</summary>
    public Point2 Left => new(-Y, X);

    public static Point2 operator +(Point2 a, Point2 b) => new(a.X + b.X, a.Y + b.Y);

    public static Point2 operator -(Point2 a, Point2 b) => new(a.X - b.X, a.Y - b.Y);

    public static Point2 operator *(double scale, Point2 a) => new(scale * a.X, scale * a.Y);

    public double Dot(Point2 other) => X * other.X + Y * other.Y;

    public double Cross(Point2 other) => X * other.Y - Y * other.X;

    // A record's own text would list Left, and its Left, without end.
    public override string ToString() => FormattableString.Invariant($"({X}, {Y})");
}

/// <summary>A point in design coordinates, in mm.</summary>
internal readonly record struct Point3(double X, double Y, double Z)
{
    public double Length => Math.Sqrt(Dot(this));

    public static Point3 operator +(Point3 a, Point3 b) => new(a.X + b.X, a.Y + b.Y, a.Z + b.Z);

    public static Point3 operator -(Point3 a, Point3 b) => new(a.X - b.X, a.Y - b.Y, a.Z - b.Z);

    public static Point3 operator *(double scale, Point3 a) => new(scale * a.X, scale * a.Y, scale * a.Z);

    public double Dot(Point3 other) => X * other.X + Y * other.Y + Z * other.Z;

    public Point3 Cross(Point3 other) => new(Y * other.Z - Z * other.Y, Z * other.X - X * other.Z, X * other.Y - Y * other.X);
}

/// <summary>A closed range along one axis, in mm.</summary>
internal readonly record struct Interval(double Min, double Max)
{
    public double Length => Max - Min;

    public double Middle => (Min + Max) / 2;
}
