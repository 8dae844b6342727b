using GapFab.Design;
using GapFab.Fields.Scattering;
using MathNet.Numerics.LinearAlgebra;

namespace GapFab.Fields.Radiation;

/// <summary>A window cut into cells, on which its waves become rooftops of magnetic current E × n.</summary>
internal sealed class WindowGrid
{
    private readonly Window _window;
    private readonly List<Pane> _cells = [];
    private readonly List<(int Column, int Row)> _places = [];

    public WindowGrid(Window window, double k, int order)
    {
        var (along, up) = window.HalfWaves(k, order);
        var (columns, rows) = window.IsRectangle
            ? (Split([window.Span.Min, window.Span.Max], span => Rooftops.Cells(k, span.Length, along)), Split([window.Z.Min, window.Z.Max], z => Rooftops.Cells(k, z.Length, up)))
            : (Split(window.Panes.SelectMany(pane => new[] { pane.Span.Min, pane.Span.Max }),
                    span => Math.Max(2.7 * along * span.Length * window.AreaUpTo(span.Middle).Height / window.Area, 3 * k * span.Length)),
                Split(window.Panes.SelectMany(pane => new[] { pane.Z.Min, pane.Z.Max }), z => 3 * k * z.Length));
        _window = window;
        for (var i = 0; i < columns.Count * rows.Count; i++)
        {
            var (span, z) = (columns[i / rows.Count], rows[i % rows.Count]);
            if (window.Panes.Find(pane => pane.Holds(span.Middle, z.Middle)) is { } holder)
            {
                _cells.Add(new Pane(holder.Side, span, z));
                _places.Add((i / rows.Count, i % rows.Count));
            }
        }
    }

    public int Count => _cells.Count;

    /// <summary>The cells in the body's frame, with this window's waves numbered as in <paramref name="waves"/>.</summary>
    public List<Panel> Panels(List<Outlet> waves, Body body)
    {
        var panels = _cells.ConvertAll(cell =>
        {
            var normal = Enclosure.Axis(cell.Side);
            var centre = body.Half[normal] * Rim.Outward(cell.Side) + Triple.Along(1 - normal, _window.Rim.Along(cell.Side, cell.Span.Middle) - body.Origin[1 - normal])
                + Triple.Along(2, cell.Z.Middle - body.Origin.Z);
            return new Panel(normal, centre, Triple.Along(1 - normal, cell.Span.Length) + Triple.Along(2, cell.Z.Length), []);
        });

        var shape = _window.IsRectangle ? Modal : Spreading();
        for (var wave = 0; wave < waves.Count; wave++)
        {
            foreach (var (cell, field) in (waves[wave] is WindowWave own && own.Window == _window ? shape(own) : []).Index())
            {
                // Upright E is a current round the rim, and E round the rim is a current downwards.
                var (along, forwards) = (1 - panels[cell].Normal, Rim.Sense(_cells[cell].Side) > 0);
                panels[cell].Carry(wave, along, forwards ? field.Before : -field.After, forwards ? field.After : -field.Before);
                panels[cell].Carry(wave, 2, -field.Below, -field.Above);
            }
        }

        return panels;
    }

    private static List<Interval> Split(IEnumerable<double> lines, Func<Interval, double> cells)
    {
        var (sorted, parts) = (lines.Order().ToList(), new List<Interval>());
        foreach (var whole in sorted.Zip(sorted.Skip(1), (from, to) => new Interval(from, to)).Where(whole => whole.Length > Window.Touching))
        {
            var count = (int)Math.Ceiling(cells(whole));
            parts.AddRange(Enumerable.Range(0, count).Select(i => new Interval(whole.Min + whole.Length * i / count, whole.Min + whole.Length * (i + 1) / count)));
        }

        return parts;
    }

    private List<Edges> Modal(WindowWave wave) => _places.ConvertAll(place =>
    {
        var (inWidth, inHeight) = ((wave.HalfWaves, place.Column, _places[^1].Column + 1), (wave.Mode, place.Row, _places[^1].Row + 1));
        var (low, high) = wave.Level ? Rooftops.OfMode(inHeight, inWidth, _window.Area) : Rooftops.OfMode(inWidth, inHeight, _window.Area);
        return wave.Level ? new Edges(0, 0, low, high) : new Edges(low, high, 0, 0);
    });

    /// <summary>
    /// The field of least energy that has a wave's voltage, with the flux even in height: the curl of a stream function that solves Poisson's equation on the cells.
    /// It crowds over the pins and fringes between them, as the field just inside does.
    /// </summary>
    private Func<WindowWave, List<Edges>> Spreading()
    {
        var numbers = _places.Index().ToDictionary(place => place.Item, place => place.Index);
        (int Cell, double Apart) Beside(int cell, int columns, int rows) => !numbers.TryGetValue((_places[cell].Column + columns, _places[cell].Row + rows), out var other) ? (cell, 1)
            : (other, double.Hypot(_cells[other].Span.Middle - _cells[cell].Span.Middle, _cells[other].Z.Middle - _cells[cell].Z.Middle));
        var laplacian = Matrix<double>.Build.Dense(Count, Count);
        for (var cell = 0; cell < Count; cell++)
        {
            foreach (var (columns, rows) in (ReadOnlySpan<(int, int)>)[(-1, 0), (1, 0), (0, -1), (0, 1)])
            {
                var (other, apart) = Beside(cell, columns, rows);
                var conductance = (rows == 0 ? _cells[cell].Z : _cells[cell].Span).Length / apart;
                laplacian[cell, other] -= conductance;
                laplacian[cell, cell] += conductance;
            }
        }

        // The fluxes sum to zero, so this only fixes the stream function's free constant.
        laplacian[0, 0] += 1;
        var factor = laplacian.Cholesky();
        var parts = _cells.ConvertAll(cell => new Interval(_window.AreaUpTo(cell.Span.Min).Part, _window.AreaUpTo(cell.Span.Max).Part));
        var shares = _cells.ConvertAll(cell => cell.Z.Length / _window.AreaUpTo(cell.Span.Middle).Height);
        return wave =>
        {
            var turn = wave.HalfWaves * Math.PI;
            var kept = parts.Zip(shares, (part, share) => share * part.Length * Math.Pow(Rooftops.Sinc(turn * part.Length / 2), 2)).Sum();
            var volts = Math.Sqrt(2 * _window.Area) / _window.Span.Length / kept;
            var stream = factor.Solve(Vector<double>.Build.Dense(Count, cell => volts * shares[cell] * (Math.Sin(turn * parts[cell].Max) - Math.Sin(turn * parts[cell].Min))));
            double Fall(int cell, int columns, int rows) => Beside(cell, columns, rows) is var (other, apart) ? (stream[cell] - stream[other]) / apart : 0;
            return [.. Enumerable.Range(0, Count).Select(cell => new Edges(-Fall(cell, -1, 0), Fall(cell, 1, 0), Fall(cell, 0, -1), -Fall(cell, 0, 1)))];
        };
    }

    /// <summary>E along a cell's four edges: upwards on the first two, and round the rim on the others.</summary>
    private readonly record struct Edges(double Before, double After, double Below, double Above);
}
