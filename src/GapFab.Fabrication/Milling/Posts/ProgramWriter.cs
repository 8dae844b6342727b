using System.Globalization;
using System.Text;
using GapFab.Design;
using GapFab.Design.Processes;
using GapFab.Geometry;

namespace GapFab.Fabrication.Milling;

/// <summary>Writes operations as one program, in the words of a post.</summary>
internal sealed class ProgramWriter
{
    /// <summary>In mm: an arc that keeps this near its chord is written as a line, so that rounding cannot turn it into a full circle.</summary>
    private const double Straight = 2e-4;

    /// <summary>In mm: tighter arcs are written as short lines.</summary>
    private const double TightestArc = 0.02;

    private static readonly string[] Formats = ["F0", "F1", "F2", "F3", "F4", "F5", "F6", "F7"];

    private readonly Post post;
    private readonly double unit;
    private readonly int decimals;
    private readonly StringBuilder text = new();
    private readonly Dictionary<string, string?> values = [];
    private int blockNumber;
    private bool continued;

    // What the control has been told, rounded as it was written.
    private Point3 position;
    private double feed;
    private bool compensated;

    private ProgramWriter(Post post) => (this.post, unit, decimals) = (post, post.Inch ? 25.4 : 1, post.Inch ? post.Decimals.Inch : post.Decimals.Mm);

    /// <param name="name">The file's name without its extension.</param>
    /// <param name="notes">Comments for the head of the program. Each must begin with words of ours, since some controls obey comments.</param>
    public static string Write(Post post, Setup setup, IReadOnlyList<Operation> operations, int number, string name, IEnumerable<string> notes)
    {
        var writer = new ProgramWriter(post);
        writer.Begin(setup.ProgramStock, number, name, notes);
        foreach (var (i, operation) in operations.Index())
        {
            var isNew = i == 0 || operations[i - 1].Tool != operation.Tool;
            if (isNew && i > 0)
            {
                writer.Block("tool_end");
            }

            writer.Comment(operation.Name);
            if (isNew)
            {
                writer.Change(operation, setup.ApproachHeight);
            }

            writer.Cut(operation);
        }

        writer.Block("tool_end");
        writer.Block("end");
        return writer.text.ToString();
    }

    /// <summary>Text that no control takes for anything but text: letters without accents, digits, and a few marks.</summary>
    public static string Plain(string text)
    {
        var letters = string.Concat(text.Select(c => c < '\u0250' || char.IsLetter(c) ? c : ' ')).Normalize(NormalizationForm.FormD)
            .Where(c => char.GetUnicodeCategory(c) != UnicodeCategory.NonSpacingMark).Select(c => char.IsAsciiLetterOrDigit(c) || c is '.' or ',' or '-' or '+' or '=' ? c : ' ');
        return string.Join(' ', string.Concat(letters).Split(' ', StringSplitOptions.RemoveEmptyEntries));
    }

    private void Begin(Cuboid stock, int number, string name, IEnumerable<string> notes)
    {
        (values["program"], values["units"]) = (number.ToString(CultureInfo.InvariantCulture), post.Inch ? post.UnitWords.Inch : post.UnitWords.Mm);
        values["name"] = Cased(name);
        (values["x_min"], values["y_min"], values["z_min"]) = (Length(stock.Min.X), Length(stock.Min.Y), Length(stock.Min.Z));
        (values["x_max"], values["y_max"], values["z_max"]) = (Length(stock.Max.X), Length(stock.Max.Y), Length(stock.Max.Z));
        Block("start");
        notes.ToList().ForEach(Comment);
        Block("modes");
    }

    private string Cased(string words) => post.UpperCase ? words.ToUpperInvariant() : words;

    private void Comment(string words)
    {
        var (plain, room) = (Cased(Plain(words)), post.LineLength - 12);
        values["text"] = plain.Length > room ? plain[..room] : plain;
        Block("comment");
    }

    private void Change(Operation operation, double height)
    {
        (values["tool"], values["rpm"]) = (operation.Tool.Number.ToString(CultureInfo.InvariantCulture), operation.Rpm.ToString("0", CultureInfo.InvariantCulture));
        (position, feed) = (Rounded(operation.Moves[0].To with { Z = height }), 0);
        (values["x"], values["y"], values["z"]) = (Length(position.X), Length(position.Y), Length(position.Z));
        Block("tool");
    }

    private void Cut(Operation operation)
    {
        var cycle = operation.Tool.Kind == ToolKind.Tap ? "tap" : "drill";
        if (operation.Cycle is not null && post.Has(cycle))
        {
            Line(operation.Moves[0]);
            Canned(cycle, operation.Cycle, operation.Tool.Thread?.Pitch ?? 0);
            return;
        }

        foreach (var (i, move) in operation.Moves.Index())
        {
            if (move.Sweep == 0)
            {
                Line(move);
            }
            else
            {
                Arc(operation.Moves[i - 1].To, move);
            }
        }
    }

    private void Line(Move move)
    {
        var to = Rounded(move.To);
        if (to == position)
        {
            return;
        }

        // The offset can change only on a line that moves in plan.
        var switches = move.Compensated != compensated && post.Has("wear_on") && to.Plan() != position.Plan();
        compensated ^= switches;
        (values["x"], values["y"]) = (to.X == position.X ? null : Length(to.X), to.Y == position.Y ? null : Length(to.Y));
        Finish(move.IsRapid ? "rapid" : !switches ? "line" : compensated ? "wear_on" : "wear_off", to, move.Feed);
    }

