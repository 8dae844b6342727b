using System.Numerics;
using GapFab.Design;
using GapFab.Tests;
using Newtonsoft.Json.Linq;

namespace GapFab.Formats.Tests;

public class TouchstoneReaderTests
{
    private const string Clean = "! comment\n# MHz S RI R 50\n1500.5 0.1 0.2 0.3 0.4 0.5 0.6 0.7 0.8\n1600.25 0.1 0.2 0.3 0.4 0.5 0.6 0.7 -0.8\n";

    private const string Second = """
        [Version] 2.0
        # GHz S RI R 50
        [Number of Ports] 2
        [Two-Port Data Order] 12_21
        [Number of Frequencies] 1
        [Begin Information]
        [Manufacturer] 1 2 3
        [End Information]
        [Reference] 50
        75
        [Network Data]
        1 0.1 0.2 0.3 0.4
          0.5 0.6 0.7 0.8
        [Noise Data]
        1 2 3 4 5
        [End]
        """;

    public static TheoryData<string> Ordinary =>
    [
        Clean.Replace('.', ','), Clean.Replace(' ', ';').Replace('.', ','), Clean.Replace(' ', ','), Clean.Replace(' ', '\t'), Clean.ToLowerInvariant(),
        "Filter 3, second run\n\n" + Clean.Replace("\n", "\n\n"), Clean.Replace("R 50\n", "R 50\nfreq reS11 imS11\n"), Clean.Replace("# MHz S RI R 50", "#RI R 50 MHZ"), Clean.Replace('-', '\u2212'),
    ];

    [SkippableFact]
    public void Public_files_read_as_in_scikit_rf()
    {
        var (folder, python) = (Repository.Shared("public/touchstone"), Outside.PythonWith("skrf"));
        Skip.If(folder is null || python is null, "Needs the public files and scikit-rf.");

        // This release of scikit-rf cannot read the version 2 files.
        var files = Directory.GetFiles(folder!).Where(file => !file.EndsWith(".ts", StringComparison.Ordinal)).ToList();
        var answers = JArray.Parse(Outside.Run(python!, [Path.Combine(Repository.Root, "tests", "GapFab.Formats.Tests", "judges", "read_touchstone.py"), .. files]).Output);
        Assert.NotEmpty(files);
        foreach (var (file, answer) in files.Zip(answers))
        {
            var network = TouchstoneReader.Read(file).Network;
            var waves = network.S.SelectMany(s => s.Cast<Complex>()).ToList();
            Assert.Equal(answer["ghz"]!.Values<double>(), network.Frequencies, Near);
            Assert.Equal(answer["re"]!.Values<double>(), waves.Select(wave => wave.Real), Near);
            Assert.Equal(answer["im"]!.Values<double>(), waves.Select(wave => wave.Imaginary), Near);
        }
    }

    [SkippableTheory]
    [InlineData("v2_lower_fourport.ts", 4, 6, 0, 3, 0.53, -79.34)]
    [InlineData("v2_lower_fourport.ts", 4, 6, 1, 1, 0.60, 161.20)]
    [InlineData("v2_noise_twoport.ts", 2, 22, 1, 0, 1.30, 40)]
    [InlineData("v2_ansys_threeport.ts", 3, 0, 0, 2, 0.2736474275082125, 0)]
    [InlineData("v2_ansys_threeport.ts", 3, 0, 2, 2, 0.9349795164531121, 180)]
    public void Public_version_2_files_read_as_the_specification_says(string name, int ports, double last, int row, int column, double magnitude, double degrees)
    {
        var path = Repository.Shared("public/touchstone/" + name);
        Skip.If(path is null, "Needs the public files.");
        var network = TouchstoneReader.Read(path!).Network;
        Assert.Equal((ports, last), (network.Ports, network.Frequencies[^1]));
        Assert.Equal(0, (network.S[^1][row, column] - Complex.FromPolarCoordinates(magnitude, double.DegreesToRadians(degrees))).Magnitude, 12);
    }

    [Fact]
    public void A_two_port_goes_by_columns_unless_version_2_says_otherwise()
    {
        Assert.Equal(new Complex(0.3, 0.4), TouchstoneReader.Parse(Clean, "a.s2p").Network.S[0][1, 0]);
        var second = TouchstoneReader.Parse(Second, "a.ts");
        Assert.Equal(new Complex(0.3, 0.4), second.Network.S[0][0, 1]);
        Assert.Equal([50, 75], second.References);
    }

