namespace GapFab.Fields.Plan;

/// <summary>
/// What a corner adds to the energy of a fast-decaying mode, beyond that of a straight wall. Each is exact for data that are
/// constant along the two sides, by the Kontorovich-Lebedev transform of the wedge.
/// </summary>
/// <param name="Potential">For a potential of 1 on both sides: −4/π at a right angle.</param>
/// <param name="Flux">For a flux of 1 through both: 2 at a right angle.</param>
/// <param name="Jump">For fluxes of 1 and −1: −2 at a right angle, and −4/π on a straight wall.</param>
internal sealed record Wedge(double Potential, double Flux, double Jump)
{
    /// <param name="angle">Of the air. A sharper corner than 45° counts as that, since its sides are close over more than a decay length.</param>
    public static Wedge Of(double angle)
    {
        const double step = 0.1;
        var (potential, flux, jump) = (0.0, 0.0, 0.0);
        for (var nu = step / 2; nu < 20; nu += step)
        {
            var (wall, wedge) = (Math.Tanh(Math.PI * nu / 2), Math.Tanh(Math.Max(angle, Math.PI / 4) * nu / 2));
            potential += 2 * step * (wedge / wall - 1);
            flux += 2 * step * (wall / wedge - 1);
            jump += 2 * step * (wall * wedge - 1);
        }

        return new Wedge(potential, flux, jump);
    }
}