    /// <summary>In quarter turns or less, since rounding the centre of a longer arc moves its middle further.</summary>
    private void Arc(Point3 from, Move move)
    {
        var arc = move.Plan(from);
        var count = Math.Max(1, arc.Radius < TightestArc
            ? Paths.ChordCount(Math.Max(arc.Radius, Straight), arc.Sweep, Straight)
            : (int)Math.Ceiling(Math.Abs(arc.Sweep) / (Math.PI / 2) - 1e-6));
        for (var k = 0; k < count; k++)
        {
            var piece = arc.Between((double)k / count, (k + 1.0) / count);
            var to = Rounded(piece.To.At(from.Z + (move.To.Z - from.Z) * (k + 1) / count));
            if (arc.Radius < TightestArc || arc.Radius * (1 - Math.Cos(piece.Sweep / 2)) < Straight)
            {
                Line(new(to, move.Feed, Compensated: compensated));
                continue;
            }

            var centre = BestCentre(piece, position.Plan(), to.Plan());
            var (start, end) = (position.Plan() - centre, to.Plan() - centre);
            (values["x"], values["y"], values["cx"], values["cy"]) = (Length(to.X), Length(to.Y), Length(centre.X), Length(centre.Y));
            (values["i"], values["j"]) = (Length(-start.X), Length(-start.Y));
            values["angle"] = Number(Math.Atan2(start.Cross(end), start.Dot(end)) * 180 / Math.PI, 4, signed: true);
            var direction = arc.Sweep > 0 ? "_ccw" : "_cw";
            Finish(to.Z != position.Z && post.Has("helix" + direction) ? "helix" + direction : "arc" + direction, to, move.Feed);
        }
    }

    /// <summary>Of the centres that can be written, the one that best keeps both radii equal and the arc's middle in place.</summary>
    private Point2 BestCentre(Segment arc, Point2 from, Point2 to)
    {
        var (step, nearest, middle) = (unit * Math.Pow(10, -decimals), Rounded(arc.Centre.At(0)).Plan(), arc.At(0.5));
        var (best, least) = (nearest, double.PositiveInfinity);
        foreach (var dx in (ReadOnlySpan<int>)[0, -1, 1])
        {
            foreach (var dy in (ReadOnlySpan<int>)[0, -1, 1])
            {
                var centre = nearest + step * new Point2(dx, dy);
                var (first, last, half) = ((from - centre).Length, (to - centre).Length, (middle - centre).Length);
                var error = Math.Max(Math.Abs(first - last), Math.Max(Math.Abs(first - half), Math.Abs(last - half)));
                (best, least) = error < least - step / 10 ? (centre, error) : (best, least);
            }
        }

        return best;
    }

    private void Finish(string block, Point3 to, double newFeed)
    {
        values["z"] = to.Z == position.Z ? null : Length(to.Z);
        values["f"] = newFeed == 0 || newFeed == feed ? null : Feed(newFeed);
        (position, feed) = (to, newFeed == 0 ? feed : newFeed);
        Block(block);
    }

    private void Canned(string block, Cycle cycle, double pitch)
    {
        (values["clear"], values["r"], values["surface"]) = (Length(position.Z), Length(cycle.Surface + Cycle.Lead), Length(cycle.Surface));
        (values["z"], values["depth"], values["lead"]) = (Length(cycle.Bottom), Length(cycle.Bottom - cycle.Surface), Length(Cycle.Lead));
        (values["peck"], values["pitch"], values["f"]) = (Length(Math.Min(cycle.Peck, cycle.Surface - cycle.Bottom)), Number(pitch / unit, 6, signed: true), Feed(cycle.Feed));
        foreach (var (i, hole) in cycle.Holes.Index())
        {
            position = Rounded(hole.At(position.Z));
            (values["x"], values["y"]) = (Length(position.X), Length(position.Y));
            Block(i == 0 ? block : "next_hole");
        }

        Block("cycle_end");
        feed = 0;
    }

    private Point3 Rounded(Point3 point) => unit * new Point3(Math.Round(point.X / unit, decimals), Math.Round(point.Y / unit, decimals), Math.Round(point.Z / unit, decimals));

    private string Length(double mm) => Number(mm / unit, decimals, signed: true);

    /// <summary>Heidenhain counts inch feeds in tenths.</summary>
    private string Feed(double mmPerMinute) => Number(mmPerMinute / unit * (post.Inch && post.Dialect == Dialect.Heidenhain ? 10 : 1), 3, signed: false);

    private string Number(double value, int places, bool signed)
    {
        var digits = (Math.Round(value, places) + 0.0).ToString(Formats[places], CultureInfo.InvariantCulture).AsSpan().TrimEnd('0');
        var plus = signed && post.Dialect == Dialect.Heidenhain && digits[0] != '-' ? "+" : "";
        return string.Concat(plus, post.NeedsPoint ? digits : digits.TrimEnd('.'));
    }

    private void Block(string kind)
    {
        foreach (var line in post.Blocks.GetValueOrDefault(kind)?.Fill(values.GetValueOrDefault) ?? [])
        {
            if (post.Dialect == Dialect.Heidenhain)
            {
                text.Append(continued ? "  " : string.Create(CultureInfo.InvariantCulture, $"{blockNumber++} "));
                continued = line.EndsWith('~');
            }

            text.Append(line).Append('\n');
        }
    }
}
