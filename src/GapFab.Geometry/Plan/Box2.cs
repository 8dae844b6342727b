using GapFab.Design;

namespace GapFab.Geometry;

/// <summary>A rectangle in plan with its sides along the axes.</summary>
internal readonly record struct Box2(double MinX, double MinY, double MaxX, double MaxY)
{
    public static Box2 Empty { get; } = new(double.PositiveInfinity, double.PositiveInfinity, double.NegativeInfinity, double.NegativeInfinity);

    public Interval X => new(MinX, MaxX);

    public Interval Y => new(MinY, MaxY);

    public Point2 Middle => new((MinX + MaxX) / 2, (MinY + MaxY) / 2);

    public static Box2 Around(Point2 point, double reach = 0) => new(point.X - reach, point.Y - reach, point.X + reach, point.Y + reach);

    public Box2 With(Point2 point) => With(Around(point));

    public Box2 With(Box2 other) =>
        new(double.MinNative(MinX, other.MinX), double.MinNative(MinY, other.MinY), double.MaxNative(MaxX, other.MaxX), double.MaxNative(MaxY, other.MaxY));

    public Box2 Grown(double by) => new(MinX - by, MinY - by, MaxX + by, MaxY + by);

    public bool Meets(in Box2 other) => MinX <= other.MaxX && other.MinX <= MaxX && MinY <= other.MaxY && other.MinY <= MaxY;

    public double DistanceTo(Point2 point) =>
        new Point2(Math.Max(0, Math.Max(MinX - point.X, point.X - MaxX)), Math.Max(0, Math.Max(MinY - point.Y, point.Y - MaxY))).Length;
}
