namespace GapFab.Fields.Radiation;

/// <summary>The modes of a rectangular opening, on an even grid of rooftop currents.</summary>
internal static class Rooftops
{
    /// <summary>The most half waves along a side of an opening.</summary>
    /// <param name="slowness">How many times as many fit on it as in free space, with a margin.</param>
    public static int HalfWaves(double k, double length, int order, double slowness = 1.3) => k * length < 1 ? 1 : order + 1 + (int)(slowness * k * length / Math.PI);

    /// <summary>The fewest cells along a side that carries some half waves.</summary>
    public static double Cells(double k, double length, int halfWaves) => Math.Max(4 * halfWaves, 3 * k * length);

    /// <summary>A mode of unit norm at the two ends of a cell, along the way that it is a sine.</summary>
    public static (double Low, double High) OfMode((int HalfWaves, int Cell, int Cells) sine, (int HalfWaves, int Cell, int Cells) cosine, double area)
    {
        var (along, across) = (sine.HalfWaves * Math.PI / sine.Cells, cosine.HalfWaves * Math.PI / cosine.Cells);

        // Dividing by the sincs gives the rooftops the same overlap with the mode as the mode has with itself.
        var size = Math.Sqrt((cosine.HalfWaves == 0 ? 2 : 4) / area) * Math.Cos(across * (cosine.Cell + 0.5)) / (Math.Pow(Sinc(along / 2), 2) * Sinc(across / 2));
        return (size * Math.Sin(along * sine.Cell), size * Math.Sin(along * (sine.Cell + 1)));
    }

    public static double Sinc(double x) => Math.Abs(x) < 1e-8 ? 1 : Math.Sin(x) / x;
}
