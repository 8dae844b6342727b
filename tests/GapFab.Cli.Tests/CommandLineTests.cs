using GapFab.Design;
using GapFab.Tests;

namespace GapFab.Cli.Tests;

public sealed class CommandLineTests : IDisposable
{
    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void New_lists_the_templates_and_writes_one_but_never_over_a_users_work()
    {
        var path = folder.File(Path.Combine("neue Entwürfe", "q.json"));

        Assert.Contains("quadruplet", Run.Json(0, "new")["templates"]!.Select(template => (string?)template["name"]));
        Run.Json(0, "new", "Quadruplet", "-o", path);
        Run.Json(0, "new", "quadruplet", "-o", path);
        Assert.Equal(File.ReadAllText(Repository.Template("quadruplet")), File.ReadAllText(path));

        File.WriteAllText(path, "mine");
        Assert.Contains("--force", (string?)Run.Json(2, "new", "quadruplet", "-o", path)["error"], StringComparison.Ordinal);
        Assert.Equal("mine", File.ReadAllText(path));
        Run.Json(0, "new", "quadruplet", "-o", path, "--force");
        Assert.Equal(File.ReadAllText(Repository.Template("quadruplet")), Assert.Single(Run.Snapshot(folder.Path)).Value);
    }

    [Fact]
    public void Settings_win_over_a_list_and_the_lists_strangers_are_named()
    {
        var design = folder.Write("d.json", Run.SmallDesign);
        var list = folder.Write("p.csv", "Name;Value\nheight;1,25\nd7;3");

        Assert.Equal(1.25, (double?)Run.Json(0, "expand", design, "--parameters", list)["features"]![0]!["height"]);
        Assert.Equal(1.27, (double?)Run.Json(0, "expand", "--set", "height=50 mil", design, "--parameters", list)["features"]![0]!["height"]);
        Assert.Contains("ignored: d7", Run.Command("expand", design, "--parameters", list).Error, StringComparison.Ordinal);
    }

    [Fact]
    public void The_parameters_answer_serves_as_a_list()
    {
        var design = folder.Write("d.json", Run.SmallDesign);

        var answer = Run.Json(0, "parameters", design, "--set", "height=1 + 1/4");

        Assert.Equal(("height", 1.25, "The pin"), answer["parameters"]!.Select(p => ((string?)p["name"], (double?)p["value"], (string?)p["description"])).Single());
        Assert.Equal(1.25, (double?)Run.Json(0, "expand", design, "--parameters", folder.Write("p.json", answer.ToString()))["features"]![0]!["height"]);
    }

    [Theory]
    [InlineData("\"diameter\"", "\"diamter\"", 3, "Did you mean \"diameter\"?")]
    [InlineData("\"base\": 3", "\"base\": -3", 2, "must be positive")]
    [InlineData("[4, 3]", "[40, 3]", 3, "off the plate")]
    [InlineData("1.5", "\"2 * height\"", 1, "cycle")]
    [InlineData("\"spacing\": 2,", "\"spacing\": 2", 2, "missing comma")]
    public void A_bad_design_gets_file_line_cause_and_fix_and_writes_nothing(string good, string bad, int line, string phrase)
    {
        var design = folder.Write("bad.json", Run.SmallDesign.Replace(good, bad, StringComparison.Ordinal));

        var answer = Run.Json(2, "build", design, "-o", folder.File("out"));
        var plain = Run.Command("check", design);

        Assert.Equal((design, line), ((string?)answer["file"], (int?)answer["line"]));
        Assert.Equal((2, "", $"gapfab: {answer["error"]}"), (plain.Status, plain.Output, plain.Error.TrimEnd()));
        Assert.StartsWith(FormattableString.Invariant($"gapfab: {design}:{line}: "), plain.Error, StringComparison.Ordinal);
        Assert.Contains(phrase, plain.Error, StringComparison.Ordinal);
        Assert.Equal([design], Directory.GetFileSystemEntries(folder.Path));
    }

    [Theory]
    [InlineData("A command is missing")]
    [InlineData("Unknown command \"biuld\"", "biuld", "DESIGN")]
    [InlineData("--output", "build", "DESIGN")]
    [InlineData("Unknown option \"--proces\"", "check", "--proces", "DESIGN")]
    [InlineData("Did you mean \"cnc-brass\"?", "check", "DESIGN", "--process", "cnc-bras")]
    [InlineData("no such file", "expand", "@none.json")]
    [InlineData("name=value", "expand", "DESIGN", "--set", "height")]
    [InlineData("Did you mean \"quadruplet\"?", "new", "quadruplett")]
    [InlineData("needs a folder", "build", "DESIGN", "-o", "DESIGN")]
    [InlineData("no valid name", "build", "DESIGN", "-o", "")]
    public void A_mistake_in_the_arguments_is_answered_in_json_too(string phrase, params string[] arguments)
    {
        var design = folder.Write("d.json", Run.SmallDesign);

        Assert.Contains(phrase, (string?)Run.Json(2, [.. arguments.Select(word => word == "DESIGN" ? design : word)])["error"], StringComparison.Ordinal);
    }

    [Fact]
    public void The_real_program_reads_a_named_code_page_and_answers_in_utf8_in_any_locale()
    {
        var shiftJis = System.Text.CodePagesEncodingProvider.Instance.GetEncoding(932)!;
        File.WriteAllBytes(folder.File("d.json"), shiftJis.GetBytes(Run.SmallDesign.Replace("small", "表", StringComparison.Ordinal)));
        var environment = new Dictionary<string, string> { ["GAPFAB_ENCODING"] = "shift_jis", ["LC_ALL"] = "de_DE.ISO-8859-1" };

        var run = Outside.Run(GapFabProgram.Host, [GapFabProgram.Assembly, "expand", "d.json"], folder.Path, environment);

        Assert.Equal("", run.Error);
        Assert.Equal(Run.Command("expand", folder.Write("u.json", Run.SmallDesign)).Output.Replace("small", "表", StringComparison.Ordinal), run.Output);
    }

    [Fact]
    public void Every_command_has_help_with_an_example()
    {
        var commands = Run.Command("--help").Output.ReplaceLineEndings("\n").Split("Commands:\n")[1].Split("\n\n")[0].Split('\n')
            .Where(line => line[2] != ' ').Select(line => line.Trim().Split(' ')[0]).ToList();

        Assert.Contains("build", commands);
        Assert.All(commands, command => Assert.Contains($"  gapfab {command}", Run.Command(command, "--help").Output.Split("Examples:")[1], StringComparison.Ordinal));
        Assert.Matches(@"^\d+\.\d+\.\d+", (string?)Run.Json(0, "--version")["version"]);
        Assert.Equal("GapFab design", (string?)Run.Json(0, "schema")["title"]);
    }

    [Fact]
    public void A_failure_on_another_thread_is_told_as_itself_without_a_stack_trace()
    {
        using var error = new StringWriter();
        var terminal = new Terminal(TextWriter.Null, error, CancellationToken.None);
        static Exception Thrown(Exception inner) => Record.Exception(() => Parallel.Invoke(() => throw inner));

        Assert.Equal(1, CommandLine.Explain(Thrown(new LimitException("Too large.")), terminal));
        Assert.Equal(3, CommandLine.Explain(Thrown(new InvalidOperationException("Broken.")), terminal));
        Assert.Matches(@"^gapfab: Too large\.\s+gapfab: GapFab itself is at fault: Broken\. Please", error.ToString());
    }
}
