using GapFab.Design;

namespace GapFab.Fabrication.Milling;

/// <summary>Reads G-code: the ISO family, and Siemens, which has its own comments, offsets and cycles.</summary>
internal sealed class GCodeReader(Control control, Post post)
{
    private const string Letters = "DFGHIJKMNOPQRSTXYZ";

    private readonly bool siemens = post.Dialect == Dialect.Siemens;
    private readonly double?[] words = new double?[26];
    private readonly List<double> gCodes = [];
    private readonly List<double> mCodes = [];
    private int motion = -1;
    private bool incremental;
    private double nextTool;
    private (double Start, double Bottom, double Clear, double? Pitch) cycle = (double.NaN, double.NaN, double.NaN, null);
    private bool backToStart;
    private bool modalCall;

    private double? this[char letter] => words[letter - 'A'];

    public void Read(string line)
    {
        var code = WithoutComments(line).Trim().ToUpperInvariant();
        if (code is "" or "%" || (siemens && ReadCall(code)))
        {
            return;
        }

        var machineAxes = siemens && code.Contains("SUPA", StringComparison.Ordinal);
        Split(machineAxes ? code.Replace("SUPA", "", StringComparison.Ordinal) : code);
        foreach (var g in gCodes)
        {
            machineAxes |= SetMode(g);
        }

        SetTool();
        control.Rpm = this['S'] ?? control.Rpm;
        control.Feed = this['F'] is { } feed && !gCodes.Contains(4) ? control.Length(feed) : control.Feed;
        mCodes.FindAll(m => m is not (2 or 30)).ForEach(control.Miscellaneous);
        if (machineAxes)
        {
            GoHome();
        }
        else if (!gCodes.Contains(4) && (this['X'] ?? this['Y'] ?? this['Z'] ?? this['I'] ?? this['J']) is not null)
        {
            Move();
        }

        mCodes.FindAll(m => m is 2 or 30).ForEach(control.Miscellaneous);
    }

    private string WithoutComments(string line)
    {
        for (var open = line.IndexOfAny(['(', ';']); !siemens && open >= 0 && line[open] == '('; open = line.IndexOfAny(['(', ';']))
        {
            var close = line.IndexOfAny(['(', ')'], open + 1);
            line = close > 0 && line[close] == ')' ? line.Remove(open, close - open + 1) : throw control.Fault("A comment is not closed, or holds another.");
        }

        return line.IndexOf(';') is >= 0 and var end ? line[..end] : line;
    }

    private void Split(string code)
    {
        Array.Clear(words);
        gCodes.Clear();
        mCodes.Clear();
        for (var rest = code.AsSpan().Trim(); rest.Length > 0;)
        {
            var letter = Letters.Contains(rest[0]) ? rest[0] : throw control.Fault($"The replay does not know the word {Spelling.Quote(rest.ToString())}.");
            var end = rest[1..].IndexOfAnyInRange('A', 'Z') is >= 0 and var next ? next + 1 : rest.Length;
            var digits = rest[1..end].Trim();
            var value = control.Number(digits);
            if (post.NeedsPoint && "FIJKQRXYZ".Contains(letter) && value != 0 && !digits.Contains('.'))
            {
                throw control.Fault($"{letter}{digits} has no decimal point, so the control would take it for a count of its smallest steps.");
            }

            if (letter is 'G' or 'M')
            {
                (letter == 'G' ? gCodes : mCodes).Add(value);
            }
            else
            {
                words[letter - 'A'] = this[letter] is null ? value : throw control.Fault($"The block has {letter} twice.");
            }

            rest = rest[end..];
        }
    }