    /// <summary>50 ohms in series between 50 ohm ports reflects 1/3, and in shunt -1/3. Both pass 2/3.</summary>
    [Theory]
    [InlineData("# Y RI\n1 1 0 -1 0 -1 0 1 0", 1)]
    [InlineData("# Z RI\n1 1 0 1 0 1 0 1 0", -1)]
    [InlineData("[Version] 2.0\n# Z RI\n[Number of Ports] 2\n[Matrix Format] Upper\n1 50 0 50 0 50 0", -1)]
    [InlineData("[Version] 2.0\n# H RI\n[Number of Ports] 2\n[Two-Port Data Order] 21_12\n1 50 0 -1 0 1 0 0 0", 1)]
    [InlineData("[Version] 2.0\n# G RI\n[Number of Ports] 2\n[Two-Port Data Order] 21_12\n1 0.02 0 1 0 -1 0 0 0", -1)]
    public void Other_parameters_become_S(string text, int sign) =>
        Assert.Equal([sign / 3.0, 2 / 3.0, 2 / 3.0, sign / 3.0], TouchstoneReader.Parse(text, "a.s2p").Network.S[0].Cast<Complex>().Select(wave => wave.Real), Near);

    [Theory]
    [MemberData(nameof(Ordinary))]
    public void Ordinary_variations_give_the_clean_result(string text)
    {
        var (clean, read) = (TouchstoneReader.Parse(Clean, "a.s2p").Network, TouchstoneReader.Parse(text, "a.txt").Network);
        Assert.Equal([1.5005, 1.60025], read.Frequencies);
        Assert.Equal(clean.S, read.S);
    }

    [Theory]
    [InlineData("1 0 0", "a.s1p", "before any option line")]
    [InlineData("# GHz S RI\n1 0 0\n2 0 0\n3 0 0", "a.s2p", ".s1p")]
    [InlineData("# GHz S RI\n1 0 0\n2 0", "a.s1p", "a.s1p:3")]
    [InlineData("# MHz S RI\n1,500 0 0", "a.s1p", "decimals or thousands")]
    [InlineData("# GHz S RI\n1 NaN 0", "a.s1p", "not a finite number")]
    [InlineData("# GHz S DB\n1 1e300 0", "a.s1p", "no finite")]
    [InlineData("# S RI\n35000000000 0 0", "a.s1p", "unit on the option line")]
    [InlineData("[Version] 2.0\n#\n[Number of Ports] 1\n[Number of Frequencies] 2\n1 0 0", "a.ts", "announces 2")]
    [InlineData("[Version] 2.0\n#\n[Number of Ports] 99999", "a.ts", "limit")]
    public void What_cannot_be_trusted_is_refused(string text, string name, string words) =>
        Assert.Contains(words, Assert.Throws<InputException>(() => TouchstoneReader.Parse(text, name)).Message, StringComparison.Ordinal);

    [Fact]
    public void What_is_written_reads_back()
    {
        var random = new Random(1);
        for (var ports = 1; ports <= 9; ports++)
        {
            var network = new Network([1, 2.5], [new Complex[ports, ports], new Complex[ports, ports]]);
            for (var i = 0; i < 2 * ports * ports; i++)
            {
                network.S[i % 2][i / 2 / ports, i / 2 % ports] = new(random.Next(-999, 999) / 1000.0, random.Next(-999, 999) / 1000.0);
            }

            using var text = new StringWriter();
            TouchstoneWriter.Write(text, network, []);
            Assert.Equal(network.S, TouchstoneReader.Parse(text.ToString(), "no extension").Network.S);
        }
    }

    [Fact]
    public void Damaged_files_end_in_finite_numbers_or_a_clear_error()
    {
        var (random, accepted) = (new Random(2), 0);
        string[] seeds = [Clean, Second, Clean.Replace("S RI", "Z DB")];
        for (var round = 0; round < 9000; round++)
        {
            var text = Fuzz.Damage(seeds[round % seeds.Length], random);
            var error = Record.Exception(() => Assert.All(TouchstoneReader.Parse(text, "a.s2p").Network.S.SelectMany(s => s.Cast<Complex>()), wave => Assert.True(Complex.IsFinite(wave))));
            Assert.True(error is null or InputException, $"{error}\n{text}");
            accepted += error is null ? 1 : 0;
        }

        Assert.InRange(accepted, 100, 8900);
    }

    private static bool Near(double a, double b) => Math.Abs(a - b) <= 1e-12 * Math.Max(1, Math.Abs(a));
}
