using GapFab.Design;

namespace GapFab.Fabrication.Milling;

/// <summary>Reads Heidenhain's plain-language programs: lines, circles and helices, and the drilling and tapping cycles.</summary>
internal sealed class HeidenhainReader(Control control)
{
    private readonly Dictionary<string, double> cycle = [];
    private int blockNumber;
    private bool continued;
    private bool tapping;
    private Point2 centre = new(double.NaN, double.NaN);

    /// <summary>Inch programs count feeds in tenths.</summary>
    private double FeedUnit => control.Length(control.Unit == 1 ? 1 : 0.1);

    public void Read(string line)
    {
        var words = line.Split(';')[0].TrimEnd(' ', '~').ToUpperInvariant().Split(' ', StringSplitOptions.RemoveEmptyEntries);
        if (continued)
        {
            var parts = string.Concat(words).Split('=');
            cycle[parts[0]] = parts.Length == 2 ? control.Number(parts[1]) : throw control.Fault("Expected one of a cycle's values.");
        }
        else if (words.Length == 0 || control.Number(words[0]) != blockNumber++)
        {
            throw control.Fault("The blocks are not numbered in order.");
        }
        else
        {
            ReadBlock(words[1..]);
        }

        continued = line.EndsWith('~');
    }

    private void ReadBlock(string[] words)
    {
        switch (words)
        {
            case [] or ["BLK", "FORM", ..] or ["END", "PGM", ..] or ["*", ..] or ["TOOL", "DEF", ..]:
                break;
            case ["BEGIN", "PGM", _, "MM" or "INCH"]:
                control.Unit = words[3] == "MM" ? 1 : 25.4;
                break;
            case ["TOOL", "CALL", var number, "Z", ['S', .. var speed]]:
                control.Change(control.Number(number));
                (control.Rpm, control.LengthApplied) = (control.Number(speed), true);
                break;
            case ["CYCL", "DEF", "200" or "206" or "207", ..]:
                cycle.Clear();
                tapping = words[2] != "200";
                break;
            case ["CC", ['X', .. var x], ['Y', .. var y]]:
                centre = new(control.Length(control.Number(x)), control.Length(control.Number(y)));
                break;
            case ["L" or "C" or "CP", ..]:
                Move(words[0], words[1..]);
                break;
            case [['M', ..], ..]:
                Array.ForEach(words, word => control.Miscellaneous(control.Number(word.AsSpan(1))));
                break;
            default:
                throw control.Fault($"The replay does not know the block {Spelling.Quote(string.Join(' ', words))}.");
        }
    }

    private void Move(string kind, string[] words)
    {
        double? x = null, y = null, z = null, angle = null;
        foreach (var word in words)
        {
            switch (word)
            {
                case "FMAX" or "DR+" or "DR-" or "M91" or "M99":
                    break;
                case "R0" or "RL":
                    control.WearApplied = word == "RL";
                    break;
                case ['X', .. var value]:
                    x = control.Number(value);
                    break;
                case ['Y', .. var value]:
                    y = control.Number(value);
                    break;
                case ['Z', .. var value]:
                    z = control.Number(value);
                    break;
                case ['I', 'P', 'A', .. var value]:
                    angle = control.Number(value) * Math.PI / 180;
                    break;
                case ['F', .. var value]:
                    control.Feed = control.Number(value) * FeedUnit;
                    break;
                case ['M', .. var value]:
                    control.Miscellaneous(control.Number(value));
                    break;
                default:
                    throw control.Fault($"The replay does not know the word {Spelling.Quote(word)}.");
            }
        }

        var (to, clockwise) = (control.Target(x, y, z), words.Contains("DR-"));
        if (words.Contains("M91"))
        {
            (z is null ? (Action)control.Park : control.GoHome)();
        }
        else if (kind == "L")
        {
            (words.Contains("FMAX") ? (Action<Point3>)control.Rapid : control.Cut)(to);
        }
        else if (clockwise == words.Contains("DR+") || (kind == "CP" && (angle is null || angle < 0 != clockwise)))
        {
            throw control.Fault("The circle's direction is missing, or differs from its angle's sign.");
        }
        else if (kind == "CP")
        {
            control.Helix(centre, angle!.Value, to.Z);
        }
        else
        {
            control.Arc(to, centre, clockwise);
        }

        if (words.Contains("M99"))
        {
            CallCycle();
        }
    }

    private void CallCycle()
    {
        double Value(string name) => cycle.TryGetValue(name, out var value) ? value : throw control.Fault($"The cycle has no {name}.");
        double Length(string name) => control.Length(Value(name));
        var (surface, feed) = (Length("Q203"), control.Feed);
        control.Feed = cycle.ContainsKey("Q239") ? feed : Value("Q206") * FeedUnit;
        double? pitch = !tapping ? null : cycle.ContainsKey("Q239") ? Length("Q239") : control.Feed / control.Rpm;
        control.Cycle(control.Position.Plan(), surface + Length("Q200"), surface + Length("Q201"), surface + Math.Max(Length("Q200"), Length("Q204")), pitch);
        control.Feed = feed;
    }
}
