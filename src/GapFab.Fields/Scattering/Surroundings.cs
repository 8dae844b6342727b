using System.Numerics;
using GapFab.Fields.Loss;
using GapFab.Fields.Radiation;

namespace GapFab.Fields.Scattering;

/// <summary>All that lies outside the mesh, as an admittance between outlets. The first outlets are the ports' TE10 modes, in order.</summary>
internal sealed class Surroundings
{
    private readonly List<GuideMode> _modes = [];
    private readonly List<OpenSide> _sides;

    public Surroundings(Enclosure enclosure, Band band, Resolution resolution, CancellationToken cancel = default)
    {
        Enclosure = enclosure;
        foreach (var port in enclosure.Ports)
        {
            _modes.Add(new GuideMode(port, 1, 0, false));
        }

        foreach (var port in enclosure.Ports)
        {
            _modes.AddRange(GuideMode.Higher(port, band.High, enclosure.Stub(port.Side), 0.8 * resolution.Decay));
        }

        Outlets = [.. _modes];
        Exterior = enclosure.Radiates ? Exterior.Of(enclosure, band, resolution, cancel) : null;
        Outlets.AddRange(Exterior?.Waves ?? []);
        _sides = enclosure.Radiates ? [] : enclosure.Openings().ConvertAll(opening => new OpenSide(opening.Side, opening.Span, opening.Height, band));
        _sides.ForEach(side => Outlets.AddRange(side.Waves));
    }

    public Enclosure Enclosure { get; }

    public List<Outlet> Outlets { get; }

    /// <summary>Free space round the body of an antenna, which takes the place of the open sides.</summary>
    public Exterior? Exterior { get; }

    public int Ports => Enclosure.Ports.Count;

    /// <summary>The outlets before this one are guide modes; the rest radiate.</summary>
    public int Guided => _modes.Count;

    public Complex[,] Admittance(double k, Skin skin)
    {
        var admittance = new Complex[Outlets.Count, Outlets.Count];
        for (var i = 0; i < _modes.Count; i++)
        {
            admittance[i, i] = _modes[i].Wave(k, skin).Admittance;
        }

        for (int i = 0, first = _modes.Count; i < _sides.Count; first += _sides[i++].Waves.Length)
        {
            _sides[i].Admittance(k, admittance, first);
        }

        Exterior?.Admittance(k, admittance, _modes.Count);
        return admittance;
    }

    public (Complex Gamma, Complex Admittance) Wave(int port, double k, Skin skin) => _modes[port].Wave(k, skin);

    /// <summary>The factor that moves a port's reference plane from the end of its guide in to the outline.</summary>
    public Complex ToOutline(int port, double k, Skin skin) => Complex.Exp(_modes[port].Wave(k, skin).Gamma * Enclosure.Stub(_modes[port].Side));
}
