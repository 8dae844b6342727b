using System.Text.Json;
using GapFab.Tests;

namespace GapFab.Design.Tests;

public class ExpandTests
{
    public static string Everything { get; } = Path.Combine(Repository.Root, "tests", "GapFab.Design.Tests", "everything.json");

    [Fact]
    public void The_expansion_is_strict_json_that_reads_back_as_the_same_design()
    {
        foreach (var path in new[] { Everything, Repository.Template("quadruplet"), Repository.Case("slot-antenna.json") })
        {
            var file = DesignFile.Read(path);
            var text = DesignWriter.Expand(file);
            var again = DesignFile.Parse(text, "expanded.json");

            using var strict = JsonDocument.Parse(text);
            Assert.Empty(again.Parameters);
            Assert.Equal(file.Design.Features, again.Design.Features);
            Assert.Equal(file.Design.Ports, again.Design.Ports);
            Assert.Equal((file.Design.Name, file.Design.Plates), (again.Design.Name, again.Design.Plates));
            Assert.Equivalent(file.Design.Analysis, again.Design.Analysis, strict: true);
            Assert.Equivalent(file.Design.Specification, again.Design.Specification, strict: true);
            Assert.Equal(text, DesignWriter.Expand(again));
        }
    }

    [Theory]
    [InlineData(0.5, 6)]
    [InlineData(1, 3)]
    public void A_rounded_block_becomes_core_features_that_cover_the_same_ground(double radius, int pieces)
    {
        var text = DesignWriter.Expand(Sample.Read($$"""{"type": "block", "at": [1, 2], "size": [4, 2], "height": 1, "corner_radius": {{NumberText.Exact(radius)}}}"""));
        var footprints = DesignFile.Parse(text, "f").Design.Features.Select(feature => ((Boss)feature).Footprint).ToList();

        Assert.DoesNotContain("corner_radius", text, StringComparison.Ordinal);
        Assert.Equal(pieces, footprints.Count);
        var random = new Random(1);
        for (var i = 0; i < 5000; i++)
        {
            var point = new Point2(random.NextDouble() * 5 - 1.5, random.NextDouble() * 3 + 0.5);
            var inside = double.Hypot(Math.Max(0, Math.Abs(point.X - 1) - 2 + radius), Math.Max(0, Math.Abs(point.Y - 2) - 1 + radius)) < radius;
            Assert.Equal(inside, footprints.Any(footprint => footprint is BoxFootprint box
                ? Math.Abs(point.X - box.At.X) < box.Size.X / 2 && Math.Abs(point.Y - box.At.Y) < box.Size.Y / 2
                : (point - footprint.At).Length < ((RoundFootprint)footprint).Diameter / 2));
        }
    }

    [Fact]
    public void The_quadruplet_template_has_the_reference_cases_air_region()
    {
        var (template, reference) = (DesignFile.Read(Repository.Template("quadruplet")).Design, DesignFile.Read(Repository.Case("quadruplet.json")).Design);
        var rails = template.Features.OfType<Boss>().Where(boss => boss.Name == "rails").ToList();

        static IEnumerable<Boss> Shapes(IEnumerable<Boss> bosses) => bosses.Select(boss => boss with { Name = "" }).OrderBy(boss => (boss.Footprint.At.X, boss.Footprint.At.Y));
        Assert.Equal(Shapes(reference.Features.Cast<Boss>()), Shapes(template.Features.OfType<Boss>().Except(rails)));
        Assert.Equal(reference.Ports, template.Ports);
        Assert.Equal(reference.Plates with { Y = new(-15.75, 15.75) }, template.Plates);
        Assert.Equal([-13.125, 13.125], rails.Select(rail => rail.Footprint.At.Y));
        Assert.All(rails, rail => Assert.Equal((new Point2(21, 5.25), 3.1), (((BoxFootprint)rail.Footprint).Size, rail.Height)));
    }

    [SkippableFact]
    public void The_peers_reader_finds_every_core_shape_in_the_expansion()
    {
        var (peers, python) = (Repository.Shared("peers"), Outside.PythonWith("numpy"));
        Skip.If(peers is null || python is null, "Needs the peer solvers and numpy.");
        using var folder = new ScratchFolder();
        var file = DesignFile.Read(Everything);

        var run = Outside.Run(python, ["-B", "-c", "import design, sys; print(len(design.Design(sys.argv[1]).shapes))", folder.Write("e.json", DesignWriter.Expand(file))], peers);

        Assert.Equal(NumberText.Exact(file.Design.Features.Count(feature => feature is Boss or Pocket or Slot)), run.Output.Trim());
    }
}