    /// <summary>Returns whether the code takes the block's axes as the machine's own.</summary>
    private bool SetMode(double g)
    {
        switch (g)
        {
            case 0 or 1 or 2 or 3:
                motion = (int)g;
                break;
            case 73 or 81 or 82 or 83 or 84 when !siemens:
                (cycle.Clear, motion) = (motion > 3 ? cycle.Clear : control.Position.Z, (int)g);
                break;
            case 80 when !siemens:
                (motion, cycle.Start, cycle.Bottom) = (motion > 3 ? -1 : motion, double.NaN, double.NaN);
                break;
            case 20 or 21 when !siemens:
            case 700 or 710 when siemens:
                control.Unit = g is 20 or 700 ? 25.4 : 1;
                break;
            case 40 or 41:
                control.WearApplied = g == 41;
                break;
            case 43 or 49 when !siemens:
                control.LengthApplied = g == 43 && (this['H'] ?? control.Tool?.Number) == control.Tool?.Number;
                break;
            case 90 or 91:
                incremental = g == 91;
                break;
            case 98 or 99 when !siemens:
                backToStart = g == 99;
                break;
            case 28 or 30 when !siemens:
                return incremental || gCodes.Contains(91) ? true : throw control.Fault("G28 and G30 need G91, or they pass through a point on the part.");
            case 53:
                return true;
            case 4 or 17 or (>= 54 and <= 59) or 60 or 61 or 64 or 91.1 or 94 or 187 or 642:
                break;
            default:
                throw control.Fault($"The replay does not know G{NumberText.Short(g)}.");
        }

        return false;
    }

    private void SetTool()
    {
        nextTool = this['T'] ?? nextTool;
        if (mCodes.Contains(6))
        {
            control.Change(nextTool);
        }

        if (siemens && this['D'] is { } edge)
        {
            control.LengthApplied = edge > 0;
        }
    }

    private void GoHome()
    {
        if (this['Z'] is not null)
        {
            control.GoHome();
        }

        if ((this['X'] ?? this['Y']) is not null)
        {
            control.Park();
        }
    }

    private void Move()
    {
        var here = control.Position;
        var to = incremental ? here + new Point3(control.Length(this['X'] ?? 0), control.Length(this['Y'] ?? 0), control.Length(this['Z'] ?? 0)) : control.Target(this['X'], this['Y'], this['Z']);
        if (modalCall)
        {
            control.Cycle(to.Plan(), cycle.Start, cycle.Bottom, cycle.Clear, cycle.Pitch);
        }
        else if (motion > 3 && !incremental)
        {
            (cycle.Start, cycle.Bottom) = (this['R'] is { } r ? control.Length(r) : cycle.Start, this['Z'] is null ? cycle.Bottom : to.Z);
            control.Cycle(to.Plan(), cycle.Start, cycle.Bottom, backToStart ? cycle.Start : Math.Max(cycle.Clear, cycle.Start), motion == 84 ? control.Feed / control.Rpm : null);
        }
        else if (motion is 2 or 3 && this['R'] is null)
        {
            control.Arc(to, here.Plan() + new Point2(control.Length(this['I'] ?? 0), control.Length(this['J'] ?? 0)), motion == 2);
        }
        else if (motion is 0 or 1)
        {
            (motion == 0 ? (Action<Point3>)control.Rapid : control.Cut)(to);
        }
        else
        {
            throw control.Fault("The replay cannot follow this move: it needs G0, G1, an arc by I and J, or a cycle in G90.");
        }
    }

    /// <summary>Siemens' <c>MCALL CYCLE8x(clear, surface, lead, bottom, ...)</c>, which repeats at each position until a bare MCALL.</summary>
    private bool ReadCall(string code)
    {
        if (code.IndexOf("MCALL", StringComparison.Ordinal) is not (>= 0 and var start))
        {
            return false;
        }

        var parts = code[(start + 5)..].TrimEnd(')').Split(['(', ','], StringSplitOptions.TrimEntries);
        modalCall = parts[0].Length > 0;
        if (modalCall)
        {
            if (parts[0] is not ("CYCLE81" or "CYCLE82" or "CYCLE83" or "CYCLE84") || parts.Length < (parts[0] == "CYCLE84" ? 10 : 5))
            {
                throw control.Fault($"The replay does not know {Spelling.Quote(parts[0])} with these values.");
            }

            double Value(int i) => control.Length(control.Number(parts[i]));
            cycle = (Value(2) + Value(3), Value(4), Value(1), parts[0] == "CYCLE84" ? Value(9) : null);
        }

        return true;
    }
}
