namespace GapFab.Fields.Algebra;

/// <summary>A point of a quadrature rule on [0, 1].</summary>
internal readonly record struct Node(double At, double Weight);

internal static class Gauss
{
    /// <summary>The Gauss-Legendre rule on [0, 1].</summary>
    public static Node[] Rule(int count)
    {
        var nodes = new Node[count];
        for (var i = 0; i < count; i++)
        {
            var (x, slope) = (-Math.Cos(Math.PI * (i + 0.75) / (count + 0.5)), 1.0);
            for (var round = 0; round < 6; round++)
            {
                var value = Legendre(count, x);
                slope = count * (x * value - Legendre(count - 1, x)) / (x * x - 1);
                x -= value / slope;
            }

            nodes[i] = new Node((1 + x) / 2, 1 / ((1 - x * x) * slope * slope));
        }

        return nodes;
    }

    /// <summary>A rule crowded as a cube towards both ends, which makes the r^(-2/3) of a current at a metal edge smooth.</summary>
    public static Node[] Crowded(int countEachEnd)
    {
        var (plain, nodes) = (Rule(countEachEnd), new Node[2 * countEachEnd]);
        for (var i = 0; i < countEachEnd; i++)
        {
            var (s, weight) = plain[i];
            nodes[i] = new Node(s * s * s / 2, 1.5 * s * s * weight);
            nodes[^(i + 1)] = nodes[i] with { At = 1 - nodes[i].At };
        }

        return nodes;
    }

    public static double Legendre(int degree, double x)
    {
        var (before, value) = (0.0, 1.0);
        for (var n = 1; n <= degree; n++)
        {
            (before, value) = (value, ((2 * n - 1) * x * value - (n - 1) * before) / n);
        }

        return value;
    }
}
