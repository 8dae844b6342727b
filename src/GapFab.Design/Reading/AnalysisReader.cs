using static System.FormattableString;
using static GapFab.Design.NumberText;

namespace GapFab.Design;

/// <summary>Reads <c>analysis</c> and <c>specification</c>.</summary>
internal static class AnalysisReader
{
    public static Analysis ReadAnalysis(JsonInput analysis, ParameterScope scope, IReadOnlyList<Port> ports)
    {
        analysis.Only("sweep", "conductivity", "sides", "patterns");
        var sweep = ReadSweep(analysis["sweep"], scope);
        for (var i = 0; i < ports.Count; i++)
        {
            if (Guides.Cutoff(ports[i].A) is var cutoff && sweep.From <= cutoff)
            {
                throw analysis["sweep"]["from"].Error(
                    Invariant($"The sweep starts at {Short(sweep.From)} GHz, but port {i + 1} is cut off below {Short(cutoff)} GHz."), "Start the sweep above the cutoff, or choose a wider guide.");
            }
        }

        return new Analysis(
            sweep,
            analysis.Optional("conductivity") is { } conductivity ? ReadConductivity(conductivity, scope) : null,
            analysis.Optional("sides")?.Choice("open", "metal") == "metal",
            [.. (analysis.Optional("patterns")?.Items() ?? []).Select(scope.Frequency)]);
    }

    public static Specification ReadSpecification(JsonInput specification, ParameterScope scope, Analysis? analysis, int ports)
    {
        specification.Only("passband", "return_loss", "insertion_loss", "rejection", "order", "zeros");
        if (analysis is null || ports == 0)
        {
            throw specification.Error("A specification is judged on the swept response, which needs \"ports\" and \"analysis\".", "Add them, or remove the specification.");
        }

        if (ports == 1 && (specification.Optional("insertion_loss") ?? specification.Optional("rejection") ?? specification.Optional("zeros")) is { } through)
        {
            throw through.Error("This is judged on S21, but the design has one port.", "Remove it, or add the second port.");
        }

        double? Level(string key) => specification.Optional(key) is { } field ? Decibels(field, scope) : null;
        var result = new Specification(
            ReadBand(specification["passband"].Only("from", "to"), scope, analysis.Sweep),
            Level("return_loss"),
            Level("insertion_loss"),
            [.. (specification.Optional("rejection")?.Items() ?? []).Select(item => new Rejection(ReadBand(item.Only("at", "from", "to", "db"), scope, analysis.Sweep), Decibels(item["db"], scope)))]);
        result = result with
        {
            Order = specification.Optional("order") is { } order ? scope.Count(order, 1, Specification.MostResonators) : null,
            Zeros = [.. (specification.Optional("zeros")?.Items() ?? []).Select(zero => ReadZero(zero, scope, result.Passband, analysis.Sweep))],
        };
        return result is { ReturnLoss: null, InsertionLoss: null, Rejections.Count: 0 }
            ? throw specification.Error("The specification asks for nothing.", "Add \"return_loss\", \"insertion_loss\" or \"rejection\".")
            : result;
    }

    private static double ReadZero(JsonInput field, ParameterScope scope, Interval passband, Sweep sweep) => scope.Frequency(field) switch
    {
        var zero when zero >= passband.Min && zero <= passband.Max => throw field.Error("This transmission zero lies in the passband.", "Move it outside."),
        var zero when zero < sweep.From || zero > sweep.To => throw field.Error($"This lies outside the sweep, {Short(sweep.From)} to {Short(sweep.To)} GHz.", "Widen the sweep."),
        var zero => zero,
    };

    private static Sweep ReadSweep(JsonInput field, ParameterScope scope)
    {
        field.Only("from", "to", "points");
        var sweep = new Sweep(scope.Frequency(field["from"]), scope.Frequency(field["to"]), scope.Count(field["points"], 1, Limits.SweepPoints));
        return sweep switch
        {
            _ when sweep.To < sweep.From => throw field["to"].Error("The sweep ends below its start.", "Swap \"from\" and \"to\"."),
            { Points: 1 } when sweep.To > sweep.From => throw field["points"].Error("One point cannot include both ends of the sweep.", "Ask for two or more, or make \"to\" equal \"from\"."),
            { Points: > 1 } when sweep.To == sweep.From => throw field["points"].Error("The sweep starts and ends at one frequency.", "Ask for one point, or raise \"to\"."),
            _ => sweep,
        };
    }

    private static double ReadConductivity(JsonInput field, ParameterScope scope)
    {
        if (field.IsText && Spelling.Fold(field.Text()) is "infinite" or "infinity" or "inf")
        {
            return double.PositiveInfinity;
        }

        // Below this a wall is no good conductor and its surface impedance means nothing; the usual cause is a value in MS/m.
        const double poorest = 1e3;
        var conductivity = field.IsText && Spelling.Nearest(field.Text(), ["infinite"]) is not null
            ? throw field.Error($"Unknown value {Spelling.Quote(field.Text())}.", "Did you mean \"infinite\"?")
            : scope.Number(field);
        return conductivity >= poorest
            ? conductivity
            : throw field.Error($"{Short(conductivity)} S/m is not the conductivity of a metal.", "Give it in S/m (copper is 5.8e7), or write \"infinite\".");
    }

    private static double Decibels(JsonInput field, ParameterScope scope) => scope.Number(field) is > 0 and <= 300 and var level
        ? level
        : throw field.Error("A loss must be above 0 and at most 300 dB.", "Give it as a positive number: 20 means that |S| is -20 dB.");

    private static Interval ReadBand(JsonInput field, ParameterScope scope, Sweep sweep)
    {
        var at = field.Optional("at");
        if (at is not null && (field.Optional("from") ?? field.Optional("to")) is { } extra)
        {
            throw extra.Error("A band is given beside \"at\".", "Give either \"at\", or \"from\" and \"to\".");
        }

        var band = new Interval(scope.Frequency(at ?? field["from"]), scope.Frequency(at ?? field["to"]));
        return band.Length < 0 ? throw field.Error("The band ends below its start.", "Swap \"from\" and \"to\".")
            : band.Min < sweep.From || band.Max > sweep.To ? throw field.Error($"This lies outside the sweep, {Short(sweep.From)} to {Short(sweep.To)} GHz, so it cannot be judged.", "Widen the sweep.")
            : band;
    }
}
