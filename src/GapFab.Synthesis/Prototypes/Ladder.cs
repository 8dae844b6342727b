namespace GapFab.Synthesis.Prototypes;

/// <summary>One resonator of a lumped band-pass ladder, in henries and farads.</summary>
internal readonly record struct LumpedResonator(bool Shunt, double Inductance, double Capacitance);

/// <summary>A low-pass ladder prototype.</summary>
/// <param name="G">The source g0, the elements g1 to gN, and the load.</param>
internal sealed record Ladder(IReadOnlyList<double> G)
{
    public int Order => G.Count - 2;

    /// <summary>Maximally flat, and 3 dB down at the band's edges.</summary>
    public static Ladder Butterworth(int order) => new([1, .. Enumerable.Range(1, order).Select(k => 2 * Math.Sin((2 * k - 1) * Math.PI / (2 * order))), 1]);

    /// <param name="ripple">The pass band's ripple in dB.</param>
    public static Ladder Chebyshev(int order, double ripple)
    {
        var spread = Math.Asinh(1 / Math.Sqrt(Math.Pow(10, ripple / 10) - 1));
        var gamma = Math.Sinh(spread / order);
        double Sine(double k) => Math.Sin(k * Math.PI / order);
        List<double> g = [1, 2 * Sine(0.5) / gamma];
        for (var k = 2; k <= order; k++)
        {
            g.Add(4 * Sine(k - 1.5) * Sine(k - 0.5) / ((gamma * gamma + Math.Pow(Sine(k - 1), 2)) * g[^1]));
        }

        return new([.. g, order % 2 == 1 ? 1 : Math.Pow(Math.Tanh(spread / 2), -2)]);
    }

    /// <summary>The ripple of a lossless filter with this return loss, or the other way about. Both are in dB.</summary>
    public static double Complement(double decibels) => -10 * Math.Log10(1 - Math.Pow(10, -decibels / 10));

    /// <summary>The least order of a Butterworth filter that rejects so many dB at Ω.</summary>
    public static int ButterworthOrder(double rejection, double omega) => Whole(Math.Log(Characteristic(rejection)) / Math.Log(Math.Abs(omega)));

    /// <summary>The least order of a Chebyshev filter with this ripple that rejects so many dB at Ω.</summary>
    public static int ChebyshevOrder(double ripple, double rejection, double omega) =>
        Whole(Math.Acosh(Math.Max(1, Characteristic(rejection) / Characteristic(ripple))) / Math.Acosh(Math.Abs(omega)));

    /// <summary>The band-pass ladder that starts with a shunt resonator.</summary>
    public LumpedResonator[] Lumped(Passband band, double ohms)
    {
        var omega = Math.Tau * band.Centre * 1e9;
        return [.. Enumerable.Range(1, Order).Select(k => (Shunt: k % 2 == 1, Slope: G[k] / band.Fraction)).Select(each => each.Shunt
            ? new LumpedResonator(true, ohms / (omega * each.Slope), each.Slope / (omega * ohms))
            : new LumpedResonator(false, each.Slope * ohms / omega, 1 / (omega * each.Slope * ohms)))];
    }

    /// <summary>The same filter as equal resonators between inverters.</summary>
    public CouplingMatrix Inverters()
    {
        var m = new double[G.Count, G.Count];
        for (var k = 0; k <= Order; k++)
        {
            m[k, k + 1] = m[k + 1, k] = 1 / Math.Sqrt(G[k] * G[k + 1]);
        }

        return new(m);
    }

    /// <summary>|S11 / S21| where the insertion loss is so many dB.</summary>
    private static double Characteristic(double loss) => Math.Sqrt(Math.Pow(10, loss / 10) - 1);

    private static int Whole(double order) => (int)Math.Clamp(Math.Ceiling(order - 1e-9), 1, 1e6);
}
